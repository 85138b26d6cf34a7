// One `poSequent` of a .bpo as an obligation.
import type { GoalDefinedness, Hypothesis, Sequent } from "../../logic/sequent";
import type { Span } from "../../logic/terms";
import { digestOf } from "../../models/digest";
import { distinctLabels } from "../../models/labels";
import type { Content, InputError, Obligation, Origin, RecordedState } from "../../models/obligation";
import { tagSpan, type XmlElement } from "../xml";
import { CORE, parseHandle } from "./handles";
import {
  PREDICATE,
  PREDICATE_SET,
  SOURCE,
  childrenNamed,
  formulaOf,
  lineageOf,
  type PredicateSet,
  type PredicateSets,
} from "./predicate-sets";
import { asTheoryObligation, isNamedLikeTheorys, placeOf } from "./theory-obligations";

/** Selects the sets whose depth is above `after` and at most `upTo`; with `index`, just that predicate of theirs. */
interface Hint {
  readonly after: number;
  readonly upTo: number;
  readonly index?: number;
}

function selects({ after, upTo, index }: Hint, depth: number, position: number): boolean {
  return after < depth && depth <= upTo && (index === undefined || index === position);
}

export class RodinObligation implements Obligation {
  readonly name: string;
  readonly line: number;
  readonly span: Span;
  readonly inaccurate: boolean;

  constructor(
    private readonly element: XmlElement,
    private readonly sets: PredicateSets,
    readonly recorded: RecordedState | undefined,
  ) {
    this.name = element.attributes.name ?? "";
    this.span = tagSpan(sets.source.text, element.end);
    this.line = sets.source.lineAt(this.span.start);
    this.inaccurate = element.attributes[`${CORE}accurate`] === "false";
  }

  /** The element that the goal states, the other formulas involved, then the concrete and the abstract event. */
  origins(): readonly Origin[] {
    const sources = childrenNamed(this.element, `${CORE}poSource`);
    const isAbstract = (source: XmlElement): number => Number(source.attributes[`${CORE}poRole`] === "ABSTRACT");
    const elements = [
      ...childrenNamed(this.element, PREDICATE),
      ...sources.sort((a, b) => isAbstract(a) - isAbstract(b)),
    ]
      .map(({ attributes }) => this.sets.models.elementAt(attributes[SOURCE]))
      .filter((element) => element !== undefined);
    return [...new Set(elements)]
      .sort((a, b) => Number(a.isEvent) - Number(b.isEvent))
      .map((element) => element.origin());
  }

  content(): Content {
    try {
      return this.parse();
    } catch (error) {
      return { kind: "error", errors: [this.sets.source.errorFrom(error, this.span)] };
    }
  }

  digest(): string {
    try {
      const { set, goal } = this.parts();
      const hints = this.hints(set).map(({ after, upTo, index }) => `${after} ${upTo} ${index}`);
      // In a theory, what an obligation may use depends on its name.
      const { digest } = this.sets.formulas.theories;
      const context = [...(digest === "" ? [] : [digest]), ...(this.isOfTheory() ? [this.name] : [])];
      return digestOf(["rodin", set.digest, formulaOf(goal), this.goalDefinedness(), ...hints, ...context]);
    } catch (error) {
      return digestOf(["rodin", String(error)]);
    }
  }

  /** Well-definedness obligations end in WD: VWD is that of a variant, and WWD that of a witness. */
  private goalDefinedness(): GoalDefinedness {
    return /(^|\/)[VW]?WD$/.test(this.name) ? "ignored" : "assumed";
  }

  private isOfTheory(): boolean {
    return this.sets.formulas.theories.own !== undefined || isNamedLikeTheorys(this.name);
  }

  private parts(): { readonly set: PredicateSet; readonly goal: XmlElement } {
    const [sets, goals] = [childrenNamed(this.element, PREDICATE_SET), childrenNamed(this.element, PREDICATE)];
    if (sets.length !== 1) throw this.sets.damage(this.element, "the obligation must have one set of hypotheses");
    if (goals.length !== 1) throw this.sets.damage(this.element, "the obligation must have one goal");
    return { set: this.sets.link(sets[0]), goal: goals[0] };
  }

  /** A hint names one predicate, or two sets: the first is left out and the second included. */
  private hints(own: PredicateSet): Hint[] {
    return childrenNamed(this.element, `${CORE}poSelHint`).flatMap(({ attributes }): Hint[] => {
      const first = parseHandle(attributes[`${CORE}poSelHintFst`] ?? "").path;
      const second = attributes[`${CORE}poSelHintSnd`];
      if (second !== undefined) {
        const last = this.ancestorAt(own, parseHandle(second).path);
        return last ? [{ after: this.ancestorAt(own, first)?.depth ?? -1, upTo: last.depth }] : [];
      }
      const set = this.ancestorAt(own, first.slice(0, -1));
      const index = set?.predicates.findIndex(({ element }) => element.attributes.name === first.at(-1));
      return set ? [{ after: set.depth - 1, upTo: set.depth, index }] : [];
    });
  }

  private ancestorAt(own: PredicateSet, path: readonly string[]): PredicateSet | undefined {
    const wanted = this.sets.linkedAt(path);
    let set: PredicateSet | undefined = own;
    while (set && set !== wanted) set = set.parent;
    return set;
  }

  private parse(): Content {
    const { set, goal } = this.parts();
    const lineage = lineageOf(set);
    const labels = distinctLabels(lineage.flatMap(({ predicates }) => predicates.map(({ from }) => from)));
    const hints = this.hints(set);
    const hypotheses: Hypothesis[] = [];
    const errors: InputError[] = [];
    for (const owner of lineage) {
      owner.predicates.forEach((predicate, position) => {
        const term = this.sets.termOf(predicate, owner);
        const selected = hints.some((hint) => selects(hint, owner.depth, position));
        if ("message" in term) errors.push(term);
        else hypotheses.push({ label: labels[hypotheses.length], predicate: term, selected });
      });
    }
    const term = this.sets.parse(goal, set, "the goal");
    if ("message" in term) errors.push(term);
    if ("message" in term || errors.length > 0) return { kind: "error", errors: [...new Set(errors)] };
    const written: Sequent = { notation: "event-b", hypotheses, goal: term, goalDefinedness: this.goalDefinedness() };
    const { theories } = this.sets.formulas;
    const sequent = this.isOfTheory()
      ? theories.complete(asTheoryObligation(this.name, written), placeOf(this.name))
      : theories.complete(written);
    return { kind: "sequent", sequent };
  }
}
