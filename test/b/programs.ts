// Random substitutions over small integers, each with its text and its meaning. The meaning is an interpreter of its
// own: it shares no code with the generator of obligations.

/** A run went wrong: a precondition or an assertion was false, a divisor was 0, or a loop did not end. */
export class Abort extends Error {}

const abort = () => {
  throw new Abort();
};

export const range = (low, high) => Array.from({ length: high - low + 1 }, (_, index) => low + index);

/** All states in which the variables have these values. */
export const statesOver = (names, values) =>
  names.reduce((states, name) => states.flatMap((state) => values.map((value) => ({ ...state, [name]: value }))), [{}]);

export const number = (value) => ({ text: `${value}`, at: () => value });
export const name = (text) => ({ text, at: (state) => state[text] });

const BINARY = {
  "+": (a, b) => a + b(),
  "-": (a, b) => a - b(),
  "*": (a, b) => a * b(),
  "/": (a, b) => Math.trunc(a / (b() || abort())) || 0,
  "<": (a, b) => a < b(),
  "<=": (a, b) => a <= b(),
  "=": (a, b) => a === b(),
  "/=": (a, b) => a !== b(),
  "&": (a, b) => a && b(),
  or: (a, b) => a || b(),
};

export const binary = (left, sign, right) => ({
  text: `(${left.text} ${sign} ${right.text})`,
  at: (state) => BINARY[sign](left.at(state), () => right.at(state)),
});

export const within = (value, low, high) => binary(binary(low, "<=", value), "&", binary(value, "<=", high));

// A substitution's `run` gives all states that it may end in, or throws `Abort` if any run goes wrong.
export const skip = { text: "skip", run: (state) => [state] };

export const assign = (target, value) => ({
  text: `${target} := ${value.text}`,
  run: (state) => [{ ...state, [target]: value.at(state) }],
});

export const sequence = (...parts) => ({
  text: `BEGIN ${parts.map(({ text }) => text).join(" ; ")} END`,
  run: (start) => parts.reduce((states, part) => states.flatMap(part.run), [start]),
});

/** `left` may change only `target`, and `right` only the others. */
const parallel = (left, target, right) => ({
  text: `BEGIN ${left.text} || ${right.text} END`,
  run(state) {
    const [lefts, rights] = [left.run(state), right.run(state)];
    return lefts.flatMap((one) => rights.map((other) => ({ ...other, [target]: one[target] })));
  },
});

export const conditional = (test, yes, no) => ({
  text: `IF ${test.text} THEN ${yes.text} ${no === skip ? "" : `ELSE ${no.text}`} END`,
  run: (state) => (test.at(state) ? yes : no).run(state),
});

const select = (branches, otherwise) => ({
  text: `SELECT ${branches.map(([guard, body]) => `${guard.text} THEN ${body.text}`).join(" WHEN ")} ${otherwise ? `ELSE ${otherwise.text}` : ""} END`,
  run(state) {
    const open = branches.filter(([guard]) => guard.at(state)).map(([, body]) => body);
    return (open.length > 0 || !otherwise ? open : [otherwise]).flatMap((body) => body.run(state));
  },
});

const cases = (subject, first, second) => ({
  text: `CASE ${subject.text} OF EITHER 0 THEN ${first.text} OR 1, 2 THEN ${second.text} END END`,
  run: (state) => ([first, second, second][subject.at(state)] ?? skip).run(state),
});

const choice = (left, right) => ({
  text: `CHOICE ${left.text} OR ${right.text} END`,
  run: (state) => [...left.run(state), ...right.run(state)],
});

const any = (local, guard, body) => ({
  text: `ANY ${local} WHERE ${local} : 0..2 & ${guard.text} THEN ${body.text} END`,
  run: (state) =>
    range(0, 2)
      .map((value) => ({ ...state, [local]: value }))
      .filter(guard.at)
      .flatMap(body.run)
      .map((end) => ({ ...end, [local]: state[local] })),
});

const member = (target, high) => ({
  text: `${target} :: 0..${high.text}`,
  run: (state) => range(0, high.at(state)).map((value) => ({ ...state, [target]: value })),
});

const suchThat = (target, predicate) => ({
  text: `${target} : (${target} : 0..3 & ${predicate.text})`,
  run: (state) =>
    range(0, 3)
      .map((value) => ({ ...state, [target]: value, [`${target}$0`]: state[target] }))
      .filter(predicate.at),
});

