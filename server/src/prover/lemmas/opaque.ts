// Hides what defined operators stand for. A theory's lemmas speak of its operators, and are of more use while those
// are still there. What is proved of any functions in their place holds of the operators too.
import { constantOf, withChildren } from "../../logic/build";
import { applicationOfConstant, functionalityOf } from "../../logic/axiomatic";
import { writtenArguments } from "../../logic/calls";
import { childrenOf, type Term } from "../../logic/terms";

export class Opaque {
  /** That the new constants are functions, by their names. */
  private readonly typings = new Map<string, Term | undefined>();
  private readonly done = new Map<Term, Term>();

  get functionalities(): Term[] {
    return [...this.typings.values()].flatMap((typing) => typing ?? []);
  }

  /** Each directly defined operator is replaced by a total function. Where the term is defined, it keeps its value. */
  hidden(term: Term): Term {
    let result = this.done.get(term);
    if (result) return result;
    result = withChildren(
      term,
      childrenOf(term).map((child) => this.hidden(child)),
    );
    if (result.kind === "call" && result.operator.definition.kind === "direct") {
      this.typings.set(constantOf(result).name, functionalityOf(result));
      result = applicationOfConstant(result, writtenArguments(result));
    }
    this.done.set(term, result);
    return result;
  }
}
