// Works out how large the carrier sets must be at least, so that no search is spent on smaller ones. It collects
// elements that must exist, and looks for many of them that must all differ. Only trial sizes rest on the result.
import { identifier, make } from "../../logic/build";
import { TermMap } from "../../logic/equality";
import { ARROWS, isArrow } from "../../logic/operators";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { elementType } from "../../logic/types";
import { substitute } from "../../logic/variables";
import { conjunctsWhere, existentialOf } from "../scopes/conjuncts";

const MOST_POINTS = 300;
const MOST_COUNTED = 40n;
const ROUNDS = 2;

/** A set of elements, with what is known of it. */
class Region {
  readonly supersets: Region[] = [];
  /** Each of these lists has sets that are disjoint from one another, and this is one of them. */
  readonly partitions: (readonly Region[])[] = [];

  within(): Set<Region> {
    const found = new Set<Region>([this]);
    for (const region of found) for (const superset of region.supersets) found.add(superset);
    return found;
  }

  /** Regions that have no element in common with this one. */
  apart(): Set<Region> {
    return new Set(
      [...this.within()].flatMap((region) => region.partitions.flat().filter((other) => other !== region)),
    );
  }
}

/** An element that must exist, with the identifiers of the sets that it is known to be in and not to be in. */
export interface Point {
  readonly constant?: Identifier;
  readonly inside: readonly Identifier[];
  readonly outside: readonly Identifier[];
}

class Census {
  private readonly regions = new TermMap<Region>();
  /** An element is taken for the set of it alone. */
  private readonly points = new Map<Region, Term>();
  private readonly invented = new Set<Region>();

  constructor(conjuncts: readonly Term[]) {
    for (const conjunct of conjuncts) this.read(conjunct);
    for (let round = 0; round < ROUNDS; round++) for (const conjunct of conjuncts) this.follow(conjunct);
  }

  differentElements(): Map<string, Point[]> {
    const byCarrier = new Map<string, Region[]>();
    for (const [point, { type }] of this.points)
      if (type.kind === "carrier") byCarrier.set(type.name, [...(byCarrier.get(type.name) ?? []), point]);
    const named = [...this.regions.entries()].flatMap(([set, region]) =>
      set.kind === "identifier" ? [{ set, region }] : [],
    );
    const describe = (point: Region): Point => {
      const [term, inside, outside] = [this.points.get(point), point.within(), point.apart()];
      return {
        constant: term?.kind === "identifier" && !this.invented.has(point) ? term : undefined,
        inside: named.flatMap(({ set, region }) => (inside.has(region) ? [set] : [])),
        outside: named.flatMap(({ set, region }) => ([...region.within()].some((it) => outside.has(it)) ? [set] : [])),
      };
    };
    return new Map([...byCarrier].map(([name, points]) => [name, different(points).map(describe)]));
  }

  /** Notes what a conjunct says of sets and elements. */
  private read(conjunct: Term): void {
    if (conjunct.kind !== "operator") return;
    const [a, b] = conjunct.args;
    if (a?.type.kind === "carrier" && b) {
      if (conjunct.op === "in") this.include(this.point(a), b);
      if (conjunct.op === "notIn") separate([this.point(a), this.region(b)]);
      if (conjunct.op === "neq") separate([this.point(a), this.point(b)]);
    } else if (a && isOp(a, "card") && holdsElements(a.args[0]) && ["eq", "ge", "gt"].includes(conjunct.op)) {
      this.count(a.args[0], b, conjunct.op === "gt");
    } else if (b && isOp(b, "card") && holdsElements(b.args[0]) && ["eq", "le", "lt"].includes(conjunct.op)) {
      this.count(b.args[0], a, conjunct.op === "lt");
    } else if (a && holdsElements(a)) this.readSets(conjunct.op, conjunct.args);
  }

  private readSets(op: string, [a, ...others]: readonly Term[]): void {
    const [b] = others;
    if (op === "partition") {
      for (const part of others) this.include(this.region(part), a);
      separate(others.map((part) => this.region(part)));
    } else if (op === "neq" && isOp(b, "empty")) this.populate(a, "some", 1);
    else if (op === "eq" && isOp(a, "inter") && a.args.length === 2 && isOp(b, "empty"))
      separate(a.args.map((part) => this.region(part)));
    else if (op === "subset" || op === "strictSubset" || op === "eq") this.include(this.region(a), b);
    if (op === "eq") this.include(this.region(b), a);
  }

  private count(set: Term, bound: Term, isStrict: boolean): void {
    if (bound.kind === "integer" && bound.value <= MOST_COUNTED)
      this.populate(set, "counted", Number(bound.value) + Number(isStrict));
  }

