// The trusted evaluator: the truth of predicates and the values of expressions under a model. It confirms every
// counter-example, and shares no code with the solver or the SMT translation.
import { BudgetExhausted, type Budget } from "../logic/budget";
import { definedness } from "../logic/definedness";
import { TermMap } from "../logic/equality";
import type { Model } from "../logic/model";
import { conjunctsOf, type Term } from "../logic/terms";
import { freeIdentifiers } from "../logic/variables";
import { isHigherOrder } from "./binders/higher-order";
import { Context, QUICK, SPARING, THOROUGH, UNGUESSING, type Effort, type World } from "./context";
import { evaluate, holds } from "./interpret";
import { scopeOf } from "./model-values";
import { termOf } from "./reify";
import type { Scope } from "./scope";
import { recallTruth, rememberTruth } from "./truth-memo";
import { Undecided, attempt } from "./undecided";
import { isDefined, undefinedPart } from "./undefined-part";
import type { Value } from "./values";

/**
 * Whether a closed predicate is true, with the model's carrier sizes. It is asked only about defined predicates.
 * With `briefly` it is to try only what is quick, and may be asked again.
 */
export type Oracle = (closedPredicate: Term, briefly: boolean) => boolean | undefined;

export interface EvaluatorOptions {
  readonly budget: Budget;
  readonly oracle?: Oracle;
}

export type Unknown = { readonly status: "unknown"; readonly reason: string };
export type Failure = { readonly status: "undefined"; readonly term: Term; readonly reason: string } | Unknown;
export type Truth = { readonly status: "true" | "false" } | Failure;
export type Valuation = { readonly status: "value"; readonly value: Term } | Failure;

/** After this many questions without an answer, the oracle is asked no more about the formula at hand. */
const MOST_UNANSWERED = 6;

const STEPS_WORTH_REMEMBERING = 30;

const truthOf = (holds: boolean): Truth => ({ status: holds ? "true" : "false" });

/** Its methods never throw: whatever cannot be worked out within the budget and the limits is `unknown`. */
export class Evaluator {
  /** The values of the free identifiers. */
  readonly root: Scope;
  private readonly world: World;
  private readonly oracle?: Oracle;
  private answers?: TermMap<boolean | undefined>;
  private unanswered = 0;

  constructor(
    private readonly model: Model,
    { budget, oracle }: EvaluatorOptions,
  ) {
    this.root = scopeOf(model);
    this.world = { budget, carriers: model.carriers, universes: new Map() };
    this.oracle = oracle;
  }

  truth(predicate: Term, scope = this.root): Truth {
    const recalled = scope === this.root ? recallTruth(predicate, this.model) : undefined;
    if (recalled !== undefined) return truthOf(recalled);
    const { budget } = this.world;
    const spentBefore = budget.stepsSpent;
    const result = this.failureOf(predicate, scope) ?? this.run((cx) => holds(predicate, scope, cx), predicate);
    if (typeof result !== "boolean") return result;
    const wasCostly = budget.stepsSpent - spentBefore > STEPS_WORTH_REMEMBERING;
    if (scope === this.root && wasCostly) rememberTruth(predicate, this.model, result);
    return truthOf(result);
  }

  /** The value as a closed term: a sorted extension, intervals for long runs, and symbolic when infinite or huge. */
  value(expression: Term, scope = this.root): Valuation {
    const write = (value: Value): Term => termOf(value, expression.type, this.pass(THOROUGH));
    return (
      this.failureOf(expression, scope) ??
      this.run((cx): Valuation => ({ status: "value", value: write(evaluate(expression, scope, cx)) }))
    );
  }

  /**
   * Runs a job in passes of growing cost until one decides it: alone, with the oracle, then through larger sets.
   * `subject` is the term that the job is about.
   */
  run<T>(job: (cx: Context) => T, subject?: Term): T | Unknown {
    this.unanswered = 0;
    const unguessing = this.oracle && subject && this.isHigherOrder(subject) ? [this.pass(UNGUESSING)] : [];
    const quick = this.pass(unguessing.length > 0 ? SPARING : QUICK);
    const passes = quick.oracle ? [quick.oracle.quiet, quick] : [quick];
    // A first-order quantifier that is false is shown so by a guess, sooner than a proof of it fails.
    passes.splice(subject?.kind === "quantifier" && !isHigherOrder(subject) ? 1 : 0, 0, ...unguessing);
    const surveying = unguessing.length > 0 ? unguessing.flatMap((cx) => [cx, cx.oracle?.quiet ?? cx]) : passes;
    let reason = "";
    for (const cx of passes) {
      try {
        return job(cx);
      } catch (caught) {
        if (!(caught instanceof Undecided)) return { status: "unknown", reason: reasonOf(caught) };
        reason = caught.reason;
      }
      if (cx === quick && surveying.some(({ cutShort }) => cutShort)) passes.push(this.pass(THOROUGH));
    }
    return { status: "unknown", reason };
  }

  /** Why the term has no value, or nothing if it is defined. */
  private failureOf(term: Term, scope: Scope): Failure | undefined {
    return this.run(
      (cx): Failure | undefined =>
        isDefined(term, scope, cx) ? undefined : { status: "undefined", ...undefinedPart(term, scope, cx) },
      term,
    );
  }

  /** The term, or the value of one of its identifiers, has a variable that ranges over infinitely many sets. */
  private isHigherOrder(term: Term): boolean {
    const values = [...freeIdentifiers(term).keys()].flatMap((name) => this.model.values.get(name) ?? []);
    return [term, ...values].some(isHigherOrder);
  }

  private pass(effort: Effort): Context {
    const quiet = new Context(this.world, effort);
    const ask = (closed: Term): boolean | undefined => this.ask(closed, effort === UNGUESSING);
    return this.oracle ? new Context(this.world, effort, { quiet, ask }) : quiet;
  }

  /** The oracle's answer on a predicate, once that is shown to be defined. */
  private ask(closed: Term, briefly: boolean): boolean | undefined {
    return this.isSurelyTrue(definedness(closed), briefly) ? this.consult(closed, briefly) : undefined;
  }

  /** For a closed predicate that is always defined. */
  private isSurelyTrue(condition: Term, briefly: boolean): boolean {
    const alone = (part: Term): boolean | undefined =>
      attempt(() => holds(part, this.root, new Context(this.world, isHigherOrder(part) ? UNGUESSING : QUICK)));
    return conjunctsOf(condition).every((part) => alone(part) ?? this.consult(part, briefly));
  }

  private consult(closed: Term, briefly: boolean): boolean | undefined {
    if (briefly) return this.oracle?.(closed, true);
    this.answers ??= new TermMap();
    if (this.answers.has(closed) || this.unanswered >= MOST_UNANSWERED) return this.answers.get(closed);
    const answer = this.oracle?.(closed, false);
    if (answer === undefined) this.unanswered++;
    this.answers.set(closed, answer);
    return answer;
  }
}

function reasonOf(caught: unknown): string {
  if (caught instanceof BudgetExhausted) return caught.message;
  if (caught instanceof RangeError) return "a formula or a value is too large or too deeply nested to be evaluated";
  return `the evaluator failed: ${caught instanceof Error ? caught.message : String(caught)}`;
}
