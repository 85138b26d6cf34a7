// Tries to prove a sequent with the theorems and rules of its theories as further hypotheses. They take no part in the
// search for a counter-example, which a false one among them could only hide.
import { implies, make } from "../../logic/build";
import { callsIn, unfolded } from "../../logic/calls";
import { definedness } from "../../logic/definedness";
import type { Hypothesis, Sequent } from "../../logic/sequent";
import { isOp, type Call, type Term } from "../../logic/terms";
import { freeIdentifiersOfAll, openQuantifier } from "../../logic/variables";
import type { SolverAttempt } from "../clp/attempts";
import { constraintsOf, proofFrom } from "../clp/constraint";
import { search } from "../clp/search";
import { formulasOf } from "../confirmation/presentation";
import type { Means } from "../parts/by-parts";
import { fullGoal, taskOf, type PreparedTask } from "../preprocessing";
import { isUniversal } from "../simplifier/shapes";
import { simplify } from "../simplifier/simplify";
import { proveByCases } from "../simplifier/tableau";
import { hasBinder } from "../tactics/subterms";
import { isLocal } from "../tactics/tactic";
import type { Attempt, Fact, Proof, Theorem } from "../task";
import type { Engine } from "../verdict";
import { closedCallsIn, instancesAt, lemmasFor, type Lemma } from "./instances";
import { Opaque } from "./opaque";

const MOST_INSTANCES = 60;
const MOST_TARGETS = 40;
const SOLVER_STEPS = 40_000;

const NOT_YET: SolverAttempt = { status: "unknown" };

/** A hypothesis, and what it rests on: one of the sequent, a lemma, the goal's definedness, or nothing. */
interface Premise extends Pick<Hypothesis, "predicate" | "selected"> {
  readonly source?: number;
  readonly lemma?: Lemma;
  readonly fromGoal?: boolean;
}

/** A way to state the sequent with its lemmas. */
class Version {
  readonly task: PreparedTask;

  constructor(
    sequent: Sequent,
    private readonly premises: readonly Premise[],
  ) {
    this.task = taskOf({
      ...sequent,
      hypotheses: premises.map(({ predicate, selected }) => ({ label: "", predicate, selected })),
    });
  }

  /** The proof in terms of the sequent's own hypotheses. */
  restated({ used, goalUsed, theorems = [] }: Proof, engine: Engine): Proof {
    const all = [...used, ...this.task.settled];
    const premises = [...new Set(all.flatMap(({ sources }) => sources))].map((index) => this.premises[index]);
    const facts = premises.flatMap(({ predicate, selected, source }): Fact[] =>
      source === undefined ? [] : [{ predicate, selected, sources: [source], definedness: false }],
    );
    const lemmas = premises.flatMap(({ lemma }): Theorem[] =>
      lemma ? [{ name: lemma.label, predicate: lemma.predicate, stated: true }] : [],
    );
    const restsOnGoal = goalUsed || used.some(isLocal) || premises.some(({ fromGoal }) => fromGoal);
    return { status: "proved", engine, used: facts, goalUsed: restsOnGoal, theorems: [...lemmas, ...theorems] };
  }
}

const isDirect = ({ operator }: Call): boolean => operator.definition.kind === "direct";
const callsDirectly = ({ predicate }: Lemma): boolean => callsIn([predicate]).some(isDirect);

/** The goal with new identifiers for its outermost variables, so that lemmas can be instantiated at them. */
function opened(goal: Term, context: readonly Term[]): Term {
  if (isOp(goal, "implies")) return implies(goal.args[0], opened(goal.args[1], [...context, goal.args[0]]));
  if (!isUniversal(goal)) return goal;
  const taken = freeIdentifiersOfAll([goal, ...context]);
  const { variables, body } = openQuantifier(goal, (name) => taken.has(name));
  return opened(body, [...context, ...variables]);
}

