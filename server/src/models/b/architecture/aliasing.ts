// An implementation is proved in the belief that what it sees stays as it is, unless a specification that it calls says
// otherwise. So nothing that it calls may change that behind its back: Potet and Rouzaud's condition on SEES.
import type { Remark } from "../machine";
import { callsIn, textsOf } from "../tree";
import { includedBy, instanceOf, seenBy, type Site } from "./modules";
import { holdersOf, knownBy, observed } from "./observation";

export function aliases(site: Site): Remark[] {
  const { lineage, modules } = site;
  const [own] = lineage;
  const hasCalls = textsOf(own).some(({ body }) => callsIn(body).length > 0);
  // An imported machine runs its initialisation even if it is never called.
  const changes = [...includedBy(own), ...(hasCalls ? seenBy(own) : [])].flatMap((reference) =>
    modules.alterable(instanceOf(reference, own)).map((instance) => ({ reference, instance })),
  );
  const known = knownBy(site);
  return observed(site).flatMap(({ name, machine, parent }) => {
    const change = modules.hasState(machine) && changes.find(({ instance }) => instance.name === name);
    if (!change || holdersOf(name, known, modules).length > 0) return [];
    const { reference, instance } = change;
    const message = `${parent.name} sees ${name}, which a call of ${reference.name} may change unseen, since ${instance.parent.name} imports it`;
    return { span: reference.span, message };
  });
}
