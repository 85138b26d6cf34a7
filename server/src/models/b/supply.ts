// What all runs for one operation share: their fresh names, and the counts of their statements and loops.
import { identifier } from "../../logic/build";
import type { Identifier } from "../../logic/terms";
import type { Origin } from "../obligation";
import { UnreadableFile } from "../source-text";
import { B_LIMITS } from "./limits";

export class Supply {
  /** The loops that were replaced by their invariants. With one, the outcome holds more runs than there are. */
  loops = 0;
  private readonly used = new Set<string>();
  private readonly counts = new Map<string, number>();
  private statements = 0;

  /** `origin` is the operation. */
  constructor(
    readonly origin: Origin,
    private readonly isDeclared: (name: string) => boolean,
  ) {}

  /** `x` if that is still free, and else `x$1`, `x$2` and so on. */
  fresh({ name: wanted, type }: Pick<Identifier, "name" | "type">): Identifier {
    const stem = wanted.replace(/\$\d+$/, "");
    let [name, count] = [wanted, this.counts.get(stem) ?? 0];
    while (this.used.has(name) || this.isDeclared(name)) name = `${stem}$${++count}`;
    this.counts.set(stem, count);
    this.used.add(name);
    return identifier(name, type);
  }

  get hasLoop(): boolean {
    return this.loops > 0;
  }

  count(): void {
    if (++this.statements <= B_LIMITS.statements) return;
    throw new UnreadableFile(
      `with all that it calls, this has more statements than the limit of ${B_LIMITS.statements}`,
    );
  }
}
