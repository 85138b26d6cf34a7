// Reads Rodin's .bpo files, with the proof states and labels that lie beside them.
import { basename } from "node:path";
import type { Folder } from "../folder";
import type { InputError, ObligationFile } from "../../models/obligation";
import type { SourceText } from "../../models/source-text";
import { NO_THEORIES, type TheoryScope } from "../../models/theories/scope";
import { withoutExtension } from "../input";
import { parseXml, type XmlKind } from "../xml";
import { Formulas } from "./formulas";
import { CORE } from "./handles";
import { Models, type ModelParser } from "./models";
import { RodinObligation } from "./obligation";
import { PredicateSets, REBUILD, childrenNamed } from "./predicate-sets";
import { readStatuses } from "./statuses";
import type { TheoryReader } from "./theory-path";
import { heldToTheory } from "./theory-staleness";

const OBLIGATION_FILE: XmlKind = {
  description: "a file of Rodin's proof obligations",
  roots: [`${CORE}poFile`],
  remedy: REBUILD,
};

/** A missing theory is one error in the place of all the obligations that need it, and a warning if none does. */
function withOneErrorFor(missing: readonly InputError[], file: ObligationFile): ObligationFile {
  if (missing.length === 0) return file;
  const obligations = file.obligations.filter((obligation) => {
    const content = obligation.content();
    return content.kind !== "error" || !content.errors.some((error) => missing.includes(error));
  });
  if (obligations.length === file.obligations.length)
    return { ...file, warnings: [...(file.warnings ?? []), ...missing] };
  return { ...file, obligations, errors: [...file.errors, ...missing] };
}

/** Remembers the formulas of the project that it read last, since a project's files repeat them. */
export class RodinReader {
  private project?: string;
  private formulas = new Formulas(NO_THEORIES);

  constructor(
    private readonly parseModel: ModelParser,
    private readonly theories: TheoryReader,
  ) {}

  /** Throws `UnreadableFile` if the file as a whole cannot be read. */
  read(source: SourceText, folder: Folder): ObligationFile {
    const theories = this.theories.scopeIn(folder, withoutExtension(basename(source.file)));
    this.enter(folder.pathOf("") + theories.digest, theories);
    const root = parseXml(source.text, OBLIGATION_FILE);
    const sets = new PredicateSets(root, source, new Models(folder, this.parseModel), this.formulas);
    const statuses = readStatuses(folder, source.file);
    const obligations = childrenNamed(root, `${CORE}poSequent`).map(
      (sequent) => new RodinObligation(sequent, sets, statuses.stateOf(sequent)),
    );
    const file = { file: source.file, obligations, errors: statuses.errors };
    return withOneErrorFor(theories.missing, theories.own ? heldToTheory(file, theories.own, folder) : file);
  }

  private enter(project: string, theories: TheoryScope): void {
    if (project === this.project) return;
    this.project = project;
    this.formulas = new Formulas(theories);
  }
}
