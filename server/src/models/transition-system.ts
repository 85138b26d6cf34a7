// What a machine does, in typed terms and whatever its notation: all that a diagnosis needs to know of a model.
import type { NamedSet, Notation } from "../logic/sequent";
import type { Identifier, Term } from "../logic/terms";
import type { Vocabulary } from "../logic/theory";
import type { InputError, Origin } from "./obligation";

/** An axiom, invariant, guard or witness. Where it is a hypothesis of an obligation, `predicate` is the same object. */
export interface Statement {
  readonly label: string;
  readonly predicate: Term;
  /** It is claimed to follow from what stands before it, and so restricts nothing. */
  readonly theorem: boolean;
  readonly origin: Origin;
}

export type Update =
  | { readonly kind: "assignment"; readonly variable: Identifier; readonly value: Term }
  /** The variables get any values that satisfy the predicate, in which `x'` is the new value of `x`. */
  | { readonly kind: "choice"; readonly variables: readonly Identifier[]; readonly predicate: Term };

/** An event or an operation, with all that it inherits. */
export interface Transition {
  readonly name: string;
  readonly origin: Origin;
  readonly parameters: readonly Identifier[];
  /** Those of the parameters that no caller gives, and that no precondition can mention: what classical B chooses inside. */
  readonly locals?: readonly Identifier[];
  readonly guards: readonly Statement[];
  /** The first of the guards, where only those stand in front of the body: classical B's `PRE`. */
  readonly precondition?: readonly Statement[];
  /** Its `precondition` is a PRE or would be one, and not the guard of a SELECT or an ANY. */
  readonly isOperation?: boolean;
  /** They happen at once. A variable that none of them names keeps its value. */
  readonly updates: readonly Update[];
  /** The transitions of the abstraction that it refines: none if it is new, several if it merges them. */
  readonly refines: readonly Transition[];
  /** Each is labelled with the abstract parameter, or the primed abstract variable, whose value it gives. */
  readonly witnesses: readonly Statement[];
}

/** An event or an operation, of which it is only known that it cannot be carried out unless the guards hold. */
export type Guarded = Pick<Transition, "name" | "origin" | "guards">;

/** A statement or a test of classical B that is met on the way to a claim. Its terms use the identifiers of the sequent. */
export interface Passage {
  /** Its label is the start of the text. */
  readonly origin: Origin;
  /** How a test came out. For a loop's test: some turn of the loop starts, or the loop has ended. */
  readonly remark?: "true" | "false" | "turn" | "exit";
  /** It is on the way only if this holds. */
  readonly when?: Term;
  readonly assigned: readonly { readonly variable: Identifier; readonly value: Term }[];
}

/** The statements of an operation from its start to the place of an obligation. */
export interface Course {
  /** Labelled with the operation's name. */
  readonly origin: Origin;
  readonly isInitial: boolean;
  readonly parameters: readonly Identifier[];
  readonly passages: readonly Passage[];
}

/** How a file writes formulas. Rodin's XML needs its symbols throughout, the private-use ones included. */
export type Spelling = "rodin" | "unicode" | "ascii";

/** A context is a system with no variables and no initialisation. */
export interface TransitionSystem {
  readonly notation: Notation;
  readonly spelling?: Spelling;
  readonly name: string;
  readonly origin: Origin;
  readonly constants: readonly Identifier[];
  /** Those of all that it sees or extends, and last its own. */
  readonly axioms: readonly Statement[];
  readonly namedSets?: readonly NamedSet[];
  /** Without the variables of the abstraction that it drops, which its invariants may still mention. */
  readonly variables: readonly Identifier[];
  /** Its own. Those of the abstraction hold too. */
  readonly invariants: readonly Statement[];
  readonly initialisation?: Transition;
  readonly events: readonly Transition[];
  /** The initialisation and the operations of classical B that are no transitions: in a refinement, or with a loop. */
  readonly untold?: { readonly initialisation?: Guarded; readonly events: readonly Guarded[] };
  readonly abstraction?: TransitionSystem;
  /** The variables that something besides its events may change, so that no invariant about them can be shown. */
  readonly foreign?: readonly Identifier[];
  /** The constants and variables that its text cannot name, each with its value if that is known. */
  readonly hidden?: ReadonlyMap<string, Term | undefined>;
  /** With one of these, parts are left out, and what it does is not known. */
  readonly errors?: readonly InputError[];
  readonly theories?: { readonly vocabulary: Vocabulary };
}

/** The identifier for a variable's value after a transition. */
export const primed = (name: string): string => `${name}'`;

export const isPrimed = (name: string): boolean => name.endsWith("'");
