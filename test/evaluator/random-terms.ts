// Seeded random terms over the operators' signatures.
import * as b from "../../server/src/logic/build";
import { OPERATORS, isArrow } from "../../server/src/logic/operators";
import * as types from "../../server/src/logic/types";

const { INT, BOOL, PREDICATE, setType, pairType, sameType } = types;
const S = types.carrierType("S");
const RECORD = types.recordType([
  { label: "l", type: S },
  { label: "r", type: BOOL },
]);

const WITHOUT_REFERENCE = ["strings", "stringSize", "stringConcat", "succ", "pred"];
/** Formulas over these cannot tell ℤ from a window that is wider than their literals. */
const WINDOW_SAFE =
  `not and or implies iff eq neq in notIn subset notSubset strictSubset finite partition maplet integers
  naturals naturals1 empty extension union inter difference product id dom ran inverse image apply domainRestriction
  domainSubtraction rangeRestriction rangeSubtraction override compose closure closure1 directProduct prj1 prj2`.split(
    /\s+/,
  );

function matches(scheme, type, found) {
  if (scheme.kind === "carrier") return type.kind !== "predicate" && sameType((found[scheme.name] ??= type), type);
  if (scheme.kind !== type.kind) return false;
  if (scheme.kind === "set") return matches(scheme.element, type.element, found);
  return scheme.kind !== "pair" || (matches(scheme.left, type.left, found) && matches(scheme.right, type.right, found));
}

