// A theory as it was written, whichever of Rodin's files it came from. Formulas and types are still text.

/** A name, with a type or another set that its values are in. */
export interface Member {
  readonly name: string;
  readonly set: string;
}

export interface DatatypeTree {
  readonly name: string;
  readonly typeParameters: readonly string[];
  readonly constructors: readonly { readonly name: string; readonly fields: readonly Member[] }[];
  /** Rodin found an error in it. */
  readonly faulty: boolean;
}

export interface CaseTree {
  readonly pattern: string;
  readonly formula: string;
}

export type DefinitionTree =
  | { readonly kind: "direct"; readonly formula: string }
  | { readonly kind: "recursive"; readonly argument: string; readonly cases: readonly CaseTree[] }
  /** `block` numbers the groups of axiomatic definitions. */
  | { readonly kind: "axiomatic"; readonly type: string; readonly block: number };

export interface OperatorTree {
  readonly name: string;
  readonly notation: string;
  readonly isPredicate: boolean;
  readonly associative: boolean;
  readonly commutative: boolean;
  readonly parameters: readonly Member[];
  readonly conditions: readonly string[];
  /** It needs exactly one. */
  readonly definitions: readonly DefinitionTree[];
  readonly faulty: boolean;
}

export interface StatementTree {
  readonly label: string;
  readonly predicate: string;
}

export interface AxiomTree extends StatementTree {
  readonly block: number;
}

export type RuleTree = { readonly label: string; readonly variables: readonly Member[] } & (
  | { readonly kind: "inference"; readonly givens: readonly string[]; readonly conclusion: string }
  | {
      readonly kind: "rewrite";
      readonly left: string;
      readonly rights: readonly { readonly condition: string; readonly formula: string }[];
    }
);

export interface TheoryTree {
  readonly name: string;
  readonly typeParameters: readonly string[];
  readonly axiomaticTypes: readonly { readonly name: string; readonly block: number }[];
  readonly datatypes: readonly DatatypeTree[];
  readonly operators: readonly OperatorTree[];
  readonly axioms: readonly AxiomTree[];
  readonly theorems: readonly StatementTree[];
  readonly rules: readonly RuleTree[];
}
