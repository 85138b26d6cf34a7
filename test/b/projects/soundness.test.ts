// Whole projects are generated, some against B's rules, and an interpreter links and runs them. One that fails must not
// be all proved. One that keeps the rules is right by construction, and must get no error and no counter-example.
import assert from "node:assert/strict";
import { range } from "../programs";
import { CHANGES, casesOf } from "./cases";
import { explore } from "./exploration";
import { print } from "./printer";
import { shrunk } from "./shrinking";
import { STYLES } from "./styles";
import { Product } from "./verdicts";

const DEFAULT_RUNS = 100;
const RUNS = Number(process.env.B_RUNS ?? DEFAULT_RUNS);
const FIRST_SEED = Number(process.env.B_SEED ?? 1);

const CONSTRUCTS = {
  ...Object.fromEntries(
    ["SEES", "USES", "INCLUDES", "IMPORTS", "EXTENDS", "PROMOTES", "CONSTRAINTS", "VALUES", "LOCAL_OPERATIONS"]
      .concat(["CONCRETE_CONSTANTS", "ABSTRACT_CONSTANTS", "CONCRETE_VARIABLES", "ABSTRACT_VARIABLES", "ASSERTIONS"])
      .map((word) => [word, new RegExp(`^${word} `, "m")]),
  ),
  "two instances": /aa\.(\w+).*, bb\.\1|bb\.(\w+).*, aa\.\2/,
  "a scalar parameter": /^MACHINE \w+\([a-z]/m,
  "a set parameter": /^MACHINE .*[A-Z]\d*\)/m,
  "a valued set": /^VALUES [A-Z]+\d* = /m,
  "a call in a loop": /WHILE .* <-- .* INVARIANT/,
  "an operation that is kept": /^OPERATIONS(.|\n(?!END))*\nEND\nREFINEMENT(.|\n(?!OPERATIONS|END))*\nEND/m,
  "a seen brother": /^SEES (\w+)$[^]*^IMPORTS (.*, \1\b|\1\b.*, )/m,
  "a second refinement": /REFINES \w+_r1/,
};

const textOf = (project) => project.map(print).join("");

describe("generated projects of classical B", () => {
  const product = new Product();
  const [unsound, alarms, misread] = [[], [], []];
  const seen = { lawful: 0, proved: 0, failing: 0, failingBreaches: 0, changes: new Set(), constructs: new Set() };

  const told = ({ style, seed, history }, remark, project) =>
    `B_SEED=${seed}, ${style}, ${history.join(", then ")}: ${remark}\n${textOf(project)}`;

  async function judgeLawful(sample) {
    const { project, isWhole } = sample;
    const verdicts = [];
    for await (const it of product.verdicts(project)) verdicts.push(it);
    const alarm = verdicts.find(({ verdict }) => verdict === "error" || verdict === "counterexample");
    if (alarm) alarms.push(told(sample, `${alarm.verdict}, ${alarm.name}`, project));
    if (!isWhole) misread.push(told(sample, sample.failure ?? "it has no meaning", project));
    seen.lawful++;
    if (verdicts.some(({ verdict }) => verdict !== "proved")) return;
    seen.proved++;
    for (const [name, pattern] of Object.entries(CONSTRUCTS))
      if (pattern.test(textOf(project))) seen.constructs.add(name);
  }

  async function judge(sample) {
    const { project, history, changed, failure } = sample;
    const isLawful = history.join() === "lawful";
    if (isLawful) await judgeLawful(sample);
    if (history.length > 1) seen.changes.add(history.at(-1));
    if (!failure) return;
    const isAccepted = product.accepts(project);
    seen[isAccepted ? "failing" : "failingBreaches"]++;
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
    const { lawful, proved, failing, failingBreaches, constructs, changes } = seen;
    assert.ok(proved > 0.9 * lawful && failing > 3 * RUNS && failingBreaches > RUNS / 4, JSON.stringify(seen));
    assert.deepEqual(
      Object.keys(CONSTRUCTS).filter((name) => !constructs.has(name)),
      [],
    );
    assert.deepEqual(
      CHANGES.filter((name) => !changes.has(name)),
      [],
    );
  });
});
