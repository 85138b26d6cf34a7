// Projects in classical B that exist only in memory, and their verdicts.
import assert from "node:assert/strict";
import { BReader } from "../../server/src/formats/b-text/project";
import { describeError } from "../../server/src/models/obligation";
import { SourceText } from "../../server/src/models/source-text";
import { Prover } from "../../server/src/prover/prover";
import { DEFAULT_OPTIONS } from "../../server/src/prover/verdict";

const EXTENSIONS = { MACHINE: "mch", SYSTEM: "sys", REFINEMENT: "ref", IMPLEMENTATION: "imp" };

/** A text is in the file that its heading calls for; a pair gives the file's name itself. */
function entryOf(text) {
  if (Array.isArray(text)) return text;
  const [, kind, name] = /(MACHINE|SYSTEM|REFINEMENT|IMPLEMENTATION) (\w+)/.exec(text);
  return [`${name}.${EXTENSIONS[kind]}`, text];
}

/** Reads the first of the texts, with the others beside it. */
export const read = (...texts) => readWith({}, ...texts);

export function readWith(options, ...texts) {
  const files = new Map(texts.map(entryOf));
  const folder = { names: () => [...files.keys()], pathOf: (name) => name, read: (name) => files.get(name) };
  return new BReader(options).read(new SourceText(...entryOf(texts[0])), folder);
}

export const errorsOf = (...texts) => read(...texts).errors.map(describeError);

/** The text, or the pair of a name and a text, with that side of each `«right|wrong»`. */
export function version(marked, side) {
  if (Array.isArray(marked)) return [marked[0], version(marked[1], side)];
  return marked.replace(/«(.*?)(?<!\|)\|(?!\|)(.*?)»/gs, (_, right, wrong) => ({ right, wrong })[side]);
}

/** Call in a `describe`. Gives a function from texts to the verdicts on the first of them. */
export function checker(options = {}, readOptions = {}) {
  let prover;
  before(() => (prover = new Prover()));
  after(() => prover.close());
  return async (...texts) => {
    const { obligations, errors } = readWith(readOptions, ...texts);
    assert.deepEqual(errors.map(describeError), [], texts.join("\n"));
    const results = [];
    for (const obligation of obligations) {
      const content = obligation.content();
      assert.equal(content.kind, "sequent", JSON.stringify(content.errors));
      const { verdict } = await prover.check(content.sequent, { ...DEFAULT_OPTIONS, timeout: 60, ...options });
      results.push({ name: obligation.name, description: obligation.description, verdict: verdict.verdict });
    }
    return results;
  };
}
