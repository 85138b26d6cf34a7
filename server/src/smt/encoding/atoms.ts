// Sets that no operator takes apart: free identifiers, which get predicates and functions of their own, and
// values of a set sort, which share one family of symbols for each type. Also equality, choice and quantifiers on values.
import { setType, sidesOf, type Type } from "../../logic/types";
import {
  FALSE,
  ONE,
  ZERO,
  all,
  and,
  atMost,
  below,
  call,
  either,
  equal,
  implies,
  ite,
  not,
  or,
  plus,
  rawForall,
  sameSet,
  variable,
  type Axiom,
  type Expr,
  type FunctionSymbol,
  type SetForm,
  type Sort,
  type Variable,
} from "../language/expressions";
import { exists, forall } from "../language/quantifiers";
import { asExpr, asSet, flatten, once, pair, partsOf, tuple, type SetValue, type Side, type Value } from "./values";
import { componentsOf, genericName, isSetSort, sortOf, sortsOf, spread } from "./vocabulary";

/** The value of a type whose components are the expressions that `next` gives, from left to right. */
export function assemble(type: Type, next: (sort: Sort) => Expr): Value {
  const components = componentsOf(type);
  if (components) return tuple(components.map((component) => assemble(component, next)));
  const expr = next(sortOf(type));
  return type.kind === "set" ? setAt(expr, type.element) : expr;
}

/** A value made of new variables, which are added to `variables`. */
export function freshValue(type: Type, variables: Variable[]): Value {
  return assemble(type, (sort) => {
    const made = variable(sort);
    variables.push(made);
    return made;
  });
}

export function forEvery(type: Type, body: (value: Value) => Expr, triggers?: "wide"): Expr {
  const variables: Variable[] = [];
  const value = freshValue(type, variables);
  return forall(variables, body(value), triggers);
}

export function forSome(type: Type, body: (value: Value) => Expr): Expr {
  const variables: Variable[] = [];
  const value = freshValue(type, variables);
  return exists(variables, body(value));
}

export function forEveryMember(set: SetValue, body: (member: Value) => Expr): Expr {
  if (set.members) return all(set.members.map(body));
  return forEvery(set.element, (member) => implies(set.has(member), body(member)), "wide");
}

export const forSomeMember = (set: SetValue, body: (member: Value) => Expr): Expr =>
  not(forEveryMember(set, (member) => not(body(member))));

/** To assume that a function lies in a relation, it helps to say so of their domains too: that can be a trigger. */
export function isSubset(a: SetValue, b: SetValue): Expr {
  if (a.bounds && (b.bounds || b.members?.length === 0)) {
    return or(below(a.bounds[1], a.bounds[0]), all(a.bounds.map((end) => b.has(end))));
  }
  const byMembers = forEveryMember(a, (member) => b.has(member));
  const inDomain = a.element.kind === "pair" ? b.forward?.relates : undefined;
  if (!a.forward?.unique || a.members || !inDomain || b.form === "compound" || b.forward?.unique) return byMembers;
  return either(
    forEveryMember(a, (member) => and(inDomain(partsOf(member)[0]), b.has(member))),
    byMembers,
  );
}
export const isEmpty = (set: SetValue): Expr =>
  set.bounds ? below(set.bounds[1], set.bounds[0]) : forEveryMember(set, () => FALSE);

function jointForm(a: SetValue, b: SetValue): SetForm {
  return a.form === b.form ? a.form : a.form === "compound" || b.form === "compound" ? "compound" : "identifier";
}

/** To assume that a set equals a sequence, it helps to say that their sizes are equal too. */
function sameMembers(a: SetValue, b: SetValue): Expr {
  const byMembers = and(isSubset(a, b), isSubset(b, a));
  if (!(a.isSequence || b.isSequence) || !a.length || !b.length) return byMembers;
  const [left, right] = [a.length(), b.length()].map((length) => ite(atMost(ZERO, length), length, ZERO));
  return either(and(equal(left, right), byMembers), byMembers);
}

export function sameValue(a: Value, b: Value): Expr {
  if (a.kind === "tuple") return all(a.parts.map((part, index) => sameValue(part, partsOf(b)[index])));
  if (a.kind !== "set") return equal(a, asExpr(b));
  const other = asSet(b);
  return sameSet(a.handle(), other.handle(), sameMembers(a, other), jointForm(a, other));
}

