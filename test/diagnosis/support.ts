// Checks and diagnoses the obligations of a model in this thread, with the solver alone.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Diagnoser } from "../../server/src/diagnosis/diagnoser";
import { Prover } from "../../server/src/prover/prover";
import { DEFAULT_OPTIONS } from "../../server/src/prover/verdict";
import { named, readAs, sequentOf } from "../formats/support";

export const fixture = (name) => readFileSync(join(__dirname, "..", "..", "fixtures", "diagnosis", name), "utf8");

export const PATIENT = { ...DEFAULT_OPTIONS, engine: "clp", timeout: 30, explain: true } as const;

/** The verdict's fields and the diagnosis's, as in a report. */
export async function diagnosed(obligation, options = {}) {
  const [prover, settings, sequent] = [new Prover(), { ...PATIENT, ...options }, sequentOf(obligation)];
  const outcome = await prover.check(sequent, { ...settings, timeout: PATIENT.timeout });
  const { verdict, diagnosis } = await new Diagnoser(prover).diagnose(obligation, sequent, outcome, settings);
  await prover.close();
  return { ...verdict, ...diagnosis };
}

/** Of the last obligation of that name. */
export async function explained(text, name, { extension = ".eventb", bounds = undefined, ...options } = {}) {
  const file = await readAs(extension, text, { bounds });
  return diagnosed(named({ ...file, obligations: file.obligations.toReversed() }, name), options);
}

export const eventsOf = ({ trace }) => trace?.map(({ event }) => event);
export const curesOf = ({ suggestions }) => suggestions.map(({ kind, predicate }) => `${kind} ${predicate}`);
