// What must hold of the evaluator and the engines on any sequent. A check gives a complaint, or nothing if all is well.
import { Budget } from "../../server/src/logic/budget";
import { identifier, integer, make, not } from "../../server/src/logic/build";
import { definedness } from "../../server/src/logic/definedness";
import { Evaluator } from "../../server/src/evaluator/evaluator";
import type { Model } from "../../server/src/logic/model";
import type { Sequent } from "../../server/src/logic/sequent";
import type { Term } from "../../server/src/logic/terms";
import { INT } from "../../server/src/logic/types";
import { freeIdentifiersOfAll, substitute } from "../../server/src/logic/variables";
import { printAnnotated } from "../../server/src/notation/annotate";
import { print } from "../../server/src/notation/print";
import { Prover } from "../../server/src/prover/prover";
import { builtInSolver } from "../../server/src/prover/recheck/built-in-solver";
import { Rechecker } from "../../server/src/prover/recheck/recheck";
import { simplify } from "../../server/src/prover/simplifier/simplify";
import { SmtProver } from "../../server/src/prover/smt/engine";
import { scheduleFor, type Planner } from "../../server/src/prover/smt/schedule";
import { DEFAULT_OPTIONS, type Outcome, type ProverOptions, type Verdict } from "../../server/src/prover/verdict";
import { solve } from "../../server/src/solver/solve";
import { modelOf, standing, survey, valuationOf, valuations, type Survey, type Valuation } from "./brute-force";
import { UNDECIDED, UNDEFINED, equal } from "./reference-values";
import type { Result } from "./reference";

export type Complaint = string | undefined;

const predicatesOf = (sequent: Sequent) => sequent.hypotheses.map(({ predicate }) => predicate);

export function describe(sequent: Sequent): string {
  const lines = predicatesOf(sequent).map((predicate) => `  ${printAnnotated(predicate, sequent.notation)}`);
  const goal = `  |- ${printAnnotated(sequent.goal, sequent.notation)}`;
  return [`${sequent.notation}, sets S, definedness of the goal ${sequent.goalDefinedness}`, ...lines, goal].join("\n");
}

export function describeModel({ carriers, values }: Model): string {
  const sizes = [...carriers].map(([name, size]) => `card(${name}) = ${size}`);
  return (
    [...sizes, ...[...values].map(([name, value]) => `${name} = ${print(value, "event-b")}`)].join(", ") || "any values"
  );
}

const describeValuation = (valuation: Valuation, sequent: Sequent) =>
  describeModel(modelOf(valuation, [...predicatesOf(sequent), sequent.goal]));

/** Whether two results are known to differ. */
function differ(a: Result, b: Result): boolean {
  if (a === UNDECIDED || b === UNDECIDED) return false;
  try {
    return typeof a === "symbol" || typeof b === "symbol" ? a !== b : !equal(a, b);
  } catch (thrown) {
    if (thrown !== UNDECIDED) throw thrown;
    return false;
  }
}

function evaluated(term: Term, model: Model, { reference }: Valuation): [Result, string] {
  const evaluator = new Evaluator(model, { budget: new Budget(20_000) });
  const answer = term.type.kind === "predicate" ? evaluator.truth(term) : evaluator.value(term);
  if (answer.status === "value") return [reference.result(answer.value, new Map()), print(answer.value, "event-b")];
  return [
    { true: true, false: false, undefined: UNDEFINED, unknown: UNDECIDED }[answer.status] as Result,
    answer.status,
  ];
}

/** On some valuations: the evaluator, the definedness condition and the simplified term all agree with the reference. */
export function checkTerm(term: Term): Complaint {
  const { all } = valuations([], [term]);
  const [condition, simplified] = [definedness(term), simplify(term)];
  for (const valuation of all.filter((_, index) => index % Math.ceil(all.length / 7) === 0)) {
    const resultOf = (other: Term) => valuation.reference.result(other, valuation.bindings);
    const expected = resultOf(term);
    if (expected === UNDECIDED) continue;
    const model = modelOf(valuation, [term]);
    const complaint = (text: string) => `${text}, where ${describeModel(model)}`;
    const [found, shown] = evaluated(term, model, valuation);
    if (differ(found, expected)) return complaint(`evaluator: it gives ${shown}`);
    if (differ(resultOf(condition), expected !== UNDEFINED)) {
      return complaint(`definedness: ${print(condition, "event-b")} is not ${expected !== UNDEFINED}`);
    }
    if (expected !== UNDEFINED && differ(resultOf(simplified), expected)) {
      return complaint(`simplifier: ${print(simplified, "event-b")} has another value`);
    }
  }
  return undefined;
}

