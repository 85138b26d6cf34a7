// A generated obligation, as the rest of the product sees any obligation.
import { canonicalText } from "../../../logic/canonical";
import type { Span } from "../../../logic/terms";
import { digestOf } from "../../digest";
import type { Content, InputError, Obligation, Origin, Subject } from "../../obligation";
import type { CheckedComponent, CheckedEvent } from "../checked";
import { digestOfSources } from "../sources";
import type { Draft } from "./draft";

export interface Setting {
  readonly component: CheckedComponent;
  readonly event?: CheckedEvent;
  /** Why it can have no verdict. */
  readonly errors?: readonly InputError[];
}

/** Rodin's generator leaves it out, so no .bpo is expected to have it. */
export const isSupplement = (obligation: Obligation): boolean =>
  obligation instanceof GeneratedObligation && obligation.draft.isSupplement === true;

export class GeneratedObligation implements Obligation {
  readonly name: string;
  readonly line: number;
  readonly span: Span;
  readonly description: string;
  readonly subject: Subject;
  private built?: ReturnType<Draft["sequent"]>;

  constructor(
    readonly draft: Draft,
    private readonly setting: Setting,
  ) {
    const { component, event } = setting;
    ({ line: this.line, span: this.span } = event?.origin ?? draft.about.origin);
    this.name = [...draft.path, draft.kind].join("/");
    this.description = draft.description;
    this.subject = {
      component: component.name,
      system: () => component,
      transition: () => event,
      digest: () => digestOfSources(component),
    };
  }

  /** The element that the goal states, then the concrete and the abstract events. */
  origins(): readonly Origin[] {
    const { event } = this.setting;
    const events = event ? [event, ...event.refines] : [];
    return [...new Set([this.draft.about, ...events])].map(({ origin }) => origin);
  }

  content(): Content {
    const { errors } = this.setting;
    if (errors?.length) return { kind: "error", errors };
    const { hypotheses: chain, goal } = this.sequent();
    const { hypotheses, omitted } = chain.list();
    const goalDefinedness = this.draft.kind.endsWith("WD") ? "ignored" : "assumed";
    const sequent = { notation: "event-b", hypotheses, goal, goalDefinedness } as const;
    const { theories } = this.setting.component;
    return { kind: "sequent", sequent: theories.complete(omitted.length > 0 ? { ...sequent, omitted } : sequent) };
  }

  digest(): string {
    const { errors } = this.setting;
    if (errors?.length) return digestOf(["event-b", JSON.stringify(errors)]);
    const { hypotheses, goal } = this.sequent();
    const { kind, about } = this.draft;
    const { theories } = this.setting.component;
    return digestOf(["event-b", kind, hypotheses.digest(), canonicalText(goal), about.text ?? "", theories.digest]);
  }

  private sequent(): ReturnType<Draft["sequent"]> {
    return (this.built ??= this.draft.sequent());
  }
}
