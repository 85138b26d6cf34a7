// What one pass of evaluation may use: the budget, the oracle, and how far it may go in generating members of sets.
import type { Budget } from "../logic/budget";
import type { Term } from "../logic/terms";
import type { SetValue } from "./values";

/** What all passes of one evaluator share. */
export interface World {
  readonly budget: Budget;
  readonly carriers: ReadonlyMap<string, number>;
  /** The set of all values of a type, by the type's key. */
  readonly universes: Map<string, SetValue>;
}

export interface Effort {
  /** How many members may be generated for one formula. Members of listed sets cost nothing. */
  readonly members: number;
  /** How many members may be tried, in the hope of a witness, from sets that are too large to go through. */
  readonly guesses: number;
}

/** For listing a set as soon as it is built. If that fails it stays symbolic, and nothing is lost. */
const EAGER: Effort = { members: 2000, guesses: 0 };
/** For formulas about infinite families of sets, where guesses are costly and the oracle is asked first. */
export const UNGUESSING: Effort = { members: 10_000, guesses: 0 };
export const SPARING: Effort = { members: 10_000, guesses: 300 };
export const QUICK: Effort = { members: 50_000, guesses: 2000 };
export const THOROUGH: Effort = { members: 20_000_000, guesses: 2000 };

export class Context {
  /** Some set was not gone through that a thorough pass could go through. */
  cutShort = false;
  private membersLeft: number;
  private guessesLeft: number;

  /** `oracle.quiet` is the same pass without the oracle. It is always tried first. */
  constructor(
    readonly world: World,
    private readonly effort: Effort,
    readonly oracle?: { readonly ask: (closed: Term) => boolean | undefined; readonly quiet: Context },
  ) {
    this.membersLeft = effort.members;
    this.guessesLeft = effort.guesses;
  }

  spend(steps = 1): void {
    this.world.budget.spend(steps);
  }

  /** A part of a set's members is of use, since a witness may be among them. */
  get seeksWitnesses(): boolean {
    return this.effort.guesses > 0;
  }

  eager(): Context {
    return new Context(this.world, EAGER);
  }

  /** Starts on another formula, with the full allowance. */
  renew(): void {
    if (!this.seeksWitnesses) return;
    this.membersLeft = this.effort.members;
    this.guessesLeft = this.effort.guesses;
  }

  affords(members: number): boolean {
    const { steps, stepsSpent } = this.world.budget;
    if (members > steps - stepsSpent) return false;
    if (members <= this.membersLeft) return true;
    if (members <= THOROUGH.members) this.cutShort = true;
    return false;
  }

  countMember(): void {
    this.membersLeft--;
    this.spend();
  }

  takeGuess(): boolean {
    this.spend();
    return this.guessesLeft-- > 0;
  }
}
