// The length and the concatenation of strings. They are worked out on literals, and otherwise left uninterpreted.
import { STRING } from "../../logic/types";
import { call, int, numberOf, type Expr } from "../language/expressions";
import { codeOfString, operatorSymbol, stringOfCode } from "./vocabulary";

function literalOf(string: Expr): string | undefined {
  const code = numberOf(string);
  return code === undefined ? undefined : stringOfCode(code);
}

export function stringSize(string: Expr): Expr {
  const text = literalOf(string);
  return text === undefined
    ? call(operatorSymbol("stringSize", [STRING], "Int"), [string])
    : int(BigInt([...text].length));
}

export function stringConcat(left: Expr, right: Expr): Expr {
  const [a, b] = [literalOf(left), literalOf(right)];
  if (a !== undefined && b !== undefined) return int(codeOfString(a + b));
  return call(operatorSymbol("stringConcat", [STRING, STRING], "Int"), [left, right]);
}
