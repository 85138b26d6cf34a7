import assert from "node:assert/strict";
import { isSupplement } from "../../server/src/models/event-b/generator/obligation";
import { fixture, named, sequentOf } from "../formats/support";
import { verdictsOf } from "../prover/checking";
import { namesOf, readModel, selectedOf } from "./support";

const machine = (...lines) => readModel("machine m variables x f invariants @x x ∈ ℤ @f f ∈ ℤ ↔ ℤ", ...lines, "end");
const START = "event INITIALISATION then @a x, f ≔ 0, ∅ end";

describe("the generator of Event-B obligations", () => {
  let tank;
  before(async () => (tank = await readModel(fixture("event-b/tank.eventb"))));

  it("names every kind as Rodin does", () => {
    assert.deepEqual([tank.errors, tank.warnings], [[], []]);
    assert.deepEqual(namesOf(tank, "tank_ctx"), ["thm1/WD", "thm1/THM"]);
    assert.deepEqual(namesOf(tank, "tank0"), [
      "INITIALISATION/inv1/INV",
      "fill/inv1/INV",
      "drain/inv1/INV",
      "drain/act1/FIS",
    ]);
    assert.deepEqual(namesOf(tank, "tank1"), [
      ...["valves/FIN", "water/VWD", "INITIALISATION/glue/INV", "INITIALISATION/inv3/INV", "INITIALISATION/act1/SIM"],
      ...["fill/grd1/WD", "fill/amount/WWD", "fill/grd1/GRD", "fill/glue/INV", "fill/act1/WD"],
      ...["drain/level'/WFIS", "drain/grd1/GRD", "drain/glue/INV", "drain/act1/SIM", "warn/MRG"],
      ...["clean/inv3/INV", "clean/valves/VAR", "clean/water/VAR", "clean/water/NAT"],
      ...["rinse/inv3/INV", "rinse/alarm/EQL", "rinse/water/VAR", "rinse/water/NAT"],
    ]);
  });

  for (const [name, expected] of Object.entries({
    "fill/glue/INV": "room=capacity−level;flow(v)≤room⊢room−flow(v)=capacity−(level+flow(v))",
    "fill/grd1/GRD": "flow(v)≤room⊢flow(v)∈1‥capacity−level",
    "fill/amount/WWD": "flow(v)≤room⊢v∈dom(flow)∧flow∈VALVE⇸ℤ",
    "drain/act1/FIS": "level>0⊢0‥level−1≠∅",
    "drain/level'/WFIS": "room<capacity⊢∃level'·level'+(room+1)=capacity",
    "drain/act1/SIM": "room<capacity;level'+(room+1)=capacity⊢level'∈0‥level−1",
    "warn/MRG": "room∈{0,capacity}⊢level=0∨level=capacity",
    "rinse/alarm/EQL": "rinses>0;alarm=FALSE⊢FALSE=alarm",
    "clean/valves/VAR": "v∈dirty⊢dirty∖{v}⊆dirty",
    "clean/water/VAR": "v∈dirty;dirty∖{v}=dirty⊢3÷1<rinses÷1",
    "rinse/water/NAT": "rinses>0;alarm=FALSE⊢rinses÷1∈ℕ",
    "valves/FIN": "⊢finite(dirty)",
    "water/VWD": "⊢1≠0",
  })) {
    it(`states ${name}, and selects its hypotheses`, () => assert.equal(selectedOf(tank, name), expected));
  }

  it("gives a sound model only obligations that are proved", async () => {
    const verdicts = await verdictsOf(tank.obligations.map(sequentOf), { engine: "auto" });
    assert.deepEqual(new Set(verdicts.map(({ verdict }) => verdict)), new Set(["proved"]));
  });

  it("assumes no invariant in the initialisation, and tells equal labels apart", () => {
    const labels = (name) => sequentOf(named(tank, name)).hypotheses.map(({ label }) => label);
    assert.deepEqual(labels("INITIALISATION/glue/INV"), ["axm1", "axm2", "axm3", "thm1"]);
    assert.deepEqual(labels("warn/MRG").slice(4), ["inv1", "tank0.inv2", "glue", "inv2", "inv3", "grd1"]);
  });

  it("lets a theorem and a condition assume only what stands before them", async () => {
    const file = await machine("theorem @t f(x) > 0 @u f(x) > 0 events", START);
    assert.equal(selectedOf(file, "t/THM"), "x∈ℤ;f∈ℤ↔ℤ⊢f(x)>0");
    assert.equal(selectedOf(file, "t/WD"), "x∈ℤ;f∈ℤ↔ℤ⊢x∈dom(f)∧f∈ℤ⇸ℤ");
    assert.equal(sequentOf(named(file, "t/WD")).goalDefinedness, "ignored");
  });

  it("asks for each condition of well-definedness once, and for none that a premise states", async () => {
    const file = await machine("@a ∀y· y ∈ dom(f) ⇒ f(y) > f(y) ÷ x @b x ≠ 0 ⇒ 1 ÷ x > 0 events", START);
    assert.match(selectedOf(file, "a/WD"), /⊢∀y·y∈dom\(f\)⇒f∈ℤ⇸ℤ∧x≠0$/);
    assert.ok(!namesOf(file).includes("b/WD"));
  });

  it("does not capture a parameter under a quantifier", async () => {
    const file = await machine("@i ∀p· p > x ⇒ p > 0 events", START, "event e any p where @g p ∈ ℕ then @a x ≔ p end");
    assert.match(selectedOf(file, "e/i/INV"), /⊢∀p0·p0>p⇒p0>0$/);
  });

  it("reads f(x) ≔ E as an override, and :∣ with its after-values", async () => {
    const file = await machine("@i x ∈ dom(f) events", START, "event e then @a f(x) ≔ 1 @b x :∣ x' > x end");
    assert.equal(selectedOf(file, "e/i/INV"), "x∈dom(f);x'>x⊢x'∈dom(f<+{x↦1})");
    assert.equal(selectedOf(file, "e/b/FIS"), "⊢∃x'·x'>x");
  });

  it("holds an anticipated event to not increasing the variant, and a convergent one to decreasing it", async () => {
    const events = "anticipated event a then @a x ≔ x + 1 end anticipated event b end convergent event c end";
    const file = await machine("variant x events", START, events);
    assert.deepEqual(namesOf(file), ["a/VAR", "c/VAR", "c/NAT"]);
    assert.deepEqual([selectedOf(file, "a/VAR"), selectedOf(file, "c/VAR")], ["⊢x+1≤x", "⊢x<x"]);
  });

  it("simulates an action that follows one on a vanished variable, whatever else is repeated", async () => {
    const abstract = "machine a variables u v w invariants @i u ∈ ℤ ∧ v ∈ ℤ ∧ w ∈ ℤ events";
    const file = await readModel(
      `${abstract} event INITIALISATION then @a u, v, w ≔ 0, 0, 0 end event e then @a u ≔ 1 @b v ≔ 1 @c w ≔ 1 end end`,
      "machine c refines a variables v w events event INITIALISATION then @a v, w ≔ 0, 0 end",
      "event e refines e then @b v ≔ 1 @c w ≔ 2 end end",
    );
    assert.equal(selectedOf(file, "e/c/SIM"), "⊢2=1");
    assert.deepEqual(namesOf({ obligations: file.obligations.filter(isSupplement) }), ["e/c/SIM"]);
  });

  it("asks for the conditions of a multiple assignment side by side", async () => {
    const file = await machine("events", START, "event e then @a f, x ≔ ∅, 1 ÷ x end");
    assert.equal(selectedOf(file, "e/a/WD"), "⊢x≠0");
  });

  it("leaves out a goal that an action turns into a type", async () => {
    const events = "event all then @a f ≔ ℤ × ℤ end event none then @a f ≔ ∅ end";
    const file = await machine("@i x ↦ x ∈ f events", START, events);
    assert.deepEqual(namesOf(file), ["INITIALISATION/i/INV", "none/i/INV"]);
  });

  describe("in a refinement", () => {
    const INITIAL = "events event INITIALISATION then @a x, y, s ≔ 0, 0, ∅ end";
    const refine = (abstract: string, concrete: string) =>
      readModel(
        `machine a variables x y s invariants @i x ∈ ℤ ∧ y ∈ ℤ ∧ s ⊆ ℤ ${INITIAL} ${abstract} end`,
        `machine c refines a variables y s ${INITIAL.replace("x, y, s ≔ 0,", "y, s ≔")} ${concrete} end`,
      );
    const namesIn = (file) => namesOf(file, "c").filter((name) => name.startsWith("e/"));
    const openIn = async (file) => {
      const verdicts = await verdictsOf(file.obligations.map(sequentOf));
      return namesOf(file).filter((_, index) => verdicts[index].verdict !== "proved");
    };

    it("shows a repeated action feasible if a parameter's witness looks at what the actions choose", async () => {
      const abstract = "event e any p where @g p ∈ s then @a y :∈ s end";
      assert.deepEqual(await openIn(await refine(abstract, "event e refines e with @p p = y' then @a y :∈ s end")), [
        "e/a/FIS",
      ]);
      assert.deepEqual(namesIn(await refine(abstract, "event e refines e with @p p = y then @a y :∈ s end")), [
        "e/g/GRD",
      ]);
    });

    it("shows a repeated action defined if a parameter's witness looks at its value", async () => {
      const abstract = "event e any p where @g p ∈ ℤ ∧ y ≠ 0 then @a y ≔ 1 ÷ y @b s ≔ {2 ÷ y} end";
      const file = await refine(abstract, "event e refines e with @p p = y' then @a y ≔ 1 ÷ y @b s ≔ {2 ÷ y} end");
      assert.deepEqual(await openIn(file), ["e/a/WD"]);
    });

    it("shows a witness defined though it states only a type", async () => {
      const file = await refine("event e any p where @g p ∈ ℤ end", "event e refines e with @p 1 ÷ p ∈ ℤ end");
      assert.deepEqual([namesIn(file), await openIn(file)], [["e/p/WWD"], ["e/p/WWD"]]);
    });

    it("does not take an action's feasibility from the witness of a variable", async () => {
      const abstract = "event e then @a x :∈ ℕ @b y :∈ ℤ end";
      const file = await refine(abstract, "event e refines e with @x' x' = y' ∧ x' ∈ s ∩ ℕ then @b y :∈ s ∩ ℕ end");
      assert.deepEqual(await openIn(file), ["e/b/FIS"]);
    });

    it("gives EQL the action that assigns the variable, even if it says nothing of it", async () => {
      const file = await refine("", "event e then @a y, s :∣ s' = ∅ end");
      assert.equal(selectedOf(file, "e/y/EQL"), "s'=∅⊢y'=y");
    });

    it("does not show again a theorem that any of the merged events has", async () => {
      const abstract = "event f where @g y ≥ y end event g where theorem @g y ≥ y end";
      assert.deepEqual(namesIn(await refine(abstract, "event e refines f g where theorem @g y ≥ y end")), []);
    });
  });

  it("has a digest that follows an obligation's content and not its place", async () => {
    const digest = async (text) => named(await readModel(text), "fill/glue/INV").digest();
    const text = fixture("event-b/tank.eventb");
    const own = await digest(text);
    assert.equal(await digest(`\n\n${text.replace("rinses > 0", "rinses > 1")}`), own);
    for (const [from, to] of [
      ["flow(v) ≤ room", "flow(v) < room"],
      ["finite(VALVE)", "VALVE ≠ ∅"],
      ["level + amount", "level − amount"],
    ]) {
      assert.notEqual(await digest(text.replace(from, to)), own, to);
    }
  });
});
