// What `explain` adds to a counter-example, and in which order it is looked for.
import type { Diagnosis, Suggestion } from "./diagnosis";
import type { Failure } from "./failure";
import type { Inquiry } from "./inquiry";
import { StepWriter } from "./occurrence";
import { lineageOf } from "./statements";
import { GuardSearch } from "./suggestions/guards";
import { InvariantSearch } from "./suggestions/invariants";
import { replay, type Trace } from "./traces/run";
import { TraceSearch } from "./traces/trace-search";

/** The trace search pauses after this share of its time, and goes on only if no invariant is found. */
const SHARE_BEFORE_INVARIANTS = 0.35;
const STATES_FOR_GUARDS = 24;
const STATES_FOR_INVARIANTS = 60;

/**
 * Each of the searches, for a trace, for guards and for an invariant, has the time limit of one obligation. A model
 * with errors gets none: an event that lacks a faulty guard would make traces that are not real.
 */
export async function investigate(failure: Failure, inquiry: Inquiry): Promise<Diagnosis> {
  const { system, transition, model } = failure;
  if (!system.initialisation || lineageOf(system).some(({ errors = [] }) => errors.length > 0)) return {};
  if (failure.isInitial) {
    const failing = failure.chosenIn(model);
    const trace = replay(
      { constants: failure.constantsOf(model), firings: [], failing },
      failure,
      inquiry,
      inquiry.begin(),
    );
    return { ...(trace && written(trace, failure)), suggestions: [] };
  }
  const search = new TraceSearch(failure, system.initialisation, inquiry);
  let trace = search.run(inquiry.begin(), SHARE_BEFORE_INVARIANTS);
  const guards = transition
    ? await new GuardSearch(failure, transition, inquiry, inquiry.begin()).run(search.samples(STATES_FOR_GUARDS))
    : [];
  const suggestions: Suggestion[] = guards.map(({ suggestion }) => suggestion);
  if (!trace) {
    const [states, clauses] = [search.samples(STATES_FOR_INVARIANTS), guards.map((guard) => guard.clauses)];
    const invariant = await new InvariantSearch(failure, states, clauses, inquiry, inquiry.begin()).run();
    if (invariant) suggestions.unshift(invariant);
    else trace = search.run(inquiry.begin(), 1 - SHARE_BEFORE_INVARIANTS);
  }
  return { ...(trace ? written(trace, failure) : { searched: search.extent }), suggestions };
}

function written({ constants, occurrences }: Trace, failure: Failure): Diagnosis {
  const writer = new StepWriter(failure, constants);
  return { trace: occurrences.map((occurrence) => writer.step(occurrence, true)), traceConstants: writer.constants() };
}
