// The XML for the edited text of a Rodin model, unless that text does not parse.
import { patchedModel } from "../../../formats/rodin/patch";
import { listsOf, textFormOf, type Part } from "../../../formats/rodin/text-form";
import { readAssignment } from "../../../models/event-b/checker/assignments";
import type { Component, Labelled } from "../../../models/event-b/tree";
import type { InputError } from "../../../models/obligation";
import { SourceText, UnreadableFile } from "../../../models/source-text";
import { parseSyntax, type ParsedSyntax } from "../../../notation/parse";
import { covers } from "../../layout/ranges";
import type { Answers } from "../../reading/messages";
import type { Reading } from "../../reading/source-reader";
import { checkedIn, treesIn } from "./declarations";

const partsOf = (parent: Component | Part): [Part, string][] =>
  listsOf(parent).flatMap(({ parts, key }) =>
    parts.flatMap((part): [Part, string][] => [[part, key], ...partsOf(part)]),
  );

const formulasOf = (component: Component): [Labelled, string][] =>
  partsOf(component).filter((pair): pair is [Labelled, string] => "formula" in pair[0]);

const parse = (text: string, start = 0): ParsedSyntax =>
  parseSyntax(text, { notation: "event-b" }, { start, end: text.length });

/**
 * A formula with a type error or an undeclared name may be saved, as in Rodin, and so may one that the file had
 * already. Only the static checker knows the operators of theories, so it must have found fault with the formula too.
 */
function syntaxError(reading: Reading, saved: Component): InputError | undefined {
  const { errors } = reading.file;
  const old = new Set(formulasOf(saved).map(([{ formula }]) => formula.text));
  const isChecked = checkedIn(reading).length > 0;
  for (const tree of treesIn(reading)) {
    for (const [{ formula, span, label }, key] of formulasOf(tree)) {
      const parsed = old.has(formula.text)
        ? undefined
        : key === "assignment"
          ? readAssignment(formula.text, parse)
          : parse(formula.text);
      if (!parsed || parsed.ok) continue;
      if (key === "assignment" && formula.text.trim() === "skip")
        return tree.source.errorAt(span, `${label}: Rodin has no skip: leave the action out`);
      const found = errors.find((error) => error.span && covers(span, error.span.start));
      if (found || !isChecked) return found ?? tree.source.errorAt(span, `${label}: ${parsed.error.message}`);
    }
  }
  return undefined;
}

export function patchOf(reading: Reading, content: string): Answers["patch"] {
  const xml = new SourceText(reading.source.input.file, content);
  const scopes = checkedIn(reading).map(({ scope }) => scope);
  const own = new Set(
    treesIn(reading)
      .flatMap(partsOf)
      .flatMap(([part, key]) => (key === "identifier" && "name" in part ? [part.name] : [])),
  );
  const isDeclared = (name: string): boolean => own.has(name) || scopes.some((scope) => scope.get(name));
  try {
    const patched = patchedModel(xml, reading.documentOf().getText(), isDeclared);
    const error = syntaxError(reading, textFormOf(xml).shown);
    return error ? { refusal: `line ${error.line}: ${error.message}` } : { xml: patched };
  } catch (error) {
    if (error instanceof UnreadableFile) return { refusal: error.message };
    throw error;
  }
}
