// What Atelier B recorded about its proofs: in the .pmi beside a .pog or, in the older dialect, in the .pog itself.
import { findSibling, type Folder } from "../folder";
import type { InputError, RecordedState } from "../../models/obligation";
import { SourceText, UnreadableFile } from "../../models/source-text";
import { childrenTagged, type Node } from "./document";

export interface States {
  /** One for each goal, in the order of the .pog. */
  readonly states: readonly (RecordedState | undefined)[];
  readonly errors: readonly InputError[];
}

function stateOf(written: string): RecordedState {
  if (!written.startsWith("Proved")) return "open";
  return written.includes("Util") ? "manual" : "auto";
}

/** The list runs from the last goal to the first. */
function parseStates(text: string): RecordedState[] {
  const list = /\bTHEORY\s+ProofState\b(?:\s+IS\b)?([^]*?)\bEND\b/.exec(text)?.[1];
  if (list === undefined) {
    throw new UnreadableFile(
      "its list ProofState is missing or cut short: delete the file, or prove again in Atelier B",
    );
  }
  const entries = list.split(";").map((entry) => entry.trim());
  return entries.filter(Boolean).map(stateOf).reverse();
}

function ownState(goal: Node): RecordedState | undefined {
  const written = childrenTagged(goal, "Proof_State").at(0)?.attributes?.proofState;
  return written === undefined ? undefined : stateOf(written);
}

/** A .pmi with another number of goals is from an earlier version of the model, and says nothing about this one. */
export function readStates(folder: Folder, file: string, goals: readonly Node[]): States {
  const name = findSibling(folder, file, ".pmi");
  try {
    const text = name ? folder.read(name) : "";
    const states = text.trim() === "" ? goals.map(ownState) : parseStates(text);
    return { states: states.length === goals.length ? states : [], errors: [] };
  } catch (error) {
    return { states: [], errors: [new SourceText(folder.pathOf(name ?? ""), "").errorFrom(error)] };
  }
}
