// All values that the parameters, sets and constants of a linked program can have. VALUES and arguments are evaluated,
// and fail if they break a property or a constraint. The rest is chosen.
import { range } from "../programs";
import { asSet, constantKey, constantScope, evaluate, hasConstant, isBroken } from "./evaluator";
import { parameterKey, staticScope } from "./evaluator";
import { attempt, fail, meaningless } from "./failure";
import { typing } from "./tree";

const DEFERRED = [[1], [1, 2]];

function candidates({ set, elements, value }) {
  if (set) return range(0, 3);
  return elements ? [range(1, elements.length)] : value ? [value] : DEFERRED;
}

const extended = (worlds, key, values) => worlds.flatMap((world) => values.map((it) => ({ ...world, [key]: it })));

const constraintsOf = ({ machine }) => [...typing(machine.parameters), ...machine.constraints];

function withParameters(start, instance) {
  return instance.machine.parameters
    .reduce((worlds, it) => extended(worlds, parameterKey(instance, it.name), candidates(it)), start)
    .filter((world) => !isBroken(constraintsOf(instance), staticScope(instance, world)));
}

/** A constant is that of the same name in a machine that the component refers to, or has a value, or is free. */
function withConstants(start, instance, done) {
  const { component, owned, seen, program } = instance;
  const { constants, properties } = program.declarations.of(component);
  const valued = new Map(component.values.map(({ name, value }) => [name, value]));
  let worlds = [start];
  for (const [name, declaration] of constants) {
    const supplied = [...owned, ...seen]
      .filter(({ instance: other }) => hasConstant(other, name, other.machine))
      .map(({ instance: other }) => start[constantKey(other, name)])
      .filter((value) => value !== undefined);
    if (new Set(supplied.map(String)).size > 1) fail(`${name} has two values in ${component.name}`);
    if (!valued.has(name))
      worlds = extended(
        worlds,
        constantKey(instance, name),
        supplied.length > 0 ? [supplied[0]] : candidates(declaration),
      );
  }
  for (const world of worlds) {
    for (let turn = 0; turn < valued.size; turn++) {
      for (const [name, value] of valued)
        world[constantKey(instance, name)] = attempt(() => evaluate(value, staticScope(instance, world)));
    }
    for (const name of valued.keys())
      if ((world[constantKey(instance, name)] ?? meaningless()).length === 0)
        fail(`${component.name} leaves ${name} empty`);
  }
  // In a cycle, a machine that it includes has had no turn yet.
  const early = owned.filter(({ instance: other }) => !done.has(other.machine)).map(({ link }) => link);
  const assumed = program.declarations.propertiesThrough(early);
  worlds = worlds.filter((world) => !isBroken(assumed, constantScope(instance, world)));
  const possible = worlds.filter((world) => !isBroken(properties, constantScope(instance, world)));
  if (possible.length === 0 && worlds.length > 0 && component.kind === "IMPLEMENTATION")
    fail(`${component.name} breaks the properties`);
  return possible;
}

function checkArguments(instance, world) {
  const scope = staticScope(instance, world);
  const isEmpty = ({ name, set }) => !set && asSet(scope(name)).length === 0;
  if (instance.machine.parameters.some(isEmpty) || isBroken(constraintsOf(instance), scope))
    fail(`${instance.parent.component.name} breaks the constraints of ${instance.name}`);
}

/** For each machine its instance with the most levels, after those of the machines that any of them refers to. */
function representatives(instances) {
  const [visited, found] = [new Set(), []];
  const visit = ({ machine }) => {
    if (visited.size === visited.add(machine).size) return;
    const own = instances.filter((it) => it.machine === machine).sort((a, b) => b.levels.length - a.levels.length);
    for (const next of own.flatMap(({ surroundings, seen, owned }) => [...surroundings, ...seen, ...owned]))
      visit(next.instance);
    found.push(own[0]);
  };
  visit(instances.at(-1));
  return found;
}

export function worldsOf({ order, declarations }) {
  let worlds = order.filter(({ parent }) => !parent).reduce(withParameters, [{}]);
  const done = new Set();
  for (const instance of representatives(order)) {
    worlds = worlds.flatMap((world) => withConstants(world, instance, done));
    done.add(instance.machine);
  }
  // A conjunct that mixes parameters and constants has a meaning only now.
  for (const instance of order.toReversed()) {
    if (instance.parent) for (const world of worlds) checkArguments(instance, world);
    const conjuncts = [...constraintsOf(instance), ...declarations.of(instance.component).properties];
    worlds = worlds.filter((world) => !isBroken(conjuncts, staticScope(instance, world)));
  }
  return worlds;
}
