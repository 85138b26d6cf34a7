// A sequent as one standard SMT-LIB script, for another solver to recheck. The simplifier has no part in it.
import { Budget } from "../../logic/budget";
import { definedness } from "../../logic/definedness";
import { TermMap } from "../../logic/equality";
import type { Sequent } from "../../logic/sequent";
import { conjunctsOf, type Term } from "../../logic/terms";
import { TRUE, not } from "../../smt/language/expressions";
import { Problem } from "../../smt/problem";
import { ScriptWriter } from "../../smt/script";
import { fullGoal } from "../preprocessing";

interface Assumption {
  readonly comment: string;
  readonly predicate: Term;
}

/** The conjuncts of the hypotheses, then those of the conditions of definedness that may be assumed, each once. */
function assumptionsOf({ hypotheses, goal, goalDefinedness }: Sequent): Assumption[] {
  const wholes = [
    ...hypotheses.map(({ label, predicate }) => ({ comment: label, predicate })),
    ...hypotheses.map(({ label, predicate }) => ({
      comment: `${label} is defined`,
      predicate: definedness(predicate),
    })),
    ...(goalDefinedness === "assumed" ? [{ comment: "the goal is defined", predicate: definedness(goal) }] : []),
  ];
  const first = new TermMap<Assumption>();
  return wholes
    .flatMap(({ comment, predicate }) => conjunctsOf(predicate).map((part) => ({ comment, predicate: part })))
    .filter((assumption) => first.remember(assumption.predicate, () => assumption) === assumption);
}

const commentLine = (text: string): string => `; ${text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, " ")}\n`;

/** A self-contained script on which `unsat` means that the sequent holds. `sat` does not mean that it fails. */
export function smtScript(sequent: Sequent): string {
  const candidates = assumptionsOf(sequent);
  const problem = new Problem(
    candidates.map(({ predicate }) => predicate),
    new Budget(),
  );
  const assumptions = candidates.filter(({ predicate }) => problem.formula(predicate) !== TRUE);
  const formulas = [
    ...assumptions.map(({ predicate }) => problem.formula(predicate)),
    not(problem.formula(fullGoal(sequent))),
  ];
  const script = new ScriptWriter().write(
    formulas,
    { triggers: "narrow", lemmas: "basic", counting: "never", extensionality: false },
    new Budget(),
  );
  const comments = [...assumptions.map(({ comment }) => comment), "the goal, negated"];
  return [
    commentLine("unsat means that the obligation holds."),
    "(set-info :smt-lib-version 2.6)\n(set-logic UFNIA)\n",
    script.preamble,
    ...script.formulas.map((text, index) => `${commentLine(comments[index])}(assert ${text})\n`),
    "(check-sat)\n",
  ].join("");
}
