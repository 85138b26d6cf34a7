// Sequents that invite the tactics and Z3's ground instances, and the check that neither loses a counter-example.
// Most of them are false: a reduction is wrong only if it turns a false goal into subgoals of which none is false.
import fc from "fast-check";
import { Budget } from "../../server/src/logic/budget";
import { Evaluator } from "../../server/src/evaluator/evaluator";
import type { Model } from "../../server/src/logic/model";
import type { Sequent } from "../../server/src/logic/sequent";
import { isOp, type Term } from "../../server/src/logic/terms";
import { freeIdentifiersOfAll } from "../../server/src/logic/variables";
import { parseFormula, parseType } from "../../server/src/notation/parse";
import { print } from "../../server/src/notation/print";
import { taskOf, type OpenTask } from "../../server/src/prover/preprocessing";
import { groundInstances } from "../../server/src/prover/smt/ground-instances";
import { sizeComparisons } from "../../server/src/prover/smt/sizes";
import { TACTICS } from "../../server/src/prover/tactics/catalogue";
import { describeModel, type Complaint } from "./checks";
import { oneOf } from "./schemes";

/** The type of each identifier, and the values that it is given. */
const VALUES: Record<string, [type: string, values: string]> = {
  "i j k m n x y": ["ℤ", "0 ;; 1 ;; 2 ;; 3 ;; 1 ;; 0 ;; −1"],
  c: ["BOOL", "TRUE ;; FALSE"],
  "s t E": ["ℙ(ℤ)", "1‥0 ;; {0} ;; {1} ;; {0, 1} ;; {1, 2} ;; {0, 2} ;; 0‥2 ;; 0‥3"],
  w: ["ℙ(ℤ)", "ℕ ;; {1} ;; 0‥2"],
  f: ["ℙ(ℤ×ℤ)", "0‥4 ◁ id ;; 0‥4 ◁ succ ;; 0‥4 × {1} ;; {0 ↦ 0, 1 ↦ 2, 2 ↦ 1, 3 ↦ 3, 4 ↦ 0} ;; {0 ↦ 1, 2 ↦ 0, 3 ↦ 2}"],
  "g r": [
    "ℙ(ℤ×ℤ)",
    "1‥0 × {0} ;; {1 ↦ 0} ;; {1 ↦ 1, 2 ↦ 0} ;; {0 ↦ 1, 1 ↦ 2} ;; {0 ↦ 1, 1 ↦ 2, 0 ↦ 2} ;; {1 ↦ 1, 2 ↦ 2}",
  ],
  Q: ["ℙ(ℙ(ℤ×ℤ))", "{q ∣ ∃l· l ∈ 0‥2 ∧ q ∈ 1‥l → 0‥1}"],
  size: ["ℙ(ℙ(ℤ)×ℤ)", "λz· z ∈ ℙ(0‥3) ∣ card(z) ;; λz· z ∈ ℙ(0‥3) ∣ card(z ∖ {2})"],
  next: ["ℙ(ℤ×ℤ)", "λz· z ∈ 0‥2 ∣ z + 1"],
};
const DECLARED = Object.entries(VALUES).flatMap(([names, entry]) =>
  names.split(" ").map((name) => [name, entry] as const),
);
const identifiers = new Map(DECLARED.map(([name, [type]]) => [name, parseType(type, "event-b")]));

function parsed(text: string): Term {
  const result = parseFormula(text, { notation: "event-b", identifiers });
  if (!result.ok) throw new Error(`${text}: ${result.error.message}`);
  return result.term;
}

const CHOICES = new Map(DECLARED.map(([name, [, values]]) => [name, values.split(" ;; ").map(parsed)]));

