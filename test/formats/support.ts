// Scratch folders, and short ways to read a file and look at its obligations.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { inputOf } from "../../server/src/formats/input";
import type { Obligation, ObligationFile, ReadOptions } from "../../server/src/models/obligation";
import { readObligations } from "../../server/src/formats/read";
import type { Sequent } from "../../server/src/logic/sequent";
import { print } from "../../server/src/notation/print";

export const FIXTURES = join(__dirname, "..", "..", "fixtures");
export const LIBRARY = join(FIXTURES, "rodin", "library");

export const fixture = (path: string) => readFileSync(join(FIXTURES, path), "utf8");

/** The files of the sample Rodin project by name, each name after `prefix`. */
export function libraryFiles(prefix = ""): Record<string, string> {
  return Object.fromEntries(
    readdirSync(LIBRARY).map((name) => [prefix + name, readFileSync(join(LIBRARY, name), "utf8")]),
  );
}

/** Call in a `describe`. Gives a function that writes files to a new folder, which is removed afterwards. */
export function scratchFolders() {
  let root: string;
  before(() => (root = mkdtempSync(join(tmpdir(), "obligo formats "))));
  after(() => rmSync(root, { recursive: true }));
  return (files: Record<string, string | Uint8Array>) => {
    const folder = mkdtempSync(join(root, "case-"));
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return folder;
  };
}

export const readFile = (...path: string[]) => readObligations(inputOf(join(...path))!);

export const readAs = (extension: string, text: string, options?: ReadOptions) =>
  readObligations(inputOf(join(FIXTURES, `unsaved${extension}`))!, options, text);

export function named(file: ObligationFile, name: string): Obligation {
  return file.obligations.find((obligation) => obligation.name === name) ?? assert.fail(`no obligation ${name}`);
}

export function sequentOf(obligation: Obligation): Sequent {
  const content = obligation.content();
  return content.kind === "sequent" ? content.sequent : assert.fail(JSON.stringify(content));
}

export function errorOf(obligation: Obligation) {
  const content = obligation.content();
  return content.kind === "error" ? content.errors[0] : assert.fail(`${obligation.name} is no error`);
}

/** The hypotheses and then the goal, without blanks so that tests do not depend on the printer's spacing. */
export function formulasOf({ hypotheses, goal, notation }: Sequent): string[] {
  return [...hypotheses.map(({ predicate }) => predicate), goal].map((term) =>
    print(term, notation).replace(/\s/g, ""),
  );
}

/** All that reading gives, apart from paths and positions. */
export const summaryOf = ({ obligations, errors }: ObligationFile) => ({
  errors,
  obligations: obligations.map((obligation) => [
    obligation.name,
    obligation.recorded,
    formulasOf(sequentOf(obligation)),
  ]),
});
