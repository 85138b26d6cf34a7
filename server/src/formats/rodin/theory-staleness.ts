// Whether a theory's obligations are still those of the theory as it is written. Content decides, never a file's time.
import { basename } from "node:path";
import { canonicalText } from "../../logic/canonical";
import { conjunctsOf, isOp, type Term } from "../../logic/terms";
import type { TheoryOperator } from "../../logic/theory";
import { bodiesOf } from "../../logic/calls";
import type { ObligationFile } from "../../models/obligation";
import { causeOf } from "../../models/source-text";
import { Theory } from "../../models/theories/theory";
import { findSibling, type Folder } from "../folder";
import { readTheory } from "./theory-file";

/** Rodin brackets and orders the conjuncts of a condition in its own way. */
function meaningOf(operator: TheoryOperator | string): string {
  if (typeof operator === "string") return "";
  const { parameters, condition, definition, associative } = operator;
  const texts = (terms: readonly Term[]): string[] => terms.map((term) => canonicalText(term));
  const conditions = new Set(texts(conjunctsOf(condition).filter((part) => !isOp(part, "true"))));
  return [associative, ...texts([...parameters, ...bodiesOf(definition)]), ...[...conditions].sort()].join();
}

/** What each part says, by words that name the part. Those that cannot be read are left out. */
function partsOf(theory: Theory): Map<string, string> {
  const parts = new Map<string, string>();
  const add = (part: string, meaning: string): unknown => meaning && parts.set(part, (parts.get(part) ?? "") + meaning);
  for (const { name, constructors } of theory.tree.datatypes)
    add(`the datatype ${name}`, constructors.map((constructor) => constructor.name).join());
  for (const name of theory.operatorNames) add(`the operator ${name}`, meaningOf(theory.operator(name)));
  for (const { name, commutative } of theory.tree.operators)
    if (commutative && parts.has(`the operator ${name}`)) add(`the operator ${name}`, "commutative");
  for (const { label, statement } of theory.axioms)
    if (typeof statement !== "string") add(`the axiom ${label}`, canonicalText(statement.predicate));
  for (const { kind, label, statements } of theory.lemmas)
    add(`the ${kind} ${label}`, statements.map(({ predicate }) => canonicalText(predicate)).join());
  return parts;
}

/** The theorems whose obligations have another goal. This needs no checked form of the theory. */
function changedTheorems({ obligations }: ObligationFile, written: Theory): string[] {
  const byName = new Map(obligations.map((obligation) => [obligation.name, obligation]));
  return written.lemmas.flatMap(({ kind, label, statements }) => {
    const content = kind === "theorem" ? byName.get(`${label}/S-THM`)?.content() : undefined;
    if (content?.kind !== "sequent") return [];
    const goal = canonicalText(content.sequent.goal);
    return statements.some(({ predicate }) => canonicalText(predicate) === goal) ? [] : [`the theorem ${label}`];
  });
}

/**
 * With an error for the parts that have changed since Rodin generated the obligations from `checked`, and a warning for
 * those without obligations: Rodin writes none for what it could not check, but users may still rely on that.
 */
export function heldToTheory(generated: ObligationFile, checked: Theory, folder: Folder): ObligationFile {
  const { file, obligations, errors } = generated;
  const source = findSibling(folder, file, ".tuf");
  if (source === undefined) return generated;
  try {
    // With the same digest, operators of one name are the same in the formulas of both.
    const written = new Theory(readTheory(checked.name, folder.read(source)).tree, checked.imports, checked.digest);
    const [before, now] = [partsOf(checked), partsOf(written)];
    const differing = [...before].filter(([part, meaning]) => meaning !== now.get(part)).map(([part]) => part);
    const changed = [...new Set([...differing, ...changedTheorems(generated, written)])];
    const names = new Set(obligations.map(({ name }) => name));
    const unproved = written.tree.theorems.filter(({ label }) => !names.has(`${label}/S-THM`));
    const added = [...now.keys()].filter((part) => !before.has(part));
    const lacking = [...new Set([...unproved.map(({ label }) => `the theorem ${label}`), ...added])];
    const stale = `${basename(file)} is out of date, so build the project in Rodin: ${source} has changed in ${changed.join(", ")}`;
    const omitted = `it has no obligation for these parts of ${source}, so they are not checked: ${lacking.join(", ")}`;
    return {
      ...generated,
      errors: changed.length > 0 ? [...errors, { file, message: stale }] : errors,
      warnings: lacking.length > 0 ? [{ file, message: omitted }] : [],
    };
  } catch (error) {
    return { ...generated, errors: [...errors, { file: folder.pathOf(source), message: causeOf(error) }] };
  }
}
