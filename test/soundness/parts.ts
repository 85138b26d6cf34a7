// What must hold when a goal is taken apart: a proof by parts is right, and what is left is all that is left.
import fc from "fast-check";
import { Budget } from "../../server/src/logic/budget";
import type { Sequent } from "../../server/src/logic/sequent";
import { freeIdentifiersOfAll } from "../../server/src/logic/variables";
import { parseFormula } from "../../server/src/notation/parse";
import { Solutions } from "../../server/src/prover/clp/solutions";
import { formulasOf } from "../../server/src/prover/confirmation/presentation";
import { ByParts, type Means } from "../../server/src/prover/parts/by-parts";
import { taskOf } from "../../server/src/prover/preprocessing";
import { DEFAULT_OPTIONS } from "../../server/src/prover/verdict";
import { survey } from "./brute-force";
import type { Complaint } from "./checks";
import { MEMBERSHIPS, RANGES, oneOf, parsed } from "./schemes";

const SETS = RANGES.map((range) => `{k | ${range.replaceAll("K", "k")}}`);
const GOALS = oneOf(
  "min(s) = n ;; max(t) = 2 & m < 3 ;; min(t) = m or t = {} ;; t = s ;; t <: m..n ;; t * {x} : s >+> 0..2 ;; (m : t <=> n : s)",
);

/** Sequents about a set that a hypothesis defines, which the general generator seldom makes. */
export const definedSets = fc
  .tuple(SETS, GOALS, fc.constantFrom("checked", "assumed"))
  .map(([set, text, goalDefinedness]): Sequent => {
    const [definition, goal] = [parsed(`t = ${set.replaceAll(" t", " s")}`), parsed(text)];
    const free = freeIdentifiersOfAll([definition, goal]);
    const typings = MEMBERSHIPS.filter((typing) =>
      [...freeIdentifiersOfAll([typing]).keys()].some((name) => free.has(name)),
    );
    const hypotheses = [...typings, definition].map((predicate, index) => ({
      label: `h${index}`,
      predicate,
      selected: true,
    }));
    return { notation: "b", hypotheses, goal, goalDefinedness };
  });

export function solverAlone(mostSteps: number): Means {
  const solutions = new Solutions();
  return { clp: (steps) => ({ options: DEFAULT_OPTIONS, solutions, budget: new Budget(Math.min(steps, mostSteps)) }) };
}

export async function checkParts(sequent: Sequent): Promise<Complaint> {
  const byParts = new ByParts(sequent, taskOf(sequent));
  for await (const attempt of byParts.attempts(solverAlone(2_000))) {
    if (attempt.status !== "proved") continue;
    const used = new Set(attempt.used.flatMap(({ sources }) => sources));
    const hypotheses = sequent.hypotheses.filter((_, index) => used.has(index));
    return survey({ ...sequent, hypotheses }).counterexample && "proved by parts from hypotheses that do not suffice";
  }
  const text = byParts.remaining();
  if (text === undefined) return undefined;
  const identifiers = new Map([...freeIdentifiersOfAll(formulasOf(sequent))].map(([name, { type }]) => [name, type]));
  const left = parseFormula(text, {
    notation: sequent.notation,
    identifiers,
    carriers: new Set(["S"]),
    closed: true,
  });
  if (!left.ok) return `what is left does not parse: ${text}: ${left.error.message}`;
  const { counterexample } = survey(sequent);
  const holds = counterexample?.reference.result(left.term, counterexample.bindings) === true;
  return holds ? `what is left holds for a counter-example: ${text}` : undefined;
}
