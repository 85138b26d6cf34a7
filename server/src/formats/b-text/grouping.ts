// Atelier B puts a definition and its arguments in as text, and ProB as if they stood in brackets. With `sum == a + b`,
// `sum * 2` means two things. This finds the uses where the two readings differ.
import { grammarOf } from "../../notation/grammar";
import type { Token } from "../../notation/lexer";
import { groupsRight, isFlat } from "../../notation/priorities";
import type { Sign } from "../../notation/spellings";
import type { Piece } from "./expansion";
import { blockChange, bracketChange, isKeyword } from "./scanner";

export interface Grouped {
  /** Without the edges. */
  readonly pieces: readonly Piece[];
  /** An edge of each use that the two tools read differently. */
  readonly ambiguous: readonly Piece[];
}

const SEPARATORS: ReadonlySet<unknown> = new Set<Sign>(["comma", "compose", "parallelProduct"]);
const POSTFIX: ReadonlySet<unknown> = new Set<Sign>(["(", "[", "inverse", "quote"]);

function endsOperand(token: Token | undefined): boolean {
  if (!token || token.kind === "keyword") return isKeyword(token, "END");
  const { sign } = token;
  return !sign || !(grammarOf("b").priority(sign) > 0 || bracketChange(token) > 0 || sign === "bar");
}

/** The prefix or infix operator at that position. */
function operatorAt(pieces: readonly Piece[], at: number): Sign | undefined {
  const sign = pieces[at]?.token.sign;
  if (sign === "minus" && !endsOperand(pieces[at - 1]?.token)) return "neg";
  return sign && grammarOf("b").priority(sign) > 0 ? sign : undefined;
}

/** The infix operators from `start` on that no bracket and no block encloses. */
function outerOperators(pieces: readonly Piece[], start: number): Set<Sign> {
  const found = new Set<Sign>();
  for (let at = start, depth = 0; at < pieces.length; at++) {
    depth += bracketChange(pieces[at].token) + blockChange(pieces[at].token);
    const sign = depth === 0 ? operatorAt(pieces, at) : undefined;
    if (sign && grammarOf("b").isInfix(sign)) found.add(sign);
  }
  return found;
}

/** Whether `a before (b inner c)` is `a before b inner c`, for two operators of one priority. */
function regroupsFreely(before: Sign, inner: Sign): boolean {
  if (before !== inner) return before === "add" && inner === "minus";
  return isFlat(inner) || groupsRight(inner) || inner === "concat" || inner === "override";
}

/** Whether an operator beside the pieces from `start` on would take a part of them for its operand. */
function isTornApart(pieces: readonly Piece[], start: number, next: Token | undefined): boolean {
  const grammar = grammarOf("b");
  const previous = operatorAt(pieces, start - 1);
  const before = SEPARATORS.has(previous) ? undefined : previous;
  const after = next?.sign && !SEPARATORS.has(next.sign) && grammar.isInfix(next.sign) ? next.sign : undefined;
  if (!before && !after && !POSTFIX.has(next?.sign)) return false;
  return [...outerOperators(pieces, start)].some((inner) => {
    const [left, own, right] = [before, inner, after].map((sign) => (sign ? grammar.priority(sign) : 0));
    const fromLeft = before && (left > own || (left === own && !regroupsFreely(before, inner)));
    return fromLeft || right > own || (right === own && groupsRight(inner)) || POSTFIX.has(next?.sign);
  });
}

/** Drops the edges. With `bracketed`, brackets take their place where that changes the meaning. */
export function group(expanded: readonly Piece[], bracketed: boolean): Grouped {
  const pieces: Piece[] = [];
  const ambiguous: Piece[] = [];
  const starts: number[] = [];
  let next = 0;
  expanded.forEach((piece, at) => {
    if (!piece.edge) return void pieces.push(piece);
    if (piece.edge === "start") return void starts.push(pieces.length);
    const start = starts.pop() ?? pieces.length;
    while (next <= at || expanded[next]?.edge) next++;
    if (!isTornApart(pieces, start, expanded[next]?.token)) return;
    ambiguous.push(piece);
    if (!bracketed) return;
    const bracket = (sign: "(" | ")"): Piece => ({
      ...piece,
      token: { ...piece.token, kind: "sign", sign, text: sign },
    });
    pieces.splice(start, 0, bracket("("));
    pieces.push(bracket(")"));
  });
  return { pieces, ambiguous };
}
