// A sequent as one standard SMT-LIB script, for another solver to recheck. The simplifier has no part in it.
import { Budget } from "../../logic/budget";
import { definedness } from "../../logic/definedness";
import { TermMap } from "../../logic/equality";
import type { Sequent } from "../../logic/sequent";
import { conjunctsOf, type Term } from "../../logic/terms";
import { TRUE, not } from "../../smt/language/expressions";
import { Problem } from "../../smt/problem";
import { ScriptWriter, type Encoding, type Script } from "../../smt/script";
import { fullGoal } from "../preprocessing";

export interface Assumption {
  readonly comment: string;
  readonly predicate: Term;
  /** The name of the lemma or scheme, if it is an instance of one and does not come from the sequent. */
  readonly lemma?: string;
  /** It only says that something is defined. */
  readonly isCondition?: boolean;
}

/** The goal follows from the assumptions, whatever values undefined expressions have. */
export interface Claim {
  readonly assumptions: readonly Assumption[];
  readonly goal: Term;
}

/** It assumes the conjuncts of the hypotheses, then those of the conditions of definedness that may be assumed, each once. */
export function claimOf(sequent: Sequent): Claim {
  const { hypotheses, goal, goalDefinedness } = sequent;
  const wholes: Assumption[] = [
    ...hypotheses.map(({ label, predicate }) => ({ comment: label, predicate })),
    ...hypotheses.map(({ label, predicate }) => ({
      comment: `${label} is defined`,
      predicate: definedness(predicate),
      isCondition: true,
    })),
    ...(goalDefinedness === "assumed"
      ? [{ comment: "the goal is defined", predicate: definedness(goal), isCondition: true }]
      : []),
  ];
  const first = new TermMap<Assumption>();
  const assumptions = wholes
    .flatMap((whole) => conjunctsOf(whole.predicate).map((predicate) => ({ ...whole, predicate })))
    .filter((assumption) => first.remember(assumption.predicate, () => assumption) === assumption);
  return { assumptions, goal: fullGoal(sequent) };
}

const commentLine = (text: string): string => `; ${text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, " ")}\n`;

/** A claim in SMT-LIB: `unsat` means that it holds. `sat` need not mean that it fails. */
export class Translation {
  readonly problem: Problem;
  readonly script: Script;
  private readonly stated: readonly Omit<Assumption, "predicate">[];

  constructor({ assumptions, goal }: Claim, encoding: Encoding, writer: ScriptWriter, budget: Budget) {
    const problem = new Problem(
      assumptions.map(({ predicate }) => predicate),
      budget,
    );
    const stated = assumptions.filter(({ predicate }) => problem.formula(predicate) !== TRUE);
    const formulas = [...stated.map(({ predicate }) => problem.formula(predicate)), not(problem.formula(goal))];
    this.problem = problem;
    this.script = writer.write(formulas, encoding, budget);
    this.stated = [...stated, { comment: "the goal, negated" }];
  }

  /** The self-contained script. Each lemma is an assertion whose name starts with `lemma.`. */
  text(): string {
    let count = 0;
    const assertion = (formula: string, lemma?: string, comment = lemma): string => {
      const name = lemma && `lemma.${++count}.${lemma.match(/[A-Za-z0-9]+/g)?.join("-") ?? ""}`;
      return `${comment ? commentLine(comment) : ""}(assert ${name ? `(! ${formula} :named ${name})` : formula})\n`;
    };
    const { declarations, axioms, formulas, symbols } = this.script;
    return [
      commentLine("unsat means that the obligation holds."),
      "(set-info :smt-lib-version 2.6)\n",
      `(set-logic ${symbols.some(({ datatype }) => datatype) ? "ALL" : "UFNIA"})\n`,
      declarations,
      ...[...axioms].map(([formula, lemma]) => assertion(formula, lemma)),
      ...this.stated.map(({ lemma, comment }, index) => assertion(formulas[index], lemma, comment)),
      "(check-sat)\n",
    ].join("");
  }
}

const EXPORTED: Encoding = { triggers: "narrow", lemmas: "basic", counting: "never", extensionality: false };

export function smtScript(sequent: Sequent): string {
  return new Translation(claimOf(sequent), EXPORTED, new ScriptWriter(), new Budget()).text();
}
