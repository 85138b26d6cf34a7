// What a random module declares and does, whatever the level. Its code names the variables and the operations of other
// machines as a component does that is linked to them. Its helpers become local operations.
import { isImplemented, isPrivate, owns } from "./modules";
import { Code } from "./code";
import { SMALL, assign, binary, call, card, choose, interval, operation, prefixed, sequence, substitute } from "./tree";

/** The outline of a link's machine, in the names of the module that has the link. */
export function viewOf({ target: { outline, design }, prefix, args = [] }) {
  const renamed = [...outline.variables, ...outline.operations].map(({ name }) => [name, prefixed(prefix, name)]);
  return substitute(outline, new Map([...renamed, ...args.map((it, index) => [design.parameters[index].name, it])]));
}

/** The operations that the module calls through a link: of one that is seen, or `isQuiet`, only the queries. */
export const calleesOf = (link) =>
  link.how === "use" ? [] : viewOf(link).operations.filter(({ isQuery }) => isQuery || (owns(link) && !link.isQuiet));

export const integersOf = (variables) => variables.filter(({ isElement }) => !isElement);

const namesOf = (declarations) => declarations.map(({ name }) => name);
const concreteOf = (declarations) => declarations.filter(({ isConcrete }) => isConcrete);
const lowerBound = (least, formula) => (least > 0 ? [binary(least, "<=", formula)] : []);

const SIZES = [1, 2, 2, 2, 2];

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

/** Gives a link arguments that meet the constraints. An implementation cannot name an element of a set parameter. */
export function instantiate({ random, style, module }, link, { scalars, sets, parameters }) {
  const argument = ({ set: isScalar, least }) => {
    const named = isScalar ? scalars : [...sets, ...parameters.filter((it) => !it.set && !isImplemented(module))];
    const [size, fitting] = [random.pick([least, 2]), random.pick(named.filter((it) => it.least >= least))];
    if (fitting && random.chance(isScalar ? 0.5 : 0.85)) return fitting.name;
    return isScalar ? size : interval(1, size);
  };
  if (!owns(link)) return;
  link.args = link.target.design.parameters.map(argument);
  link.isQuiet = random.chance(style.quiet);
}

/** The modules that its abstract machine refers to must have their outlines. */
export class Design {
  constructor({ random, names, style }, module, hasParameterElements) {
    Object.assign(this, { random, style, module, fresh: (kind) => names.shown(module, kind) });
    const links = module.links.filter((link) => !isPrivate(link));
    const lasting = links.filter(({ how }) => how === "include" || how === "see");
    const others = concreteOf(lasting.flatMap(({ target }) => target.outline.constants));
    const scalar = random.perhaps(style.scalar, () => ({
      name: this.fresh("parameter"),
      set: SMALL,
      least: random.pick([0, 1, 1, 1, 2]),
    }));
    const set = random.perhaps(style.setParameter, () => ({ name: this.fresh("set"), least: random.pick(SIZES) }));
    this.parameters = [...scalar, ...set];
    this.constraints = this.parameters.flatMap((it) => lowerBound(it.least, it.set ? it.name : card(it.name)));
    this.sets = random.perhaps(style.set, () => this.set());
    this.constants = random.perhaps(style.constant, () => constant(random, this.fresh("constant"), others));
    this.scalars = [...scalar, ...concreteOf(this.constants)];
    this.variables = [
      ...random.several(style.variables, () => this.variable()),
      ...this.elements([...this.sets, ...(hasParameterElements ? set : [])]),
    ];
    for (const link of links) instantiate(this, link, this);
    this.fixed = namesOf([...this.scalars, ...others]);
    this.readable = namesOf(integersOf([...this.variables, ...links.flatMap((link) => this.readableThrough(link))]));
    this.callees = links.flatMap(calleesOf);
    this.initialisation = this.start();
    this.helpers = random.several(isImplemented(module) ? style.helpers : [0], () => {
      this.callees.push(this.operation());
      return this.callees.at(-1);
    });
    this.operations = [
      ...this.accessors(),
      ...random.several(style.operations, () => this.operation()),
      ...links.flatMap((link) => this.promoted(link)),
    ];
  }

