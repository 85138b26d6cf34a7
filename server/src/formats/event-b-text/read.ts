// Reads Event-B machines and contexts from text, as Rossi, Camille and CamilleX write it.
import type { Span } from "../../logic/terms";
import type { Component, Convergence, Event, Labelled, ModelFile, Name } from "../../models/event-b/tree";
import { INITIALISATION } from "../../models/event-b/tree";
import type { SourceText } from "../../models/source-text";
import type { Spelling } from "../../models/transition-system";
import { extensionOf } from "../input";
import { Clauses, type Follow } from "./clauses";
import type { Word } from "./words";

const CONVERGENCES: readonly Convergence[] = ["ordinary", "convergent", "anticipated"];
const COMPONENT: Follow = new Set(["context", "machine"]);
const IN_CONTEXT = ["extends", "sets", "constants", "axioms", "theorems", "end"];
const IN_MACHINE = [
  ...["refines", "sees", "variables", "invariants", "theorems", "variant", "variants"],
  ...["events", "event", ...CONVERGENCES, "end"],
];
const EVENT_BODY = ["where", "when", "with", "witness", "then", "begin", "end"];
const AFTER_ABSTRACT_EVENT: Follow = new Set(["status", "any", ...EVENT_BODY]);
const IN_EVENT: Follow = new Set(EVENT_BODY);
const NEXT_EVENT = ["event", ...CONVERGENCES];
const AFTER_EVENT_FORMULA: Follow = new Set(["any", ...EVENT_BODY, ...NEXT_EVENT]);

/** CamilleX's additions to Event-B, by their keywords. */
const EXTENSIONS: ReadonlyMap<string | undefined, string> = new Map([
  ["includes", "machine inclusion"],
  ["synchronises", "machine inclusion"],
  ["record", "records"],
  ["records", "records"],
]);

/** The words that end each kind of list of names. A name that spells one needs backquotes. */
export const ENDING_WORDS: Readonly<Record<"context" | "machine" | "parameters" | "events", Follow>> = {
  context: new Set(IN_CONTEXT),
  machine: new Set(IN_MACHINE),
  parameters: IN_EVENT,
  events: AFTER_ABSTRACT_EVENT,
};

/** Abandons the component at hand. */
class Refusal extends Error {}

type Lists<Key extends string, Item> = Record<Key, Item[]>;

/** Never throws. What cannot be read is an error, and reading goes on at the next clause, event or component. */
export function readModelText(source: SourceText): ModelFile {
  return new TextReader(source).file();
}

class TextReader {
  private readonly clauses: Clauses;
  private readonly isCamilleX: boolean;

  constructor(private readonly source: SourceText) {
    this.isCamilleX = [".bumx", ".bucx"].includes(extensionOf(source.file));
    this.clauses = new Clauses(source, this.isCamilleX && !/^\s*(?:theorem\s+)?@[^:\n]*$/m.test(source.text));
  }

  file(): ModelFile {
    const { clauses } = this;
    const components: Component[] = [];
    const refused: string[] = [];
    if (!clauses.current) clauses.error({ start: 0, end: 0 }, "the file holds no context and no machine");
    for (let word = clauses.current; word; word = clauses.current) {
      if (!COMPONENT.has(clauses.keyword ?? "")) {
        this.unexpected(word, "context or machine", COMPONENT);
        continue;
      }
      const name = clauses.name(clauses.advance());
      if (!name) continue;
      try {
        const component = this.component(word, name);
        if (components.some((other) => other.name === name.name))
          clauses.error(name.span, `${name.name} is in this file twice`);
        else components.push(component);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refused.push(name.name);
        clauses.skipTo(COMPONENT);
      }
    }
    return { components, refused, errors: clauses.errors };
  }

  private follow(keywords: Iterable<string>): Follow {
    return new Set([...keywords, ...(this.isCamilleX ? ["includes", "synchronises", "record", "records"] : [])]);
  }

  private unexpected(word: Word, expected: string, resume: Follow): void {
    this.clauses.error(word, `expected ${expected}, found '${this.clauses.textOf(word).slice(0, 40)}'`);
    this.clauses.skipTo(resume);
  }

  private refuseExtension(word: Word): void {
    const extension = EXTENSIONS.get(this.clauses.keyword);
    if (!extension) return;
    const remedy = "check the .bum and .buc files that CamilleX generates";
    this.clauses.error(word, `${word.text} belongs to CamilleX's ${extension}, which Obligo does not read: ${remedy}`);
    throw new Refusal();
  }

