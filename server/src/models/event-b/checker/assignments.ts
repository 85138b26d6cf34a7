// The syntax of Event-B's assignments, each read as its before-after predicate.
import type { Span } from "../../../logic/terms";
import { attempt, fail, type Result } from "../../../notation/errors";
import type { ParsedSyntax } from "../../../notation/parse";
import { isOperation, operation, syntax, type Syntax } from "../../../notation/syntax";
import { primed } from "../../transition-system";
import type { Action } from "../checked";

export interface Assignment {
  readonly form: Action["form"];
  readonly targets: readonly { readonly name: string; readonly span: Span }[];
  /** The formulas that it reads. */
  readonly operands: readonly Syntax[];
  readonly predicate: Syntax;
  /** For `f(x) ≔ E`, the equation `f(x) = E`, whose type errors are in the user's terms. */
  readonly asWritten?: Syntax;
}

/** Parses from `start` to the end of the text. */
type Parse = (text: string, start: number) => ParsedSyntax;

export const ASSIGNMENT_OPERATOR = /≔|:=|:∈|::|:∣|:\|/;

const formOf = (operator: string): Action["form"] =>
  operator === "≔" || operator === ":=" ? "equal" : operator === ":∈" || operator === "::" ? "member" : "suchThat";

export function readAssignment(text: string, parse: Parse): Result<Assignment> {
  const whole = { start: 0, end: text.length };
  return attempt(whole, () => {
    const operator = ASSIGNMENT_OPERATOR.exec(text) ?? fail("expected an assignment with ≔, :∈ or :∣", whole);
    const form = formOf(operator[0]);
    const left = listIn(text, { start: 0, end: operator.index }, parse);
    const rest = { start: operator.index + operator[0].length, end: text.length };
    const right = form === "equal" ? listIn(text, rest, parse) : [unwrapped(parse(text, rest.start))];
    if (form === "equal" && left.length === 1 && isOperation(left[0], "apply") && right.length === 1) {
      const [fn, index] = left[0].args;
      const pair = operation("extension", [operation("maplet", [index, right[0]], right[0].span)], right[0].span);
      const asWritten = operation("eq", [left[0], right[0]], whole);
      return { ...assignment(form, [fn], [operation("override", [fn, pair], whole)], whole), asWritten };
    }
    return assignment(form, left, right, whole);
  });
}

function assignment(
  form: Action["form"],
  left: readonly Syntax[],
  operands: readonly Syntax[],
  span: Span,
): Assignment {
  const targets = left.map(({ head, span }) =>
    head.kind === "name" ? { name: head.name, span } : fail("only a variable, or f(x) alone, can be assigned", span),
  );
  if (form === "suchThat") return { form, targets, operands, predicate: operands[0] };
  if (form === "member" && targets.length > 1) fail(":∈ assigns one variable: use :∣ for several", span);
  if (targets.length !== operands.length) {
    fail(`the left side has ${targets.length} and the right side ${operands.length} items`, span);
  }
  const parts = targets.map((target, index) => {
    const after = syntax({ kind: "name", name: primed(target.name), quoted: false }, [], target.span);
    return operation(form === "equal" ? "eq" : "in", [after, operands[index]], span);
  });
  return { form, targets, operands, predicate: parts.length === 1 ? parts[0] : operation("and", parts, span) };
}

const unwrapped = (parsed: ParsedSyntax): Syntax =>
  parsed.ok ? parsed.formula : fail(parsed.error.message, parsed.error.span);

/** The expressions between the commas of a range. */
function listIn(text: string, range: Span, parse: Parse): readonly Syntax[] {
  const single = parse(text.slice(0, range.end), range.start);
  if (single.ok || text[single.error.span.start] !== ",") return [unwrapped(single)];
  // The parser reads a list only between braces.
  const braced = unwrapped(parse(`{${text.slice(range.start, range.end)}}`.padStart(range.end + 1), 0));
  return isOperation(braced, "extension") ? braced.args : [unwrapped(single)];
}
