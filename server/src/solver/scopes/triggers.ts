// Matching modulo offsets: a quantifier that asks an open set about n + 1 is instantiated with x − 1 wherever the same
// set has been asked about x. The questions are found by encoding its body once, with probes for its variables.
import type { Linear } from "../constraints/linear";
import type { Encoder } from "../encoding/encoder";
import type { Value } from "../encoding/values";
import type { Abstraction, Inquiry } from "../sets/abstraction";
import type { Waiting } from "./quantifiers";

/** The values of one variable that make a question of the quantifier one that has been asked. */
export type Trigger = () => Linear[];

/** By integer variable. `standIn` gives a value for a variable of another type. */
export function triggersOf(
  encoder: Encoder,
  abstraction: Abstraction,
  { variables, conjuncts, environment }: Waiting,
  standIn: (index: number) => Value,
): Trigger[][] {
  const probes = variables.map(({ type }) => (type.kind === "int" ? abstraction.newProbe() : undefined));
  if (probes.every((probe) => !probe)) return probes.map(() => []);
  const probed = environment.with(new Map(variables.map(({ name }, index) => [name, probes[index] ?? standIn(index)])));
  const first = abstraction.inquiries.length;
  for (const conjunct of conjuncts) encoder.predicate(conjunct, probed);
  const asked = abstraction.inquiries.slice(first);
  return probes.map((probe) => (probe ? asked.flatMap((inquiry) => triggersIn(inquiry, probe, abstraction)) : []));
}

function scalarsOf(value: Value): Linear[] {
  if (value.kind === "scalar") return [value];
  return value.kind === "tuple" ? value.parts.flatMap(scalarsOf) : [];
}

function triggersIn({ subject, question }: Inquiry, probe: Linear, abstraction: Abstraction): Trigger[] {
  return scalarsOf(question).flatMap((form, position) => {
    const sign = form.summands.find(({ variable }) => variable === probe.shiftedVariable)?.coefficient;
    if (sign !== 1n && sign !== -1n) return [];
    const offset = form.minus(probe.scaled(sign));
    if (abstraction.holdsProbe(offset)) return [];
    const matches: Trigger = () =>
      abstraction.inquiries
        .filter((other) => other.subject === subject && !abstraction.holdsProbe(other.question))
        .map((other) => scalarsOf(other.question)[position].minus(offset).scaled(sign));
    return [matches];
  });
}