  private component(keyword: Word, { name, span: heading, comment }: Name): Component {
    const { clauses, source } = this;
    const isMachine = keyword.text.toLowerCase() === "machine";
    const own = isMachine ? IN_MACHINE : IN_CONTEXT;
    const follow = this.follow(own);
    const names: Lists<string, Name> = { extends: [], sets: [], constants: [], refines: [], sees: [], variables: [] };
    const [assertions, variants, events]: [Labelled[], Labelled[], Event[]] = [[], [], []];
    let [isCutOff, mayLackNames, inEvents] = [false, false, false];
    for (let word = clauses.current; !clauses.accept("end"); word = clauses.current) {
      const clause = clauses.keyword ?? "";
      if (!word || COMPONENT.has(clause)) {
        clauses.error(heading, `${name} is never closed with end`);
        isCutOff = !word;
        break;
      }
      this.refuseExtension(word);
      // CamilleX's first version has no keyword before an event's name.
      const isBareEvent = inEvents && this.isCamilleX && !own.includes(clause) && word.kind !== "label";
      if (isMachine && (NEXT_EVENT.includes(clause) || isBareEvent)) events.push(...this.event(word));
      else if (!own.includes(clause)) {
        this.unexpected(
          word,
          inEvents ? "event or end" : `one of ${own.join(", ")}`,
          new Set([...follow, ...COMPONENT]),
        );
        mayLackNames ||= !inEvents;
      } else if (Object.hasOwn(names, clause)) {
        const before = clauses.errors.length;
        names[clause] = names[clause].concat(clauses.names(clauses.advance(), follow));
        mayLackNames ||= clauses.errors.length > before;
      } else {
        clauses.advance();
        if (clause === "events") inEvents = true;
        else if (clause.startsWith("variant")) variants.push(...clauses.variants(follow));
        else for (const one of clauses.predicates(follow, clause === "theorems")) assertions.push(one);
      }
    }
    const span = clauses.spanFrom(keyword);
    const damaged = isCutOff || mayLackNames;
    const unit = { name, heading, span, comment, source, damaged, mayLackNames, spelling: this.spellingIn(span) };
    const { sets, constants, refines, sees, variables } = names;
    return isMachine
      ? { kind: "machine", ...unit, refines, sees, variables, invariants: assertions, variants, events }
      : { kind: "context", ...unit, extends: names.extends, sets, constants, axioms: assertions };
  }

  private spellingIn(span: Span): Spelling {
    return /[\u2102\u2115\u2119\u2124\u2190-\u22FF]/.test(this.clauses.textOf(span)) ? "unicode" : "ascii";
  }

  private convergence(): Convergence | undefined {
    return CONVERGENCES.find((convergence) => this.clauses.accept(convergence));
  }

  private event(first: Word): Event[] {
    const { clauses } = this;
    let convergence = this.convergence();
    clauses.accept("event");
    const written = clauses.name(first);
    if (!written) return [];
    const before = clauses.errors.length;
    const names: Lists<"refines" | "parameters", Name> = { refines: [], parameters: [] };
    const parts: Lists<"guards" | "witnesses" | "actions", Labelled> = { guards: [], witnesses: [], actions: [] };
    const follow = this.follow(AFTER_EVENT_FORMULA);
    let { comment } = written;
    let [extended, inBody] = [false, false];
    for (let word = clauses.current; !clauses.accept("end"); word = clauses.current) {
      const clause = clauses.keyword ?? "";
      if (!word || clause === "event" || (inBody && NEXT_EVENT.includes(clause))) {
        clauses.error(written.span, `the event ${written.name} is never closed with end`);
        break;
      }
      this.refuseExtension(word);
      inBody ||= clause === "any" || IN_EVENT.has(clause);
      if (clause === "extends" || clause === "refines") {
        extended ||= clause === "extends";
        names.refines.push(...clauses.names(clauses.advance(), this.follow(AFTER_ABSTRACT_EVENT)));
        comment ??= clauses.comment;
      } else if (clauses.accept("extended")) extended = true;
      else if (clauses.accept("status") || NEXT_EVENT.includes(clause)) {
        convergence = this.convergence();
        if (!convergence) clauses.error(word, `one of ${CONVERGENCES.join(", ")} must follow ${word.text}`);
      } else if (clause === "any") names.parameters.push(...clauses.names(clauses.advance(), IN_EVENT));
      else if (clauses.accept("where") || clauses.accept("when")) parts.guards.push(...clauses.predicates(follow));
      else if (clauses.accept("with") || clauses.accept("witness")) parts.witnesses.push(...clauses.predicates(follow));
      else if (clauses.accept("then") || clauses.accept("begin")) parts.actions.push(...clauses.actions(follow));
      else this.unexpected(word, "one of refines, extends, any, where, with, then, end", follow);
    }
    const isInitialisation = ({ span }: Name): boolean => clauses.textOf(span).toUpperCase() === INITIALISATION;
    const name = isInitialisation(written) ? INITIALISATION : written.name;
    const refines = names.refines.filter((abstract) => !(isInitialisation(written) && isInitialisation(abstract)));
    const unread = clauses.errors.length > before ? clauses.errors.slice(before) : undefined;
    const [heading, span] = [written.span, clauses.spanFrom(first)];
    return [
      {
        name,
        heading,
        span,
        comment,
        convergence: convergence ?? "ordinary",
        extended,
        ...names,
        refines,
        ...parts,
        unread,
      },
    ];
  }
}
