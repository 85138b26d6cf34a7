// fast-check generators of well-typed terms and sequents over every operator of both notations.
import type fc from "fast-check";
import * as build from "../../server/src/logic/build";
import { application, carrier, comprehension, identifier, integer, make, universe } from "../../server/src/logic/build";
import { ARROWS, OPERATORS, type Operator, type Signature } from "../../server/src/logic/operators";
import type { Notation, Sequent } from "../../server/src/logic/sequent";
import type { ComprehensionForm, Identifier, Term } from "../../server/src/logic/terms";
import { BOOL, INT, PREDICATE, STRING, mapCarriers, pairType } from "../../server/src/logic/types";
import { relationType, sameType, setType, type Type } from "../../server/src/logic/types";
import { carriersOf, freeIdentifiers, freeIdentifiersOfAll } from "../../server/src/logic/variables";
import { Structural, smallerSequents, smallerTerms } from "./shrink";
import { INFINITE, LARGE, ON_SEQUENCES, RECORD, S, VARIABLES, operatorsOf, words } from "./vocabulary";

export interface Options {
  /** Both, if absent. */
  notation?: Notation;
  /** Every variable ranges over a small finite set, and so does the carrier set S. Default: true. */
  finite?: boolean;
  /** Default: 3. */
  depth?: number;
  /** Leaves out `ite`, which only SMT-LIB scripts give. */
  withoutIte?: boolean;
  /** Operators to choose far more often than the others. */
  favour?: readonly Operator[];
  /** Takes the free variables only from the families with these names, and states more hypotheses about them. */
  variables?: readonly string[];
}

function matches(scheme: Type, type: Type, found: Map<string, Type>): boolean {
  if (scheme.kind === "carrier") {
    if (type.kind === "predicate") return false;
    if (!found.has(scheme.name)) found.set(scheme.name, type);
    return sameType(found.get(scheme.name)!, type);
  }
  if (scheme.kind === "set") return type.kind === "set" && matches(scheme.element, type.element, found);
  if (scheme.kind !== "pair") return scheme.kind === type.kind;
  return type.kind === "pair" && matches(scheme.left, type.left, found) && matches(scheme.right, type.right, found);
}

function partsOf(type: Type): Type[] {
  if (type.kind === "set") return [type, ...partsOf(type.element)];
  return type.kind === "pair" ? [type, ...partsOf(type.left), ...partsOf(type.right)] : [type];
}

const isSequenceType = (type: Type) =>
  type.kind === "set" && type.element.kind === "pair" && type.element.left.kind === "int";

class Generator {
  readonly notation: Notation;
  readonly domains = new Map<Identifier, Term>();
  private readonly operators: Operator[];
  private readonly favoured: readonly Operator[];
  private readonly finite: boolean;
  private readonly themed: boolean;
  private scope: Identifier[] = [];
  /** Earlier terms. Using them again makes the coincidences that rewrite rules look for. */
  private readonly made: Term[] = [];

  constructor(
    private readonly random: fc.Random,
    options: Options,
  ) {
    this.notation = options.notation ?? this.pick<Notation>(["event-b", "b"]);
    this.finite = options.finite ?? true;
    this.operators = operatorsOf(this.notation).filter((op) => op !== "ite" || !options.withoutIte);
    const favoured = options.favour?.filter((op) => this.operators.includes(op));
    this.favoured = favoured?.length ? favoured : [this.pick(this.operators), this.pick(this.operators)];
    this.themed = options.variables !== undefined;
    const families = VARIABLES.filter(
      ([names, , , notation = this.notation]) =>
        notation === this.notation && (options.variables?.includes(names[0]) ?? true),
    );
    let family = this.pick(families);
    for (let count = this.between(this.themed ? 2 : 1, 3); count > 0; count--) {
      const [names, finite, unbounded] = family;
      const name = names.split(" ").find((name) => !this.scope.some((other) => other.name === name));
      const domain = this.finite || unbounded.length === 0 || this.chance(15) ? finite : this.pick(unbounded);
      if (name && domain.type.kind === "set") {
        this.scope.push(identifier(name, domain.type.element));
        this.domains.set(this.scope.at(-1)!, domain);
      }
      if (this.chance(60)) family = this.pick(families);
    }
  }

  between = (low: number, high: number) => this.random.nextInt(low, high);
  chance = (percent: number) => this.between(0, 99) < percent;
  pick = <T>(items: readonly T[]): T => items[this.between(0, items.length - 1)];

