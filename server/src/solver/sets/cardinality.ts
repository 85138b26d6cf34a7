// Counting: `card`, `finite`, and listing each member of a set once.
import { and, exists, forall, implies, make } from "../../logic/build";
import { isFiniteDatatype } from "../../logic/datatypes";
import { INT, type Type } from "../../logic/types";
import { Linear } from "../constraints/linear";
import type { Encoder } from "../encoding/encoder";
import { Template } from "../encoding/template";
import { isTupleType, partTypes, type Guarded } from "../encoding/values";
import { BeyondLimits } from "../kernel/bounds";
import { FALSE, TRUE, literalOf, negate, type Literal } from "../kernel/literals";
import { isEmpty, sameSet } from "./inclusion";
import { operate } from "./operators";
import { COUNTED, type SetValue } from "./set-value";
import { Unknowns } from "./unknowns";

const ZERO = Linear.of(0n);

/** The members; for a set that cannot be listed, as many as a trial size allows, which cuts the search short. */
export function listOf(encoder: Encoder, set: SetValue): readonly Guarded[] {
  const members = set.listed ?? set.members(COUNTED);
  if (members) return members;
  const copy = encoder.remember(`copy ${set.key}`, () => {
    const small = new Unknowns(encoder, { kind: "listing", name: "" }).smallCopyOf(set);
    encoder.assume(encoder.gates.implies(isFiniteSet(encoder, set), sameSet(encoder, small, set)));
    return small;
  });
  return copy.listed ?? [];
}

/** Like `listOf`, but no two members whose guards hold are equal. */
export function distinctMembers(encoder: Encoder, set: SetValue, members = listOf(encoder, set)): readonly Guarded[] {
  if (set.rules.distinct) return members;
  const { gates } = encoder;
  const earlier = members.filter(({ value }) => value.ground);
  const distinct = [...earlier];
  for (const member of members.filter(({ value }) => !value.ground)) {
    const repeats = gates.some(earlier, ({ guard, value }) => gates.both(guard, encoder.equal(value, member.value)));
    distinct.push({ guard: gates.both(member.guard, negate(repeats)), value: member.value });
    earlier.push(member);
  }
  return distinct;
}

/** The sum of the guards, so that membership and cardinality narrow each other. Arbitrary for an infinite set. */
export function cardinalityOf(encoder: Encoder, set: SetValue): Linear {
  return encoder.remember(
    `card ${set.key}`,
    () =>
      set.rules.sequence?.length ??
      countByStructure(encoder, set) ??
      (encoder.abstraction && !set.someMembers() ? encoder.abstraction.cardinalityOf(set) : undefined) ??
      Linear.sum(distinctMembers(encoder, set).map(({ guard }) => encoder.arithmetic.indicator(guard))),
  );
}

function countByStructure(encoder: Encoder, set: SetValue): Linear | undefined {
  const { arithmetic } = encoder;
  const { products } = arithmetic;
  const { structure } = set;
  const count = (part: SetValue): Linear => cardinalityOf(encoder, part);
  switch (structure?.kind) {
    case "carrier":
      return encoder.carriers.sizeOf(structure.name);
    case "interval": {
      const width = structure.lower && structure.upper ? structure.upper.minus(structure.lower).offset(1n) : ZERO;
      return arithmetic.ifThenElse(arithmetic.atMost(ZERO, width), width, ZERO);
    }
    case "product":
      return structure.parts.map(count).reduce((a, b) => products.multiply(a, b));
    case "subsets":
      return products.power(Linear.of(2n), count(structure.base)).offset(structure.nonEmpty ? -1n : 0n);
    case "arrow": {
      const { from, to, properties } = structure;
      if (properties.injective || properties.surjective || !from.someMembers() || !to.someMembers()) return undefined;
      const ways = properties.functional ? count(to).offset(1n) : products.power(Linear.of(2n), count(to));
      return products.power(ways.offset(properties.total ? -1n : 0n), count(from));
    }
    case "difference": {
      const [whole, removed] = structure.parts;
      if (set.someMembers() || !removed.someMembers()) return undefined;
      return count(whole).minus(count(operate(encoder, "inter", removed, whole)));
    }
    case "union": {
      if (set.someMembers()) return undefined;
      const parts = structure.parts.toSorted((a, b) => Number(!!a.someMembers()) - Number(!!b.someMembers()));
      const added = (part: SetValue, index: number): SetValue =>
        parts.slice(0, index).reduce((rest, earlier) => operate(encoder, "difference", rest, earlier), part);
      return Linear.sum(parts.map(added).map(count));
    }
    default:
      return set.rules.functional && set.rules.domain && !set.someMembers() ? countDomain(encoder, set) : undefined;
  }
}

