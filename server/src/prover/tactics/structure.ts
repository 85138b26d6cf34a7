// Induction on the structure of a value of a datatype, and its cases.
import { and, forall, implies, make } from "../../logic/build";
import { callsIn } from "../../logic/calls";
import { construction, freshFields } from "../../logic/datatypes";
import { definedness } from "../../logic/definedness";
import type { Identifier, Term } from "../../logic/terms";
import { sameType, type DatatypeType } from "../../logic/types";
import { freeIdentifiersOfAll, mentionsAny } from "../../logic/variables";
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

/** Left alone with a claim about all values, Z3 would go through ever longer ones. Those get their induction at once. */
function structuralInduction(eager: boolean): Tactic {
  const reduce = (task: Goal): Reduction[] => {
    const subjects = subjectsOf(task).filter(
      ({ subject, uses }, rank) => subject.type.datatype.isRecursive && (uses > 0 || rank === 0),
    );
    const hypotheses = subjects.length > 0 ? statedFacts(task).filter((fact) => !isLocal(fact)) : [];
    const isOwn = (subject: Subject): boolean => !hypotheses.some(({ predicate }) => mentionsAny(predicate, [subject]));
    return subjects
      .filter(({ subject, uses }) => (uses > 0 && isOwn(subject)) === eager)
      .slice(0, MOST_VARIABLES)
      .map(({ subject }) => byStructure(subject, task));
  };
  return { name: "structural induction", eager, repeats: 1, reduce };
}

export const STRUCTURAL_INDUCTION = structuralInduction(true);
/** On a value that the context speaks of. */
export const LATE_STRUCTURAL_INDUCTION = structuralInduction(false);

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
