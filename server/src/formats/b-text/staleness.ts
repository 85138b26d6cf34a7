// Whether a .pog is still that of its source. Content decides, never a file's time.
import { basename, dirname } from "node:path";
import type { Machine } from "../../models/b/machine";
import type { InputError, ObligationFile } from "../../models/obligation";
import { isOperation, type Syntax } from "../../notation/syntax";
import { findName, type Folder } from "../folder";
import { formatOf } from "../input";
import { expandedText } from "./parse";
import type { Placed } from "./project";

export interface Pair {
  readonly pog: { readonly text: string; readonly folder: Folder };
  readonly unit: Placed;
}

/** `difference` says what differs. With neither field, nothing can be told. */
interface Comparison {
  readonly difference?: string;
  readonly isSame?: boolean;
}

/** Atelier B keeps each text that it read in bdp/src, spaced anew and with its definitions expanded. */
function withCopies({ pog, unit: { texts } }: Pair): Comparison {
  const copies = pog.folder.at("src");
  const copyOf = (name: string): string | undefined => {
    const found = findName(copies, basename(name));
    return found === undefined ? undefined : copies.read(found);
  };
  const comparisons = [...texts].flatMap(([name, text]): Comparison[] => {
    if (formatOf(name) !== "b") return [];
    // A source that Atelier B has read and that is not here, such as a machine of its library, may have changed.
    if (text === undefined) return findName(copies, basename(name)) === undefined ? [] : [{}];
    let before: string[];
    try {
      const copy = copyOf(name);
      if (copy === undefined) return [{}];
      before = expandedText(copy, copyOf);
    } catch {
      return [{}]; // A copy that cannot be read tells nothing.
    }
    const changed = { difference: `${basename(name)} has changed since Atelier B read it` };
    try {
      return [
        expandedText(text, (file) => texts.get(file)).join("\0") === before.join("\0") ? { isSame: true } : changed,
      ];
    } catch {
      return [changed];
    }
  });
  return comparisons.find(({ difference }) => difference) ?? { isSame: comparisons.every(({ isSame }) => isSame) };
}

/** The names and numbers that a formula holds, outside binders, whose variables Atelier B may rename. */
function wordsOf(formula: Syntax): string[] {
  const { head, args } = formula;
  if (head.kind === "name") return [head.name];
  if (head.kind === "integer") return head.spelling ? [] : [String(head.value).replace("-", "")];
  const isAbbreviated = isOperation(formula, "interval") && args[1].head.kind === "integer" && args[1].head.spelling;
  return head.kind === "binder" || isAbbreviated ? [] : args.flatMap(wordsOf);
}

/** A .pog states the properties and the invariant of its component, so it holds every word of them. */
function missingWord({ component }: Machine, pog: string): string | undefined {
  const held = new Set([...pog.matchAll(/\bvalue="-?([^"]*)"/g)].map((match) => match[1]));
  const values = component.sets.flatMap((set) => [set, ...(set.values ?? [])]).map(({ name }) => name);
  const words = [...values, ...[...component.properties, ...component.invariant].flatMap(wordsOf)];
  return words.find((word) => /^\w+$/.test(word) && !held.has(word));
}

/** The .pog unless it differs from its source, and else the source, which `model` reads. */
export function upToDate(generated: ObligationFile, model: () => ObligationFile, pair: Pair): ObligationFile {
  const { machine, errors, breaches, warnings, isDamaged } = pair.unit;
  const { difference: changed, isSame } = withCopies(pair);
  const word = machine && generated.errors.length === 0 ? missingWord(machine, pair.pog.text) : undefined;
  const isUnreadable = machine && generated.obligations.length === 0 && generated.errors.length > 0;
  const difference =
    changed ??
    (word && `it has nothing on ${word}`) ??
    (isUnreadable && `it cannot be read (${generated.errors[0].message})`);
  if (difference) {
    const source = model();
    const message = `${basename(generated.file)} is out of date, so the model is checked instead: ${difference}`;
    return { ...source, stale: true, warnings: [{ file: source.file, message }, ...(source.warnings ?? [])] };
  }
  // Atelier B generates obligations without checking the project, and none shows what is suspect in a text.
  const checked = {
    ...generated,
    errors: [...generated.errors, ...breaches],
    warnings: [...(generated.warnings ?? []), ...warnings],
  };
  if (isSame) return checked;
  const doubt: InputError = {
    file: dirname(generated.file),
    message:
      "whether the .pog files are up to date cannot be told without Atelier B's copies in bdp/src: --from models checks the sources",
  };
  // Atelier B may have accepted what Obligo cannot find or does not support, but not a text that is broken.
  const counted = machine || isDamaged ? errors : [];
  return { ...checked, errors: [...checked.errors, ...counted], warnings: [...checked.warnings, doubt] };
}