function countDomain(encoder: Encoder, relation: SetValue): Linear | undefined {
  return relation.element.kind === "pair" ? cardinalityOf(encoder, operate(encoder, "dom", relation)) : undefined;
}

function isFiniteType(encoder: Encoder, type: Type): boolean {
  if (type.kind === "set") return isFiniteType(encoder, type.element);
  if (type.kind === "datatype") return isFiniteDatatype(type, (field) => isFiniteType(encoder, field));
  if (isTupleType(type)) return partTypes(type).every((part) => isFiniteType(encoder, part));
  return type.kind === "carrier" ? !encoder.carriers.isOpen(type.name) : type.kind === "bool";
}

export function isFiniteSet(encoder: Encoder, set: SetValue): Literal {
  if (set.listed || set.rules.sequence || isFiniteType(encoder, set.element)) return TRUE;
  const { abstraction } = encoder;
  if (set.rules.everything && !abstraction) return FALSE;
  return encoder.remember(
    `finite ${set.key}`,
    () =>
      finiteByStructure(encoder, set) ??
      (set.someMembers() ? TRUE : (abstraction?.finitenessOf(set) ?? finiteByDefinition(encoder, set))),
  );
}

function finiteByStructure(encoder: Encoder, { structure }: SetValue): Literal | undefined {
  const { gates } = encoder;
  const finite = (part: SetValue): Literal => isFiniteSet(encoder, part);
  switch (structure?.kind) {
    case "interval":
      return literalOf(structure.lower !== undefined && structure.upper !== undefined);
    case "union":
      return gates.every(structure.parts, finite);
    case "guardedUnion":
      return gates.every(structure.cases, ({ guard, value }) => gates.implies(guard, finite(value)));
    case "product": {
      const all = gates.every(structure.parts, finite);
      return all === TRUE ? TRUE : gates.or([all, ...structure.parts.map((part) => isEmpty(encoder, part))]);
    }
    case "subsets":
      return finite(structure.base);
    case "arrow":
      return gates.every([structure.from, structure.to], finite) === TRUE ? TRUE : undefined;
    case "inter":
      return structure.parts.some((part) => finite(part) === TRUE) ? TRUE : undefined;
    case "difference": {
      const [whole, removed] = structure.parts;
      return finite(whole) === TRUE || finite(removed) === TRUE ? finite(whole) : undefined;
    }
    default:
      return undefined;
  }
}

/** Integers are finitely many if they are bounded; pairs if their sides are; sets if their elements are. */
function finiteByDefinition(encoder: Encoder, set: SetValue): Literal {
  const finite = (op: "dom" | "ran" | "generalUnion"): Literal => isFiniteSet(encoder, operate(encoder, op, set));
  if (set.element.kind === "set") return finite("generalUnion");
  if (set.element.kind === "pair")
    return encoder.gates.andThen(finite("dom"), () => (set.rules.functional ? TRUE : finite("ran")));
  if (set.element.kind !== "int")
    throw new BeyondLimits("the solver cannot tell whether this set of records or strings is finite");
  const template = new Template(encoder);
  const [bound, x] = [template.variable(INT), template.variable(INT)];
  const within = and([make("le", make("neg", bound), x), make("le", x, bound)]);
  return template.holds(exists([bound], forall([x], implies(make("in", x, template.set(set)), within))));
}