const assertion = (word, claim, body) => ({
  text: `BEGIN skip ; ${word} ${claim.text} THEN ${body.text} END END`,
  run: (state) => (claim.at(state) ? body.run(state) : abort()),
});

const MOST_TURNS = 50;

/** Its meaning ignores the invariant and the variant. */
export const loop = (test, body, invariant, variant) => ({
  text: `WHILE ${test.text} DO ${body.text} INVARIANT ${invariant} VARIANT ${variant} END`,
  run(start) {
    const ends = [];
    for (let turn = 0, states = [start]; states.length > 0; turn++) {
      if (turn > MOST_TURNS) abort();
      ends.push(...states.filter((state) => !test.at(state)));
      const next = states.filter(test.at).flatMap(body.run);
      states = [...new Map(next.map((state) => [JSON.stringify(state), state])).values()];
    }
    return ends;
  },
});

export const STORE = `MACHINE Store VARIABLES s INVARIANT s : 0..2 INITIALISATION s := 0
  OPERATIONS old <-- put(p) = PRE p : 0..2 THEN s := p || old := s END END`;

/** A call of the one operation of STORE. */
const put = (target, value) => ({
  text: `${target} <-- put(${value.text})`,
  run(state) {
    const p = value.at(state);
    return p >= 0 && p <= 2 ? [{ ...state, s: p, [target]: state.s }] : abort();
  },
});

export class Programs {
  /** Two with one seed make the same programs, but for the one decision that `slip` numbers. */
  constructor(seed, slip = -1) {
    Object.assign(this, { seed, slip, decisions: 0 });
  }

  pick(options) {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return options[Math.floor((this.seed / 2 ** 32) * options.length)];
  }

  /** A decision that does not change which others follow. */
  detail(options) {
    const index = this.pick(range(0, options.length - 1));
    return options[(index + (this.decisions++ === this.slip ? 1 : 0)) % options.length];
  }

  atom(names) {
    return this.detail([...names.map(name), ...range(0, 2).map(number)]);
  }

  expression(names, signs = ["+", "-", "/"]) {
    return this.pick([0, 0, 1]) ? binary(this.atom(names), this.detail(signs), this.atom(names)) : this.atom(names);
  }

  predicate(names, signs) {
    const comparison = () =>
      binary(name(this.pick(names)), this.detail(["<", "<=", "=", "/="]), this.expression(names, signs));
    return this.pick([0, 0, 0, 1]) ? binary(comparison(), this.detail(["&", "or"]), comparison()) : comparison();
  }

  /** It reads `names` and changes `targets`. With `calls`, it may call STORE. */
  substitution(names, targets, depth, calls = false) {
    const target = this.pick(targets);
    const inner = (known = names) => this.substitution(known, targets, depth - 1, calls);
    const test = (known = names) => this.predicate(known);
    const others = targets.filter((other) => other !== target);
    const simple = [
      () => assign(target, this.expression(names)),
      () => assign(target, this.expression(names)),
      () => member(target, this.atom(names)),
      () => suchThat(target, this.predicate([...names, `${target}$0`], ["+", "-"])),
      ...(calls ? [() => put(target, this.expression(names))] : []),
    ];
    const compound = [
      () => sequence(inner(), inner()),
      () => sequence(inner(), inner()),
      () => conditional(test(), inner(), inner()),
      () => conditional(test(), inner(), skip),
      () => select([[test(), inner()]]),
      () =>
        select(
          [
            [test(), inner()],
            [test(), inner()],
          ],
          this.pick([0, 1]) ? inner() : undefined,
        ),
      () => cases(this.expression(names), inner(), inner()),
      () => choice(inner(), inner()),
      () => any("t", test([...names, "t"]), inner([...names, "t"])),
      () => assertion(this.pick(["ASSERT", "PRE"]), binary(number(0), "<=", this.expression(names)), inner()),
      () =>
        parallel(
          this.substitution(names, [target], depth - 1),
          target,
          others.length > 0 ? this.substitution(names, others, depth - 1, calls) : skip,
        ),
    ];
    return this.pick(depth > 0 && this.pick([0, 1, 1, 1]) ? compound : simple)();
  }
}
