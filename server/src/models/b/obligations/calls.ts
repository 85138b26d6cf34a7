// A call must establish the precondition of what it calls, and then does what the specification of that says.
import { stateWrites, type Call } from "../action";
import type { Execution } from "../execution";
import { after, bound, extended, mapStates, valueIn, type Outcome, type State } from "../outcome";
import type { Path } from "../path";

export function runCall(
  execution: Execution,
  { callee, args, results, origin }: Call,
  state: State,
  path: Path,
): Outcome {
  const values = [
    ...args.map((arg) => execution.computed(arg, origin, state, path)),
    ...results.map((it) => valueIn(state, it)),
  ];
  const entry = bound(state, [...callee.parameters, ...callee.results], values);
  const inner = execution.within(entry);
  const conditions = callee.precondition.map((condition) => inner.instance(condition, entry));
  let here = path;
  for (const condition of conditions) {
    execution.claim(here, condition, `the call ${origin.label} satisfies ${condition.label} of ${callee.name}`, origin);
    here = here.assuming([condition]);
  }
  const { loops } = execution.supply;
  const changed = stateWrites(callee);
  const targets = [...changed, ...results];
  const outcome = mapStates(inner.run(callee.body, entry, here), (end) =>
    bound(
      state,
      targets,
      [...changed, ...callee.results].map((variable) => valueIn(end, variable)),
    ),
  );
  const assumed = execution.shown(conditions.map((it) => ({ fact: { ...it, label: `${callee.name}.${it.label}` } })));
  return after(
    assumed,
    extended(outcome, (end) => [
      ...(execution.supply.loops > loops ? execution.standing(changed, end) : []),
      ...execution.passing(
        origin,
        targets,
        targets.map((it) => valueIn(end, it)),
      ),
    ]),
  );
}