export function chooseValue(condition: Expr, then: Value, otherwise: Value): Value {
  if (condition.kind === "literal") return condition.value ? then : otherwise;
  if (then.kind === "tuple") {
    return tuple(then.parts.map((part, index) => chooseValue(condition, part, partsOf(otherwise)[index])));
  }
  if (then.kind !== "set") return ite(condition, then, asExpr(otherwise));
  const other = asSet(otherwise);
  const handle = once(() => ite(condition, then.handle(), other.handle()));
  const has = (member: Value): Expr => ite(condition, then.has(member), other.has(member));
  return { kind: "set", element: then.element, form: jointForm(then, other), handle, has };
}

/** A family of symbols, and the arguments that come first in each of their applications. */
interface Family {
  readonly element: Type;
  readonly isFunction: boolean;
  readonly heads: readonly Expr[];
  name(role: string): string;
}

const ROLES = { forward: { relates: "dom", choose: "at" }, backward: { relates: "ran", choose: "from" } } as const;
type Direction = keyof typeof ROLES;

function symbolOf(family: Family, role: string, operands: readonly Type[], result: Sort): FunctionSymbol {
  const sorts = operands.map(sortOf);
  const parameters = [...family.heads.map((head) => head.sort), ...sorts];
  return {
    name: family.name(role),
    parameters,
    result,
    heads: family.heads.length,
    operands,
    topics: sorts.filter(isSetSort),
  };
}

/** The family with a variable for each head, to state what holds for all of its sets. */
function generalised(family: Family): { general: Family; variables: Variable[] } {
  const variables = family.heads.map((head) => variable(head.sort));
  return { general: { ...family, heads: variables }, variables: [...variables] };
}

function holds(family: Family, member: Value): Expr {
  if (family.isFunction) {
    const [x, y] = partsOf(member);
    return and(relates(family, "forward", x), sameValue(y, chosen(family, "forward", x)));
  }
  return call(memberSymbol(family), [...family.heads, ...flatten(member)]);
}

function memberSymbol(family: Family): FunctionSymbol {
  return { ...symbolOf(family, "in", spread(family.element), "Bool"), isMembership: true };
}

function sidesFor(family: Family, direction: Direction): [from: Type, to: Type] {
  const { left, right } = sidesOf(family.element);
  return direction === "forward" ? [left, right] : [right, left];
}

function relatesSymbol(family: Family, direction: Direction): FunctionSymbol {
  const [from, to] = sidesFor(family, direction);
  return {
    ...symbolOf(family, ROLES[direction].relates, spread(from), "Bool"),
    axioms: () => (family.isFunction && direction === "forward" ? [] : choiceAxioms(family, direction)),
    companion: () => chooseSymbol(family, direction, 0, sortsOf(to)[0]),
  };
}

function chooseSymbol(family: Family, direction: Direction, index: number, sort: Sort): FunctionSymbol {
  const role = `${ROLES[direction].choose}${index || ""}`;
  const symbol = symbolOf(family, role, spread(sidesFor(family, direction)[0]), sort);
  const isChoice = !family.isFunction || direction === "backward";
  return { ...symbol, isChoice, implied: () => relatesSymbol(family, direction) };
}

function relates(family: Family, direction: Direction, x: Value): Expr {
  return call(relatesSymbol(family, direction), [...family.heads, ...flatten(x)]);
}

function chosen(family: Family, direction: Direction, x: Value): Value {
  const args = [...family.heads, ...flatten(x)];
  let index = 0;
  return assemble(sidesFor(family, direction)[1], (sort) => call(chooseSymbol(family, direction, index++, sort), args));
}

/** `x ↦ y ∈ r ⇒ x ∈ dom(r)` and `x ∈ dom(r) ⇒ x ↦ r(x) ∈ r`: application picks one of the related values. */
function choiceAxioms(family: Family, direction: Direction): Axiom[] {
  const oriented = (x: Value, y: Value): Value => (direction === "forward" ? pair(x, y) : pair(y, x));
  const [from, to] = sidesFor(family, direction);
  const covers = (): Expr => {
    const { general, variables } = generalised(family);
    if (family.isFunction) {
      const x = freshValue(to, variables);
      const [inDomain, y] = [relates(general, "forward", x), chosen(general, "forward", x)];
      return rawForall(variables, implies(inDomain, relates(general, direction, y)), [[inDomain], [flatten(y)[0]]]);
    }
    const [x, y] = [freshValue(from, variables), freshValue(to, variables)];
    const related = holds(general, oriented(x, y));
    return rawForall(variables, implies(related, relates(general, direction, x)), [[related]]);
  };
  const picks = (): Expr => {
    const { general, variables } = generalised(family);
    const x = freshValue(from, variables);
    const [isRelated, y] = [relates(general, direction, x), chosen(general, direction, x)];
    return rawForall(variables, implies(isRelated, holds(general, oriented(x, y))), [[isRelated], [flatten(y)[0]]]);
  };
  return [
    { needs: [], formula: covers },
    { needs: [], formula: picks, chooses: true },
  ];
}

