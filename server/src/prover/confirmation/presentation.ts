// Writes values and explanations for people: in the sequent's notation, with elements named by their constants.
import { namedValues } from "../../formats/atelier-b/naming";
import { application, carrier, element, identifier, integer, make, setOf, withChildren } from "../../logic/build";
import type { Account } from "../../evaluator/explain";
import type { Absence } from "../../evaluator/no-witness";
import type { Truth, Valuation } from "../../evaluator/evaluator";
import { sameTerms } from "../../logic/equality";
import type { Model } from "../../logic/model";
import type { Operator } from "../../logic/operators";
import type { Sequent } from "../../logic/sequent";
import { childrenOf, isOp, type Element, type Term } from "../../logic/terms";
import { carrierType, sameType } from "../../logic/types";
import { carriersOf, freeIdentifiers, freeIdentifiersOfAll, visitTerms } from "../../logic/variables";
import { print } from "../../notation/print";
import { compacted } from "./compaction";
import { mapletsOf } from "../simplifier/shapes";
import type { Explanation, Values } from "../verdict";

export const formulasOf = ({ goal, hypotheses }: Sequent): Term[] => [
  goal,
  ...hypotheses.map(({ predicate }) => predicate),
];

/** The terms that a hypothesis lists as values of a carrier set, as in `partition(S, {a}, {b})` or `S = {a, b}`. */
export function listedValues(predicate: Term): readonly Term[] {
  if (isOp(predicate, "and")) return predicate.args.flatMap(listedValues);
  if (predicate.kind !== "operator" || predicate.args[0]?.kind !== "carrier") return [];
  const [, ...parts] = predicate.args;
  if (predicate.op === "partition") return parts.flatMap((part) => (isOp(part, "extension") ? part.args : []));
  return predicate.op === "eq" && isOp(parts[0], "extension") ? parts[0].args : [];
}

const SEQUENCE_OPERATORS: readonly Operator[] = ["seq", "seq1", "iseq", "iseq1", "perm", "sequence", "size"];

function speaksOfSequences(formulas: readonly Term[]): boolean {
  let found = false;
  visitTerms(formulas, (term) => (found ||= term.kind === "operator" && SEQUENCE_OPERATORS.includes(term.op)));
  return found;
}

/** `[a, b]` for `{1 ↦ a, 2 ↦ b}`. */
function asSequence(term: Term): Term {
  const pairs = mapletsOf(term);
  if (!pairs?.every(([key], index) => key.kind === "integer" && key.value === BigInt(index + 1))) return term;
  return application(
    "sequence",
    pairs.map(([, item]) => item),
  );
}

/** The elements of a larger carrier set are shown as the numbers from 1. */
const MOST_ELEMENTS_NAMED = 10_000;

const keyOf = ({ carrier, index }: Element): string => `${index} ${carrier}`;

export class Presenter {
  private readonly constants = new Map<string, string>();
  private readonly identifiers: ReadonlyMap<string, Term>;
  private readonly hasSequences: boolean;
  private readonly named?: ReturnType<typeof namedValues>;

  constructor(
    private readonly sequent: Sequent,
    private readonly model: Model,
  ) {
    this.identifiers = freeIdentifiersOfAll(formulasOf(sequent));
    this.hasSequences = sequent.notation === "b" && speaksOfSequences(formulasOf(sequent));
    this.named = sequent.namedSets?.length ? namedValues(sequent, model) : undefined;
    for (const listed of sequent.hypotheses.flatMap(({ predicate }) => listedValues(predicate))) {
      const value = listed.kind === "identifier" ? model.values.get(listed.name) : undefined;
      if (value?.kind === "element" && listed.kind === "identifier" && !this.constants.has(keyOf(value))) {
        this.constants.set(keyOf(value), listed.name);
      }
    }
  }

  /** A value, which is that of the sequent's sub-expression `of` if that is given. */
  show(value: Term, of?: Term): string {
    const displayed = of && this.named ? this.named.display(of, value) : value;
    return this.formula(compacted(displayed, (members) => this.wholeSet(members)));
  }

  formula(term: Term): string {
    return print(this.withNames(term), this.sequent.notation);
  }

  showResult(result: Truth | Valuation, of: Term): string {
    return result.status === "value" ? this.show(result.value, of) : result.status;
  }

