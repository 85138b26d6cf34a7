// Files on which a reader that drops, splits or guesses would give a wrong verdict.
import assert from "node:assert/strict";
import { verdictsOf } from "../prover/checking";
import { TYPE_INFOS, binary, compare, goal, group, id, int, node, pog, pogOf, unary, wrap } from "./pog-writer";
import { errorOf, readAs, sequentOf } from "./support";

const first = async (text: string) => (await readAs(".pog", text)).obligations[0];
const verdict = async (text: string) => (await verdictsOf([sequentOf(await first(text))]))[0].verdict;

const x = id("x", "int");
const define = (name: string, ...formulas: string[]) => node("Define", { name }, ...formulas);
const uses = (name: string) => node("Definition", { name });
const interval = (low: number, high: number) => binary("..", int(low), int(high));

describe("verdicts on Atelier B files", () => {
  it("take INT to be symmetric", async () => {
    const negated = unary("-i", x);
    assert.equal(await verdict(pogOf(compare(":", x, id("INT")), compare(":", negated, id("INT")))), "proved");
    const below = compare(":", binary("-i", negated, int(1)), id("INT"));
    assert.equal(await verdict(pogOf(compare(":", x, id("NAT")), below)), "counterexample");
  });

  it("take an empty suffix for none", async () => {
    const same = (suffix: string) => pogOf(compare("=", x, node("Id", { value: "x", suffix, typref: "int" })));
    assert.deepEqual([await verdict(same("")), await verdict(same("1"))], ["proved", "counterexample"]);
  });

  it("follow the bounds that the file states", async () => {
    for (const stated of [compare("=", id("MAXINT"), int(127)), compare("=", id("NAT"), interval(0, 127))]) {
      const inNat = (value: number) =>
        pog(
          define("B definitions", stated),
          group("G", uses("B definitions"), goal(compare(":", int(value), id("NAT")))),
        );
      assert.deepEqual([await verdict(inNat(127)), await verdict(inNat(128))], ["proved", "counterexample"]);
    }
  });

  describe("where a deferred set has a value", () => {
    const abstract = [wrap("Set", id("PERSON", "persons")), compare(":", id("p", "person"), id("PERSON", "persons"))];

    it("take a name at the set's type and at the value's for one variable", async () => {
      for (const type of ["ints", "persons"]) {
        const valuation = compare("=", id("PERSON", type), interval(1, 5));
        const atMost = (most: number) => pogOf(...abstract, valuation, compare("<=", id("p", "int"), int(most)));
        assert.deepEqual([await verdict(atMost(5)), await verdict(atMost(4))], ["proved", "counterexample"]);
      }
    });

    it("do so too if the value is another set", async () => {
      const colours = [wrap("Set", id("COLOUR", "colours"), wrap("Enumerated_Values", id("red", "colour")))];
      const valuation = compare("=", id("PERSON", "colours"), id("COLOUR", "colours"));
      const isRed = compare("=", id("p", "colour"), id("red", "colour"));
      assert.equal(await verdict(pogOf(...abstract, ...colours, valuation, isRed)), "proved");
    });

    it("do not rest on a closure whose identity may be the set's or the integers'", async () => {
      const [set, r] = [id("S", "ints"), id("r", "relation")];
      const within = (relation: string) => compare(":", relation, binary("<->", set, set));
      const context = [wrap("Set", set), compare("=", set, interval(1, 2)), within(r)];
      const closed = within(unary("closure", r));
      assert.equal(await verdict(pogOf(...context, closed, compare("=", x, int(0)))), "unknown");
      assert.equal((await first(pogOf(...context, closed))).content().kind, "unsupported");
    });
  });

  it("prove but never refute where a name stands at two types for no known reason", async () => {
    const flag = compare("=", id("x", "bool"), id("TRUE"));
    assert.equal(await verdict(pogOf(compare(">", x, int(1)), flag, compare(">", x, int(0)))), "proved");
    assert.equal(await verdict(pogOf(compare(">", x, int(1)), flag)), "unknown");
    const different = compare("/=", id("c", "colour"), id("d", "colour"));
    assert.equal(await verdict(pogOf(different, compare(">", id("COLOUR", "int"), int(0)))), "unknown");
  });

  it("know the values of an enumerated type whose declaration is not among the hypotheses", async () => {
    const [red, blue, c] = ["red", "blue", "c"].map((name) => id(name, "colour"));
    const sets = define("sets", wrap("Set", id("COLOUR", "colours"), wrap("Enumerated_Values", red, blue)));
    const implication = group("G", wrap("Hypothesis", compare("/=", c, red)), goal(compare("=", c, blue)));
    assert.equal(await verdict(pog(sets, implication, TYPE_INFOS)), "proved");
  });

  it("never refute past an element that is unknown", async () => {
    const positive = compare(">", x, int(0));
    const extra = wrap("Assumption", positive);
    for (const parts of [[extra, goal(positive)], [goal(positive, extra)]]) {
      assert.equal(await verdict(pog(group("G", ...parts), TYPE_INFOS)), "unknown");
    }
  });

  it("are errors where a definition or a local hypothesis is given twice", async () => {
    const [yes, no] = [compare("=", int(0), int(0)), compare("=", int(0), int(1))];
    const locals = [yes, no].map((formula) => node("Local_Hyp", { num: 1 }, formula));
    for (const text of [
      pog(define("inv", yes), define("inv", no), group("G", uses("inv"), goal(no))),
      pog(group("G", ...locals, goal(no, node("Ref_Hyp", { num: 1 })))),
    ]) {
      assert.match(errorOf(await first(text)).message, /given twice/);
    }
  });
});
