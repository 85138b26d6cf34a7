// The static checks of a component, clause by clause: what it refers to, its sets, constants and variables.
import { application, carrier, identifier, make } from "../../logic/build";
import type { Identifier, Span, Term } from "../../logic/terms";
import { INT, carrierType, collectCarriers, mapCarriers, type Type } from "../../logic/types";
import { openSet, unknownType } from "../../notation/unifier";
import type { InputError, Origin } from "../obligation";
import { UnreadableFile } from "../source-text";
import { asAbstraction, instantiate, properSet, valuedSets, type Link } from "./instances";
import { Knowledge } from "./knowledge";
import { mentions, originAt, statement, variablesOf } from "./machine";
import type { Checked, Datum, Instance, Machine } from "./machine";
import { checkOperations } from "./operations";
import { hint, scopeOf, type Place } from "./scope";
import { counted } from "./substitutions";
import { INCLUDING, type Component, type Declared, type Name, type Reference } from "./tree";
import { Misleading, Typing, conjuncts, type Binding, type Later } from "./typing";
import { checkValues } from "./values";

export interface Library {
  /** Throws `UnreadableFile` if there is no such component, or it cannot be used. */
  machine(reference: Reference): Machine;
  /** What may explain a name that is not declared. */
  readonly remark: string;
}

const CLAUSES = {
  constraints: { prefix: "cst", place: "static" },
  properties: { prefix: "prp", place: "static" },
  invariant: { prefix: "inv", place: "invariant" },
  assertions: { prefix: "ass", place: "proof" },
} as const satisfies Record<string, { prefix: string; place: Place }>;

/** As in Atelier B, a parameter without a small letter is a set. */
const isSetParameter = (name: string): boolean => !/\p{Ll}/u.test(name);

const isIncluding = ({ clause }: Reference): boolean => INCLUDING.includes(clause);

function carriersIn(type: Type): string[] {
  const names = new Set<string>();
  collectCarriers(type, names);
  return [...names];
}

class Checker {
  readonly errors: InputError[] = [];
  readonly warnings: InputError[] = [];
  private readonly known: Knowledge;

  constructor(
    private readonly component: Component,
    private readonly library: Library,
  ) {
    this.known = new Knowledge(component.name);
  }

  /** Throws `UnreadableFile` where nothing is left to check. */
  machine(): Machine {
    const { component, known } = this;
    const referred = this.references();
    const others = referred.filter(({ reference }) => reference.clause !== "REFINES");
    const refined = referred.find((link) => !others.includes(link));
    const machines = others.map(({ machine }) => machine);
    const valued = valuedSets(component, refined?.machine, machines);
    const abstraction = refined && this.refine(refined, asAbstraction(refined.machine, component, valued, others));
    const seen = others.filter(({ reference }) => !isIncluding(reference)).map((link) => this.see(link));
    const includes = others.filter(({ reference }) => isIncluding(reference));
    for (const link of includes) this.preview(link);
    const parameters = this.constants(abstraction, valued);
    const typing = this.typing();
    for (const fact of checkValues(component, known.data, typing, this.errors)) known.add(fact);
    const included = includes.map((link) => this.include(link, typing));
    if (abstraction) for (const link of [...seen, ...included]) this.requireHeld(abstraction, link);
    else if (component.variant.length > 0)
      throw new UnreadableFile("only a refinement has a VARIANT", component.variant[0].span);
    this.variables();
    const [variant] = component.variant.map((formula) => ({
      expression: typing.expression(formula, scopeOf(known.data, "proof"), INT).term(),
      origin: this.origin(formula.span, "variant"),
    }));
    const { data, facts, omitted } = known;
    const isSystem = abstraction?.isSystem ?? component.kind === "system";
    const targets = referred.map(({ reference: { span }, machine: { component: other } }) => ({
      span,
      target: originAt(other.source, other.span, other.name),
    }));
    const statics = { component, referred: targets, parameters, data, facts, omitted, abstraction, variant, isSystem };
    const operations = checkOperations(statics, [...seen, ...included], () => this.typing(), this);
    return { ...statics, ...operations, instances: included.map(({ instance }) => instance) };
  }

  private origin(span: Span, label: string): Origin {
    return originAt(this.component.source, span, label);
  }

  private typing(): Typing {
    const { source, constants, variables } = this.component;
    return new Typing(source, (name) => {
      const isEarly = variables.some((it) => it.name === name) && !this.known.data.has(name);
      if (isEarly) return `${name} is a variable, and this clause is about constants only`;
      const names = [...this.known.data.keys(), ...[...constants, ...variables].map((it) => it.name)];
      return `${name} is not declared${hint(name, names) || this.library.remark}`;
    });
  }

