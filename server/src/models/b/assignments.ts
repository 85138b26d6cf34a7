// An assignment to a part of a variable, as one to the whole variable.
import * as build from "../../logic/build";
import { isOp, type Term } from "../../logic/terms";
import { fieldsOf } from "../../logic/types";
import { isOperation, type Syntax } from "../../notation/syntax";
import { UnreadableFile } from "../source-text";
import type { Name } from "./tree";

/** The variable in `f(i)(j)` or `r'a`. */
export function assignedName(target: Syntax): Name {
  if (target.head.kind === "name") return { name: target.head.name, span: target.span };
  if (target.head.kind === "field" || isOperation(target, "apply")) return assignedName(target.args[0]);
  throw new UnreadableFile("only a variable, f(x) or r'field can be assigned to", target.span);
}

/** The new value of the variable when a part of it, `target`, gets that value. */
export function updated(target: Term, value: Term): Term {
  if (target.kind === "field") {
    const { record, label: changed } = target;
    const labels = fieldsOf(record.type).map(({ label }) => label);
    const fields = labels.map((label) => [label, label === changed ? value : build.field(record, label)] as const);
    return updated(record, build.record("record", fields));
  }
  if (!isOp(target, "apply")) return value;
  const [relation, index] = target.args;
  return updated(
    relation,
    build.make("override", relation, build.make("extension", build.make("maplet", index, value))),
  );
}
