// Text that is legal and suspect gets a warning, and the same text once it is mended gets none.
import assert from "node:assert/strict";
import { describeError } from "../../server/src/models/obligation";
import { read, version } from "./support";

const HEAD = "MACHINE M SETS C = {red, amber, green} VARIABLES x INVARIANT x : NAT INITIALISATION x := 0 OPERATIONS";
const operation = (text) => `${HEAD} ${text} END`;

/** `«right|wrong»` marks the mistake, with `¦` for a bar in it, and `§` where the warning must be. */
const CASES = [
  [
    "MACHINE M DEFINITIONS Top(e) == max({i | i : 1..e}) ASSERTIONS !«k|i».(«k|i» : 1..2 => Top(«k|§i») > 0) END",
    /Top binds a i/,
  ],
  [
    "MACHINE M DEFINITIONS In(e) == ANY t WHERE t : 0..e THEN skip END; Out(e) == In(e) OPERATIONS op(«p|t») = PRE «p|t» : NAT THEN Out(«p|§t») END END",
    /In binds a t/,
  ],
  [
    "MACHINE M CONSTANTS c, d PROPERTIES §c : NAT & d : NAT & «(|»c = 1 => d = 2«)|» END",
    /PROPERTIES clause does not even say which set c/,
  ],
  [operation("op(p) = PRE §p : NAT & «(|»p = 1 or p = 2«)|» THEN x := p END"), /before 'or' is one alternative/],
  [operation("op = ANY p WHERE §p : NAT & «(|»p > 1 => p > 2«)|» THEN skip END"), /the WHERE does not even say/],
  ["MACHINE M // /* /*\n ASSERTIONS 0 < 1 §/* first «*/|» & 1 < 2 /* second */ END", /is a '\*\/' missing/],
  ["MACHINE M ASSERTIONS §#n.(n : NAT «&|=>» n > 1) END", /did you mean '&'/],
  ["MACHINE M ASSERTIONS §!n.(n : NAT «=>|&» n >= 0) END", /did you mean '=>'/],
  [operation("r <-- §op = «r := 1|skip»"), /op never sets it/],
  [
    operation(
      "r <-- op(c) = PRE c : C THEN CASE c OF EITHER red THEN r := 1 OR §amber«, green|» THEN r := 2 END END END",
    ),
    /r is not set in every case/,
  ],
  [
    operation("r <-- op(n) = PRE n : 0..«1|2» THEN IF n = 0 THEN r := 1 ELSIF §n = 1 THEN r := 2 END END"),
    /r is not set in every case/,
  ],
  [operation("r <-- §op = CHOICE r := 1 OR «r := 2|skip» END"), /r is not set in every case/],
  [operation("r <-- op = BEGIN r := 1 «;|¦¦» §x := r END"), /r is read before it is set/],
  [
    operation(
      "op = VAR t IN «t := 0;|» WHILE x > 0 DO t := x; x := x - 1 INVARIANT x : NAT VARIANT x END; §x := t END",
    ),
    /t is read before it is set, on one way past 'x > 0'/,
  ],
  [operation("op = VAR t IN «t := 0;|» §t : (t > t$0) END"), /t is read before it is set/],
  [
    "MACHINE M VARIABLES x, y INVARIANT x : NAT & y : NAT INITIALISATION x := 0 «;|¦¦» §y := x END",
    /x is read before it is set/,
  ],
  [
    "MACHINE M CONSTANTS c PROPERTIES c : NAT VARIABLES x INVARIANT x : NAT INITIALISATION IF §c > 0 THEN x := 1 «ELSE x := 0|» END END",
    /x is not set in every case here, and may start with any value/,
  ],
  [operation("op = CASE x OF EITHER 1 THEN skip OR «2|§1» THEN x := 0 END END"), /this CASE has 1 twice/],
  [operation("«r|§x» <-- op = «r|x» := 1"), /this result hides the variable x/],
  [operation("op = VAR «t|§x» IN «t|x» := 1 END"), /this local variable hides the variable x/],
];

describe("warnings on classical B", () => {
  for (const [marked, message] of CASES) {
    it(`${message} for ${/«.*»/.exec(marked)[0]}`, () => {
      const [right, wrong] = ["right", "wrong"].map((side) => version(marked, side).replaceAll("¦", "|"));
      const mended = read(right.replace("§", ""));
      assert.deepEqual([...mended.errors, ...mended.warnings].map(describeError), []);
      const { errors, warnings } = read(wrong.replace("§", ""));
      assert.deepEqual(errors, []);
      assert.deepEqual(
        warnings.map((it) => [message.test(it.message) || it.message, it.span.start]),
        [[true, wrong.indexOf("§")]],
      );
    });
  }

  it("spare a definition that binds its parameter, and a result that the precondition speaks of", () => {
    const texts = [
      "MACHINE M DEFINITIONS All(v, p) == !v.(v : NAT => (p)) ASSERTIONS All(n, n >= 0) END",
      operation("r <-- op = PRE r : NAT THEN r := r + 1 END"),
    ];
    for (const text of texts) assert.deepEqual([read(text).errors, read(text).warnings], [[], []]);
  });
});
