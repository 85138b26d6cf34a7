// Runs the statements of a linked program. A frame is `{ store, locals }`; a statement gives all that it may end in.
import { range } from "../programs";
import { JUNK, asSet, evaluate, isBroken, scopeOf, staticScope } from "./evaluator";
import { attempt, fail, meaningless } from "./failure";

const DEEPEST_CALL = 24;
const MOST_TURNS = 24;

export const distinct = (items) =>
  items.length > 1 ? [...new Map(items.map((item) => [JSON.stringify(item), item])).values()] : items;

const named = (operations, name) => operations.find((it) => it.name === name);

const foreign = (caller, name) => caller.callable.get(name) ?? meaningless();

/** The text that runs for an operation, and its instance. What a level does not mention is kept from the one above. */
export function textOf(instance, name, depth = 0) {
  for (const level of instance.levels.toReversed()) {
    const text = named(level.operations, name);
    if (text) return { instance, text };
    if (!instance.program.declarations.operations(level).includes(name)) continue;
    return depth < DEEPEST_CALL ? textOf(...foreign(instance, name), depth + 1) : fail(`${name} does not end`);
  }
  return meaningless();
}

function bound(names, values) {
  const locals = {};
  names.forEach((name, index) => (locals[name] = values[index]));
  return locals;
}

const assigned = (instance, { store, locals }, name, value) =>
  name in locals
    ? { store, locals: { ...locals, [name]: value } }
    : { store: store.with(instance.visible.get(name) ?? meaningless(), value), locals };

export class Execution {
  constructor(world) {
    this.world = world;
  }

  /** The precondition that the machine of an instance gives an operation holds. Nothing, if that cannot be told. */
  allows(instance, name, args, store) {
    const text = named(instance.machine.operations, name);
    if (!text) return instance.levels.length > 1 ? undefined : this.allows(...foreign(instance, name), args, store);
    const variables = instance.levels.length > 1 ? instance.exported : instance.visible;
    const scope = scopeOf(instance, this.world, store, bound(text.inputs, args), variables);
    return attempt(() => text.precondition.every((it) => evaluate(it, scope)));
  }

  /** Each outcome is `{ store, results }`. The results start with the values in `earlier`. */
  call(callee, name, args, earlier, store, depth = 0) {
    if (depth > DEEPEST_CALL) fail(`${name} does not end`);
    const { instance, text } = textOf(callee, name);
    if (text.inputs.length !== args.length || text.results.length !== earlier.length)
      fail(`${name} of ${instance.component.name} has another signature`);
    const locals = bound([...text.inputs, ...text.results], [...args, ...earlier]);
    const { precondition = [], inputs = [] } = named(instance.component.localOperations, name) ?? {};
    if (
      this.allows(callee, name, args, store) === false ||
      isBroken(text.precondition, scopeOf(instance, this.world, store, locals)) ||
      isBroken(precondition, scopeOf(instance, this.world, store, bound(inputs, args)))
    )
      fail(`the precondition of ${name} in ${instance.component.name} is violated`);
    return this.run(text.body, { store, locals }, instance, depth).map((end) => ({
      store: end.store,
      results: text.results.map((it) => end.locals[it]),
    }));
  }

  /** The stores after the initialisation of one instance. What that leaves open has any value. */
  initialise(instance, store) {
    const { initialisation } = instance.component;
    const frames = initialisation ? this.run(initialisation, { store, locals: {} }, instance, 0) : [{ store }];
    let stores = frames.map((frame) => frame.store);
    instance.program.cells.forEach(({ instance: holder, set }, slot) => {
      if (holder !== instance) return;
      const values = () => (typeof set === "string" ? asSet(staticScope(instance, this.world)(set)) : range(0, 3));
      stores = stores.flatMap((it) => (it[slot] === undefined ? values().map((value) => it.with(slot, value)) : [it]));
    });
    return stores;
  }

  run(node, frame, instance, depth) {
    const scope = scopeOf(instance, this.world, frame.store, frame.locals);
    switch (node.kind) {
      case "skip":
        return [frame];
      case ":=":
        return [assigned(instance, frame, node.target, evaluate(node.value, scope))];
      case "::":
        return asSet(evaluate(node.set, scope)).map((it) => assigned(instance, frame, node.target, it));
      case "ANY":
        return asSet(evaluate(node.set, scope)).flatMap((it) => this.block(node, it, frame, instance, depth));
      case "VAR":
        return this.block(
          node,
          instance.component.kind === "IMPLEMENTATION" ? JUNK : undefined,
          frame,
          instance,
          depth,
        );
      case ";":
        return node.parts.reduce((frames, part) => this.fromEach(part, frames, instance, depth), [frame]);
      case "||":
        return node.parts.reduce(
          (ends, part) => this.run(part, frame, instance, depth).flatMap((it) => ends.map(merging(frame, it))),
          [frame],
        );
      case "CHOICE":
        return node.parts.flatMap((part) => this.run(part, frame, instance, depth));
      case "IF":
        return this.run(evaluate(node.test, scope) ? node.yes : node.no, frame, instance, depth);
      case "ASSERT":
        return isBroken([node.claim], scope) ? fail(`an ASSERT of ${instance.component.name} is false`) : [frame];
      case "WHILE":
        return this.loop(node, frame, instance, depth);
      case "call": {
        const isLocal = named(instance.component.localOperations, node.operation);
        const [callee, name] = isLocal ? [instance, node.operation] : foreign(instance, node.operation);
        const args = node.args.map((it) => evaluate(it, scope));
        return this.call(callee, name, args, node.results.map(scope), frame.store, depth + 1).map(
          ({ store, results }) =>
            results.reduce((end, it, index) => assigned(instance, end, node.results[index], it), {
              store,
              locals: frame.locals,
            }),
        );
      }
    }
  }

  fromEach(node, frames, instance, depth) {
    if (frames.length === 1) return this.run(node, frames[0], instance, depth);
    return distinct(frames.flatMap((frame) => this.run(node, frame, instance, depth)));
  }

  block({ local, body }, value, { store, locals }, instance, depth) {
    return this.run(body, { store, locals: { ...locals, [local]: value } }, instance, depth).map((end) => {
      const outer = {};
      for (const name in locals) outer[name] = (name === local ? locals : end.locals)[name];
      return { store: end.store, locals: outer };
    });
  }

  loop({ test, body, invariant }, start, instance, depth) {
    const ends = [];
    for (let turn = 0, frames = [start]; frames.length > 0; turn++) {
      if (turn > MOST_TURNS) fail(`a loop of ${instance.component.name} does not end`);
      const turning = [];
      for (const frame of frames) {
        const scope = scopeOf(instance, this.world, frame.store, frame.locals);
        if (isBroken(invariant, scope)) fail(`the invariant of a loop of ${instance.component.name} is broken`);
        (evaluate(test, scope) ? turning : ends).push(frame);
      }
      frames = this.fromEach(body, turning, instance, depth);
    }
    return ends;
  }
}

/** Adds to a frame what one side of `||` has changed between `start` and `end`. */
const merging = (start, end) => (frame) => ({
  store: frame.store.map((value, slot) => (end.store[slot] === start.store[slot] ? value : end.store[slot])),
  locals: {
    ...frame.locals,
    ...Object.fromEntries(Object.entries(end.locals).filter(([name, it]) => it !== start.locals[name])),
  },
});
