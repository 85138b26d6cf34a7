// Whether a generated project fails. Each component is linked as the root of a program, once with the machines that it
// refers to and once with their implementations, and is called in every way from every state that it reaches. Its
// abstractions run beside it, and must be able to follow. This shares no code with the product.
import { range } from "../programs";
import { Declarations } from "./declarations";
import { JUNK, isBroken, scopeOf } from "./evaluator";
import { Execution, distinct, textOf } from "./execution";
import { Failure, Meaningless, attempt, fail, meaningless } from "./failure";
import { Program } from "./linker";
import { isOwning, levelsOf, typing } from "./tree";
import { worldsOf } from "./worlds";

/** A program with more states, in all its worlds, is explored in part. */
const MOST_STATES = 1500;

const claimsOf = ({ variables, invariant, assertions }) => [...typing(variables), ...invariant, ...assertions];

const argumentsFor = (inputs) =>
  inputs.reduce((lists) => lists.flatMap((list) => range(0, 2).map((value) => [...list, value])), [[]]);

/** Pairs of slots: of a variable that an abstraction only sees, and of the same in the program that is run. */
const sharedSlots = (abstraction) =>
  abstraction.free.flatMap(({ exported, twin }) =>
    [...exported].map(([name, slot]) => [slot, twin.exported.get(name) ?? meaningless()]),
  );

/**
 * One program in one world. A state has its `store`, and its `shadows`: all the ways in which the abstractions can have
 * done the same, each with a store for each of them.
 */
class Exploration {
  constructor(program, abstractions, world) {
    Object.assign(this, { program, abstractions, world, execution: new Execution(world) });
    this.levels = [...abstractions, program];
    this.shared = abstractions.map(sharedSlots);
  }

  /** Gives the number of states. */
  explore(most) {
    const states = new Map();
    const reach = (state) => states.size < most && states.set(JSON.stringify(state), state);
    const { root, declarations } = this.program;
    const callsOf = (instance) =>
      declarations.operations(instance.machine).flatMap((name) => {
        const { inputs, results } = textOf(instance, name).text;
        return argumentsFor(inputs).map((args) => [instance, name, args, results.map(() => JUNK)]);
      });
    const [own, foreign] = [callsOf(this.levels[0].root), this.program.free.filter(isOpen).flatMap(callsOf)];
    for (const store of this.initialised(this.program, [this.empty(this.program)], this.program.order))
      reach(this.followed(store, [[]], "the initialisation", (level) => this.initialShadows(level, store)));
    for (const state of states.values()) {
      this.checkInvariants(state.store);
      for (const [, ...call] of own) this.afterCall(state, root, ...call).forEach(reach);
      for (const call of foreign) this.afterForeignCall(state, ...call).forEach(reach);
    }
    return states.size;
  }

  empty({ cells }) {
    return cells.map(() => undefined);
  }

  initialised(program, start, instances) {
    return instances.reduce(
      (stores, it) => distinct(stores.flatMap((store) => this.execution.initialise(it, store))),
      start,
    );
  }

  /** A store of an abstraction, in which what it only sees is as in `store`. */
  aligned(level, own, store) {
    return this.shared[level].reduce((it, [slot, other]) => it.with(slot, store[other]), own);
  }

  /** What an abstraction sees, and the program itself initialises, may have had any value on the way. */
  initialShadows(level, store) {
    const abstraction = this.abstractions[level];
    const open = abstraction.free.flatMap(({ twin, exported }) => (twin.parent ? [...exported.values()] : []));
    const starts = open.reduce(
      (stores, slot) => stores.flatMap((it) => range(0, 2).map((value) => it.with(slot, value))),
      [this.aligned(level, this.empty(abstraction), store)],
    );
    const owned = abstraction.order.filter(({ host }) => host === abstraction.root);
    return this.initialised(abstraction, starts, owned);
  }

  afterCall({ store, shadows }, root, name, args, unset) {
    const { execution, levels } = this;
    if (!shadows.every((shadow) => execution.allows(levels[0].root, name, args, shadow[0] ?? store))) return [];
    return execution.call(root, name, args, unset, store).map(({ store: next, results }) =>
      this.followed(next, shadows, `${name}(${args}) = [${results}]`, (level, own) =>
        execution
          .call(levels[level].root, name, args, unset, own)
          .filter((outcome) => outcome.results.every((it, index) => it === results[index]))
          .map((outcome) => outcome.store),
      ),
    );
  }

  afterForeignCall({ store, shadows }, instance, name, args, unset) {
    if (!this.execution.allows(instance, name, args, store)) return [];
    return this.execution
      .call(instance, name, args, unset, store)
      .map(({ store: next }) =>
        this.followed(next, shadows, `${name}(${args}) of ${instance.name}`, (_, own) => [own]),
      );
  }

