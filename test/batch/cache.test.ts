import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Cache } from "../../server/src/batch/cache";
import { CacheStore } from "../../server/src/batch/cache-store";
import { DEFAULT_BOUNDS } from "../../server/src/logic/sequent";
import { DEFAULT_OPTIONS } from "../../server/src/prover/verdict";
import { PATIENT, Sandbox, endless, provable, refutable, undecidable, until } from "./cli";

describe("the cache", () => {
  const box = new Sandbox();
  const cached = async (...args) => (await box.results("a.sequent", ...args)).map((result) => result.cached === true);
  const buckets = () => readdirSync(box.path(".cache/v1")).map((name) => join(box.path(".cache/v1"), name));

  it("solves only what changed, wherever it has moved", async () => {
    box.write("a.sequent", refutable("same"), provable("edited", 5));
    const [before] = await box.results("a.sequent");
    box.write("a.sequent", provable("edited", 6), refutable("renamed"));
    const [edited, moved] = await box.results("a.sequent");
    assert.equal(edited.cached, undefined);
    assert.deepEqual(moved, { ...before, name: "renamed", line: 5, cached: true });
  });

  it("is neither read nor written with --no-cache, and goes where --cache-dir says", async () => {
    box.write("a.sequent", provable("p"));
    await box.check("a.sequent", "--no-cache");
    assert.deepEqual(readdirSync(box.folder), ["a.sequent"]);
    assert.deepEqual(await cached("--cache-dir", "elsewhere"), [false]);
    assert.deepEqual(await cached("--cache-dir", "elsewhere", "--no-cache"), [false]);
    assert.deepEqual(readdirSync(box.folder), ["a.sequent", "elsewhere"]);
  });

  it("tries an unknown again only when given more time", async () => {
    box.write("a.sequent", undecidable("u"));
    assert.deepEqual(await cached("--timeout", "0.1"), [false]);
    assert.deepEqual(await cached("--timeout", "0.05"), [true]);
    assert.deepEqual(await cached("--timeout", "0.15"), [false]);
  });

  it("is keyed by the build and by the options that matter", () => {
    const open = (version, options, b0 = false) =>
      new Cache(box.folder, version, { ...DEFAULT_OPTIONS, ...options }, { bounds: DEFAULT_BOUNDS, b0 });
    const finding = { verdict: "proved", engine: "clp", vacuous: false, used: [], ms: 1 };
    open("1+a").remember("digest", finding);
    assert.deepEqual(open("1+a", { timeout: 99 }).recall("digest"), finding);
    assert.equal(open("1+b").recall("digest"), undefined);
    assert.equal(open("1+a", {}, true).recall("digest"), undefined);
    for (const options of [{ engine: "smt" }, { rules: false }, { random: true }, { seed: 1 }]) {
      assert.equal(open("1+a", options).recall("digest"), undefined);
    }
  });

  it("ignores altered and torn entries, and recovers", async () => {
    box.write("a.sequent", refutable("r"));
    await box.check("a.sequent");
    for (const damage of [(text) => text.replace('"n":"10"', '"n":"11"'), (text) => text.slice(0, -9) + "\0\xff"]) {
      for (const path of buckets()) writeFileSync(path, damage(readFileSync(path, "utf8").split("\n").at(-1)));
      const [result] = await box.results("a.sequent");
      assert.deepEqual([result.cached, result.counterexample.n], [undefined, "10"]);
    }
    assert.deepEqual(await cached(), [true]);
  });

  it("keeps the work of a killed run", async () => {
    box.write("a.sequent", provable("p"), endless("e"));
    const { child, ended } = box.start("check", "a.sequent", ...PATIENT);
    await until(() => existsSync(box.path(".cache/v1")) && buckets().some((path) => statSync(path).size > 0));
    child.kill("SIGKILL");
    await ended;
    assert.deepEqual(await cached("--only", "p"), [true]);
  });

  it("is filled by two runs at once", async () => {
    box.write("a.sequent", ...Array.from({ length: 200 }, (_, i) => provable(`p${i}`, i + 1)));
    const runs = await Promise.all([1, 2].map((i) => box.check("a.sequent", "--shard", `${i}/2`)));
    assert.deepEqual(
      runs.map(({ status }) => status),
      [0, 0],
    );
    assert.deepEqual(await cached(), Array(200).fill(true));
  });

  it("warns and goes on when it cannot be written", async () => {
    box.write("a.sequent", provable("p"));
    const { status, stderr } = await box.check("a.sequent", "--cache-dir", "a.sequent/cache");
    assert.equal(status, 0);
    assert.match(stderr, /the cache could not be written/);
  });

  it("stays bounded, and keeps what is in use", () => {
    const store = new CacheStore(box.folder, 2000);
    store.set("aa-used", "value");
    for (let i = 0; i < 300; i++) {
      store.set(`aa${i}`, "é".repeat(20));
      store.get("aa-used");
      assert.ok(statSync(box.path("aa.log")).size <= 2000);
    }
    const reopened = new CacheStore(box.folder, 2000);
    assert.deepEqual(
      ["aa-used", "aa299", "aa0"].map((key) => reopened.get(key)),
      ["value", "é".repeat(20), undefined],
    );
    assert.deepEqual(readdirSync(box.folder), ["aa.log"]);
  });
});
