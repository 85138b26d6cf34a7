// What the rules of a project's architecture are given, and what they find.
import type { Span } from "../../../logic/terms";
import type { Machine } from "../machine";
import type { Lineage, Modules } from "./modules";

/** A checked implementation in its project. */
export interface Site {
  readonly machine: Machine;
  readonly lineage: Lineage;
  readonly modules: Modules;
}

export interface Breach {
  /** In the implementation's file. */
  readonly span: Span;
  readonly message: string;
}
