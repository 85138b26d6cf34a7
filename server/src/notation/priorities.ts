// How tightly operators bind in each notation, and which may follow each other without brackets.
import type { Notation } from "../logic/sequent";
import { ARROWS, type Arrow } from "../logic/operators";
import type { Sign } from "./spellings";

const COMPARISONS: readonly Sign[] = [
  ...(["eq", "neq", "lt", "le", "gt", "ge", "in", "notIn"] as const),
  ...(["subset", "notSubset", "strictSubset", "notStrictSubset"] as const),
  ...(["superset", "notSuperset", "strictSuperset", "notStrictSuperset", "contains", "notContains"] as const),
];
const ARROW_SIGNS = Object.keys(ARROWS) as Arrow[];
const RESTRICTIONS: readonly Sign[] = [
  "domainRestriction",
  "domainSubtraction",
  "rangeRestriction",
  "rangeSubtraction",
];
const SET_OPERATORS: readonly Sign[] = ["union", "inter", "override", "directProduct", ...RESTRICTIONS];

/** The prefix and infix operators, from the loosest to the tightest. */
export const LEVELS: Readonly<Record<Notation, readonly (readonly Sign[])[]>> = {
  "event-b": [
    ["implies", "iff"],
    ["and", "or"],
    ["not"],
    COMPARISONS,
    ["maplet"],
    ["oftype"],
    ARROW_SIGNS.filter((arrow) => arrow !== "partialBijections"),
    [...SET_OPERATORS, "difference", "product", "compose", "backward", "parallelProduct"],
    ["interval"],
    ["add", "sub", "neg"],
    ["mul", "div", "mod"],
    ["power"],
  ],
  // Atelier B's order. Its grammar keeps predicates apart from expressions, so every comparison comes below them.
  b: [
    ["implies"],
    ["and", "or"],
    ["iff"],
    ["not"],
    COMPARISONS,
    ["comma"],
    ["oftype"],
    ["compose", "parallelProduct"],
    ARROW_SIGNS,
    [...SET_OPERATORS, "maplet", "concat", "prepend", "append", "take", "drop", "backward"],
    ["interval"],
    ["add", "minus"],
    ["times", "div", "mod"],
    ["signedPower"],
    ["neg"],
  ],
};

const AFTER_DOMAIN_OPERATOR: readonly Sign[] = [
  ...(["inter", "difference", "compose", "directProduct"] as const),
  ...(["rangeRestriction", "rangeSubtraction"] as const),
];
const ADDITIVE: readonly Sign[] = ["add", "sub", "minus"];
const MULTIPLICATIVE: readonly Sign[] = ["mul", "times", "div", "mod"];

const FOLLOWERS: Readonly<Partial<Record<Sign, readonly Sign[]>>> = {
  and: ["and"],
  or: ["or"],
  maplet: ["maplet"],
  union: ["union"],
  inter: ["inter", "difference", "rangeRestriction", "rangeSubtraction"],
  product: ["product"],
  override: ["override"],
  compose: ["compose", "rangeRestriction", "rangeSubtraction"],
  backward: ["backward"],
  domainRestriction: AFTER_DOMAIN_OPERATOR,
  domainSubtraction: AFTER_DOMAIN_OPERATOR,
  concat: ["concat"],
  append: ["append"],
  neg: ADDITIVE,
  add: ADDITIVE,
  sub: ADDITIVE,
  minus: ADDITIVE,
  mul: MULTIPLICATIVE,
  times: MULTIPLICATIVE,
  div: MULTIPLICATIVE,
  mod: MULTIPLICATIVE,
};

/** Whether `a first b second c`, with two operators of one priority, plainly means `(a first b) second c`. */
export const isCompatible = (first: Sign, second: Sign): boolean => FOLLOWERS[first]?.includes(second) ?? false;

/** Event-B refuses operators that are not compatible. Classical B groups all but comparisons to the left. */
export function mayFollow(first: Sign, second: Sign, notation: Notation): boolean {
  return notation === "b" ? !COMPARISONS.includes(first) : isCompatible(first, second);
}

export const groupsRight = (sign: Sign): boolean => sign === "signedPower";

const FLAT: ReadonlySet<Sign> = new Set(["and", "or", "add", "mul", "times", "union", "inter"]);

/** A chain of such an operator is one node with many arguments. */
export const isFlat = (sign: Sign): boolean => FLAT.has(sign);
