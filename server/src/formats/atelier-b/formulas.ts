// The formulas of one .pog as terms and as digests, each worked out once for all the obligations that share it.
import { LIMITS } from "../../logic/limits";
import type { IntegerBounds } from "../../logic/sequent";
import type { Term } from "../../logic/terms";
import { sameType } from "../../logic/types";
import { NESTED_TOO_DEEPLY } from "../bounds";
import { digestOf } from "../../models/digest";
import { visitNodes, type Node, type PogDocument } from "./document";
import { Malformed, Unsupported, Untyped } from "./faults";
import { FormulaReader, type Use } from "./formula";
import { SequentNames, namesOf, type FileNames } from "./names";
import { builtIns } from "./operators";
import type { TypeTable } from "./types";
import { boundsOf, typesWithValuations } from "./valuations";

interface Reading {
  readonly term: Term;
  readonly uses: readonly Use[];
}

/** Whether reading the formula again would give the same identifiers. Notes their uses, as reading it would. */
function holdsFor({ uses }: Reading, names: SequentNames): boolean {
  return uses.every(({ name, identifier, inferred }) => {
    const known = names.typeOf(name);
    if (inferred && known && !sameType(known, identifier.type)) return false;
    return names.use(name, identifier.type) === identifier.name;
  });
}

export class Formulas {
  readonly bounds: IntegerBounds;
  private readonly types: TypeTable;
  private readonly builtIns: ReadonlyMap<string, Term>;
  private readonly names: FileNames;
  private readonly readings = new Map<Node, Reading | Unsupported>();
  private readonly digests = new Map<Node, string>();

  constructor({ root, identifiers }: PogDocument, bounds: IntegerBounds) {
    this.bounds = boundsOf(root, bounds);
    this.types = typesWithValuations(root);
    this.builtIns = builtIns(this.bounds);
    this.names = namesOf(identifiers, this.types);
  }

  newSequent(): SequentNames {
    return new SequentNames(this.names);
  }

  /** The predicate as a term of the sequent that has these `names`, or why it cannot be one. */
  predicate(node: Node, names: SequentNames): Term | Unsupported | Malformed {
    const known = this.readings.get(node);
    if (known instanceof Unsupported) return known;
    if (known && holdsFor(known, names)) return known.term;
    if (node.depth > LIMITS.nestingDepth) return new Malformed(node, NESTED_TOO_DEEPLY);
    let reading = this.read(node, names, false);
    if (reading instanceof Untyped) reading = this.read(node, names, true);
    if (reading instanceof Malformed) return reading;
    this.readings.set(node, reading);
    return reading instanceof Unsupported ? reading : reading.term;
  }

  /** Depends on the types, but not on the numbers that the file gives them. */
  digest(formula: Node): string {
    let digest = this.digests.get(formula);
    if (digest !== undefined) return digest;
    const parts: (string | number)[] = [];
    visitNodes(formula, (node) => parts.push(node.tag, node.head, this.types.keyOf(node), node.children.length));
    this.digests.set(formula, (digest = digestOf(parts)));
    return digest;
  }

  private read(node: Node, names: SequentNames, lastResort: boolean): Reading | Unsupported | Malformed {
    const reader = new FormulaReader({ types: this.types, builtIns: this.builtIns, names, lastResort });
    try {
      return { term: reader.predicate(node), uses: reader.uses };
    } catch (error) {
      if (error instanceof Malformed || error instanceof Unsupported) return error;
      throw error;
    }
  }
}
