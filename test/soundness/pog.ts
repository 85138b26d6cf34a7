// Writes a sequent of classical B as a .pog, with a table of operators that owes nothing to the reader's.
import { and, carrier, implies, make, universe } from "../../server/src/logic/build";
import type { Operator } from "../../server/src/logic/operators";
import type { Sequent } from "../../server/src/logic/sequent";
import type { Application, Comprehension, Identifier, Term } from "../../server/src/logic/terms";
import { elementType, sidesOf, type Type } from "../../server/src/logic/types";
import { carriersOf, freeIdentifiersOfAll } from "../../server/src/logic/variables";
import { binary, goal, group, id, int, node, unary, wrap } from "../formats/pog-writer";

/**
 * - `typed`: the older dialect, in which a deferred set is a type.
 * - `integers`: the newer one, in which it is a set of integers.
 * - `valued`: the older one in an implementation. The set is `1..VALUED_SIZE`, and its elements come at either type.
 */
export type Dialect = "typed" | "integers" | "valued";

export const VALUED_SIZE = 2;

const table = (tag: string, entries: string) =>
  entries.split(/\s+/).map((entry): [string, [string, string]] => {
    const [, op, spelling] = /^(\w+)(?::(.+))?$/.exec(entry)!;
    return [op, [tag, spelling ?? op]];
  });

/** Only the newer dialect writes what follows a `?`. */
const SPELLINGS = new Map([
  ...table("Nary_Pred", "and:& true:& or false:or"),
  ...table("Unary_Pred", "not"),
  ...table("Binary_Pred", "implies:=> iff:<=>"),
  ...table(
    "Exp_Comparison",
    "eq:= neq:/= lt:<?i le:<=?i gt:>?i ge:>=?i in:: notIn:/: subset:<: notSubset:/<: strictSubset:<<: notStrictSubset:/<<:",
  ),
  ...table("Nary_Exp", "extension:{ sequence:["),
  ...table(
    "Unary_Exp",
    `neg:-?i card min max powerset:POW powerset1:POW1 finiteSubsets:FIN finiteSubsets1:FIN1 generalUnion:union
     generalInter:inter dom ran inverse:~ closure closure1 fnc rel seq seq1 iseq iseq1 perm size first last front tail
     rev conc stringSize:size`,
  ),
  ...table(
    "Binary_Exp",
    String.raw`maplet:|-> add:+?i sub:-?i mul:*?i div:/?i mod signedPower:**?i interval:.. union:\/ inter:/\ difference:-?s
     product:*?s relations:<-> partialFunctions:+-> totalFunctions:--> partialInjections:>+> totalInjections:>->
     partialSurjections:+->> totalSurjections:-->> partialBijections:>+>> bijections:>->> image:[ apply:(
     domainRestriction:<| domainSubtraction:<<| rangeRestriction:|> rangeSubtraction:|>> override:<+ compose:;
     directProduct:>< parallelProduct:|| iterate concat:^ stringConcat:^ prepend:-> append:<- take:/|\ drop:\|/`,
  ),
]);

const CONSTANTS: Partial<Record<Operator, string>> = {
  integers: "INTEGER",
  naturals: "NATURAL",
  naturals1: "NATURAL1",
  booleans: "BOOL",
  strings: "STRING",
  succ: "succ",
  pred: "pred",
};

const FOLDS = { set: "UNION", lambda: "UNION", union: "UNION", inter: "INTER", sum: "SIGMA", product: "PI" };

const tupleOf = (variables: readonly Term[]) => variables.reduce((left, right) => make("maplet", left, right));

