// Where the faults of a model are looked for, and in which order. Most models have none, and there a question costs
// its whole share of the time limit, so a search that is not thorough asks only where it has cause.
import { canonicalText } from "../logic/canonical";
import type { Sequent } from "../logic/sequent";
import { conjunctsOf, type Term } from "../logic/terms";
import type { Obligation } from "../models/obligation";
import type { Guarded, Statement } from "../models/transition-system";
import { faultKey, type FoundFault, type ModelFault } from "./diagnosis";
import type { FaultFinder } from "./faults";
import type { FaultScope, Lead } from "./leads";
import { eventsOf } from "./statements";

/** With this share of a file's proofs vacuous, the axioms and invariants are the first suspects. */
const MOSTLY = 0.5;
/** So many contradictions with a theorem in them are followed up. */
const MOST_CLASHES = 12;

interface Suspect extends Lead {
  readonly obligation: Obligation;
  /** The name of its event or operation. */
  readonly event?: string;
}

/** Statements that contradict each other, and the event whose guards they may be among. */
interface Clash {
  readonly statements: readonly Statement[];
  readonly event?: Guarded;
}

const eventOf = ({ operation, subject }: Obligation): string | undefined => operation ?? subject?.transition()?.name;

function sequentOf({ obligation }: Suspect): Sequent | undefined {
  const content = obligation.content();
  return content.kind === "sequent" ? content.sequent : undefined;
}

/** The search in one system. An obligation that names no component is taken to be about it. */
export class FaultSearch {
  private readonly obligations: readonly Obligation[];
  private readonly suspects: readonly Suspect[];
  private readonly events: readonly Guarded[];
  private readonly start?: string;
  /** The statements by the texts of their conjuncts, since a generated file has terms of its own. */
  private byText?: ReadonlyMap<string, Statement>;

  constructor(
    private readonly finder: FaultFinder,
    obligations: readonly Obligation[],
    private readonly scope: FaultScope,
  ) {
    const { system } = finder;
    const isOwn = ({ subject }: Obligation): boolean => (subject?.component ?? system.name) === system.name;
    this.obligations = obligations.filter(isOwn);
    this.suspects = scope.leads.flatMap((lead) => {
      const obligation = obligations.at(lead.index);
      return obligation && isOwn(obligation) ? [{ ...lead, obligation, event: eventOf(obligation) }] : [];
    });
    this.events = eventsOf(system);
    this.start = (system.initialisation ?? system.untold?.initialisation)?.name;
  }

  async run(): Promise<FoundFault[]> {
    if (!this.scope.all && this.suspects.length === 0) return [];
    const faults = await this.faults();
    return faults.map((fault) => ({ fault, affected: this.affectedBy(fault).map(({ index }) => index) }));
  }

  /** A contradiction among the axioms, invariants and theorems hides all that rests on it, so it stands alone. */
  private async faults(): Promise<ModelFault[]> {
    const accused = this.accused();
    const local = this.isContextSuspect() ? undefined : await this.ofEvents(accused);
    const suffice = local && [...accused].every((name) => local.some(({ event }) => event === name));
    const contradiction = suffice ? undefined : await this.finder.contradiction();
    if (contradiction) return [contradiction];
    const ofTheorems = await this.ofTheorems(!suffice);
    if (ofTheorems.some(({ event }) => event === undefined)) return ofTheorems;
    const all = [...(local ?? (await this.ofEvents(accused)) ?? []), ...ofTheorems];
    return all.filter((fault, index) => all.findIndex((other) => faultKey(other) === faultKey(fault)) === index);
  }

  private withSign(...signs: readonly Lead["sign"][]): Suspect[] {
    return this.suspects.filter(({ sign }) => signs.includes(sign));
  }

  /** Where dead events may account for every vacuous proof, the axioms and invariants are not the first suspects. */
  private isContextSuspect(): boolean {
    const { scope, finder } = this;
    if (scope.thorough) return true;
    const vacuous = this.withSign("vacuous");
    if (vacuous.length === 0) return scope.all && finder.system.variables.length === 0 && finder.looksContradictory();
    return vacuous.length >= MOSTLY * this.obligations.length || vacuous.some(({ event }) => event === undefined);
  }

  /** The events that have a vacuous proof, and those with a dead branch or no obligation that look impossible. */
  private accused(): Set<string> {
    const accused = new Set(this.withSign("vacuous").flatMap(({ event }) => event ?? []));
    if (this.scope.thorough) return accused;
    const branched = new Set(this.withSign("dead-branch").map(({ event }) => event));
    const obliged = new Set(this.scope.all ? this.obligations.map(eventOf) : []);
    for (const event of this.events.filter(({ name }) => !accused.has(name))) {
      const getsGlance = branched.has(event.name) || (this.scope.all && !obliged.has(event.name));
      if (getsGlance && this.finder.looksImpossible(event)) accused.add(event.name);
    }
    return accused;
  }

  /** Nothing if the axioms or invariants turn out to clash by themselves. */
  private async ofEvents(accused: ReadonlySet<string>): Promise<ModelFault[] | undefined> {
    const isExamined = (name: string): boolean => accused.has(name) || this.isDoubted(name);
    const ofStart = this.start !== undefined && isExamined(this.start) ? await this.finder.noInitialState() : [];
    const dead = ofStart && (await this.finder.deadEvents(this.events.filter(({ name }) => isExamined(name))));
    return ofStart && dead && [...ofStart, ...dead];
  }

