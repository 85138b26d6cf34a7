import assert from "node:assert/strict";
import { readAs } from "../formats/support";
import { diagnosed, eventsOf, explained, fixture } from "./support";

const machine = (...lines) => ["machine m", ...lines, "end"].join("\n");

const COUNTER = `
  machine abstract variables total invariants @range total ∈ 0‥9 events
    event INITIALISATION then @a total ≔ 0 end
    event add any amount where @g1 amount ∈ 1‥2 @g2 total + amount ≤ 3 then @a total ≔ total + amount end
  end
  machine concrete refines abstract variables ones twos
  invariants @range ones ∈ ℕ ∧ twos ∈ ℕ @glue total = ones + 2∗twos events
    event INITIALISATION then @a ones, twos ≔ 0, 0 end
    event one refines add with @amount amount = 1 then @a ones ≔ ones + 1 end
    event two refines add where @g ones = 0 ∧ twos = 0 with @amount amount = 2 then @a twos ≔ twos + 1 end
  end`;

describe("the step of a counter-example", () => {
  it("has the parameters, what is assigned, and the cause, without --explain", async () => {
    const found = await explained(fixture("rooms.eventb"), "enter/inv1/INV", { explain: false });
    const { p, r, at } = found.counterexample;
    const after = { at: "{PERSON1 ↦ ROOM1, PERSON1 ↦ ROOM2}" };
    assert.deepEqual(found.step, { event: "enter", parameters: { p, r }, before: { at }, after });
    assert.match(found.cause, /^enter breaks inv1: afterwards at ∈ PERSON ⇸ ROOM is false, since .* two results\.$/);
    assert.deepEqual([found.trace, found.searched, found.suggestions], [undefined, undefined, undefined]);
  });

  it("leaves out the variables that the event does not assign", async () => {
    const { step } = await explained(fixture("sluice.eventb"), "open_upper/inv2/INV", { explain: false });
    assert.deepEqual([Object.keys(step.before), step.after], [["upper"], { upper: "open" }]);
  });
});

