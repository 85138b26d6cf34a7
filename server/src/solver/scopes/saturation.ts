// Universal scopes over open sets, which no inner search can check: they are instantiated with the values that
// have come up so far, in the hope of a contradiction.
import { INT, type Type } from "../../logic/types";
import { Linear } from "../constraints/linear";
import type { Encoder } from "../encoding/encoder";
import { asScalar, type Value } from "../encoding/values";
import { TRUE } from "../kernel/literals";
import type { Abstraction } from "../sets/abstraction";
import { Unknowns } from "../sets/unknowns";
import type { Waiting } from "./quantifiers";
import { triggersOf, type Trigger } from "./triggers";

const MAX_ROUNDS = 6;
const MATCHING_ROUNDS = 2;
/** By then the first instances have brought up the ends of the intervals in the quantifier's body. */
const GUESSING_ROUND = 2;
/** How many instances of one quantifier the first round may make; each later one may go further by as many. */
const INSTANCES_PER_ROUND = 30;

export class Saturation {
  private rounds = 0;
  private readonly triggers = new Map<Waiting, Trigger[][]>();

  constructor(
    private readonly encoder: Encoder,
    private readonly abstraction: Abstraction,
  ) {}

  /** Adds what the store's present solution lacks, and leaves the store at level 0; false if it has no more to add. */
  refine(): boolean {
    const { store, quantifiers } = this.encoder;
    if (quantifiers.addMissingWitnesses()) return true;
    if (++this.rounds > MAX_ROUNDS) return false;
    const { universals } = quantifiers;
    store.backtrack(0);
    const triggers = universals.map((waiting) => this.triggersOf(waiting));
    const pools = universals.map(({ variables }, index) =>
      variables.map(({ type }, position) =>
        type.kind === "int" ? this.integersFor(triggers[index][position]) : this.candidates(type),
      ),
    );
    let added = false;
    universals.forEach((waiting, index) => {
      for (const values of combinations(pools[index], INSTANCES_PER_ROUND * this.rounds)) {
        const instance = new Map(waiting.variables.map(({ name }, position) => [name, values[position]]));
        added = quantifiers.addInstance(waiting, instance, TRUE) || added;
      }
    });
    return added || this.rounds <= MATCHING_ROUNDS;
  }

  private triggersOf(waiting: Waiting): Trigger[][] {
    const standIn = (index: number): Value => this.candidates(waiting.variables[index].type)[0];
    const triggers = this.triggers.get(waiting) ?? triggersOf(this.encoder, this.abstraction, waiting, standIn);
    this.triggers.set(waiting, triggers);
    return triggers;
  }

  /** The matches at first, and later all that have come up. Once, their successors too. */
  private integersFor(triggers: readonly Trigger[]): Value[] {
    const matches = triggers.flatMap((trigger) => trigger());
    const known = matches.length > 0 && this.rounds <= MATCHING_ROUNDS ? [] : this.candidates(INT).map(asScalar);
    const guessing = this.rounds === GUESSING_ROUND + Number(triggers.length > 0);
    const near = guessing ? [Linear.of(0n), ...this.abstraction.ends, ...known].flatMap((x) => [x, x.offset(1n)]) : [];
    return [...new Map([...matches, ...near, ...known].map((value) => [value.key, value])).values()];
  }

  /** No type is empty, so there is always one. */
  private candidates(type: Type): Value[] {
    const { abstraction, encoder } = this;
    if (abstraction.valuesOf(type).length === 0) {
      abstraction.notice(new Unknowns(encoder, { kind: "listing", name: "" }).ofType(type), type);
    }
    return abstraction.valuesOf(type);
  }
}

/** A value from each pool, in all ways; the newest values of the largest pools are left out to keep to the limit. */
function combinations(pools: readonly (readonly Value[])[], limit: number): Value[][] {
  const sizes = pools.map((pool) => pool.length);
  while (sizes.reduce((count, size) => count * size, 1) > limit) sizes[sizes.indexOf(Math.max(...sizes))]--;
  return pools.reduce<Value[][]>(
    (tuples, pool, index) => tuples.flatMap((tuple) => pool.slice(0, sizes[index]).map((value) => [...tuple, value])),
    [[]],
  );
}
