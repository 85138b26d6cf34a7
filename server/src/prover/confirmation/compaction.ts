// Writes long listed sets in an equal, shorter form: `UNIT × 1‥100` for a list of all those pairs.
import { application, integer, make, setOf, withChildren } from "../../logic/build";
import { TermMap } from "../../logic/equality";
import { childrenOf, isOp, type Term } from "../../logic/terms";
import { mapletsOf, withoutRepeats } from "../simplifier/shapes";

/** The name of the declared set that has just these members, which differ from each other. */
export type WholeSet = (members: readonly Term[]) => Term | undefined;

/** A list with fewer members is easiest to read as it is. */
const SHORTEST_COMPACTED = 9;
const SHORTEST_INTERVAL = 4;

/** The value itself is not replaced by a name, since it may be the value of that name. */
export function compacted(value: Term, wholeSet: WholeSet): Term {
  if (!isOp(value, "extension") || value.args.length < SHORTEST_COMPACTED) {
    if (value.kind === "comprehension") return value;
    return withChildren(
      value,
      childrenOf(value).map((child) => compacted(child, wholeSet)),
    );
  }
  return asProducts(value, wholeSet) ?? listOf(value.args, wholeSet);
}

const unionOf = (parts: readonly Term[]): Term => (parts.length > 1 ? application("union", parts) : parts[0]);

/** The members, with intervals for the runs of integers among them. */
function listOf(members: readonly Term[], wholeSet: WholeSet): Term {
  const runs: Term[][] = [];
  for (const member of members) {
    const last = runs.at(-1)?.at(-1);
    if (last?.kind === "integer" && member.kind === "integer" && member.value === last.value + 1n)
      runs[runs.length - 1].push(member);
    else runs.push([compacted(member, wholeSet)]);
  }
  const intervals = runs.flatMap(([first, ...rest]) =>
    first.kind === "integer" && rest.length + 1 >= SHORTEST_INTERVAL
      ? [make("interval", first, integer(first.value + BigInt(rest.length)))]
      : [],
  );
  const others = runs.filter((run) => run.length < SHORTEST_INTERVAL).flat();
  return unionOf(others.length > 0 ? [...intervals, setOf(others[0].type, others)] : intervals);
}

/** A relation as products of the arguments that have the same results, if that leaves few pairs to list. */
function asProducts(relation: Term, wholeSet: WholeSet): Term | undefined {
  const pairs = mapletsOf(relation);
  if (!pairs) return undefined;
  const results = new TermMap<Term[]>();
  for (const [left, right] of pairs) results.remember(left, () => []).push(right);
  const blocks: { lefts: Term[]; rights: readonly Term[] }[] = [];
  const byResults = new TermMap<(typeof blocks)[number]>();
  for (const left of withoutRepeats(pairs.map(([left]) => left))) {
    const rights = withoutRepeats(results.get(left) ?? []);
    const start = (): (typeof blocks)[number] => blocks[blocks.push({ lefts: [], rights }) - 1];
    byResults.remember(setOf(rights[0].type, rights), start).lefts.push(left);
  }
  const side = (members: readonly Term[]): Term =>
    (members.length > 1 && wholeSet(members)) || compactSide(members, wholeSet);
  const isLarge = ({ lefts, rights }: (typeof blocks)[number]): boolean =>
    lefts.length * rights.length >= SHORTEST_INTERVAL;
  const listed = blocks
    .filter((block) => !isLarge(block))
    .flatMap(({ lefts, rights }) => lefts.flatMap((left) => rights.map((right) => make("maplet", left, right))));
  const products = blocks.filter(isLarge).map(({ lefts, rights }) => make("product", side(lefts), side(rights)));
  if (2 * (listed.length + products.length) > pairs.length) return undefined;
  return unionOf(listed.length > 0 ? [...products, listOf(listed, wholeSet)] : products);
}

function compactSide(members: readonly Term[], wholeSet: WholeSet): Term {
  const isLong = members.length >= SHORTEST_COMPACTED;
  return (isLong && asProducts(setOf(members[0].type, members), wholeSet)) || listOf(members, wholeSet);
}
