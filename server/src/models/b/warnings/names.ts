// Names and labels that are given twice, where B allows that.
import type { Syntax } from "../../../notation/syntax";
import type { Machine, Remark } from "../machine";
import { substitutionsIn, textsOf, type Name } from "../tree";

const labelOf = ({ head }: Syntax): string | undefined =>
  head.kind === "name"
    ? head.name
    : head.kind === "integer"
      ? `${head.value}`
      : head.kind === "operator" && /^[A-Z]+$/.test(head.op)
        ? head.op
        : undefined;

export function repeatedLabels({ component }: Machine): Remark[] {
  const cases = textsOf(component).flatMap(({ body }) => substitutionsIn(body));
  return cases.flatMap((node) => {
    const heads = node.kind === "case" ? node.branches.flatMap((branch) => branch.heads) : [];
    const labels = heads.map(labelOf);
    return heads.flatMap(({ span }, index) =>
      labels[index] === undefined || labels.indexOf(labels[index]) === index
        ? []
        : {
            span,
            message: `this CASE has ${labels[index]} twice, so either branch may be taken: did you mean another value?`,
          },
    );
  });
}

/** An assignment to such a name leaves the machine's variable as it is. */
export function hiddenVariables({ component, data }: Machine): Remark[] {
  const hiding = (names: readonly Name[], what: string): Remark[] =>
    names.flatMap(({ name, span }) => {
      const datum = data.get(name);
      if (datum?.role !== "variable" || datum.access !== "own") return [];
      return { span, message: `this ${what} hides the variable ${name}, which stays as it is: give it another name` };
    });
  return textsOf(component).flatMap(({ results, body }) => [
    ...hiding(results, "result"),
    ...substitutionsIn(body).flatMap((node) => (node.kind === "var" ? hiding(node.variables, "local variable") : [])),
  ]);
}