/** What the capitals of a template stand for. */
const FILLERS = {
  SET: "s ;; t ;; s ∪ {x} ;; s ∖ {y} ;; s ∩ t ;; m‥n ;; dom(g) ;; r[s]",
  ARROW: "↔ ;; ⇸ ;; → ;; ⤔ ;; ↣ ;; ⤀ ;; ↠ ;; ⤖ ;; <<-> ;; <->> ;; <<->>",
  REL: "< ;; ≤ ;; ≤",
  NUM: "0 ;; 1 ;; 2 ;; m ;; x",
  CLAIM: "f(k) = k ;; f(k) < 3 ;; f(k) ≠ 2 ;; f(k) > 0 ;; f(0) ≤ f(k) ;; f(k) ≠ j ;; 2 ÷ f(k) ≠ 1 ;; f(k) ≤ 1 + j",
  RANGE: "k ∈ 0‥3 ;; k ∈ 1‥3 ;; k ∈ m‥3 ;; k ∈ −1‥2 ;; k ∈ s ;; m < k ∧ k < 4",
  STEP: "∀z· z ∈ 0‥2 ⇒ f(z + 1) ≤ f(z) + 9 ;; ∀z· z ∈ 2‥3 ⇒ f(z ÷ 2) ≤ f(z) + 9",
  LIST: "g ;; g ∪ {3 ↦ x} ;; {n} ⩤ g ;; 1‥m ◁ g ;; {1 ↦ x} ;; {z· z ∈ 2‥n ∣ z − 1 ↦ 0}",
  BOUND: "u ∈ w ;; u ∈ w ∧ u < n ;; m ≤ u ;; u ∈ s ;; u ↦ 1 ∈ w × t",
  OTHER: "v ∈ 0‥u ;; v = u ;; v ∈ w ;; u ≤ v ;; v ∈ 0‥1",
};

/** Hypotheses and a goal, separated by `;;`. */
const TEMPLATES = [
  "card(SET) + card(SET) REL card(SET) + card(SET)",
  "card(SET) + NUM REL 2 ∗ card(SET)",
  "∀z· z ∈ t ⇒ card(r[{z}]) ≤ 2 ;; ∀z· z ∈ s ⇒ card((r ∪ {x ↦ y})[{z}]) ≤ NUM",
  "∃q· q ∈ SET ARROW SET",
  "finite({u· BOUND ∣ u})",
  "finite({u, v· (BOUND) ∧ (OTHER) ∣ u ↦ v})",
  "finite(⋃u· u ∈ s ∣ w ∪ {u})",
  "x ∈ s ;; y ∈ t ;; x < y ;; ∃u, v· u ∈ s ∧ v ∈ t ∧ u < v ∧ u + v > NUM",
  "Q = {q ∣ ∃l· l ∈ 0‥2 ∧ q ∈ 1‥l → 0‥1} ;; (LIST) ∈ Q",
  "∃l· l ∈ 0‥3 ∧ (LIST) ∈ 1‥l → 0‥1",
  "next = (λz· z ∈ 0‥2 ∣ z + 1) ;; ∀k· k ∈ dom(next) ⇒ next(k) ∈ SET",
  "STEP ;; ∀k, j· RANGE ∧ j ∈ 0‥1 ⇒ CLAIM",
  "STEP ;; RANGE ;; CLAIM",
  "STEP ;; ∀z· z ∈ 0‥k ⇒ z < 4 ;; CLAIM",
  "∀z, u· z ⊆ 0‥3 ∧ u ∈ 0‥3 ⇒ size(z) ≤ size(z ∪ {u}) ;; s ⊆ 0‥3 ;; size(s) REL NUM",
  "s ⊆ 0‥3 ;; s ≠ ∅ ;; ∃u· u ∈ s ∧ (∀v· v ∈ s ⇒ v + NUM ≤ u + 1)",
  "∀z· z ⊆ 0‥2 ∧ 0 ∈ z ∧ r[z] ⊆ z ⇒ t ⊆ z ;; ∀k· k ∈ t ⇒ f(k) REL NUM",
  "∀z· z ⊆ t ∧ z ≠ ∅ ⇒ z ∖ r[z] ≠ ∅ ;; ∀k· k ∈ t ⇒ k ∈ SET",
  "∀z· z ⊆ 0‥2 ∧ 0 ∈ z ∧ r[z] ⊆ z ⇒ t ⊆ z ;; g[SET] ⊆ SET",
  "∀z· z ⊆ t ∧ z ≠ ∅ ⇒ z ∖ r[z] ≠ ∅ ;; r ; g = g",
  "∀k· k ∈ dom(r) ⇒ (∃u· k ↦ u ∈ r ∧ u ∈ 0‥2) ;; ∀k· k ∈ dom(r) ∪ SET ⇒ (∃u· k ↦ u ∈ r ∪ g ∧ u ∈ SET)",
  "∀k· k ∈ s ⇒ (∃u· u ∈ 0‥3 ∧ k ≤ u) ;; ∀j· j ∈ s ⇒ (∃u· u ∈ SET ∧ j < u)",
  "∀k· k ∈ s ∧ (∀z· z ∈ t ⇒ z < k) ⇒ (∃u· u ∈ t ∧ u < k) ;; ∀j· j ∈ s ⇒ (∃u· u ∈ t ∧ u < j)",
  "∀k, j· k ↦ j ∈ r ∪ {z· z ∈ s ∣ z ↦ x} ⇒ (∃u· u ∈ SET ∧ k + j = u)",
  "∀E, k· E ⊆ t ∧ k ∈ t ⇒ (∃E· E ⊆ s ∧ k ∈ E ∧ card(E) > NUM)",
  "{TRUE ↦ SET, FALSE ↦ SET}(c) ⊆ SET",
  "x ∈ {TRUE ↦ s, FALSE ↦ t}(bool(2 ÷ m = 1)) ⇒ {TRUE ↦ SET, FALSE ↦ t}(bool(2 ÷ m = 1)) = s",
];

