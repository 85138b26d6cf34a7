// Picks the facts that are likely to matter to a goal, in rings of growing size. Proving from fewer facts is sound.
// A symbol brings in the facts that are about it, and those in which it is among the rarest symbols, as in SInE
// (Hoder and Voronkov, "Sine Qua Non for Large Theory Reasoning").
import { boundednessIn } from "../evaluator/binders/quantifiers";
import { childrenOf, isOp, type Term } from "../logic/terms";
import { carriersOf, freeIdentifiers, visitTerms } from "../logic/variables";
import { hasBinder } from "./tactics/subterms";
import type { Fact } from "./task";

export interface Ring {
  /** How many times the symbols reached so far bring in more facts. */
  readonly depth: number;
  /** How many times commoner than a fact's rarest symbol another may be, and still bring it in. */
  readonly tolerance: number;
  /** Whether the selected facts are in it from the start. */
  readonly selected: boolean;
  /** Whether it has the quantified conditions of definedness, which are many and seldom needed. */
  readonly conditions: boolean;
  /** It has no hypothesis with a quantifier or a comprehension. */
  readonly isGround?: boolean;
  /** It has this many hypotheses, the best by rank, in place of those that the symbols bring in. */
  readonly best?: number;
}

interface Profile {
  /** Its identifiers, and the carrier sets that it names. */
  readonly symbols: readonly string[];
  /** The symbols that it defines, types or bounds. */
  readonly subjects: readonly string[];
  readonly isQuantified: boolean;
}

const DECAY = 0.9;
const QUANTIFIED_DISCOUNT = 0.8;
const UNSELECTED_DISCOUNT = 0.9;

const isCarrier = (symbol: string): boolean => symbol.startsWith(" ");
const carrierSymbol = (name: string): string => ` ${name}`;

function subjectsOf(term: Term): string[] {
  if (term.kind === "identifier") return [term.name];
  if (term.kind === "carrier") return [carrierSymbol(term.name)];
  if (term.kind !== "operator") return [];
  if (isOp(term, "partition") || isOp(term, "eq")) return term.args.flatMap(subjectsOf);
  if (isOp(term, "apply") || isOp(term, "and") || isOp(term, "or") || isOp(term, "implies")) return [];
  return childrenOf(term).slice(0, 1).flatMap(subjectsOf);
}

const profiles = new WeakMap<Term, Profile>();

function profileOf(predicate: Term): Profile {
  let profile = profiles.get(predicate);
  if (profile) return profile;
  const symbols = new Set(freeIdentifiers(predicate).keys());
  let isQuantified = false;
  visitTerms([predicate], (term) => {
    if (term.kind === "carrier") symbols.add(carrierSymbol(term.name));
    isQuantified ||= term.kind === "quantifier";
  });
  // That a set is bounded is what gives its min or max a meaning.
  if (predicate.kind === "quantifier" && boundednessIn(predicate)) isQuantified = false;
  if (symbols.size === 0) for (const name of carriersOf(predicate)) symbols.add(carrierSymbol(name));
  profile = { symbols: [...symbols], subjects: subjectsOf(predicate), isQuantified };
  profiles.set(predicate, profile);
  return profile;
}

export class Relevance {
  private readonly profiles: readonly Profile[];
  /** For each symbol, the positions of the facts that mention it, conditions of definedness apart. */
  private readonly mentions = new Map<string, number[]>();

  constructor(private readonly facts: readonly Fact[]) {
    this.profiles = facts.map(({ predicate }) => profileOf(predicate));
    facts.forEach(({ definedness }, position) => {
      if (definedness) return;
      for (const symbol of this.profiles[position].symbols) {
        const positions = this.mentions.get(symbol);
        if (positions) positions.push(position);
        else this.mentions.set(symbol, [position]);
      }
    });
  }

  /** The facts of the ring, in their order. It also has every fact that mentions only symbols which it reaches. */
  select(goal: Term, ring: Ring): Fact[] {
    const facts = ring.best ? this.ranked(goal, ring.best) : this.around(goal, ring);
    if (!ring.isGround) return facts;
    return facts.filter(({ predicate, sources }) => sources.length === 0 || !hasBinder(predicate));
  }

