// Rodin's handles, by which one element refers to another: `/Project/m0.bum|TYPE#m0|TYPE#NAME|…`.

export const CORE = "org.eventb.core.";

export interface Handle {
  /** It tells projects apart, but a folder may be renamed without it. */
  readonly project: string;
  readonly file: string;
  /** The names of the elements below the root, outermost first. */
  readonly path: readonly string[];
}

/** Splits at each `|`, unless a backslash escapes it. */
function stepsOf(handle: string): string[] {
  return handle.includes("\\") ? (handle.match(/(?:\\.|[^|\\])+/gs) ?? []) : handle.split("|");
}

const unescaped = (text: string): string => (text.includes("\\") ? text.replace(/\\(.)/gs, "$1") : text);

export function parseHandle(handle: string): Handle {
  const [file = "", , ...steps] = stepsOf(handle);
  return {
    project: unescaped(file.slice(0, Math.max(0, file.lastIndexOf("/")))).replace(/^\//, ""),
    file: unescaped(file.slice(file.lastIndexOf("/") + 1)),
    path: steps.map((step) => unescaped(step.slice(step.indexOf("#") + 1))),
  };
}

/** A key for the element at a path. */
export const pathKey = (path: readonly string[]): string => path.join("\0");
