// Each instance of a scheme is defined and true, as the evaluator computes it.
import assert from "node:assert/strict";
import fc from "fast-check";
import { isOp } from "../../server/src/logic/terms";
import { print } from "../../server/src/notation/print";
import { groundTerms } from "../../server/src/prover/schemes/scheme";
import { SCHEMES, schemeInstances } from "../../server/src/prover/schemes/schemes";
import { checkSchemes, occasions } from "../soundness/schemes";
import { evaluators, formula } from "./small-values";

/** For each scheme, goals with their premises that it has instances for. */
const EXAMPLES = {
  "folds that differ at a few points": [
    "SIGMA(i).(i : x..y | i) = SIGMA(j).(j : x..y+1 | j)",
    "PI(i).(i : I | i) = PI(i).(i : I \\/ {x, y} | i)",
    "SIGMA(a).(a : A | h(a)) = SIGMA(a).(a : A | (h <+ {e |-> x, k |-> y})(a))",
  ],
  "PI of one more factor": [
    "PI(i).(i : x..y | i) = PI(j).(j : x..y+1 | j)",
    "PI(a).(a : A | h(a)) = PI(a).(a : A - {e} | h(a))",
  ],
  "range within a finite set": [formula("finite({i· i ∈ I ∧ 2 ÷ i < x ∣ i + 1})")],
  "closure of an inverse": ["closure(f~) = g"],
  "conc is a sequence of the items": ["conc([[x], [y, z]]) = [x]", "conc([I * {x}]) = [x]"],
  "conc goes piece by piece": [
    "conc([[x]] <- [y, z]) = conc([y] -> [[x], []])",
    "conc([[x]] ^ [[y], I * {z}]) = conc([[x], [y]])",
  ],
  "fold of a few terms": ["SIGMA(i).(i : x..y | 2 / i) = 0", "PI(a).(a : {e, k} | x) = 0"],
  "fold in two parts": ["SIGMA(i).(i : I \\/ J | i) = SIGMA(i).(i : I | i) + SIGMA(x).(x : J | x)"],
  "SIGMA is monotonic": ["SIGMA(i).(i : I | i) <= SIGMA(i).(i : J | i + x)"],
  "fold of growing terms": ["h(e) <= SIGMA(a).(a : dom(h) | h(a))", "0 < PI(i).(i : I | i)"],
  "SIGMA of bounded terms": ["SIGMA(a).(a : A | x) = 0", "SIGMA(a).(a : dom(h) & a /= e | h(a)) = 0 ;; h : S +-> x..y"],
  "closure stays in a closed set": ["closure(f)[A] <: B", "h(k) = x ;; k : closure1(f)[A]"],
  "closure stays out of a closed set": ["e : A ;; e |-> k : closure(f)"],
  "closure is the least closed relation": [
    "closure1(f) <: g",
    "closure1(f) = g ;; !(a, c).(a |-> c : f => h(a) <= h(c))",
    "h(e) <= h(k) ;; e |-> k : closure1(f)",
  ],
};

describe("schemes", () => {
  const samples = evaluators(100);

  for (const { name, instances } of SCHEMES) {
    it(`${name}: its instances are defined and true`, () => {
      assert.ok(EXAMPLES[name]?.length, "the scheme has no example");
      for (const example of EXAMPLES[name]) {
        const [goal, ...premises] =
          typeof example === "string" ? example.split(";;").map((text) => formula(`B: ${text}`)) : [example];
        let applied = 0;
        for (const instance of instances({ goal, premises, terms: groundTerms([goal, ...premises]) })) {
          const premise = isOp(instance, "implies") ? instance.args[0] : instance;
          for (const evaluator of samples) {
            const { status } = evaluator.truth(instance);
            assert.ok(status === "true" || status === "unknown", `${status}: ${print(instance, "b")}`);
            if (status === "true" && evaluator.truth(premise).status === "true") applied++;
          }
        }
        assert.ok(applied > 0, `no sample meets a premise for ${example}`);
      }
    });
  }

  it("are all reached by the soak's goals, and true for the reference", () => {
    const applied = new Set();
    for (const occasion of fc.sample(occasions, { seed: 1, numRuns: 110, unbiased: true })) {
      assert.equal(
        checkSchemes(occasion, (name) => applied.add(name)),
        undefined,
      );
    }
    assert.deepEqual([...applied].sort(), SCHEMES.map(({ name }) => name).sort());
  });

  it("leave alone a sum that depends on a bound variable", () => {
    assert.deepEqual(schemeInstances(formula("B: !n.(n : I => SIGMA(i).(i : 1..n | i) >= 0)"), []), []);
  });
});
