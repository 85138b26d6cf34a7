// The tree of a goal's parts, and what is left of the goal when some of them are proved.
import { TRUE, and } from "../../logic/build";
import type { Sequent } from "../../logic/sequent";
import { isOp, type Term } from "../../logic/terms";
import { taskOf, type PreparedTask } from "../preprocessing";
import { definitionsIn } from "../simplifier/binder-rules";
import { Derivation } from "../simplifier/derivation";
import { INFERENCES } from "../simplifier/inferences";
import { proveByCases } from "../simplifier/tableau";
import type { Fact, Proof } from "../task";
import { sizeOf } from "./presentation";
import { SPLITS, type Context } from "./splits";
import { formulaOf, statementOf } from "./statement";

/** The unproved parts stand in for a whole only if they are not many times as long. */
const MOST_GROWTH = 2;

/** Answers from the task's facts, and notes those that it uses. */
function contextOf({ facts, knowledge }: PreparedTask, used: Fact[]): Context {
  return {
    shows(condition) {
      const derivation = new Derivation(knowledge, INFERENCES);
      const isShown = derivation.shows(condition);
      if (isShown) used.push(...derivation.used);
      return isShown;
    },
    definitionOf(wanted) {
      for (const fact of facts) {
        const found = definitionsIn(fact.predicate).find(({ name }) => name === wanted);
        if (found?.value.kind !== "comprehension" || found.value.type.kind !== "set") continue;
        used.push(fact);
        return found.value;
      }
      return undefined;
    },
  };
}

export class Part {
  parts: readonly Part[] = [];
  /** A proof of the task as a whole. */
  proof?: Proof;
  /** The facts that the split rests on. */
  private readonly conditions: Fact[] = [];

  constructor(
    private readonly sequent: Sequent,
    readonly task: PreparedTask,
  ) {}

  /** It has its proof at once if the simplifier finds one. */
  static of(sequent: Sequent, goal: Term): Part {
    const task = taskOf(sequent, goal);
    const part = new Part(sequent, task);
    part.proof = isOp(task.goal, "true")
      ? { status: "proved", used: [], goalUsed: true }
      : proveByCases(task, task.witnesses, task.knowledge);
    return part;
  }

  /** Takes it apart one step, if that can be done. */
  split(mostParts: number): void {
    const [statement, context] = [statementOf(this.task), contextOf(this.task, this.conditions)];
    for (const { split } of SPLITS) {
      const results = split(statement, context);
      if (!results) continue;
      if (results.length <= mostParts) this.parts = results.map((result) => Part.of(this.sequent, formulaOf(result)));
      return;
    }
  }

  get isProved(): boolean {
    return this.proof !== undefined || (this.parts.length > 0 && this.parts.every((part) => part.isProved));
  }

  /** It and the parts below it that are still needed, the smaller first. */
  open(): Part[] {
    return this.isProved ? [] : [...this.parts.flatMap((part) => part.open()), this];
  }

  /** For a part that is proved: the proof of all that it was given, including what the simplifier discharged. */
  wholeProof(): Proof {
    const proofs = this.proof ? [this.proof] : this.parts.map((part) => part.wholeProof());
    return {
      status: "proved",
      used: [...this.task.settled, ...(this.proof ? [] : this.conditions), ...proofs.flatMap(({ used }) => used)],
      goalUsed: true,
      theorems: proofs.flatMap(({ theorems }) => theorems ?? []),
    };
  }

  /** With the hypotheses, this formula gives the part. It is split only as far as that shortens it or sets something proved aside. */
  remainder(): Term {
    if (this.isProved) return TRUE;
    const whole = formulaOf(statementOf(this.task));
    if (this.parts.length === 0) return whole;
    const rest = and(this.parts.map((part) => part.remainder()));
    return sizeOf(rest) < (this.hasProgress ? MOST_GROWTH : 1) * sizeOf(whole) ? rest : whole;
  }

  /** Some part below it is proved. */
  get hasProgress(): boolean {
    return this.parts.some((part) => part.proof !== undefined || part.hasProgress);
  }
}
