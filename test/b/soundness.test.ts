// Generated machines, refinements and loops are run by an interpreter on all their states. One that fails must not be
// all proved. Without loops the obligations are exact, so one that does not fail must have no counter-example either.
import assert from "node:assert/strict";
import { Abort, Programs, STORE, assign, binary, conditional, loop, name, number } from "./programs";
import { range, sequence, skip, statesOver } from "./programs";
import { checker } from "./support";

const RUNS = Number(process.env.B_RUNS ?? 250);
const FIRST_SEED = Number(process.env.B_SEED ?? 1);
const VALUES = range(0, 3);

/** `holds` may abort. */
function unlessAborted(holds) {
  try {
    return holds();
  } catch (error) {
    if (error instanceof Abort) return false;
    throw error;
  }
}

const areSmall = (state, names) => names.every((variable) => VALUES.includes(state[variable]));

function machine(seed) {
  const make = new Programs(seed);
  const extra = make.pick([binary(number(0), "=", number(0)), make.predicate(["a", "b", "s"], ["+", "-"])]);
  const start = make.pick([0, 0, 0, 1]) ? make.substitution(["s"], ["a"], 1, true) : assign("a", number(0));
  const initialisation = sequence(assign("a", number(1)), start, assign("b", number(1)));
  const precondition = make.predicate(["a", "b", "p"]);
  const body = make.substitution(["a", "b", "p", "s"], ["a", "b"], 2, true);
  const invariant = (state) => areSmall(state, ["a", "b"]) && extra.at(state);
  const states = statesOver(["a", "b", "s", "p"], VALUES).filter((state) => state.s <= 2 && invariant(state));
  const text = `MACHINE M INCLUDES Store VARIABLES a, b INVARIANT a : 0..3 & b : 0..3 & ${extra.text}
    INITIALISATION ${initialisation.text} OPERATIONS op(p) = PRE p : 0..3 & ${precondition.text} THEN ${body.text} END END`;
  const isKept = (state) => !precondition.at(state) || body.run(state).every(invariant);
  return { texts: [text, STORE], holds: () => initialisation.run({ s: 0 }).every(invariant) && states.every(isKept) };
}

/** The refinement keeps b, has c for a, and does what the machine does but for a slip or two. */
function refinement(seed) {
  const make = new Programs(seed);
  const bodyOf = (programs, own) =>
    sequence(
      programs.substitution([own, "b", "p"], [own, "b"], 2),
      assign("r", programs.expression([own, "b"], ["+", "-"])),
    );
  const abstract = bodyOf(new Programs(seed + 1), "a");
  const concrete = bodyOf(new Programs(seed + 1, make.pick(range(-3, 12))), "c");
  const glue = binary(name("a"), make.pick(["=", "=", "=", "<="]), name("c"));
  const [first, demand] = [make.pick([0, 0, 0, 0, 0, 0, 1]), make.pick([3, 3, 3, 3, 3, 3, 2])];
  const texts = [
    `REFINEMENT R REFINES M VARIABLES b, c INVARIANT c : 0..3 & ${glue.text} INITIALISATION b, c := 0, ${first}
     OPERATIONS r <-- op(p) = PRE p <= ${demand} THEN ${concrete.text} END END`,
    `MACHINE M VARIABLES a, b INVARIANT a : 0..3 & b : 0..3 INITIALISATION a, b := 0, 0
     OPERATIONS r <-- op(p) = PRE p : 0..3 THEN ${abstract.text} END END`,
  ];
  const states = statesOver(["a", "b", "c", "p"], VALUES);
  const matches = (own, other) =>
    own.b === other.b && own.r === other.r && areSmall(own, ["c"]) && glue.at({ a: other.a, c: own.c });
  const isSimulated = (state) =>
    concrete.run(state).every((own) => abstract.run(state).some((other) => matches(own, other)));
  // The obligations of a refinement take those of its abstraction for granted.
  const isWellFounded = unlessAborted(() =>
    states.every((state) => abstract.run(state).every((end) => areSmall(end, ["a", "b"]))),
  );
  return (
    isWellFounded && {
      texts,
      holds: () => demand === 3 && glue.at({ a: 0, c: first }) && states.filter(glue.at).every(isSimulated),
    }
  );
}

/** A loop that adds k to a, p times. Each of its parts is now and then wrong. */
function implementation(seed) {
  const make = new Programs(seed);
  const mostly = (right, ...wrong) => make.pick([...Array(5 * wrong.length).fill(right), ...wrong]);
  const k = make.pick([0, 1, 2]);
  const add = (target, amount) => assign(target, binary(name(target), "+", number(amount)));
  const turn = sequence(
    add("a", mostly(k, k + 1)),
    mostly(skip, conditional(binary(name("i"), "=", number(2)), add("a", 1), skip)),
    add("i", mostly(1, 0, 0, 2, -1)),
  );
  const invariant = `${mostly("i : 0..p", "i <= p", "i : INTEGER")} & ${mostly(`a = a$0 + ${k} * i`, "a : INTEGER", `a = a$0 + ${k} * p`)}`;
  const test = binary(name("i"), mostly("<", "<=", "/="), name("p"));
  const body = sequence(
    assign("i", number(mostly(0, 1))),
    mostly(skip, add("a", 1)),
    loop(test, turn, invariant, mostly("p - i", "i", "-i")),
  );
  const texts = [
    `IMPLEMENTATION I REFINES M INITIALISATION a := 0 OPERATIONS op(p) = VAR i IN ${body.text} END END`,
    `MACHINE M CONCRETE_VARIABLES a INVARIANT a : INTEGER INITIALISATION a := 0
     OPERATIONS op(p) = PRE p : 0..3 THEN a := a + ${k} * p END END`,
  ];
  const isRight = (state) => body.run(state).every((end) => end.a === state.a + k * state.p);
  return { texts, isInexact: true, holds: () => statesOver(["a", "p"], VALUES).every(isRight) };
}

describe("generated components of classical B", () => {
  const check = checker({ engine: "clp", timeout: 20 });

  for (const family of [machine, refinement, implementation]) {
    it(`no ${family.name} that fails is all proved`, async () => {
      const seen = { failing: 0, proved: 0 };
      for (let seed = FIRST_SEED, done = 0; done < RUNS; seed++) {
        const { texts, holds, isInexact } = family(Math.imul(seed, 2654435761) >>> 1) || {};
        if (!texts) continue;
        done++;
        const verdicts = (await check(...texts)).map(({ verdict }) => verdict);
        const [isRight, isProved] = [unlessAborted(holds), verdicts.every((verdict) => verdict === "proved")];
        const shown = `seed ${seed}:\n${texts.join("\n")}`;
        assert.ok(isRight || !isProved, `all proved, but it fails: ${shown}`);
        assert.ok(!isRight || isInexact || !verdicts.includes("counterexample"), `refuted, but it holds: ${shown}`);
        seen.failing += Number(!isRight);
        seen.proved += Number(isProved);
      }
      assert.ok(Math.min(seen.failing, seen.proved) > RUNS / 10, JSON.stringify(seen));
    });
  }
});