  goalIdentifiers(): string[] {
    return [...freeIdentifiers(this.sequent.goal).keys()].filter((name) => this.model.values.has(name));
  }

  /** The sequent's identifiers that have a value, those of the goal first, and then its carrier sets. */
  values(): Values {
    const entries: [string, string][] = [];
    for (const name of this.identifiers.keys()) {
      const value = (this.named ?? this.model).values.get(name);
      if (value) entries.push([name, this.show(value)]);
    }
    for (const name of new Set(formulasOf(this.sequent).flatMap((formula) => [...carriersOf(formula)]))) {
      entries.push([name, this.show(this.carrierValue(name))]);
    }
    return Object.fromEntries(entries);
  }

  /** Without the parts that are their own values, as the constants of an enumerated set are. */
  explanation(account: Account): Explanation {
    const { term, result, witness } = account;
    const note = this.noteOn(account);
    const parts = account.parts.map((part) => this.explanation(part));
    return {
      formula: this.formula(term),
      value: this.showResult(result, term),
      ...(term.span && { span: term.span }),
      ...(witness && {
        witness: Object.fromEntries(
          [...witness].map(([name, value]) => [name, this.show(value, this.occurrenceOf(name, term))]),
        ),
      }),
      ...(note && { note }),
      parts: parts.filter(({ formula, value }) => formula !== value),
    };
  }

  private noteOn({ term, offence, absence }: Account): string | undefined {
    if (!offence) return absence && this.absenceWords(absence);
    const [left, right] = childrenOf(term);
    if (right && isOp(right, "empty"))
      return `${this.showMember(offence.offenders[0], term)} is in ${this.formula(left)}`;
    return `${offence.offenders.map((value) => this.showMember(value, term)).join(" and ")} ${offence.complaint}`.trim();
  }

  private absenceWords(absence: Absence): string | undefined {
    if (absence.kind === "false") return undefined;
    if (absence.kind === "empty") return `${this.formula(absence.set)} is empty`;
    const { variables, candidates } = absence;
    const conditions = absence.conditions.map((condition) => this.formula(condition));
    if (!candidates) return `no ${this.formula(variables)} has ${conditions.join(" and ")}`;
    const members = this.show(candidates, setOf(variables.type, [variables]));
    const range = `${conditions.slice(0, -1).join(" and ")} leaves ${members} for ${this.formula(variables)}`;
    return `${range}, and none of these has ${conditions.at(-1)}`;
  }

  private wholeSet(members: readonly Term[]): Term | undefined {
    const [first] = members;
    if (first.kind === "element")
      return members.length === this.model.carriers.get(first.carrier) ? carrier(first.carrier) : undefined;
    for (const { name } of this.sequent.namedSets ?? []) {
      const value = this.named?.values.get(name);
      if (value && isOp(value, "extension") && sameTerms(value.args, members)) return identifier(name, value.type);
    }
    return undefined;
  }

  private isNumbered(carrier: string): boolean {
    return (this.model.carriers.get(carrier) ?? 1) > MOST_ELEMENTS_NAMED;
  }

  private carrierValue(name: string): Term {
    const length = this.model.carriers.get(name) ?? 1;
    if (this.isNumbered(name)) return make("interval", integer(1), integer(length));
    return setOf(
      carrierType(name),
      Array.from({ length }, (_, index) => element(name, index)),
    );
  }

  private occurrenceOf(variable: string, binder: Term): Term | undefined {
    return freeIdentifiersOfAll(childrenOf(binder)).get(variable);
  }

  /** A member of one of the sets that the predicate relates. */
  private showMember(value: Term, predicate: Term): string {
    const singleton = setOf(value.type, [value]);
    const set = childrenOf(predicate).find(({ type }) => sameType(type, singleton.type));
    const named = set && this.named?.display(set, singleton);
    return this.show(named && isOp(named, "extension") ? named.args[0] : value);
  }

  private withNames(term: Term): Term {
    if (term.kind !== "element") {
      const named = withChildren(
        term,
        childrenOf(term).map((child) => this.withNames(child)),
      );
      return this.hasSequences ? asSequence(named) : named;
    }
    if (this.isNumbered(term.carrier)) return integer(term.index + 1);
    let name = this.constants.get(keyOf(term));
    if (name) return identifier(name, term.type);
    name = print(term, this.sequent.notation);
    while (this.identifiers.has(name)) name += "_";
    return identifier(name, term.type);
  }
}
