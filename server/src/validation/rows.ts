// Traces the values of a violation back to the rows of the data files that hold them.
import type { Context } from "../evaluator/context";
import { evaluate } from "../evaluator/interpret";
import type { Scope } from "../evaluator/scope";
import type { Path } from "../evaluator/sets/listed";
import { attempt } from "../evaluator/undecided";
import { Pair, opposite, type Value } from "../evaluator/values";
import { ARROWS, type Operator } from "../logic/operators";
import { boundBy, childrenOf, isOp, type Carrier, type Identifier, type Term } from "../logic/terms";
import { sameType, type Type } from "../logic/types";
import type { Table } from "./table";

export interface RowReference {
  readonly data: string;
  readonly file: string;
  readonly row: number;
}

/** Of the rows that hold one value, no more than these are named. */
const MOST_ROWS = 5;

/** Collects rows, each once. */
export class RowTracer {
  private readonly found = new Map<string, RowReference>();

  constructor(
    private readonly tables: ReadonlyMap<string, Table>,
    private readonly scope: Scope,
    private readonly cx: Context,
  ) {}

  get rows(): RowReference[] {
    return [...this.found.values()];
  }

  /** Adds the rows that the memberships and applications in a term look at. */
  traceUses(term: Term): void {
    const isMembership = isOp(term, "in") || isOp(term, "notIn");
    if (isMembership || isOp(term, "apply")) {
      const [subject, set] = isMembership ? term.args : term.args.toReversed();
      const value = attempt(() => evaluate(subject, this.scope, this.cx));
      if (value !== undefined) this.trace(set, isMembership ? [] : ["left"], value);
    }
    if (boundBy(term).length === 0) for (const child of childrenOf(term)) this.traceUses(child);
  }

  /** Adds the rows that put a value into any of the sets of its type that an atom is about. */
  traceOffender(atom: Term, value: Value, type: Type): void {
    for (const side of childrenOf(atom)) {
      if (side.type.kind === "set" && sameType(side.type.element, type)) this.trace(side, [], value);
      if (side.kind === "operator" && side.op in ARROWS) this.traceOffender(side, value, type);
    }
  }

  /** Adds the rows behind the members of a set that have the value at the end of the path. */
  private trace(set: Term, path: Path, value: Value): void {
    if (set.kind === "identifier" || set.kind === "carrier") return this.addRows(set, path, value);
    if (set.kind !== "operator") return;
    const [a] = set.args;
    if (set.op === "dom" || set.op === "ran")
      return this.trace(a, [set.op === "dom" ? "left" : "right", ...path], value);
    if (set.op === "inverse") {
      if (path.length > 0) return this.trace(a, [opposite(path[0]), ...path.slice(1)], value);
      return this.trace(a, [], new Pair((value as Pair).right, (value as Pair).left));
    }
    if (!KEEP_MEMBERS.has(set.op)) return;
    for (const part of set.op === "difference" ? [a] : set.args)
      if (sameType(part.type, set.type)) this.trace(part, path, value);
  }

  private addRows({ name, kind }: Identifier | Carrier, path: Path, value: Value): void {
    const table = this.tables.get(name);
    const isHidden = kind === "identifier" && table && this.scope.lookUp(name, this.cx) !== table.set;
    if (!table || isHidden) return;
    const members = path.length === 0 ? [value] : table.set.matching(path, value, this.cx).slice(0, MOST_ROWS);
    for (const member of members) {
      const row = table.rowOf(member, this.cx);
      if (row !== undefined) this.found.set(`${row} ${name}`, { data: name, file: table.file, row });
    }
  }
}

/** The members of their results are members of arguments. */
const KEEP_MEMBERS: ReadonlySet<Operator> = new Set([
  "union",
  "inter",
  "difference",
  "override",
  "domainRestriction",
  "domainSubtraction",
  "rangeRestriction",
  "rangeSubtraction",
]);
