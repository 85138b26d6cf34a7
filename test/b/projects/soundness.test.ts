// Whole projects are generated, some against B's rules, and an interpreter links and runs them. One that fails must not
// be all proved. One that keeps the rules is right by construction, and must get no error and no counter-example.
import assert from "node:assert/strict";
import { range } from "../programs";
import { CHANGES, casesOf } from "./cases";
import { CONSTRUCTS } from "./constructs";
import { explore } from "./exploration";
import { print } from "./printer";
import { shrunk } from "./shrinking";
import { STYLES } from "./styles";
import { Product } from "./verdicts";

const DEFAULT_RUNS = 100;
const RUNS = Number(process.env.B_RUNS ?? DEFAULT_RUNS);
const FIRST_SEED = Number(process.env.B_SEED ?? 1);

describe("generated projects of classical B", () => {
  const product = new Product();
  const [unsound, alarms, misread] = [[], [], []];
  /** Those that fail count as `refused` if they have a static error. */
  const seen = { lawful: 0, proved: 0, failing: 0, refused: 0 };
  const missing = new Set([...Object.keys(CONSTRUCTS), ...CHANGES]);

  const told = ({ style, seed, history }, remark, project) =>
    `B_SEED=${seed}, ${style}, ${history.join(", then ")}: ${remark}\n${project.map(print).join("")}`;

  async function judgeLawful(sample) {
    const { project, isWhole } = sample;
    const verdicts = [];
    for await (const it of product.verdicts(project)) verdicts.push(it);
    const alarm = verdicts.find(({ verdict }) => verdict === "error" || verdict === "counterexample");
    if (alarm) alarms.push(told(sample, `${alarm.verdict}, ${alarm.name}`, project));
    if (!isWhole) misread.push(told(sample, sample.failure ?? "it was not explored to the end", project));
    seen.lawful++;
    if (verdicts.some(({ verdict }) => verdict !== "proved")) return;
    seen.proved++;
    for (const [name, isIn] of Object.entries(CONSTRUCTS))
      if (project.some((it) => isIn(it, project))) missing.delete(name);
  }

  async function judge(sample) {
    const { project, history, changed, failure } = sample;
    if (history.join() === "lawful") await judgeLawful(sample);
    missing.delete(history.at(-1));
    if (!failure) return;
    const isAccepted = product.accepts(project);
    seen[isAccepted ? "failing" : "refused"]++;
    if (isAccepted && (await product.isAllProved(project, changed))) unsound.push(sample);
  }

  before(async function () {
    this.timeout(0);
    for (const seed of range(FIRST_SEED, FIRST_SEED + RUNS - 1)) {
      for (const style of Object.keys(STYLES))
        for (const sample of casesOf(style, seed, (project) => product.accepts(project)))
          await judge({ ...sample, style, seed });
    }
  });

  after(() => product.close());

  it("none that fails is all proved", async () => {
    const [first] = unsound;
    if (!first) return;
    const isUnsound = (project) => product.accepts(project) && explore(project).failure && product.isAllProved(project);
    const project = await shrunk(first.project, isUnsound);
    const seeds = [...new Set(unsound.map(({ seed }) => seed))].join(", ");
    assert.fail(`all proved, but failing, with the seeds ${seeds}. ${told(first, explore(project).failure, project)}`);
  });

  it("none that keeps the rules is refused or refuted", () => assert.ok(alarms.length === 0, alarms[0]));

  it("the interpreter runs each that keeps the rules, and finds no failure", () =>
    assert.ok(misread.length === 0, misread[0]));

  it("they are of many kinds", function () {
    if (RUNS < DEFAULT_RUNS) this.skip();
    const { lawful, proved, failing, refused } = seen;
    assert.ok(proved > 0.9 * lawful && failing > 3 * RUNS && refused > RUNS, JSON.stringify(seen));
    assert.deepEqual([...missing], []);
  });
});
