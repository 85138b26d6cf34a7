// Splits obligations between shards, evenly and stably.
import { basename } from "node:path";
import { hashOf } from "../platform/hash";

export class Sharding {
  private readonly phases: ReadonlyMap<string, number>;

  constructor(
    files: readonly string[],
    private readonly count: number,
  ) {
    const sorted = [...files].sort();
    const ranks = ranksByHash(sorted.map((file) => basename(file)));
    this.phases = new Map(sorted.map((file, i) => [file, (ranks[i] + 0.5) / files.length]));
  }

  /**
   * The shard, from 1, of each name of a file. The names are put in the order of their hashes and cut into equal runs.
   * So the shards get the same number from each file, to within one; adding or removing a name moves at most one other
   * across each cut; and neither the order of the files nor the folder that they are in matters.
   * The file's phase decides who gets the remainder. Phases are spread evenly, so remainders are too.
   */
  shardsOf(file: string, names: readonly string[]): number[] {
    const phase = this.phases.get(file) ?? 0;
    return ranksByHash(names).map((rank) => Math.floor(((rank + phase) * this.count) / names.length) + 1);
  }
}

/** The place of each text in the order of their hashes. Equal texts keep their order. */
function ranksByHash(texts: readonly string[]): number[] {
  const entries = texts.map((text, index) => ({ index, hash: parseInt(hashOf(text, 12), 16) }));
  const ranks = new Array<number>(texts.length);
  entries.sort((a, b) => a.hash - b.hash).forEach(({ index }, rank) => (ranks[index] = rank));
  return ranks;
}
