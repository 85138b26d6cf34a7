// A text for a term that is the same however its bound variables are named and its associative chains are bracketed.
import { headOf } from "./equality";
import { childrenOf, isOp, type Identifier, type Term } from "./terms";
import { typeKey } from "./types";
import { freeIdentifiers } from "./variables";

const ASSOCIATIVE: ReadonlySet<string> = new Set(["and", "or", "add", "mul", "union", "inter", "override", "compose"]);

const memo = new WeakMap<Term, string>();

/** Terms with equal texts mean the same. `bound` names the variables of the binders around it, outermost first. */
export function canonicalText(term: Term, bound: readonly string[] = []): string {
  if (bound.length > 0) return write(term, bound);
  let text = memo.get(term);
  if (text === undefined) memo.set(term, (text = write(term, bound)));
  return text;
}

function operandsOf(term: Term): readonly Term[] {
  if (term.kind !== "operator" || !ASSOCIATIVE.has(term.op)) return childrenOf(term);
  return term.args.flatMap((arg) => (isOp(arg, term.op) ? operandsOf(arg) : [arg]));
}

function binder(
  head: string,
  variables: readonly Identifier[],
  parts: readonly Term[],
  bound: readonly string[],
): string {
  const inner = [...bound, ...variables.map(({ name }) => name)];
  return `${head}[${variables.map(({ type }) => typeKey(type)).join()}](${parts.map((part) => write(part, inner)).join()})`;
}

function write(term: Term, bound: readonly string[]): string {
  if (term.kind === "identifier") {
    const level = bound.lastIndexOf(term.name);
    return `${level < 0 ? JSON.stringify(term.name) : `#${level}`}:${typeKey(term.type)}`;
  }
  if (term.kind === "integer") return String(term.value);
  if (isOp(term, "neg") && term.args[0].kind === "integer") return String(-term.args[0].value);
  if (term.kind === "comprehension") {
    return binder(term.form === "lambda" ? "set" : term.form, term.variables, childrenOf(term), bound);
  }
  if (term.kind === "quantifier") {
    const variables: Identifier[] = [];
    let body: Term = term;
    for (; body.kind === "quantifier" && body.quantifier === term.quantifier; body = body.body) {
      const free = freeIdentifiers(body.body);
      variables.push(...body.variables.filter(({ name }) => free.has(name)));
    }
    return variables.length === 0 ? write(body, bound) : binder(term.quantifier, variables, [body], bound);
  }
  const operands = operandsOf(term);
  const head = term.kind === "operator" ? term.op : term.kind + JSON.stringify(headOf(term));
  const typed = operands.length === 0 || term.kind !== "operator" ? `${head}:${typeKey(term.type)}` : head;
  return `${typed}(${operands.map((operand) => write(operand, bound)).join()})`;
}
