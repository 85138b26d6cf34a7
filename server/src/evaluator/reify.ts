// Values as closed terms, in one form that people can read: sorted, with intervals for long runs.
import { application, element, integer, make, record, setOf, text, universe } from "../logic/build";
import { construction, fieldTypes } from "../logic/datatypes";
import type { Term } from "../logic/terms";
import { INT, fieldsOf, setType, type Type } from "../logic/types";
import { freeIdentifiers, substitute } from "../logic/variables";
import { fieldValues, indexOf } from "./calls";
import { isHigherOrderLambda } from "./binders/higher-order";
import type { Context } from "./context";
import type { Scope } from "./scope";
import { Blocks, type Block } from "./sets/blocks";
import { Intervals, intervalsOf } from "./sets/intervals";
import { Listed } from "./sets/listed";
import { isAtMost } from "./sets/sizes";
import { listed, originOf, type Symbolic } from "./sets/symbolic";
import { isUniverse } from "./sets/universe";
import { attempt } from "./undecided";
import { Pair, SetValue, untuple, type Value } from "./values";

/** A run of integers at least this long is written as an interval. */
const SHORTEST_INTERVAL = 5n;
/** A product or symbolic set with more members than this is not written out. */
const LONGEST_WRITTEN_OUT = 1000;

/** With `writeOut`, products and symbolic sets that turn out to be small are listed. */
export function termOf(value: Value, type: Type, cx: Context, writeOut = true): Term {
  cx.spend();
  switch (type.kind) {
    case "int":
      return integer(value as bigint);
    case "bool":
      return make(value ? "TRUE" : "FALSE");
    case "predicate":
      return make(value ? "true" : "false");
    case "string":
      return text(value as string);
    case "carrier":
      return element(type.name, value as number);
    case "pair": {
      const { left, right } = value as Pair;
      const sides = [termOf(left, type.left, cx, writeOut), termOf(right, type.right, cx, writeOut)];
      return application("maplet", sides, type);
    }
    case "record": {
      const values = untuple(value, type.fields.length);
      return record(
        "record",
        type.fields.map((field, i) => [field.label, termOf(values[i], field.type, cx, writeOut)]),
      );
    }
    case "datatype": {
      const types = fieldTypes(type)[indexOf(value)];
      const fields = fieldValues(value, types.length).map((field, i) => termOf(field, types[i], cx, writeOut));
      return construction(type, indexOf(value), fields);
    }
    case "set":
      return setTerm(writeOut ? writtenOut(value as SetValue, cx) : (value as SetValue), cx, writeOut);
  }
}

/** The term with the values of its free identifiers in their place. */
export function closedTerm(term: Term, scope: Scope, cx: Context): Term {
  const values = new Map<string, Term>();
  for (const [name, { type }] of freeIdentifiers(term))
    values.set(name, termOf(scope.lookUp(name, cx), type, cx, false));
  return substitute(term, values);
}

function writtenOut(set: SetValue, cx: Context): SetValue {
  if (set instanceof Intervals || set instanceof Listed) return set;
  const origin = originOf(set);
  if (origin?.op === "comprehension" && isHigherOrderLambda(origin.term)) return set;
  const size = set.size(cx);
  return size === undefined || isAtMost(size, LONGEST_WRITTEN_OUT) ? (attempt(() => listed(set, cx)) ?? set) : set;
}

