import assert from "node:assert/strict";
import { namedValues } from "../../server/src/formats/atelier-b/naming";
import { carrier, integer, make } from "../../server/src/logic/build";
import { sameTerm } from "../../server/src/logic/equality";
import { childrenOf, type Term } from "../../server/src/logic/terms";
import { freeIdentifiers } from "../../server/src/logic/variables";
import { parseFormula } from "../../server/src/notation/parse";
import { print } from "../../server/src/notation/print";
import { TYPE_INFOS, binary, compare, goal, group, id, int, list, node, pog, pogOf, unary, wrap } from "./pog-writer";
import { FIXTURES, errorOf, fixture, formulasOf, named, readAs, readFile, scratchFolders, sequentOf } from "./support";

const first = async (text: string) => (await readAs(".pog", text)).obligations[0];
const sequent = async (...formulas: string[]) => sequentOf(await first(pogOf(...formulas)));
const signals = () => readFile(FIXTURES, "atelier-b/signals.pog");
const [x, s, r] = [id("x", "int"), id("s", "ints"), id("r", "relation")];
const positive = (term: string) => compare(">i", term, int(0));
const binder = (tag: string, type: string | undefined, variables: string[], ...parts: string[]) =>
  node(tag, { type }, wrap("Variables", ...variables), ...parts);

function parsed(text: string): Term {
  const result = parseFormula(text, { notation: "b" });
  return result.ok ? result.term : assert.fail(result.error.message);
}

