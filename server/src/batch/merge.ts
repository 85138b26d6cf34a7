// Joins reports: all the shards of one run, or whole runs over different files.
import { withoutRepeatedWarnings, type Report, type Result, type ShardInfo } from "../reports/results";
import { withoutRepeatedFaults } from "./faults";

export interface NamedReport {
  readonly file: string;
  readonly report: Report;
}

type ShardReport = NamedReport & { readonly shard: ShardInfo };

/** Throws unless the result has every obligation exactly once. Its time is that of the slowest part. */
export function mergeReports(parts: readonly NamedReport[]): Report {
  const interrupted = parts.find(({ report }) => report.interrupted);
  if (interrupted) throw new Error(`${interrupted.file} is from a run that was interrupted: run it again`);
  const shards = parts.flatMap((part) => (part.report.shard ? [{ ...part, shard: part.report.shard }] : []));
  const whole = parts.find(({ report }) => !report.shard);
  if (whole && shards.length > 0) throw new Error(`${shards[0].file} is a shard and ${whole.file} is not`);
  const { options } = parts[0].report;
  const warnings = withoutRepeatedWarnings(parts.flatMap(({ report }) => report.warnings ?? []));
  const faults = withoutRepeatedFaults(parts.flatMap(({ report }) => report.faults ?? []));
  return {
    results: whole ? joinRuns(parts) : joinShards(shards),
    ...(warnings.length > 0 && { warnings }),
    ...(faults.length > 0 && { faults }),
    seconds: Math.max(...parts.map(({ report }) => report.seconds)),
    ...(parts.every((part) => haveSameOptions(part, parts[0])) && { options }),
    ...(parts.some(({ report }) => report.strict) && { strict: true }),
  };
}

function haveSameOptions(a: NamedReport, b: NamedReport): boolean {
  return JSON.stringify(a.report.options) === JSON.stringify(b.report.options);
}

function joinRuns(parts: readonly NamedReport[]): Result[] {
  const owners = new Map<string, NamedReport>();
  for (const part of parts) {
    for (const { file, name } of part.report.results) {
      const key = JSON.stringify([file, name]);
      const owner = owners.get(key) ?? part;
      if (owner !== part) throw new Error(`${owner.file} and ${part.file} both have ${file} ${name}`);
      owners.set(key, part);
    }
  }
  return parts.flatMap(({ report }) => report.results);
}

/** The results in the order of an unsplit run. */
function joinShards(parts: readonly ShardReport[]): Result[] {
  for (const part of parts) requireSameRun(parts[0], part);
  requireEachShardOnce(parts);
  const placed = parts
    .flatMap(({ report, shard }) => report.results.map((result, i) => ({ result, position: shard.positions[i] })))
    .sort((a, b) => a.position - b.position);
  if (placed.length !== parts[0].shard.total || placed.some(({ position }, i) => position !== i)) {
    throw new Error("the shards do not have each obligation exactly once: a report is damaged");
  }
  return placed.map(({ result }) => result);
}

function requireSameRun(a: ShardReport, b: ShardReport): void {
  const both = `${a.file} and ${b.file}`;
  if (a.shard.count !== b.shard.count) {
    throw new Error(`${both} are from different splits, into ${a.shard.count} and ${b.shard.count} shards`);
  }
  if (a.shard.run !== b.shard.run) {
    throw new Error(`${both} are shards of different obligations: give each shard the same files and selection`);
  }
}

function requireEachShardOnce(parts: readonly ShardReport[]): void {
  const { count } = parts[0].shard;
  const files = new Map<number, string>();
  for (const { file, shard } of parts) {
    const earlier = files.get(shard.index);
    if (earlier !== undefined) throw new Error(`${earlier} and ${file} are both shard ${shard.index}/${count}`);
    files.set(shard.index, file);
  }
  const missing: string[] = [];
  for (let index = 1; index <= count; index++) if (!files.has(index)) missing.push(`${index}/${count}`);
  if (missing.length === 1) throw new Error(`shard ${missing[0]} is missing`);
  if (missing.length > 1) throw new Error(`shards ${missing.join(", ")} are missing`);
}