  /** Mostly a type that the variables have or contain, so that they get used. */
  someType(): Type {
    if (this.chance(this.themed ? 100 : 70)) return this.pick(this.scope.flatMap(({ type }) => partsOf(type)));
    const types = [
      INT,
      INT,
      INT,
      BOOL,
      S,
      setType(INT),
      pairType(INT, INT),
      relationType(INT, INT),
      relationType(S, S),
    ];
    const rare = [relationType(pairType(BOOL, BOOL), BOOL), relationType(BOOL, pairType(BOOL, INT))];
    rare.push(relationType(pairType(S, BOOL), pairType(INT, S)), relationType(INT, setType(INT)));
    rare.push(setType(relationType(INT, INT)), setType(relationType(S, BOOL)));
    if (this.notation === "b") rare.push(STRING, RECORD, setType(RECORD));
    return this.pick(this.chance(65) ? types : rare);
  }

  term(type: Type, depth: number): Term {
    const usable = (term: Term) =>
      sameType(term.type, type) && [...freeIdentifiers(term).values()].every((free) => this.visible(free));
    const earlier = this.chance(15) ? this.made.filter(usable) : [];
    if (earlier.length > 0) return this.pick(earlier);
    const term =
      depth <= 0 || (type.kind !== "predicate" && this.chance(25)) ? this.leaf(type) : this.compound(type, depth);
    this.made.push(term);
    return term;
  }

  private visible(variable: Identifier): boolean {
    const innermost = this.scope.findLast(({ name }) => name === variable.name);
    return innermost !== undefined && sameType(innermost.type, variable.type);
  }

  private several<T>(least: number, most: number, item: () => T): T[] {
    return Array.from({ length: this.between(least, most) }, item);
  }

  private leaf(type: Type): Term {
    const variables = this.scope.filter((variable) => sameType(variable.type, type) && this.visible(variable));
    if (variables.length > 0 && this.chance(type.kind === "carrier" ? 100 : 70)) return this.pick(variables);
    switch (type.kind) {
      case "predicate":
        return this.operation(this.pick(words("eq neq in notIn le lt subset")), type, 1);
      case "int":
        return integer(
          this.chance(97) ? this.pick([0, 0, 1, 1, 2, 2, 3, 4, 5, -1, -1, -2, -3, -5, -7, 7]) : this.pick(LARGE),
        );
      case "bool":
        return make(this.pick(words("TRUE FALSE")));
      case "string":
        return build.text(this.pick(["on", "off", ""]));
      case "carrier":
        return identifier(this.pick(["k", "k", "l"]), type);
      case "pair":
        return make("maplet", this.leaf(type.left), this.leaf(type.right));
      case "record":
        return build.record(
          "record",
          type.fields.map((field) => [field.label, this.leaf(field.type)]),
        );
      case "set":
        if (type.element.kind === "int" && this.chance(30)) return make("interval", this.leaf(INT), this.leaf(INT));
        if (["carrier", "bool"].includes(type.element.kind) && this.chance(35)) return universe(type.element);
        return build.setOf(
          type.element,
          this.several(this.chance(12) ? 0 : 1, 3, () => this.leaf(type.element)),
        );
    }
  }

  private compound(type: Type, depth: number): Term {
    if (this.chance(type.kind === "predicate" ? 18 : 10)) {
      const special = this.special(type, depth);
      if (special) return special;
    }
    const fitting = this.operators.filter((op) => matches(OPERATORS[op].result, type, new Map()));
    const favoured = fitting.filter((op) => this.favoured.includes(op));
    let op = this.pick(favoured.length > 0 && this.chance(this.themed ? 92 : 50) ? favoured : fitting);
    // Operators that fit every type, and those that make the reference give up, would otherwise be everywhere.
    const rare = ["ite", "apply", "first", "last", "true", "false", ...(this.finite ? INFINITE : [])];
    if (rare.includes(op) && !favoured.includes(op) && this.chance(60)) return this.term(type, depth - 1);
    if (op === "empty" && this.chance(50)) op = "extension";
    return this.operation(op, type, depth);
  }

  operation(op: Operator, type: Type, depth: number): Term {
    const { parameters, rest, result }: Signature = OPERATORS[op];
    const found = new Map<string, Type>();
    matches(result, type, found);
    // Take the other type variables from a variable that could be the first operand.
    const guide = this.pick(this.scope).type;
    if (parameters.length > 0 && this.chance(50) && matches(parameters[0], guide, new Map(found))) {
      matches(parameters[0], guide, found);
    }
    const typeFor = (name: string) => found.get(name) ?? found.set(name, this.someType()).get(name)!;
    const schemes = [...parameters, ...(rest ? this.several(0, op === "partition" ? 3 : 1, () => rest) : [])];
    const args = schemes.map((scheme, index) => this.operand(op, index, mapCarriers(scheme, typeFor), depth - 1));
    const term = application(op, args, type);
    return this.notation === "b" && ["id", "prj1", "prj2"].includes(op) ? this.restricted(term, depth) : term;
  }

