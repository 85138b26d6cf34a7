// The search for values of bound variables. At each stage it takes them from the smallest set that the conjuncts offer.
import type { Context } from "../context";
import { holds } from "../interpret";
import type { Scope } from "../scope";
import { Listed } from "../sets/listed";
import { weight } from "../sets/sizes";
import { first, flatMap } from "../streams";
import { Undecided, attempt, every, undecided } from "../undecided";
import type { SetValue, Value } from "../values";
import { cellsOf } from "./cells";
import type { Source } from "./sources";
import type { Stage } from "./stage";

/** `all` finds every solution. `any` may leave some out, but finds one if there is one. */
export type Wanted = "all" | "any";

/** A range of up to this many values is gone through without looking for a better way. */
const SMALL_RANGE = 64;
/** Cells, cases and guesses multiply with each variable. Past this many, the formula is left to the oracle. */
const MOST_UNBOUNDED_VARIABLES = 8;

/** A stream, in the sense of streams.ts, of scopes that make the conjuncts true. A solution may come more than once. */
export function solutions(stage: Stage, wanted: Wanted, scope: Scope, cx: Context): Iterable<Scope> {
  cx.spend();
  try {
    if (!every(stage.checks, (check) => holds(check, scope, cx))) return [];
  } catch (caught) {
    const failure = undecided(caught);
    if (first(extend(stage, "any", scope, cx))) throw failure;
    return [];
  }
  return extend(stage, wanted, scope, cx);
}

function extend(stage: Stage, wanted: Wanted, scope: Scope, cx: Context): Iterable<Scope> {
  if (stage.variables.length === 0) return [scope];
  const { source, set, size } = smallestSource(stage, scope, cx);
  if (size === Infinity && stage.variables.length > MOST_UNBOUNDED_VARIABLES) {
    throw new Undecided(`${stage.variables.length} variables range over infinite sets`);
  }
  if (size > SMALL_RANGE && !(set instanceof Listed && source.settles)) {
    const byCells = wanted === "any" && !(set instanceof Listed) ? throughCells(stage, size, scope, cx) : undefined;
    if (byCells) return byCells;
    if (size > LARGE_RANGE && stage.cases.length > 0) {
      return flatMap(stage.cases, (one) => solutions(one, wanted, scope, cx), cx);
    }
  }
  return through(stage, source, set instanceof Listed ? set.members(cx) : named(set, source, cx), wanted, scope, cx);
}

/** A range of more values than this is a reason to split the search into cases. */
const LARGE_RANGE = 10_000;

function smallestSource(stage: Stage, scope: Scope, cx: Context): { source: Source; set: SetValue; size: number } {
  let best: { source: Source; set: SetValue; size: number } | undefined;
  for (const source of stage.sources) {
    const set = attempt(() => source.set(scope, cx));
    if (!set) continue;
    const size = set instanceof Listed ? set.items.length : weight(set.size(cx));
    if (!best || size < best.size) best = { source, set, size };
    if (size <= 1) break;
  }
  if (!best) throw new Undecided("a variable has no range");
  return best;
}

function through(
  stage: Stage,
  source: Source,
  values: Iterable<Value>,
  wanted: Wanted,
  scope: Scope,
  cx: Context,
): Iterable<Scope> {
  const { match, next } = stage.step(source);
  const under = (value: Value): Iterable<Scope> => {
    const inner = match(value, scope, cx);
    return inner ? solutions(next, wanted, inner, cx) : [];
  };
  return flatMap(values, under, cx);
}

/** Tries one member of each cell of some variable, if they are fewer than `size`. */
function throughCells(stage: Stage, size: number, scope: Scope, cx: Context): Iterable<Scope> | undefined {
  for (const { source, splitters } of stage.splittable) {
    // Whether a cell of sets is empty is seldom known without guessing a member.
    if (source.pattern.type.kind === "set" && !cx.seeksWitnesses) continue;
    const members = attempt(() => cellsOf(source.set(scope, cx), splitters, scope, cx))?.map(({ member }) => member);
    if (members && members.length < size) return through(stage, source, members, "any", scope, cx);
  }
  return undefined;
}

/** The members of the set; if they are not all, the reason names the variables. */
function* named(set: SetValue, { binds }: Source, cx: Context): Iterable<Value> {
  try {
    yield* set.members(cx);
  } catch (caught) {
    throw new Undecided(`not all values of ${[...binds].join(", ")} could be tried: ${undecided(caught).reason}`);
  }
}
