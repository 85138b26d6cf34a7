// Which names may be read, or left, before they have a value: the analysis of definite assignment.
import { sameTerm } from "../../logic/equality";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { freeIdentifiers } from "../../logic/variables";
import type { Origin } from "../obligation";
import type { Statement } from "../transition-system";
import { current, earlier, formulasOf, type Action, type Operation } from "./action";
import type { Datum } from "./machine";

/** The names that may still lack a value, each with the test, if any, that leads past its assignment. */
type Unset = ReadonlyMap<string, Origin | undefined>;

const MOST_CASES = 500;

const without = (unset: Unset, variables: readonly Identifier[]): Unset =>
  new Map([...unset].filter(([name]) => !variables.some((it) => it.name === name)));

export const lacking = (variables: readonly Identifier[]): Unset =>
  new Map(variables.map(({ name }) => [name, undefined]));

/** The values of `x = E`, `x : {E, F}` or `x : 1..3`, as text. */
function valuesIn(predicate: Term, subject: Term): string[] | undefined {
  const textOf = (term: Term): string =>
    term.kind === "identifier"
      ? term.name
      : term.kind === "integer"
        ? `${term.value}`
        : term.kind === "operator" && term.args.length === 0
          ? term.op
          : `?${term.hash}`;
  if (!(isOp(predicate, "eq") || isOp(predicate, "in")) || !sameTerm(predicate.args[0], subject)) return undefined;
  const set = predicate.args[1];
  if (predicate.op === "eq") return [textOf(set)];
  if (isOp(set, "extension")) return set.args.map(textOf);
  const [low, high] = isOp(set, "interval") ? set.args : [];
  if (low?.kind !== "integer" || high.kind !== "integer" || high.value - low.value > MOST_CASES) return undefined;
  return Array.from({ length: Number(high.value - low.value) + 1 }, (_, index) => `${low.value + BigInt(index)}`);
}

export class Flow {
  /** For each name, its first read without a value, and the test that leads there. */
  readonly early = new Map<string, { readonly origin: Origin; readonly test?: Origin }>();

  /** `known` holds when the operation starts. In a program, `::` and `:(` only declare a type, and set nothing. */
  constructor(
    private readonly data: ReadonlyMap<string, Datum>,
    private readonly known: readonly Statement[],
    private readonly isProgram: boolean,
  ) {}

  /** `tests` are those that have just failed, in a chain of ELSIFs or the branches of a CASE. */
  after(action: Action, unset: Unset, tests: readonly Term[] = []): Unset {
    switch (action.kind) {
      case "assign":
      case "call":
        for (const term of formulasOf(action)) this.read(term, action.origin, unset);
        return without(unset, action.kind === "call" ? action.results : action.targets);
      case "choose": {
        const old = action.targets.filter(({ name }) => freeIdentifiers(action.predicate).has(earlier(name)));
        this.read(
          action.predicate,
          action.origin,
          without(
            unset,
            action.targets.filter((it) => !old.includes(it)),
          ),
        );
        return this.isProgram ? unset : without(unset, action.targets);
      }
      case "sequence":
        return action.parts.reduce((before, part) => this.after(part, before), unset);
      case "parallel": {
        const ends = action.parts.map((part) => this.after(part, unset));
        const left = [...unset.keys()].filter((name) => ends.every((end) => end.has(name)));
        return new Map(left.map((name) => [name, ends.map((end) => end.get(name)).find(Boolean)]));
      }
      case "choice":
        return new Map(action.parts.flatMap((part) => [...this.after(part, unset)]));
      case "if":
        return this.conditional(action, unset, [...tests, action.test.predicate]);
      case "any": {
        const { variables, guards, body } = action;
        const inner = guards.length > 0 ? without(unset, variables) : new Map([...unset, ...lacking(variables)]);
        for (const { predicate, origin } of guards) this.read(predicate, origin, inner);
        const hidden = [...unset].filter(([name]) => variables.some((it) => it.name === name));
        return new Map([...without(this.after(body, inner), variables), ...hidden]);
      }
      case "while":
        this.read(action.test.predicate, action.test.origin, unset);
        return this.joined([this.after(action.body, unset), unset], action.test.origin);
      case "assert":
      case "known":
        return unset;
    }
  }

  private conditional({ test, yes, no }: Action & { kind: "if" }, unset: Unset, tests: readonly Term[]): Unset {
    this.read(test.predicate, test.origin, unset);
    const first = this.after(yes, unset);
    return this.areExhaustive(tests) ? first : this.joined([first, this.after(no, unset, tests)], test.origin);
  }

  private joined(ends: readonly Unset[], test: Origin): Unset {
    const isParted = (name: string): boolean => ends.some((end) => !end.has(name));
    return new Map(
      ends.flatMap((end) => [...end].map(([name, cause]) => [name, cause ?? (isParted(name) ? test : undefined)])),
    );
  }

  /** They compare one subject with all the values that it can have. */
  private areExhaustive(tests: readonly Term[]): boolean {
    const subject = tests[0].kind === "operator" ? tests[0].args.at(0) : undefined;
    if (!subject) return false;
    const tested = new Set(tests.flatMap((test) => valuesIn(test, subject) ?? []));
    const { type } = subject;
    const all = type.kind === "bool" ? ["TRUE", "FALSE"] : type.kind === "carrier" && this.data.get(type.name)?.values;
    const ranges = [all, ...this.known.map(({ predicate }) => valuesIn(predicate, subject))];
    return ranges.some((values) => values && values.every((value) => tested.has(value)));
  }

  private read(term: Term, origin: Origin, unset: Unset): void {
    for (const used of freeIdentifiers(term).keys()) {
      const name = current(used) ?? used;
      if (unset.has(name) && !this.early.has(name)) this.early.set(name, { origin, test: unset.get(name) });
    }
  }
}

/** The results whose value at the call the operation may read. */
export function incomingResults({ results, body }: Operation): Identifier[] {
  const flow = new Flow(new Map(), [], false);
  flow.after(body, lacking(results));
  return results.filter(({ name }) => flow.early.has(name));
}
