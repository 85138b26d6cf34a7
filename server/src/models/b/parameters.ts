// What depends on a machine's parameters. It holds only once they meet their constraints, so it may serve neither to
// show that they do nor to choose them. Atelier B keeps parameters out of PROPERTIES and VALUES; ProB does not.
import { isOp, type Term } from "../../logic/terms";
import { UnreadableFile } from "../source-text";
import type { Link } from "./instances";
import { isHeld, namesIn, takesValue, type Datum, type Fact, type Machine } from "./machine";

type Data = ReadonlyMap<string, Datum>;

/** `x = E`, where it gives a constant or the parameter of an included machine its value. */
export function valuationIn({ clause, predicate }: Fact, data: Data): { name: string; value: Term } | undefined {
  const [subject, value] = isOp(predicate, "eq") ? predicate.args : [];
  if (subject?.kind !== "identifier") return undefined;
  const isValuation = clause === "values" || (clause === "instance" && data.get(subject.name)?.role === "parameter");
  return isValuation ? { name: subject.name, value } : undefined;
}

/** The least set that holds the seeds, and all that a rule gives once it has one of the rule's premises. */
function closure(seeds: readonly string[], rules: readonly (readonly [string[], string[]])[]): Set<string> {
  const reached = new Set(seeds);
  for (const name of reached)
    for (const [premises, given] of rules) if (premises.includes(name)) for (const other of given) reached.add(other);
  return reached;
}

/** The parameters, what is given a value with their help, and the constants that share a property with any of those. */
function dependentOn(parameters: readonly Datum[], data: Data, facts: readonly Fact[]): Set<string> {
  const isOpen = (name: string): boolean => isHeld(data.get(name)) && takesValue(data.get(name));
  const rules = (parameters.length > 0 ? facts : []).flatMap((fact): [string[], string[]][] => {
    const valuation = valuationIn(fact, data);
    if (valuation) return [[namesIn(valuation.value), [valuation.name]]];
    const names = fact.clause === "properties" && fact.via !== "seen" ? namesIn(fact.predicate) : [];
    return [[names, names.filter(isOpen)]];
  });
  return closure(
    parameters.map(({ term }) => term.name),
    rules,
  );
}

export const dependsOn = (term: Term, dependent: ReadonlySet<string>): boolean =>
  dependent.size > 0 && namesIn(term).some((name) => dependent.has(name));

/** The facts with those marked that depend on the parameters. Throws `UnreadableFile`. */
export function withDependence(
  { parameters, data, facts }: Pick<Machine, "parameters" | "data" | "facts">,
  abstraction: Machine | undefined,
): Pick<Machine, "dependent" | "facts"> {
  const dependent = dependentOn(parameters, data, facts);
  for (const name of dependent) {
    const above = abstraction?.data.get(name);
    if (!above || !takesValue(above) || abstraction?.dependent.has(name)) continue;
    const tie = facts.find(({ via, predicate }) => via === "own" && namesIn(predicate).includes(name));
    throw new UnreadableFile(
      `${name} is the same in every instance of ${above.owner}, so it cannot depend on a parameter`,
      tie?.origin.span,
    );
  }
  const isTied = ({ clause, via, predicate }: Fact): boolean =>
    clause === "properties" && via !== "seen" && dependsOn(predicate, dependent);
  return { dependent, facts: facts.map((fact) => (isTied(fact) ? { ...fact, parametric: true } : fact)) };
}

/**
 * Throws `UnreadableFile` if the argument needs a constant that depends on the parameters of one of the machines, which
 * have not been given any yet. `isChosen` tells the constants whose value an implementation leaves to the properties.
 */
export function requireIndependent(
  argument: Term,
  waiting: readonly Link[],
  { data, facts }: Pick<Machine, "data" | "facts">,
  isChosen: (name: string) => boolean,
): void {
  const rules = facts.flatMap((fact): [string[], string[]][] => {
    const valuation = valuationIn(fact, data);
    if (valuation) return [[[valuation.name], namesIn(valuation.value)]];
    return fact.clause === "properties" ? [[namesIn(fact.predicate).filter(isChosen), namesIn(fact.predicate)]] : [];
  });
  for (const name of closure(namesIn(argument), rules)) {
    const link = waiting.find(
      ({ machine }) => machine.dependent.has(name) && machine.data.get(name)?.role !== "parameter",
    );
    if (!link) continue;
    throw new UnreadableFile(
      `this argument needs ${name}, which depends on the parameters of ${link.reference.name}`,
      argument.span ?? link.reference.span,
    );
  }
}
