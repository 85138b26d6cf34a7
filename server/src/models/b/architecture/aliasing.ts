// An implementation is proved in the belief that what it sees stays as it is, unless a specification that it calls says
// otherwise. So nothing that it calls may change that behind its back: Potet and Rouzaud's condition on SEES.
import type { Remark } from "../machine";
import { callsIn, textsOf } from "../tree";
import { includedBy, instanceOf, seenBy, type Instance } from "./modules";
import { holdersOf, seenAt, type Observation } from "./observation";

export function aliases({ lineage, modules, known, observed }: Observation): Remark[] {
  const [own, ...above] = lineage;
  const hasCalls = textsOf(own).some(({ body }) => callsIn(body).length > 0);
  // An imported machine runs its initialisation even if it is never called.
  const changes = [...includedBy(own), ...(hasCalls ? seenBy(own) : [])].flatMap((reference) =>
    modules.alterable(instanceOf(reference, own)).map((instance) => ({ reference, instance })),
  );
  // Its callers take the parameters of what its specification sees for those of an instance of theirs.
  const specified = new Set(above.flatMap((level) => seenAt(level, modules)).map(({ name }) => name));
  return observed.flatMap(({ name, machine, parent }) => {
    const isTold = ({ instance }: { instance: Instance }): boolean =>
      holdersOf(name, known, modules).some((holder) =>
        modules.imported(holder.instance.machine).some((it) => it.parent === instance.parent),
      );
    const change = changes.find((it) => it.instance.name === name && !isTold(it));
    if (!change || !(modules.hasState(machine) || specified.has(name))) return [];
    const { reference, instance } = change;
    const danger = modules.hasState(machine)
      ? `a call of ${reference.name} may change unseen`
      : `may be another one below ${reference.name}`;
    return {
      span: reference.span,
      message: `${parent.name} sees ${name}, which ${danger}, since ${instance.parent.name} imports it`,
    };
  });
}
