// Unknown values, shaped by a set that they are known to belong to. A subset of a small set has a literal for each
// element, and a function on a small set a value for each argument. Over a large set there are only as many slots
// as a trial size allows, or a default value with that many exceptions.
// A shape covers every member of the set unless it uses a trial size. It may cover more: the constraint is still set up.
import { comprehension, make } from "../../logic/build";
import type { ArrowProperties } from "../../logic/operators";
import { INT, pairType, type Type } from "../../logic/types";
import { Linear } from "../constraints/linear";
import type { Encoder } from "../encoding/encoder";
import { Template } from "../encoding/template";
import { Tuple, asScalar, isTupleType, pair, partTypes, type Guarded, type Value } from "../encoding/values";
import { unknownVariant } from "../encoding/variants";
import { ALL_INTEGERS, clamp, greatest, plus, type Range } from "../kernel/bounds";
import { negate } from "../kernel/literals";
import type { Trial } from "../trials";
import { boundsOf, certain, extensionOf, filtered, selectSet } from "./basic";
import { distinctMembers } from "./cardinality";
import { operate } from "./operators";
import { itemsOf, sequenceSet } from "./sequences";
import { SetValue } from "./set-value";

/** A set with up to this many elements is small enough for a literal each, whatever the trial size is. */
const SMALL_UNIVERSE = 128;
/** Such sets, as the values of one function, may have this many literals in all. */
const SMALL_TABLE = 1000;
/** A set is also small if it has at most this many elements for each slot. */
const ELEMENTS_PER_SLOT = 8;
/** A total function on up to this many arguments has a value for each. */
const SMALL_DOMAIN = 2000;
/** An injective sequence over at most this many values has a slot for each. */
const SHORT_SEQUENCE = 32;

export class Unknowns {
  /** `copies` is how many unknowns like this one an enclosing function or set has. */
  constructor(
    private readonly encoder: Encoder,
    private readonly trial: Trial,
    private readonly copies = 1,
  ) {}

  /** `firstOfItsKind` lets an element of a carrier set break the symmetry of the set. */
  ofType(type: Type, firstOfItsKind = false): Value {
    const { encoder } = this;
    if (type.kind === "set") return this.subsetOf(encoder.universe(type.element));
    if (type.kind === "carrier") return encoder.carriers.newElement(type.name, firstOfItsKind);
    if (type.kind === "datatype") return unknownVariant(encoder, type, this.trial, (field) => this.ofType(field));
    if (isTupleType(type)) return new Tuple(partTypes(type).map((part) => this.ofType(part, firstOfItsKind)));
    return this.integer(type.kind === "bool" ? { lower: 0n, upper: 1n } : ALL_INTEGERS);
  }

  integer(range: Range): Linear {
    return range.lower > range.upper ? Linear.of(0n) : this.encoder.arithmetic.fresh(range, "input");
  }

  memberOf(set: SetValue): Value {
    const { structure, element } = set;
    if (element.kind === "int") return this.integer(boundsOf(set));
    switch (structure?.kind) {
      case "product":
        return new Tuple(structure.parts.map((part) => this.memberOf(part)));
      case "subsets":
        return this.subsetOf(structure.base);
      case "arrow":
        return this.relationIn(structure.from, structure.to, structure.properties);
      case "sequences":
        return this.sequenceOver(structure.base, structure.injective);
      case "inter":
      case "difference":
        return this.memberOf(structure.parts[0]);
      default: {
        const members = holdsSets(element) ? set.someMembers() : undefined;
        return members ? this.oneOf(members, element) : this.ofType(element);
      }
    }
  }

  subsetOf(base: SetValue): SetValue {
    const { encoder } = this;
    const members = filtered(encoder, this.ifSmall(base, SMALL_UNIVERSE), () => encoder.store.newChoice());
    const { functional, distinct } = base.rules;
    if (members) return new SetValue(encoder, base.element, { list: members, functional, distinct });
    if (encoder.abstraction) return encoder.abstraction.subsetOf(base);
    const few = new SetValue(encoder, base.element, { list: this.slotsIn(base), distinct: true });
    return this.infinite ? this.either(few, operate(encoder, "difference", base, few)) : few;
  }

  /** A listed set that equals the given one if that one is small enough. */
  smallCopyOf(set: SetValue): SetValue {
    const { encoder } = this;
    const lower = set.structure?.kind === "interval" ? set.structure.lower : undefined;
    if (!lower) return new SetValue(encoder, set.element, { list: this.slotsIn(set), distinct: true });
    const first = Array.from({ length: encoder.trials.use(this.trial) }, (_, index) =>
      certain(lower.offset(BigInt(index))),
    );
    return new SetValue(encoder, INT, {
      list: filtered(encoder, first, (value) => set.contains(value)),
      distinct: true,
    });
  }

  private get infinite(): boolean {
    return this.encoder.trials.trials.styleOf(this.trial) === "infinite";
  }

  private within(copies: number): Unknowns {
    return new Unknowns(this.encoder, this.trial, this.copies * Math.max(1, copies));
  }

  private ifSmall(set: SetValue, size: number): readonly Guarded[] | undefined {
    const slots = this.encoder.trials.trials.sizeOf(this.trial);
    const share = Math.max(size / Math.sqrt(this.copies), Math.min(size, SMALL_TABLE / this.copies));
    return set.members(Math.max(Math.floor(share), ELEMENTS_PER_SLOT * slots));
  }

