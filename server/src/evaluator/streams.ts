// Streams of values. A stream that ends normally was complete; one that is not complete ends by throwing `Undecided`.
import type { Context } from "./context";
import { Undecided, undecided } from "./undecided";

export function* map<T, U>(items: Iterable<T>, change: (item: T) => U): Iterable<U> {
  for (const item of items) yield change(item);
}

/** An incomplete inner stream does not hold up the later ones, while witnesses are still worth a guess. */
export function* flatMap<T, U>(items: Iterable<T>, expand: (item: T) => Iterable<U>, cx: Context): Iterable<U> {
  let pending: Undecided | undefined;
  for (const item of items) {
    try {
      yield* expand(item);
    } catch (caught) {
      const failure = undecided(caught);
      pending ??= failure;
      if (!cx.takeGuess()) break;
    }
  }
  if (pending) throw pending;
}

export function filter<T>(items: Iterable<T>, test: (item: T) => boolean, cx: Context): Iterable<T> {
  return flatMap(items, (item) => (test(item) ? [item] : []), cx);
}

export function first<T>(items: Iterable<T>): T | undefined {
  for (const item of items) return item;
  return undefined;
}

/** All that a stream yields, and why it is not complete if it is not. */
export function gather<T>(stream: Iterable<T>): { readonly items: T[]; readonly failure?: Undecided } {
  const items: T[] = [];
  try {
    for (const item of stream) items.push(item);
    return { items };
  } catch (caught) {
    return { items, failure: undecided(caught) };
  }
}

const GUESSES_FOR_ONE_SET = 16;

export function tooLarge(count: number): Undecided {
  return new Undecided(
    count === Infinity ? "an infinite set would have to be enumerated" : "a set is too large to be enumerated",
  );
}

/** A generated stream of about `count` items: all of it if the pass can afford that, or else its first few. */
export function* metered<T>(items: Iterable<T>, count: number, cx: Context): Iterable<T> {
  if (cx.affords(count)) {
    for (const item of items) {
      cx.countMember();
      yield item;
    }
    return;
  }
  if (cx.seeksWitnesses) {
    let taken = 0;
    for (const item of items) {
      if (!cx.takeGuess()) break;
      yield item;
      if (++taken === GUESSES_FOR_ONE_SET) break;
    }
  }
  throw tooLarge(count);
}
