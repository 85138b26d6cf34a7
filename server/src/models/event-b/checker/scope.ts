// The identifiers that a formula of a model may use, and why it may not use others.
import { identifier } from "../../../logic/build";
import type { Identifier } from "../../../logic/terms";
import type { Type } from "../../../logic/types";
import type { Origin } from "../../obligation";

export interface Declaration {
  readonly name: string;
  readonly kind: "carrier set" | "constant" | "variable" | "parameter";
  readonly component: string;
  readonly origin: Origin;
  /** Absent until a formula has given it one. */
  readonly type?: Type;
  /** Why it cannot be used here, as words that follow its name. */
  readonly barred?: string;
  /** An error that is already reported is why it has no type, or is barred. */
  readonly spoilt?: boolean;
}

/** Declarations of an inner scope hide those of the same name further out. */
export class Scope {
  private readonly own = new Map<string, Declaration>();
  readonly carriers: Set<string>;

  constructor(private readonly outer?: Scope) {
    this.carriers = outer?.carriers ?? new Set();
  }

  get(name: string): Declaration | undefined {
    return this.own.get(name) ?? this.outer?.get(name);
  }

  set(declaration: Declaration): void {
    this.own.set(declaration.name, declaration);
    if (declaration.kind === "carrier set") this.carriers.add(declaration.name);
  }

  /** Changes what is known of a name, from this scope inward. */
  amend(name: string, change: Pick<Declaration, "type" | "barred" | "spoilt">): void {
    const declaration = this.get(name);
    if (declaration) this.set({ ...declaration, ...change });
  }

  /** This scope's own, in the order in which they were declared. */
  declarations(kind?: Declaration["kind"]): Declaration[] {
    return [...this.own.values()].filter((declaration) => !kind || declaration.kind === kind);
  }

  /** Those of its own declarations that can be used. */
  identifiers(kind: Declaration["kind"]): Identifier[] {
    return this.declarations(kind).flatMap(({ name, type, barred }) =>
      type && !barred ? [identifier(name, type)] : [],
    );
  }

  /** An inner scope in which the identifiers cannot be used. */
  barring(identifiers: readonly { readonly name: string }[], barred: string): Scope {
    const inner = new Scope(this);
    for (const { name } of identifiers) inner.amend(name, { barred });
    return inner;
  }
}