/** With `endless`, integers range over all of ℤ and there is no arithmetic; otherwise they are confined to −3‥3. */
export function randomTerms(seed, endless) {
  let state = seed * 2654435761 + 1;
  const below = (n) => Math.floor((((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 8) / 2 ** 24) * n);
  const pick = (items) => items[below(items.length)];
  const several = (most, one) => Array.from({ length: 1 + below(most) }, one);
  const scalar = () => pick(endless ? [INT, INT, INT, S] : [INT, INT, S, S, BOOL]);
  const anyType = () =>
    pick([
      scalar,
      scalar,
      scalar,
      () => pairType(scalar(), scalar()),
      ...(endless ? [] : [() => setType(scalar()), () => pick([RECORD, S])]),
    ])();
  const relation = () => types.relationType(scalar(), scalar());
  const literal = () => b.integer(below(5) - (endless ? 2 : 1));
  const operators = Object.keys(OPERATORS).filter((op) =>
    endless ? WINDOW_SAFE.includes(op) : !WITHOUT_REFERENCE.includes(op),
  );

  function leaf(type, scope) {
    const variables = scope.filter((v) => sameType(v.type, type));
    if (variables.length > 0 && below(4) > 0) return pick(variables);
    switch (type.kind) {
      case "int":
        return literal();
      case "bool":
        return b.make(pick(["TRUE", "FALSE"]));
      case "carrier":
        return b.element("S", below(2));
      case "pair":
        return b.make("maplet", leaf(type.left, scope), leaf(type.right, scope));
      case "record":
        return b.record(
          "record",
          type.fields.map((field) => [field.label, leaf(field.type, scope)]),
        );
      case "predicate": {
        const subject = scope.length > 0 ? pick(scope) : literal();
        if (subject.type.kind === "int" && below(2))
          return b.make(pick(["lt", "le", "gt", "ge"]), subject, endless ? literal() : leaf(INT, scope));
        return below(3)
          ? b.make("in", subject, leaf(setType(subject.type), scope))
          : b.make("eq", subject, leaf(subject.type, scope));
      }
      default:
        return setLeaf(type.element, scope);
    }
  }

  function setLeaf(element, scope) {
    const choice = below(6);
    if (choice < 3 && element.kind === "int") {
      return endless && choice < 2
        ? b.make(pick(["integers", "naturals", "naturals1"]))
        : b.make("interval", literal(), literal());
    }
    if (choice < 2 && element.kind === "carrier") return b.carrier("S");
    if (choice < 3 && element.kind === "record")
      return b.record(
        "struct",
        element.fields.map((f) => [f.label, setLeaf(f.type, scope)]),
      );
    if (choice < (endless ? 4 : 1) && element.kind === "pair")
      return b.make("product", setLeaf(element.left, scope), setLeaf(element.right, scope));
    if (choice < 4 && element.kind === "pair" && element.left.kind === "int" && !endless) {
      return b.application(
        "sequence",
        several(3, () => leaf(element.right, scope)),
      );
    }
    return b.setOf(element, several(choice === 5 ? 2 : 3, () => leaf(element, scope)).slice(choice === 5 ? 1 : 0));
  }

  /** Variables, the scope inside them, and a predicate that confines those that need it. */
  function binder(variableTypes, depth, scope) {
    const start = below(4);
    const variables = variableTypes.map((type, i) => b.identifier("xyzw"[(start + i) % 4], type));
    const inner = [...scope.filter((v) => variables.every(({ name }) => name !== v.name)), ...variables];
    const bounds = variables.flatMap((v) =>
      v.type.kind === "int" && !endless ? [b.make("in", v, b.make("interval", b.integer(-3), b.integer(3)))] : [],
    );
    const others = several(2, () => term(PREDICATE, depth - 1, inner));
    return { variables, inner, predicate: b.and([...bounds, ...others]) };
  }

  const isVariableType = (type) => ["int", "bool", "carrier"].includes(type.kind);
  const variableTypes = () =>
    several(2, () => (endless || below(5) ? scalar() : pick([setType(S), pairType(S, BOOL)])));

  function binding(type, depth, scope) {
    if (type.kind === "predicate") {
      const { variables, inner, predicate } = binder(variableTypes(), depth, scope);
      if (below(2)) return b.quantifier("exists", variables, predicate);
      return b.quantifier("forall", variables, b.make("implies", predicate, term(PREDICATE, depth - 1, inner)));
    }
    const element = type.element;
    if (element?.kind === "pair" && isVariableType(element.left) && below(2)) {
      const { variables, inner, predicate } = binder([element.left], depth, scope);
      return b.comprehension(
        "lambda",
        variables,
        predicate,
        b.make("maplet", variables[0], term(element.right, depth - 1, inner)),
      );
    }
    const own = element?.kind === "pair" ? [element.left, element.right] : [element ?? INT];
    const { variables, inner, predicate } = binder(
      below(3) && own.every(isVariableType) ? own : variableTypes(),
      depth,
      scope,
    );
    const form = type.kind === "int" ? pick(["sum", "product"]) : pick(["set", "set", "set", "union", "inter"]);
    return b.comprehension(form, variables, predicate, term(form === "set" ? element : type, below(depth), inner));
  }

  function term(type, depth, scope) {
    if (depth <= 0 || below(8) === 0) return leaf(type, scope);
    const canBind = type.kind === "predicate" || type.kind === "set" || (type.kind === "int" && !endless);
    if (canBind && below(5) === 0) return binding(type, depth, scope);
    if (type.kind === "predicate" && below(6) === 0) {
      const { left, right } = relation().element;
      const arrow = b.make(
        pick(Object.keys(OPERATORS).filter(isArrow)),
        term(setType(left), depth - 2, scope),
        term(setType(right), depth - 2, scope),
      );
      return b.make("in", term(arrow.type.element, depth - 1, scope), arrow);
    }
    if (sameType(type, S) && !endless && below(8) === 0) return b.field(term(RECORD, depth - 1, scope), "l");
    const op = pick(
      operators
        .filter((candidate) => matches(OPERATORS[candidate].result, type, {}))
        .concat(type.kind === "set" ? ["union"] : []),
    );
    if (endless && op === "apply" && (type.kind === "set" || below(2))) return leaf(type, scope);
    const { parameters, rest, result } = OPERATORS[op];
    const found = {};
    matches(result, type, found);
    const free = () =>
      type.kind !== "predicate" || below(2)
        ? anyType()
        : op === "eq" || op === "neq"
          ? pick([relation(), setType(scalar())])
          : endless
            ? anyType()
            : relation();
    const schemes = [...parameters, ...(rest && below(2) ? [rest] : []), ...(op === "partition" ? [rest] : [])];
    const args = schemes.map((scheme) =>
      term(
        types.mapCarriers(scheme, (name) => (found[name] ??= free())),
        depth - 1,
        scope,
      ),
    );
    return b.application(op, args, type);
  }

  return {
    predicate: (depth) => term(PREDICATE, depth, []),
    expression: (depth) => term(pick([relation, relation, anyType, () => setType(anyType())])(), depth, []),
  };
}
