import assert from "node:assert/strict";
import { PATIENT, Sandbox, provable, refutable, undecidable, until, writeRodin } from "./cli";

const CLASHING = `context limits constants low axioms
    @large low > 10
    @small low < 5
  end`;
const machine = (name, rest = "") => `machine ${name} variables n invariants @range n ∈ 0‥10 events
    event INITIALISATION then @a n ≔ 0 end
    event up where @room n < 10 then @a n ≔ n + 1 end ${rest}
  end`;
const DEAD = machine("m", "event never where @large n > 10 end");

describe("obligo check --strict", () => {
  const box = new Sandbox();
  const status = async (...args) => (await box.check(...args)).status;
  const both = async (...args) => [await status(...args), await status(...args, "--strict")];

  it("passes a sound model", async () => {
    box.write("m.eventb", machine("m"));
    assert.deepEqual(await both("."), [0, 0]);
  });

  it("fails on a fault, from the cache too, and says why in each format", async () => {
    box.write("m.eventb", DEAD);
    assert.deepEqual([await both("."), await both(".")].flat(), [0, 1, 0, 1]);
    const run = (format) => box.check(".", "--strict", "--format", format);
    assert.match((await run("text")).stdout, /\nFails under --strict for 1 fault\.\n2 obligations: 2 proved; 1 fault /);
    assert.match((await run("html")).stdout, /role="alert">Fails under --strict for 1 fault/);
    assert.match(
      (await run("junit")).stdout,
      /tests="3" failures="1".*<failure type="strict" message="m\.eventb:3: never/s,
    );
    const { stdout, stderr } = await run("json");
    assert.equal(JSON.parse(stdout).strict, true);
    assert.match(stderr, /Fails under --strict for 1 fault/);
  });

  it("leaves the other statuses as they are", async () => {
    box.write("m.eventb", DEAD);
    box.write("open.sequent", undecidable("u"));
    const { status: unknown, stdout } = await box.check(".", "--strict", "--timeout", "0.5");
    assert.equal(unknown, 3);
    assert.doesNotMatch(stdout, /--strict/);
    box.write("open.sequent", refutable("r"), "sequent broken\n  ⊢ 1 +");
    assert.equal(await status(".", "--strict"), 2);
  });

  it("examines what a glance passes over", async () => {
    // The guard shares no identifier with the invariant that links `a` to `b`.
    box.write(
      "m.eventb",
      `machine m variables n a b c invariants @na n ≤ a @ab a ≤ b @bc b ≤ c @c c ≤ 5 events
        event INITIALISATION then @all n, a, b, c ≔ 0, 0, 0, 0 end
        event never where @large n > 10 end
      end`,
    );
    assert.equal(JSON.parse((await box.check(".", "--format", "json")).stdout).faults, undefined);
    assert.equal(await status(".", "--strict"), 1);
  });

  it("examines the whole model, whatever is selected", async () => {
    box.write("m.eventb", DEAD);
    assert.deepEqual(await both(".", "--only", "up/*"), [0, 1]);
  });

  it("fails on a vacuous proof whose model is not known, but not on an SMT-LIB script", async () => {
    box.write("a.sequent", "sequent absurd\n  x < 1\n  x > 2\n  ⊢ y = 0\n");
    box.write("q.smt2", "(declare-const x Int) (assert (< x x)) (check-sat)");
    assert.deepEqual([await both("a.sequent"), await both("q.smt2")].flat(), [0, 1, 0, 0]);
  });

  it("fails on a warning about the text, and not on one that a file is out of date", async () => {
    box.write("m.eventb", machine("m"));
    writeRodin(box, "m", [{ name: "gone/range/INV", goal: "n≤10", proved: true }]);
    const stale = await box.check(".", "--strict");
    assert.match(stale.stderr, /m\.bpo is out of date/);
    assert.equal(stale.status, 0);
    box.write("r.eventb", "machine r refines m variables n events event INITIALISATION extends INITIALISATION end end");
    const warned = await box.check(".", "--strict");
    assert.match(warned.stdout, /Fails under --strict for 1 warning\./);
    assert.deepEqual([warned.status, await status(".")], [1, 0]);
  });

  it("holds for merged shards, and can be asked of merge", async () => {
    box.write("models/limits.eventb", CLASHING);
    box.write("models/a.sequent", provable("p"), provable("q"));
    const merged = async (checking, merging) => {
      for (const index of [1, 2])
        await box.check("models", ...checking, "--shard", `${index}/2`, "--format", "json", "-o", `${index}.json`);
      const { status: ended, stdout } = await box.run("merge", "1.json", "2.json", ...merging);
      return [ended, JSON.parse(stdout).faults.length];
    };
    assert.deepEqual(await merged([], []), [0, 1]);
    assert.deepEqual(await merged(["--strict"], []), [1, 1]);
    assert.deepEqual(await merged([], ["--strict"]), [1, 1]);
  });

  it("keeps a fault while another file changes under --watch, until it is mended", async () => {
    box.write("limits.eventb", CLASHING);
    box.write("a.sequent", provable("p"));
    const { output } = box.start("check", ".", ...PATIENT, "--strict", "--watch");
    await until(() => output.stdout.includes("1 obligation: 1 proved; 1 fault"));
    box.write("a.sequent", provable("p"), provable("q"));
    await until(() => output.stdout.includes("2 obligations"));
    assert.match(output.stdout, /Fails under --strict for 1 fault\.\n2 obligations: 2 proved; 1 fault/);
    box.write("limits.eventb", CLASHING.replace("< 5", "< 50"));
    await until(() => output.stdout.includes("2 obligations: 2 proved  ("));
  });
});