  /** The state that a step ends in. `step` gives the stores that one abstraction can go to from one of its own. */
  followed(store, earlier, what, step) {
    const shadows = distinct(
      earlier.flatMap((shadow) => this.chains(shadow, this.abstractions.length - 1, store, store, step)),
    );
    if (shadows.length === 0)
      fail(
        `${what} in ${this.program.root.component.name} breaks its invariant, or is not what its abstraction allows`,
      );
    return { store, shadows: shadows.sort() };
  }

  /** The shadows up to a level that can follow the store `below`. */
  chains(shadow, level, below, store, step) {
    if (level < 0) return [[]];
    return step(level, shadow[level])
      .map((own) => this.aligned(level, own, store))
      .filter((own) => this.isGlued(level, own, below))
      .flatMap((own) => this.chains(shadow, level - 1, own, store, step).map((above) => [...above, own]));
  }

  /** Variables of one name are equal at two neighbouring levels, and the invariant of the lower one holds. */
  isGlued(level, above, below) {
    const [{ held }, concrete] = [this.levels[level].root, this.levels[level + 1].root];
    for (const [name, slot] of held) {
      const other = concrete.held.get(name);
      if (other !== undefined && below[other] !== above[slot]) return false;
    }
    const own = scopeOf(concrete, this.world, below);
    return !isBroken(claimsOf(concrete.component), (name) =>
      held.has(name) && !concrete.visible.has(name) ? above[held.get(name)] : own(name),
    );
  }

  checkInvariants(store) {
    for (const instance of this.program.order) {
      if (isBroken(claimsOf(instance.component), scopeOf(instance, this.world, store)))
        fail(
          `${this.program.root.component.name} can break the invariant or an assertion of ${instance.component.name}`,
        );
    }
  }
}

/** Anything may call the operations of an instance, unless a machine uses it whose includer decides when they run. */
function isOpen(instance) {
  const { order, declarations } = instance.program;
  const isIncluded = ({ machine: { name } }) =>
    declarations.project.some(({ links }) => links.some((link) => isOwning(link) && link.machine === name));
  const uses = ({ seen }) => seen.some((it) => it.link.kind === "USES" && it.instance.host === instance);
  return !order.some((user) => uses(user) && isIncluded(user.host));
}

/** It is imported under prefixes alone. Run without them, it could share an instance that is really its own. */
function isRenamed(implementation, project) {
  const [{ name }] = levelsOf(project, implementation);
  const imports = project.flatMap(({ kind, links }) => (kind === "IMPLEMENTATION" ? links.filter(isOwning) : []));
  const prefixes = imports.filter(({ machine }) => machine === name).map(({ prefix }) => prefix);
  return prefixes.length > 0 && prefixes.every(Boolean);
}

/** Tells whether it has reached all states. With `isDeep`, implementations run in the place of their machines. */
function run(declarations, component, isDeep, sound) {
  const levels = levelsOf(declarations.project, component);
  const abstractions = levels.slice(0, -1).map((level) => new Program(declarations, level, () => false));
  const seen = abstractions.flatMap(({ free }) => free);
  // What an abstraction sees stays a machine, since the abstraction may read all its variables.
  const program = new Program(declarations, component, (name) => isDeep && !seen.some((it) => it.name === name), seen);
  if (isDeep && program.order.every((it) => it === program.root || it.levels.length === 1)) return true;
  const linked = [...abstractions, program].flatMap(({ order }) => order.flatMap((it) => it.levels));
  if (linked.every((level) => sound.includes(level))) return true;
  for (const it of seen) it.twin = program.root.surroundings[seen.indexOf(it)].instance;
  for (const it of abstractions.flatMap(({ order }) => order)) it.constantsOf = it.host;
  let left = MOST_STATES;
  for (const world of worldsOf(program))
    if (left > 0) left -= new Exploration(program, abstractions, world).explore(left);
  return left > 0;
}

/**
 * Gives the `failure` in words, if there is one; and else `isWhole`, if each program had a meaning and was explored
 * to the end. A program is not run again if all its components are those of a project that was found `sound`.
 */
export function explore(project, sound = []) {
  const declarations = new Declarations(project);
  const isExplored = (component, isDeep) => attempt(() => run(declarations, component, isDeep, sound)) ?? false;
  try {
    const implementations = project.filter((it) => it.kind === "IMPLEMENTATION" && !isRenamed(it, project));
    const outcomes = [
      ...project.map((it) => isExplored(it, false)),
      ...implementations.map((it) => isExplored(it, true)),
    ];
    return { isWhole: outcomes.every(Boolean) };
  } catch (error) {
    if (error instanceof Failure) return { failure: error.message };
    throw error;
  }
}

/** About how many states the largest of its programs could have. */
export function sizeOf(project) {
  const declarations = new Declarations(project);
  const sizes = project.map((component) => {
    try {
      const program = new Program(declarations, component, () => true);
      return 3 ** program.cells.length * worldsOf(program).length;
    } catch (error) {
      if (error instanceof Failure || error instanceof Meaningless) return 0;
      throw error;
    }
  });
  return Math.max(...sizes);
}
