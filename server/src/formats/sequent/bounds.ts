// A .sequent file does not say where NAT and INT end, so it may write MAXINT and MININT only for their usual values.
import { integer, withChildren } from "../../logic/build";
import { DEFAULT_BOUNDS, type Sequent } from "../../logic/sequent";
import { childrenOf, type Term } from "../../logic/terms";

const USUAL = { MAXINT: DEFAULT_BOUNDS.maxint, MININT: DEFAULT_BOUNDS.minint };

const memo = new WeakMap<Term, Term>();

function inDigits(term: Term): Term {
  if (term.kind === "integer") return term.spelling && term.value !== USUAL[term.spelling] ? integer(term.value) : term;
  const rewritten = memo.get(term) ?? withChildren(term, childrenOf(term).map(inDigits));
  memo.set(term, rewritten);
  return rewritten;
}

export function withUnusualBoundsInDigits(sequent: Sequent): Sequent {
  if (sequent.notation !== "b") return sequent;
  const hypotheses = sequent.hypotheses.map((one) => ({ ...one, predicate: inDigits(one.predicate) }));
  return { ...sequent, hypotheses, goal: inDigits(sequent.goal) };
}
