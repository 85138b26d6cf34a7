import assert from "node:assert/strict";
import { named, sequentOf } from "../formats/support";
import { verdictsOf } from "../prover/checking";
import { namesOf, problemsOf, readModel, selectedOf } from "./support";

const ABSTRACT = `machine a variables x y invariants @x x ∈ ℕ @y y ∈ ℕ events event INITIALISATION then @a x, y ≔ 0, 0 end event e any p where @g p ∈ ℕ then @a y :∈ {p} end end`;
const START = "events event INITIALISATION then @a x ≔ 0 end";
const plain = (line) => ["machine m variables x invariants @i x ∈ ℕ " + START, line, "end"];
const refining = (line, variables = "x") => [
  `${ABSTRACT} machine m refines a variables ${variables} ${START}`,
  line,
  "end",
];

/** Each fault is on the second line. */
const ERRORS = {
  "an undeclared name": [plain("event e where @g z > 0 end"), /g: z is not declared/],
  "a wrong type": [plain("event e then @a x ≔ TRUE end"), /'TRUE' has type BOOL, but ℤ is expected/],
  "a wrong argument of an assigned function": [
    [
      "machine m variables t invariants @i t ∈ ℤ ⇸ ℤ events",
      "event INITIALISATION end event e then @a t(TRUE) ≔ 1 end end",
    ],
    /a: 'TRUE' is a BOOL, but 't' takes an integer$/,
  ],
  "a wrong value of an assigned function": [
    [
      "machine m variables t invariants @i t ∈ ℤ ⇸ ℤ events",
      "event INITIALISATION end event e then @a t(1) ≔ TRUE end end",
    ],
    /a: 'TRUE' has type BOOL, but ℤ is expected here$/,
  ],
  "a syntax error under a quantifier": [
    plain("event e where @g ∀z· z > end"),
    /g: expected a formula after '>'|end is not declared/,
  ],
  "an untyped parameter": [plain("event e any p end"), /the parameter p has no type/],
  "an untyped constant": [["context c", "constants k", "end"], /the constant k has no type/],
  "a type that only a later axiom gives": [
    ["context c constants k axioms", "@a k = k", "@b k > 0 end"],
    /type of 'k' cannot be inferred/,
  ],
  "a name declared twice": [plain("event e any x end"), /the parameter x has the name of a variable of m/],
  "a reserved name": [["context c", "constants card", "end"], /“card” cannot be the name/],
  "a label used twice": [plain("event e where @g x > 0 then @g x ≔ 1 end"), /the label g is used twice/],
  "a variable assigned twice": [plain("event e then @a x ≔ 1 @b x :∈ ℕ end"), /b: x is assigned by a too/],
  "an assigned parameter": [
    plain("event e any p where @g p > 0 then @a p ≔ 1 end"),
    /p is a parameter, and cannot be assigned/,
  ],
  "sides of different lengths": [plain("event e then @a x ≔ 1, 2 end"), /left side has 1 and the right side 2/],
  "an after-value in a guard": [plain("event e where @g x' > 0 end"), /x' is the value after an event/],
  "an initialisation that reads": [
    ["machine m variables x invariants @i x ∈ ℕ events", "event INITIALISATION then @a x ≔ x end end"],
    /x has no value before/,
  ],
  "no initialisation": [["", "machine m variables x invariants @i x ∈ ℕ end"], /m has no INITIALISATION/],
  "a boolean variant": [["machine m variant", "TRUE", "end"], /must be an integer or a set/],
  "a missing context": [["machine m", "sees c", "end"], /there is no machine or context c/],
  "a seen machine": [["machine a end machine m", "sees a", "end"], /a is a machine, but a context is needed/],
  "a cycle": [["context a", "extends b end context b extends a end"], /built on itself: . extends . extends ./],
  "two contexts with one name in them": [
    ["context a sets S end context b sets S end", "machine m sees a b end"],
    /S is declared both in a and in b/,
  ],
  "a constant named as an abstract variable": [
    [`${ABSTRACT} context c constants y axioms @a y > 0 end`, "machine m refines a sees c end"],
    /y is a variable of a and a constant of c/,
  ],
  "a dropped variable in a guard": [
    refining("event n where @g y > 0 end"),
    /y is a variable of a that m does not keep/,
  ],
  "a variable that comes back": [
    [`${ABSTRACT} machine b refines a variables x ${START} end machine m refines b variables x`, "y", `${START} end`],
    /y .*disappeared in an earlier refinement/,
  ],
  "a missing abstract event": [refining("event e refines f end"), /a has no event f/],
  "an inherited action on a dropped variable": [refining("event e extends e end"), /the inherited a uses y/],
  "an inherited label": [refining("event e extends e where @g p > 1 end", "x y"), /the label g is used twice/],
  "a parameter of another type": [
    refining("event e refines e any p where @g p = TRUE end"),
    /has the type ℤ there, and BOOL here/,
  ],
  "an abstract parameter named as a variable": [
    [`${ABSTRACT} machine m refines a variables x y p invariants @p p ∈ ℤ ${START}`, "event e refines e end end"],
    /parameter p of the abstract e has the name of a variable/,
  ],
  "a merge of different actions": [
    [
      ABSTRACT.replace(/end$/, "event f end end") + ` machine m refines a variables x y ${START}`,
      "event e refines e f end end",
    ],
    /cannot be merged/,
  ],
};

const WARNINGS = {
  "∃ over an implication": [plain("event e where @g ∃z· z > 0 ⇒ z = x end"), /∧ is probably meant/],
  "convergence without a variant": [
    plain("convergent event e end"),
    /checked as ordinary, not as convergent: m has no variant/,
  ],
  "a missing witness": [refining("event e refines e with @p p = 1 end"), /no witness for y'/],
  "a needless witness": [
    refining("event e refines e with @p p = 1 @y' y' = 1 @q q = 1 end"),
    /no witness is needed for q/,
  ],
};

describe("the static checks of Event-B", () => {
  for (const [kind, cases] of Object.entries({ errors: ERRORS, warnings: WARNINGS })) {
    for (const [name, [lines, pattern]] of Object.entries(cases)) {
      it(`place ${name} among the ${kind}`, async () => {
        const file = await readModel(...lines);
        const problems = problemsOf(file[kind]);
        assert.ok(
          problems.some((problem) => problem.startsWith("2: ") && pattern.test(problem)),
          problems.join("\n"),
        );
        if (kind === "warnings") assert.deepEqual(file.errors, []);
      });
    }
  }

  it("point at the column of a fault inside a formula", async () => {
    const [{ column, span }] = (await readModel(...plain("event e then @a x, x ≔ 1, zz end"))).errors;
    assert.deepEqual([column, span.end - span.start], [27, 2]);
  });

  it("let a variable that is not initialised start anywhere", async () => {
    const file = await readModel("machine m variables x invariants @i x ∈ ℕ events event INITIALISATION end end");
    assert.match(file.warnings[0].message, /does not assign x/);
    assert.equal(selectedOf(file, "INITIALISATION/i/INV"), "⊢x'∈ℕ");
  });

  it("refute nothing under a faulty guard, and decide nothing after a faulty action", async () => {
    const file = await readModel(
      ...plain(
        "event e where @g x > zero then @a x ≔ x − 1 end event f then @a x ≔ x @b x ≔ −1 end event g then @a x ≔ 1 end",
      ),
    );
    const verdicts = await verdictsOf(["e/i/INV", "g/i/INV"].map((name) => sequentOf(named(file, name))));
    assert.deepEqual(
      verdicts.map(({ verdict }) => verdict),
      ["unknown", "proved"],
    );
    assert.equal(named(file, "f/i/INV").content().kind, "error");
  });

  it("carry an error up to all that is built on it, whose obligations stay", async () => {
    const file = await readModel(
      "context c axioms @a 1 = TRUE end",
      "context d extends c end",
      `machine m sees d variables x invariants @i x ∈ ℕ ${START} end`,
    );
    assert.match(problemsOf(file.errors)[2], /^3: d has errors, such as at line 1 of c: a: 'TRUE'/);
    assert.deepEqual(namesOf(file), ["INITIALISATION/i/INV"]);
  });

  it("give one formula the types of each place where it stands", async () => {
    const file = await readModel(
      "context a constants k axioms @t k ∈ ℕ @u k = k end context b constants k axioms @t k ∈ BOOL theorem @u k = k end",
    );
    assert.equal(sequentOf(named(file, "u/THM")).goal.args[0].type.kind, "bool");
  });
});
