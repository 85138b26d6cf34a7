// The substitutions that a program can run, and the data that those can read.
import { freeNames, isOperation, type Syntax } from "../../../notation/syntax";
import type { Machine, Remark } from "../machine";
import type { Name, OperationText, Substitution } from "../tree";
import { conjuncts } from "../typing";
import { inCondition, inSet, inSimpleTerm, inValue, type Excess } from "./terms";

const REFUSED: Partial<Record<Substitution["kind"], string>> = {
  parallel: "'||': use ';'",
  choice: "CHOICE: take one branch",
  select: "SELECT: use IF",
  any: "ANY: use VAR, and compute the value",
  let: "LET: use VAR",
  precondition: "PRE: the abstraction's precondition is assumed without it",
  member: "'::': assign one value",
  suchThat: "':(': assign one value",
};

/** `x : (x : T)` or `x :: T`, by which some translators are told the type of a local variable or a result. */
function isDeclaration(node: Substitution, locals: readonly Name[]): boolean {
  const isLocal = ({ head }: Syntax): boolean => head.kind === "name" && locals.some(({ name }) => name === head.name);
  if ((node.kind !== "suchThat" && node.kind !== "member") || !node.targets.every(isLocal)) return false;
  if (node.kind === "member") return inSet(node.formula).length === 0;
  return conjuncts(node.formula).every((part) => isOperation(part, "in") && isLocal(part.args[0]));
}

export class Instructions {
  constructor(private readonly machine: Machine) {}

  inOperation({ parameters, results, body }: OperationText): Remark[] {
    return body.kind === "damaged" ? [] : this.within(body, [...parameters, ...results]);
  }

  /** What is wrong with a formula that the program evaluates, where `locals` hide the machine's names. */
  inFormula(formula: Syntax, rule: (formula: Syntax) => Excess[], locals: readonly Name[] = []): Remark[] {
    const abstract = [...freeNames(formula)].flatMap(([name, span]) => {
      const datum = locals.some((it) => it.name === name) ? undefined : this.machine.data.get(name);
      if (!datum || datum.concrete) return [];
      return { span, message: `${name} is an abstract ${datum.role} of ${datum.owner}, which B0 code cannot read` };
    });
    return [...rule(formula).map((it) => ({ span: it.formula.span, message: `in B0, ${it.rule}` })), ...abstract];
  }

  private within(node: Substitution, locals: readonly Name[]): Remark[] {
    const refused = REFUSED[node.kind];
    if (refused) return isDeclaration(node, locals) ? [] : [{ span: node.span, message: `B0 has no ${refused}` }];
    const inner = (part: Substitution | undefined): Remark[] => (part ? this.within(part, locals) : []);
    const evaluated = (formulas: readonly Syntax[], rule: (formula: Syntax) => Excess[]): Remark[] =>
      formulas.flatMap((formula) => this.inFormula(formula, rule, locals));
    switch (node.kind) {
      case "assign":
        if (node.targets.length > 1)
          return [{ span: node.span, message: "B0 assigns one variable at a time: use ';'" }];
        return evaluated([...node.targets, ...node.values], inValue);
      case "call":
        return evaluated(node.args, (arg) => (arg.head.kind === "string" ? [] : inValue(arg)));
      case "sequence":
        return node.parts.flatMap(inner);
      case "if":
      case "case": {
        const subject = node.kind === "case" ? [node.subject] : [];
        const rule = node.kind === "if" ? inCondition : (it: Syntax) => inSimpleTerm(it, "a CASE has");
        const branches = node.branches.flatMap(({ heads, body }) => [...evaluated(heads, rule), ...inner(body)]);
        return [...evaluated(subject, rule), ...branches, ...inner(node.otherwise)];
      }
      case "while":
        return [...evaluated([node.test], inCondition), ...inner(node.body)];
      case "var":
        return this.within(node.body, [...locals, ...node.variables]);
      default:
        return node.kind === "assert" ? inner(node.body) : [];
    }
  }
}
