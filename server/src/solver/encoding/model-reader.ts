// Reads values off a store in which everything is fixed, as terms without free identifiers.
import { element, emptySet, integer, make, record, setOf, text } from "../../logic/build";
import { TermMap } from "../../logic/equality";
import { isOp, type Term } from "../../logic/terms";
import { INT, type Type } from "../../logic/types";
import { freeIdentifiersOfAll, substitute } from "../../logic/variables";
import type { Linear } from "../constraints/linear";
import { isPositive, variableOf, type Literal } from "../kernel/literals";
import type { SetValue } from "../sets/set-value";
import type { Encoder } from "./encoder";
import type { Environment } from "./environment";
import { asScalar, asSet, leftOf, partsOf, rightOf, type Value } from "./values";
import { readVariant, type Variant } from "./variants";

/** A set with more members than this is shown by its definition, if it has one. */
const LONG_EXTENSION = 64;
const SHORT_INTERVAL = 3n;

export class ModelReader {
  private readonly conjunctions = new Map<number, boolean>();
  private readonly sets = new Map<SetValue, Term>();

  constructor(private readonly encoder: Encoder) {}

  /** Only atoms are sure to be assigned, so a conjunction is worked out from its inputs. */
  holds(literal: Literal): boolean {
    const { store } = this.encoder;
    const gate = variableOf(literal);
    const inputs = store.conjunctions[gate];
    if (!inputs) return store.isTrue(literal);
    const all = this.conjunctions.get(gate) ?? inputs.every((input) => this.holds(input));
    this.conjunctions.set(gate, all);
    return all === isPositive(literal);
  }

  number(expression: Linear): bigint {
    const value = expression.valueWith((variable) => variable.value);
    if (value === undefined) throw new TypeError("a variable of the model is not fixed");
    return value;
  }

  get carriers(): Map<string, number> {
    return new Map([...this.encoder.carriers.sizes].map(([name, size]) => [name, Number(this.number(size))]));
  }

  term(value: Value, type: Type): Term {
    this.encoder.budget.spend(2);
    switch (type.kind) {
      case "set":
        return this.set(asSet(value));
      case "pair":
        return make("maplet", this.term(leftOf(value), type.left), this.term(rightOf(value), type.right));
      case "record":
        return record(
          "record",
          type.fields.map((field, index) => [field.label, this.term(partsOf(value)[index], field.type)]),
        );
      case "datatype":
        return readVariant(this, value as Variant, type);
      case "carrier":
        return element(type.name, Number(this.number(asScalar(value))));
      case "bool":
        return make(this.number(asScalar(value)) === 0n ? "FALSE" : "TRUE");
      case "string":
        return text(this.encoder.strings.textOf(this.number(asScalar(value))));
      default:
        return integer(this.number(asScalar(value)));
    }
  }

  set(set: SetValue): Term {
    const term = this.sets.get(set) ?? this.describe(set);
    this.sets.set(set, term);
    return term;
  }

  interval(lower: Linear, upper: Linear): Term {
    const [from, to] = [this.number(lower), this.number(upper)];
    if (to < from) return emptySet(INT);
    if (to - from >= SHORT_INTERVAL) return make("interval", integer(from), integer(to));
    return setOf(
      INT,
      Array.from({ length: Number(to - from) + 1 }, (_, index) => integer(from + BigInt(index))),
    );
  }

  /** The terms with the present values in place of the environment's identifiers, other than those in `except`. */
  closed(terms: readonly Term[], environment: Environment, except: ReadonlySet<string> = new Set()): Term[] {
    const free = [...freeIdentifiersOfAll(terms).values()].filter(({ name }) => !except.has(name));
    const values = new Map(free.map(({ name, type }) => [name, this.term(environment.lookUp(name), type)]));
    return terms.map((term) => substitute(term, values));
  }

  private describe(set: SetValue): Term {
    const { rules, origin, listed } = set;
    if (rules.describe) return rules.describe(this);
    const present = listed?.filter(({ guard }) => this.holds(guard));
    if (present && (rules.list || !origin || present.length <= LONG_EXTENSION)) {
      const seen = new TermMap<Term>();
      const members = present.map(({ value }) => this.term(value, set.element));
      return setOf(
        set.element,
        members.filter((member) => seen.remember(member, () => member) === member),
      );
    }
    if (!origin) throw new TypeError("a set can be neither listed nor described");
    const [term] = this.closed([origin.term], origin.environment);
    const unchanged = (isOp(term, "override") || isOp(term, "difference")) && isOp(term.args[1], "empty");
    return unchanged ? term.args[0] : term;
  }
}
