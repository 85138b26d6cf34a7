// What proofs need to know of least fixed points: they are closed under their rules (Knaster and Tarski), and least.
import { forall, implies, make, or, universe } from "../../logic/build";
import { replaced } from "../../logic/recurrence/branches";
import { fixedPointIn } from "../../logic/recurrence/closure-rules";
import { boundBy, childrenOf, conjunctsOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { elementType } from "../../logic/types";
import { isNamed, mentionsAny } from "../../logic/variables";
import { isTotal } from "../simplifier/shapes";
import { isExistential, replacing } from "../tactics/subterms";
import { freshIn, type Goal } from "./goals";

/** The fixed points in a term that lie under no binder. */
export function groundFixedPoints(term: Term): Term[] {
  const seen = new Set<Term>();
  const within = (part: Term): Term[] => {
    if (seen.size === seen.add(part).size) return [];
    if (fixedPointIn(part)) return [part];
    return boundBy(part).length > 0 ? [] : childrenOf(part).flatMap(within);
  };
  return within(term);
}

/** The largest set that the predicate plainly allows for p, which is most often closed. */
function largest(p: Identifier, predicate: Term): Term {
  const bounds = conjunctsOf(predicate).flatMap((part) => {
    const [subject, set] = childrenOf(part);
    if (!set || !isNamed(subject, p) || mentionsAny(set, [p]) || !isTotal(set)) return [];
    return isOp(part, "subset")
      ? [set]
      : isOp(part, "in") && isOp(set, "relations")
        ? [make("product", ...set.args)]
        : [];
  });
  return bounds[0] ?? universe(elementType(p.type));
}

/** The goal with a name for each fixed point. If it asks for a set, such as one to intersect, the largest is tried too. */
export function withoutFixedPoints(goal: Goal): Goal {
  const { premises, conclusion } = goal;
  const [term] = [conclusion, ...premises].flatMap(groundFixedPoints);
  const fixedPoint = term && fixedPointIn(term);
  if (!fixedPoint) {
    if (!isExistential(conclusion) || conclusion.variables.length > 1) return goal;
    const [{ body }, [p]] = [conclusion, conclusion.variables];
    return p.type.kind === "set"
      ? { premises, conclusion: or([replacing(body, p, largest(p, body)), conclusion]) }
      : goal;
  }
  const { variable, predicate, rules } = fixedPoint;
  const name = freshIn({ premises: [...premises, predicate, variable], conclusion }, "least", term.type);
  const isLeast = implies(predicate, make("subset", name, variable));
  return withoutFixedPoints({
    premises: [
      ...premises.map((premise) => replaced(premise, term, name)),
      ...rules.map((rule) => make("subset", replacing(rule, variable, name), name)),
      replacing(isLeast, variable, largest(variable, predicate)),
      forall([variable], isLeast),
    ],
    conclusion: replaced(conclusion, term, name),
  });
}
