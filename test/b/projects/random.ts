// Random decisions that a seed repeats.

export class Random {
  constructor(seed) {
    this.state = Math.imul(seed, 2654435761);
  }

  fraction() {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  }

  /** However many decisions it makes, those of this one stay the same. */
  fork() {
    return new Random(this.fraction() * 2 ** 32);
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  /** Nothing, if there are no options. */
  pick(options) {
    return options[Math.floor(this.fraction() * options.length)];
  }

  /** From one of the lists, each of which is as likely as another unless it is empty. */
  pickAmong(lists) {
    return this.pick(this.pick(lists.filter(({ length }) => length > 0)) ?? []);
  }

  /** A list of what `make` gives, or an empty one. */
  perhaps(probability, make) {
    return this.chance(probability) ? [make()] : [];
  }

  /** As many of what `make` gives as one of the counts. */
  several(counts, make) {
    return Array.from({ length: this.pick(counts) }, make);
  }
}
