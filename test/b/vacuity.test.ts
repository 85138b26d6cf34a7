// Texts whose obligations would hold for no good reason, and are therefore errors.
import assert from "node:assert/strict";
import { errorsOf } from "./support";

describe("what would be proved without being checked", () => {
  const letting = (head) =>
    errorsOf(
      `MACHINE M VARIABLES x INVARIANT x : NAT INITIALISATION x := 0 OPERATIONS op = LET ${head} IN skip END END`,
    );

  it("refuses a LET that does more than name values", () => {
    for (const head of [
      "x BE x = x + 1",
      "a BE a = 1 & a = 2",
      "a, b BE a = b + 1 & b = a",
      "a BE a > 0",
      "a, b BE a = 1",
    ])
      assert.match(letting(head).join(), /a LET gives each of its variables one value/, head);
    for (const head of ["a BE a = x", "a, b BE b = a + 1 & a = x"]) assert.deepEqual(letting(head), []);
  });

  it("does not keep an operation that reads a dropped variable through a call", () => {
    const others = [
      "MACHINE M INCLUDES Cell OPERATIONS r <-- ask = r <-- get END",
      "MACHINE Cell VARIABLES x INVARIANT x : NAT INITIALISATION x :: NAT OPERATIONS r <-- get = r := x END",
    ];
    assert.match(errorsOf("REFINEMENT R REFINES M END", ...others).join(), /ask must be refined, since x/);
    assert.deepEqual(errorsOf("REFINEMENT R REFINES M INCLUDES Cell END", ...others), []);
  });
});
