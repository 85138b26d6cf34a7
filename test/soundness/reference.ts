// A naive evaluator of terms: the yardstick for the product's evaluator and engines. Definedness is read left to right.
import { application, element, integer, make, record, setOf as extension, text } from "../../server/src/logic/build";
import { childrenOf, conjunctsOf, isOp } from "../../server/src/logic/terms";
import type { Application, Comprehension, Identifier, Quantifier, Term } from "../../server/src/logic/terms";
import { elementType, fieldsOf, sidesOf, type Type } from "../../server/src/logic/types";
import { freeIdentifiers } from "../../server/src/logic/variables";
import { MEANINGS, functionOn, type Special } from "./reference-operators";
import { UNDECIDED, UNDEFINED, elementName, everything, giveUp, lazySet, need, productOf } from "./reference-values";
import { samples, setOf, tryList, type SetValue, type Value } from "./reference-values";

export type Bindings = ReadonlyMap<string, Value>;
export type Result = Value | typeof UNDEFINED | typeof UNDECIDED;

const PARTIAL =
  "div mod power signedPower card min max generalInter apply iterate size first last front tail rev concat conc prepend append take drop".split(
    " ",
  );

function isTotal(term: Term): boolean {
  if (term.kind === "operator" && PARTIAL.includes(term.op)) return false;
  if (term.kind === "comprehension" && ["inter", "sum", "product"].includes(term.form)) return false;
  return childrenOf(term).every(isTotal);
}

const meaning = (op: keyof typeof MEANINGS, ...args: Value[]) => MEANINGS[op](...(args as never[]));

export class Reference {
  /** The work done for the latest `result`. */
  steps = 0;

  /** `sizes` has the size of each carrier set. */
  constructor(readonly sizes: ReadonlyMap<string, number>) {}

  /** The term's value, or that it has none, or that the reference cannot tell. A set may still give up when it is used. */
  result(term: Term, bindings: Bindings): Result {
    this.steps = 0;
    try {
      return this.value(term, bindings);
    } catch (thrown) {
      if (thrown === UNDEFINED || thrown === UNDECIDED) return thrown;
      throw thrown;
    }
  }

  private value(term: Term, bindings: Bindings): Value {
    if (++this.steps > 5000) giveUp();
    const all = (terms: readonly Term[]) => terms.map((arg) => this.value(arg, bindings));
    switch (term.kind) {
      case "identifier":
        return bindings.get(term.name) ?? giveUp();
      case "carrier":
        return everything(elementType(term.type), this.sizes);
      case "element":
        return elementName(term.carrier, term.index);
      case "integer":
      case "string":
        return term.value;
      case "record":
        return all(term.args);
      case "struct":
        return productOf(all(term.args) as SetValue[]);
      case "field":
        return (this.value(term.record, bindings) as Value[])[
          fieldsOf(term.record.type).findIndex((f) => f.label === term.label)
        ];
      case "quantifier":
        return this.quantified(term, bindings);
      case "comprehension":
        return this.comprehension(term, bindings);
      case "operator":
        return term.op in MEANINGS
          ? meaning(term.op as keyof typeof MEANINGS, ...all(term.args))
          : this.special(term, bindings);
    }
  }

  private special(term: Application, bindings: Bindings): Value {
    const arg = (index: number) => this.value(term.args[index], bindings);
    const onWholeType = (result: (x: Value) => Value) =>
      functionOn(everything(sidesOf(elementType(term.type)).left, this.sizes), result);
    switch (term.op as Special) {
      case "and":
        return term.args.every((_, index) => arg(index));
      case "or":
        return term.args.some((_, index) => arg(index));
      case "implies":
        return !arg(0) || arg(1);
      case "ite":
        return arg(0) ? arg(1) : arg(2);
      case "id":
        return onWholeType((x) => x);
      case "prj1":
      case "prj2":
        return onWholeType((pair) => (pair as Value[])[term.op === "prj1" ? 0 : 1]);
      case "closure":
        return meaning(
          "union",
          meaning("closure1", arg(0)),
          onWholeType((x) => x),
        );
      case "iterate": {
        const [relation, times] = [arg(0), arg(1) as bigint];
        need(times >= 0n);
        if (times > 20n) giveUp();
        return times === 0n
          ? onWholeType((x) => x)
          : Array(Number(times))
              .fill(relation)
              .reduce((p, q) => meaning("compose", p, q));
      }
    }
  }

