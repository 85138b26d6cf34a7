import assert from "node:assert/strict";
import { join } from "node:path";
import { zipSync } from "fflate";
import { dependsOn, discover } from "../../server/src/formats/discover";
import { theoryFoldersBeside } from "../../server/src/formats/folder";
import { Reader } from "../../server/src/formats/read";
import { writeSequents } from "../../server/src/formats/sequent/write";
import { print } from "../../server/src/notation/print";
import { verdictsOf } from "../prover/checking";
import { bpoOf } from "../formats/bpo-writer";
import { named, readFile, scratchFolders, sequentOf } from "../formats/support";
import { scopeOf, sequentIn } from "./support";
import * as write from "./writer";

const { COLLECTIONS, element, operator, projectFile, theorem, theory, theoryPath } = write;

const goals = (byName: Record<string, string>, types = []) =>
  bpoOf(Object.entries(byName).map(([name, goal]) => ({ name, types, formulas: [goal] })));

const verdictsIn = async (file, options = {}) => verdictsOf(file.obligations.map(sequentOf), options);

describe("projects that use theories", () => {
  const folderWith = scratchFolders();
  const limit = (value: number) => theory(operator("limit", {}, String(value)));
  const WORKSPACE = {
    "models/m.bpo": goals({ uses: "limit=1", plain: "1<2" }),
    "models/TheoryPath.tul": theoryPath("Library", "Upper"),
    "renamed/.project": projectFile("Library"),
    "renamed/Upper.tuf": theory(write.imports("Base", "Limits")),
    "Base/Limits.tuf": limit(1),
  };
  const read = (changes = {}) => {
    const files = Object.entries({ ...WORKSPACE, ...changes }).filter(([, text]) => text !== undefined);
    return readFile(folderWith(Object.fromEntries(files)), "models", "m.bpo");
  };

  it("follows the theory path and imports, by the names of projects", async () => {
    assert.equal((await verdictsIn(await read({ "Library/.project": projectFile("Other") })))[0].verdict, "proved");
  });

  it("finds them in an archive", async () => {
    const entries = Object.entries(WORKSPACE).map(([name, text]) => [`export/${name}`, Buffer.from(text)]);
    const { inputs } = await discover([
      join(folderWith({ "all.zip": zipSync(Object.fromEntries(entries)) }), "all.zip"),
    ]);
    assert.equal(inputs.length, 1);
    assert.equal((await verdictsIn(await new Reader().read(inputs[0])))[0].verdict, "proved");
  });

  it("prefers the deployed theory, in the form in which Rodin writes it", async () => {
    const deployed = element(
      "deployedTheoryRoot",
      {},
      element("scTypeParameter", { name: "T" }),
      element(
        "scDatatypeDefinition",
        { name: "Chain" },
        element("scTypeArgument", { givenType: "T" }),
        element("scDatatypeConstructor", { name: "end" }),
        element(
          "scDatatypeConstructor",
          { name: "link" },
          element("scConstructorArgument", { name: "rest", type: "T×Chain" }),
        ),
      ),
      element(
        "scNewOperatorDefinition",
        { label: "limit", predicate: "⊤", formulaType: true },
        element("scDirectOperatorDefinition", { formula: "card({end ⦂ Chain(ℤ),link(0 ↦ (end ⦂ Chain(ℤ)))})" }),
      ),
    );
    assert.equal((await verdictsIn(await read({ "Base/Limits.dtf": deployed })))[0].verdict, "counterexample");
  });

  it("makes one error of a missing theory, for just the obligations that need it", async () => {
    const file = await read({ "Base/Limits.tuf": undefined, "Base/.project": projectFile("Base") });
    const [error, ...others] = file.errors;
    assert.deepEqual([others, file.obligations.map(({ name }) => name)], [[], ["plain"]]);
    assert.match(error.message, /^the theory Limits was not found: .*Base has neither Limits.dtf nor Limits.tuf/);
    assert.match(error.file, /Upper.tuf$/);
    const [lost] = (await read({ "renamed/.project": undefined })).errors;
    assert.match(lost.message, /^the theory Upper was not found: no folder in .* is the project Library/);
  });

  it("refuses a theory that is damaged or imports itself", async () => {
    assert.match((await read({ "Base/Limits.tuf": "<a" })).errors[0].file, /Limits.tuf$/);
    const circular = await read({ "Base/Limits.tuf": theory(write.imports("Library", "Upper")) });
    assert.match(circular.errors[0].message, /Upper imports itself/);
  });

  it("covers imported theories in the digest, and notices their changes", async () => {
    const digest = async (changes) => named(await read(changes), "uses").digest();
    assert.equal(await digest({}), await digest({}));
    assert.notEqual(await digest({}), await digest({ "Base/Limits.tuf": limit(2) }));
    const folder = folderWith(WORKSPACE);
    assert.ok(
      dependsOn({ file: join(folder, "models", "m.bpo"), format: "rodin" }, join(folder, "Base", "Limits.dtf")),
    );
    assert.ok(theoryFoldersBeside(join(folder, "models")).includes(join(folder, "Base")));
  });

  it("writes what a .sequent file cannot state as unsupported", async () => {
    const { obligations } = await read();
    const { text } = writeSequents(obligations.map((it) => ({ name: it.name, content: it.content() })));
    assert.match(text, /unsupported "it uses limit, of a theory[^]*1 < 2/);
  });

  describe("a theory's own obligations", () => {
    async function own(parts: string[], byName: Record<string, string>, options = {}) {
      const folder = folderWith({ "Own.tuf": theory(...parts), "Own.bpo": goals(byName, [["T", "ℙ(T)"]]) });
      return verdictsIn(await readFile(folder, "Own.bpo"), options);
    }
    const cube = operator("cube", { n: "ℤ" }, "n ∗ n ∗ n");
    const HARD = "∀a⦂ℤ,b⦂ℤ,c⦂ℤ·cube(a)+cube(b)+cube(c)≠114";

    it("refutes a false theorem", async () => {
      const claim = "∀l⦂List(T)·reversed(l)=l";
      const [verdict] = await own([...COLLECTIONS, theorem("palindrome", claim)], { "palindrome/S-THM": claim });
      assert.equal(verdict.verdict, "counterexample");
      assert.match(verdict.explanation.witness.l, /^cons\(T\d, cons\(T\d, /);
    });

    it("uses only what stands earlier", async () => {
      const rule = write.rules({ a: "ℤ", b: "ℤ", c: "ℤ" }, write.inference("third", [], "cube(a)+cube(b)+cube(c)≠114"));
      const parts = [rule, cube, theorem("first", HARD), theorem("second", HARD)];
      const [first, unplaced] = await own(parts, { "first/S-THM": HARD, "lost/S-THM": HARD }, { timeout: 0.6 });
      assert.deepEqual([first.verdict, unplaced.verdict], ["unknown", "unknown"]);
      const [second] = await own(parts, { "second/S-THM": HARD });
      assert.deepEqual(second.used, ["Own.first"]);
    });

    it("does not get its theorems back from its own deployed form", async () => {
      const folder = folderWith({
        "P/Base.tuf": theory(cube),
        "P/Own.tuf": theory(write.imports("P", "Above"), theorem("hard", HARD)),
        "P/Above.dtf": theory(write.imports("P", "Base"), write.imports("P", "Own")),
        "P/Own.dtf": theory(write.imports("P", "Base"), theorem("hard", HARD)),
        "P/Own.bpo": goals({ "hard/S-THM": HARD }),
      });
      const file = await readFile(folder, "P", "Own.bpo");
      assert.deepEqual(sequentOf(file.obligations[0]).lemmas, []);
    });

    it("keeps a rule to the sets of its variables", async () => {
      const parts = [
        cube,
        write.rules(
          { n: "ℕ" },
          write.inference("sign", [], "cube(n) ≥ 0"),
          write.rewrite("least", "min({cube(n), 0})", "0"),
        ),
      ];
      const { lemmas } = sequentIn(scopeOf(...parts), "cube(k) = 1");
      assert.deepEqual(
        lemmas.map(({ predicate }) => print(predicate, "event-b")),
        ["∀n· n ∈ ℕ ⇒ cube(n) ≥ 0", "∀n· n ∈ ℕ ⇒ min({cube(n), 0}) = 0"],
      );
    });

    it("warns of a theorem that has no obligation", async () => {
      const parts = [theorem("kept", "1<2"), theorem("forgotten", "2<1")];
      const folder = folderWith({ "Own.tuf": theory(...parts), "Own.bpo": goals({ "kept/S-THM": "1<2" }) });
      assert.match((await readFile(folder, "Own.bpo")).warnings[0].message, /not checked: the theorem forgotten$/);
    });

    it("does not pass once a theorem has been edited", async () => {
      const errorsWith = async (predicate) => {
        const files = { "Own.tuf": theory(theorem("thm", predicate)), "Own.bpo": goals({ "thm/S-THM": "∀n⦂ℤ·n<n+1" }) };
        return (await readFile(folderWith(files), "Own.bpo")).errors.map(({ message }) => message).join();
      };
      assert.equal(await errorsWith("∀k· k < (k + 1)"), "");
      assert.match(await errorsWith("∀n· n < n − 1"), /Own.bpo is out of date.*changed in the theorem thm$/);
    });

    it("does not pass once what a theorem rests on differs from the checked theory", async () => {
      const parts = {
        "datatype Side": [{ left: {} }, { left: {}, right: {} }].map((cases) => write.datatype("Side", [], cases)),
        "operator limit": ["1", "2"].map((value) => operator("limit", {}, value)),
        "axiom positive": [[write.axiom("positive", "step > 0")], []].map((axioms) =>
          write.block(write.axiomatic("step", {}, { type: "ℤ" }), ...axioms),
        ),
        "rule zero": ["0", "1"].map((right) => write.rules({ n: "ℤ" }, write.rewrite("zero", "n − n", right))),
      };
      for (const [part, [before, after]] of Object.entries(parts)) {
        const errorsWith = async (written) => {
          const files = { "Own.tcf": theory(before), "Own.tuf": theory(written), "Own.bpo": goals({}) };
          return (await readFile(folderWith(files), "Own.bpo")).errors.map(({ message }) => message).join();
        };
        assert.equal(await errorsWith(before), "");
        assert.match(await errorsWith(after), new RegExp(`changed in the ${part}`));
      }
    });

    it("does not show an axiom to be defined by that axiom", async () => {
      const axioms = [write.axiom("quotient", "6 ÷ step = 2"), write.axiom("remainder", "6 mod step = 0")];
      const block = write.block(write.axiomatic("step", {}, { type: "ℤ" }), ...axioms);
      const verdicts = await own([block], { "quotient/WD-AXM": "step≠0", "remainder/WD-AXM": "0<step" });
      assert.deepEqual(
        verdicts.map(({ verdict }) => verdict),
        ["counterexample", "proved"],
      );
    });

    it("does not assume that a rule is defined everywhere", async () => {
      const wrong = { "wrong/S-INF": "∀n⦂ℤ·⊤⇒6 ÷ n=1" };
      const alone = await readFile(folderWith({ "Own.bpo": goals(wrong) }), "Own.bpo");
      for (const [{ verdict }] of [await own([], wrong), await verdictsIn(alone)])
        assert.equal(verdict, "counterexample");
    });
  });

  describe("models", () => {
    const MACHINE = `machine queue
variables waiting
invariants
  @inv1 waiting ∈ List(ℕ)
  @inv2 length(waiting) ≤ limit
events
  event INITIALISATION then @act1 waiting ≔ nil end
  event arrive any n where @grd1 n ∈ ℕ @grd2 length(waiting) < limit then @act1 waiting ≔ cons(n, waiting) end
  event leave then @act1 waiting ≔ tail(waiting) end
end`;
    const LISTS = theory(
      ...COLLECTIONS,
      write.block(write.axiomatic("limit", {}, { type: "ℤ" }), write.axiom("some", "limit > 0")),
    );
    const files = { "P/queue.eventb": MACHINE, "P/TheoryPath.tul": theoryPath("P", "Lists") };

    it("generates and decides their obligations", async () => {
      const file = await readFile(folderWith({ ...files, "P/Lists.tuf": LISTS }), "P", "queue.eventb");
      assert.deepEqual(file.errors, []);
      const verdicts = await verdictsIn(file, { engine: "auto" });
      const unproved = file.obligations.flatMap(({ name }, index) =>
        verdicts[index].verdict === "proved" ? [] : [[name, verdicts[index].counterexample.waiting]],
      );
      assert.deepEqual(unproved, [["leave/act1/WD", "nil"]]);
      assert.ok(file.systems()[0].axioms.some(({ label }) => label === "Lists.some"));
    });

    it("reports a missing theory once, not each formula that needs it", async () => {
      const { errors, obligations } = await readFile(folderWith(files), "P", "queue.eventb");
      assert.deepEqual(obligations, []);
      assert.deepEqual(
        errors.map(({ message }) => message.split(":")[0]),
        ["the theory Lists was not found"],
      );
    });
  });
});
