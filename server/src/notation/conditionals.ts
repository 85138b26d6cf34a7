// ProB's IF and LET within formulas. Their words are not reserved: elsewhere they are names.
import { fail } from "./errors";
import type { FormulaReader } from "./binders";
import type { Token } from "./lexer";
import { checkDepth, freeNames, isOperation, operation, syntax, type Syntax } from "./syntax";
import type { Tokens } from "./tokens";

const OPERAND_ENDS: ReadonlySet<unknown> = new Set([")", "]", "}", "inverse"]);

/** Whether an IF or a LET starts here. A name is never followed by an operand, nor an operand by THEN. */
export function startsConditional(tokens: Tokens): boolean {
  if (tokens.grammar.notation !== "b") return false;
  if (tokens.atWord("LET")) return ["name", "quoted"].includes(tokens.peek(1).kind);
  if (!tokens.atWord("IF")) return false;
  const next = tokens.peek(1);
  if (next.sign !== "(" && next.sign !== "[" && next.sign !== "minus") return next.kind !== "end" && isOperand(next);
  for (let ahead = 2; tokens.peek(ahead).kind !== "end"; ahead++) {
    const before = tokens.peek(ahead - 1);
    if (tokens.peek(ahead).text === "THEN" && (OPERAND_ENDS.has(before.sign) || isOperand(before))) return true;
  }
  return false;

  function isOperand({ sign }: Token): boolean {
    if (sign === undefined) return true;
    return !tokens.grammar.isInfix(sign) && !OPERAND_ENDS.has(sign) && !["dot", "bar", "quote", "("].includes(sign);
  }
}

export function readConditional(reader: FormulaReader): Syntax {
  return reader.tokens.atWord("IF") ? readIf(reader) : readLet(reader);
}

/** `IF P THEN a ELSIF Q THEN b ELSE c END`, between expressions or between predicates. */
function readIf(reader: FormulaReader): Syntax {
  const { tokens } = reader;
  const { start } = tokens.advance();
  const branches: [Syntax, Syntax][] = [];
  do {
    const test = reader.formula();
    tokens.expectWord("THEN");
    branches.push([test, reader.formula()]);
  } while (tokens.acceptWord("ELSIF"));
  tokens.expectWord("ELSE");
  const otherwise = reader.formula();
  tokens.expectWord("END");
  const span = tokens.spanFrom(start);
  return branches.reduceRight((rest, branch) => operation("ite", [...branch, rest], span), otherwise);
}

const conjuncts = (formula: Syntax): readonly Syntax[] =>
  isOperation(formula, "and") ? formula.args.flatMap(conjuncts) : [formula];

/** `LET x, y BE x = a & y = b IN F END`, where b may use x. */
function readLet(reader: FormulaReader): Syntax {
  const { tokens } = reader;
  const { start } = tokens.advance();
  const pending = new Map<string, Syntax>();
  for (const item of reader.list()) {
    if (item.head.kind !== "name") fail("expected the name of a bound variable", item.span);
    if (pending.has(item.head.name)) fail(`${item.head.name} is bound twice`, item.span);
    pending.set(item.head.name, item);
  }
  checkDepth(pending.size, tokens.current);
  tokens.expectWord("BE");
  const bindings = conjuncts(reader.formula()).map((equation) => {
    const [left, value] = equation.args;
    if (!isOperation(equation, "eq") || left.head.kind !== "name" || !pending.has(left.head.name)) {
      return fail("expected 'name = value', once for each name of this LET", equation.span);
    }
    for (const [name, span] of freeNames(value)) {
      if (pending.has(name)) fail(`${name} is used before this LET gives it a value`, span);
    }
    pending.delete(left.head.name);
    return { variable: { name: left.head.name, span: left.span }, value };
  });
  for (const [name, { span }] of pending) fail(`this LET gives ${name} no value`, span);
  tokens.expectWord("IN");
  const body = reader.formula();
  tokens.expectWord("END");
  const span = tokens.spanFrom(start);
  return bindings.reduceRight(
    (inner, { variable, value }) =>
      syntax({ kind: "binder", form: "let", variables: [variable] }, [value, inner], span),
    body,
  );
}
