// What Rodin recorded about its proofs, in the .bps beside a .bpo.
import type { Folder } from "../folder";
import type { InputError, RecordedState } from "../../models/obligation";
import { readSideFile } from "../side-file";
import type { Tag, XmlKind } from "../xml";
import { CORE } from "./handles";

const STATUS_FILE: XmlKind = {
  description: "a Rodin proof status file",
  roots: [`${CORE}psFile`],
  remedy: "delete it, or clean the project in Rodin (Project > Clean)",
};

/** Up to this confidence a proof is pending or merely reviewed. */
const REVIEWED = 500;

export interface Statuses {
  readonly errors: readonly InputError[];
  stateOf(sequent: Tag): RecordedState | undefined;
}

function stateOf(sequent: Tag, status: Tag | undefined): RecordedState {
  const recorded = (attribute: string): string | undefined => status?.attributes[CORE + attribute];
  const current = recorded("psBroken") !== "true" && recorded("poStamp") === sequent.attributes[`${CORE}poStamp`];
  if (!(current && Number(recorded("confidence")) > REVIEWED)) return "open";
  return recorded("psManual") === "true" ? "manual" : "auto";
}

export function readStatuses(folder: Folder, file: string): Statuses {
  const { root, errors } = readSideFile(folder, file, ".bps", STATUS_FILE);
  const byName = new Map(root?.children.map((status) => [status.attributes.name, status]));
  return { errors, stateOf: (sequent) => root && stateOf(sequent, byName.get(sequent.attributes.name)) };
}
