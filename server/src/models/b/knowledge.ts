// Gathers the sets, constants, variables and facts of a component from itself and from those that it refers to.
import { TermMap, sameTerm } from "../../logic/equality";
import type { OmittedHypothesis } from "../../logic/sequent";
import type { Span } from "../../logic/terms";
import { sameType } from "../../logic/types";
import { printType } from "../../notation/print";
import { UnreadableFile } from "../source-text";
import { isAboutState, mentions, type Access, type Datum, type Fact, type Machine } from "./machine";

export type Relation = "abstract" | "seen" | "used" | "included";

/** From the weakest claim on a name to the strongest. */
const ACCESSES: readonly Access[] = ["dropped", "hidden", "abstract", "seen", "used", "included", "own"];
const ROUTES: readonly Fact["via"][] = ["abstract", "seen", "included", "own"];

/** How a datum of a machine appears to a component that stands in that relation to it. */
function accessThrough(relation: Relation, { access, role, concrete }: Datum): Access {
  const isHeld = access === "own" || access === "included";
  if (relation === "abstract") {
    if (role === "variable" && isHeld) return concrete ? "own" : "abstract";
    return access === "abstract" ? "dropped" : access;
  }
  if (role === "parameter") return "hidden";
  if (isHeld) return relation;
  return relation === "included" && access === "used" ? "used" : "hidden";
}

function routeThrough(relation: Relation, { via }: Fact): Fact["via"] {
  return via === "seen" || relation === "used" ? "seen" : relation;
}

/** Its methods throw `UnreadableFile`, with the span that they are given. */
export class Knowledge {
  readonly data = new Map<string, Datum>();
  readonly omitted: OmittedHypothesis[] = [];
  private readonly list: Fact[] = [];
  private readonly positions = new TermMap<number>();
  /** The names that came from the abstraction, and that nothing else has claimed yet. */
  private readonly inherited = new Set<string>();

  constructor(private readonly component: string) {}

  get facts(): readonly Fact[] {
    return this.list;
  }

  /** Takes in the data of a machine, or those of them that are wanted. */
  addData(machine: Machine, relation: Relation, span: Span, isWanted: (datum: Datum) => boolean = () => true): void {
    for (const datum of [...machine.data.values()].filter(isWanted)) {
      const isHeld = datum.access === "own" || datum.access === "included";
      const isInstance = datum.role === "variable" || datum.role === "parameter";
      const host = relation === "included" && isInstance && datum.access === "own" ? this.component : datum.host;
      const unvalued = relation === "abstract" && isHeld && !isInstance;
      this.declare({ ...datum, access: accessThrough(relation, datum), host, unvalued }, span);
      if (relation === "abstract") this.inherited.add(datum.term.name);
    }
  }

  addFacts(machine: Machine, relation: Relation, span: Span, isWanted: (fact: Fact) => boolean = () => true): void {
    const isParameter = (name: string): boolean => machine.data.get(name)?.role === "parameter";
    for (const fact of machine.facts.filter(isWanted)) {
      const isInstantiated = relation !== "abstract" && !isAboutState(fact);
      const added: Fact = {
        ...fact,
        label: fact.via === "own" && fact.clause !== "sets" ? `${machine.component.name}.${fact.label}` : fact.label,
        via: routeThrough(relation, fact),
        clause: isInstantiated && fact.clause === "constraints" ? "instance" : fact.clause,
        parametric: fact.parametric || (isInstantiated && mentions(fact.predicate, isParameter)),
      };
      if (added.parametric && added.clause === "properties") this.requireOneInstance(added, span);
      this.add(added);
    }
    for (const omission of machine.omitted) if (!this.omitted.includes(omission)) this.omitted.push(omission);
  }

  /** A fact that arrives by two routes is kept once, with the closer one. */
  add(fact: Fact): void {
    const position = this.positions.get(fact.predicate);
    const known = position === undefined ? undefined : this.list[position];
    const isSame = known?.clause === fact.clause && known.via !== "own" && fact.via !== "own";
    if (position === undefined || !known || !isSame) this.positions.set(fact.predicate, this.list.push(fact) - 1);
    else if (ROUTES.indexOf(fact.via) > ROUTES.indexOf(known.via)) this.list[position] = fact;
  }

  /** One name is one datum: the same declaration by another route, or one of the abstraction that is declared again. */
  declare(datum: Datum, span: Span): void {
    const { name } = datum.term;
    const known = this.data.get(name);
    if (!known) return void this.data.set(name, datum);
    const refuse = (message: string): never => {
      throw new UnreadableFile(message, span);
    };
    const isSame = known.origin.file === datum.origin.file && known.origin.span.start === datum.origin.span.start;
    const isTakenOver = (isSame || datum.access !== "hidden") && this.inherited.has(name);
    if (!isSame && (!isTakenOver || !this.mayTakeOver(known, datum))) {
      refuse(
        known.owner === datum.owner
          ? `${name} is declared twice`
          : `${name} is declared in both ${known.owner} and ${datum.owner}`,
      );
    }
    if (!isTakenOver && known.host && datum.host && known.host !== datum.host) {
      refuse(
        `${datum.owner} is included by both ${known.host} and ${datum.host}: give one instance a prefix, as in a.${datum.owner}`,
      );
    }
    if (!sameType(known.term.type, datum.term.type)) {
      const [before, after] = [known, datum].map(({ term }) => printType(term.type, "b"));
      refuse(`${name} has type ${before} in ${known.owner}, but ${after} in ${datum.owner}`);
    }
    const isHeld = datum.access === "own" || datum.access === "included";
    const replaces = ACCESSES.indexOf(datum.access) > ACCESSES.indexOf(known.access) || (isTakenOver && isHeld);
    if (isTakenOver && (isHeld || !isSame)) this.inherited.delete(name);
    const host = isTakenOver && isHeld ? datum.host : (known.host ?? datum.host);
    this.data.set(name, { ...(replaces ? datum : known), host, unvalued: known.unvalued && datum.access === "own" });
  }

  private mayTakeOver(abstract: Datum, concrete: Datum): boolean {
    if (abstract.role !== concrete.role || abstract.values?.join() !== concrete.values?.join()) return false;
    if (abstract.role !== "variable") return abstract.unvalued === true;
    return ["own", "abstract"].includes(abstract.access) && ["own", "included"].includes(concrete.access);
  }

  /** Constants are not renamed, so two instances would state two things about the same ones. */
  private requireOneInstance(fact: Fact, span: Span): void {
    const { file, span: place } = fact.origin;
    const other = this.list.find(({ origin }) => origin.file === file && origin.span.start === place.start);
    if (!other || sameTerm(other.predicate, fact.predicate)) return;
    throw new UnreadableFile(`${fact.label} depends on a parameter, so its machine can have one instance only`, span);
  }
}
