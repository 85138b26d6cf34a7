// Types with unknown parts, and their unification.
import { LIMITS } from "../logic/limits";
import type { Datatype } from "../logic/theory";
import { INT, carrierType, pairType, setType, type Type } from "../logic/types";

interface Unknown {
  readonly kind: "unknown";
  value?: OpenType;
  /** What to do once the value is known. */
  waiting?: (() => void)[];
}

/** Every `Type` is one of these. An unknown stands for the type of an expression, never of a predicate. */
export type OpenType =
  | Unknown
  | Extract<Type, { kind: "predicate" | "int" | "bool" | "string" | "carrier" }>
  | { readonly kind: "set"; readonly element: OpenType }
  | { readonly kind: "pair"; readonly left: OpenType; readonly right: OpenType }
  | { readonly kind: "datatype"; readonly datatype: Datatype; readonly args: readonly OpenType[] }
  | { readonly kind: "record"; readonly fields: readonly { readonly label: string; readonly type: OpenType }[] };

export const unknownType = (): OpenType => ({ kind: "unknown" });
export const openSet = (element: OpenType): OpenType => ({ kind: "set", element });
export const openPair = (left: OpenType, right: OpenType): OpenType => ({ kind: "pair", left, right });

/** The type itself, or what the unknown has been found to be. */
export function revealed(type: OpenType): OpenType {
  let root = type;
  while (root.kind === "unknown" && root.value) root = root.value;
  for (let link = type; link.kind === "unknown" && link.value;) {
    const next: OpenType = link.value;
    link.value = root;
    link = next;
  }
  return root;
}

/** `x1 = x0 ↦ x0 ∧ x2 = x1 ↦ x1 ∧ …` doubles a type at each step, so every walk over a type is counted. */
export const LARGEST_TYPE = 2 * LIMITS.nestingDepth;

export class Unifier {
  private readonly woken: (() => void)[] = [];
  private visited = 0;

  /** The last operation failed because a type has more than `LARGEST_TYPE` parts. */
  get overflowed(): boolean {
    return this.visited > LARGEST_TYPE;
  }

  /** Makes the two types equal if it can. A failure may leave some of their unknowns settled. */
  unify(a: OpenType, b: OpenType): boolean {
    this.visited = 0;
    return this.match(a, b);
  }

  /** The type, if it has no unknown part. */
  closed(type: OpenType): Type | undefined {
    this.visited = 0;
    return this.close(type, undefined);
  }

  /** The type with ℤ for what is unknown. */
  defaulted(type: OpenType): Type | undefined {
    this.visited = 0;
    return this.close(type, INT);
  }

  /** The type with `?` for what is unknown, for a message. */
  sketch(type: OpenType): Type {
    this.visited = 0;
    return this.close(type, carrierType("?")) ?? carrierType("?");
  }

  /** Runs `action` once, when the outermost form of one of the types is known: now, or in a later `wake`. */
  whenKnown(types: readonly OpenType[], action: () => void): void {
    const unknowns = types.map(revealed).filter((type) => type.kind === "unknown");
    if (unknowns.length < types.length) return action();
    let done = false;
    const once = (): void => {
      if (done) return;
      done = true;
      action();
    };
    for (const unknown of unknowns) (unknown.waiting ??= []).push(once);
  }

  wake(): void {
    for (let action = this.woken.pop(); action; action = this.woken.pop()) action();
  }

  private match(first: OpenType, second: OpenType): boolean {
    const a = revealed(first);
    const b = revealed(second);
    if (a === b) return true;
    if (++this.visited > LARGEST_TYPE) return false;
    if (a.kind === "unknown") return this.settle(a, b);
    if (b.kind === "unknown") return this.settle(b, a);
    switch (a.kind) {
      case "set":
        return b.kind === "set" && this.match(a.element, b.element);
      case "pair":
        return b.kind === "pair" && this.match(a.left, b.left) && this.match(a.right, b.right);
      case "carrier":
        return b.kind === "carrier" && a.name === b.name;
      case "datatype":
        return (
          b.kind === "datatype" &&
          a.datatype.id === b.datatype.id &&
          a.args.every((arg, i) => this.match(arg, b.args[i]))
        );
      case "record":
        return (
          b.kind === "record" &&
          a.fields.length === b.fields.length &&
          a.fields.every(({ label, type }, i) => label === b.fields[i].label && this.match(type, b.fields[i].type))
        );
      default:
        return a.kind === b.kind;
    }
  }

  private settle(unknown: Unknown, type: OpenType): boolean {
    if (type.kind === "predicate" || this.occurs(unknown, type)) return false;
    const waiting = unknown.waiting ?? [];
    // Of two unknowns, the one with the shorter list hands it over.
    if (type.kind === "unknown" && waiting.length > (type.waiting?.length ?? 0)) return this.settle(type, unknown);
    unknown.value = type;
    for (const action of waiting) (type.kind === "unknown" ? (type.waiting ??= []) : this.woken).push(action);
    return true;
  }

  private occurs(unknown: Unknown, within: OpenType): boolean {
    const type = revealed(within);
    if (type === unknown || ++this.visited > LARGEST_TYPE) return true;
    if (type.kind === "set") return this.occurs(unknown, type.element);
    if (type.kind === "pair") return this.occurs(unknown, type.left) || this.occurs(unknown, type.right);
    if (type.kind === "datatype") return type.args.some((arg) => this.occurs(unknown, arg));
    return type.kind === "record" && type.fields.some((field) => this.occurs(unknown, field.type));
  }

  /** Parts without unknowns are returned as they are, so that terms share their types. */
  private close(open: OpenType, fallback: Type | undefined): Type | undefined {
    const type = revealed(open);
    if (++this.visited > LARGEST_TYPE) return undefined;
    switch (type.kind) {
      case "unknown":
        return fallback;
      case "set": {
        const element = this.close(type.element, fallback);
        return element === type.element ? (type as Type) : element && setType(element);
      }
      case "pair": {
        const left = this.close(type.left, fallback);
        const right = left && this.close(type.right, fallback);
        return left === type.left && right === type.right ? (type as Type) : left && right && pairType(left, right);
      }
      case "datatype": {
        const args = type.args.flatMap((arg) => this.close(arg, fallback) ?? []);
        return args.length === type.args.length ? { ...type, args } : undefined;
      }
      case "record": {
        const fields = type.fields.flatMap(({ label, type: part }) => {
          const closed = this.close(part, fallback);
          return closed ? [{ label, type: closed }] : [];
        });
        return fields.length === type.fields.length ? { kind: "record", fields } : undefined;
      }
      default:
        return type;
    }
  }
}
