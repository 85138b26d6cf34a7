// Compares the obligations that Obligo generates with Rodin's: `npm run bench:models -- FOLDER...`, on Rodin projects.
import { basename } from "node:path";
import { discover } from "../server/src/formats/discover";
import { Reader } from "../server/src/formats/read";
import { isSameSequent } from "../server/src/formats/staleness";
import { and } from "../server/src/logic/build";
import { canonicalText } from "../server/src/logic/canonical";
import type { Sequent } from "../server/src/logic/sequent";
import type { Term } from "../server/src/logic/terms";
import { isSupplement } from "../server/src/models/event-b/generator/obligation";
import type { Obligation } from "../server/src/models/obligation";
import { Prover } from "../server/src/prover/prover";
import { DEFAULT_OPTIONS } from "../server/src/prover/verdict";

const OUTCOMES = [
  "equal",
  "other selection",
  "equivalent",
  "different",
  "error",
  "missing",
  "extra",
  "supplement",
] as const;
type Outcome = (typeof OUTCOMES)[number];

const selectionOf = ({ hypotheses }: Sequent): string =>
  [...new Set(hypotheses.filter(({ selected }) => selected).map(({ predicate }) => canonicalText(predicate)))]
    .sort()
    .join();

/** Each set of hypotheses proves the other, and under them each goal does. */
async function areEquivalent(a: Sequent, b: Sequent, prover: Prover): Promise<boolean> {
  const proves = async (from: Sequent, goal: Term, also: readonly Term[]): Promise<boolean> => {
    const hypotheses = [...from.hypotheses, ...also.map((predicate) => ({ label: "goal", predicate, selected: true }))];
    return (await prover.check({ ...from, hypotheses, goal }, DEFAULT_OPTIONS)).verdict.verdict === "proved";
  };
  const covers = async (from: Sequent, to: Sequent): Promise<boolean> =>
    (await proves(from, and(to.hypotheses.map(({ predicate }) => predicate)), [])) &&
    proves(from, to.goal, [from.goal]);
  return (await covers(a, b)) && covers(b, a);
}

async function compare(ours: Obligation | undefined, theirs: Obligation | undefined, prover: Prover): Promise<Outcome> {
  if (!ours) return "missing";
  if (!theirs) return isSupplement(ours) ? "supplement" : "extra";
  const [a, b] = [ours.content(), theirs.content()];
  if (a.kind !== "sequent" || b.kind !== "sequent") return "error";
  if (isSameSequent(a.sequent, b.sequent))
    return selectionOf(a.sequent) === selectionOf(b.sequent) ? "equal" : "other selection";
  return (await areEquivalent(a.sequent, b.sequent, prover)) ? "equivalent" : "different";
}

async function measure(folders: readonly string[]): Promise<void> {
  const [reader, prover] = [new Reader(), new Prover()];
  const counts = Object.fromEntries(OUTCOMES.map((outcome) => [outcome, 0]));
  for (const { model, ...generated } of (await discover(folders)).inputs) {
    if (model?.format !== "event-b") continue;
    const [ours, theirs] = [await reader.read(model), await reader.read(generated)].map(
      ({ obligations }) => new Map(obligations.map((obligation) => [obligation.name, obligation])),
    );
    for (const name of new Set([...theirs.keys(), ...ours.keys()])) {
      const outcome = await compare(ours.get(name), theirs.get(name), prover);
      counts[outcome]++;
      if (outcome !== "equal") console.log(`${outcome}: ${basename(model.file)} ${name}`);
    }
  }
  await prover.close();
  console.table(counts);
  process.exitCode = counts.equal === 0 || counts.different + counts.missing > 0 ? 1 : 0;
}

void measure(process.argv.slice(2));
