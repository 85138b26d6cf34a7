// Carrier sets. The elements of one of size n are 0‥n−1. The size is given, follows from a constraint,
// or is a variable below a trial size.
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { carrierType } from "../../logic/types";
import { visitTerms } from "../../logic/variables";
import { Linear } from "../constraints/linear";
import { ALL_INTEGERS } from "../kernel/bounds";
import { TRUE, type Literal } from "../kernel/literals";
import { intervalOf } from "../sets/basic";
import { SetValue } from "../sets/set-value";
import { WIDE } from "../trials";
import type { Encoder } from "./encoder";
import { differentElements, type Point } from "./least-sizes";

export interface CarrierOptions {
  /** Fixed sizes. An `unsat` holds for these sizes only. */
  readonly carriers?: ReadonlyMap<string, number>;
}

/** A conjunct of the constraint with index `owner`. */
export interface OwnedTerm {
  readonly term: Term;
  readonly owner: number;
}

/** What some constraints say about the size of a carrier set. */
interface Sizing {
  readonly least: number;
  readonly most: number;
  /** Identifiers that name different elements, and together all of them. */
  readonly constants: readonly Identifier[];
  readonly owners: readonly number[];
}

interface Carrier {
  readonly size: Linear;
  readonly most: bigint;
  readonly owners: readonly number[];
  /** How many elements have been told apart so far; the others are interchangeable. */
  distinguished: bigint;
}

export class Carriers {
  private readonly carriers = new Map<string, Carrier>();
  private sizings = new Map<string, Sizing>();
  private literals = new Map<string, number>();
  private conjuncts: readonly OwnedTerm[] = [];
  private census?: Map<string, Point[]>;
  private options: CarrierOptions = {};

  constructor(private readonly encoder: Encoder) {}

  /** Reads the sizes off the constraints, and returns the values of the constants that enumerate a carrier set. */
  prepare(conjuncts: readonly OwnedTerm[], options: CarrierOptions): Map<string, Linear> {
    this.options = options;
    this.conjuncts = conjuncts;
    this.sizings = sizingsIn(conjuncts);
    this.literals = elementsMentioned(conjuncts.map(({ term }) => term));
    const values = new Map<string, Linear>();
    for (const [name, { constants }] of this.sizings) {
      if (constants.length === 0 || this.literals.has(name)) continue;
      const carrier = this.carrier(name);
      if (carrier.most !== BigInt(constants.length)) continue;
      constants.forEach((constant, index) => values.set(constant.name, Linear.of(index)));
      carrier.distinguished = carrier.most;
    }
    return values;
  }

  get sizes(): Map<string, Linear> {
    return new Map([...this.carriers].map(([name, { size }]) => [name, size]));
  }

  sizeOf(name: string): Linear {
    return this.carrier(name).size;
  }

  /** Whether the carrier sets are large enough for the elements that the terms mention. */
  hasElementsOf(terms: readonly Term[]): Literal {
    const { gates, arithmetic } = this.encoder;
    return gates.every(elementsMentioned(terms), ([name, count]) =>
      arithmetic.atMost(Linear.of(count), this.sizeOf(name)),
    );
  }

  /** The constraints on which the encoding of the carrier set rests. */
  ownersOf(name: string): readonly number[] {
    return this.carriers.get(name)?.owners ?? [];
  }

  /** Whether a proof is sought for any size of the carrier set, even infinite. Its elements are then any integers. */
  isOpen(name: string): boolean {
    const sizing = this.sizings.get(name);
    const exact = this.options.carriers?.has(name) || (sizing !== undefined && sizing.least === sizing.most);
    return this.encoder.abstraction !== undefined && !exact;
  }

  setOf(name: string): SetValue {
    if (this.isOpen(name))
      return new SetValue(this.encoder, carrierType(name), { contains: () => TRUE, everything: true });
    const size = this.sizeOf(name);
    const numbers = intervalOf(this.encoder, Linear.of(0n), size.offset(-1n));
    return new SetValue(this.encoder, carrierType(name), {
      contains: () => TRUE,
      members: (limit) => numbers.members(limit),
      structure: { kind: "carrier", name },
      everything: true,
      distinct: true,
    });
  }

  /**
   * An unknown element. With `firstOfItsKind`, which suits the identifiers of the problem, it is one that has been
   * told apart or the next one: renaming the elements turns any solution into one of that kind.
   */
  newElement(name: string, firstOfItsKind: boolean): Linear {
    const { arithmetic, store } = this.encoder;
    if (this.isOpen(name)) return arithmetic.fresh(ALL_INTEGERS, "input");
    const carrier = this.carrier(name);
    const upper = firstOfItsKind && carrier.distinguished < carrier.most ? carrier.distinguished++ : carrier.most - 1n;
    const element = arithmetic.fresh({ lower: 0n, upper }, "input");
    store.addClause([arithmetic.less(element, carrier.size)]);
    return element;
  }

  private carrier(name: string): Carrier {
    const carrier = this.carriers.get(name) ?? this.newCarrier(name);
    this.carriers.set(name, carrier);
    return carrier;
  }

