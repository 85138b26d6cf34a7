// Sends each term that describes a set to its encoding.
import { application } from "../../logic/build";
import { ARROWS, isArrow, type Operator } from "../../logic/operators";
import type { Application, Comprehension, RecordTerm, Term } from "../../logic/terms";
import { elementType, type Type } from "../../logic/types";
import { Linear } from "../constraints/linear";
import type { Encoder } from "../encoding/encoder";
import type { Environment } from "../encoding/environment";
import { Template } from "../encoding/template";
import { TRUE } from "../kernel/literals";
import {
  certain,
  differenceOf,
  extensionOf,
  guardedUnionOf,
  intersectionOf,
  intervalOf,
  productOf,
  unionOf,
} from "./basic";
import { identityFor, iterationOf, transitiveClosureOf } from "./closure";
import { comprehensionOf } from "./comprehensions";
import { DEFINITIONS, KEEPS_FUNCTIONS } from "./definitions";
import { arrowOf, powersetOf } from "./families";
import { domainOf, inverseOf, overrideOf, rangeOf, restrictionOf } from "./relations";
import { sequenceOperation, sequencesOver } from "./sequences";
import { SetValue } from "./set-value";

export function setOf(
  encoder: Encoder,
  term: Application | Comprehension | RecordTerm,
  environment: Environment,
): SetValue {
  if (term.kind === "comprehension") return comprehensionOf(encoder, term, environment);
  const element = elementType(term.type);
  const sets = (): SetValue[] => term.args.map((arg) => encoder.set(arg, environment));
  const scalar = (index: number): Linear => encoder.scalar(term.args[index], environment);
  if (term.kind !== "operator") return productOf(encoder, element, sets());
  switch (term.op) {
    case "empty":
    case "extension":
      return extensionOf(
        encoder,
        element,
        term.args.map((arg) => encoder.value(arg, environment)),
      );
    case "interval":
      encoder.abstraction?.noticeEnd(scalar(1));
      return intervalOf(encoder, scalar(0), scalar(1));
    case "iterate":
      return iterationOf(encoder, encoder.set(term.args[0], environment), scalar(1));
    default:
      if (term.args.length === 0) return constantSet(encoder, term.op, element);
      return sequenceOperation(encoder, term, environment) ?? operateOn(encoder, term.op, sets());
  }
}

/** An operator whose arguments are all sets. The same arguments give the same object. */
export const operate = (encoder: Encoder, op: Operator, ...sets: SetValue[]): SetValue => operateOn(encoder, op, sets);

function operateOn(encoder: Encoder, op: Operator, sets: readonly SetValue[]): SetValue {
  return encoder.remember(`${op} ${sets.map(({ key }) => key).join()}`, () => {
    const template = new Template(encoder);
    const term = application(
      op,
      sets.map((set) => template.set(set)),
    );
    const element = elementType(term.type);
    const result = builtIn(encoder, op, sets, element) ?? defined(encoder, op, term.args, element, template);
    result.origin ??= { term, environment: template.environment };
    return result;
  });
}

function defined(encoder: Encoder, op: Operator, args: readonly Term[], element: Type, template: Template): SetValue {
  const definition = DEFINITIONS[op]?.(args, (type) => template.variable(type), element);
  if (!definition) throw new TypeError(`${op} does not describe a set`);
  const functional = KEEPS_FUNCTIONS.has(op) && args.every((arg) => template.asSet(arg).rules.functional);
  return comprehensionOf(encoder, definition, template.environment, functional);
}

function constantSet(encoder: Encoder, op: Operator, element: Type): SetValue {
  switch (op) {
    case "integers":
      return intervalOf(encoder, undefined, undefined);
    case "naturals":
    case "naturals1":
      return intervalOf(encoder, Linear.of(op === "naturals" ? 0n : 1n), undefined);
    case "booleans":
      return new SetValue(encoder, element, {
        list: [certain(Linear.of(0n)), certain(Linear.of(1n))],
        contains: () => TRUE,
        everything: true,
        distinct: true,
      });
    case "strings":
      return new SetValue(encoder, element, { contains: () => TRUE, everything: true });
    default:
      return defined(encoder, op, [], element, new Template(encoder));
  }
}

function builtIn(encoder: Encoder, op: Operator, sets: readonly SetValue[], element: Type): SetValue | undefined {
  const [first, second] = sets;
  if (isArrow(op)) return arrowOf(encoder, first, second, ARROWS[op]);
  switch (op) {
    case "union":
      return unionOf(encoder, sets);
    case "inter":
      return intersectionOf(encoder, sets);
    case "difference":
      return differenceOf(encoder, first, second);
    case "product":
      return productOf(encoder, element, sets);
    case "powerset":
    case "powerset1":
    case "finiteSubsets":
    case "finiteSubsets1":
      return powersetOf(encoder, first, op.endsWith("1"), op.startsWith("finite"));
    case "generalUnion": {
      const parts = first.someMembers();
      return parts && guardedUnionOf(encoder, element, parts);
    }
    case "dom":
      return domainOf(encoder, first);
    case "ran":
      return rangeOf(encoder, first);
    case "inverse":
      return inverseOf(encoder, first);
    case "domainRestriction":
    case "domainSubtraction":
      return restrictionOf(encoder, second, "domain", first, op === "domainRestriction");
    case "rangeRestriction":
    case "rangeSubtraction":
      return restrictionOf(encoder, first, "range", second, op === "rangeRestriction");
    case "override":
      return overrideOf(encoder, first, second);
    case "closure1":
      return transitiveClosureOf(encoder, first);
    case "closure":
      return operate(encoder, "union", operate(encoder, "closure1", first), identityFor(encoder, first));
    case "seq":
    case "seq1":
    case "iseq":
    case "iseq1":
      return sequencesOver(encoder, first, { nonEmpty: op.endsWith("1"), injective: op.startsWith("i") });
    case "perm":
      return sequencesOver(encoder, first, { injective: true, onto: true });
    default:
      return undefined;
  }
}