  /** Operands of partial operators are more often than not of the kind that the operator is defined on. */
  private operand(op: Operator, index: number, type: Type, depth: number): Term {
    if (ON_SEQUENCES.includes(op) && isSequenceType(type) && this.chance(65)) return this.sequence(type, depth);
    const counts = index === 1 && ["power", "signedPower", "iterate", "take", "drop", "mod"].includes(op);
    if (counts && this.chance(50)) return integer(this.between(0, 3));
    const isArrowType = type.kind === "set" && type.element.kind === "set" && type.element.element.kind === "pair";
    if (isArrowType && index === 1 && this.chance(50)) {
      return this.operation(this.pick(this.operators.filter((other) => other in ARROWS)), type, depth);
    }
    return this.term(type, depth);
  }

  private sequence(type: Type, depth: number): Term {
    const variable = this.scope.find((candidate) => candidate.name === "q" && sameType(candidate.type, type));
    if (variable && this.visible(variable) && this.chance(60)) return variable;
    const element = partsOf(type)[3];
    const item = () => (isSequenceType(element) ? this.sequence(element, 0) : this.term(element, depth - 1));
    return application("sequence", this.several(1, 3, item));
  }

  /** B writes id(S) and prj1(S, T). */
  private restricted(relation: Term, depth: number): Term {
    const domain = partsOf(relation.type)[2];
    const set = (element: Type) => this.term(setType(element), depth - 1);
    const isId = relation.kind === "operator" && relation.op === "id";
    const restriction =
      !isId && domain.kind === "pair" ? make("product", set(domain.left), set(domain.right)) : set(domain);
    return make("domainRestriction", restriction, relation);
  }

  /** Binders and records: the terms that are not operators. */
  private special(type: Type, depth: number): Term | undefined {
    const isB = this.notation === "b";
    if (type.kind === "predicate") return this.quantified(depth);
    if (isB && (type.kind === "bool" || (type.kind === "int" && this.chance(30)))) {
      return build.field(this.term(RECORD, depth - 1), type.kind === "bool" ? "flag" : "value");
    }
    if (type.kind === "int") return isB ? this.fold(this.pick(["sum", "product"] as const), INT, depth) : undefined;
    if (type.kind === "record") {
      return build.record(
        "record",
        type.fields.map((field) => [field.label, this.term(field.type, depth - 1)]),
      );
    }
    if (type.kind !== "set") return undefined;
    const { element } = type;
    if (element.kind === "record" && this.chance(70)) {
      return build.record(
        "struct",
        element.fields.map((field) => [field.label, this.term(setType(field.type), depth - 1)]),
      );
    }
    if (this.chance(25)) return this.fold(this.pick(["union", "inter"] as const), type, depth);
    if (!isB && this.chance(30)) return this.fold("set", element, depth);
    const isLambda = element.kind === "pair" && this.chance(60);
    const pattern = isLambda ? element.left : element;
    return this.binding(
      pattern.kind === "pair" && this.chance(70) ? [pattern.left, pattern.right] : [pattern],
      depth,
      (variables, guards) => {
        const tuple = variables.reduce<Term>(
          (left, right, index) => (index === 0 ? right : make("maplet", left, right)),
          variables[0],
        );
        const predicate = this.condition(guards, depth);
        if (!isLambda) return comprehension("set", variables, predicate, tuple);
        return comprehension(
          "lambda",
          variables,
          predicate,
          make("maplet", tuple, this.term(element.right, depth - 1)),
        );
      },
    );
  }

  private condition(guards: Term[], depth: number): Term {
    const parts = guards.length === 0 || this.chance(65) ? [...guards, this.term(PREDICATE, depth - 1)] : guards;
    return parts.length === 1 ? parts[0] : application("and", parts);
  }

  private fold(form: ComprehensionForm, type: Type, depth: number): Term {
    return this.binding(this.boundTypes(), depth, (variables, guards) =>
      comprehension(form, variables, this.condition(guards, depth), this.term(type, depth - 1)),
    );
  }

  private quantified(depth: number): Term {
    return this.binding(this.boundTypes(), depth, (variables, guards) => {
      const body = depth > 1 && this.chance(25) ? this.quantified(depth - 1) : this.term(PREDICATE, depth - 1);
      if (this.chance(50))
        return build.quantifier("exists", variables, guards.length ? application("and", [...guards, body]) : body);
      return build.quantifier("forall", variables, guards.length ? make("implies", build.and(guards), body) : body);
    });
  }

  private boundTypes(): Type[] {
    return this.several(1, this.chance(30) ? 2 : 1, () => (this.chance(50) ? INT : this.someType()));
  }