  private newCarrier(name: string): Carrier {
    const { encoder, options } = this;
    const mentioned = this.literals.get(name) ?? 0;
    const sizing = this.sizings.get(name);
    const fixed = options.carriers?.get(name);
    const known = Math.max(1, mentioned, sizing?.least ?? 1);
    const [least, most] =
      fixed !== undefined
        ? [fixed, fixed]
        : sizing
          ? [known, Math.max(known, sizing.most)]
          : this.trialRange(name, known);
    const size = encoder.arithmetic.fresh({ lower: BigInt(least), upper: BigInt(most) }, "input");
    return { size, most: BigInt(most), owners: sizing?.owners ?? [], distinguished: BigInt(mentioned) };
  }

  private trialRange(name: string, mentioned: number): [number, number] {
    const [{ trials }, trial] = [this.encoder, { kind: "carrier", name } as const];
    if (trials.allowed && mentioned < WIDE) this.census ??= differentElements(this.conjuncts.map(({ term }) => term));
    const least = Math.max(mentioned, this.census?.get(name)?.length ?? 1);
    trials.trials.raise(trial, least);
    const most = trials.use(trial);
    return [trials.trials.roomy && trials.trials.isWide(trial) ? most : least, most];
  }
}

/** For each carrier set, one more than the highest number of an element that the terms mention. */
function elementsMentioned(terms: readonly Term[]): Map<string, number> {
  const counts = new Map<string, number>();
  visitTerms(terms, (term) => {
    if (term.kind === "element") counts.set(term.carrier, Math.max(counts.get(term.carrier) ?? 0, term.index + 1));
  });
  return counts;
}

/** The tightest of `partition(S, {a}, {b})`, `S = {a, b}`, `card(S) = 2` and `card(S) ≤ 2` for each carrier set S. */
function sizingsIn(conjuncts: readonly OwnedTerm[]): Map<string, Sizing> {
  const sizings = new Map<string, Sizing>();
  const offer = (set: Term, sizing: Sizing | undefined): void => {
    if (set.kind !== "carrier" || !sizing) return;
    const known = sizings.get(set.name);
    const merit = ({ least, most, constants }: Sizing): number => constants.length + least - most;
    if (!known || merit(sizing) > merit(known)) sizings.set(set.name, sizing);
  };
  for (const { term, owner } of conjuncts) {
    if (isOp(term, "partition")) offer(term.args[0], partitionSizing(term.args.slice(1), owner));
    if (isOp(term, "le") && isOp(term.args[0], "card")) offer(term.args[0].args[0], boundSizing(term.args[1], owner));
    if (!isOp(term, "eq") && !isOp(term, "subset")) continue;
    for (const [left, right] of term.op === "eq" ? [term.args, term.args.toReversed()] : [term.args]) {
      if (left.kind === "carrier" && isOp(right, "extension")) offer(left, listSizing(right.args, owner, conjuncts));
      if (isOp(left, "card") && right.kind === "integer" && right.value > 0n && right.value < 2n ** 32n) {
        const size = Number(right.value);
        offer(left.args[0], { least: size, most: size, constants: [], owners: [owner] });
      }
    }
  }
  return sizings;
}

/** A larger bound than this is better reached by trial sizes. */
const SMALL_BOUND = 6n;

function boundSizing(bound: Term, owner: number): Sizing | undefined {
  if (bound.kind !== "integer" || bound.value < 1n || bound.value > SMALL_BOUND) return undefined;
  return { least: 1, most: Number(bound.value), constants: [], owners: [owner] };
}

function differentIdentifiers(terms: readonly Term[]): Identifier[] {
  const identifiers = terms.filter((term) => term.kind === "identifier");
  return new Set(identifiers.map(({ name }) => name)).size === terms.length ? identifiers : [];
}

function partitionSizing(parts: readonly Term[], owner: number): Sizing | undefined {
  if (!parts.every((part) => isOp(part, "extension"))) return undefined;
  const elements = parts.flatMap((part) => part.args);
  const constants = elements.length === parts.length ? differentIdentifiers(elements) : [];
  return { least: parts.length, most: elements.length, constants, owners: [owner] };
}

/** S = {a, b, …} has exactly that many elements if other constraints say that each two are different. */
function listSizing(elements: readonly Term[], owner: number, conjuncts: readonly OwnedTerm[]): Sizing {
  const constants = differentIdentifiers(elements);
  const positions = new Map(constants.map(({ name }, index) => [name, index]));
  const separations = new Map<string, number>();
  for (const conjunct of conjuncts) {
    if (!isOp(conjunct.term, "neq")) continue;
    const [a, b] = conjunct.term.args.map((side) =>
      side.kind === "identifier" ? positions.get(side.name) : undefined,
    );
    if (a !== undefined && b !== undefined && a !== b)
      separations.set(a < b ? `${a},${b}` : `${b},${a}`, conjunct.owner);
  }
  const most = elements.length;
  if (2 * separations.size < most * (most - 1)) return { least: 1, most, constants: [], owners: [owner] };
  return { least: most, most, constants, owners: [owner, ...separations.values()] };
}
