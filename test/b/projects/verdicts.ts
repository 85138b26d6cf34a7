// What the product says of a generated project.
import { BReader } from "../../../server/src/formats/b-text/project";
import { describeError } from "../../../server/src/models/obligation";
import { SourceText } from "../../../server/src/models/source-text";
import { Prover } from "../../../server/src/prover/prover";
import { DEFAULT_OPTIONS } from "../../../server/src/prover/verdict";
import { print } from "./printer";

const EXTENSIONS = { MACHINE: "mch", REFINEMENT: "ref", IMPLEMENTATION: "imp" };
const OPTIONS = { ...DEFAULT_OPTIONS, engine: "clp", timeout: 20 };

const fileOf = ({ name, kind }) => `${name}.${EXTENSIONS[kind]}`;

/** A mutant shares most of its files and obligations with the project that it comes from, and they are checked once. */
export class Product {
  reader = new BReader();
  prover = new Prover();
  texts = new WeakMap();
  known = new Map();

  /** The arguments with which the reader is given each of the components. */
  inputs(project, components = project) {
    for (const it of project) if (!this.texts.has(it)) this.texts.set(it, print(it));
    const texts = new Map(project.map((it) => [fileOf(it), this.texts.get(it)]));
    const folder = { names: () => [...texts.keys()], pathOf: (name) => name, read: (name) => texts.get(name) };
    return components.map((it) => [new SourceText(fileOf(it), this.texts.get(it)), folder]);
  }

  /** No file has a static error. */
  accepts(project) {
    return this.inputs(project).every((input) => {
      const { errors, breaches } = this.reader.check(...input);
      return errors.length + breaches.length === 0;
    });
  }

  /** Each as `{ name, verdict }`, where an error has the verdict `error`. The `suspects` come first. */
  async *verdicts(project, suspects = []) {
    for (const input of this.inputs(project, [...new Set([...suspects, ...project])])) {
      const { file, errors, obligations } = this.reader.read(...input);
      for (const error of errors) yield { name: describeError(error), verdict: "error" };
      for (const it of obligations) yield { name: `${file}: ${it.name}`, verdict: await this.verdict(it) };
    }
  }

  async verdict(obligation) {
    const digest = obligation.digest();
    if (!this.known.has(digest)) {
      const { kind, sequent } = obligation.content();
      this.known.set(
        digest,
        kind === "sequent" ? (await this.prover.check(sequent, OPTIONS)).verdict.verdict : "error",
      );
    }
    return this.known.get(digest);
  }

  close() {
    return this.prover.close();
  }

  async isAllProved(project, suspects) {
    for await (const { verdict } of this.verdicts(project, suspects)) if (verdict !== "proved") return false;
    return true;
  }
}
