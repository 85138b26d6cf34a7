// Tactics that replace names by what they stand for, and sets by their members.
import { and, exists, forall, implies, integer, make } from "../../logic/build";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { INT, elementType, sidesOf, type Type } from "../../logic/types";
import { freeIdentifiers, isNamed, substitute } from "../../logic/variables";
import { Derivation } from "../simplifier/derivation";
import { INFERENCES } from "../simplifier/inferences";
import { simplify } from "../simplifier/simplify";
import type { Fact } from "../task";
import { hasOwnInduction } from "./second-order";
import { assuming, freshIdentifier, isExistential, replacing } from "./subterms";
import { isLocal, statedFacts, type Goal, type Reduction, type Tactic } from "./tactic";

const DEEPEST_DEFINITION = 5;

/** It is made with the operators on sets, not with those on sequences, whose lengths Z3 is told. */
const isBuiltByHand = (f: Term): boolean =>
  f.kind === "comprehension" ||
  (["union", "domainRestriction", "domainSubtraction"] as const).some((op) => isOp(f, op));

/** `f ∈ seq(items)`, by its definition. */
function hasSomeLength(f: Term, items: Term): Term {
  const n = freshIdentifier("n", INT, [f, items]);
  const functions = make("totalFunctions", make("interval", integer(1), n), items);
  return exists([n], and([make("le", integer(0), n), make("in", f, functions)]));
}

/** Restates predicates without the sets and functions that facts define by comprehension. */
class Unfolder {
  /** The facts under which a restated predicate is true or false wherever the original is. */
  readonly used = new Set<Fact>();

  constructor(private readonly task: Goal) {}

  unfold(predicate: Term, depth = DEEPEST_DEFINITION): Term {
    const next =
      depth > 0 && (this.withDefinitions(predicate) ?? this.byMembership(predicate, depth < DEEPEST_DEFINITION));
    return next ? this.unfold(simplify(next), depth - 1) : predicate;
  }

  private definitionOf(name: Identifier, depth = DEEPEST_DEFINITION): { value: Term; fact: Fact } | undefined {
    if (name.type.kind !== "set" || depth === 0) return undefined;
    return this.task.knowledge.about("equal", name).find(({ value }) => {
      if (freeIdentifiers(value).has(name.name)) return false;
      if (value.kind === "comprehension") return value.form === "set" || value.form === "lambda";
      if (isOp(value, "seq")) return true;
      return isOp(value, "apply") && value.args[0].kind === "identifier" && this.definitionOf(value.args[0], depth - 1);
    });
  }

  private withDefinitions(predicate: Term): Term | undefined {
    const values = new Map<string, Term>();
    for (const name of freeIdentifiers(predicate).values()) {
      const definition = this.definitionOf(name);
      if (!definition) continue;
      values.set(name.name, definition.value);
      this.used.add(definition.fact);
    }
    return values.size > 0 ? substitute(predicate, values) : undefined;
  }

  private byMembership(predicate: Term, isRestated: boolean): Term | undefined {
    if (!isOp(predicate, "in")) return undefined;
    const [x, set] = predicate.args;
    if (isOp(set, "dom")) return this.inSource(x, set.args[0]);
    if (isOp(set, "seq")) return isRestated || isBuiltByHand(x) ? hasSomeLength(x, set.args[0]) : undefined;
    if (set.kind !== "comprehension" || set.form !== "set") return undefined;
    const own = set.variables.find((variable) => isNamed(set.expression, variable));
    const y = freshIdentifier("y", x.type, [predicate, set.predicate, set.expression, ...set.variables]);
    const body = own ? replacing(set.predicate, own, y) : and([set.predicate, make("eq", y, set.expression)]);
    const others = set.variables.filter((variable) => variable !== own);
    return replacing(exists(others, body), y, x);
  }

  /** `x ∈ S` for `x ∈ dom(f)`, where f is total on a set S that has a definition. */
  private inSource(x: Term, f: Term): Term | undefined {
    const derivation = new Derivation(this.task.knowledge, INFERENCES);
    let source: Term | undefined;
    derivation.someArrow(f, ({ total, from }) => {
      const isDefined =
        from.kind === "comprehension" || isOp(from, "seq") || (from.kind === "identifier" && this.definitionOf(from));
      if (total && isDefined) source = from;
      return source !== undefined;
    });
    derivation.used.forEach((fact) => this.used.add(fact));
    return source && make("in", x, source);
  }
}