describe("traces", () => {
  it("lead through several different events", async () => {
    const found = await explained(fixture("sluice.eventb"), "open_upper/inv2/INV");
    assert.deepEqual(eventsOf(found), ["INITIALISATION", "open_lower", "fill", "open_upper"]);
    assert.deepEqual(found.trace[3].before, found.trace[2].after);
    assert.deepEqual(found.trace[3].after, { lower: "open", upper: "open", water: "high" });
    assert.equal(found.searched, undefined);
  });

  it("have parameters that only solving finds", async () => {
    const text = machine(
      "variables code tries invariants @type code ∈ ℕ ∧ tries ∈ ℕ @few tries ≤ 0 events",
      "event INITIALISATION then @a code, tries ≔ 0, 0 end",
      "event dial any n where @g n ∈ ℕ then @a code ≔ 7∗n end",
      "event unlock where @g code = 86415 then @a tries ≔ tries + 1 end",
    );
    const { trace } = await explained(text, "unlock/few/INV");
    assert.deepEqual(
      trace.map(({ parameters }) => parameters),
      [{}, { n: "12345" }, {}],
    );
  });

  it("have other constants and carrier sets than the counter-example where those cannot lead there", async () => {
    const text = `context c sets ID constants seats axioms @a seats ∈ ℕ end
      machine m sees c variables taken gone invariants @type taken ⊆ ID ∧ finite(taken) @stay gone = FALSE events
        event INITIALISATION then @a taken, gone ≔ ∅, FALSE end
        event board any i where @g i ∉ taken ∧ card(taken) < seats − 4 then @a taken ≔ taken ∪ {i} end
        event leave where @g card(taken) = 2 then @a gone ≔ TRUE end
      end`;
    const found = await explained(text, "leave/stay/INV");
    assert.deepEqual(eventsOf(found), ["INITIALISATION", "board", "board", "leave"]);
    assert.ok(Number(found.traceConstants.seats) >= 6 && found.counterexample.seats === "0");
  });

  it("repeat no event where another parameter will do, however deep the failure lies", async () => {
    const stages = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((stage) =>
      ["a", "b", "c"].map((way) => `event ${way}${stage} where @g stage = ${stage} then @a stage ≔ stage + 1 end`),
    );
    const text = machine(
      "variables stage sum invariants @type stage ∈ ℕ ∧ sum ∈ ℕ @early stage ≤ 8 events",
      "event INITIALISATION then @a stage, sum ≔ 0, 0 end",
      ...stages,
      "event pay any n where @g n ∈ ℕ1 ∧ stage = 8 then @a sum ≔ sum + n end",
      "event go where @g sum ≥ 50 ∧ stage = 8 then @a stage ≔ 9 end",
    );
    const { trace } = await explained(text, "go/early/INV", { timeout: 10 });
    assert.deepEqual([trace.length, trace.at(-2).parameters], [11, { n: "50" }]);
  });

  it("may be long", async () => {
    const text = machine(
      "variables n invariants @range n ∈ 0‥300 events",
      "event INITIALISATION then @a n ≔ 0 end",
      "event tick then @a n ≔ n + 1 end",
    );
    const { trace } = await explained(text, "tick/range/INV");
    assert.deepEqual([trace.length, trace.at(-1).after], [302, { n: "301" }]);
  });

  it("carry the abstract variables, as far as the abstraction can follow", async () => {
    const found = await explained(COUNTER, "one/g2/GRD");
    assert.deepEqual(eventsOf(found), ["INITIALISATION", "two", "one", "one"]);
    assert.deepEqual(
      found.trace.map(({ after }) => after.total),
      ["0", "2", "3", undefined],
    );
    assert.match(found.cause, /^one can happen where g2 of abstract forbids it/);
  });

  it("end before the event where a guard is not defined, and at once where the initialisation fails", async () => {
    const text = machine(
      "variables d invariants @range d ∈ ℕ @even d ≠ 1 events",
      "event INITIALISATION then @a d :∈ 1‥2 end",
      "event clear then @a d ≔ 0 end",
      "event share where @g 10 ÷ d > 1 then @a d ≔ 2 end",
    );
    const found = await explained(text, "share/g/WD");
    assert.deepEqual(eventsOf(found), ["INITIALISATION", "clear", "share"]);
    assert.deepEqual([found.trace[2].before, found.trace[2].after], [{ d: "0" }, {}]);
    assert.deepEqual(
      found.suggestions.map(({ before }) => before),
      ["g"],
    );
    const { trace } = await explained(text, "INITIALISATION/even/INV");
    assert.deepEqual(trace, [{ event: "INITIALISATION", parameters: {}, before: {}, after: { d: "1" } }]);
  });

  it("are not made of events whose guards have errors", async () => {
    const text = fixture("sluice.eventb").replace("@grd1 water = low\n", "@grd1 water = low ∧ lower = closed\n");
    const found = await explained(text, "open_upper/inv2/INV");
    assert.deepEqual([found.verdict, found.trace], ["counterexample", undefined]);
  });

  it("do not lead into a loop, whose invariant allows more than it does", async () => {
    const text = `MACHINE Loop VARIABLES nn INVARIANT nn : 0..5 INITIALISATION nn := 0
      OPERATIONS count = VAR ii IN ii := 0;
        WHILE ii < 3 DO ii := ii + 1 INVARIANT ii : NAT VARIANT 3 - ii END; nn := ii END
      END`;
    const { obligations } = await readAs(".mch", text);
    const all = await Promise.all(obligations.map((obligation) => diagnosed(obligation)));
    const refuted = all.filter(({ verdict }) => verdict === "counterexample");
    assert.ok(refuted.length > 0 && refuted.every(({ path, trace, searched }) => path && !trace && !searched));
  });

  it("run through the operations of a B machine", async () => {
    const text = `MACHINE Club SETS PERSON VARIABLES members, waiting
      INVARIANT members <: PERSON & waiting <: PERSON & members /\\ waiting = {}
      INITIALISATION members := {} || waiting := {}
      OPERATIONS
        queue(pp) = PRE pp : PERSON THEN waiting := waiting \\/ {pp} END;
        admit = ANY pp WHERE pp : waiting THEN members := members \\/ {pp} || waiting := waiting - {pp} END
      END`;
    const found = await explained(text, "Operation_queue.2", { extension: ".mch" });
    assert.deepEqual(eventsOf(found), ["INITIALISATION", "queue", "admit", "queue"]);
    assert.deepEqual(found.trace[2].after, { members: "{PERSON1}", waiting: "{}" });
    assert.equal(found.suggestions[0].predicate, "pp /: members");
  });
});