describe("Atelier B files", () => {
  const folderWith = scratchFolders();

  it("numbers the goals under each tag, and reads their states from the last to the first", async () => {
    const states = (await signals()).obligations.map(({ name, recorded }) => `${name} ${recorded}`);
    assert.deepEqual(states.slice(2, 6), [
      "Initialisation.3 auto",
      "Operation_enter.1 auto",
      "Operation_enter.2 manual",
      "Operation_enter.3 open",
    ]);
    const file = await readAs(
      ".pog",
      pog(...["a&amp;b", "c", "a&amp;b"].map((tag) => group(tag, goal(positive(int(1)))))),
    );
    assert.deepEqual(
      file.obligations.map(({ name }) => name),
      ["a&b.1", "c.1", "a&b.2"],
    );
  });

  it("ignores a .pmi of another version, and reports a truncated one", async () => {
    const beside = (pmi: string) =>
      readFile(folderWith({ "M.pog": fixture("atelier-b/signals.pog"), "M.PMI": pmi }), "M.pog");
    assert.equal((await beside("THEORY ProofState IS Proved(0) END")).obligations[0].recorded, undefined);
    assert.match((await beside("THEORY ProofState IS Proved(0);")).errors[0].message, /cut short/);
  });

  it("takes the definitions, the group's hypotheses and just the local ones that the goal names", async () => {
    const file = await signals();
    const [one, two] = ["Operation_clear.1", "Operation_clear.2"].map(
      (name) => sequentOf(named(file, name)).hypotheses,
    );
    assert.deepEqual(
      one.map(({ label }) => label),
      ["TRACK", "ASPECT", "lprp.3", "inv.1", "inv.2", "inv.3", "inv.4", "hyp.1", "local1"],
    );
    assert.deepEqual(
      two.filter(({ selected }) => selected).map(({ label }) => label),
      ["hyp.1", "local1", "local2"],
    );
    assert.ok(one.every(({ predicate }, index) => predicate === two[index].predicate));
  });

  it("reads the older dialect: sets as types, annotations, and references inside the goal", async () => {
    const colours = wrap(
      "Set",
      id("COLOUR", "colours"),
      wrap("Enumerated_Values", id("red", "colour"), id("blue", "colour")),
    );
    const suffixed = node("Id", { value: "c", suffix: 1, typref: "colour" }, wrap("Attr", node("Pos", { l: 3 })));
    const locals = ["red", "blue"].map((value, index) =>
      node("Local_Hyp", { num: index + 1 }, compare("/=", suffixed, id(value, "colour"))),
    );
    const implication = node(
      "Binary_Pred",
      { op: "=>" },
      node("Nary_Pred", { op: "&" }, node("Ref_Hyp", { num: 2 })),
      compare(":", int(1), id("NAT")),
    );
    const state = node("Proof_State", { proofState: "Proved(1)" });
    const obligation = await first(
      pog(
        group(
          "Op",
          wrap("Tag", "INVARIANT"),
          wrap("Hypothesis", node("Nary_Pred", { op: "&" }, colours, colours)),
          ...locals,
          goal(implication, state),
        ),
        TYPE_INFOS,
      ),
    );
    const read = sequentOf(obligation);
    assert.deepEqual([obligation.name, obligation.recorded, read.namedSets], ["Op.1", "auto", []]);
    assert.equal(childrenOf(read.hypotheses[0].predicate)[0].kind, "carrier");
    assert.deepEqual(formulasOf(read).slice(1), ["c$1/=blue", "1:NAT"]);
  });

  it("takes a set that is a type for finite even where the file does not declare it", async () => {
    const { hypotheses } = await sequent(compare("=", id("c", "colour"), id("d", "colour")));
    assert.ok(hypotheses.length === 1 && sameTerm(hypotheses[0].predicate, make("finite", carrier("COLOUR"))));
  });

  it("reads rich types, and refuses those that go in a circle", async () => {
    const withTypes = (pair: string) => {
      const types = [node("AbstractSet", { id: "S" }), wrap("BOOL"), pair, node("PowerSet", { arg: 2 })];
      const f = node("Id", { value: "f", richtypref: 3 });
      return first(
        pog(
          group("G", goal(compare("=", f, f))),
          wrap("RichTypesInfo", ...types.map((type, id) => node("RichType", { id }, type))),
        ),
      );
    };
    const { goal: read } = sequentOf(await withTypes(node("CartesianProduct", { arg1: 0, arg2: 1 })));
    assert.deepEqual(freeIdentifiers(read).get("f")?.type, {
      kind: "set",
      element: { kind: "pair", left: { kind: "carrier", name: "S" }, right: { kind: "bool" } },
    });
    assert.match(errorOf(await withTypes(node("CartesianProduct", { arg1: 3, arg2: 1 }))).message, /a type has over/);
  });

  it("infers the types of a file that gives none", async () => {
    const typed = await signals();
    const bare = await readAs(
      ".pog",
      fixture("atelier-b/signals.pog")
        .replace(/ typref="\d+"/g, "")
        .replace(/op="([-*+])[si]"/g, 'op="$1"'),
    );
    const goals = (file: typeof typed) =>
      file.obligations.map((obligation) => formulasOf(sequentOf(obligation)).at(-1));
    assert.deepEqual(goals(bare), goals(typed));
    const empty = node("EmptySet", { typref: "anySet" });
    assert.deepEqual(formulasOf(await sequent(compare("=", empty, empty))), ["{}={}"]);
    assert.match(errorOf(await first(pogOf(compare("=", id("a"), id("b"))))).message, /type of a is not given/);
  });

  it("types an empty set by the operator around it, and by default only where nothing else can", async () => {
    const empty = node("EmptySet", { typref: "anySet" });
    const functions = node("Binary_Exp", { op: "*", typref: "functions" }, s, list("{", empty));
    const applied = binary("(", binary("(", functions, x), x);
    assert.deepEqual(formulasOf(await sequent(positive(applied))), ["(s*{{}})(x)(x)>0"]);
    const both = node("Nary_Pred", { op: "or" }, compare("=", empty, empty), compare("=", empty, r));
    assert.deepEqual(formulasOf(await sequent(both)), ["{}={}or{}=r"]);
  });

  it("gives each operator the meaning that it has in B's notation", async () => {
    const [one, two] = [int(1), int(2)];
    const set = list("{", one);
    const record = wrap("Record", node("Record_Item", { label: "b" }, one), node("Record_Item", { label: "a" }, two));
    const inSet = wrap("Pred", compare(":", x, set));
    const cases: [string, string][] = [
      [binary("**i", two, one), "2 ** 1"],
      [binary("-", set, set), "{1} - {1}"],
      [binary("*", set, id("BOOL")), "{1} * BOOL"],
      [unary("succ", one), "1 + 1"],
      [unary("id", set), "id({1})"],
      [binary("prj2", set, id("BOOL")), "prj2({1}, BOOL)"],
      [binary("->", one, list("[", two)), "1 -> [2]"],
      [
        binary("\\|/", binary("<-", wrap("EmptySeq").replace("<EmptySeq", '<EmptySeq typref="relation"'), two), one),
        "([] <- 2) \\|/ 1",
      ],
      [binary("[", list("[", two), set), "[2][{1}]"],
      [node("Record_Field_Access", { label: "b" }, record), "rec(b: 1, a: 2)'b"],
      [node("Record_Update", { label: "a" }, record, one), "rec(a: 1, b: rec(b: 1, a: 2)'b)"],
      [binder("Quantified_Exp", "%", [x], inSet, wrap("Body", two)), "%x.(x : {1} | 2)"],
      [binder("Quantified_Exp", "iSIGMA", [x], inSet, wrap("Body", x)), "SIGMA(x).(x : {1} | x)"],
      [
        binder("Quantified_Set", undefined, [x, s], wrap("Body", compare(":", x, binary("\\/", s, set)))),
        "{x, s | x : s \\/ {1}}",
      ],
    ];
    for (const [xml, text] of cases) {
      const [read] = childrenOf((await sequent(compare("=", xml, xml))).goal);
      assert.ok(sameTerm(read, parsed(text)), `${print(read, "b")} is not ${text}`);
    }
  });

  it("ends NAT at the MAXINT that is set, which changes the digest", async () => {
    const text = pogOf(compare(":", x, id("NAT")));
    const [small] = (await readAs(".pog", text, { bounds: { minint: -8n, maxint: 7n } })).obligations;
    assert.ok(sameTerm(childrenOf(sequentOf(small).goal)[1], parsed("0..7")));
    assert.notEqual(small.digest(), (await first(text)).digest());
  });

  it("gives a digest that depends on the types but not on their numbers", async () => {
    const text = pogOf(compare("=", x, id("y", "int")));
    const digest = async (version: string) => (await first(version)).digest();
    assert.equal(await digest(text.replaceAll('"int"', '"77"')), await digest(text));
    assert.notEqual(await digest(text.replaceAll('typref="int"', 'typref="bool"')), await digest(text));
  });

  it("keeps apart two variables of one name, renaming only where they meet", async () => {
    const flag = compare("=", id("x", "bool"), id("TRUE"));
    const file = await readAs(
      ".pog",
      pog(group("Both", wrap("Hypothesis", positive(x)), goal(flag)), group("Alone", goal(flag)), TYPE_INFOS),
    );
    assert.deepEqual(
      file.obligations.map((obligation) => formulasOf(sequentOf(obligation))),
      [["x>0", "x_2=TRUE"], ["x=TRUE"]],
    );
  });

  it("leaves out hypotheses on reals and trees, and does not check such a goal", async () => {
    const [real, tree] = [compare("=", id("t", "real"), id("t", "real")), positive(unary("sizet", r))];
    assert.deepEqual((await sequent(real, tree, positive(x))).omitted, [
      { label: "hyp.1", reason: "reals are not supported" },
      { label: "hyp.2", reason: "trees are not supported" },
    ]);
    assert.equal((await first(pogOf(real))).content().kind, "unsupported");
  });

  it("keeps the identity in a closure within the set that the relation is on", async () => {
    const nodes = id("NODE", "ints");
    const closed = compare("=", unary("closure", r), r);
    const over = async (set: string) =>
      formulasOf(await sequent(wrap("Set", nodes), compare(":", r, binary("<->", set, set)), closed)).at(-1);
    assert.equal(await over(nodes), "NODE<|closure(r)=r");
    assert.equal(await over(id("NAT")), "closure(r)=r");
  });

  it("gives a positioned error for an ill-typed formula, a missing reference and an unknown operator", async () => {
    const cases: [string, RegExp][] = [
      [compare(":", x, x), /operand 2 of : cannot be INTEGER/],
      [node("Ref_Hyp", { num: 9 }), /local hypothesis 9 is missing/],
      [positive(unary("sqrt", x)), /sqrt/],
      [positive(int("1e3")), /not an integer/],
    ];
    for (const [formula, pattern] of cases) {
      const error = errorOf(await first(pogOf(formula)));
      assert.match(error.message, pattern);
      assert.ok(error.line! > 1);
    }
  });

  it("reads a conjunction of 50,000 parts however it is bracketed, and refuses deep nesting", async () => {
    const chain =
      '<Binary_Pred op="&amp;">'.repeat(49_999) + positive(x) + `${positive(x)}</Binary_Pred>`.repeat(49_999);
    assert.equal(childrenOf((await sequent(chain)).goal).length, 50_000);
    const negated = (times: number) =>
      pogOf(positive('<Unary_Exp op="-i">'.repeat(times) + x + "</Unary_Exp>".repeat(times)));
    assert.equal((await first(negated(990))).content().kind, "sequent");
    const deep = await first(negated(50_000));
    assert.match(errorOf(deep).message, /nested deeper than the limit/);
    assert.ok(deep.digest());
  });

  it("shows integers by name only where they stand for elements of a set", async () => {
    const read = sequentOf(named(await signals(), "Operation_enter.3"));
    const values = {
      TRACK: "4..5",
      ASPECT: "{0, 4}",
      red: "0",
      green: "4",
      aspect: "{4 |-> 4, 5 |-> 0}",
      occupied: "{5}",
      tt: "4",
      trains: "4",
      capacity: "4",
    };
    const model = {
      carriers: new Map(),
      values: new Map(Object.entries(values).map(([name, text]) => [name, parsed(text)])),
    };
    const shown = namedValues(read, model);
    const text = (term: Term | undefined) => print(term!, "b").replace(/\s/g, "");
    assert.deepEqual(
      ["TRACK", "aspect", "occupied", "tt", "trains"].map((name) => text(shown.values.get(name))),
      ["{TRACK1,TRACK2}", "{TRACK1|->green,TRACK2|->red}", "{TRACK2}", "TRACK1", "4"],
    );
    const [application] = childrenOf(read.hypotheses.at(-1)!.predicate);
    assert.equal(text(shown.display(application, integer(4))), "green");
    assert.equal(text(shown.display(make("card", childrenOf(application)[0]), integer(4))), "4");
  });
});
