// Measures the built command line on a folder of Rodin projects: `npm run bench -- FOLDER`. Use a quiet machine.
// Every figure is a ratio of wall times from this one run, start-up included.
import { Command, Option } from "commander";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import type { Report } from "../server/src/reports/results";
import { bundlePath } from "../server/src/platform/bundles";

interface Flags {
  readonly figures: readonly Figure[];
  readonly projects: readonly string[];
  readonly large: string;
  readonly timeout: string;
  readonly copies: string;
  readonly times: string;
}

interface Measurement {
  readonly seconds: number;
  readonly total: number;
  readonly proved: number;
  readonly megabytes: number;
}

const FIGURES = ["startup", "z3", "workers", "cache", "scale", "models"] as const;
type Figure = (typeof FIGURES)[number];

const OBLIGO = bundlePath("obligo");
const ONE_CORE = ["taskset", "--cpu-list", "0"];
const STARTUP_ROUNDS = 31;
const WORKER_ROUNDS = 3;
/** Preloaded, it writes the peak resident kilobytes of the process, all threads together, to descriptor 3. */
const PEAK_PROBE = `process.on("exit", () => require("fs").writeSync(3, String(process.resourceUsage().maxRSS)));`;
/** Settings such as NODE_EXTRA_CA_CERTS slow every start of Node.js, and would flatter the ratios. */
const ENVIRONMENT = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

