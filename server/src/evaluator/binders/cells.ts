// Splitting the range of a variable into cells whose members some predicates cannot tell apart. One member then speaks
// for its cell, which settles ∀x·x ∈ ℕ ⇒ f(x) ≥ 0 for a function that is constant but for a few points.
import { boundBy, childrenOf, isOp, type Comprehension, type Identifier, type Term } from "../../logic/terms";
import type { Context } from "../context";
import { evaluateSet } from "../interpret";
import type { Scope } from "../scope";
import { difference, intersection, unionOfAll } from "../sets/algebra";
import { Blocks } from "../sets/blocks";
import { Listed, PATHS, singleton, type Path } from "../sets/listed";
import { anyMember } from "../sets/measures";
import { projection } from "../sets/projections";
import { listed, originOf } from "../sets/symbolic";
import { Undecided } from "../undecided";
import type { SetValue, Value } from "../values";
import { conditionOn } from "./conditions";
import { isVariable, mentions, namesOf } from "./conjuncts";

/**
 * Sets that account for one occurrence of the variable: it makes no difference between two values that are in the
 * same ones, unless they are in a listed one.
 */
export type Splitter = (scope: Scope, cx: Context) => readonly SetValue[];

/** Splitters for all occurrences of a variable, or nothing if one is of another kind. `open` includes the variable. */
export function splittersOf(
  variable: Identifier,
  terms: readonly Term[],
  open: ReadonlySet<string>,
): Splitter[] | undefined {
  const own = new Set([variable.name]);
  const splitters: Splitter[] = [];
  const seen = new Set<Term>();
  const account = (term: Term): boolean => {
    if (seen.has(term) || !mentions(term, own)) return true;
    if (term.kind === "identifier") return false;
    seen.add(term);
    if (boundBy(term).length > 0) {
      const inner = splittersOf(
        variable,
        childrenOf(term),
        new Set([...open, ...boundBy(term).map(({ name }) => name)]),
      );
      splitters.push(...(inner ?? []));
      return inner !== undefined;
    }
    const condition = conditionOn(variable, term, open);
    if (condition) {
      splitters.push((scope, cx) => [condition(scope, cx)]);
      return true;
    }
    const use = lookUpIn(term);
    if (!use || mentions(use.set, open)) return childrenOf(term).every(account);
    return leavesWithPaths(use.key, use.path).every(({ leaf, path }) => {
      if (!isVariable(leaf, variable)) return account(leaf);
      splitters.push((scope, cx) => setsAlong(path, evaluateSet(use.set, scope, cx), cx));
      return true;
    });
  };
  return terms.every(account) ? splitters : undefined;
}

/** A term that uses a key only to find members of a set that have it at the end of a path: f(e), r[{e}] or e ∈ s. */
function lookUpIn(term: Term): { set: Term; key: Term; path: Path } | undefined {
  if (term.kind !== "operator") return undefined;
  const [a, b] = term.args;
  if (term.op === "apply") return { set: a, key: b, path: PATHS.left };
  if (term.op === "image" && isOp(b, "extension") && b.args.length === 1)
    return { set: a, key: b.args[0], path: PATHS.left };
  return term.op === "in" || term.op === "notIn" ? { set: b, key: a, path: [] } : undefined;
}

function leavesWithPaths(pattern: Term, path: Path): { leaf: Term; path: Path }[] {
  if (!isOp(pattern, "maplet")) return [{ leaf: pattern, path }];
  return pattern.args.flatMap((part, i) => leavesWithPaths(part, [...path, i === 0 ? "left" : "right"]));
}

/** What a splitter gives for the part of a set's members at the end of a path. */
function setsAlong(path: Path, set: SetValue, cx: Context): readonly SetValue[] {
  cx.spend();
  if (path.length === 0) return [set];
  if (set instanceof Blocks) return set.blocks.flatMap((block) => setsAlong(path.slice(1), block[path[0]], cx));
  if (set instanceof Listed) return setsAlong(path.slice(1), listed(projection(set, path[0], cx), cx), cx);
  const origin = originOf(set);
  if (origin?.op === "union" || origin?.op === "inter" || origin?.op === "difference" || origin?.op === "override") {
    return origin.args.flatMap((part) => setsAlong(path, part, cx));
  }
  const splitters = origin?.op === "comprehension" ? splittersWithin(origin.term, path) : undefined;
  if (origin?.op === "comprehension" && splitters) return splitters.flatMap((splitter) => splitter(origin.scope, cx));
  throw new Undecided("a relation is not constant on a few sets");
}

/** Where the path leads to a variable of a comprehension: the splitters for its other occurrences. */
function splittersWithin({ variables, predicate, expression }: Comprehension, path: Path): Splitter[] | undefined {
  const leaves = leavesWithPaths(expression, []);
  const found = leaves.find((candidate) => candidate.path.join() === path.join());
  const variable = found && variables.find((candidate) => isVariable(found.leaf, candidate));
  const others = leaves.filter((other) => other !== found).map(({ leaf }) => leaf);
  return variable && splittersOf(variable, [predicate, ...others], namesOf(variables));
}

export interface Cell {
  readonly set: SetValue;
  readonly member: Value;
}

const MOST_CELLS = 2000;

/** Cells, none of them empty, that partition the range. */
export function cellsOf(range: SetValue, splitters: readonly Splitter[], scope: Scope, cx: Context): Cell[] {
  const sets = [...new Set(splitters.flatMap((splitter) => splitter(scope, cx)))];
  const listedSets = sets.filter((set) => set instanceof Listed);
  const points = intersection(unionOfAll(range.element, listedSets, cx), range, cx);
  let regions = [range];
  for (const set of sets) {
    if (set instanceof Listed) continue;
    regions = regions
      .flatMap((region) => [intersection(region, set, cx), difference(region, set, cx)])
      .filter((region) => region.size(cx) !== 0n);
    if (regions.length > MOST_CELLS) throw new Undecided("there are too many cases to tell apart");
  }
  const cells = listed(points, cx).items.map((member): Cell => ({ set: singleton(range.element, member), member }));
  for (const region of regions) {
    const set = difference(region, points, cx);
    const member = anyMember(set, cx);
    if (member !== undefined) cells.push({ set, member });
  }
  return cells;
}