export interface Invitation {
  readonly text: string;
  readonly seed: number;
}

function filled(template: string): fc.Arbitrary<string> {
  const pieces = template.split(new RegExp(`\\b(${Object.keys(FILLERS).join("|")})\\b`));
  const piece = (text: string) => {
    const filler = FILLERS[text as keyof typeof FILLERS];
    return filler ? oneOf(filler).map((chosen) => (text === "SET" ? `(${chosen})` : chosen)) : fc.constant(text);
  };
  return fc.tuple(...pieces.map(piece)).map((parts) => parts.join(""));
}

export const invitations: fc.Arbitrary<Invitation> = fc.record({
  text: fc.oneof(...TEMPLATES.map(filled)),
  seed: fc.noShrink(fc.nat()),
});

function taskFrom(text: string): OpenTask {
  const terms = text.split(" ;; ").map(parsed);
  const hypotheses = terms.slice(0, -1).map((predicate, index) => ({ label: `h${index}`, predicate, selected: true }));
  const sequent: Sequent = {
    notation: "event-b",
    hypotheses,
    goal: terms[terms.length - 1],
    goalDefinedness: "ignored",
  };
  return taskOf(sequent);
}

const MODELS = 12;
const STEPS = 20_000;

/** A witness has the values of the identifier that it was named after. */
function modelsOf({ facts, goal }: OpenTask, seed: number): Model[] {
  const names = [...freeIdentifiersOfAll([goal, ...facts.map(({ predicate }) => predicate)]).keys()];
  const valuesOf = (name: string) => fc.constantFrom(...(CHOICES.get(name.replace(/\d+$/, "")) ?? CHOICES.get("k")!));
  return fc
    .sample(fc.tuple(...names.map(valuesOf)), { numRuns: MODELS, seed, unbiased: true })
    .map((values) => ({ carriers: new Map(), values: new Map(values.map((value, index) => [names[index], value])) }));
}

/** `onChecked` hears of each tactic that kept a counter-example, and of each kind of instance that was found true. */
export function checkTactics(
  { text, seed }: Invitation,
  onChecked?: (name: string) => void,
  tactics = TACTICS,
): Complaint {
  const task = taskFrom(text);
  if (isOp(task.goal, "true")) return undefined;
  const reductions = tactics.flatMap((tactic) => tactic.reduce(task).map((reduction) => ({ tactic, ...reduction })));
  const instances = groundInstances(task.facts, task.goal, 2);
  const comparisons = sizeComparisons(
    task.goal,
    instances.map(({ instance }) => instance),
  );
  for (const model of modelsOf(task, seed)) {
    const truthOf = (term: Term) => new Evaluator(model, { budget: new Budget(STEPS) }).truth(term).status;
    const consequences = [
      ...instances
        .filter(({ fact }) => truthOf(fact.predicate) === "true")
        .map(({ instance }) => ({ name: "instance of a hypothesis", predicate: instance })),
      ...comparisons,
    ];
    for (const { name, predicate } of consequences) {
      const truth = truthOf(predicate);
      if (truth === "true") onChecked?.(name);
      else if (truth !== "unknown")
        return `${name}: ${print(predicate, "event-b")} is ${truth} for ${describeModel(model)}`;
    }
    if (truthOf(task.goal) !== "false") continue;
    for (const { tactic, subgoals, uses = [] } of reductions) {
      if (!uses.every(({ predicate }) => truthOf(predicate) === "true")) continue;
      const truths = subgoals.map(truthOf);
      if (truths.includes("false")) onChecked?.(tactic.name);
      else if (!truths.includes("unknown")) {
        const shown = subgoals.map((subgoal) => print(subgoal, "event-b")).join("\n");
        return `${tactic.name}: the goal is false for ${describeModel(model)}, but none of these is:\n${shown}`;
      }
    }
  }
  return undefined;
}
