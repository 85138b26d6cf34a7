// The two ways in which the interpreter stops. They are thrown often, so they are no errors and carry no stack.

/** The project does something that its own text forbids. */
export class Failure {
  constructor(message) {
    this.message = message;
  }
}

/** The text has no meaning in this program: a name stands for nothing, say. That is no failure. */
export class Meaningless {}

export function meaningless() {
  throw new Meaningless();
}

export function fail(message) {
  throw new Failure(message);
}

/** Nothing, if the work has no meaning. */
export function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof Meaningless) return undefined;
    throw error;
  }
}