  /** Adds the images that total functions give to the elements, and what is claimed of all members of a set. */
  private follow(conjunct: Term): void {
    if (conjunct.kind === "quantifier" && conjunct.quantifier === "forall" && conjunct.variables.length === 1) {
      const { variables, conjuncts } = existentialOf(conjunct);
      const [guard, denial] = conjuncts;
      const isPlain =
        variables.length === 1 && conjuncts.length === 2 && isOp(guard, "in") && guard.args[0].kind === "identifier";
      const [member] = isPlain && guard.args[0].hash === variables[0].hash ? this.membersOf(guard.args[1]) : [];
      if (member)
        conjunctsWhere(substitute(denial, new Map([[variables[0].name, member]])), false).forEach((it) =>
          this.read(it),
        );
    }
    const [f, arrow] = isOp(conjunct, "in") ? conjunct.args : [];
    if (arrow?.kind !== "operator" || !isArrow(arrow.op) || !ARROWS[arrow.op].functional) return;
    const [{ total, injective, surjective }, [from, to]] = [ARROWS[arrow.op], arrow.args];
    if (surjective && holdsElements(from)) this.populate(from, `onto ${f.hash}`, this.leastSize(to));
    if (!total || !holdsElements(to)) return;
    if (injective) this.populate(to, `into ${f.hash}`, this.leastSize(from));
    const [argument] = this.membersOf(from);
    if (argument) this.include(this.point(make("apply", f, argument)), to);
  }

  private leastSize(set: Term): number {
    if (isOp(set, "product"))
      return Math.min(Number(MOST_COUNTED), this.leastSize(set.args[0]) * this.leastSize(set.args[1]));
    if (isOp(set, "booleans")) return 2;
    const [low, high] = isOp(set, "interval") ? set.args : [];
    if (low?.kind === "integer" && high.kind === "integer")
      return high.value - low.value < MOST_COUNTED ? Math.max(0, Number(high.value - low.value) + 1) : 0;
    return Math.max(Number(set.kind === "carrier"), different(this.membersOf(set).map((it) => this.point(it))).length);
  }

  private membersOf(set: Term): Term[] {
    const region = holdsElements(set) && this.region(set);
    if (!region) return [];
    return [...this.points].flatMap(([point, term]) => {
      const isMember =
        set.kind === "carrier"
          ? term.type.kind === "carrier" && term.type.name === set.name
          : point.within().has(region);
      return isMember ? [term] : [];
    });
  }

  private populate(set: Term, reason: string, count: number): void {
    const type = elementType(set.type);
    const points = Array.from({ length: Math.max(0, count) }, (_, index) =>
      this.point(identifier(`${reason} ${index} of ${set.hash}`, type)),
    );
    for (const point of points) this.include(point, set);
    for (const point of points) this.invented.add(point);
    separate(points);
  }

  private include(part: Region, whole: Term): void {
    part.supersets.push(this.region(whole));
  }

  private point(element: Term): Region {
    return this.region(make("extension", element));
  }

  private region(set: Term): Region {
    const known = this.regions.get(set);
    if (known) return known;
    const region = new Region();
    this.regions.set(set, region);
    if (set.kind !== "operator") return region;
    if (set.op === "extension" && set.args.length === 1) {
      if (this.points.size < MOST_POINTS) this.points.set(region, set.args[0]);
    } else if (set.op === "extension") for (const member of set.args) this.include(this.point(member), set);
    else if (set.op === "union") for (const part of set.args) this.include(this.region(part), set);
    else if (set.op === "inter") for (const part of set.args) this.include(region, part);
    else if (set.op === "difference") {
      this.include(region, set.args[0]);
      separate([region, this.region(set.args[1])]);
    }
    return region;
  }
}

const holdsElements = ({ type }: Term): boolean => type.kind === "set" && type.element.kind === "carrier";

function separate(regions: readonly Region[]): void {
  for (const region of regions) region.partitions.push(regions);
}

/** Many of the points of which each two lie in disjoint regions: a clique, chosen greedily by degree. */
function different(points: readonly Region[]): Region[] {
  const surveyed = points.map((point) => ({ point, inside: [...point.within()], outside: point.apart() }));
  const neighbours = new Map(
    surveyed.map(({ point, outside }) => [
      point,
      new Set(surveyed.flatMap((other) => (other.inside.some((region) => outside.has(region)) ? [other.point] : []))),
    ]),
  );
  const degree = (point: Region): number => neighbours.get(point)?.size ?? 0;
  const clique: Region[] = [];
  for (const point of points.toSorted((a, b) => degree(b) - degree(a)))
    if (clique.every((member) => neighbours.get(point)?.has(member))) clique.push(point);
  return clique;
}

/** By carrier set, for conjuncts whose negations are pushed into the atoms. */
export const differentElements = (conjuncts: readonly Term[]): Map<string, Point[]> =>
  new Census(conjuncts).differentElements();
