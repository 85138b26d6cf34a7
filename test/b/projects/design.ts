// What a random module declares and does, whatever the level. Its code names the variables and the operations of other
// machines as a component does that is linked to them; development.ts says the same at each level.
import { isPrivate, owns } from "./architecture";
import { Code } from "./code";
import { SMALL, assign, binary, call, card, choose, interval, operation, prefixed } from "./tree";
import { sequence, substitute, typing } from "./tree";

/** The abstract machine of a link, without calls of included ones, in the names of the module that has the link. */
export function viewOf({ target: { outline, design }, prefix, args = [] }) {
  const renamed = [...outline.variables, ...outline.operations].map(({ name }) => [name, prefixed(prefix, name)]);
  return substitute(outline, new Map([...renamed, ...args.map((it, index) => [design.parameters[index].name, it])]));
}

export const calleesOf = (link) =>
  link.how === "use" ? [] : viewOf(link).operations.filter(({ isQuery }) => isQuery || (owns(link) && !link.isQuiet));

const lowerBound = (least, formula) => (least > 0 ? [binary(least, "<=", formula)] : []);

/** It has a `value` that meets its `properties`, and these make it at `least` so large. `others` are concrete. */
export function constant(random, name, others = []) {
  const [value, other] = [random.pick([0, 1, 2]), random.pick(others)];
  const meanings = [
    { value, least: value, properties: [binary(name, "=", value)] },
    { value, least: Math.min(value, 1), properties: lowerBound(Math.min(value, 1), name) },
    { value: Math.min(value, 1), least: 0, properties: [binary(name, "<", 2)] },
    ...(other ? [{ value: other.name, least: other.least, properties: [binary(name, "=", other.name)] }] : []),
  ];
  return { name, set: SMALL, isConcrete: random.chance(0.6), ...random.pick(meanings) };
}

class Designer {
  constructor({ random, names, style }, module) {
    Object.assign(this, { random, style, module, fresh: (kind) => names.shown(module, kind) });
    this.links = module.links.filter((link) => !isPrivate(link));
    this.isImplemented = module.kinds.includes("IMPLEMENTATION");
  }

  design() {
    const { random, style, fresh } = this;
    const lasting = this.links.filter(({ how }) => how === "include" || how === "see");
    const others = lasting.flatMap(({ target }) => target.outline.constants).filter(({ isConcrete }) => isConcrete);
    this.parameters = [
      ...random.perhaps(style.scalar, () => ({
        name: fresh("parameter"),
        set: SMALL,
        least: random.pick([0, 1, 1, 1, 2]),
      })),
      ...random.perhaps(style.setParameter, () => ({ name: fresh("set"), least: random.pick([1, 2, 2, 2, 2]) })),
    ];
    this.sets = random.perhaps(style.set, () => this.set());
    this.constants = random.perhaps(style.constant, () => constant(random, fresh("constant"), others));
    this.scalars = [
      ...this.parameters.filter(({ set }) => set),
      ...this.constants.filter(({ isConcrete }) => isConcrete),
    ];
    const { parameters, sets, constants, scalars } = this;
    const variables = (this.variables = [
      ...random.several(style.variables, () => this.variable()),
      ...this.elements(),
    ]);
    const statics = { parameters, sets, constants, scalars, variables };
    for (const link of this.links) instantiate(this, link, statics, this.isImplemented);
    this.fixed = [...scalars, ...others].map(({ name }) => name);
    this.readable = [
      ...variables,
      ...this.links.flatMap((link) => viewOf(link).variables.filter((it) => it.isConcrete || !this.isImplemented)),
    ]
      .filter(({ isElement }) => !isElement)
      .map(({ name }) => name);
    this.callees = this.links.flatMap(calleesOf);
    const initialisation = this.initialisation();
    const helpers = random.several(this.isImplemented ? style.helpers : [0], () => {
      const helper = this.operation();
      this.callees.push(helper);
      return helper;
    });
    const constraints = parameters.flatMap(({ name, set, least }) => lowerBound(least, set ? name : card(name)));
    return { ...statics, constraints, initialisation, helpers, operations: this.operations() };
  }

  set() {
    const [name, least] = [this.fresh("set"), this.random.pick([1, 2, 2, 2, 2])];
    return this.random.chance(0.35)
      ? { name, least, elements: this.random.several([least], () => this.fresh("element")), properties: [] }
      : { name, least, value: interval(1, 2), properties: least > 1 ? lowerBound(least, card(name)) : [] };
  }

  variable() {
    const { random } = this;
    const bound = random.chance(0.7) ? random.pick(this.scalars) : undefined;
    const initial = Math.min(random.pick([0, 0, 1, 2]), bound?.least ?? 2);
    const declaration = {
      name: this.fresh("variable"),
      set: interval(0, bound?.name ?? 2),
      isConcrete: random.chance(0.5),
    };
    return { ...declaration, initial: random.chance(0.85) ? initial : undefined };
  }

