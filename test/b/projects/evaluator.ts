// The value of a formula in a linked program. A set is a list of integers; a scope is a function from names to values.
import { range } from "../programs";
import { attempt, meaningless } from "./failure";

/** What an implementation finds in a variable that nothing has set. */
export const JUNK = 9;

const OPERATORS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  "=": (a, b) => a === b,
  "/=": (a, b) => a !== b,
  "=>": (a, b) => !a || b,
  "..": (a, b) => range(a, Math.max(a - 1, b)),
  ":": (a, b) => asSet(b).includes(a),
};

export const asSet = (value) => (Array.isArray(value) ? value : meaningless());

export function evaluate(formula, scope) {
  if (typeof formula === "number") return formula;
  if (typeof formula === "string") return scope(formula) ?? meaningless();
  if (formula.kind === "card") return asSet(evaluate(formula.set, scope)).length;
  if (formula.kind === ":" && formula.right.kind === "..") {
    const value = evaluate(formula.left, scope);
    return evaluate(formula.right.left, scope) <= value && value <= evaluate(formula.right.right, scope);
  }
  return OPERATORS[formula.kind](evaluate(formula.left, scope), evaluate(formula.right, scope));
}

/** A conjunct about what the program does not have, such as a variable that is refined away, is not broken. */
export const isBroken = (conjuncts, scope) => conjuncts.some((it) => attempt(() => evaluate(it, scope)) === false);

// A world holds the constants, of which all instances of a machine share one set, and the parameters of each instance
// that has no arguments.
export const constantKey = (instance, name) => `${(instance.constantsOf ?? instance).machine.name}:${name}`;
export const parameterKey = (instance, name) => `${instance.name}(${name})`;

export const hasConstant = (instance, name, level = instance.component) =>
  instance.program.declarations.of(level).constants.has(name);

export const constantScope = (instance, world) => (name) => {
  const holder = hasConstant(instance, name)
    ? instance
    : [...instance.seen, ...instance.surroundings].find((it) => hasConstant(it.instance, name, it.instance.machine))
        ?.instance;
  return holder && world[constantKey(holder, name)];
};

/** With the parameters. */
export const staticScope = (instance, world) => (name) => {
  const index = instance.machine.parameters.findIndex((it) => it.name === name);
  if (index < 0) return constantScope(instance, world)(name);
  const { parent, args } = instance.twin ?? instance;
  if (!parent) return world[parameterKey(instance, name)];
  return parent.ancestors.includes(instance)
    ? undefined
    : evaluate(args[index] ?? meaningless(), staticScope(parent, world));
};

export function scopeOf(instance, world, store, locals = {}, variables = instance.visible) {
  return (name) => {
    if (name in locals) return locals[name];
    const slot = variables.get(name);
    if (slot === undefined) return variables.has(name) ? undefined : staticScope(instance, world)(name);
    return store[slot] ?? (instance.component.kind === "IMPLEMENTATION" ? JUNK : undefined);
  };
}
