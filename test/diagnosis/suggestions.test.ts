import assert from "node:assert/strict";
import { opposite, phrased } from "../../server/src/diagnosis/suggestions/phrasing";
import { parseFormula } from "../../server/src/notation/parse";
import { print } from "../../server/src/notation/print";
import { curesOf, explained, fixture } from "./support";

/** The trace search of a sound machine with endless states takes a share of this. */
const BRIEFLY = { timeout: 6 };

const machine = (variables, invariants, initialisation, ...events) =>
  `machine m variables ${variables} invariants ${invariants} events
     event INITIALISATION then @a ${initialisation} end
     ${events.map((event) => `event ${event} end`).join("\n")}
   end`;

describe("suggested guards", () => {
  it("read as a person would write them, and the weakest is among them", async () => {
    const found = await explained(fixture("rooms.eventb"), "enter/inv1/INV");
    assert.deepEqual(found.suggestions[0], { kind: "guard", predicate: "p ∉ dom(at)", event: "enter" });
    assert.match(found.suggestions[1].predicate, /^p ∈ dom\(at\) ⇒ /);
  });

  it("prove the obligation once they are in the model", async () => {
    const text = fixture("sluice.eventb");
    const found = await explained(text, "open_upper/inv2/INV");
    assert.deepEqual(curesOf(found), ["guard lower = shut"]);
    const mended = text.replace("@grd1 water = high", `$&\n@new ${found.suggestions[0].predicate}`);
    const { verdict, vacuous } = await explained(mended, "open_upper/inv2/INV");
    assert.deepEqual([verdict, vacuous], ["proved", false]);
  });

  it("mention no abstract variable", async () => {
    const text = `${machine("t", "@i t ∈ 0‥3", "t ≔ 0", "up where @g t < 3 then @a t ≔ t + 1")}
      machine n refines m variables u invariants @glue t = u − 5 events
        event INITIALISATION then @a u ≔ 5 end
        event up refines up then @a u ≔ u + 1 end
      end`;
    assert.match(curesOf(await explained(text, "up/g/GRD")).join(), /^guard u (< 8|≤ 7)$/);
  });

  it("are in ASCII for a model that is written so", async () => {
    const text = `context c sets S end machine m sees c variables a b
      invariants @t a <: S & b <: S @apart a /\\ b = {} events
        event INITIALISATION then @a a, b := {}, S end
        event add any x where @g x : S then @a a := a \\/ {x} end
      end`;
    assert.deepEqual(curesOf(await explained(text, "add/apart/INV")), ["guard x /: b"]);
  });

  it("mean by MAXINT what the user has set", async () => {
    const text = `MACHINE Till VARIABLES sum INVARIANT sum : NAT INITIALISATION sum := 0
      OPERATIONS pay(nn) = PRE nn : NAT1 THEN sum := sum + nn END END`;
    const found = await explained(text, "Operation_pay.1", { extension: ".mch", bounds: { minint: -1n, maxint: 3n } });
    assert.match(curesOf(found)[0], /^guard sum \+ nn (<= MAXINT|: NAT)$/);
  });

  it("are not given where only an impossible event would keep the invariant", async () => {
    const found = await explained(machine("n", "@i n ∈ ℕ", "n ≔ 0", "spoil then @a n ≔ −1 − n"), "spoil/i/INV");
    assert.deepEqual([found.trace.length, found.suggestions], [2, []]);
  });
});

describe("suggested invariants", () => {
  it("come, with no trace, for a sound machine whose invariant is too weak", async () => {
    const text = fixture("loans.eventb");
    const found = await explained(text, "lend/inv2/INV", BRIEFLY);
    assert.deepEqual(curesOf(found), ["invariant shelved + lent = books", "guard lent < books"]);
    assert.ok(found.trace === undefined && found.searched.states > 0);
    const stronger = text.replace("@inv2", `@new ${found.suggestions[0].predicate}\n$&`);
    for (const name of ["lend/inv2/INV", "INITIALISATION/new/INV", "lend/new/INV", "take_back/new/INV"])
      assert.equal((await explained(stronger, name)).verdict, "proved");
  });

  it("may be a remainder", async () => {
    const text = machine("x", "@i x ∈ 0‥10", "x ≔ 0", "up where @g x < 10 then @a x ≔ x + 2");
    assert.equal(curesOf(await explained(text, "up/i/INV"))[0], "invariant x mod 2 = 0");
  });

  it("take in what they need to be inductive", async () => {
    const text = machine(
      "a b c alarm",
      "@t a ∈ BOOL ∧ b ∈ BOOL ∧ c ∈ BOOL ∧ alarm ∈ BOOL @quiet alarm = FALSE",
      "a, b, c, alarm ≔ FALSE, FALSE, FALSE, FALSE",
      "shift then @a b, c ≔ a, b",
      "look then @a alarm ≔ c",
    );
    const [{ predicate }] = (await explained(text, "look/quiet/INV")).suggestions;
    assert.deepEqual(predicate.split(" ∧ ").sort(), ["a = FALSE", "b = FALSE", "c = FALSE"]);
  });
});

describe("phrasing", () => {
  const term = (text) => parseFormula(text, { notation: "event-b" }).term;

  it("shortens comparisons and keeps to the model's numbers", () => {
    const texts = ["n + 1 ≤ max0", "hour + 1 ≤ 23", "0 ≤ b − 1", "a − b ≥ 0", "¬(0 < x)", "¬(f = TRUE)"];
    assert.deepEqual(
      texts.map((text) => print(phrased(term(text)), "event-b")),
      ["n < max0", "hour < 23", "b > 0", "b ≤ a", "x ≤ 0", "f = FALSE"],
    );
    assert.equal(print(opposite(term("x ∈ 1‥3")), "event-b"), "x ∉ 1‥3");
  });
});
