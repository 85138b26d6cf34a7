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
  "∀ over a conjunction": [plain("event e where @g ∀z· z ∈ ℕ ∧ z ≥ x end"), /⇒ is probably meant/],
  "a type in a premise": [
    plain("event e any p where @g p ∈ ℕ ∧ x > 0 ⇒ p > x end"),
    /the set that p is in is only a premise/,
  ],
  "a choice without its prime": [plain("event e then @a x :∣ x > 1 end"), /a: .* x' is probably meant/],
  "a variable that braces bind": [
    plain("event e where @g 1 ∈ {z + x ∣ z ∈ ℕ} end"),
    /x is bound here, which hides the variable x/,
  ],
  "a name that is bound twice": [plain("event e where @g ∀z· z > 0 ⇒ (∃z· z > x) end"), /hides the outer z/],
  "a misspelt initialisation": [plain("event INITIALIZATION end"), /INITIALISATION is probably meant/],
  "an initialisation that refines an event": [
    [`${ABSTRACT} machine m refines a variables x events`, "event INITIALISATION refines e then @a x ≔ 0 end end"],
    /so e is ignored/,
  ],
  "a forgotten refines": [refining("event e end"), /e does not refine the e of a/],
  "a variant that nothing decreases": [
    ["machine m", "variant 1", "events event e end end"],
    /no event is held to the variant/,
  ],
  "a merge of different convergences": [
    [
      "machine a events event e end anticipated event f end end machine m refines a events",
      "event e refines e f end end",
    ],
    /differ in convergence, so all count as ordinary/,
  ],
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

const LIFT = "machine m sees c variables d invariants @i d ∈ DOOR events event INITIALISATION then @a d ≔ shut end end";

/** Each has one mistake, at the §, which other formulas stumble over. */
const MISTAKES = {
  "an enumerated set": [
    `context c sets DOOR §= {open, shut} axioms @a open ≠ shut end ${LIFT}`,
    /constants and partition: declare the constants open, shut, and add the axiom partition\(DOOR, \{open\}, \{shut\}\)$/,
  ],
  "an enumerated set over several lines": [
    `context c sets DOOR§={open,\nshut}\nKEY end ${LIFT}`,
    /partition\(DOOR, \{open\}, \{shut\}\)$/,
  ],
  "a constant with its value": ["context c constants k §= 5 axioms @a k = k end", /say what k is in an axiom/],
  "a parameter with its type": [plain("event e any p §: NAT then @a x ≔ p end").join(" "), /say what p is in a guard/],
  "a faulty typing invariant": [
    "machine m variables s t invariants @i s ⊆ §Nat @j t = s events event INITIALISATION then @a s ≔ ∅ @b t ≔ {1} end end",
    /Nat is not declared/,
  ],
  "a faulty typing guard": [plain("event e any p where @g p ∈ §) then @a x ≔ p end").join(" "), /g: expected/],
  "a constant without a type": [`context c sets DOOR constants §shut end ${LIFT}`, /the constant shut has no type/],
  "a name declared twice": [
    plain("event e any §x where @g x > 0 then @a x ≔ 1 end").join(" "),
    /has the name of a variable/,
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

  for (const [name, [text, pattern]] of Object.entries(MISTAKES)) {
    it(`give one error for ${name}`, async () => {
      const { errors } = await readModel(text.replace("§", ""));
      assert.deepEqual(
        errors.map(({ span }) => span.start),
        [text.indexOf("§")],
        problemsOf(errors).join("\n"),
      );
      assert.match(errors[0].message, pattern);
    });
  }

  it("report a second mistake beside what follows from the first", async () => {
    const file = await readModel(...plain("event e any p where @g p ∈ Nat @h p > 0 ∧ x = TRUE then @a x ≔ zero end"));
    assert.deepEqual(
      file.errors.map(({ message }) => message.split(":")[0]),
      ["g", "h", "a"],
    );
  });

  it("warn of nothing in formulas that only look like the suspect ones", async () => {
    const guards = "@g p ∈ ℕ @h p ∈ ℕ ∧ x > 0 ⇒ p > x @i ∀z· z ∈ ℤ ∧ z ∗ z ≥ 0 @j (∃z· z > 0) ∧ (∃z· z < 0)";
    const file = await readModel(
      ...plain(`event e any p where ${guards} then @a x :∣ x' > x end event f then @a x :∣ ⊤ end`),
    );
    assert.deepEqual([file.errors, file.warnings], [[], []]);
  });

  it("call no witness needless whose parameter the abstraction could not type", async () => {
    const file = await readModel(
      "machine a events event e any p where @g p ∈ Nat end end",
      "machine m refines a events event e refines e with @p p = 1 end end",
    );
    assert.deepEqual([problemsOf(file.errors), file.warnings], [["1: g: Nat is not declared"], []]);
  });

  it("let a witness have the label of a guard", async () => {
    const file = await readModel(
      ...refining("event e refines e where @p x > 0 with @p p = x then @a y ≔ x end", "x y"),
    );
    assert.deepEqual([file.errors, selectedOf(file, "e/g/GRD")], [[], "x>0⊢x∈ℕ"]);
  });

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
    assert.equal(file.errors.length, 1);
    assert.match(problemsOf(file.systems()[2].errors)[0], /^3: d has errors, such as at line 1 of c: a: 'TRUE'/);
    assert.deepEqual(namesOf(file), ["INITIALISATION/i/INV"]);
  });

  it("give one formula the types of each place where it stands", async () => {
    const file = await readModel(
      "context a constants k axioms @t k ∈ ℕ @u k = k end context b constants k axioms @t k ∈ BOOL theorem @u k = k end",
    );
    assert.equal(sequentOf(named(file, "u/THM")).goal.args[0].type.kind, "bool");
  });
});
