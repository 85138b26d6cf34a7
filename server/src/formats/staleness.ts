// Whether the obligations that Rodin generated are still those of their model. Content decides, never a file's time.
import { basename } from "node:path";
import { canonicalText } from "../logic/canonical";
import type { Sequent } from "../logic/sequent";
import { isOp, type Term } from "../logic/terms";
import { isTrivial } from "../models/event-b/generator/draft";
import { isSupplement } from "../models/event-b/generator/obligation";
import { withoutSubsumed } from "../models/event-b/generator/wd-lemma";
import type { Obligation, ObligationFile } from "../models/obligation";

/** Other plug-ins of Rodin add kinds of their own, which a model's obligations cannot be expected to have. */
const CORE_KIND = /(?:^|\/)(?:[VW]?WD|THM|INV|W?FIS|GRD|MRG|SIM|EQL|FIN|NAT|VAR)$/;

const hypothesesOf = ({ hypotheses }: Sequent): Set<string> =>
  new Set(
    hypotheses.filter(({ predicate }) => !isOp(predicate, "true")).map(({ predicate }) => canonicalText(predicate)),
  );

/** Older versions of Rodin leave repetitions in a lemma of well-definedness. */
const goalOf = ({ goal, goalDefinedness }: Sequent): string =>
  canonicalText(goalDefinedness === "ignored" ? withoutSubsumed(goal) : goal);

const isSameSet = (a: ReadonlySet<string>, b: ReadonlySet<string>): boolean =>
  a.size === b.size && [...a].every((text) => b.has(text));

/** They have the same goal and the same set of hypotheses, up to brackets and the names of bound variables. */
export function isSameSequent(a: Sequent, b: Sequent): boolean {
  return goalOf(a) === goalOf(b) && isSameSet(hypothesesOf(a), hypothesesOf(b));
}

function isSame(a: Obligation, b: Obligation): boolean {
  const [first, second] = [a.content(), b.content()];
  return first.kind === "sequent" && second.kind === "sequent" && isSameSequent(first.sequent, second.sequent);
}

function atomsOf(lemma: Term): string[] {
  if (isOp(lemma, "and") || isOp(lemma, "implies")) return lemma.args.flatMap(atomsOf);
  return lemma.kind === "quantifier" && lemma.quantifier === "forall" ? atomsOf(lemma.body) : [canonicalText(lemma)];
}

/**
 * Two lemmas of well-definedness that differ only in where their parts recur. Rodin drops a part that any premise of the
 * lemma repeats, even where that premise does not apply, so its lemma is not out of date but may ask too little.
 */
function isOtherLemma(a: Obligation, b: Obligation): boolean {
  if (!a.name.endsWith("WD")) return false;
  const [first, second] = [a.content(), b.content()];
  if (first.kind !== "sequent" || second.kind !== "sequent") return false;
  const [own, other] = [first.sequent, second.sequent];
  if (goalOf(own) === goalOf(other) || !isSameSet(hypothesesOf(own), hypothesesOf(other))) return false;
  return isSameSet(new Set(atomsOf(own.goal)), new Set(atomsOf(other.goal)));
}

/** Versions of Rodin differ in which obligations they find too plain to write. */
function isPlain(obligation: Obligation): boolean {
  const content = obligation.content();
  if (content.kind !== "sequent") return false;
  const { goal, goalDefinedness } = content.sequent;
  const claim = goalDefinedness === "ignored" ? withoutSubsumed(goal) : goal;
  return isTrivial(claim) || hypothesesOf(content.sequent).has(canonicalText(claim));
}

/** The obligation with some of its fields replaced. Its methods stay. */
const amended = (obligation: Obligation, fields: Partial<Obligation>): Obligation =>
  Object.assign(Object.create(obligation) as Obligation, fields);

const byName = ({ obligations }: ObligationFile): Map<string, Obligation> =>
  new Map(obligations.map((obligation) => [obligation.name, obligation]));

/** The model's obligations, each with the recorded state of the generated one that is still the same. */
export function withRecords(model: ObligationFile, generated: ObligationFile): ObligationFile {
  const theirs = byName(generated);
  const obligations = model.obligations.map((own) => {
    const other = theirs.get(own.name);
    return other?.recorded && isSame(own, other) ? amended(own, { recorded: other.recorded }) : own;
  });
  return { ...model, obligations };
}

/** The first difference, in words. */
function differenceOf(generated: ObligationFile, model: ObligationFile): string | undefined {
  const [theirs, ours] = [byName(generated), byName(model)];
  if (theirs.size === 0 && ours.size > 0 && generated.errors.length > 0)
    return `it cannot be read (${generated.errors[0].message})`;
  for (const [name, own] of ours) {
    const other = theirs.get(name);
    // Rodin goes on without a faulty action, and says so.
    if (other?.inaccurate && own.content().kind === "error") continue;
    if (other && !isSame(own, other) && !isOtherLemma(own, other)) return `${name} has changed`;
    if (!other && !isSupplement(own) && !isPlain(own)) return `it lacks ${name}`;
  }
  const extra = [...theirs.values()].find(
    (other) => !ours.has(other.name) && CORE_KIND.test(other.name) && !isPlain(other),
  );
  return extra && `the model no longer has ${extra.name}`;
}

/**
 * The generated file, with what Rodin leaves out, if it agrees with the model; and else the model.
 * The model's errors count either way.
 */
export function upToDate(generated: ObligationFile, model: ObligationFile): ObligationFile {
  const { systems, dependencies } = model;
  // A model that cannot be checked at all has no obligations to put in their place.
  const difference = systems?.().length ? differenceOf(generated, model) : undefined;
  if (difference) {
    const message = `${basename(generated.file)} is out of date, so the model is checked instead: ${difference}`;
    return {
      ...withRecords(model, generated),
      stale: true,
      warnings: [{ file: model.file, message }, ...(model.warnings ?? [])],
    };
  }
  const [theirs, ours] = [byName(generated), byName(model)];
  const obligations = generated.obligations.map((other) => {
    const own = ours.get(other.name);
    if (own && isOtherLemma(own, other)) return amended(own, { line: other.line, span: other.span });
    return own ? amended(other, { subject: own.subject, description: own.description }) : other;
  });
  const supplements = model.obligations
    .filter((own) => isSupplement(own) && !theirs.has(own.name))
    .map((own) => amended(own, { line: 1, span: { start: 0, end: 0 } }));
  return {
    ...generated,
    obligations: [...obligations, ...supplements],
    errors: [...new Set([...generated.errors, ...model.errors])],
    warnings: [...(generated.warnings ?? []), ...(model.warnings ?? [])],
    systems,
    dependencies,
  };
}
