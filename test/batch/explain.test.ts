import assert from "node:assert/strict";
import { fixture } from "../diagnosis/support";
import { Sandbox } from "./cli";

const FAULTY = `context limits constants low high step axioms
    @positive step > 0
    @low low ≥ 10
    @high high ≤ 5
    @order low ≤ high
  end
  ${["first", "second"]
    .map(
      (name) => `machine ${name} sees limits variables n invariants @range n ∈ low‥high events
    event INITIALISATION then @a n ≔ step end
  end`,
    )
    .join("\n")}`;

const DEAD = `machine m variables n invariants
    @range n ∈ 0‥10
  events
    event INITIALISATION then @a n ≔ 0 end
    event never where @odd n ≠ 7 @large n > 10 end
  end`;

describe("obligo check --explain", () => {
  const box = new Sandbox();
  const report = async (format, ...flags) => (await box.check(".", "--format", format, ...flags)).stdout;
  const json = async (...flags) => JSON.parse(await report("json", ...flags));
  const refuted = async (...flags) =>
    (await json(...flags)).results.find(({ verdict }) => verdict === "counterexample");

  it("tells the cause, the trace and the cure in text and HTML", async () => {
    box.write("sluice.eventb", fixture("sluice.eventb"));
    const text = await report("text", "--explain");
    assert.match(text, /cause +open_upper breaks inv2: afterwards lower = shut ∨ upper = shut is false/);
    assert.match(text, /step +open_upper\n +upper goes from shut to open\n +when +lower = open\n/);
    assert.match(text, /\n +2 open_lower: lower = open\n +3 fill: water = high\n +4 open_upper: upper = open\n/);
    assert.match(text, /cure +add to open_upper the guard +lower = shut\n/);
    const html = (await report("html", "--explain")).replace(/<[^>]*>/g, " ");
    assert.match(
      html,
      /Trace +1 +INITIALISATION.* 3 +fill +water = high .*Cure +add to open_upper the guard +lower = shut/,
    );
  });

  it("gives a trace as a SARIF codeFlow through the events' lines", async () => {
    const lines = fixture("rooms.eventb").split("\n");
    box.write("rooms.eventb", ...lines);
    const [{ codeFlows }] = JSON.parse(await report("sarif", "--explain")).runs[0].results;
    const steps = codeFlows[0].threadFlows[0].locations.map(({ location }) => location);
    assert.deepEqual(
      steps.map(({ physicalLocation }) => lines[physicalLocation.region.startLine - 1].trim()),
      ["event INITIALISATION", "event enter", "event enter"],
    );
    assert.match(steps[1].message.text, /^enter\(p = PERSON1, r = ROOM\d\): at = \{\{PERSON1 ↦ ROOM\d\}\}$/);
  });

  it("caches a diagnosis for the whole model, and apart from a plain check", async () => {
    const text = fixture("sluice.eventb");
    box.write("sluice.eventb", text);
    const seen = async (...flags) => {
      const { cached = false, trace } = await refuted(...flags);
      return [cached, trace?.length];
    };
    assert.deepEqual(await seen(), [false, undefined]);
    assert.deepEqual(await seen("--explain"), [false, 4]);
    assert.deepEqual(await seen("--explain"), [true, 4]);
    assert.deepEqual(await seen(), [true, undefined]);
    box.write("sluice.eventb", text.replace("shut, shut, low", "open, shut, high"));
    assert.deepEqual(await seen("--explain"), [false, 2]);
  });

  it("reports contradictory axioms once, with just those that clash, and keeps the exit status", async () => {
    box.write("limits.eventb", FAULTY);
    const { status, stdout } = await box.check(".", "--format", "json");
    const { faults, results } = JSON.parse(stdout);
    assert.deepEqual(
      faults.map(({ kind, line, formulas }) => [kind, line, formulas.map(({ label }) => label)]),
      [["contradictory-axioms", 5, ["low", "high", "order"]]],
    );
    assert.deepEqual([status, results.map(({ fault }) => fault)], [0, [faults[0].id, faults[0].id]]);
    const sarif = JSON.parse(await report("sarif")).runs[0].results;
    assert.deepEqual(
      sarif.map(({ ruleId, relatedLocations }) => [ruleId, relatedLocations.length]),
      [["contradictory-axioms", 3]],
    );
    assert.match(await report("text"), /low, high and order contradict each other\. That makes 2 proofs vacuous\./);
  });

  it("reports contradictory invariants, and an event that can never happen though it has no obligation", async () => {
    box.write("m.eventb", DEAD);
    const summary = async (...flags) =>
      (await json(...flags)).faults.map(({ kind, line, message }) => [kind, line, message]);
    const dead = [["dead-event", 5, "never can never happen: range and large contradict each other."]];
    assert.deepEqual([await summary(), await summary("--explain")], [dead, dead]);
    assert.match(await report("html"), /dead event.*never can never happen/);
    box.write("m.eventb", DEAD.replace("0‥10", "0‥10 @any n ≠ 3 @high n > 20"));
    assert.deepEqual(await summary("--explain"), [
      ["contradictory-invariants", 2, "No state satisfies the invariants: range and high contradict each other."],
    ]);
  });
});
