// What theories add to the term language: datatypes, and operators that carry their own definitions. Both are plain
// data, which may be cyclic. Type parameters are written as carrier types.
import type { Identifier, Term } from "./terms";
import type { Type } from "./types";

/** What operators and datatypes have in common. */
interface Generic {
  readonly name: string;
  /** Differs for different definitions of one name. */
  readonly id: string;
  /** The name of the theory that declares it. */
  readonly theory: string;
  /** Every carrier that the definition mentions. A use gives a type for each. */
  readonly typeParameters: readonly string[];
  /** How many of those, from the first, a user may choose. The others are axiomatic types. */
  readonly openTypes: number;
}

export interface Case {
  /** One for each field of the constructor. */
  readonly variables: readonly Identifier[];
  readonly body: Term;
}

export type Definition =
  /** An `axiomatic` body applies the operator's constant, of which only axioms say more. */
  | { readonly kind: "direct" | "axiomatic"; readonly body: Term }
  /** The values of a datatype whose parts are in the arguments. If those are whole types, so is this. */
  | { readonly kind: "datatype"; readonly body: Term }
  | { readonly kind: "constructor"; readonly index: number }
  /**
   * By cases on the argument at `position`, one for each constructor that the condition allows. A case calls the
   * operator only on its own variables, so the recursion ends. A destructor and a test for a constructor are such too.
   */
  | {
      readonly kind: "cases";
      readonly position: number;
      readonly cases: readonly (Case | undefined)[];
      readonly role?: { readonly index: number; readonly field?: number };
    };

/** An operator with a type for each of its type parameters. */
export interface Use {
  readonly operator: TheoryOperator;
  readonly types: readonly Type[];
}

export interface TheoryOperator extends Generic {
  readonly notation: "prefix" | "infix";
  /** An infix operator that may be chained without brackets. */
  readonly associative: boolean;
  readonly parameters: readonly Identifier[];
  /**
   * The axiomatic operators that it rests on. Each is a constant whose value is a function, and a call takes those
   * constants as further arguments, so that it depends on nothing but its arguments.
   */
  readonly constants: readonly Use[];
  readonly result: Type;
  /** Where it is defined. That its definition is defined there is an obligation of the theory. */
  readonly condition: Term;
  readonly definition: Definition;
}

export interface Constructor {
  readonly operator: TheoryOperator;
  readonly destructors: readonly TheoryOperator[];
  /** The predicate that a value was made by this constructor. Users write it with ∃. */
  readonly test: TheoryOperator;
}

export interface Datatype extends Generic {
  readonly constructors: readonly Constructor[];
  /** The index of a constructor that has no field with the datatype in its type. */
  readonly base: number;
  readonly isRecursive: boolean;
  /** `List(A)`. */
  readonly set: TheoryOperator;
  /** The predicate `l ∈ List(A)`, of `l` and `A`. */
  readonly membership: TheoryOperator;
}

/** An axiom, theorem or rule: a predicate that holds whatever types its type parameters are. */
export interface Statement {
  /** The theory's name, a dot, and the label there. */
  readonly label: string;
  readonly typeParameters: readonly string[];
  /** Its only free identifiers are the constants of axiomatic operators. */
  readonly predicate: Term;
}

/** The names that some theories give a meaning to. */
export interface Vocabulary {
  readonly operatorNames: ReadonlySet<string>;
  /** The axiomatic types, which are carrier sets. */
  readonly types: ReadonlySet<string>;
  /** For one of `operatorNames`: the operator, or why it cannot be used. */
  operator(name: string): TheoryOperator | string;
}
