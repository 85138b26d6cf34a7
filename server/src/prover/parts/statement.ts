// A goal taken apart into its variables, its premises and its conclusion.
import { and, forall, implies } from "../../logic/build";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { freeIdentifiers } from "../../logic/variables";
import type { PreparedTask } from "../preprocessing";

/** `∀variables· premises ⇒ conclusion`. No hypothesis mentions an identifier with the name of a variable. */
export interface Statement {
  readonly variables: readonly Identifier[];
  readonly premises: readonly Term[];
  readonly conclusion: Term;
}

/** What the task has left to show. */
export function statementOf({ witnesses, facts, goal }: PreparedTask): Statement {
  const assumed = facts.filter(({ sources, definedness }) => sources.length === 0 && !definedness);
  return { variables: witnesses, premises: assumed.map(({ predicate }) => predicate), conclusion: goal };
}

/** All premises stand in one conjunction, where the simplifier looks for the values of variables. */
export function formulaOf({ variables, premises, conclusion }: Statement): Term {
  if (isOp(conclusion, "implies")) {
    return formulaOf({ variables, premises: [...premises, conclusion.args[0]], conclusion: conclusion.args[1] });
  }
  const body = implies(and(premises), conclusion);
  return forall(
    variables.filter(({ name }) => freeIdentifiers(body).has(name)),
    body,
  );
}
