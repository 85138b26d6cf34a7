// Unknown sets of any size, for proofs. Where a search for values would use a trial size, this leaves the set open:
// each question about it gets a new unknown, and equal questions get equal answers (Ackermann's reduction).
// Every solution of the constraints gives one of this encoding, so its failure is a proof; its success means nothing.
import { pairType, typeKey, type Type } from "../../logic/types";
import { Linear } from "../constraints/linear";
import type { Encoder } from "../encoding/encoder";
import { pair, partTypes, type Value } from "../encoding/values";
import { ALL_INTEGERS } from "../kernel/bounds";
import { negate, type Literal } from "../kernel/literals";
import { isFiniteSet } from "./cardinality";
import { isEmpty, isSubset } from "./inclusion";
import { SetValue } from "./set-value";

interface Measured<T> {
  readonly set: SetValue;
  readonly measure: T;
}

/** A question that an open set or function has been asked. */
export interface Inquiry {
  readonly subject: number;
  readonly question: Value;
}

export class Abstraction {
  readonly inquiries: Inquiry[] = [];
  readonly ends: Linear[] = [];
  private readonly probes = new Set<unknown>();
  /** By type, the values that have come up. Quantifiers are instantiated with them. */
  private readonly pools = new Map<string, Map<string, Value>>();
  private readonly counts: Measured<Linear>[] = [];
  private readonly finites: Measured<Literal>[] = [];

  constructor(private readonly encoder: Encoder) {}

  valuesOf(type: Type): Value[] {
    return [...(this.pools.get(typeKey(type))?.values() ?? [])];
  }

  /** An integer that stands for a bound variable. What is made from it is no use as an instance. */
  newProbe(): Linear {
    const probe = this.encoder.arithmetic.fresh(ALL_INTEGERS, "derived");
    this.probes.add(probe.shiftedVariable);
    return probe;
  }

  holdsProbe(value: Value): boolean {
    if (value.kind === "tuple") return value.parts.some((part) => this.holdsProbe(part));
    return value.kind === "scalar" && value.summands.some(({ variable }) => this.probes.has(variable));
  }

  notice(value: Value, type: Type): void {
    if (this.holdsProbe(value)) return;
    const key = typeKey(type);
    this.pools.set(key, (this.pools.get(key) ?? new Map<string, Value>()).set(value.key, value));
    if (value.kind === "tuple") partTypes(type).forEach((part, index) => this.notice(value.parts[index], part));
  }

  /** The upper end of an interval: the length of a sequence, if one is sought, is next to it. */
  noticeEnd(end: Linear): void {
    if (!this.holdsProbe(end)) this.ends.push(end);
  }

  subsetOf(base: SetValue): SetValue {
    const { store, gates } = this.encoder;
    const isIn = this.uninterpreted(
      base.element,
      () => store.newChoice(),
      (a, b) => gates.iff(a, b),
    );
    return new SetValue(this.encoder, base.element, {
      contains: (value) => gates.andThen(base.contains(value), () => isIn(value)),
      functional: base.rules.functional,
    });
  }

  /** A mapping whose results are made by `newImage`. */
  mapping(from: Type, to: Type, newImage: () => Value): (argument: Value) => Value {
    const imageOf = this.uninterpreted(from, newImage, (a, b) => this.encoder.equal(a, b));
    return (argument) => {
      const image = imageOf(argument);
      this.notice(pair(argument, image), pairType(from, to));
      return image;
    };
  }

  functionOn(domain: SetValue, to: Type, newImage: () => Value): SetValue {
    const imageOf = this.mapping(domain.element, to, newImage);
    return new SetValue(this.encoder, pairType(domain.element, to), {
      images: (argument) => [{ guard: domain.contains(argument), value: imageOf(argument) }],
      domain: () => domain,
      functional: true,
    });
  }

  /** Zero just for the empty set, and no greater for a part of a finite set than for the whole. */
  cardinalityOf(set: SetValue): Linear {
    const { encoder } = this;
    const { arithmetic, store, gates } = encoder;
    const measure = arithmetic.fresh({ lower: 0n, upper: Infinity }, "input");
    store.addClause([gates.iff(arithmetic.equal(measure, Linear.of(0n)), isEmpty(encoder, set))]);
    this.compare(this.counts, { set, measure }, (part, whole) =>
      gates.implies(isFiniteSet(encoder, whole.set), arithmetic.atMost(part.measure, whole.measure)),
    );
    return measure;
  }

  /** True for a part of a finite set. */
  finitenessOf(set: SetValue): Literal {
    const { store, gates } = this.encoder;
    const measure = store.newChoice();
    this.compare(this.finites, { set, measure }, (part, whole) => gates.implies(whole.measure, part.measure));
    return measure;
  }

  /** States a lemma for the new set and each earlier one, wherever one of the two includes the other. */
  private compare<T>(
    earlier: Measured<T>[],
    added: Measured<T>,
    lemma: (part: Measured<T>, whole: Measured<T>) => Literal,
  ): void {
    const { encoder } = this;
    const others = earlier.filter(({ set }) => typeKey(set.element) === typeKey(added.set.element));
    earlier.push(added);
    for (const other of others) {
      for (const [part, whole] of [
        [added, other],
        [other, added],
      ]) {
        encoder.store.addClause([negate(isSubset(encoder, part.set, whole.set)), lemma(part, whole)]);
      }
    }
  }

  private uninterpreted<T>(type: Type, newAnswer: () => T, agree: (a: T, b: T) => Literal): (question: Value) => T {
    const { encoder } = this;
    const asked = new Map<string, { question: Value; answer: T }>();
    const subject = encoder.unique();
    return (question) => {
      const known = asked.get(question.key);
      if (known) return known.answer;
      const [earlier, answer] = [[...asked.values()], newAnswer()];
      asked.set(question.key, { question, answer });
      this.inquiries.push({ subject, question });
      if (this.holdsProbe(question)) return answer;
      this.notice(question, type);
      for (const other of earlier.filter((it) => !this.holdsProbe(it.question))) {
        const same = encoder.equal(other.question, question);
        if (!encoder.store.isFalse(same)) encoder.store.addClause([negate(same), agree(other.answer, answer)]);
      }
      return answer;
    };
  }
}
