// Which obligations `--only` and `--open-only` select.
import type { RecordedState } from "../models/obligation";

export interface Selection {
  /** Globs, of which a name must match one. */
  readonly only?: readonly string[];
  /** Leave out what Rodin or Atelier B recorded as proved. */
  readonly openOnly?: boolean;
}

/** Stands for a slash, to which the glob library gives a meaning. */
const SLASH = "\uF8FF";

export type Filter = (obligation: { readonly name: string; readonly recorded?: RecordedState }) => boolean;

export async function filterFor({ only = [], openOnly = false }: Selection): Promise<Filter> {
  const matches = only.length > 0 ? await nameMatcher(only) : () => true;
  return ({ name, recorded }) => !(openOnly && (recorded === "auto" || recorded === "manual")) && matches(name);
}

/** A name is no path: `*` and `?` match a slash or a line break like any other character. */
async function nameMatcher(globs: readonly string[]): Promise<(name: string) => boolean> {
  const { default: picomatch } = await import("picomatch");
  const flatten = (text: string): string => text.replaceAll("/", SLASH).replace(/[\r\n]/g, " ");
  // In paths `**/` also stands for no folder at all, and people write it so.
  const patterns = globs.flatMap((glob) => [glob, glob.replaceAll("**/", "")]).filter((glob) => glob !== "");
  const options = { dot: true, windows: false, nonegate: true };
  const matches = picomatch(patterns.map(flatten), options);
  return (name) => globs.includes(name) || matches(flatten(name));
}