  private oneOf(members: readonly Guarded[], type: Type): Value {
    const index = this.integer({ lower: 0n, upper: BigInt(members.length - 1) });
    const cases = members.map(({ value }, at) => ({
      guard: this.encoder.arithmetic.equal(index, Linear.of(at)),
      value,
    }));
    return this.encoder.select(cases, type);
  }

  private either(usual: SetValue, other: SetValue): SetValue {
    const guard = this.encoder.store.newChoice();
    return selectSet(this.encoder, [
      { guard: negate(guard), value: usual },
      { guard, value: other },
    ]);
  }

  /** As many different possible members of the set as the trial size allows. */
  private slotsIn(set: SetValue): Guarded[] {
    const dense = set.element.kind === "int" && this.encoder.trials.trials.styleOf(this.trial) === "dense";
    return dense ? this.slotsNearZero(set) : this.unknownSlots(set);
  }

  private slotsNearZero(set: SetValue): Guarded[] {
    const { trials, store } = this.encoder;
    const count = trials.use(this.trial);
    const { lower, upper } = boundsOf(set);
    const first = clamp(0n, { lower, upper: greatest(lower, plus(upper, BigInt(1 - count))) });
    trials.dense = true;
    return Array.from({ length: count }, (_, index) => ({
      guard: store.newChoice(),
      value: Linear.of(first + BigInt(index)),
    }));
  }

  /** These slots are filled from the first, and numbers are in ascending order. */
  private unknownSlots(set: SetValue): Guarded[] {
    const { encoder } = this;
    const { store, arithmetic } = encoder;
    const count = encoder.trials.use(this.trial);
    const slots: Guarded[] = [];
    while (slots.length < count) {
      const [guard, value] = [store.newChoice(), this.within(count).memberOf(set)];
      const previous = slots.at(-1);
      if (previous) store.addClause([negate(guard), previous.guard]);
      if (value.kind !== "scalar") {
        for (const slot of slots) store.addClause([negate(guard), negate(encoder.equal(slot.value, value))]);
      } else if (previous) store.addClause([negate(guard), arithmetic.less(asScalar(previous.value), value)]);
      slots.push({ guard, value });
    }
    return slots;
  }

  private relationIn(from: SetValue, to: SetValue, properties: ArrowProperties): SetValue {
    const { encoder } = this;
    if (!properties.functional) return this.subsetOf(operate(encoder, "product", from, to));
    const members = this.ifSmall(from, properties.total ? SMALL_DOMAIN : SMALL_UNIVERSE / 2);
    if (members) {
      const keys = distinctMembers(encoder, from, members);
      return this.table(
        from,
        properties.total ? keys : (filtered(encoder, keys, () => encoder.store.newChoice()) ?? []),
        to,
      );
    }
    if (encoder.abstraction) {
      const domain = properties.total ? from : encoder.abstraction.subsetOf(from);
      return encoder.abstraction.functionOn(domain, to.element, () => this.memberOf(to));
    }
    if (properties.total && !this.infinite && hasUnknownLength(from)) {
      return this.table(from, this.smallCopyOf(from).listed ?? [], to);
    }
    const exceptions = this.table(from, this.slotsIn(from), to);
    if (!properties.total && !this.infinite) return exceptions;
    const total = operate(encoder, "override", this.defaultFunction(from, to, properties), exceptions);
    return properties.total ? total : this.either(exceptions, total);
  }

  private table(from: SetValue, keys: readonly Guarded[], to: SetValue): SetValue {
    const images = this.within(keys.length);
    const list = keys.map(({ guard, value }) => ({ guard, value: pair(value, images.memberOf(to)) }));
    return new SetValue(this.encoder, pairType(from.element, to.element), { list, functional: true, distinct: true });
  }

  /** A constant function; between integers, where that cannot be enough, it may be x ↦ x + d instead. */
  private defaultFunction(from: SetValue, to: SetValue, { injective, surjective }: ArrowProperties): SetValue {
    const { encoder } = this;
    const constant = operate(encoder, "product", from, extensionOf(encoder, to.element, [this.memberOf(to)]));
    const mayShift = from.element.kind === "int" && to.element.kind === "int";
    if (!mayShift || !(injective || surjective || this.infinite)) return constant;
    const template = new Template(encoder);
    const x = template.variable(INT);
    const image = make("add", x, template.value(this.integer(ALL_INTEGERS), INT));
    const shift = comprehension("lambda", [x], make("in", x, template.set(from)), make("maplet", x, image));
    return this.either(constant, template.asSet(shift));
  }

  private sequenceOver(base: SetValue, injective: boolean): SetValue {
    const { encoder } = this;
    const bound = injective ? this.ifSmall(base, SHORT_SEQUENCE)?.length : undefined;
    if (bound === undefined && encoder.abstraction) {
      const item = encoder.abstraction.mapping(INT, base.element, () => this.memberOf(base));
      return sequenceSet(encoder, base.element, { length: this.integer({ lower: 0n, upper: Infinity }), item });
    }
    const most = bound ?? encoder.trials.use(this.trial);
    const length = this.integer({ lower: 0n, upper: BigInt(most) });
    const items = Array.from({ length: most }, () => this.within(most).memberOf(base));
    const sequence = sequenceSet(encoder, base.element, itemsOf(encoder, base.element, items, length));
    sequence.members(most);
    return sequence;
  }
}

function holdsSets(type: Type): boolean {
  return type.kind === "set" || (isTupleType(type) && partTypes(type).some(holdsSets));
}

function hasUnknownLength({ structure }: SetValue): boolean {
  return (
    structure?.kind === "interval" &&
    structure.lower !== undefined &&
    structure.upper?.minus(structure.lower).ground === false
  );
}