/** A definition that is short enough to stand beside the lemmas. */
function plainDefinition(call: Call): Term[] {
  const body = isDirect(call) ? unfolded(call) : undefined;
  if (!body || hasBinder(simplify(body))) return [];
  return [implies(definedness(call), make(call.type.kind === "predicate" ? "iff" : "eq", call, body))];
}

function* versionsOf(written: Sequent): Generator<Version> {
  const lemmas = lemmasFor(written.lemmas ?? [], formulasOf(written));
  if (lemmas.length === 0) return;
  const sequent = { ...written, goal: opened(written.goal, formulasOf(written)) };
  const own = sequent.hypotheses.map(({ predicate, selected }, source): Premise => ({ predicate, selected, source }));
  const nearestFirst = [
    sequent.goal,
    ...own.toSorted((a, b) => Number(b.selected) - Number(a.selected)).map((it) => it.predicate),
  ];
  const targets = closedCallsIn(nearestFirst).slice(0, MOST_TARGETS);
  const ofGoal = closedCallsIn([sequent.goal]);
  const premise =
    (selected: boolean) =>
    (lemma: Lemma): Premise => ({ predicate: lemma.predicate, selected, lemma });
  const instances = lemmas
    .filter(callsDirectly)
    .flatMap((lemma) => instancesAt(lemma, targets))
    .map((lemma) =>
      premise(ofGoal.some((call) => callsIn([lemma.predicate]).some((it) => it.hash === call.hash)))(lemma),
    )
    .sort((a, b) => Number(b.selected) - Number(a.selected))
    .slice(0, MOST_INSTANCES);

  if (lemmas.some(callsDirectly)) {
    const given = (predicate: Term): Premise => ({ predicate, selected: false });
    const premises = [
      ...own,
      ...own.map((it) => ({ ...it, predicate: definedness(it.predicate), selected: false })),
      ...(sequent.goalDefinedness === "assumed" ? [{ ...given(definedness(sequent.goal)), fromGoal: true }] : []),
      ...targets.flatMap(plainDefinition).map(given),
      ...instances,
      ...lemmas.map(premise(false)),
    ];
    const opaque = new Opaque();
    const goal = opaque.hidden(fullGoal(sequent));
    const hidden = premises.map((it) => ({ ...it, predicate: opaque.hidden(it.predicate) }));
    yield new Version({ ...sequent, goal, goalDefinedness: "ignored" }, [
      ...opaque.functionalities.map(given),
      ...hidden,
    ]);
  }
  yield new Version(sequent, [...own, ...instances, ...lemmas.filter((it) => !callsDirectly(it)).map(premise(false))]);
}

/** Yields after each short step. */
export async function* attemptsWithLemmas(sequent: Sequent, { clp, smt }: Means): AsyncGenerator<SolverAttempt> {
  const versions: Version[] = [];
  for (const version of versionsOf(sequent)) {
    const { task } = version;
    const plain: Proof | undefined = isOp(task.goal, "true")
      ? { status: "proved", used: [], goalUsed: true }
      : proveByCases(task, task.witnesses, task.knowledge);
    yield plain ? version.restated(plain, "simplifier") : NOT_YET;
    versions.push(version);
  }
  if (smt) return yield* byTurns(versions.map((version) => ({ version, queries: smt(version.task), spent: 0 })));
  for (const version of versions) {
    const finding = clp && search(constraintsOf(version.task), { ...clp(SOLVER_STEPS), refuteOnly: true });
    yield finding?.status === "unsat" ? version.restated(proofFrom(finding.core), "clp") : NOT_YET;
  }
}

/** Each turn goes to the version that has had the least time. */
async function* byTurns(
  searches: { version: Version; queries: AsyncGenerator<Attempt>; spent: number }[],
): AsyncGenerator<SolverAttempt> {
  while (searches.length > 0) {
    const [next] = searches.sort((a, b) => a.spent - b.spent);
    const started = performance.now();
    const { done, value } = await next.queries.next();
    next.spent += performance.now() - started;
    if (done) searches.shift();
    else yield value.status === "proved" ? next.version.restated(value, "smt") : NOT_YET;
  }
}
