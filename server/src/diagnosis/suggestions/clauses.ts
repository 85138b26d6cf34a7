// Candidates for a suggestion, and the samples that sort out most of them before the prover is asked.
import { Evaluator } from "../../evaluator/evaluator";
import type { Budget } from "../../logic/budget";
import { and, implies, or } from "../../logic/build";
import { TermMap } from "../../logic/equality";
import type { Model } from "../../logic/model";
import { isOp, type Term } from "../../logic/terms";
import { opposite, sizeOf } from "./phrasing";

/** The premises together imply one of the conclusions. */
export interface Clause {
  readonly premises: readonly Term[];
  readonly conclusions: readonly Term[];
  readonly predicate: Term;
  /** Its size, and more if it strays from the obligation. */
  readonly cost: number;
}

export function clauseOf(premises: readonly Term[], conclusions: readonly Term[], surcharge = 0): Clause {
  if (conclusions.length === 0 && premises.length > 0)
    return clauseOf(premises.slice(0, -1), [opposite(premises[premises.length - 1])], surcharge);
  const predicate = implies(and(premises), or(conclusions));
  return { premises, conclusions, predicate, cost: sizeOf(predicate) + surcharge };
}

export const conjunctionOf = (clauses: readonly Clause[]): Term => and(clauses.map(({ predicate }) => predicate));
export const costOf = (clauses: readonly Clause[]): number => clauses.reduce((sum, { cost }) => sum + cost + 1, -1);

/** The cheapest first, each once. */
export function ranked(clauses: readonly Clause[]): Clause[] {
  const seen = new TermMap<Clause>();
  return clauses.toSorted((a, b) => a.cost - b.cost).filter((it) => seen.remember(it.predicate, () => it) === it);
}

const STEPS_FOR_AN_EVALUATOR = 60_000;

/** Values under which predicates are tried. */
export class Sample {
  private readonly truths = new Map<Term, boolean | undefined>();
  private current?: { readonly evaluator: Evaluator; readonly budget: Budget };

  constructor(
    readonly model: Model,
    private readonly budget: Budget,
  ) {}

  /** Nothing if it is undefined here, or hard to evaluate. */
  truth(predicate: Term): boolean | undefined {
    if (this.truths.has(predicate)) return this.truths.get(predicate);
    if (!this.current || 2 * this.current.budget.stepsSpent > STEPS_FOR_AN_EVALUATOR) {
      const budget = this.budget.slice(STEPS_FOR_AN_EVALUATOR);
      this.current = { evaluator: new Evaluator(this.model, { budget }), budget };
    }
    const { status } = this.current.evaluator.truth(predicate);
    const truth = status === "true" || status === "false" ? status === "true" : undefined;
    this.truths.set(predicate, truth);
    return truth;
  }

  /** The truth of a clause, from that of its parts, which many clauses share. */
  meets({ premises, conclusions }: Pick<Clause, "premises" | "conclusions">): boolean | undefined {
    for (const premise of premises) if (this.truth(premise) !== true) return this.truth(premise) === false || undefined;
    for (const conclusion of conclusions) if (this.truth(conclusion) !== false) return this.truth(conclusion);
    return false;
  }
}

export const allMeet = (samples: readonly Sample[], clause: Clause): boolean =>
  samples.every((sample) => sample.meets(clause) === true);
export const allFail = (samples: readonly Sample[], clause: Clause): boolean =>
  samples.every((sample) => sample.meets(clause) === false);

/** Without the parts, the longest first, that it needs neither to be true in the `good` nor to be defined in the `bad`. */
export function strengthened(clause: Clause, good: readonly Sample[], bad: readonly Sample[]): Clause {
  let { premises, conclusions } = clause;
  const surcharge = clause.cost - sizeOf(clause.predicate);
  const parts = [...premises, ...conclusions].sort((a, b) => sizeOf(b) - sizeOf(a));
  for (const part of [...parts, ...parts]) {
    const rest = {
      premises: premises.filter((it) => it !== part),
      conclusions: conclusions.filter((it) => it !== part),
    };
    if (rest.premises.length + rest.conclusions.length === 0) continue;
    if (good.every((it) => it.meets(rest) === true) && bad.every((it) => it.meets(rest) !== undefined))
      ({ premises, conclusions } = rest);
  }
  return clauseOf(premises, conclusions, surcharge);
}

const MOST_PAIRED = 150;

/** The implications between two of the literals that are true in all the `good` and false in all the `bad`. */
export function implications(literals: readonly Clause[], good: readonly Sample[], bad: readonly Sample[]): Clause[] {
  const byTruths = new Map<bigint, Clause>();
  let tried = 0;
  for (const literal of literals) {
    if (literal.premises.length > 0 || !allFail(bad, literal)) continue;
    if (++tried > MOST_PAIRED) break;
    const truths = good.map((sample) => sample.meets(literal));
    const mask = truths.reduce((bits, truth) => (bits << 1n) | (truth ? 1n : 0n), 0n);
    if (!truths.includes(undefined) && !byTruths.has(mask)) byTruths.set(mask, literal);
  }
  const all = (1n << BigInt(good.length)) - 1n;
  const partial = [...byTruths].filter(([mask]) => mask !== all);
  return partial.flatMap(([mask, a], index) =>
    partial.slice(index + 1).flatMap(([other, b]) => ((mask | other) === all ? [eitherOf(a, b)] : [])),
  );
}

/** A case, such as `mode = on`, makes the best premise. */
function eitherOf(a: Clause, b: Clause): Clause {
  const isCase = ({ predicate }: Clause): boolean => isOp(opposite(predicate), "eq") || isOp(predicate, "notIn");
  const [first, second] = isCase(b) && !isCase(a) ? [b, a] : [a, b];
  const surcharge = a.cost + b.cost - sizeOf(a.predicate) - sizeOf(b.predicate);
  return isCase(first)
    ? clauseOf([opposite(first.predicate)], [second.predicate], surcharge)
    : clauseOf([], [first.predicate, second.predicate], surcharge);
}

/**
 * Few and cheap clauses of which each `bad` sample fails one. `worth` says how much of its use a clause is allowed
 * after those that are already chosen: 0 rules it out.
 */
export function cover(
  clauses: readonly Clause[],
  bad: readonly Sample[],
  worth: (clause: Clause, chosen: readonly Clause[]) => number = () => 1,
): Clause[] | undefined {
  const chosen: Clause[] = [];
  for (let left = bad; left.length > 0;) {
    let best: { clause: Clause; gain: number } | undefined;
    for (const clause of clauses) {
      const truths = left.map((sample) => sample.meets(clause));
      const excluded = truths.includes(undefined) ? 0 : truths.filter((truth) => !truth).length;
      const gain = excluded && (excluded * worth(clause, chosen)) / clause.cost;
      if (gain > (best?.gain ?? 0)) best = { clause, gain };
    }
    if (!best) return undefined;
    const { clause } = best;
    chosen.push(clause);
    left = left.filter((sample) => sample.meets(clause));
  }
  const needed = chosen.reduce((kept, clause) => {
    const others = kept.filter((other) => other !== clause);
    return bad.every((sample) => others.some((other) => sample.meets(other) === false)) ? others : kept;
  }, chosen);
  return needed;
}
