// Measures the language server on a file of 200 sequents: the time from an edit to its verdict, with no debounce,
// and the time to answer a hover while a hard obligation is being solved. Given the folder of a Rodin project, it
// measures that instead: see editor-project.ts. Run `npm run build` first.
import { setTimeout as sleep } from "node:timers/promises";
import type { PublishDiagnosticsParams } from "vscode-languageserver-protocol";
import { Session } from "../test/lsp/session";
import { measureProject } from "./editor-project";
import { report } from "./percentiles";

const URI = "untitled:bench";
const SEQUENTS = 200;
const EDITS = 60;
const HOVERS = 200;
const HARD = "sequent hard\n  ⊢ x∗x∗x + y∗y∗y + z∗z∗z ≠ 114\n";

/** Each kind holds with its `guard`, and has a counter-example with the `slip` in its place. */
const KINDS = [
  (k: number) => ({ rest: `n ∈ 0‥${k}`, guard: `n < ${k}`, slip: `n ≤ ${k}`, goal: `n + 1 ∈ 0‥${k}` }),
  (k: number) => ({
    rest: `at ∈ PERSON ⇸ 0‥${k} ∧ p ∈ dom(at)`,
    guard: `at(p) < ${k}`,
    slip: `at(p) ≤ ${k}`,
    goal: `at <+ {p ↦ at(p) + 1} ∈ PERSON ⇸ 0‥${k}`,
  }),
  (k: number) => ({
    rest: `a ∈ ℕ ∧ b ∈ ℕ ∧ a + b ≤ ${k}`,
    guard: `c ∈ 0‥${k} − a − b`,
    slip: `c ∈ 0‥${k} − a`,
    goal: `a + b + c ≤ ${k}`,
  }),
];

const sequents = Array.from({ length: SEQUENTS }, (_, index) => KINDS[index % KINDS.length](100 + index));

function fileText(): string {
  const texts = sequents.map(({ rest, guard, goal }, i) => `sequent s${i}\n  ${rest}\n  ${guard}\n  ⊢ ${goal}\n`);
  return `sets PERSON\n${texts.join("")}`;
}

/** Each edit makes a sequent that the server has not seen. The clock stops when its counter-example arrives. */
async function timeEdits(session: Session): Promise<number[]> {
  const times: number[] = [];
  for (let run = 0; run < EDITS; run++) {
    const index = (run * 37) % SEQUENTS;
    const verdict = session.next<PublishDiagnosticsParams>("textDocument/publishDiagnostics", ({ diagnostics }) =>
      diagnostics.some(({ message }) => message.startsWith(`Counter-example to s${index}:`)),
    );
    const start = performance.now();
    session.edit(URI, sequents[index].guard, sequents[index].slip);
    await verdict;
    times.push(performance.now() - start);
    await sleep(50);
  }
  return times;
}

/** Hovers over the goals that have counter-examples, which are the hovers that cost most. */
async function timeHovers(session: Session): Promise<number[]> {
  await session.open("untitled:hard", HARD);
  await sleep(1000);
  const times: number[] = [];
  for (let run = 0; run < HOVERS; run++) {
    const { goal } = sequents[((run % EDITS) * 37) % SEQUENTS];
    const start = performance.now();
    const text = await session.hover(URI, `⊢ ${goal}`, 2);
    times.push(performance.now() - start);
    if (!text.includes("counter-example")) throw new Error(`unexpected hover: ${text}`);
    await sleep(10);
  }
  if ((await session.verdicts("untitled:hard"))[0] !== "checking…") throw new Error("the hard obligation ended early");
  return times;
}

async function measureSequents(): Promise<void> {
  const session = await Session.start({ settings: { debounce: 0, timeout: 60 } });
  try {
    const start = performance.now();
    await session.open(URI, fileText());
    const proved = (await session.settled(URI)).filter((verdict) => verdict === "proved").length;
    console.log(`opening: ${proved} of ${SEQUENTS} proved in ${Math.round(performance.now() - start)} ms`);
    report("edit to verdict", await timeEdits(session));
    report("hover while solving", await timeHovers(session));
  } finally {
    await session.stop();
  }
}

const [project] = process.argv.slice(2);
void (project ? measureProject(project) : measureSequents());