  private around(goal: Term, ring: Ring): Fact[] {
    const isWanted = (position: number): boolean =>
      ring.conditions || !this.facts[position].definedness || !this.profiles[position].isQuantified;
    if (ring.depth === Infinity) return this.facts.filter((_, position) => isWanted(position));

    const chosen = new Set<number>();
    const reached = new Set<string>();
    let frontier: string[] = [];
    const reach = (symbol: string): void => {
      if (!reached.has(symbol)) frontier.push(symbol);
      reached.add(symbol);
    };
    const choose = (position: number): void => {
      chosen.add(position);
      this.profiles[position].symbols.forEach(reach);
    };
    profileOf(goal).symbols.forEach(reach);
    for (const name of carriersOf(goal)) reach(carrierSymbol(name));
    this.facts.forEach(({ selected, definedness, sources }, position) => {
      if (selected && !definedness && (ring.selected || sources.length === 0)) choose(position);
    });
    for (let depth = 0; depth < ring.depth && frontier.length > 0; depth++) {
      const symbols = frontier;
      frontier = [];
      for (const symbol of symbols) this.broughtInBy(symbol, ring.tolerance).forEach(choose);
    }
    const isCovered = (position: number): boolean =>
      this.profiles[position].symbols.every(
        (symbol) => reached.has(symbol) || (isCarrier(symbol) && this.profiles[position].symbols.length > 1),
      );
    return this.facts.filter((_, position) => chosen.has(position) || (isWanted(position) && isCovered(position)));
  }

  /** Takes the fact whose symbols matter most, again and again. The symbols of a fact taken matter nearly as much. */
  private ranked(goal: Term, count: number): Fact[] {
    const importance = new Map(profileOf(goal).symbols.map((symbol) => [symbol, 1]));
    const chosen = new Set<number>();
    const choose = (position: number, level: number): void => {
      chosen.add(position);
      for (const symbol of this.profiles[position].symbols) {
        importance.set(symbol, Math.max(importance.get(symbol) ?? 0, level));
      }
    };
    const scoreOf = (position: number): number => {
      const { symbols, subjects, isQuantified } = this.profiles[position];
      const levels = symbols.filter((symbol) => !isCarrier(symbol)).map((symbol) => importance.get(symbol) ?? 0);
      const mean = levels.reduce((sum, level) => sum + level, 0) / Math.max(1, levels.length);
      const about = Math.max(0, ...subjects.map((symbol) => importance.get(symbol) ?? 0));
      const score = Math.max(mean, isQuantified ? 0 : (3 * about + mean) / 4);
      return (
        score * (isQuantified ? QUANTIFIED_DISCOUNT : 1) * (this.facts[position].selected ? 1 : UNSELECTED_DISCOUNT)
      );
    };
    for (const name of carriersOf(goal)) importance.set(carrierSymbol(name), DECAY);
    const stated = this.facts.flatMap(({ definedness }, position) => (definedness ? [] : [position]));
    for (const position of stated) if (this.facts[position].sources.length === 0) choose(position, 1);
    for (let taken = 0; taken < count; taken++) {
      let [best, highest] = [-1, 0];
      for (const position of stated) {
        const score = chosen.has(position) ? 0 : scoreOf(position);
        if (score > highest) [best, highest] = [position, score];
      }
      if (best < 0) break;
      choose(best, highest * DECAY);
    }
    const sources = new Set([...chosen].flatMap((position) => this.facts[position].sources));
    const isItsCondition = (fact: Fact, position: number): boolean =>
      fact.definedness && !this.profiles[position].isQuantified && sources.has(fact.sources[0]);
    return this.facts.filter((fact, position) => chosen.has(position) || isItsCondition(fact, position));
  }

  private broughtInBy(symbol: string, tolerance: number): number[] {
    const positions = this.mentions.get(symbol) ?? [];
    return positions.filter((position) => {
      const { symbols, subjects } = this.profiles[position];
      const isRarer = (other: string): boolean =>
        (this.mentions.get(other)?.length ?? 0) * tolerance < positions.length;
      return subjects.includes(symbol) || !symbols.some(isRarer);
    });
  }
}
