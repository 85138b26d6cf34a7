// Three-valued reasoning. A question that cannot be settled throws `Undecided`; these helpers let another part of the
// question settle it all the same.

/** Not an `Error`: it is thrown often, and a stack trace would cost more than the work around it. */
export class Undecided {
  constructor(readonly reason: string) {}
}

/** What was caught, if it is `Undecided`. Anything else is thrown again. */
export function undecided(caught: unknown): Undecided {
  if (caught instanceof Undecided) return caught;
  throw caught;
}

/** The result, or nothing if it is undecided. */
export function attempt<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (caught) {
    undecided(caught);
    return undefined;
  }
}

export const surely = (test: () => boolean): boolean => attempt(test) === true;

/** An item that passes, even if the test is undecided on others. Nothing only if all items fail. */
export function find<T>(items: Iterable<T>, test: (item: T) => boolean): T | undefined {
  let pending: Undecided | undefined;
  for (const item of items) {
    try {
      if (test(item)) return item;
    } catch (caught) {
      const failure = undecided(caught);
      pending ??= failure;
    }
  }
  if (pending) throw pending;
  return undefined;
}

export const some = <T>(items: Iterable<T>, test: (item: T) => boolean): boolean => find(items, test) !== undefined;
export const every = <T>(items: Iterable<T>, test: (item: T) => boolean): boolean => !some(items, (it) => !test(it));
export const either = (...tests: (() => boolean)[]): boolean => some(tests, (test) => test());
export const all = (...tests: (() => boolean)[]): boolean => every(tests, (test) => test());
