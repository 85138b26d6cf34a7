// Knows which models were read with an older text of another, and has them read again: soon, or when they are needed.
import { dirname } from "node:path";
import { hashOf } from "../../platform/hash";
import type { FileState } from "../file-state";
import { isModel } from "../uris";

/** After the debounce, so that the verdicts on the edited model come first. */
const DELAY_MS = 300;

export class Dependents {
  private readonly outdated = new Set<FileState>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly read: (file: FileState) => void) {}

  /** A model has this text now or, without one, that on disk. A model with errors may have lacked just that. */
  outdate(files: readonly FileState[], changed: FileState, text: string | undefined, debounce: number): void {
    const path = changed.input.file;
    const hash = text === undefined ? undefined : hashOf(text);
    for (const file of files.filter((each) => each !== changed && isModel(each.input))) {
      const { input, snapshot, isReading } = file;
      const known = snapshot.model?.files.get(path);
      const mayDepend = dirname(input.file) === dirname(path) && (isReading || snapshot.errors.length > 0);
      if (known ? known !== hash || isReading : mayDepend) this.outdated.add(file);
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.outdated.forEach((file) => this.refresh(file)), debounce + DELAY_MS);
  }

  refresh(file: FileState): void {
    if (this.outdated.delete(file)) this.read(file);
  }

  /** It is being read anyway, or has been let go. */
  forget(file: FileState): void {
    this.outdated.delete(file);
  }
}
