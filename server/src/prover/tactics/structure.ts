// Induction on the structure of a value of a datatype, and its cases.
import { and, forall, implies, make } from "../../logic/build";
import { callsIn } from "../../logic/calls";
import { construction, freshFields } from "../../logic/datatypes";
import { definedness } from "../../logic/definedness";
import type { Identifier, Term } from "../../logic/terms";
import { sameType, type DatatypeType } from "../../logic/types";
import { freeIdentifiersOfAll } from "../../logic/variables";
import { Claim } from "./claims";
import { replacing } from "./subterms";
import { isLocal, statedFacts, type Goal, type Reduction, type Tactic } from "./tactic";

const MOST_VARIABLES = 2;

type Subject = Identifier & { readonly type: DatatypeType };

/** The identifiers of datatypes in the goal and its premises, those that definitions go by cases on first. */
function subjectsOf(task: Goal): { subject: Subject; uses: number }[] {
  const terms = [
    task.goal,
    ...statedFacts(task)
      .filter(isLocal)
      .map(({ predicate }) => predicate),
  ];
  const subjects = [...freeIdentifiersOfAll(terms).values()].filter((it): it is Subject => it.type.kind === "datatype");
  const analysed = (subjects.length > 0 ? callsIn(terms) : []).flatMap(({ operator: { definition }, args }) =>
    definition.kind === "cases" && !definition.role ? [args[definition.position]] : [],
  );
  return subjects
    .map((subject) => ({
      subject,
      uses: analysed.filter((it) => it.kind === "identifier" && it.name === subject.name).length,
    }))
    .sort((a, b) => b.uses - a.uses);
}

/** For each constructor, a statement about a value that it made of new variables. */
function forEachConstructor(
  { type }: Subject,
  scope: readonly Term[],
  statement: (value: Term, fields: readonly Identifier[]) => Term,
): Term[] {
  const taken = freeIdentifiersOfAll(scope);
  return type.datatype.constructors.map((_, index) => {
    const fields = freshFields(type, index, (name) => taken.has(name));
    return forall(fields, statement(construction(type, index, fields), fields));
  });
}

/** The claim holds of each construction if it does of those fields that have its type. */
function byStructure(subject: Subject, task: Goal): Reduction {
  const claim = new Claim(task, [subject]);
  const steps = forEachConstructor(subject, [claim.body, subject], (value, fields) => {
    const smaller = fields.filter(({ type }) => sameType(type, subject.type));
    return implies(and(smaller.map((field) => claim.at(subject, field))), claim.at(subject, value));
  });
  return claim.reducedTo([...steps.toReversed(), forall([subject], definedness(claim.about(subject)))]);
}

export const STRUCTURAL_INDUCTION: Tactic = {
  name: "structural induction",
  eager: false,
  repeats: 1,
  reduce: (task) =>
    subjectsOf(task)
      .filter(({ subject, uses }, rank) => subject.type.datatype.isRecursive && (uses > 0 || rank === 0))
      .slice(0, MOST_VARIABLES)
      .map(({ subject }) => byStructure(subject, task)),
};

export const CONSTRUCTOR_CASES: Tactic = {
  name: "cases on a constructor",
  eager: false,
  repeats: 3,
  reduce(task) {
    const isDecided = ({ name }: Subject): boolean =>
      task.facts.some(
        ({ predicate }) =>
          predicate.kind === "call" && predicate.args[0]?.kind === "identifier" && predicate.args[0].name === name,
      );
    const first = subjectsOf(task).find(({ subject }) => !isDecided(subject))?.subject;
    if (!first) return [];
    const at = (value: Term): Term => implies(make("eq", first, value), replacing(task.goal, first, value));
    return [{ subgoals: forEachConstructor(first, [task.goal, first], at) }];
  },
};
