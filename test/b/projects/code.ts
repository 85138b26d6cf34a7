// Random statements that keep each variable in its set and meet the precondition of each call.
import { SMALL, any, assertion, assign, binary, block, call, choice, choose, conditional } from "./tree";
import { loop, parallel, sequence, skip, substitute } from "./tree";

/** One statement for the implementation, and another that means the same for its abstractions. */
const twofold = (abstract, concrete) => ({ kind: "twofold", abstract, concrete });

const TURNS = 2;

const counting = (counter, body, ...invariant) =>
  block(
    counter,
    sequence(
      assign(counter, 0),
      loop(
        binary(counter, "<", TURNS),
        sequence(body, assign(counter, binary(counter, "+", 1))),
        [binary(counter, ":", SMALL), ...invariant],
        binary(TURNS, "-", counter),
      ),
    ),
  );

export class Code {
  /**
   * `fixed` and `readable` are the integers that it may read, of which it never changes the first. `variables` are
   * those that it may assign to. A callee is an operation that may say which variable it only `gets` or `sets`.
   */
  constructor(random, { fixed = [], readable = [], variables = [], callees = [], depth = 0 }) {
    Object.assign(this, { random, fixed, readable, variables, callees, depth });
    this.integers = variables.filter(({ isElement }) => !isElement);
    this.local = `t${depth + 1}`;
  }

  /** For where `local` is declared and has a value. */
  get inner() {
    return new Code(this.random, { ...this, fixed: [...this.fixed, this.local, this.local], depth: this.depth + 1 });
  }

  constant() {
    return this.random.pick([...this.fixed, ...this.fixed, 0, 1, 1, 2]);
  }

  atom() {
    return this.random.pick([...this.readable, this.constant(), this.constant()]);
  }

  test() {
    const left = this.random.pick([...this.readable, ...this.fixed]) ?? 1;
    return binary(left, this.random.pick(["<", "<=", "=", "/="]), this.atom());
  }

  write({ name, set }, value) {
    return set.right === SMALL.right
      ? assign(name, value)
      : conditional(binary(value, "<=", set.right), assign(name, value));
  }

  change(variable) {
    const { name, set, isElement } = variable;
    if (isElement) return choose(name, set);
    return this.random.pick([
      () => this.write(variable, this.atom()),
      () => this.write(variable, this.atom()),
      () => conditional(binary(name, "<", set.right), assign(name, binary(name, "+", 1))),
      () => assign(name, binary(set.right, "-", name)),
      () => choose(name, set),
    ])();
  }

  /** The results get `otherwise` where the precondition does not let it run. */
  call({ name, inputs, precondition }, results, otherwise = skip) {
    const args = inputs.map(() => this.constant());
    const demands = substitute(
      precondition.slice(inputs.length),
      new Map(inputs.map((it, index) => [it, args[index]])),
    );
    return demands.reduce((body, test) => conditional(test, body, otherwise), call(name, args, results));
  }

  /** A call, with a use of its result. */
  calling(callee, depth) {
    if (callee.results.length === 0) return this.call(callee, []);
    return block(
      this.local,
      sequence(this.call(callee, [this.local], assign(this.local, 0)), this.inner.statement(depth - 1)),
    );
  }

  /** Gives the result a value. */
  answer(result) {
    const callee = this.random.pick(this.callees.filter(({ results }) => results.length > 0));
    return callee && this.random.chance(0.5)
      ? this.call(callee, [result], assign(result, 0))
      : assign(result, this.atom());
  }

  statement(depth) {
    const { random, local } = this;
    const [variable, callee] = [random.pick(this.variables), random.pick(this.callees)];
    const setter = random.pick(this.callees.filter(({ sets }) => sets));
    const part = () => this.statement(depth - 1);
    const simple = [
      variable && (() => this.change(variable)),
      callee && depth >= 0 && (() => this.calling(callee, depth)),
    ];
    const compound = [
      () => sequence(part(), part()),
      () => sequence(part(), part()),
      () => conditional(this.test(), part(), random.chance(0.5) ? part() : skip),
      () => choice(part(), part()),
      () => any(local, SMALL, this.inner.statement(depth - 1)),
      setter && (() => this.filling(setter)),
      setter &&
        this.integers.length > 0 &&
        (() => parallel(this.write(random.pick(this.integers), this.constant()), this.call(setter, []))),
    ];
    return random.pick((depth > 0 && random.chance(0.5) ? compound : simple).filter(Boolean))?.() ?? skip;
  }

  filling({ name, sets }) {
    const { local } = this;
    const last = binary(binary(0, "<", local), "=>", binary(sets, "=", binary(local, "-", 1)));
    return twofold(sequence(call(name, [0], []), call(name, [1], [])), counting(local, call(name, [local], []), last));
  }

  /** Calls, perhaps in a loop. */
  calls(mayLoop) {
    const callee = this.random.pick([...this.callees, ...this.callees.filter(({ isQuery }) => !isQuery)]);
    if (!callee) return skip;
    const depth = callee.isQuery && this.callees.every(({ isQuery }) => isQuery) ? 0 : 1;
    return mayLoop && this.random.chance(0.2)
      ? counting(this.local, this.inner.calling(callee, depth))
      : this.calling(callee, depth);
  }
}

/** Asserts that the getter answers the same before and after the body. */
export function probing(getter, body) {
  const ask = (local) => call(getter.name, [], [local]);
  return block(
    "before",
    block("after", sequence(ask("before"), body, ask("after"), assertion(binary("before", "=", "after")))),
  );
}
