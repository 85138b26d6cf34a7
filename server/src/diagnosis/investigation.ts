// What `explain` adds to a counter-example, and in which order it is looked for.
import type { Diagnosis } from "./diagnosis";
import type { Failure } from "./failure";
import type { Inquiry } from "./inquiry";
import { StepWriter } from "./occurrence";
import type { Trace } from "./traces/run";
import { TraceSearch } from "./traces/trace-search";

export async function investigate(failure: Failure, inquiry: Inquiry): Promise<Diagnosis> {
  const { initialisation } = failure.system;
  if (!initialisation) return {};
  const search = new TraceSearch(failure, initialisation, inquiry);
  const trace = search.run(inquiry.begin());
  return trace ? written(trace, failure) : { searched: search.extent };
}

function written({ constants, occurrences }: Trace, failure: Failure): Diagnosis {
  const writer = new StepWriter(failure, constants);
  return { trace: occurrences.map((occurrence) => writer.step(occurrence, true)), traceConstants: writer.constants() };
}