  private references(): Link[] {
    const { references, kind, name, span } = this.component;
    const refined = references.filter(({ clause }) => clause === "REFINES");
    const isRefinement = kind === "refinement" || kind === "implementation";
    if (refined.length !== (isRefinement ? 1 : 0)) {
      throw new UnreadableFile(
        `${name} is a${kind[0] === "i" ? "n" : ""} ${kind}, so it refines ${isRefinement ? "one component" : "nothing"}`,
        span,
      );
    }
    return references.map((reference, index) => {
      const machine = this.library.machine(reference);
      const refuse = (message: string): UnreadableFile => new UnreadableFile(message, reference.span);
      const first = references.findIndex((other) => other.name === reference.name && other.prefix === reference.prefix);
      if (first < index) throw refuse(`${reference.name} is named twice`);
      if (reference.clause === "REFINES" ? machine.component.kind === "implementation" : machine.abstraction) {
        throw refuse(
          `${reference.clause} cannot name ${reference.name}, which is a${machine.component.kind[0] === "i" ? "n" : ""} ${machine.component.kind}`,
        );
      }
      const expected = isIncluding(reference) ? machine.parameters : [];
      if (reference.args.length !== expected.length)
        throw refuse(`${reference.name} takes ${counted(expected, "parameter")} here`);
      return { reference, machine };
    });
  }

  private refine({ reference }: Link, abstraction: Machine): Machine {
    this.known.addData(abstraction, "abstract", reference.span);
    this.known.addFacts(abstraction, "abstract", reference.span);
    return abstraction;
  }

  /** Others may change what is only seen, so it cannot stand for state of the abstraction. */
  private requireHeld(abstraction: Machine, { reference, machine }: Link): void {
    const lost = variablesOf(abstraction, "own", "included").find(
      ({ name }) => machine.data.has(name) && this.known.data.get(name)?.access !== "included",
    );
    if (lost)
      throw new UnreadableFile(
        `${lost.name} is state of the abstraction, so it cannot be only seen here`,
        reference.span,
      );
  }

  private see({ reference, machine: declared }: Link): Link {
    const { machine } = instantiate(declared, reference, [], this.origin(reference.span, reference.name));
    const relation = reference.clause === "USES" ? "used" : "seen";
    this.known.addData(machine, relation, reference.span);
    this.known.addFacts(machine, relation, reference.span);
    return { reference, machine };
  }

  /** The properties may speak of an included machine's constants, and its parameters of the constants that they type. */
  private preview({ reference, machine }: Link): void {
    const isParameter = (name: string): boolean => machine.data.get(name)?.role === "parameter";
    const isFixed = ({ role, term }: Datum): boolean =>
      role !== "variable" && role !== "parameter" && !carriersIn(term.type).some(isParameter);
    this.known.addData(machine, "included", reference.span, isFixed);
  }

  private include({ reference, machine: declared }: Link, typing: Typing): Link & { readonly instance: Instance } {
    const scope = scopeOf(this.known.data, "static");
    const sets = new Map<string, Type>();
    const args: Term[] = [];
    for (const kind of ["carrier", "identifier"]) {
      declared.parameters.forEach(({ term }, index) => {
        if (term.kind !== kind) return;
        const scalar = (): Type => mapCarriers(term.type, (name) => sets.get(name) ?? carrierType(name));
        const value = typing
          .expression(reference.args[index], scope, kind === "carrier" ? openSet(unknownType()) : scalar())
          .term();
        if (kind === "carrier" && value.type.kind === "set") sets.set(term.name, value.type.element);
        args[index] = value;
      });
    }
    const { machine, instance } = instantiate(declared, reference, args, this.origin(reference.span, reference.name));
    this.known.addData(machine, "included", reference.span);
    this.known.addFacts(machine, "included", reference.span);
    return { reference, machine, instance };
  }

  private declare({ name, span }: Name, datum: Pick<Datum, "role" | "term"> & Partial<Datum>): void {
    const owner = this.component.name;
    this.known.declare({ access: "own", concrete: true, owner, origin: this.origin(span, name), ...datum }, span);
  }

  private declareSet(set: Name, role: "set" | "parameter", values?: readonly Name[]): void {
    const term = carrier(set.name);
    this.declare(set, { role, term, values: values?.map(({ name }) => name) });
    const singletons = values?.map((value) => {
      const element = identifier(value.name, carrierType(set.name));
      this.declare(value, { role: "value", term: element });
      return make("extension", element);
    });
    const meaning = singletons ? application("partition", [term, ...singletons]) : make("finite", term);
    this.known.add({ ...statement(meaning, this.origin(set.span, set.name)), clause: "sets", via: "own" });
  }

