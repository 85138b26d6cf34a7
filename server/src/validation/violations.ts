// Lists the ways in which the data breaks a formula.
import { implies, quantifier } from "../logic/build";
import { definedness } from "../logic/definedness";
import { witnesses } from "../evaluator/binders/quantifiers";
import type { Context } from "../evaluator/context";
import type { Evaluator } from "../evaluator/evaluator";
import { explain, type Account } from "../evaluator/explain";
import { holds } from "../evaluator/interpret";
import { offencesIn } from "../evaluator/witnesses";
import { termOf } from "../evaluator/reify";
import type { Scope } from "../evaluator/scope";
import { ValueIndex } from "../evaluator/sets/value-index";
import { isDefined, undefinedPart } from "../evaluator/undefined-part";
import { tuple } from "../evaluator/values";
import { conjunctsOf, isOp, type Application, type Quantifier, type Term } from "../logic/terms";
import type { Violation } from "./report";
import { RowTracer } from "./rows";
import type { Table } from "./table";

export interface Inspection {
  readonly evaluator: Evaluator;
  readonly tables: ReadonlyMap<string, Table>;
  readonly show: (term: Term) => string;
}

/** The atoms whose offenders are violations. For their negations, an offender shows that they hold. */
const WITH_OFFENDERS: ReadonlySet<string> = new Set(["subset", "strictSubset", "eq", "in", "partition"]);

export class ViolationFinder {
  constructor(
    private readonly inspection: Inspection,
    private readonly cx: Context,
  ) {}

  /** A stream of the violations of a predicate, which is empty just if the predicate is defined and true. */
  *violations(predicate: Term, scope: Scope): Iterable<Violation> {
    const { cx } = this;
    const defined = isDefined(predicate, scope, cx);
    if (defined && holds(predicate, scope, cx)) return;
    if (predicate.kind === "quantifier" && predicate.quantifier === "forall") {
      yield* this.ofUniversal(predicate, defined, scope);
    } else if (isOp(predicate, "and")) {
      for (const part of conjunctsOf(predicate)) {
        // A part that is not defined behind a false one is guarded by it, and is no further fault.
        if (!defined || isDefined(part, scope, cx)) yield* this.violations(part, scope);
      }
    } else if (isOp(predicate, "implies") && isDefined(predicate.args[0], scope, cx)) {
      yield* this.violations(predicate.args[1], scope);
    } else if (!defined) {
      yield { values: {}, message: this.whyUndefined(predicate, scope), rows: this.rowsUsedBy(predicate, scope) };
    } else {
      yield* this.ofAtom(predicate, scope);
    }
  }

  /** The values that leave the body undefined, then those that make it false. */
  private *ofUniversal(term: Quantifier, defined: boolean, scope: Scope): Iterable<Violation> {
    const { cx } = this;
    const { variables, body } = term;
    const condition = definedness(body);
    const claims = defined
      ? [term]
      : [condition, implies(condition, body)].map((claim) => quantifier("forall", variables, claim));
    const seen = new ValueIndex();
    for (const claim of claims) {
      for (const inner of witnesses(claim, "all", scope, cx)) {
        const values = variables.map(({ name }) => inner.lookUp(name, cx));
        if (!seen.addNew(tuple(values), cx)) continue;
        const shown = variables.map(({ name, type }, i) => [name, this.inspection.show(termOf(values[i], type, cx))]);
        const message = isDefined(body, inner, cx) ? undefined : this.whyUndefined(body, inner);
        yield { values: Object.fromEntries(shown), message, rows: this.rowsUsedBy(body, inner) };
      }
    }
  }

  private *ofAtom(atom: Term, scope: Scope): Iterable<Violation> {
    let listed = false;
    if (atom.kind === "operator" && WITH_OFFENDERS.has(atom.op)) {
      for (const violation of this.offenders(atom, scope)) {
        listed = true;
        yield violation;
      }
    }
    if (listed) return;
    const { evaluator, show } = this.inspection;
    const values = Object.fromEntries(this.scalarsIn(explain(atom, evaluator, scope)));
    yield { values, message: `${show(atom)} is false`, rows: this.rowsUsedBy(atom, scope) };
  }

  private *offenders(atom: Application, scope: Scope): Iterable<Violation> {
    const { cx } = this;
    const seen = new Set<string>();
    for (const { values, type, complaint } of offencesIn(atom, scope, cx)) {
      const message = `${values.map((value) => this.inspection.show(termOf(value, type, cx))).join(" and ")} ${complaint}`;
      if (seen.has(message)) continue;
      seen.add(message);
      const tracer = new RowTracer(this.inspection.tables, scope, cx);
      for (const value of values) tracer.traceOffender(atom, value, type);
      yield { values: {}, message, rows: tracer.rows };
    }
  }

  /** The witnesses in an account, and the values of its outermost expressions that are not sets. */
  private scalarsIn({ term, result, witness, parts }: Account): [string, string][] {
    const { show } = this.inspection;
    if (result.status === "value") return term.type.kind === "set" ? [] : [[show(term), show(result.value)]];
    const own = [...(witness ?? [])].map(([name, value]): [string, string] => [name, show(value)]);
    return [...own, ...parts.flatMap((part) => this.scalarsIn(part))];
  }

  private whyUndefined(term: Term, scope: Scope): string {
    const part = undefinedPart(term, scope, this.cx);
    return `${this.inspection.show(part.term)} is not defined: ${part.reason}`;
  }

  private rowsUsedBy(term: Term, scope: Scope): Violation["rows"] {
    const tracer = new RowTracer(this.inspection.tables, scope, this.cx);
    tracer.traceUses(term);
    return tracer.rows;
  }
}