  /** An implementation has no way to name an element of a set parameter. */
  elements() {
    const set = this.random.pick([...this.sets, ...this.parameters.filter((it) => !it.set && !this.isImplemented)]);
    const element = () => ({
      name: this.fresh("variable"),
      set: set.name,
      isConcrete: this.random.chance(0.7),
      isElement: true,
    });
    return this.random.perhaps(set ? 0.7 : 0, element);
  }

  /** An element that nothing initialises is any of its set, so that `isOptional` may be left out. */
  initialisation() {
    const parts = this.variables.map(({ name, set, initial, isElement }) =>
      initial === undefined
        ? { ...choose(name, set), isOptional: isElement && this.random.chance(0.6) }
        : assign(name, initial),
    );
    if (this.random.chance(0.85)) return sequence(...parts);
    for (const variable of this.variables) variable.initial = undefined;
    return sequence(
      ...parts,
      this.code(
        [],
        this.variables.filter(({ isElement }) => !isElement),
      ).statement(0),
    );
  }

  code(inputs, variables = this.variables, callees = this.callees) {
    return new Code(this.random, { fixed: [...this.fixed, ...inputs], readable: this.readable, variables, callees });
  }

  /** A demand is on what each caller can read. */
  operation() {
    const { random } = this;
    const [inputs, results] = [random.perhaps(0.4, () => "pp"), random.perhaps(0.4, () => "rr")];
    const isQuery = results.length > 0 && random.chance(0.5);
    const code = isQuery
      ? this.code(
          inputs,
          [],
          this.callees.filter((it) => it.isQuery),
        )
      : this.code(inputs);
    const subject = random.pick([
      ...inputs,
      ...this.variables.filter((it) => it.isConcrete && !it.isElement).map((it) => it.name),
    ]);
    const demands = random.perhaps(subject && !isQuery ? 0.25 : 0, () => binary(subject, "/=", random.pick([0, 1, 2])));
    const precondition = [...typing(inputs.map((name) => ({ name, set: SMALL }))), ...demands];
    const body = sequence(...(isQuery ? [] : [code.statement(2)]), ...results.map((it) => code.answer(it)));
    return { ...operation(this.fresh("operation"), inputs, results, precondition, body), isQuery };
  }

  operations() {
    const { random, style, fresh } = this;
    const variable = random.pick(this.variables.filter(({ isElement }) => !isElement));
    const getter = () => ({
      ...operation(fresh("operation"), [], ["rr"], [], assign("rr", variable.name)),
      isQuery: true,
      gets: variable.name,
    });
    const setter = () => ({
      ...operation(fresh("operation"), ["pp"], [], [binary("pp", ":", SMALL)], this.code([]).write(variable, "pp")),
      sets: variable.set.right === SMALL.right ? variable.name : undefined,
    });
    const accessors = variable
      ? [...random.perhaps(style.getter, getter), ...random.perhaps(style.setter, setter)]
      : [];
    const teller = () => ({
      ...operation(fresh("operation"), [], ["rr"], [], assign("rr", random.pick(this.scalars).name)),
      isQuery: true,
    });
    accessors.push(...random.perhaps(this.scalars.length > 0 ? style.teller : 0, teller));
    const promoted = this.links.flatMap((link) => this.promoted(link));
    return [...accessors, ...random.several(style.operations, () => this.operation()), ...promoted];
  }

  /** Only an operation without a prefix can be written out at a level that lacks the link. */
  promoted(link) {
    if (!owns(link) || link.isQuiet || (link.prefix && link.how !== "include")) return [];
    link.isExtended = this.random.chance(this.style.promotion / 2);
    return viewOf(link)
      .operations.filter(() => link.isExtended || this.random.chance(this.style.promotion))
      .map((it) => ({ ...it, body: call(it.name, it.inputs, it.results), isPromoted: true }));
  }
}

/** Gives a link arguments that meet the constraints. Of one that `isQuiet`, only queries are called. */
export function instantiate({ random, style }, link, { scalars, sets, parameters }, isImplemented) {
  const argument = ({ set, least }) => {
    const named = set ? scalars : [...sets, ...parameters.filter((it) => !it.set && !isImplemented)];
    const size = random.pick([least, 2]);
    const fitting = random.pick(named.filter((it) => it.least >= least));
    return fitting && random.chance(set ? 0.5 : 0.85) ? fitting.name : set ? size : interval(1, size);
  };
  if (owns(link))
    Object.assign(link, { args: link.target.design.parameters.map(argument), isQuiet: random.chance(style.quiet) });
}

/** The modules that its abstract machine refers to must have their outlines. */
export const designOf = (setting, module) => new Designer(setting, module).design();
