// When a second opinion contradicts a proof. A `sat` alone does not: most scripts say less than their sequents.
import type { Budget } from "../../logic/budget";
import { Evaluator } from "../../evaluator/evaluator";
import { not } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import type { Model } from "../../logic/model";
import type { Sequent } from "../../logic/sequent";
import { isOp } from "../../logic/terms";
import { carriersOf, freeIdentifiersOfAll } from "../../logic/variables";
import type { FunctionSymbol, Sort } from "../../smt/language/expressions";
import { isCarrierSort } from "../../smt/language/polarity";
import { markSymbol } from "../../smt/language/triggers";
import { readModel } from "../../smt/models/read";
import type { RawModel } from "../../smt/z3/protocol";
import { solve } from "../../solver/solve";
import { modelFor } from "../clp/values";
import { judge } from "../confirmation/confirmation";
import { Presenter, formulasOf } from "../confirmation/presentation";
import { claimOf, type Translation } from "../smt/export";
import type { Values } from "../verdict";

const STEPS_TO_READ = 300_000;
const STEPS_TO_SEARCH = 100_000;
const STEPS_TO_EVALUATE = 1_000_000;

/** Any domain that a model gives it is a right one. That of a sort of sets may lack some sets. */
const isExactSort = (sort: Sort): boolean => sort === "Int" || sort === "Bool" || isCarrierSort(sort);

/** It stands for an identifier, or for the members, domain or values of one, or it only guides the solver. */
function isFree({ name, parameters, result }: FunctionSymbol): boolean {
  if (![...parameters, result].every(isExactSort) || name.endsWith(".size")) return false;
  return name.startsWith("$") || name === markSymbol(parameters[0]).name;
}

/**
 * Whether every model of the script gives values that refute the sequent. It does if its sorts are exact, no operator
 * is known only by lemmas, and the script says that all formulas are defined.
 */
export function isExact({ goal, goalDefinedness }: Sequent, { script }: Translation): boolean {
  if (goalDefinedness === "ignored" && !isOp(definedness(goal), "true")) return false;
  return script.symbols.every(isFree) && script.sorts.every(isExactSort);
}

/** The values, if the evaluator alone finds every hypothesis true and the goal false under them. */
function confirmed(sequent: Sequent, proposed: Model | undefined, budget: Budget): Values | undefined {
  if (!proposed) return undefined;
  const model = modelFor(proposed, freeIdentifiersOfAll(formulasOf(sequent)).values());
  const { status } = judge(sequent, new Evaluator(model, { budget: budget.slice(STEPS_TO_EVALUATE) }));
  return status === "confirmed" ? new Presenter(sequent, model).values() : undefined;
}

/** Confirmed values that refute the sequent, read from Z3's model of a script. */
export function valuesFrom(
  sequent: Sequent,
  raw: RawModel,
  { problem }: Translation,
  budget: Budget,
): Values | undefined {
  const formulas = formulasOf(sequent);
  const carriers = formulas.flatMap((formula) => [...carriersOf(formula)]);
  const identifiers = freeIdentifiersOfAll(formulas).values();
  const model = readModel(raw, identifiers, carriers, problem.isFunction, budget.slice(STEPS_TO_READ));
  return confirmed(sequent, model, budget);
}

/** Confirmed values that refute the sequent, from a short search on its formulas as they were written. */
export function valuesBySearch(sequent: Sequent, budget: Budget): Values | undefined {
  const { assumptions, goal } = claimOf(sequent);
  const constraints = [...assumptions.map(({ predicate }) => predicate), not(goal)];
  const answer = solve(constraints, { budget: budget.slice(STEPS_TO_SEARCH), rules: true, random: false, seed: 0 });
  return confirmed(sequent, answer.status === "sat" ? answer.model : answer.candidate, budget);
}