/** A verdict against what brute force found. */
export function checkOutcome(sequent: Sequent, { verdict, model }: Outcome, found: Survey): Complaint {
  if (verdict.verdict === "error") return `error: ${verdict.reason}`;
  if (verdict.verdict === "unknown")
    return /internal|failed|TypeError|RangeError/i.test(verdict.reason) ? verdict.reason : undefined;
  if (verdict.verdict === "counterexample") {
    const free = [...freeIdentifiersOfAll([...predicatesOf(sequent), sequent.goal]).keys()];
    if (free.some((name) => !(name in verdict.counterexample)))
      return "a counter-example that leaves out an identifier";
    // With an infinite carrier set there is no model that the reference could read.
    if (!model) return found.valid ? "a counter-example to a valid sequent" : undefined;
    const judged = standing(sequent, valuationOf(model));
    const isWrong = found.valid || ["excluded", "satisfies", "harmless"].includes(judged);
    return isWrong ? `${describeModel(model)} is no counter-example (${judged}; ${verdict.engine})` : undefined;
  }
  const claim = `proved by ${verdict.engine}`;
  if (found.counterexample) return `${claim}, but false for ${describeValuation(found.counterexample, sequent)}`;
  if (verdict.vacuous && found.example) {
    return `${claim} as vacuous, but the hypotheses hold for ${describeValuation(found.example, sequent)}`;
  }
  const used = { ...sequent, hypotheses: sequent.hypotheses.filter(({ label }) => verdict.used.includes(label)) };
  const isProper = used.hypotheses.length < sequent.hypotheses.length;
  return isProper && survey(used).counterexample ? `${claim} from [${verdict.used}], which do not suffice` : undefined;
}

/** The sequent with other names, its hypotheses reversed, and a true one added. */
function disguised(sequent: Sequent): Sequent {
  const free = [...freeIdentifiersOfAll([...predicatesOf(sequent), sequent.goal]).values()];
  // The new names are those that the generator gives to bound variables, to provoke capture.
  const names = new Map(free.map(({ name, type }, index) => [name, identifier(`v${free.length - index}`, type)]));
  const extra = identifier("extra", INT);
  const truism = { label: "truism", predicate: make("ge", make("mul", extra, extra), integer(0)), selected: true };
  const renamed = sequent.hypotheses.map((hypothesis) => ({
    ...hypothesis,
    predicate: substitute(hypothesis.predicate, names),
  }));
  return { ...sequent, hypotheses: [truism, ...renamed.reverse()], goal: substitute(sequent.goal, names) };
}

export const SETTINGS = {
  clp: { engine: "clp" },
  "clp without rules": { engine: "clp", rules: false },
  "clp in random order": { engine: "clp", random: true, seed: 7 },
  "clp in random order without rules": { engine: "clp", rules: false, random: true, seed: 11 },
  smt: { engine: "smt" },
  auto: { engine: "auto" },
} satisfies Record<string, Partial<ProverOptions>>;

export type Setting = keyof typeof SETTINGS;

const SECONDS_FOR_TWO_QUERIES = 3;

/** A contradiction among a few ground facts is found quickly or not at all, so the queries get few steps. */
const plainThenWithAllLemmas: Planner = (traits) => {
  const { opening, main } = scheduleFor(traits);
  const strategies = [opening[0], ...main.filter(({ lemmas }) => lemmas === "all").slice(0, 1)];
  return { opening: strategies.map((strategy) => ({ ...strategy, steps: 30_000 })), main: [] };
};

/** Runs the engines, and counts their answers: a test in which nothing was decided has shown nothing. */
export class Examiner {
  readonly counts: Record<string, Record<string, number>> = {};
  private readonly prover = new Prover();
  private readonly z3 = new SmtProver();
  private rechecker?: Rechecker;

  /** `timeout` is in seconds. A short one only makes more answers unknown. */
  constructor(private readonly timeout: number) {}

  /** Each setting agrees with brute force, and no two contradict each other. */
  async checkEngines(sequent: Sequent, settings: readonly Setting[]): Promise<Complaint> {
    const found = survey(sequent);
    const deciders = new Map<string, Setting>();
    for (const setting of settings) {
      const outcome = await this.decide(sequent, setting);
      const complaint = checkOutcome(sequent, outcome, found);
      if (complaint) return `${setting}: ${complaint}`;
      deciders.set(outcome.verdict.verdict, setting);
    }
    const [proves, refutes] = [deciders.get("proved"), deciders.get("counterexample")];
    return proves && refutes ? `${proves} proves what ${refutes} refutes` : undefined;
  }

  /** Obligations of one file share hypotheses, and the prover remembers what it learnt of them from one to the next. */
  async checkFamily(sequent: Sequent, setting: Setting): Promise<Complaint> {
    const { hypotheses, goal } = sequent;
    const assumed = [...hypotheses, { label: "goal", predicate: goal, selected: false }];
    const relatives: Sequent[] = [
      { ...sequent, hypotheses: assumed, goal: make("false") },
      sequent,
      { ...sequent, goal: not(goal) },
      ...hypotheses
        .slice(-2)
        .map((left) => ({ ...sequent, hypotheses: assumed.filter((other) => other !== left), goal: left.predicate })),
    ];
    for (const relative of relatives) {
      const complaint = await this.checkEngines(relative, [setting]);
      if (complaint) return `${complaint}\n${describe(relative)}\namong the relatives of`;
    }
    return undefined;
  }

