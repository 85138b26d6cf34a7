// Section 3.1: tells from the store how each variable of a scope was enumerated.
import type { Identifier } from "../../logic/terms";
import type { Encoder } from "../encoding/encoder";
import type { Environment } from "../encoding/environment";
import type { Value } from "../encoding/values";
import { ALL_INTEGERS, showRange, widthOf } from "../kernel/bounds";
import { FALSE, TRUE } from "../kernel/literals";
import type { Enumeration, VariableReport } from "./report";
import type { Scope } from "./scope";

/** How a search ended: with every possibility ruled out, at a solution, or when its budget did. */
export type Ending = "exhausted" | "solved" | "interrupted";

function wasSearched(value: Value): boolean {
  if (value.kind === "scalar") return value.summands.some(({ variable }) => variable.enumerated);
  if (value.kind !== "set") return value.parts.some(wasSearched);
  return (
    value.rules.list?.some(({ guard, value }) => (guard !== TRUE && guard !== FALSE) || wasSearched(value)) ?? false
  );
}

function isBounded(value: Value): boolean {
  if (value.kind === "scalar")
    return value.summands.every(({ variable }) => widthOf(variable.propagated ?? ALL_INTEGERS) < Infinity);
  return (value.kind !== "set" ? value.parts : (value.rules.list?.map((member) => member.value) ?? [])).every(
    isBounded,
  );
}

function reportOn(encoder: Encoder, { name, type }: Identifier, value: Value, ending: Ending): VariableReport {
  const onTrial =
    encoder.trials.has({ kind: "members", name }) ||
    (type.kind === "carrier" && encoder.trials.has({ kind: "carrier", name: type.name }));
  if (onTrial) return { name, enumeration: "cut-short" };
  if (!wasSearched(value)) return { name, enumeration: "none" };
  const stopped: Enumeration = ending === "solved" && isBounded(value) ? "partial" : "cut-short";
  const enumeration = ending === "exhausted" ? "exhaustive" : stopped;
  const [only] = value.kind === "scalar" && type.kind === "int" && value.constant === 0n ? value.summands : [];
  const domain = only?.coefficient === 1n && only.variable.propagated;
  return domain ? { name, enumeration, domain: showRange(domain) } : { name, enumeration };
}

/** Writes to the log how the scope's unknowns, and those of the existentials in it, were enumerated. */
export function recordEnumerations({ encoder, problem }: Scope, ending: Ending): VariableReport[] {
  const record = (variables: readonly Identifier[], environment: Environment | undefined): VariableReport[] =>
    variables.flatMap((variable) => {
      const value = environment?.bindings.get(variable.name);
      if (!value) return [];
      const report = reportOn(encoder, variable, value, ending);
      encoder.log.note(variable, report.enumeration, report.domain);
      return [report];
    });
  const inner = encoder.quantifiers.waiting.flatMap(({ variables, witnesses }) => record(variables, witnesses));
  return [...record(problem.unknowns, encoder.outermost), ...inner];
}

/** Why an interrupted search has no answer, in the user's words; undefined if no variable is to blame. */
export function describeInterruption(scope: Scope): string | undefined {
  const named = (name: string): boolean => !name.startsWith("#");
  const cut = recordEnumerations(scope, "interrupted").filter(
    (it) => it.enumeration === "cut-short" && it.domain && named(it.name),
  );
  const blamed = cut.find(({ domain }) => domain?.includes("∞")) ?? cut[0];
  const quantified = scope.universals.busiest?.variables.find(({ name }) => named(name));
  if (quantified && !blamed)
    return `${quantified.name} is quantified over a domain that was not enumerated exhaustively`;
  return blamed && `${blamed.name} ranges over ${blamed.domain} and was not enumerated exhaustively`;
}
