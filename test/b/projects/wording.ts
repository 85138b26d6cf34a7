// Says the code of a design as one level does: with its choices made, its calls written out, its variables renamed.
import { range } from "../programs";
import { assign, binary, block, partsOf, rewrite, sequence, substitute } from "./tree";

/** The first way of each choice. `firstOf` gives an element of a named set, if one can be named. */
export const determined = (code, firstOf) =>
  rewrite(code, (node) => {
    const first = node.kind === "::" || node.kind === "ANY" ? (node.set.left ?? firstOf(node.set)) : undefined;
    if (node.kind === "CHOICE") return node.parts[0];
    if (node.kind === "||") return sequence(...node.parts);
    if (first === undefined) return node;
    return node.kind === "::"
      ? assign(node.target, first)
      : block(node.local, sequence(assign(node.local, first), node.body));
  });

export const sided = (code, isConcrete) =>
  rewrite(code, (node) => (node.kind === "twofold" ? (isConcrete ? node.concrete : node.abstract) : node));

export const tidied = (code) => rewrite(code, (node) => (node.kind === ";" ? sequence(...node.parts) : node));

const localsOf = (code) => [...new Set(partsOf(code).flatMap((node) => node.local ?? []))];

/** Each call of one of the callees gives way to its body, which must call none of them. */
export function inlined(code, callees) {
  return rewrite(code, (node) => {
    const callee = node.kind === "call" && callees.find(({ name }) => name === node.operation);
    if (!callee) return node;
    const [taken, own] = [localsOf(code), localsOf(callee.body)];
    const unused = range(1, taken.length + own.length)
      .map((n) => `t${n}`)
      .filter((name) => !taken.includes(name));
    const meanings = [
      ...own.map((name, index) => [name, unused[index]]),
      ...callee.inputs.map((name, index) => [name, node.args[index]]),
      ...callee.results.map((name, index) => [name, node.results[index]]),
    ];
    return substitute(callee.body, new Map(meanings));
  });
}

/** A form is how a level keeps a variable: under which `name`, and whether it `isFlipped`, as 2 less its value. */
export const decoded = ({ name, isFlipped }) => (isFlipped ? binary(2, "-", name) : name);

/** `forms` is a map by the names of the design. */
export function encoded(code, forms) {
  const meanings = new Map([...forms].map(([name, form]) => [name, decoded(form)]));
  return rewrite(substitute(code, meanings), (node) =>
    node.kind === ":=" && node.target.right ? assign(node.target.right, binary(2, "-", node.value)) : node,
  );
}
