import assert from "node:assert/strict";
import fc from "fast-check";
import type { InputError } from "../../server/src/models/obligation";
import { print } from "../../server/src/notation/print";
import { fixture, readAs } from "./support";

const PIECES = {
  /** Nearly always breaks the syntax. */
  characters: /[^]/g,
  /** Keeps XML well-formed, so that the damage reaches the formulas. */
  values: /(?<==")[^"]*(?=")|(?<=[( ])[\w*+<=>-]+(?=[ )])/g,
  tokens: /\S+/g,
  leaves: /<[^<>]*\/>|\([^()]*\)/g,
  words:
    /(?<=predicate="[^"]*)(?:\p{L}+|[^"&;\p{L}])|(?<=<\/?)(?:Id|Integer_Literal|Ref_Hyp|Definition)(?=[^>]*\/>)|[()]/gu,
};

/** The text with some of its pieces dropped, doubled or replaced by others of their kind. */
function mutations(text: string, kind: RegExp): fc.Arbitrary<string> {
  const pieces = [...text.matchAll(kind)];
  const piece = fc.nat(pieces.length - 1).map((index) => pieces[index]);
  const edit = fc.tuple(piece, piece, fc.constantFrom("drop", "replace", "replace", "replace", "add"));
  return fc.uniqueArray(edit, { minLength: 1, maxLength: 3, selector: ([target]) => target.index }).map((edits) =>
    edits
      .toSorted(([a], [b]) => b.index - a.index)
      .reduce((mutated, [{ index, 0: old }, [other], action]) => {
        const replacement = action === "drop" ? "" : action === "add" ? old + other : other;
        return mutated.slice(0, index) + replacement + mutated.slice(index + old.length);
      }, text),
  );
}

function assertExplained({ line, column, message }: InputError) {
  assert.ok(line! >= 1 && column! >= 1, message);
  assert.doesNotMatch(
    message,
    /Cannot read prop|is not a function|is not iterable|call stack|expected a (set|pair|record) type/,
  );
}

describe("mutated files", () => {
  for (const path of [
    "rodin/library/due_dates.bpo",
    "atelier-b/signals.pog",
    "smtlib/coins.smt2",
    "event-b/tank.eventb",
    "b/tour/Tour.mch",
  ]) {
    it(`${path} gives a result or a positioned error every time`, async () => {
      const text = fixture(path);
      const truncated = fc.nat(text.length).map((end) => text.slice(0, end));
      const mutated = fc.oneof(
        truncated,
        ...Object.values(PIECES)
          .filter((kind) => text.search(kind) >= 0)
          .map((kind) => mutations(text, kind)),
      );
      const property = fc.asyncProperty(mutated, async (version) => {
        const { obligations, errors } = await readAs(path.slice(path.indexOf(".")), version);
        errors.forEach(assertExplained);
        for (const obligation of obligations) {
          const content = obligation.content();
          assert.ok(obligation.digest());
          if (content.kind === "error") content.errors.forEach(assertExplained);
          if (content.kind === "sequent") assert.ok(print(content.sequent.goal, content.sequent.notation));
        }
      });
      await fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 400), unbiased: true });
    });
  }
});