  /** New variables, some of which hide others, each with a guard `v ∈ set` where its type is not small. */
  private binding(types: Type[], depth: number, body: (variables: Identifier[], guards: Term[]) => Term): Term {
    const outer = this.scope;
    const reused = this.chance(15) ? this.pick(outer).name : undefined;
    // `k` stands for an element of S wherever one is needed, so nothing may hide it.
    const first = reused && reused !== "k" ? reused : `v${outer.length}`;
    const variables = types.map((type, index) => identifier(index === 0 ? first : `u${outer.length}`, type));
    const hides = (name: string) => variables.some((variable) => variable.name === name);
    // A guard may use the variables before its own, but neither its own nor one that the binder hides.
    const visible = outer.filter(({ name }) => !hides(name));
    const guards = variables.flatMap((variable, index) => {
      this.scope = [identifier("k", S), ...visible, ...variables.slice(0, index)];
      const isSmall = variable.type.kind === "bool" || variable.type.kind === "carrier";
      if ((isSmall || !this.finite) && this.chance(40)) return [];
      return [make("in", variable, this.term(setType(variable.type), Math.min(1, depth - 1)))];
    });
    this.scope = [...outer, ...variables];
    const term = body(variables, guards);
    this.scope = outer;
    return term;
  }

  /** A term of some type whose outermost operator is `op`. */
  applicationOf(op: Operator, depth: number): Term {
    const chosen = new Map<string, Type>();
    const typeFor = (name: string) => chosen.get(name) ?? chosen.set(name, this.someType()).get(name)!;
    return this.operation(op, mapCarriers(OPERATORS[op].result, typeFor), depth);
  }

  /** Half of the predicates speak of a favoured operator, so that those of rare types come up as often as the rest. */
  predicate(depth: number): Term {
    if (this.chance(50)) return this.term(PREDICATE, depth);
    const subject = this.applicationOf(this.pick(this.favoured), depth - 1);
    const { type } = subject;
    if (type.kind === "predicate") return subject;
    this.made.push(subject);
    if (type.kind !== "set")
      return make(
        this.pick(words(type.kind === "int" ? "eq neq lt ge" : "eq neq")),
        subject,
        this.term(type, depth - 1),
      );
    if (this.chance(50)) return make(this.pick(words("in notIn")), this.term(type.element, depth - 2), subject);
    if (this.chance(20)) return make(this.pick(words("eq le gt")), make("card", subject), this.leaf(INT));
    const sides = [subject, this.term(type, depth - 1)];
    return application(this.pick(words("eq neq subset notSubset")), this.chance(50) ? sides : sides.reverse());
  }

  sequent(depth: number): Sequent {
    const stated = this.several(0, this.themed ? 4 : this.between(1, 2), () => this.term(PREDICATE, depth - 1));
    const goal = this.predicate(depth);
    const used = freeIdentifiersOfAll([...stated, goal]);
    const typing = [...this.domains].filter(([{ name }]) => used.has(name)).map(([v, domain]) => make("in", v, domain));
    const predicates = [...typing, ...stated];
    if ([...predicates, goal].some((term) => carriersOf(term).has("S"))) predicates.unshift(...this.carrierSize());
    return {
      notation: this.notation,
      hypotheses: predicates.map((predicate, index) => ({
        label: `h${index + 1}`,
        predicate,
        selected: this.chance(70),
      })),
      goal,
      goalDefinedness: this.pick(["checked", "assumed", "ignored"] as const),
    };
  }

  private carrierSize(): Term[] {
    const set = carrier("S");
    const finite = this.notation === "b" ? make("in", set, make("finiteSubsets", set)) : make("finite", set);
    if (!this.finite && this.chance(75)) return this.chance(30) ? [finite] : [];
    if (this.chance(40)) return [make("eq", set, make("extension", identifier("k", S), identifier("l", S)))];
    return [finite, make(this.pick(words("eq le")), make("card", set), integer(this.between(1, 3)))];
  }
}

export function sequents(options: Options = {}): fc.Arbitrary<Sequent> {
  return new Structural((random) => new Generator(random, options).sequent(options.depth ?? 3), smallerSequents);
}

/** Predicates with a few free identifiers, and perhaps the carrier set S. */
export function predicates(options: Options = {}): fc.Arbitrary<Term> {
  return new Structural((random) => new Generator(random, options).predicate(options.depth ?? 3), smallerTerms);
}

/** Terms of any type whose outermost operator is `op`. */
export function applicationsOf(op: Operator, options: Options = {}): fc.Arbitrary<Term> {
  const notation = options.notation ?? (operatorsOf("event-b").includes(op) ? "event-b" : "b");
  const generator = (random: fc.Random) => new Generator(random, { ...options, notation });
  return new Structural((random) => generator(random).applicationOf(op, options.depth ?? 2), smallerTerms);
}
