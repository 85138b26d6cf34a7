// What must hold when a goal is taken apart: a proof by parts is right, and what is left is all that is left.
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
  const parsed = parseFormula(text, {
    notation: sequent.notation,
    identifiers,
    carriers: new Set(["S"]),
    closed: true,
  });
  if (!parsed.ok) return `what is left does not parse: ${text}: ${parsed.error.message}`;
  const { counterexample } = survey(sequent);
  const holds = counterexample?.reference.result(parsed.term, counterexample.bindings) === true;
  return holds ? `what is left holds for a counter-example: ${text}` : undefined;
}
