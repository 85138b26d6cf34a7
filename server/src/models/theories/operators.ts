// Checks a theory's operator, and gives it its type and its definition.
import { applicationOfConstant } from "../../logic/axiomatic";
import { TRUE, and, headOfUse } from "../../logic/build";
import { bodiesOf, callsIn, constantsOf, constructorIndexOf } from "../../logic/calls";
import { definedness } from "../../logic/definedness";
import { sameTerm } from "../../logic/equality";
import { boundBy, childrenOf, conjunctsOf, isOp, type Identifier, type Term } from "../../logic/terms";
import type { Case, Definition, TheoryOperator, Use } from "../../logic/theory";
import { PREDICATE, carrierType, collectCarriers, sameType, type Type } from "../../logic/types";
import { carriersOf } from "../../logic/variables";
import { TheoryFault, orFault, type TheoryFormulas } from "./formulas";
import type { CaseTree, DefinitionTree, OperatorTree } from "./tree";

type Draft = { -readonly [K in keyof TheoryOperator]: TheoryOperator[K] };
type Recursion = Extract<DefinitionTree, { kind: "recursive" }>;

export const genericUse = (operator: TheoryOperator): Use => ({
  operator,
  types: operator.typeParameters.map(carrierType),
});

/** Rodin does not check that a recursion ends, and one that does not would let anything be proved. */
function checkDescent(term: Term, self: TheoryOperator, position: number, smaller: readonly string[]): void {
  if (term.kind === "call" && term.operator === self) {
    const argument = term.args[position];
    if (argument.kind !== "identifier" || !smaller.includes(argument.name)) {
      throw new TheoryFault("it calls itself on something other than a field of its argument, which is not supported");
    }
    if (term.head !== headOfUse(genericUse(self))) throw new TheoryFault("it calls itself at another type");
  }
  const visible = smaller.filter((name) => !boundBy(term).some((variable) => variable.name === name));
  for (const child of childrenOf(term)) checkDescent(child, self, position, visible);
}

class OperatorChecker {
  private readonly parameters: Identifier[] = [];
  private readonly role: "predicate" | "expression";

  constructor(
    private readonly tree: OperatorTree,
    private readonly formulas: TheoryFormulas,
  ) {
    this.role = tree.isPredicate ? "predicate" : "expression";
  }

  check(theory: string, id: string): TheoryOperator {
    const { name, notation, associative, definitions, faulty } = this.tree;
    const [written] = definitions;
    if (faulty) throw new TheoryFault("Rodin found an error in it");
    if (definitions.length !== 1) throw new TheoryFault("it needs exactly one definition");
    if (notation !== "PREFIX" && (notation !== "INFIX" || this.tree.parameters.length !== 2)) {
      throw new TheoryFault("it is neither prefix, nor infix with two arguments");
    }
    const condition = this.condition();
    const result = this.resultOf(written);
    const signature = new Set<string>();
    for (const type of [...this.parameters.map((it) => it.type), result]) collectCarriers(type, signature);
    const open = [...signature].filter((carrier) => this.formulas.typeParameters.includes(carrier));
    const draft = (carriers: Iterable<string>, constants: readonly Use[]): Draft => ({
      ...{ name, id, theory, associative, condition, result, constants },
      notation: notation === "INFIX" ? "infix" : "prefix",
      typeParameters: [...new Set([...open, ...carriers])],
      openTypes: open.length,
      parameters: this.parameters,
      definition: { kind: "direct", body: TRUE },
    });

    // What the definition mentions is part of every call, its own included, so it is read once to find that out.
    const terms = [
      condition,
      ...(written.kind === "axiomatic" ? [] : bodiesOf(this.define(written, draft(signature, [])))),
    ];
    const constants = new Map(
      callsIn(terms)
        .flatMap(constantsOf)
        .map((use) => [headOfUse(use), use]),
    );
    const operator = draft([...signature, ...terms.flatMap((term) => [...carriersOf(term)])], [...constants.values()]);
    const stray = operator.typeParameters.slice(open.length).find((it) => this.formulas.typeParameters.includes(it));
    if (stray !== undefined) throw new TheoryFault(`${stray} is in the type of neither its arguments nor its result`);
    if (written.kind === "axiomatic") operator.constants = [genericUse(operator), ...operator.constants];
    operator.definition = this.define(written, operator);
    return operator;
  }