function setTerm(set: SetValue, cx: Context, writeOut: boolean): Term {
  const intervals = intervalsOf(set);
  if (intervals) return integersTerm(intervals);
  const extension = (values: readonly Value[]): Term =>
    setOf(
      set.element,
      values.toSorted(compare).map((value) => termOf(value, set.element, cx, writeOut)),
    );
  const part = (inner: SetValue): Term => termOf(inner, setType(inner.element), cx, writeOut);
  if (set instanceof Listed) return extension(set.items);
  if (set instanceof Blocks) {
    const isFew = ({ left, right }: Block): boolean => [left, right].every((side) => isAtMost(side.size(cx), FEW));
    const products = set.blocks
      .filter((block) => !isFew(block))
      .map(({ left, right }) => make("product", part(left), part(right)));
    const few = new Blocks(set.element, set.blocks.filter(isFew));
    return unionTerm(set.element, few.blocks.length > 0 ? [...products, extension(listed(few, cx).items)] : products);
  }
  const { origin } = set as Symbolic;
  const argument = (inner: SetValue): Term =>
    inner.element.kind === "carrier" && isUniverse(inner, cx) ? universe(inner.element) : part(inner);
  switch (origin.op) {
    case "comprehension":
      return closedTerm(origin.term, origin.scope, cx);
    case "listing":
      return extension(origin.values);
    case "carrier":
      return universe(set.element);
    case "struct":
      return record(
        "struct",
        fieldsOf(set.element).map(({ label }, i) => [label, part(origin.args[i])]),
      );
    default:
      return application(origin.op, origin.args.map(argument), setType(set.element));
  }
}

/** A block whose sides have no more members than this is written as maplets. */
const FEW = 3;

function unionTerm(element: Type, parts: readonly Term[]): Term {
  return parts.length > 1 ? application("union", parts) : (parts[0] ?? setOf(element, []));
}

function integersTerm(set: Intervals): Term {
  const without = (whole: Term, holes: Intervals): Term =>
    holes.runs.length === 0 ? whole : make("difference", whole, integersTerm(holes));
  if (set.runs[0]?.low === -Infinity) return without(make("integers"), set.complement());
  if (set.runs.at(-1)?.high !== Infinity) return unionTerm(INT, finiteParts(set));
  const least = set.runs[0].low > 0n && set.has(1n) ? 1n : 0n;
  const upper = without(
    make(least === 1n ? "naturals1" : "naturals"),
    set.complement().intersect(Intervals.between(least, Infinity)),
  );
  return unionTerm(INT, [...finiteParts(set.intersect(Intervals.between(-Infinity, -1n))), upper]);
}

/** Intervals for the long runs, and extensions for what lies between them, in ascending order. */
function finiteParts({ runs }: Intervals): Term[] {
  const parts: Term[] = [];
  let points: Term[] = [];
  const endPoints = (): void => {
    if (points.length > 0) parts.push(setOf(INT, points));
    points = [];
  };
  for (const { low, high } of runs as readonly { low: bigint; high: bigint }[]) {
    if (high - low + 1n < SHORTEST_INTERVAL) {
      for (let value = low; value <= high; value++) points.push(integer(value));
    } else {
      endPoints();
      parts.push(make("interval", integer(low), integer(high)));
    }
  }
  endPoints();
  return parts;
}

const sortedMemo = new WeakMap<SetValue, readonly Value[] | undefined>();

function sortedMembers(set: SetValue): readonly Value[] | undefined {
  if (!sortedMemo.has(set)) {
    const short = set instanceof Intervals && isAtMost(set.size(), LONGEST_WRITTEN_OUT);
    sortedMemo.set(set, set instanceof Listed ? set.items.toSorted(compare) : short ? [...set.ascending()] : undefined);
  }
  return sortedMemo.get(set);
}

/** The order in which values are written: sets by size and then by members, with symbolic ones last. */
function compare(a: Value, b: Value): number {
  if (a instanceof Pair) return compare(a.left, (b as Pair).left) || compare(a.right, (b as Pair).right);
  if (!(a instanceof SetValue)) return a < b ? -1 : Number(a > b);
  const [ours, theirs] = [sortedMembers(a), sortedMembers(b as SetValue)];
  if (!ours || !theirs) return Number(!ours) - Number(!theirs);
  return ours.length - theirs.length || ours.reduce<number>((order, value, i) => order || compare(value, theirs[i]), 0);
}