/** The size of a relation on integers is the length of the unbroken run 1, 2, … in its domain; −1 if that never ends. */
function lengthOf(family: Family): Expr {
  const formula = (): Expr => {
    const { general, variables } = generalised(family);
    const size = lengthOf(general);
    const inDomain = (index: Value): Expr => relates(general, "forward", index);
    const inRun = (index: Expr): Expr => and(atMost(ONE, index), or(below(size, ZERO), atMost(index, size)));
    const run = forEvery({ kind: "int" }, (index) => implies(inRun(asExpr(index)), inDomain(index)));
    const ends = and(
      implies(atMost(ZERO, size), not(inDomain(plus(size, ONE)))),
      implies(atMost(ONE, size), inDomain(size)),
    );
    return rawForall(variables, and(run, ends), [[size]]);
  };
  return call({ ...symbolOf(family, "size", [], "Int"), axioms: () => [{ needs: [], formula }] }, family.heads);
}

function atom(family: Family, form: SetForm, handle: () => Expr): SetValue {
  const side = (direction: Direction): Side => ({
    relates: (x) => relates(family, direction, x),
    choose: (x) => chosen(family, direction, x),
    unique: family.isFunction && direction === "forward",
  });
  return {
    kind: "set",
    element: family.element,
    form,
    handle,
    has: (member) => holds(family, member),
    forward: side("forward"),
    backward: side("backward"),
    length: () => lengthOf(family),
  };
}

function sharedFamily(handle: Expr, element: Type): Family {
  return { element, isFunction: false, heads: [handle], name: (role) => genericName(role, [element]) };
}

/** The set that an expression of a set sort stands for. */
export function setAt(handle: Expr, element: Type): SetValue {
  return atom(sharedFamily(handle, element), "value", () => handle);
}

/** Where this symbol does not occur, nothing looks into the values of the set sort, and they need no definitions. */
export const sharedMembership = (handle: Expr, element: Type): FunctionSymbol =>
  memberSymbol(sharedFamily(handle, element));

/** Says that an identifier's own symbols agree with the shared ones on its handle. */
function bridges(own: Family, handle: Expr): Axiom[] {
  const shared = sharedFamily(handle, own.element);
  const members = (): Expr => {
    const [a, b] = [own, shared].map((family) => atom(family, "value", () => handle));
    return and(isSubset(a, b), isSubset(b, a));
  };
  const axioms: Axiom[] = [{ needs: (own.isFunction ? [shared] : [shared, own]).map(memberSymbol), formula: members }];
  if (own.element.kind !== "pair") return axioms;
  const { left, right } = own.element;
  const sameChoice = (x: Value): Expr => {
    const [a, b] = [own, shared].map((family) => flatten(chosen(family, "forward", x)));
    const sameDomain = equal(relates(own, "forward", x), relates(shared, "forward", x));
    return all([sameDomain, ...a.map((part, index) => equal(part, b[index]))]);
  };
  const applications = [own, shared].map((family) => chooseSymbol(family, "forward", 0, sortsOf(right)[0]));
  axioms.push({ needs: applications, formula: () => forEvery(left, sameChoice) });
  axioms.push({
    needs: [own, shared].map((family) => relatesSymbol(family, "backward")),
    formula: () => forEvery(right, (y) => equal(relates(own, "backward", y), relates(shared, "backward", y))),
  });
  if (left.kind !== "int") return axioms;
  const sizes = [lengthOf(own), lengthOf(shared)];
  const needs = sizes.flatMap((size) => (size.kind === "call" ? [size.symbol] : []));
  return [...axioms, { needs, formula: () => equal(sizes[0], sizes[1]) }];
}

/** A free identifier of a set type. If it is a function, it is its domain and its application and nothing more. */
export function namedSet(name: string, element: Type, isFunction: boolean): SetValue {
  const family: Family = { element, isFunction, heads: [], name: (role) => `${name}.${role}` };
  const handle = once((): Expr =>
    call({
      name,
      parameters: [],
      result: sortOf(setType(element)),
      isHandle: true,
      axioms: () => bridges(family, handle()),
    }),
  );
  return atom(family, "identifier", handle);
}