  /**
   * The bindings of the variables that can satisfy `guard`, or a sample of them. A leading conjunct `v ∈ set` gives the
   * candidates for v: outside the set the guard is false, and what follows need not be defined.
   */
  private instances(variables: readonly Identifier[], guard: Term | undefined, outer: Bindings) {
    const conjuncts = guard ? conjunctsOf(guard) : [];
    let instances = [outer];
    let complete = true;
    for (const [index, variable] of variables.entries()) {
      // Past conjuncts that are always defined, a later membership guards as well as a leading one.
      const later = conjuncts.findIndex(
        (part) => isOp(part, "in") && part.args[0].kind === "identifier" && part.args[0].name === variable.name,
      );
      if (later > 0 && conjuncts.slice(0, later + 1).every(isTotal)) conjuncts.unshift(...conjuncts.splice(later, 1));
      const [member, set] = conjuncts.length > 0 && isOp(conjuncts[0], "in") ? conjuncts[0].args : [];
      const usable =
        member?.kind === "identifier" &&
        member.name === variable.name &&
        variables.slice(index).every(({ name }) => !freeIdentifiers(set).has(name));
      if (usable) conjuncts.shift();
      instances = instances.flatMap((bindings) => {
        const listed = tryList(
          usable ? (this.value(set, bindings) as SetValue) : everything(variable.type, this.sizes),
        );
        complete &&= listed !== undefined;
        const values = listed ?? samples(variable.type, this.sizes);
        if ((this.steps += values.length) > 5000) giveUp();
        return values.map((value) => new Map(bindings).set(variable.name, value));
      });
    }
    return { instances, complete };
  }

  private quantified({ quantifier, variables, body }: Quantifier, outer: Bindings): boolean {
    const decisive = quantifier === "exists";
    const guard = decisive ? body : isOp(body, "implies") ? body.args[0] : undefined;
    const { instances, complete } = this.instances(variables, guard, outer);
    const decided = instances.map((bindings) => this.value(body, bindings)).includes(decisive);
    if (!complete && !(decided && isTotal(body))) giveUp();
    return decided ? decisive : !decisive;
  }

  private comprehension(term: Comprehension, outer: Bindings): Value {
    const { instances, complete } = this.instances(term.variables, term.predicate, outer);
    const values = instances
      .filter((bindings) => this.value(term.predicate, bindings))
      .map((bindings) => this.value(term.expression, bindings));
    if (!complete) return this.unlisted(term, outer);
    if (term.form === "set" || term.form === "lambda") return setOf(values);
    return meaning(term.form === "sum" ? "add" : term.form === "product" ? "mul" : term.form, ...values);
  }

  /** {x ∣ P} and λx·P ∣ E over an infinite type, where they are sure to be defined. */
  private unlisted(term: Comprehension, outer: Bindings): SetValue {
    const [{ name }, second] = term.variables;
    if (second || !isTotal(term)) giveUp();
    const at = (part: Term, x: Value) => this.value(part, new Map(outer).set(name, x));
    const domain = lazySet((x) => at(term.predicate, x) as boolean);
    if (term.form === "lambda") return functionOn(domain, (x) => (at(term.expression, x) as Value[])[1]);
    return term.form === "set" && term.expression.kind === "identifier" && term.expression.name === name
      ? domain
      : giveUp();
  }
}

/** A value as a term of a model. Throws `UNDECIDED` for a set that cannot be listed. */
export function termOf(value: Value, type: Type): Term {
  const parts = value as Value[];
  switch (type.kind) {
    case "int":
      return integer(value as bigint);
    case "string":
      return text(value as string);
    case "carrier":
      return element(type.name, Number((value as string).split(" ")[1]));
    case "set":
      return extension(
        type.element,
        (value as SetValue).list().map((member) => termOf(member, type.element)),
      );
    case "pair":
      return make("maplet", termOf(parts[0], type.left), termOf(parts[1], type.right));
    case "record":
      return record(
        "record",
        type.fields.map((field, index) => [field.label, termOf(parts[index], field.type)]),
      );
    default:
      return application(type.kind === "bool" ? (value ? "TRUE" : "FALSE") : value ? "true" : "false", []);
  }
}
