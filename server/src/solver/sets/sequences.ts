// Classical B's sequences: a length and an item for each index. On anything else these operators give arbitrary sets.
import { exists, integer, make } from "../../logic/build";
import type { Application } from "../../logic/terms";
import { INT, elementType, pairType, relationType, sidesOf, type Type } from "../../logic/types";
import { Linear } from "../constraints/linear";
import type { Encoder } from "../encoding/encoder";
import type { Environment } from "../encoding/environment";
import { Template } from "../encoding/template";
import { asScalar, asSet, pair, type Value } from "../encoding/values";
import { TRUE, negate, type Literal } from "../kernel/literals";
import { intervalOf } from "./basic";
import { cardinalityOf, listOf } from "./cardinality";
import { applyFunction, isFunctional, isInjective } from "./functions";
import { isEmpty, isSubset } from "./inclusion";
import { operate } from "./operators";
import { SetValue, type Sequence } from "./set-value";

const ZERO = Linear.of(0n);
const ONE = Linear.of(1n);

/** The sequence that a set is by its making: one that an operator gave, or `(1‥n) × {item}`. */
function plainSequence(encoder: Encoder, set: SetValue): Sequence | undefined {
  if (set.rules.sequence || set.structure?.kind !== "product") return set.rules.sequence;
  const [indices, items] = set.structure.parts;
  const [only, another] = items.listed ?? [];
  const { structure } = indices;
  const startsAtOne = structure?.kind === "interval" && structure.upper && structure.lower?.key === ONE.key;
  if (!startsAtOne || only?.guard !== TRUE || another) return undefined;
  return { length: cardinalityOf(encoder, indices), item: () => only.value };
}

export function sequenceOf(encoder: Encoder, set: SetValue): Sequence {
  return (
    plainSequence(encoder, set) ?? {
      length: cardinalityOf(encoder, set),
      item: (index) => applyFunction(encoder, set, index),
    }
  );
}

export function sequenceSet(encoder: Encoder, item: Type, sequence: Sequence): SetValue {
  const indices = intervalOf(encoder, ONE, sequence.length);
  return new SetValue(encoder, pairType(INT, item), {
    members: (limit) =>
      indices
        .members(limit)
        ?.map(({ guard, value }) => ({ guard, value: pair(value, sequence.item(asScalar(value))) })),
    images: (index) => {
      const guard = indices.contains(index);
      return encoder.store.isFalse(guard) ? [] : [{ guard, value: sequence.item(asScalar(index)) }];
    },
    domain: () => indices,
    sequence,
    functional: true,
    distinct: true,
  });
}

/** The first `length` of the values. */
export function itemsOf(
  encoder: Encoder,
  item: Type,
  values: readonly Value[],
  length = Linear.of(values.length),
): Sequence {
  const pick = (index: Linear): Value => {
    const known = index.ground ? values[Number(index.constant) - 1] : undefined;
    const guardOf = (position: number): Literal => encoder.arithmetic.equal(index, Linear.of(position + 1));
    return (
      known ??
      encoder.select(
        values.map((value, position) => ({ guard: guardOf(position), value })),
        item,
      )
    );
  };
  return { length, item: pick };
}

function concatenation(encoder: Encoder, item: Type, first: Sequence, second: Sequence): Sequence {
  return {
    length: first.length.plus(second.length),
    item: (index) =>
      encoder.ifThenElse(
        encoder.arithmetic.atMost(index, first.length),
        () => first.item(index),
        () => second.item(index.minus(first.length)),
        item,
      ),
  };
}

function dropped(sequence: Sequence, count: Linear): Sequence {
  return { length: sequence.length.minus(count), item: (index) => sequence.item(index.plus(count)) };
}

function flattened(encoder: Encoder, item: Type, outer: SetValue): Sequence {
  const { arithmetic } = encoder;
  const parts = sequenceOf(encoder, outer);
  return listOf(encoder, outer).reduce<Sequence>(
    (whole, _, position) => {
      const index = Linear.of(position + 1);
      const part = sequenceOf(encoder, asSet(parts.item(index)));
      const length = arithmetic.ifThenElse(arithmetic.atMost(index, parts.length), part.length, ZERO);
      return concatenation(encoder, item, whole, { length, item: (at) => part.item(at) });
    },
    itemsOf(encoder, item, []),
  );
}

/** The result of an operator that makes a sequence; undefined for any other operator. */
export function sequenceOperation(encoder: Encoder, term: Application, environment: Environment): SetValue | undefined {
  const { op, args } = term;
  const item = (): Type => sidesOf(elementType(term.type)).right;
  const given = (index: number): Sequence => sequenceOf(encoder, encoder.set(args[index], environment));
  const single = (index: number): Sequence => itemsOf(encoder, item(), [encoder.value(args[index], environment)]);
  const result = (sequence: Sequence): SetValue => sequenceSet(encoder, item(), sequence);
  switch (op) {
    case "sequence":
      return result(
        itemsOf(
          encoder,
          item(),
          args.map((arg) => encoder.value(arg, environment)),
        ),
      );
    case "concat":
    case "prepend":
    case "append": {
      const [first, second] = [op === "prepend" ? single(0) : given(0), op === "append" ? single(1) : given(1)];
      return result(concatenation(encoder, item(), first, second));
    }
    case "front":
      return result({ ...given(0), length: given(0).length.offset(-1n) });
    case "take":
      return result({ ...given(0), length: encoder.scalar(args[1], environment) });
    case "tail":
      return result(dropped(given(0), ONE));
    case "drop":
      return result(dropped(given(0), encoder.scalar(args[1], environment)));
    case "rev": {
      const forward = given(0);
      return result({ length: forward.length, item: (index) => forward.item(forward.length.minus(index).offset(1n)) });
    }
    case "conc":
      return result(flattened(encoder, item(), encoder.set(args[0], environment)));
    default:
      return undefined;
  }
}

function isSequence(encoder: Encoder, set: SetValue): Literal {
  if (plainSequence(encoder, set)) return TRUE;
  return encoder.gates.andThen(isFunctional(encoder, set), () => {
    const domain = operate(encoder, "dom", set);
    if (domain.someMembers())
      return isSubset(encoder, domain, intervalOf(encoder, ONE, cardinalityOf(encoder, domain)));
    const template = new Template(encoder);
    const length = template.variable(INT);
    return template.holds(exists([length], make("eq", template.set(domain), make("interval", integer(1), length))));
  });
}

/** `seq`, `seq1`, `iseq`, `iseq1` and `perm`. */
export function sequencesOver(
  encoder: Encoder,
  base: SetValue,
  asked: { readonly nonEmpty?: boolean; readonly injective?: boolean; readonly onto?: boolean },
): SetValue {
  const contains = (value: Value): Literal => {
    const set = asSet(value);
    const items = (): SetValue => operate(encoder, "ran", set);
    const conditions: [boolean | undefined, () => Literal][] = [
      [true, () => isSequence(encoder, set)],
      [true, () => isSubset(encoder, items(), base)],
      [asked.nonEmpty, () => negate(isEmpty(encoder, operate(encoder, "dom", set)))],
      [asked.injective, () => isInjective(encoder, set)],
      [asked.onto, () => isSubset(encoder, base, items())],
    ];
    return encoder.gates.every(conditions, ([applies, holds]) => (applies ? holds() : TRUE));
  };
  const structure = { kind: "sequences", base, injective: asked.injective ?? false } as const;
  return new SetValue(encoder, relationType(INT, base.element), { contains, structure });
}