  private isDoubted(name: string): boolean {
    const { all, thorough } = this.scope;
    const own = this.suspects.filter(({ event }) => event === name);
    if (thorough) return all || own.length > 0;
    // Event-B has obligations that its actions are feasible. B has none.
    const isUnchecked = all && this.finder.system.notation === "b";
    if (name === this.start) return (isUnchecked || own.length > 0) && !this.finder.looksToStart();
    const dead = own.filter(({ sign }) => sign === "dead-branch").length;
    return dead > 0 && dead === this.obligations.filter((obligation) => eventOf(obligation) === name).length;
  }

  /** `isOpen` says that there may be a contradiction which nothing has accounted for. */
  private async ofTheorems(isOpen: boolean): Promise<ModelFault[]> {
    const { finder } = this;
    if (!this.statements().some(({ theorem }) => theorem)) return [];
    const unproved = new Set(this.withSign("unknown", "refuted").flatMap((suspect) => this.theoremOf(suspect) ?? []));
    const faults: ModelFault[] = [];
    const isBlamed = ({ origin }: Statement): boolean => faults.some((fault) => fault.origin === origin);
    const follow = async ({ statements, event }: Clash): Promise<void> => {
      const fault = statements.some(isBlamed) ? undefined : await finder.behind(statements, unproved, event);
      if (fault && !faults.some((other) => faultKey(other) === faultKey(fault))) faults.push(fault);
    };
    for (const clash of isOpen ? this.clashes() : []) await follow(clash);
    for (const suspect of this.withSign("unknown")) {
      const [theorem, event] = [this.theoremOf(suspect), this.eventNamed(suspect.event)];
      const statements = theorem && !isBlamed(theorem) && (await finder.refutation(theorem, event));
      if (statements) await follow({ statements, event });
    }
    // The formulas of a .pog need not be those of the model, so its proofs may name no theorem.
    const isForeign = isOpen && this.withSign("vacuous").some(({ obligation }) => !obligation.subject);
    const asksAll =
      faults.length === 0 && (this.scope.thorough || isForeign) && finder.context.some((it) => it.theorem);
    const statements = asksAll && (await finder.clashAmong(finder.context));
    if (statements) await follow({ statements });
    return faults;
  }

  /** The contradictions of the vacuous proofs that have a theorem in them, each once. */
  private clashes(): Clash[] {
    const clashes: Clash[] = [];
    const seen = new Set<string>();
    for (const suspect of this.withSign("vacuous")) {
      const { used = [], event } = suspect;
      const key = JSON.stringify([event, used]);
      if (clashes.length === MOST_CLASHES || seen.size === seen.add(key).size) continue;
      const hypotheses = sequentOf(suspect)?.hypotheses.filter(({ label }) => used.includes(label)) ?? [];
      const statements = hypotheses.flatMap(({ predicate }) => this.statementsIn(predicate, event) ?? [undefined]);
      if (!statements.every((it) => it !== undefined) || !statements.some(({ theorem }) => theorem)) continue;
      const isKnown = clashes.some((clash) => clash.statements.every((it) => statements.includes(it)));
      if (!isKnown) clashes.push({ statements, event: this.eventNamed(event) });
    }
    return clashes;
  }

  /** In B, a claim among the guards is a statement of the operation's body, and no theorem. */
  private eventNamed(name?: string): Guarded | undefined {
    return this.finder.system.notation === "b" ? undefined : this.events.find((event) => event.name === name);
  }

  private statements(): Statement[] {
    return [...this.finder.context, ...this.events.flatMap(({ name }) => this.eventNamed(name)?.guards ?? [])];
  }

  /** The statements that hold the predicate's conjuncts, if each has one: in the context, or else in the event. */
  private statementsIn(predicate: Term, event?: string): Statement[] | undefined {
    const context = (this.byText ??= byText(this.finder.context));
    const guards = byText(this.eventNamed(event)?.guards ?? []);
    const found = textsOf(predicate).map((text) => context.get(text) ?? guards.get(text));
    return found.every((it) => it !== undefined) ? found : undefined;
  }

  /** The theorem that the obligation is to prove. */
  private theoremOf(suspect: Suspect): Statement | undefined {
    const goal = sequentOf(suspect)?.goal;
    const text = goal && canonicalText(goal);
    const statements = [...this.finder.context, ...(this.eventNamed(suspect.event)?.guards ?? [])];
    return statements.find(({ theorem, predicate }) => theorem && canonicalText(predicate) === text);
  }

  /** The proofs that the fault makes vacuous, and the unknown obligation of a theorem that it shows to be false. */
  private affectedBy({ kind, event, origin }: ModelFault): Suspect[] {
    return this.suspects.filter((suspect) => {
      if (suspect.sign === "unknown") return kind === "false-theorem" && this.theoremOf(suspect)?.origin === origin;
      if (event !== undefined && event !== suspect.event) return false;
      return suspect.sign === "vacuous" || suspect.sign === "dead-branch";
    });
  }
}

const textsOf = (predicate: Term): string[] => conjunctsOf(predicate).map((part) => canonicalText(part));

/** Where two statements have a conjunct in common, it is the earlier one's. */
function byText(statements: readonly Statement[]): Map<string, Statement> {
  return new Map(statements.toReversed().flatMap((it) => textsOf(it.predicate).map((text) => [text, it] as const)));
}