function timed([command, ...args]: readonly string[]): { seconds: number; stdout: string; extra: string } {
  const began = performance.now();
  const { error, stdout, stderr, output } = spawnSync(command, args, {
    encoding: "utf8",
    env: ENVIRONMENT,
    maxBuffer: 2 ** 30,
    // Standard error has the models' warnings, once for each run.
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  if (error) throw new Error(`${command} could not be run: ${error.message}`);
  if (stdout === "" && stderr !== "") throw new Error(stderr);
  return { seconds: (performance.now() - began) / 1000, stdout, extra: output[3] ?? "" };
}

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function show(label: string, { seconds, total, proved, megabytes }: Measurement): void {
  const memory = megabytes > 0 ? `, peak ${megabytes.toFixed(0)} MB` : "";
  console.log(`  ${label.padEnd(32)}${seconds.toFixed(2).padStart(8)} s   ${proved} of ${total} proved${memory}`);
}

function conclude(finding: string, target: string, met: boolean): void {
  console.log(`  => ${finding} (target: ${target}): ${met ? "met" : "MISSED"}`);
  if (!met) process.exitCode = 1;
}

class Benchmark {
  constructor(
    private readonly folder: string,
    private readonly flags: Flags,
    private readonly scratch: string,
  ) {
    writeFileSync(join(scratch, "peak.cjs"), PEAK_PROBE);
  }

  startup(): void {
    console.log(`Start-up: one integer sequent, median of ${STARTUP_ROUNDS} alternating runs`);
    const file = join(this.scratch, "one.sequent");
    writeFileSync(file, "sequent one\n  x ∈ 1‥100\n  y > 2∗x\n  ⊢ y − x > 1\n");
    const rounds = Array.from({ length: STARTUP_ROUNDS }, (_, round) => {
      const emptyCache = join(this.scratch, `startup-${round}`);
      const ours = timed([process.execPath, OBLIGO, "check", file, "--cache-dir", emptyCache]);
      if (!ours.stdout.includes("1 proved")) throw new Error(`the sequent was not proved:\n${ours.stdout}`);
      return { ours: ours.seconds, node: timed([process.execPath, "-e", "0"]).seconds };
    });
    const [ours, node] = [median(rounds.map((round) => round.ours)), median(rounds.map((round) => round.node))];
    console.log(
      `  node -e 0: ${(node * 1000).toFixed(0)} ms; obligo check, empty cache: ${(ours * 1000).toFixed(0)} ms`,
    );
    conclude(`${(ours / node).toFixed(2)} times as long`, "at most 3", ours <= 3 * node);
  }

  z3(): void {
    console.log(`One core, against ${timed(["z3", "--version"]).stdout.trim()} run once for each exported obligation`);
    const pairs = this.flags.projects.map((name) => ({
      ours: this.check(`${name}: obligo`, [this.project(name), "--jobs", "1", "--no-cache"], ONE_CORE),
      theirs: this.runZ3(name),
    }));
    const total = (side: "ours" | "theirs", key: keyof Measurement): number =>
      sum(pairs.map((pair) => pair[side][key]));
    const ratios = pairs.map((pair) => pair.theirs.seconds / pair.ours.seconds);
    const speed = Math.exp(sum(ratios.map(Math.log)) / ratios.length);
    const [ours, theirs] = [total("ours", "proved"), total("theirs", "proved")];
    const each = ratios.map((ratio) => ratio.toFixed(2)).join(", ");
    const finding = `${speed.toFixed(2)} times as fast (the geometric mean of ${each}), proving ${ours} against ${theirs}`;
    const least = Number(this.flags.times);
    conclude(finding, `at least ${least}, and no fewer`, speed >= least && ours >= theirs);
  }

  workers(): void {
    console.log(`Workers: ${this.flags.large}, no cache, medians of ${WORKER_ROUNDS} alternating runs`);
    const rounds = Array.from({ length: WORKER_ROUNDS }, () => [1, 2].map((jobs) => this.withWorkers(jobs).seconds));
    const speed = median(rounds.map(([one]) => one)) / median(rounds.map(([, two]) => two));
    conclude(`${speed.toFixed(2)} times as fast`, "at least 1.7", speed >= 1.7);
  }

  cache(): void {
    console.log(`Cache: ${this.flags.large}, two workers`);
    const args = [this.project(this.flags.large), "--jobs", "2", "--cache-dir", join(this.scratch, "cache")];
    const speed = this.check("first run", args).seconds / this.check("second run", args).seconds;
    conclude(`${speed.toFixed(1)} times as fast`, "at least 10", speed >= 10);
  }

  scale(): void {
    console.log(`Scale: ${this.flags.copies} copies of ${this.flags.large}, two workers, no cache`);
    this.compareCopies(this.withWorkers(2).seconds, "auto");
  }

  models(): void {
    console.log(`Models: ${this.flags.large}, two workers, no cache, medians of ${WORKER_ROUNDS} alternating runs`);
    const args = [this.project(this.flags.large), "--jobs", "2", "--no-cache", "--from"];
    const rounds = Array.from({ length: WORKER_ROUNDS }, () =>
      ["obligations", "models"].map((from) => this.check(`--from ${from}`, [...args, from]).seconds),
    );
    const [obligations, models] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
    conclude(`${(models / obligations).toFixed(2)} times as long`, "at most 1.25", models <= 1.25 * obligations);
    this.compareCopies(models, "models");
  }

  private compareCopies(secondsForOne: number, from: string): void {
    const copies = Number(this.flags.copies);
    const folder = join(this.scratch, "copies");
    for (let copy = 1; copy <= copies; copy++) {
      cpSync(this.project(this.flags.large), join(folder, `copy-${copy}`), { recursive: true });
    }
    const all = this.check(`${copies} copies`, [folder, "--jobs", "2", "--no-cache", "--from", from]);
    const [ratio, most] = [all.seconds / secondsForOne, (copies * 11) / 10];
    const finding = `${ratio.toFixed(2)} times as long as one, in ${all.megabytes.toFixed(0)} MB`;
    conclude(finding, `at most ${most}, under 2000 MB`, ratio <= most && all.megabytes < 2000);
  }

  private withWorkers(jobs: number): Measurement {
    return this.check(`--jobs ${jobs}`, [this.project(this.flags.large), "--jobs", String(jobs), "--no-cache"]);
  }

  private project(name: string): string {
    const path = join(this.folder, name);
    if (!existsSync(path)) throw new Error(`${path} does not exist: name your projects with --projects and --large`);
    return path;
  }

  private check(label: string, args: readonly string[], prefix: readonly string[] = []): Measurement {
    const node = [...prefix, process.execPath, "--require", join(this.scratch, "peak.cjs"), OBLIGO];
    const { seconds, stdout, extra } = timed([
      ...node,
      "check",
      ...args,
      "--timeout",
      this.flags.timeout,
      "--format",
      "json",
    ]);
    const { results } = JSON.parse(stdout) as Report;
    const proved = results.filter(({ verdict }) => verdict === "proved").length;
    const measurement = { seconds, total: results.length, proved, megabytes: (Number(extra) * 1024) / 1e6 };
    show(label, measurement);
    return measurement;
  }

  /** The export is not timed. A shell starts the processes, since it does so faster than Node.js. */
  private runZ3(name: string): Measurement {
    const folder = join(this.scratch, `scripts-${name}`);
    timed([process.execPath, OBLIGO, "export", this.project(name), "--to", "smt2", "--output", folder]);
    const timeout = Number(this.flags.timeout);
    const loop = `for script in "$0"/*.smt2; do z3 -t:${Math.round(timeout * 1000)} -T:${Math.ceil(timeout)} "$script"; done`;
    const { seconds, stdout } = timed([...ONE_CORE, "sh", "-c", loop, folder]);
    const proved = stdout.split("\n").filter((line) => line === "unsat").length;
    const measurement = { seconds, total: readdirSync(folder).length, proved, megabytes: 0 };
    show(`${name}: z3`, measurement);
    return measurement;
  }
}

function measure(folder: string, flags: Flags): void {
  const scratch = mkdtempSync(join(tmpdir(), "obligo-bench-"));
  try {
    console.log(`${cpus().length} × ${cpus()[0].model}, Node.js ${process.version}, time limit ${flags.timeout} s`);
    const benchmark = new Benchmark(folder, flags, scratch);
    for (const figure of flags.figures) benchmark[figure]();
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 2;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

new Command("npm run bench --")
  .argument("<folder>", "a folder of Rodin projects")
  .addOption(new Option("--figures <names...>", "what to measure").choices(FIGURES).default(FIGURES))
  .option("--projects <names...>", "to compare with z3", ["cars-on-bridge", "motorway", "arrival-manager"])
  .option("--times <n>", "how many times as fast as z3 is the target", "3")
  .option("--large <name>", "the project for workers, cache, scale and models", "arinc653")
  .option("--timeout <seconds>", "for one obligation, on both sides", "3")
  .option("--copies <n>", "for scale", "10")
  .action(measure)
  .parse();