/** The goal and the facts about its identifiers, unfolded; nothing if that changes none of them. */
function unfolded(task: Goal): Reduction | undefined {
  const unfolder = new Unfolder(task);
  const goal = unfolder.unfold(task.goal);
  const isAboutGoal = (fact: Term): boolean =>
    isOp(fact, "in") && fact.args[0].kind === "identifier" && freeIdentifiers(goal).has(fact.args[0].name);
  const restated = statedFacts(task)
    .filter((fact) => isLocal(fact) || isAboutGoal(fact.predicate))
    .map((fact) => ({ fact, premise: unfolder.unfold(fact.predicate) }))
    .filter(({ fact, premise }) => premise !== fact.predicate || (isLocal(fact) && asksForLength(premise)));
  if (goal === task.goal && restated.length === 0) return undefined;
  const facts = restated.map(({ fact }) => fact);
  return {
    subgoals: [restated.reduceRight((conclusion, { premise }) => assuming(premise, conclusion), goal)],
    uses: [...unfolder.used, ...facts],
    forgets: facts,
  };
}

export const DEFINITIONS: Tactic = {
  name: "definitions",
  eager: false,
  repeats: 4,
  reduce: (task) => [unfolded(task) ?? []].flat(),
};

/** It asks for an integer, as the definition of a sequence does for its length. */
const asksForLength = (goal: Term): boolean =>
  isExistential(goal) && goal.variables.length === 1 && goal.variables[0].type.kind === "int";

/** The same, but first, for a goal such as `f ∈ Sequences`. */
export const MEMBER_BY_DEFINITION: Tactic = {
  name: "member by definition",
  eager: true,
  repeats: 2,
  reduce: (task) =>
    isOp(task.goal, "in") && asksForLength(new Unfolder(task).unfold(task.goal)) ? DEFINITIONS.reduce(task) : [],
};

/** A tree of maplets of new identifiers, which are added to `variables`. */
function freshMember(type: Type, variables: Identifier[], avoided: Term): Term {
  if (type.kind === "pair") {
    return make("maplet", freshMember(type.left, variables, avoided), freshMember(type.right, variables, avoided));
  }
  variables.push(freshIdentifier("x", type, [avoided, ...variables]));
  return variables[variables.length - 1];
}

/** A condition that holds for some values of the new `variables` if `x` is in the set. */
function membership(x: Term, set: Term, variables: Identifier[], avoided: Term): Term {
  if (!(isOp(set, "compose") && isOp(x, "maplet")) && !isOp(set, "image")) return make("in", x, set);
  const [first, second] = set.args;
  const { left, right } = sidesOf(elementType(first.type));
  const via = freshMember(set.op === "image" ? left : right, variables, avoided);
  const inner = (member: Term, part: Term): Term => membership(member, part, variables, avoided);
  return isOp(x, "maplet") && set.op === "compose"
    ? and([inner(make("maplet", x.args[0], via), first), inner(make("maplet", via, x.args[1]), second)])
    : and([inner(via, second), inner(make("maplet", via, x), first)]);
}

function memberwise(a: Term, b: Term, goal: Term): Term {
  const variables: Identifier[] = [];
  const x = freshMember(elementType(a.type), variables, goal);
  const premise = membership(x, a, variables, goal);
  return forall(variables, implies(premise, make("in", x, b)));
}

/** An inclusion is shown of any one member, so that an induction has a variable to work on. */
export const MEMBERS: Tactic = {
  name: "members",
  eager: false,
  repeats: 1,
  reduce(task) {
    const { goal } = task;
    if ((!isOp(goal, "subset") && !isOp(goal, "eq")) || goal.args[0].type.kind !== "set") return [];
    const [a, b] = goal.args;
    const isRange = (set: Term): boolean => isOp(set, "naturals") || isOp(set, "naturals1") || isOp(set, "interval");
    if (!goal.args.some(isRange) && !hasOwnInduction(task)) return [];
    return [{ subgoals: [memberwise(a, b, goal), ...(goal.op === "eq" ? [memberwise(b, a, goal)] : [])] }];
  },
};
