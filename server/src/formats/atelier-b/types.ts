// The tables of types at the end of a .pog: `TypeInfos`, or in newer files `RichTypesInfo`.
import { LIMITS } from "../../logic/limits";
import { BOOL, INT, STRING, carrierType, pairType, recordType, setType, typeKey, type Type } from "../../logic/types";
import { childrenTagged, type Node } from "./document";
import { Malformed, Unsupported, Untyped } from "./faults";

const BASIC_TYPES: ReadonlyMap<string, Type> = new Map([
  ["INTEGER", INT],
  ["BOOL", BOOL],
  ["STRING", STRING],
]);

/** A number that is given to two different types names neither, and the formulas' types are then inferred. */
function tableOf(root: Node, section: string): ReadonlyMap<string | undefined, Node | undefined> {
  const entries = childrenTagged(root, section).flatMap(({ children }) => children);
  const table = new Map<string | undefined, Node | undefined>();
  for (const { head, children } of entries) {
    table.set(head, table.has(head) && table.get(head) !== children.at(0) ? undefined : children.at(0));
  }
  return table;
}

export class TypeTable {
  private readonly plain;
  private readonly rich;
  private readonly resolved = new Map<Node, Type | Error>();
  private readonly keys = new Map<Node | undefined, string>();

  /** `valued` has the types that stand in the place of deferred sets with a value. */
  constructor(
    root: Node,
    private readonly valued: ReadonlyMap<string, Type>,
  ) {
    this.plain = tableOf(root, "TypeInfos");
    this.rich = tableOf(root, "RichTypesInfo");
  }

  /** The type that the file gives a node, if it gives a complete one. Throws `Unsupported` and `Malformed`. */
  typeOf(node: Node): Type | undefined {
    const entry = this.entryOf(node);
    const type = entry && this.resolve(entry);
    if (type instanceof Untyped) return undefined;
    if (type instanceof Error) throw type;
    return type;
  }

  /** The same, but nothing for a type that is unsupported or malformed. */
  readableTypeOf(node: Node): Type | undefined {
    const entry = this.entryOf(node);
    const type = entry && this.resolve(entry);
    return type instanceof Error ? undefined : type;
  }

  /** Equal for nodes of equal type, whatever numbers the file uses. */
  keyOf(node: Node): string {
    const entry = this.entryOf(node);
    let key = this.keys.get(entry);
    if (key !== undefined) return key;
    const type = entry && this.resolve(entry);
    key = !type || type instanceof Untyped ? "" : type instanceof Error ? type.message : typeKey(type);
    this.keys.set(entry, key);
    return key;
  }

  /** Where both are given the plain type wins: it also fits an implementation that values a deferred set by integers. */
  private entryOf({ typref, richtypref }: Node): Node | undefined {
    return this.plain.get(typref) ?? this.rich.get(richtypref);
  }

  private named(name: string): Type {
    if (name === "REAL" || name === "FLOAT") throw new Unsupported(name === "REAL" ? "reals" : "floats");
    return BASIC_TYPES.get(name) ?? this.valued.get(name) ?? carrierType(name);
  }

  private resolve(entry: Node): Type | Error {
    let type = this.resolved.get(entry);
    if (type) return type;
    try {
      type = this.convert(entry, { parts: 0 });
    } catch (error) {
      if (!(error instanceof Malformed || error instanceof Unsupported)) throw error;
      type = error;
    }
    this.resolved.set(entry, type);
    return type;
  }

  /** Rich types refer to each other by number, so `count` stops those that go in circles or double at each step. */
  private convert(node: Node, count: { parts: number }): Type {
    if (++count.parts > LIMITS.nestingDepth) throw new Malformed(node, `a type has over ${LIMITS.nestingDepth} parts`);
    const part = (inner: Node | undefined): Type => {
      if (!inner) throw new Malformed(node, `a part of the type <${node.tag}> is missing`);
      return this.convert(inner, count);
    };
    const referred = (from: Node, attribute: string): Type => part(this.rich.get(from.attributes?.[attribute]));
    switch (node.tag) {
      case "Id":
      case "AbstractSet":
      case "EnumeratedSet":
        return this.named(node.head);
      case "INTEGER":
      case "BOOL":
      case "STRING":
      case "REAL":
      case "FLOAT":
        return this.named(node.tag);
      case "Unary_Exp":
        return setType(part(node.children.at(0)));
      case "PowerSet":
        return setType(referred(node, "arg"));
      case "Binary_Exp":
        return pairType(part(node.children.at(0)), part(node.children.at(1)));
      case "CartesianProduct":
        return pairType(referred(node, "arg1"), referred(node, "arg2"));
      case "Struct":
      case "StructType":
        return recordType(
          node.children.map((item) => ({
            label: item.head,
            type: item.tag === "Record_Item" ? part(item.children.at(0)) : referred(item, "type"),
          })),
        );
      default:
        throw new Untyped(node);
    }
  }
}
