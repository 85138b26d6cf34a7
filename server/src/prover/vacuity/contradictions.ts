// Remembers the contradictions found among hypotheses, which settle every obligation that shares them.
import { BudgetExhausted, type Budget } from "../../logic/budget";
import { TermMap } from "../../logic/equality";
import { isOp, type Term } from "../../logic/terms";
import { freeIdentifiers } from "../../logic/variables";
import { factsBehind, given } from "../clp/constraint";
import { search, type SearchSettings } from "../clp/search";
import type { Knowledge } from "../simplifier/knowledge";
import { isUniversal } from "../simplifier/shapes";
import { contradictionByCases } from "../simplifier/tableau";
import type { Fact } from "../task";
import { contradictionBySizes, factsOnSizes } from "./cantor";
import { contradictionBySamples } from "./instantiation";

const MOST_REMEMBERED = 64;
const MOST_CONTEXTS = 10_000;
const MOST_FACTS_SOLVED = 20;
/** So many are not sampled all over again for the guards of each event. */
const MANY_UNIVERSALS = 30;
const SAMPLING_STEPS = 200_000;

/** It quantifies over sets or functions, which is where a hypothesis most easily says more than was meant. */
const isHigherOrder = (term: Term): boolean =>
  isUniversal(term) && term.variables.some(({ type }) => type.kind === "set");

/** It gives a function's value in terms of the arguments alone. Such facts are many, and seldom at fault. */
function isDefinition(term: Term): boolean {
  if (!isUniversal(term)) return false;
  const conclusion = isOp(term.body, "implies") ? term.body.args[1] : term.body;
  const defined = isOp(conclusion, "eq") && conclusion.args[0];
  return (
    defined && isOp(defined, "apply") && term.variables.every(({ name }) => freeIdentifiers(defined.args[1]).has(name))
  );
}

function keyOf(method: string, facts: readonly Fact[]): string {
  return `${method} ${facts.length} ${facts.reduce((sum, { predicate }) => sum + predicate.hash, 0)}`;
}

export class Contradictions {
  private readonly cores: (readonly Term[])[] = [];
  /** Hashes of the sets of facts that were examined. A collision only skips an attempt. */
  private readonly tried = new Set<string>();
  /** Hashes of the universal facts whose samples gave no contradiction. */
  private readonly sampled = new Set<number>();

  remember(facts: readonly Fact[]): readonly Fact[] {
    this.cores.unshift(facts.map(({ predicate }) => predicate));
    this.cores.length = Math.min(this.cores.length, MOST_REMEMBERED);
    return facts;
  }

  /** Some of the facts that contradict each other, if that is known, or cases or sample instances show it. */
  among(facts: readonly Fact[], knowledge: Knowledge, budget: Budget): readonly Fact[] | undefined {
    return (
      this.known(facts) ??
      this.bySizes(factsOnSizes(facts)) ??
      this.unlessFutile(keyOf("cases", facts), () => contradictionByCases(facts, knowledge)) ??
      this.sample(facts, budget)
    );
  }

  private bySizes(facts: readonly Fact[]): readonly Fact[] | undefined {
    return this.unlessFutile(keyOf("sizes", facts), () => contradictionBySizes(facts));
  }

  private known(facts: readonly Fact[]): readonly Fact[] | undefined {
    if (this.cores.length === 0) return undefined;
    const byPredicate = new TermMap<Fact>();
    for (const fact of facts) byPredicate.set(fact.predicate, fact);
    const core = this.cores.find((predicates) => predicates.every((predicate) => byPredicate.has(predicate)));
    return core?.flatMap((predicate) => byPredicate.get(predicate) ?? []);
  }

  /** Some of the facts that contradict each other, if there are no more than `most` and a short search shows it. */
  bySolving(all: readonly Fact[], settings: SearchSettings, most = MOST_FACTS_SOLVED): readonly Fact[] | undefined {
    const facts = all.filter((fact) => !fact.definedness);
    if (facts.length > most) return undefined;
    return this.unlessFutile(keyOf("solving", facts), () => {
      const finding = search(facts.map(given), { ...settings, refuteOnly: true });
      return finding.status === "unsat" ? factsBehind(finding.core) : undefined;
    });
  }

  /** Makes an attempt that has not failed before. */
  private unlessFutile(key: string, attempt: () => readonly Fact[] | undefined): readonly Fact[] | undefined {
    const core = this.isFirstTry(key) ? attempt() : undefined;
    if (core) this.tried.delete(key);
    return core;
  }

  private sample(all: readonly Fact[], budget: Budget): readonly Fact[] | undefined {
    const facts = all.filter((fact) => !fact.definedness && !isDefinition(fact.predicate));
    const universal = facts.filter(({ predicate }) => isUniversal(predicate));
    const key = keyOf("sampling", universal);
    if (!universal.some(({ predicate }) => isHigherOrder(predicate)) || !this.isFirstTry(key)) return undefined;
    const unseen = universal.filter(({ predicate }) => !this.sampled.has(predicate.hash));
    const addsOnlyGuards = unseen.every(({ predicate, selected }) => selected && !isHigherOrder(predicate));
    if (addsOnlyGuards && universal.length - unseen.length > MANY_UNIVERSALS) return undefined;
    try {
      const core = contradictionBySamples(facts.map(given), budget.slice(SAMPLING_STEPS, budget.millisecondsLeft / 2));
      if (!core) for (const { predicate } of unseen) this.sampled.add(predicate.hash);
      return core && this.remember(factsBehind(core));
    } catch (error) {
      if (!(error instanceof BudgetExhausted)) throw error;
      if (error.resource === "time") this.tried.delete(key);
      return undefined;
    }
  }

  private isFirstTry(key: string): boolean {
    if (this.tried.size >= MOST_CONTEXTS) this.tried.clear();
    return !this.tried.has(key) && this.tried.add(key).size > 0;
  }
}
