// Reads Atelier B's .pog files: an obligation for each `Simple_Goal`, named by its group's tag and its number there.
import { DEFAULT_BOUNDS, type OmittedHypothesis } from "../../logic/sequent";
import { digestOf } from "../../models/digest";
import type { Folder } from "../folder";
import type { Content, InputError, Obligation, ObligationFile, ReadOptions } from "../../models/obligation";
import type { SourceText } from "../../models/source-text";
import { tagSpan } from "../xml";
import { branchTest, operationOf, tagOf } from "./branches";
import { childrenTagged, parsePog, type Node, type PogDocument } from "./document";
import { Malformed } from "./faults";
import { Formulas } from "./formulas";
import { PremiseTable, splitGoal, unknownInGoal, unknownInGroup, type Premises } from "./premises";
import { contentOf } from "./sequent";
import { readStates } from "./states";

interface Goal {
  readonly name: string;
  readonly group: Node;
  readonly node: Node;
}

function goalsOf(root: Node): Goal[] {
  const counts = new Map<string, number>();
  return childrenTagged(root, "Proof_Obligation").flatMap((group) => {
    const tag = tagOf(group);
    return childrenTagged(group, "Simple_Goal").map((node) => {
      const number = (counts.get(tag) ?? 0) + 1;
      counts.set(tag, number);
      return { name: `${tag}.${number}`, group, node };
    });
  });
}

interface Parts {
  readonly premises: readonly Premises[];
  readonly unknown: readonly OmittedHypothesis[];
  readonly formula: Node;
}

/** What the goals of a group have in common. */
interface Shared extends Omit<Parts, "formula"> {
  isBranch(reference: Node): boolean;
}

/** A goal that is malformed has its own error, and no bearing on the others. */
function referencesIn(group: Node): (readonly Node[])[] {
  return childrenTagged(group, "Simple_Goal").flatMap((node) => {
    try {
      return [splitGoal(node).references];
    } catch (error) {
      if (error instanceof Malformed) return [];
      throw error;
    }
  });
}

class Pog {
  private readonly formulas: Formulas;
  private readonly premises: PremiseTable;
  private readonly groups = new Map<Node, Shared>();

  constructor(
    private readonly source: SourceText,
    document: PogDocument,
    options: ReadOptions,
  ) {
    this.formulas = new Formulas(document, options.bounds ?? DEFAULT_BOUNDS);
    this.premises = new PremiseTable(document.root, this.formulas);
  }

  content(goal: Goal): Content {
    try {
      const { premises, unknown, formula } = this.parts(goal);
      const list = premises.flatMap((part) => part.list);
      const parts = { premises: list, unknown, enumerations: this.premises.enumerations.list, goal: formula };
      return contentOf(parts, this.formulas, (fault) => this.errorOf(fault, goal));
    } catch (error) {
      return { kind: "error", errors: [this.errorOf(error, goal)] };
    }
  }

  digest(goal: Goal): string {
    try {
      const { premises, unknown, formula } = this.parts(goal);
      const { minint, maxint } = this.formulas.bounds;
      return digestOf([
        "atelier-b",
        minint,
        maxint,
        this.formulas.digest(formula),
        ...[this.premises.enumerations, ...premises].map(({ digest }) => digest),
        ...unknown.map(({ label }) => label),
      ]);
    } catch (error) {
      return digestOf(["atelier-b", String(error)]);
    }
  }

  private parts({ group, node }: Goal): Parts {
    const shared = this.groups.get(group) ?? {
      premises: this.premises.ofGroup(group),
      unknown: unknownInGroup(group),
      isBranch: branchTest(group, referencesIn(group)),
    };
    this.groups.set(group, shared);
    const { references, goal } = splitGoal(node);
    // The file does not keep the order of the text, and what holds on every way comes before any branch.
    const locals = [false, true].flatMap((isBranch) =>
      references.filter((it) => shared.isBranch(it) === isBranch).map((it) => this.premises.ofReference(it, isBranch)),
    );
    return {
      premises: [...shared.premises, ...locals],
      unknown: [...shared.unknown, ...unknownInGoal(node)],
      formula: goal,
    };
  }

  private errorOf(error: unknown, goal: Goal): InputError {
    const { end } = error instanceof Malformed ? error.node : goal.node;
    return this.source.errorFrom(error, tagSpan(this.source.text, end));
  }
}

/** Throws `UnreadableFile` if the file as a whole cannot be read. */
export function readPog(source: SourceText, folder: Folder, options: ReadOptions): ObligationFile {
  const document = parsePog(source.text);
  const pog = new Pog(source, document, options);
  const goals = goalsOf(document.root);
  const { states, errors } = readStates(
    folder,
    source.file,
    goals.map(({ node }) => node),
  );
  const obligations = goals.map((goal, index): Obligation => {
    const span = tagSpan(source.text, goal.node.end);
    return {
      name: goal.name,
      description: childrenTagged(goal.node, "Tag").at(0)?.head || undefined,
      operation: operationOf(tagOf(goal.group)),
      line: source.lineAt(span.start),
      span,
      recorded: states.at(index),
      origins: () => [],
      content: () => pog.content(goal),
      digest: () => pog.digest(goal),
    };
  });
  return { file: source.file, obligations, errors };
}
