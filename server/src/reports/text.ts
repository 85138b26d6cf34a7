// The text report: what needs attention file by file, then a summary by component, and last what must not be missed.
import { createColors } from "picocolors";
import {
  byFile,
  contradictsRecord,
  isInDeadBranch,
  isNewlyDecided,
  isVacuous,
  outcomeCounts,
  outcomeOf,
} from "./results";
import type { Report, Result } from "./results";
import { detailLines, faultLines, type DetailStyle, type Paint } from "./details";
import { FAULT_WORDS, faultWords } from "./diagnosis-wording";
import { printable } from "./printable";
import { recheckCounts, recheckTone, recheckWords } from "./rechecks";
import { failsStrictly, strictWords } from "./strict";
import { componentTable } from "./text-table";
import {
  STALE_WORDS,
  VERDICT_WORDS,
  contradictionWords,
  counted,
  duration,
  recorder,
  placeWords,
  remarksOn,
  tallyWords,
  titleOf,
} from "./wording";
import type { Remark } from "./wording";

export interface TextOptions {
  readonly colour: boolean;
  readonly width: number;
  /** `verbose` lists every proof and shortens nothing; `quiet` gives the summary alone. */
  readonly detail: "quiet" | "normal" | "verbose";
}

/** Up to this many results, proofs are listed too. */
const SMALL_RUN = 50;
const INDENT = "    ";
const MARKS = { proved: "✓", counterexample: "✗", unknown: "?", error: "!" } as const;

export function textReport(report: Report, options: TextOptions): string {
  return new TextWriter(report, options).write();
}

class TextWriter {
  private readonly colours: ReturnType<typeof createColors>;
  private readonly paints: Readonly<Record<Result["verdict"] | Remark["kind"], Paint>>;
  /** What an interrupted run did not reach is counted, not listed. */
  private readonly results: readonly Result[];
  private readonly adviceGiven = new Set<string>();

  constructor(
    private readonly report: Report,
    private readonly options: TextOptions,
  ) {
    this.results = report.results.filter((result) => !result.unfinished);
    this.colours = createColors(options.colour);
    const { green, red, yellow, magenta, cyan, bold, dim } = this.colours;
    const verdicts = { proved: green, counterexample: red, unknown: yellow, error: magenta };
    this.paints = {
      ...verdicts,
      contradiction: (text) => bold(red(text)),
      vacuous: yellow,
      false: red,
      dead: dim,
      unconfirmed: yellow,
      new: cyan,
      inaccurate: yellow,
    };
  }

  write(): string {
    const files = byFile(this.results);
    const paragraphs = [
      ...[...files].map(([file, results]) => this.fileSection(file, results)),
      files.size > 1 ? componentTable(files, this.paints, this.colours.dim) : [],
      this.faults(),
      this.contradictions(),
      [...this.notes(), this.total()],
    ];
    const written = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
    return `${written.join("\n\n")}\n`;
  }

  private isListed(result: Result): boolean {
    const { detail } = this.options;
    if (detail === "quiet") return result.verdict === "error";
    if (detail === "verbose" || this.report.results.length <= SMALL_RUN) return true;
    const isTold = ({ kind }: Remark): boolean =>
      kind === "dead" || (result.fault !== undefined && (kind === "vacuous" || kind === "new"));
    return result.verdict !== "proved" || !remarksOn(result).every(isTold);
  }

  private fileSection(file: string, results: readonly Result[]): string[] {
    const listed = results.filter((result) => this.isListed(result));
    const entries = this.grouped(listed).flatMap(([first, ...alike]) => {
      const more = `and ${counted(alike.length, "more vacuous proof")} from the same hypotheses`;
      return [...this.entry(first), ...(alike.length > 0 ? [INDENT + this.paints.vacuous(more)] : [])];
    });
    const stale = results[0].stale ? `  ${this.paints.inaccurate(STALE_WORDS)}` : "";
    return entries.length > 0 ? [this.colours.underline(printable(file)) + stale, ...entries] : [];
  }

  /** In a large run, the proofs that one contradiction makes vacuous stand together. */
  private grouped(results: readonly Result[]): Result[][] {
    const isBrief = this.options.detail !== "verbose" && this.report.results.length > SMALL_RUN;
    const groups = new Map<Result | string, Result[]>();
    for (const result of results) {
      const isAlike =
        isBrief &&
        result.verdict === "proved" &&
        remarksOn(result)
          .map(({ kind }) => kind)
          .join() === "vacuous";
      const key = isAlike ? JSON.stringify([result.component, result.used]) : result;
      const group = groups.get(key);
      if (group) group.push(result);
      else groups.set(key, [result]);
    }
    return [...groups.values()];
  }

