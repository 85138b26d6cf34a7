// Validates data files against the axioms and sequents of a rules file.
import { readText } from "../formats/decode";
import { describeError, type InputError } from "../models/obligation";
import { readSequentDocument, type SequentDocument, type SequentView } from "../formats/sequent/document";
import { SourceText, causeOf } from "../models/source-text";
import { Budget } from "../logic/budget";
import { and } from "../logic/build";
import type { IntegerBounds, Sequent } from "../logic/sequent";
import { conjunctsOf, type Term } from "../logic/terms";
import { setType } from "../logic/types";
import { freeIdentifiersOfAll } from "../logic/variables";
import { loadData, type Data, type DataSource } from "./data";
import type { RuleResult, RuleVerdict, ValidationReport } from "./report";
import { RuleChecker, definitionsIn, type Rule } from "./rule";

export interface ValidationOptions {
  /** The most violations that are listed for one rule. */
  readonly limit: number;
  /** Seconds for one rule. */
  readonly timeout: number;
  readonly bounds?: IntegerBounds;
}

interface NamedRule {
  readonly name: string;
  readonly line: number;
  /** Or the verdict, if the rule cannot be checked. */
  readonly rule: Rule | RuleVerdict;
}

/** Never throws on bad input: what cannot be read is in the report, and the rules that do not need it are checked. */
export function validate(file: string, sources: readonly DataSource[], options: ValidationOptions): ValidationReport {
  const { bounds, limit, timeout } = options;
  let text: string;
  try {
    // Cells are in this form too, so a text in a rule equals the same text in a table.
    text = readText(file).normalize();
  } catch (error) {
    return { data: [], results: [], errors: [{ file, message: causeOf(error) }] };
  }
  const untyped = readSequentDocument(file, text, { bounds });
  const data = loadData(sources, untyped);
  const identifiers = new Map([...data.tables].map(([name, { set }]) => [name, setType(set.element)]));
  const document = readSequentDocument(file, text, { bounds, identifiers });
  const checker = new RuleChecker(data, document.notation, limit);

  const rules = [
    ...axiomRules(document, new SourceText(file, text), checker),
    ...document.obligations.map((view) => ruleOf(view, document)),
  ];
  const results = rules.map(({ name, line, rule }): RuleResult => {
    const start = performance.now();
    const verdict = "verdict" in rule ? rule : checker.check(rule, new Budget(Infinity, start + timeout * 1000));
    return { file, name, line, ...verdict, ms: Math.round((performance.now() - start) * 10) / 10 };
  });
  return { data: withUnusedMarked(data, document), results, errors: [...documentErrors(document), ...data.errors] };
}

function documentErrors({ file, errors, obligations }: SequentDocument): readonly InputError[] {
  if (errors.length > 0 || obligations.length > 0) return errors;
  return [{ file, message: "the file has no sequent, so there is no rule to check" }];
}

/** The sequent's hypotheses, without what declarations mean: the file's axioms, then its own. */
function splitHypotheses({ hypotheses }: Sequent, document: SequentDocument): { axioms: Term[]; hypotheses: Term[] } {
  const stated = hypotheses.filter(({ implicit }) => !implicit).map(({ predicate }) => predicate);
  return { axioms: stated.slice(0, document.axioms.length), hypotheses: stated.slice(document.axioms.length) };
}

function ruleOf(view: SequentView, document: SequentDocument): NamedRule {
  const { name, line } = view;
  const content = view.content();
  if (content.kind === "error")
    return { name, line, rule: { verdict: "error", reason: content.errors.map(describeError).join("\n") } };
  if (content.kind === "unsupported") return { name, line, rule: { verdict: "unknown", reason: content.reason } };
  const { sequent } = content;
  const [omitted] = sequent.omitted ?? [];
  if (omitted) return { name, line, rule: { verdict: "unknown", reason: `${omitted.label}: ${omitted.reason}` } };
  return { name, line, rule: { ...splitHypotheses(sequent, document), goal: sequent.goal } };
}

/** An axiom that does more than define is a rule: were it false, every sequent would hold for nothing. */
function axiomRules(document: SequentDocument, source: SourceText, checker: RuleChecker): NamedRule[] {
  const typed = document.obligations.map((view) => ruleOf(view, document).rule).find((rule) => "axioms" in rule);
  const axioms = typed?.axioms ?? [];
  const equations = new Set(definitionsIn(axioms, checker.known).map(({ equation }) => equation));
  return axioms.flatMap((axiom, i) => {
    const claims = conjunctsOf(axiom).filter((part) => !equations.has(part));
    const { label, span } = document.axioms[i];
    const rule = { axioms, hypotheses: [], goal: and(claims) };
    return claims.length === 0 ? [] : [{ name: `axioms/${label}`, line: source.lineAt(span.start), rule }];
  });
}

/** A table that no rule mentions is most likely bound to a misspelt name. */
function withUnusedMarked({ summaries }: Data, { obligations, sets }: SequentDocument): ValidationReport["data"] {
  if (obligations.some((view) => view.content().kind !== "sequent")) return summaries;
  const used = freeIdentifiersOfAll(obligations.flatMap((view) => view.terms()));
  return summaries.map((summary) =>
    used.has(summary.name) || sets.some(({ name }) => name === summary.name)
      ? summary
      : { ...summary, warnings: [...summary.warnings, `no rule mentions ${summary.name}`] },
  );
}