  async checkDisguise(sequent: Sequent, setting: Setting): Promise<Complaint> {
    const verdicts = [];
    for (const version of [sequent, disguised(sequent)])
      verdicts.push((await this.decide(version, setting)).verdict.verdict);
    return verdicts.includes("proved") && verdicts.includes("counterexample")
      ? `${setting}: ${verdicts[0]} becomes ${verdicts[1]} in disguise`
      : undefined;
  }

  /** The solver by itself, where neither the simplifier nor the confirmation of models can cover for it. */
  checkSolver(sequent: Sequent): Complaint {
    const unchecked: Sequent = { ...sequent, goalDefinedness: "ignored" };
    const constraints = [...predicatesOf(sequent), not(sequent.goal)];
    for (const [rules, random] of [
      [true, false],
      [false, true],
    ]) {
      const answer = solve(constraints, { budget: new Budget(8000), rules, random, seed: 3 });
      this.count(
        `solver alone, rules ${rules ? "on" : "off"}, random order ${random ? "on" : "off"}`,
        { sat: "counterexample", unsat: "proved", unknown: "unknown" }[answer.status],
      );
      if (answer.status === "sat") {
        const { reference, bindings } = valuationOf(answer.model);
        if (constraints.some((constraint) => reference.result(constraint, bindings) === false))
          return `solver (rules ${rules}, random ${random}): ${describeModel(answer.model)} is no solution`;
      }
      if (answer.status !== "unsat") continue;
      const core = {
        ...unchecked,
        hypotheses: sequent.hypotheses.filter((_, index) => answer.core.includes(index)),
        goal: answer.core.includes(constraints.length - 1) ? sequent.goal : make("false"),
      };
      const { counterexample } = survey(unchecked);
      const claim = `solver (rules ${rules}, random ${random}): unsat`;
      if (counterexample) return `${claim}, but ${describeValuation(counterexample, sequent)} is a solution`;
      if (answer.core.length < constraints.length && survey(core).counterexample)
        return `${claim}, but not by its core [${answer.core}]`;
    }
    return undefined;
  }

  /** Neither the solver nor Z3, each by itself, proves a sequent that is known to be false. */
  async checkUnprovable(sequent: Sequent): Promise<Complaint> {
    const predicates = predicatesOf(sequent);
    const { status } = solve([...predicates, not(sequent.goal)], {
      budget: new Budget(20_000),
      rules: true,
      random: false,
      seed: 0,
    });
    if (status === "unsat") return "the solver proves this false sequent";
    const facts = predicates.map((predicate, index) => ({
      predicate,
      sources: [index],
      selected: true,
      definedness: false,
    }));
    await this.z3.ready();
    const budget = new Budget(Infinity, performance.now() + 1000 * SECONDS_FOR_TWO_QUERIES);
    let queries = 0;
    for await (const { status } of this.z3.attempts({ facts, goal: sequent.goal }, budget, plainThenWithAllLemmas)) {
      if (status === "proved") return "Z3 proves this false sequent";
      if (++queries === 2) break;
    }
    return undefined;
  }

  async verdictOf(sequent: Sequent, setting: Setting, countedAs?: string) {
    return (await this.decide(sequent, setting, countedAs)).verdict.verdict;
  }

  /** The second opinion on a claim that all the hypotheses give the goal. */
  async recheckAsIfProved(sequent: Sequent): Promise<Verdict> {
    this.rechecker ??= new Rechecker(builtInSolver(this.z3.z3));
    const used = sequent.hypotheses.map(({ label }) => label);
    return this.rechecker.recheck(
      sequent,
      { verdict: "proved", engine: "clp", vacuous: false, used },
      [],
      this.timeout,
    );
  }

  async close(): Promise<void> {
    await Promise.all([this.prover.close(), this.z3.close()]);
  }

  async decide(sequent: Sequent, setting: Setting, countedAs: string = setting): Promise<Outcome> {
    const outcome = await this.prover.check(sequent, {
      ...DEFAULT_OPTIONS,
      timeout: this.timeout,
      ...SETTINGS[setting],
    });
    const { verdict } = outcome;
    this.count(
      countedAs,
      verdict.verdict === "proved" && verdict.engine === "simplifier" ? "simplified" : verdict.verdict,
    );
    return outcome;
  }

  count(engine: string, answer: string): void {
    const counts = (this.counts[engine] ??= {});
    counts[answer] = (counts[answer] ?? 0) + 1;
  }
}
