// Tactics that go by cases, so that the simplifier can take the sets of each case apart before Z3 sees them.
import { and, exists, forall, implies, make, not, withChildren } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { TermMap, sameTerm } from "../../logic/equality";
import { boundBy, childrenOf, isOp, type Term } from "../../logic/terms";
import { freeIdentifiersOfAll, mentionsAny, openQuantifier } from "../../logic/variables";
import { Claim } from "./claims";
import { freshIdentifier, isExistential, replacing, outerPartsOf } from "./subterms";
import { isLocal, statedFacts, type Tactic } from "./tactic";

/** The condition of the first choice between two sets that is under no binder. */
function conditionIn(term: Term): Term | undefined {
  const choice = outerPartsOf(term).find((part) => isOp(part, "ite") && part.type.kind === "set");
  return choice && childrenOf(choice)[0];
}

/** The term where the condition is known to be true (1) or false (2). */
function chosen(root: Term, condition: Term, branch: 1 | 2): Term {
  const done = new TermMap<Term>();
  const restated = (term: Term): Term =>
    done.remember(term, () => {
      if (isOp(term, "ite") && sameTerm(term.args[0], condition)) return restated(term.args[branch]);
      return boundBy(term).length > 0 ? term : withChildren(term, childrenOf(term).map(restated));
    });
  return restated(root);
}

export const CONDITIONAL_SETS: Tactic = {
  name: "cases of a conditional",
  eager: true,
  repeats: 2,
  reduce(task) {
    const condition = conditionIn(task.goal);
    if (!condition) return [];
    const facts = statedFacts(task).filter((fact) => isLocal(fact) && conditionIn(fact.predicate));
    const whole = implies(and(facts.map(({ predicate }) => predicate)), task.goal);
    const cases = [
      implies(condition, chosen(whole, condition, 1)),
      implies(not(condition), chosen(whole, condition, 2)),
    ];
    return [{ subgoals: [...cases, definedness(condition)], uses: facts, forgets: facts }];
  },
};

/** `x ∈ set`, with the variables of a comprehension under an ∃. */
function membership(x: Term, set: Term): Term {
  if (set.kind !== "comprehension" || set.form !== "set") return make("in", x, set);
  const y = freshIdentifier("y", x.type, [set.predicate, set.expression, ...set.variables]);
  return replacing(exists(set.variables, and([set.predicate, make("eq", y, set.expression)])), y, x);
}

/** An event has added to a set, and the goal is about one of its members: an old one, or one of those added. */
export const OLD_OR_NEW_MEMBER: Tactic = {
  name: "cases of a union",
  eager: false,
  repeats: 1,
  reduce(task) {
    if (!isExistential(task.goal)) return [];
    const claim = new Claim(task);
    const premises = claim.premises.map(({ predicate }) => predicate);
    const split = premises.find(
      (premise) =>
        isOp(premise, "in") && isOp(premise.args[1], "union") && mentionsAny(premise.args[0], claim.variables),
    );
    if (!split) return [];
    const [x, union] = childrenOf(split);
    const taken = freeIdentifiersOfAll([claim.body]);
    const subgoals = childrenOf(union).map((part) => {
      const condition = membership(x, part);
      const { variables, body } = isExistential(condition)
        ? openQuantifier(condition, (name) => taken.has(name))
        : { variables: [], body: condition };
      const assumed = and(premises.map((premise) => (premise === split ? body : premise)));
      return forall([...claim.variables, ...variables], implies(assumed, task.goal));
    });
    return [claim.reducedTo(subgoals)];
  },
};