  private faults(): string[] {
    const { underline, bold } = this.colours;
    const entries = (this.report.faults ?? []).flatMap((fault) => [
      `  ${this.paints.vacuous(`! ${FAULT_WORDS[fault.kind]}`)}  ${printable(placeWords(fault))}`,
      INDENT + bold(printable(faultWords(fault, this.report))),
      ...faultLines(fault, this.style()).map((line) => INDENT + line),
    ]);
    return entries.length > 0 ? [underline("Faults of the models"), ...entries] : [];
  }

  private style(): DetailStyle {
    const [{ width, detail }, { bold, dim }] = [this.options, this.colours];
    return { strong: bold, faint: dim, width: width - INDENT.length, brief: detail !== "verbose" };
  }

  private entry(result: Result): string[] {
    const { bold, dim } = this.colours;
    const paint = this.paints[outcomeOf(result)];
    const name = result.name === "" ? [] : [bold(printable(titleOf(result)))];
    const remarks = (inTitle: boolean): string[] =>
      remarksOn(result).flatMap(({ kind, text }) => ((kind === "new") === inTitle ? this.paints[kind](text) : []));
    const verdict = paint(VERDICT_WORDS[result.verdict]);
    const title = [...name, verdict, ...this.effort(result).map(dim), ...remarks(true)].join("  ");
    const below = [...remarks(false), ...detailLines(this.withoutRepeatedAdvice(result), this.style())].map(
      (line) => INDENT + line,
    );
    return [`  ${paint(MARKS[result.verdict])} ${title}`, ...below];
  }

  private withoutRepeatedAdvice(result: Result): Result {
    if (result.verdict !== "unknown" || result.advice === undefined) return result;
    if (this.adviceGiven.has(result.advice)) return { ...result, advice: undefined };
    this.adviceGiven.add(result.advice);
    return result;
  }

  private effort(result: Result): string[] {
    if (result.verdict === "error") return [];
    const time = result.cached ? "cached" : duration(result.ms);
    return [result.verdict === "unknown" ? `(${time})` : `(${printable(result.engine)}, ${time})`];
  }

  private contradictions(): string[] {
    const contradicted = this.results.filter(contradictsRecord);
    if (contradicted.length === 0) return [];
    const lines = [
      `WARNING: ${counted(contradicted.length, "verdict")} against the record. Either the record or Obligo is wrong.`,
      ...contradicted.map((result) => printable(`  ${result.file} ${result.name}: ${contradictionWords(result)}`)),
    ];
    return lines.map(this.paints.contradiction);
  }

  private notes(): string[] {
    const notes: string[] = [];
    const decided = this.results.filter(isNewlyDecided);
    if (decided.length > 0) {
      const tools = [...new Set(decided.map(recorder))].join(" or ");
      const verdicts = tallyWords(outcomeCounts(decided)).map(([, words]) => words);
      notes.push(this.paints.new(`Decided ${decided.length} that ${tools} left open: ${verdicts.join(", ")}.`));
    }
    const vacuous = this.results.filter(isVacuous).length;
    if (vacuous > 0) notes.push(this.paints.vacuous(`${counted(vacuous, "vacuous proof")}: check the hypotheses.`));
    const dead = this.results.filter(isInDeadBranch).length;
    if (dead > 0) notes.push(this.paints.dead(`${dead} of the proofs ${dead === 1 ? "is" : "are"} in dead branches.`));
    const rechecks = recheckCounts(this.results);
    if (rechecks) notes.push(this.paints[recheckTone(rechecks)](recheckWords(rechecks, this.report)));
    if (this.report.interrupted) notes.push(this.paints.unknown(this.interruption()));
    if (failsStrictly(this.report)) notes.push(this.paints.counterexample(strictWords(this.report)));
    return notes;
  }

  private interruption(): string {
    const unfinished = this.report.results.filter((result) => result.unfinished);
    const files = unfinished.filter(({ name }) => name === "").length;
    const unread = files > 0 ? `, ${counted(files, "file")} not read` : "";
    return `Interrupted: ${counted(unfinished.length - files, "obligation")} not checked${unread}.`;
  }

  private total(): string {
    const { seconds, shard, faults = [] } = this.report;
    const obligations = counted(this.results.filter(({ name }) => name !== "").length, "obligation");
    const verdicts = tallyWords(outcomeCounts(this.results)).map(([verdict, words]) => this.paints[verdict](words));
    const cached = this.results.filter((result) => result.cached).length;
    const asides = [
      duration(seconds * 1000),
      cached > 0 && `${cached} cached`,
      shard && `shard ${shard.index}/${shard.count}`,
    ];
    const counts = verdicts.length > 0 ? `${obligations}: ${verdicts.join(", ")}` : obligations;
    const faulty = faults.length > 0 ? `; ${this.paints.vacuous(counted(faults.length, "fault"))}` : "";
    return `${this.colours.bold(counts + faulty)}  ${this.colours.dim(`(${asides.filter(Boolean).join(", ")})`)}`;
  }
}
