import assert from "node:assert/strict";
import { writeSequents } from "../../server/src/formats/sequent/write";
import { sequentsIn, verdictsOf } from "../prover/checking";
import { bpoOf } from "./bpo-writer";
import { errorOf, readAs, sequentOf } from "./support";

const read = async (types: [string, string][], ...formulas: string[]) =>
  (await readAs(".bpo", bpoOf([{ name: "thm/THM", types, formulas }]))).obligations[0];

/** The verdict, which the obligation's export must get too. */
async function verdict(types: [string, string][], ...formulas: string[]) {
  const obligation = await read(types, ...formulas);
  const exported = sequentsIn(writeSequents([{ name: "a", content: obligation.content() }]).text);
  const [direct, again] = await verdictsOf([sequentOf(obligation), ...exported]);
  assert.equal(again.verdict, direct.verdict, "the export");
  return direct.verdict;
}

describe("names in Rodin's files", () => {
  it("follow Java's rules", async () => {
    for (const name of ["prix€", "£cost", "phaseⅡ", "a‿b", "aˆb", "soft\u00adhyphen", "𝑥", "or", "NAT", "𝔹", "n٣'"]) {
      assert.equal(await verdict([[name, "ℤ"]], `${name}>0`, `${name}≥1`), "proved", name);
      assert.equal(await verdict([], `∀${name}⦂ℤ·${name}≥1`), "counterexample", name);
    }
  });

  it("are compared code point by code point", async () => {
    for (const twins of [
      ["\u2126", "\u03a9"],
      ["e\u0301", "\u00e9"],
      ["a\u200db", "ab"],
    ]) {
      for (const [a, b] of [twins, twins.toReversed()]) {
        assert.equal(await verdict([[a, "ℤ"]], `∀${b}⦂ℤ·${a}=${b}`), "counterexample");
        assert.equal(await verdict([], `∀${a}⦂ℤ·∃${b}⦂ℤ·${a}≠${b}`), "proved");
        assert.equal(
          await verdict(
            [
              [a, `ℙ(${a})`],
              [b, `ℙ(${b})`],
            ],
            `finite(${a})∧card(${a})=1`,
            `∀x⦂${b},y⦂${b}·x=y`,
          ),
          "counterexample",
        );
      }
    }
  });

  it("may be bound though they name a carrier set", async () => {
    const types: [string, string][] = [
      ["S", "ℙ(S)"],
      ["h", "ℙ(ℙ(S)×S)"],
      ["c", "S"],
    ];
    assert.equal(await verdict(types, "h∈ℙ(S) → S", "∀S⦂ℙ(S)·h(S)=c"), "counterexample");
    assert.equal(await verdict(types, "h∈ℙ(S) → {c}", "∀S⦂ℙ(S)·h(S)=c"), "proved");
  });

  it("are carrier sets only if they are declared so", async () => {
    const message = async (types: [string, string][], goal: string) => errorOf(await read(types, goal)).message;
    assert.match(
      await message(
        [
          ["a", "Signal"],
          ["b", "Signal"],
        ],
        "a=b",
      ),
      /type Signal is not a carrier set/,
    );
    assert.match(await message([], "∀a⦂Signal,b⦂Signal·a=b"), /type Signal is not a carrier set/);
    assert.match(await message([], "∀a⦂INT,b⦂INT·a=b"), /type INT is not a carrier set/);
    assert.match(await message([["s", "ℙ(Signal)"]], "s=Signal"), /Signal/);
    assert.equal(
      await verdict(
        [
          ["unused", "Signal"],
          ["a", "S"],
          ["S", "ℙ(S)"],
        ],
        "a∈S",
      ),
      "proved",
    );
  });

  it("have one type each", async () => {
    assert.match(
      errorOf(
        await read(
          [
            ["x", "ℤ"],
            ["x", "BOOL"],
          ],
          "x=x",
        ),
      ).message,
      /x is declared with two types/,
    );
  });
});
