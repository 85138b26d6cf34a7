// A definition is put in as text, so a variable that its body binds captures the same name in an argument.
import type { FormulaError } from "../../notation/errors";
import { originsOf, type Piece } from "./expansion";

export class Captures {
  private readonly binders: Piece[] = [];
  private readonly known = new Map<number, FormulaError>();

  get found(): readonly FormulaError[] {
    return [...this.known.values()];
  }

  /** Does the work in the scope of these variables. */
  binding<T>(variables: readonly Piece[], work: () => T): T {
    const outer = this.binders.length;
    this.binders.push(...variables);
    try {
      return work();
    } finally {
      this.binders.length = outer;
    }
  }

  /** Notes that a name is used. */
  use(piece: Piece): void {
    const { span } = piece;
    const { text } = piece.token;
    const binder = this.binders.findLast(({ token }) => token.text === text)?.home;
    if (!binder || originsOf(piece).some(({ home }) => home === binder)) return;
    const { name } = binder.definition;
    this.known.set(span.start, {
      span,
      message: `${name} binds a ${text} of its own, which captures this one: rename the variable in the definition of ${name}`,
    });
  }
}