  set() {
    const [name, least] = [this.fresh("set"), this.random.pick(SIZES)];
    return this.random.chance(0.35)
      ? { name, least, elements: this.random.several([least], () => this.fresh("element")), properties: [] }
      : { name, least, value: interval(1, 2), properties: least > 1 ? lowerBound(least, card(name)) : [] };
  }

  variable() {
    const { random } = this;
    const bound = random.chance(0.7) ? random.pick(this.scalars) : undefined;
    return {
      name: this.fresh("variable"),
      set: interval(0, bound?.name ?? 2),
      isConcrete: random.chance(0.5),
      initial: random.chance(0.85) ? Math.min(random.pick([0, 0, 1, 2]), bound?.least ?? 2) : undefined,
    };
  }

  /** Perhaps a variable in one of the sets. */
  elements(sets) {
    const { random } = this;
    return random.perhaps(sets.length > 0 ? 0.7 : 0, () => ({
      name: this.fresh("variable"),
      set: random.pick(sets).name,
      isConcrete: random.chance(0.7),
      isElement: true,
      isUnset: random.chance(0.6),
    }));
  }

  /** An abstract variable is not there in a program that runs an implementation of either module. */
  readableThrough(link) {
    const { variables } = viewOf(link);
    return isImplemented(this.module) || (!owns(link) && isImplemented(link.target))
      ? concreteOf(variables)
      : variables;
  }

  start() {
    const parts = this.variables.map((it) =>
      it.initial === undefined ? choose(it.name, it.set) : assign(it.name, it.initial),
    );
    if (this.random.chance(0.85)) return sequence(...parts);
    for (const variable of this.variables) variable.initial = undefined;
    return sequence(...parts, this.code([], integersOf(this.variables)).statement(0));
  }

  code(inputs, variables = this.variables, callees = this.callees) {
    return new Code(this.random, { fixed: [...this.fixed, ...inputs], readable: this.readable, variables, callees });
  }

  /** Its precondition types the inputs first, and is about what each caller can read. */
  operation() {
    const { random } = this;
    const [inputs, results] = [random.perhaps(0.4, () => "pp"), random.perhaps(0.4, () => "rr")];
    const isQuery = results.length > 0 && random.chance(0.5);
    const queries = this.callees.filter((it) => it.isQuery);
    const code = isQuery ? this.code(inputs, [], queries) : this.code(inputs);
    const subject = random.pick([...inputs, ...namesOf(concreteOf(integersOf(this.variables)))]);
    const demands = random.perhaps(subject && !isQuery ? 0.25 : 0, () => binary(subject, "/=", random.pick([0, 1, 2])));
    const precondition = [...inputs.map((name) => binary(name, ":", SMALL)), ...demands];
    const body = sequence(...(isQuery ? [] : [code.statement(2)]), ...results.map((it) => code.answer(it)));
    return { ...operation(this.fresh("operation"), inputs, results, precondition, body), isQuery };
  }

  /** Operations that only give a variable, set it, or tell a parameter or a constant. */
  accessors() {
    const { random, style, fresh } = this;
    const [variable, scalar] = [random.pick(integersOf(this.variables)), random.pick(this.scalars)];
    const query = ({ name }) => ({
      ...operation(fresh("operation"), [], ["rr"], [], assign("rr", name)),
      isQuery: true,
    });
    const setter = () => ({
      ...operation(fresh("operation"), ["pp"], [], [binary("pp", ":", SMALL)], this.code([]).write(variable, "pp")),
      sets: variable.set.right === SMALL.right ? variable.name : undefined,
    });
    return [
      ...random.perhaps(variable ? style.getter : 0, () => ({ ...query(variable), gets: variable.name })),
      ...random.perhaps(variable ? style.setter : 0, setter),
      ...random.perhaps(scalar ? style.teller : 0, () => query(scalar)),
    ];
  }

  /** Only an operation without a prefix can be written out at a level that lacks the link. */
  promoted(link) {
    const { random, style } = this;
    if (!owns(link) || link.isQuiet || (link.prefix && link.how !== "include")) return [];
    link.isExtended = random.chance(style.promotion / 2);
    return viewOf(link)
      .operations.filter(() => link.isExtended || random.chance(style.promotion))
      .map((it) => ({ ...it, body: call(it.name, it.inputs, it.results), isPromoted: true }));
  }
}
