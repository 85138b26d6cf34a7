// B0, the part of B that can be translated to a program: the clauses and the data of an implementation.
import { isOp, type Identifier, type Term } from "../../../logic/terms";
import type { Type } from "../../../logic/types";
import { printType } from "../../../notation/print";
import { isOperation, type Syntax } from "../../../notation/syntax";
import type { InputError } from "../../obligation";
import { asWritten } from "../action";
import { placed, type Machine, type Remark } from "../machine";
import { unassigned } from "../warnings/unassigned";
import { Instructions } from "./instructions";
import { inSet, inValue, type Excess } from "./terms";

const TOTAL = ["totalFunctions", "totalInjections", "totalSurjections", "bijections"] as const;

const isScalar = ({ kind }: Type): boolean => kind === "int" || kind === "bool" || kind === "carrier";

const isIndex = (type: Type): boolean =>
  isScalar(type) || (type.kind === "pair" && isIndex(type.left) && isIndex(type.right));

/** A scalar, a record or an array. */
function isConcrete(type: Type): boolean {
  if (type.kind === "record") return type.fields.every((field) => isConcrete(field.type));
  const pair = type.kind === "set" ? type.element : undefined;
  return isScalar(type) || (pair?.kind === "pair" && isIndex(pair.left) && isConcrete(pair.right));
}

const notConcrete = ({ name, type }: Pick<Identifier, "name" | "type">): string =>
  `${asWritten(name)} has type ${printType(type, "b")}, but B0 has only integers, booleans, elements of sets, arrays and records`;

function inClauses({ component: { constants, variables, references } }: Machine): Remark[] {
  const abstract = [...constants, ...variables].filter(({ concrete }) => !concrete);
  const links = references.filter(({ clause }) => clause === "INCLUDES" || clause === "USES");
  return [
    ...abstract.map(({ name, span }) => ({
      span,
      message: `B0 has no abstract data: declare ${name} among the CONCRETE_${constants.some((it) => it.name === name) ? "CONSTANTS" : "VARIABLES"}`,
    })),
    ...links.map(({ clause, span }) => ({
      span,
      message: `B0 has no ${clause}: use ${clause === "USES" ? "SEES" : "IMPORTS"}`,
    })),
  ];
}

/** What it inherits is shown at its own name. */
function inData({ component, data, facts, operations, localOperations }: Machine): Remark[] {
  const isArray = (name: string): boolean =>
    facts.some(({ predicate }) => {
      const [subject, set]: readonly (Term | undefined)[] =
        isOp(predicate, "in") || isOp(predicate, "eq") ? predicate.args : [];
      const isTotal =
        set !== undefined && (isOp(predicate, "eq") || set.kind === "identifier" || TOTAL.some((op) => isOp(set, op)));
      return subject?.kind === "identifier" && subject.name === name && isTotal;
    });
  const own = [...data.values()].flatMap(({ role, access, concrete, term, origin }): Remark[] => {
    const { name, type } = term;
    if (access !== "own" || !concrete || (role !== "variable" && role !== "constant")) return [];
    const span = origin.file === component.source.file ? origin.span : component.span;
    if (role === "constant" && type.kind === "set" && isScalar(type.element)) return [];
    if (!isConcrete(type)) return [{ span, message: notConcrete(term) }];
    if (role === "constant" || type.kind !== "set" || isArray(name)) return [];
    return [
      {
        span,
        message: `in B0, ${name} must be an array: say that it is a total function, as in ${name} : 0..9 --> INT`,
      },
    ];
  });
  const passed = [...operations, ...localOperations].flatMap(({ parameters, results, origin, borrowed }) =>
    [...parameters.filter(({ type }) => type.kind !== "string"), ...results]
      .filter(({ type }) => !borrowed && !isConcrete(type))
      .map((it) => ({ span: origin.span, message: notConcrete(it) })),
  );
  return [...own, ...passed];
}

/** The proof takes a declaration for a choice among the values of the set, but the program gets no value from it. */
function onlyDeclared(machine: Machine): Remark[] {
  const warned = new Set(unassigned(machine).map(({ span, message }) => `${span.start} ${message}`));
  return unassigned(machine, true)
    .filter(({ span, message }) => !warned.has(`${span.start} ${message}`))
    .map(({ span, message }) => ({ span, message: `in B0, '::' and ':(' set nothing, so ${message}` }));
}

/** None for a component that is no implementation. */
export function b0Errors(machine: Machine): InputError[] {
  const { kind, source, values, references, initialisation, operations } = machine.component;
  if (kind !== "implementation") return [];
  const code = new Instructions(machine);
  const inConstant = (formula: Syntax): Excess[] =>
    isOperation(formula, "interval") || isOperation(formula, "booleans") ? inSet(formula) : inValue(formula);
  const given = [...values.map(({ value }) => value), ...references.flatMap(({ args }) => args)];
  const instructions = [...(initialisation ? [initialisation] : []), ...operations].flatMap((it) =>
    code.inOperation(it),
  );
  return placed(source, [
    ...inClauses(machine),
    ...inData(machine),
    ...given.flatMap((formula) => code.inFormula(formula, inConstant)),
    ...(instructions.length > 0 ? instructions : onlyDeclared(machine)),
  ]);
}
