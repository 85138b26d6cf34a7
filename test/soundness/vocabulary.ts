// What generated sequents are made of: the operators of each notation, the free variables and the themes.
import * as build from "../../server/src/logic/build";
import { carrier, integer, make, universe } from "../../server/src/logic/build";
import { OPERATORS, type Operator } from "../../server/src/logic/operators";
import type { Notation } from "../../server/src/logic/sequent";
import type { Term } from "../../server/src/logic/terms";
import { BOOL, INT, carrierType, recordType } from "../../server/src/logic/types";

export const words = (text: string) => text.split(" ") as Operator[];
export const ON_SEQUENCES = words("size first last front tail rev concat conc prepend append take drop");
const B_ONLY = [
  ...words("signedPower partialBijections strings finiteSubsets finiteSubsets1 closure closure1 iterate fnc rel"),
  ...words("seq seq1 iseq iseq1 perm sequence stringSize stringConcat"),
  ...ON_SEQUENCES,
];
const EVENT_B_ONLY = words("power finite partition totalRelations surjectiveRelations totalSurjectiveRelations");
export const INFINITE = words("integers naturals naturals1 strings succ pred");

export function operatorsOf(notation: Notation): Operator[] {
  const foreign = notation === "b" ? EVENT_B_ONLY : B_ONLY;
  return (Object.keys(OPERATORS) as Operator[]).filter((op) => !foreign.includes(op));
}

export const S = carrierType("S");
export const RECORD = recordType([
  { label: "flag", type: BOOL },
  { label: "value", type: INT },
]);
const range = (low: number, high: number) => make("interval", integer(low), integer(high));
const INTEGERS = make("integers");

/** The free variables: names, the finite set that they range over, and infinite or unsized ones. */
export const VARIABLES: [names: string, finite: Term, unbounded: Term[], notation?: Notation][] = [
  ["x y z", range(-3, 3), [INTEGERS, make("naturals")]],
  ["x y z", range(-3, 3), [INTEGERS, INTEGERS, make("naturals1")]],
  ["m n", range(0, 4), [make("naturals")]],
  ["p", make("booleans"), []],
  ["a b c", carrier("S"), []],
  ["s t", make("powerset", range(0, 2)), [make("powerset", INTEGERS), make("powerset", make("naturals"))]],
  ["A B", make("powerset", carrier("S")), []],
  ["f", make("partialFunctions", range(0, 1), range(0, 2)), [make("totalFunctions", make("naturals"), INTEGERS)]],
  ["g", make("totalFunctions", carrier("S"), range(-1, 1)), [make("partialFunctions", carrier("S"), INTEGERS)]],
  ["h", make("partialFunctions", carrier("S"), carrier("S")), [make("totalInjections", carrier("S"), carrier("S"))]],
  ["r", make("relations", range(1, 2), range(1, 2)), [make("relations", INTEGERS, INTEGERS)]],
  ["R", make("relations", carrier("S"), make("booleans")), [make("relations", carrier("S"), carrier("S"))]],
  ["e", make("product", range(0, 1), make("booleans")), [make("product", INTEGERS, carrier("S"))]],
  ["U", make("powerset", make("powerset", range(0, 1))), [make("powerset", make("powerset", carrier("S")))]],
  ["q", make("iseq", range(0, 2)), [make("seq", INTEGERS), make("seq1", carrier("S"))], "b"],
  [
    "w",
    build.record("struct", [
      ["flag", make("booleans")],
      ["value", range(0, 2)],
    ]),
    [universe(RECORD)],
    "b",
  ],
  ["name", make("extension", build.text("on"), build.text("off")), [make("strings")], "b"],
];

/** Where a machine integer would overflow or a double would round. */
export const LARGE = [100n, 2n ** 31n, -(2n ** 31n), 2n ** 53n + 1n, -(2n ** 53n) - 1n, 2n ** 64n];

/** Narrow vocabularies. Rules and lemmas that relate several facts fire only when the facts speak of the same things. */
export const THEMES = [
  { variables: ["x"], favour: words("add sub mul neg lt le gt ge eq neq") },
  { variables: ["x", "m"], favour: words("add sub mul div mod power signedPower lt le eq neq or not ite") },
  {
    variables: ["x", "s"],
    favour: words("min max card finite interval union inter difference extension naturals in subset le lt eq add"),
  },
  {
    variables: ["a", "A"],
    favour: words(
      "card finite partition union inter difference extension in notIn subset strictSubset eq neq le lt add",
    ),
  },
  {
    variables: ["a", "A", "g", "h"],
    favour: words(
      "apply dom ran image inverse override compose domainSubtraction rangeRestriction union extension maplet card",
    ).concat(
      words("totalFunctions partialFunctions totalInjections totalSurjections bijections in notIn subset eq neq"),
    ),
  },
  {
    variables: ["x", "s", "f", "r"],
    favour: words(
      "apply dom ran image inverse override domainRestriction product closure1 interval extension maplet finite",
    ).concat(words("totalFunctions partialFunctions partialInjections relations in subset eq lt")),
  },
  {
    notation: "b" as const,
    variables: ["q", "m"],
    favour: [...ON_SEQUENCES, ...words("seq seq1 iseq perm sequence apply dom ran in eq neq le")],
  },
];