  /** Declares the parameters. */
  private condition(): Term {
    const parts: Term[] = [];
    for (const parameter of this.tree.parameters) {
      const { variable, conditions } = this.formulas.member(parameter, this.parameters);
      this.parameters.push(variable);
      parts.push(...conditions);
    }
    return and([
      ...parts,
      ...this.tree.conditions.map((text) => this.formulas.read(text, "predicate", this.parameters)),
    ]);
  }

  private resultOf(written: DefinitionTree): Type {
    if (this.tree.isPredicate) return PREDICATE;
    if (written.kind === "direct") return this.formulas.read(written.formula, this.role, this.parameters).type;
    if (written.kind === "axiomatic") {
      const { variable, conditions } = this.formulas.member({ name: "result", set: written.type });
      if (conditions.length > 0) throw new TheoryFault(`“${written.type}” is not a type`);
      return variable.type;
    }
    const typeOf = (one: CaseTree): Type => this.caseOf(one, written, this.formulas).body.type;
    const types = written.cases.map((one) => orFault(() => typeOf(one)));
    const known = types.find((type) => typeof type !== "string");
    if (!known) throw new TheoryFault(String(types[0] ?? "it has no case"));
    return known;
  }

  private define(written: DefinitionTree, self: TheoryOperator): Definition {
    if (written.kind === "axiomatic")
      return { kind: "axiomatic", body: applicationOfConstant(genericUse(self), self.parameters) };
    if (written.kind === "direct") {
      return { kind: "direct", body: this.formulas.read(written.formula, this.role, this.parameters) };
    }
    const position = this.parameters.findIndex(({ name }) => name === written.argument);
    const type = this.parameters[position]?.type;
    if (type?.kind !== "datatype") throw new TheoryFault(`${written.argument} is not an argument of a datatype`);
    const given = written.cases.map((one) =>
      this.caseOf(one, written, this.formulas.where(self.name, self), self.result),
    );
    const cases = type.datatype.constructors.map(({ operator }, index): Case => {
      const matching = given.filter((one) => one.index === index);
      if (matching.length !== 1) throw new TheoryFault(`it needs exactly one case for ${operator.name}`);
      const [{ variables, body }] = matching;
      checkDescent(
        body,
        self,
        position,
        variables.map(({ name }) => name),
      );
      return { variables, body };
    });
    return { kind: "cases", position, cases };
  }

  private caseOf(
    one: CaseTree,
    { argument }: Recursion,
    formulas: TheoryFormulas,
    result?: Type,
  ): Case & { index: number } {
    const equation = this.formulas.read(`${argument} = (${one.pattern})`, "predicate", this.parameters, true);
    const pattern = isOp(equation, "eq") ? equation.args[1] : equation;
    const index = constructorIndexOf(pattern);
    const variables = childrenOf(pattern).filter((field) => field.kind === "identifier");
    const all = [...this.parameters, ...variables];
    const isPlain =
      variables.length === childrenOf(pattern).length && new Set(all.map(({ name }) => name)).size === all.length;
    if (index === undefined || !isPlain)
      throw new TheoryFault(`“${one.pattern}” is not a constructor on new variables`);
    const body = formulas.read(one.formula, this.role, all);
    if (result && !sameType(body.type, result)) throw new TheoryFault("its cases have different types");
    return { index, variables, body };
  }
}

export function checkOperator(
  tree: OperatorTree,
  theory: string,
  id: string,
  formulas: TheoryFormulas,
): TheoryOperator {
  return new OperatorChecker(tree, formulas).check(theory, id);
}

/** Whether its definition asks for more than its condition says in so many words. A datatype's own operators never do. */
export function needsShowingDefined({ definition, condition }: TheoryOperator): boolean {
  if (definition.kind !== "direct" && definition.kind !== "cases") return false;
  const given = conjunctsOf(condition);
  const asked = bodiesOf(definition).flatMap((body) => conjunctsOf(definedness(body)));
  return asked.some((part) => !given.some((other) => sameTerm(other, part)));
}
