// "There are values such that A and B and …" as several small goals, with as few quantifiers as can be.
import { and, exists } from "../../../logic/build";
import { definedness } from "../../../logic/definedness";
import { conjunctsOf, isOp, type Identifier, type Term } from "../../../logic/terms";
import { freeIdentifiers, substitute } from "../../../logic/variables";
import type { Origin } from "../../obligation";
import { sizeOf } from "../action";
import { mentions } from "../machine";

export interface Requirement {
  readonly predicate: Term;
  readonly description: string;
  readonly origins: readonly Origin[];
  /** It is an equation whose right side is known to be defined. */
  readonly isGlue?: boolean;
}

/** The one-point rule stops where a goal would get more nodes than this. */
const LARGEST_GOAL = 5000;

const isTotal = ({ predicate }: Requirement): boolean => isOp(definedness(predicate), "true");

/** `x = E` or `E = x`, for one of the variables. */
function definitionIn(
  { predicate }: Requirement,
  variables: ReadonlyMap<string, Identifier>,
): [string, Term] | undefined {
  const sides = isOp(predicate, "eq") ? [predicate.args, predicate.args.toReversed()] : [];
  for (const [left, right] of sides) {
    if (left.kind === "identifier" && variables.has(left.name) && !freeIdentifiers(right).has(left.name))
      return [left.name, right];
  }
  return undefined;
}

/** The one-point rule, the glue first. Takes the variables that it eliminates out of `variables`. */
function withoutDefined(variables: Map<string, Identifier>, requirements: readonly Requirement[]): Requirement[] {
  let rest = [...requirements];
  const tried = new Set<Term>();
  for (;;) {
    const isCandidate = (it: Requirement): boolean =>
      !tried.has(it.predicate) && definitionIn(it, variables) !== undefined;
    const chosen = rest.find((it) => it.isGlue && isCandidate(it)) ?? rest.find(isCandidate);
    const [name, value] = (chosen && definitionIn(chosen, variables)) ?? [];
    if (!chosen || name === undefined || !value) return rest;
    tried.add(chosen.predicate);
    const replaced = rest
      .filter((it) => it !== chosen)
      .map((it) => ({ ...it, predicate: substitute(it.predicate, new Map([[name, value]])) }));
    if (
      replaced.some(
        ({ predicate }, at) =>
          sizeOf(predicate) > LARGEST_GOAL && predicate !== rest[at].predicate && sizeOf(value) > 1,
      )
    )
      continue;
    // The value may now stand before what made it defined, so that becomes a goal of its own.
    const isDefined =
      isTotal(chosen) || (chosen.isGlue && isOp(chosen.predicate, "eq") && chosen.predicate.args[1] === value);
    rest = isDefined ? replaced : [{ ...chosen, predicate: definedness(value), isGlue: false }, ...replaced];
    variables.delete(name);
  }
}

/**
 * Goals whose conjunction is `∃ variables · requirements`. If each requirement is defined where those before it hold,
 * so is each goal: a proof may assume that.
 */
export function existentialParts(bound: readonly Identifier[], requirements: readonly Requirement[]): Requirement[] {
  const variables = new Map(bound.map((variable) => [variable.name, variable]));
  const split = requirements.flatMap((it) => conjunctsOf(it.predicate).map((predicate) => ({ ...it, predicate })));
  const parts = withoutDefined(variables, split).filter(({ predicate }) => !isOp(predicate, "true"));
  const isOpen = ({ predicate }: Requirement): boolean => mentions(predicate, (name) => variables.has(name));
  if (!parts.some(isOpen)) return parts;

  let groups: Requirement[][] = [];
  for (const part of parts.filter(isOpen)) {
    const isShared = (name: string): boolean => variables.has(name) && freeIdentifiers(part.predicate).has(name);
    const linked = groups.filter((group) => group.some(({ predicate }) => mentions(predicate, isShared)));
    groups = [...groups.filter((group) => !linked.includes(group)), [...linked.flat(), part]];
  }
  const quantified = (group: readonly Requirement[]): Requirement => {
    const members = parts.filter((part) => group.includes(part));
    const body = and(members.map(({ predicate }) => predicate));
    const used = [...variables.values()].filter(({ name }) => freeIdentifiers(body).has(name));
    const description = [...new Set(members.map((member) => member.description))].join(", and ");
    return {
      predicate: exists(used, body),
      description,
      origins: members.toReversed().flatMap(({ origins }) => origins),
    };
  };
  // Partial requirements may rely on each other across groups, so those groups stay one goal.
  const partial = groups.filter((group) => !group.every(isTotal)).flat();
  const [first, last] = [
    parts.findIndex((it) => partial.includes(it)),
    parts.findLastIndex((it) => partial.includes(it)),
  ];
  const closed = (from: number, to?: number): Requirement[] =>
    parts.slice(from, to).filter((it) => !isOpen(it) && !isTotal(it));
  const total = [
    ...parts.filter((it) => !isOpen(it) && isTotal(it)),
    ...groups.filter((group) => group.every(isTotal)).map(quantified),
  ];
  if (partial.length === 0) return [...total, ...closed(0)];
  return [...total, ...closed(0, first), quantified([...partial, ...closed(first, last)]), ...closed(last)];
}
