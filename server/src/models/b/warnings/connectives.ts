// Connectives that are legal where they stand, and almost surely not what was meant.
import { isOperation, type Syntax } from "../../../notation/syntax";
import type { Machine, Remark } from "../machine";
import { formulasIn, substitutionsIn, textsOf, type Name } from "../tree";
import { conjuncts } from "../typing";

/** The names among these that a conjunct `x : S` or `x <: S` gives a type. */
function typedBy(formula: Syntax, names: readonly Name[]): string[] {
  const subjects = conjuncts(formula).flatMap((part) => {
    const head = (["in", "subset", "strictSubset"] as const).some((op) => isOperation(part, op)) && part.args[0].head;
    return head && head.kind === "name" ? [head.name] : [];
  });
  return subjects.filter((subject) => names.some(({ name }) => name === subject));
}

/** `x : S & P => Q` and `x : S & P or Q`, as a whole clause that is to type x: the typing is then only a case. */
function swallowedTyping(clause: Syntax, names: readonly Name[], what: string): Remark[] {
  const whole = conjuncts(clause)[0];
  const sign = isOperation(whole, "implies") ? "=>" : isOperation(whole, "or") ? "or" : undefined;
  if (!sign) return [];
  let [first] = whole.args;
  while (isOperation(first, "implies")) [first] = first.args;
  const isTypedElsewhere = (name: string): boolean =>
    typedBy(clause, names).includes(name) ||
    (sign === "or" && whole.args.every((it) => typedBy(it, names).includes(name)));
  const name = isOperation(first, "and") ? typedBy(first, names).find((it) => !isTypedElsewhere(it)) : undefined;
  if (!name) return [];
  const role = sign === "=>" ? "a premise" : "one alternative";
  const message = `all that stands before '${sign}' is ${role}, so ${what} does not even say which set ${name} is in: put the last part in brackets, as in a & (b ${sign} c)`;
  return [{ span: whole.span, message }];
}

function inQuantifiers({ head, args, span }: Syntax): Remark[] {
  const inner = args.flatMap(inQuantifiers);
  if (head.kind !== "binder") return inner;
  const [body] = args;
  const bound = head.variables.map(({ name }) => name).join(", ");
  if (head.form === "exists" && isOperation(body, "implies")) {
    const message = `any ${bound} that makes the left side of '=>' false satisfies this '#': did you mean '&'?`;
    return [{ span, message }, ...inner];
  }
  if (head.form !== "forall" || !isOperation(body, "and") || typedBy(body, head.variables).length === 0) return inner;
  return [
    { span, message: `this '!' claims its first part of every ${bound} too: did you mean '=>' for an '&'?` },
    ...inner,
  ];
}

export function connectives({ component }: Machine): Remark[] {
  const { parameters, constants, variables, constraints, properties, invariant } = component;
  const texts = textsOf(component);
  const heads = texts.flatMap(({ body, parameters: inputs }) =>
    substitutionsIn(body).flatMap((node) => {
      if (node.kind === "any") return swallowedTyping(node.predicate, node.variables, "the WHERE");
      return node === body && node.kind === "precondition" ? swallowedTyping(node.predicate, inputs, "the PRE") : [];
    }),
  );
  return [
    ...constraints.flatMap((it) => swallowedTyping(it, parameters, "the CONSTRAINTS clause")),
    ...properties.flatMap((it) => swallowedTyping(it, constants, "the PROPERTIES clause")),
    ...invariant.flatMap((it) => swallowedTyping(it, variables, "the invariant")),
    ...heads,
    ...formulasIn(component).flatMap(inQuantifiers),
  ];
}