  /** Declares the parameters, the sets and the constants, and returns the parameters. */
  private constants(abstraction: Machine | undefined, valued: ReadonlyMap<string, Identifier>): readonly Datum[] {
    const { parameters, sets, constants, span } = this.component;
    const inherited = abstraction?.parameters.map(({ term }) => term.name).join(", ");
    if (abstraction && parameters.length > 0 && parameters.map(({ name }) => name).join(", ") !== inherited) {
      throw new UnreadableFile(`the parameters must be those of ${abstraction.component.name}: (${inherited})`, span);
    }
    if (abstraction && this.component.constraints.length > 0) {
      throw new UnreadableFile("only an abstract machine has CONSTRAINTS", this.component.constraints[0].span);
    }
    const own = abstraction ? [] : parameters;
    for (const parameter of own) if (isSetParameter(parameter.name)) this.declareSet(parameter, "parameter");
    for (const set of sets) {
      const term = valued.get(set.name);
      if (!term) this.declareSet(set, "set", set.values);
      else {
        this.declare(set, { role: "set", term });
        this.known.add(properSet(term, this.origin(set.span, set.name)));
      }
    }
    const scalars = own.filter(({ name }) => !isSetParameter(name)).map((it) => ({ ...it, concrete: true }));
    this.typed([...scalars, ...constants], ["constraints", "properties"], (it) =>
      scalars.includes(it) ? "parameter" : "constant",
    );
    return abstraction?.parameters ?? own.flatMap(({ name }) => this.known.data.get(name) ?? []);
  }

  private variables(): void {
    this.typed(this.component.variables, ["invariant", "assertions"], () => "variable");
  }

  /** Declares names with the types that some clauses give them, and adds the conjuncts of those clauses as facts. */
  private typed(
    names: readonly Declared[],
    clauses: readonly (keyof typeof CLAUSES)[],
    roleOf: (name: Declared) => Datum["role"],
  ): void {
    const { data } = this.known;
    const typing = this.typing();
    const pending = new Map(
      names.map(({ name }): [string, Binding] => [name, { name, type: data.get(name)?.term.type ?? unknownType() }]),
    );
    const drafts = clauses.flatMap((clause) => {
      const { prefix, place } = CLAUSES[clause];
      return this.component[clause].flatMap(conjuncts).map((formula, index) => {
        const origin = this.origin(formula.span, prefix + (index + 1));
        return {
          clause,
          origin,
          term: this.spared(origin, () => typing.predicate(formula, scopeOf(data, place, pending))),
        };
      });
    });
    for (const declared of names) {
      const { name, concrete, span } = declared;
      const term = typing.identifier(pending.get(name) ?? { name, type: unknownType() });
      // The conjunct that would have given the type may be one with an error.
      const cause = !term && drafts.some((draft) => !draft.term) ? this.errors.pop() : undefined;
      if (cause) throw new UnreadableFile(cause.message, cause.span);
      if (!term)
        throw new UnreadableFile(
          `${name} has no type: say in the ${clauses[roleOf(declared) === "constant" ? 1 : 0].toUpperCase()} which set it belongs to`,
          span,
        );
      this.declare(declared, { role: roleOf(declared), term, concrete });
    }
    const isUsed = (name: string): boolean => data.get(name)?.role === "variable" && data.get(name)?.access === "used";
    for (const { clause, origin, term } of drafts) {
      const predicate = term && this.spared(origin, term);
      if (!predicate) continue;
      const shared = clause === "invariant" && mentions(predicate, isUsed);
      this.known.add({ ...statement(predicate, origin), theorem: clause === "assertions", clause, via: "own", shared });
    }
  }

  /** An error in one conjunct leaves the others to be checked. Without it, nothing is refuted. */
  private spared<T>({ label, span }: Origin, work: Later<T>): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof UnreadableFile) || error instanceof Misleading) throw error;
      this.errors.push(this.component.source.errorFrom(error, span));
      this.known.omitted.push({ label: `${this.component.name}.${label}`, reason: error.message });
      return undefined;
    }
  }
}

/** Never throws. */
export function checkComponent(component: Component, library: Library): Checked {
  const checker = new Checker(component, library);
  const { errors, warnings } = checker;
  try {
    return { machine: checker.machine(), errors, warnings };
  } catch (error) {
    return { errors: [...errors, component.source.errorFrom(error, component.span)], warnings };
  }
}
