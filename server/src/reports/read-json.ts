// Reads a JSON report back, and refuses what is not one.
import type { Report } from "./results";

type Json = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isText = (value: unknown): boolean => typeof value === "string";
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= 0;
const isListOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(test);

/** Throws an error that names the file and the cause. */
export function readJsonReport(file: string, text: string): Report {
  const refuse = (cause: string): never => {
    throw new Error(`${file} is not a report of \`obligo check --format json\`: ${cause}`);
  };
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    return refuse(text.trim() === "" ? "it is empty" : (error as SyntaxError).message);
  }
  if (!isObject(data) || !Array.isArray(data.results)) return refuse("it has no list of results");
  if (data.version !== 1) return refuse("its version is not 1");
  const damaged = data.results.findIndex((result) => !isResult(result));
  if (damaged >= 0) return refuse(`result ${damaged + 1} is incomplete`);
  if (data.shard !== undefined && !isShard(data.shard, data.results.length)) {
    return refuse("its description of the shard does not fit its results");
  }
  if (!isListOf(data.warnings ?? [], isWarning)) return refuse("a warning is incomplete");
  if (!isListOf(data.faults ?? [], isFault)) return refuse("a fault is incomplete");
  const { results, warnings, faults, options, shard, strict, interrupted, seconds = 0 } = data as unknown as Report;
  return { results, warnings, faults, options, shard, strict, interrupted, seconds };
}

const isWarning = (warning: unknown): boolean => isObject(warning) && isText(warning.file) && isText(warning.message);

function isFault(fault: unknown): boolean {
  const isFormula = (formula: unknown): boolean =>
    isObject(formula) && [formula.label, formula.predicate].every(isText);
  return (
    isObject(fault) && isWarning(fault) && isText(fault.id) && isText(fault.kind) && isListOf(fault.formulas, isFormula)
  );
}

function isResult(result: unknown): boolean {
  if (!isObject(result) || !isText(result.file) || !isText(result.name) || typeof result.ms !== "number") return false;
  switch (result.verdict) {
    case "proved":
      return isText(result.engine) && isListOf(result.used, isText);
    case "counterexample":
      return isText(result.engine) && isObject(result.counterexample);
    case "unknown":
    case "error":
      return isText(result.reason);
    default:
      return false;
  }
}

function isShard(shard: unknown, results: number): boolean {
  if (!isObject(shard) || ![shard.index, shard.count, shard.total].every(isCount) || !isText(shard.run)) return false;
  return Array.isArray(shard.positions) && shard.positions.length === results && shard.positions.every(isCount);
}