class PogWriter {
  private readonly types = new Map<string, string>();
  private written = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly nameOf: (name: string) => string,
  ) {}

  file(sequent: Sequent): string {
    const predicates = sequent.hypotheses.map(({ predicate }) => predicate);
    const terms = [...predicates, sequent.goal];
    const sets = [...new Set(terms.flatMap((term) => [...carriersOf(term)]))].map(carrier);
    const typing = this.typing([...freeIdentifiersOfAll(terms).values()]);
    const valued = this.dialect === "valued" ? sets : [];
    const context = [
      ...sets.map((set) => wrap("Set", this.term(set))),
      ...valued.map((set) =>
        node("Exp_Comparison", { op: "=" }, this.term(set), binary("..", int(1), int(VALUED_SIZE))),
      ),
      ...[...typing, ...predicates.slice(0, -2)].map((term) => this.term(term)),
    ];
    const [local, own] = predicates.slice(-2).map((term) => this.term(term));
    const reference = node("Ref_Hyp", { num: 2 });
    const conclusion = this.term(sequent.goal);
    const parts = [
      node("Definition", { name: "ctx" }),
      own ? wrap("Hypothesis", own) : "",
      node("Local_Hyp", { num: 1 }, this.term(make("false"))),
      node("Local_Hyp", { num: 2 }, local ?? this.term(make("true"))),
      this.dialect === "integers"
        ? goal(conclusion, reference)
        : goal(node("Binary_Pred", { op: "=>" }, reference, conclusion)),
    ];
    return node(
      "Proof_Obligations",
      { xmlns: this.dialect === "integers" ? "https://www.atelierb.eu/Formats/pog" : undefined },
      node("Define", { name: "ctx" }, ...context),
      group("Check", ...parts),
      wrap("TypeInfos", ...[...this.types].map(([type, id]) => node("Type", { id }, type))),
    );
  }

  /** What a type no longer says once its deferred sets are sets of integers. */
  private typing(variables: readonly Identifier[]): Term[] {
    const erased = this.dialect === "typed" ? [] : variables.filter((variable) => carriersOf(variable).size > 0);
    return erased.map((variable) => make("in", variable, universe(variable.type)));
  }

  private type(type: Type, erased: boolean): string {
    const part = (inner: Type) => this.type(inner, erased);
    if (type.kind === "carrier") return id(erased ? "INTEGER" : this.nameOf(type.name));
    if (type.kind === "set") return unary("POW", part(type.element));
    if (type.kind === "pair") return binary("*", part(type.left), part(type.right));
    if (type.kind !== "record") return id({ int: "INTEGER", bool: "BOOL", string: "STRING" }[type.kind]);
    return wrap("Struct", ...type.fields.map(({ label, type }) => node("Record_Item", { label }, part(type))));
  }

  private typref({ type }: Term): string {
    const written = this.type(type, this.dialect === "valued" ? ++this.written % 3 === 0 : this.dialect === "integers");
    if (!this.types.has(written))
      this.types.set(written, String(this.types.size * (this.dialect === "integers" ? 1 : 7919)));
    return this.types.get(written)!;
  }

  private term(term: Term): string {
    switch (term.kind) {
      case "identifier":
      case "carrier": {
        const none = this.dialect !== "integers" && ++this.written % 5 === 0 ? "" : undefined;
        const [value, suffix = none] = this.nameOf(term.name).split("$");
        return node("Id", { value, suffix, typref: this.typref(term) });
      }
      case "integer":
        return int(String(term.value));
      case "string":
        return node("STRING_Literal", { value: term.value });
      case "operator":
        return this.operation(term);
      case "quantifier": {
        const [typing, isUniversal] = [this.typing(term.variables), term.quantifier === "forall"];
        const body = isUniversal ? implies(and(typing), term.body) : and([...typing, term.body]);
        return this.binder("Quantified_Pred", isUniversal ? "!" : "#", term.variables, { Body: body });
      }
      case "comprehension":
        return this.comprehension(term);
      case "record":
      case "struct": {
        const items = term.labels.map((label, index) => node("Record_Item", { label }, this.term(term.args[index])));
        return wrap(term.kind === "record" ? "Record" : "Struct", ...items);
      }
      case "field":
        return node("Record_Field_Access", { label: term.label }, this.term(term.record));
      default:
        throw new Error(`a .pog has no ${term.kind}`);
    }
  }

  private operation(term: Application): string {
    const { op } = term;
    const [first, ...rest] = term.args;
    const all = (type: Type) => this.term(universe(type));
    if (CONSTANTS[op]) return id(CONSTANTS[op]);
    if (op === "TRUE" || op === "FALSE") return node("Boolean_Literal", { value: op });
    if (op === "bool") return wrap("Boolean_Exp", this.term(first));
    if (op === "empty") return node("EmptySet", { typref: this.typref(term) });
    if (op === "id") return unary(op, all(sidesOf(elementType(term.type)).left));
    if (op === "prj1" || op === "prj2") {
      const { left, right } = sidesOf(sidesOf(elementType(term.type)).left);
      return binary(op, all(left), all(right));
    }
    // Of a set of integers, only the relation itself can tell where its identity ends.
    const placed =
      op === "closure" || op === "iterate"
        ? [make("inter", first, universe(elementType(first.type))), ...rest]
        : term.args;
    const args = placed.map((arg) => this.term(arg));
    const [tag, spelling] = SPELLINGS.get(op)!;
    const attributes = { op: spelling.replace(this.dialect === "integers" ? "?" : /\?.$/, "") };
    if (tag !== "Binary_Exp") return node(tag, attributes, ...args);
    return args.reduce((left, right) => node(tag, attributes, left, right));
  }

  private comprehension({ form, variables, predicate: condition, expression }: Comprehension): string {
    const predicate = and([...this.typing(variables), condition]);
    const isTuple = (term: Term) => term.hash === tupleOf(variables).hash;
    if (form === "set" && isTuple(expression))
      return this.binder("Quantified_Set", undefined, variables, { Body: predicate });
    const [pattern, value] = form === "lambda" ? (expression as Application).args : [];
    if (pattern && isTuple(pattern))
      return this.binder("Quantified_Exp", "%", variables, { Pred: predicate, Body: value });
    const body = form === "set" || form === "lambda" ? make("extension", expression) : expression;
    return this.binder("Quantified_Exp", FOLDS[form], variables, { Pred: predicate, Body: body });
  }

  private binder(
    tag: string,
    type: string | undefined,
    variables: readonly Term[],
    parts: Record<string, Term>,
  ): string {
    const declared = wrap("Variables", ...variables.map((variable) => this.term(variable)));
    return node(tag, { type }, declared, ...Object.entries(parts).map(([name, part]) => wrap(name, this.term(part))));
  }
}

export const pogFor = (sequent: Sequent, dialect: Dialect, nameOf: (name: string) => string): string =>
  new PogWriter(dialect, nameOf).file(sequent);
