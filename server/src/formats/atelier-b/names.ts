// The free identifiers of one sequent. A .pog may give a name no type, or use it at two types that nothing reconciles.
import type { OmittedHypothesis } from "../../logic/sequent";
import { carrierType, collectCarriers, sameType, setType, typeKey, type Type } from "../../logic/types";
import { freshName } from "../../logic/variables";
import type { Node } from "./document";
import type { TypeTable } from "./types";

/** The names of a file, and among them those whose meaning depends on the sequent. */
export interface FileNames {
  readonly all: ReadonlySet<string>;
  readonly ambiguous: ReadonlySet<string>;
  /** The sets that are types. */
  readonly carriers: ReadonlySet<string>;
}

const typeOfCarrier = (name: string): Type => setType(carrierType(name));

export function namesOf(identifiers: readonly Node[], types: TypeTable): FileNames {
  const carriers = new Set<string>();
  for (const node of identifiers) {
    const type = types.readableTypeOf(node);
    if (type) collectCarriers(type, carriers);
  }
  const keys = new Map([...carriers].map((name) => [name, typeKey(typeOfCarrier(name))]));
  const ambiguous = new Set<string>();
  for (const node of identifiers) {
    const key = types.keyOf(node);
    if (key === "" || (keys.get(node.head) ?? key) !== key) ambiguous.add(node.head);
    keys.set(node.head, key);
  }
  return { all: new Set(keys.keys()), ambiguous, carriers };
}

export class SequentNames {
  /** For each ambiguous name, its types and the spelling at each. */
  private readonly uses = new Map<string, { readonly type: Type; readonly spelling: string }[]>();

  constructor(readonly file: FileNames) {}

  /** The first type at which the sequent has used an ambiguous name. */
  typeOf(name: string): Type | undefined {
    return this.usesOf(name).at(0)?.type;
  }

  /** Notes a use of an ambiguous name. It keeps its spelling at its first type; at the second, `x` becomes `x_2`. */
  use(name: string, type: Type): string {
    const uses = this.usesOf(name);
    const known = uses.find((other) => sameType(other.type, type));
    if (known) return known.spelling;
    const isTaken = (other: string): boolean =>
      this.file.all.has(other) || [...this.uses.values()].flat().some(({ spelling }) => spelling === other);
    const spelling = uses.length === 0 ? name : freshName(`${name.replace("$", "_")}_${uses.length + 1}`, isTaken);
    uses.push({ type, spelling });
    return spelling;
  }

  /** That a name at two types is two variables is a guess. If it is one, their equality is a hypothesis that is lost. */
  lostEqualities(): OmittedHypothesis[] {
    return [...this.uses].flatMap(([name, uses]) =>
      uses.slice(1).map(({ spelling }) => ({
        label: `${name}=${spelling}`,
        reason: `${name} stands at two types, and may be one variable`,
      })),
    );
  }

  private usesOf(name: string): { readonly type: Type; readonly spelling: string }[] {
    const uses =
      this.uses.get(name) ?? (this.file.carriers.has(name) ? [{ type: typeOfCarrier(name), spelling: name }] : []);
    this.uses.set(name, uses);
    return uses;
  }
}
