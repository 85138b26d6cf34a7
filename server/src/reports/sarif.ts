// The SARIF 2.1.0 report: a result for each obligation that needs attention, placed on the model where that is known.
import { isAbsolute, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { hashOf } from "../platform/hash";
import { contradictsRecord, isVacuous, tally, type Place, type Report, type Result } from "./results";
import { productVersion } from "../platform/version";
import { PLAIN, detailLines } from "./details";
import { printable } from "./printable";
import { recheckCounts } from "./rechecks";
import { headline, remarksOn } from "./wording";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

const RULES = {
  counterexample: { level: "error", text: "The obligation has a counter-example." },
  unknown: { level: "warning", text: "The obligation was neither proved nor refuted." },
  error: { level: "error", text: "The input could not be read." },
  vacuous: { level: "warning", text: "The obligation holds because its hypotheses contradict each other." },
  "contradicts-record": { level: "error", text: "The verdict is the opposite of the recorded one." },
  "not-rechecked": { level: "note", text: "The second solver did not confirm the proof." },
  "contradicted-proof": { level: "error", text: "The second opinion contradicts the proof." },
} as const;

type Rule = keyof typeof RULES;

export function sarifReport({ results, interrupted }: Report): string {
  const rules = Object.entries(RULES).map(([id, { level, text }]) => ({
    id,
    shortDescription: { text },
    defaultConfiguration: { level },
  }));
  const run = {
    tool: { driver: { name: "Obligo", semanticVersion: productVersion(), rules } },
    invocations: [{ executionSuccessful: !interrupted }],
    columnKind: "utf16CodeUnits",
    results: results.flatMap((result) => {
      const rule = ruleFor(result);
      return rule ? [sarifResult(result, rule)] : [];
    }),
    properties: { ...tally(results), ...recheckCounts(results) },
  };
  return `${JSON.stringify({ $schema: SCHEMA, version: "2.1.0", runs: [run] }, null, 2)}\n`;
}

function ruleFor(result: Result): Rule | undefined {
  if (result.verdict === "error" && result.contradicted) return "contradicted-proof";
  if (result.verdict !== "proved") return result.verdict;
  if (contradictsRecord(result)) return "contradicts-record";
  if (isVacuous(result)) return "vacuous";
  return result.rechecked === false ? "not-rechecked" : undefined;
}

function sarifResult(result: Result, rule: Rule): object {
  const { file, name, origin } = result;
  const physicalLocation = location(origin ?? result.errors?.[0] ?? result);
  return {
    ruleId: rule,
    ruleIndex: Object.keys(RULES).indexOf(rule),
    level: RULES[rule].level,
    message: message(wordsFor(result)),
    locations: [{ physicalLocation, ...(name !== "" && { logicalLocations: [{ name }] }) }],
    ...(origin && {
      relatedLocations: [{ id: 1, physicalLocation: location(result), message: { text: "The obligation" } }],
    }),
    partialFingerprints: { "obligation/v1": hashOf(`${uriOf(file)} ${name}`) },
    ...(result.verdict === "counterexample" && { properties: { counterexample: result.counterexample } }),
  };
}

/** Braces mark placeholders and are doubled (SARIF 3.11.5). Viewers read `[text](target)` as a link, so that is escaped. */
function message(text: string): { text: string } {
  const unlinked = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return { text: unlinked.replace(/[{}]/g, "$&$&") };
}

function wordsFor(result: Result): string {
  const title = printable([result.name, headline(result)].filter(Boolean).join(": "));
  const details = result.verdict === "error" ? [] : detailLines(result, PLAIN);
  return [title, ...remarksOn(result).map((remark) => remark.text), ...details].join("\n");
}

function location({ file, line, column }: Place): object {
  return { artifactLocation: { uri: uriOf(file) }, ...(line && { region: { startLine: line, startColumn: column } }) };
}

/** Relative to the working directory for a file below it, as code hosts need. */
function uriOf(file: string): string {
  const path = relative(".", file);
  const parts = path.split(sep);
  if (parts[0] === ".." || isAbsolute(path)) return pathToFileURL(resolve(file)).href;
  return parts.map(encodeURIComponent).join("/") || ".";
}
