// Workspaces with theories, and the verdicts on their obligations.
import { readTheory } from "../../server/src/formats/rodin/theory-file";
import { digestOf } from "../../server/src/models/digest";
import { TheoryScope } from "../../server/src/models/theories/scope";
import { Theory } from "../../server/src/models/theories/theory";
import { parseFormula } from "../../server/src/notation/parse";
import { theory } from "./writer";

/** For the users of one theory, which is called Test. */
export function scopeOf(...parts: string[]) {
  const text = theory(...parts);
  return new TheoryScope([new Theory(readTheory("Test", text).tree, [], digestOf([text]))], []);
}

export const parsedIn = ({ vocabulary }: TheoryScope, text: string) =>
  parseFormula(text, { notation: "event-b", vocabulary, carriers: new Set(["S"]) });

/** The last formula is the goal. Each formula gives its identifiers their types. */
export function sequentIn(scope: TheoryScope, ...formulas: string[]) {
  const whole = parsedIn(scope, formulas.map((formula) => `(${formula})`).join(" ∧ ") + " ∧ ⊤");
  if (!whole.ok) throw new Error(`${formulas}: ${whole.error.message}`);
  const parts = whole.term.args.slice(0, -1);
  const hypotheses = parts
    .slice(0, -1)
    .map((predicate, index) => ({ label: `hyp${index + 1}`, predicate, selected: true }));
  return scope.complete({ notation: "event-b", hypotheses, goal: parts.at(-1), goalDefinedness: "checked" });
}
