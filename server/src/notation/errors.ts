// What can be wrong with a formula, and where.
import type { Span } from "../logic/terms";

export interface FormulaError {
  readonly message: string;
  readonly span: Span;
  /** The formula may be right, but it uses reals, floats or trees. */
  readonly unsupported?: boolean;
  /** Nothing gives an identifier its type, which may be the consequence of an error in another formula. */
  readonly uninferred?: boolean;
}

export type Result<T> = ({ readonly ok: true } & T) | { readonly ok: false; readonly error: FormulaError };

/** Abandons the formula at hand. It never leaves this folder: `attempt` turns it into a value. */
class Fault extends Error {
  constructor(readonly error: FormulaError) {
    super(error.message);
  }
}

export function fail(
  message: string,
  { start, end, written }: Span,
  details?: Pick<FormulaError, "uninferred">,
): never {
  throw new Fault({ message, span: { start, end, ...(written && { written }) }, ...details });
}

/** The limit on nesting fits Node's default stack. A caller that has used up much of it still gets an error at `span`. */
export function attempt<T extends object>(span: Span, work: () => T): Result<T> {
  try {
    return { ok: true, ...work() };
  } catch (thrown) {
    if (thrown instanceof Fault) return { ok: false, error: thrown.error };
    if (thrown instanceof RangeError)
      return { ok: false, error: { message: "the formula is nested too deeply", span } };
    throw thrown;
  }
}

const LONGEST_EXCERPT = 40;

/** A piece of the source for a message: quoted, on one line and short. */
export function excerpt(whole: string, span: Span): string {
  const { text, start, end } = span.written ?? { ...span, text: whole };
  const piece = text.slice(start, Math.min(end, start + LONGEST_EXCERPT)).replace(/\s+/g, " ");
  return `'${piece}${end - start > LONGEST_EXCERPT ? "…" : ""}'`;
}
