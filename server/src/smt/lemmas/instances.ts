// Finds the lemmas that concern a symbol, at that symbol's types, and translates them.
import { isArrow, type Arrow } from "../../logic/operators";
import { matchType, type Typing } from "../../logic/retyping";
import { isOp, type Term } from "../../logic/terms";
import { collectCarriers, mapCarriers, type Type } from "../../logic/types";
import { freeIdentifiersOfAll, visitTerms } from "../../logic/variables";
import { parseFormula } from "../../notation/parse";
import { arrowAtom } from "../encoding/arrows";
import { Scope, relationFoldedBy } from "../encoding/translate";
import { asSet, flatten, once } from "../encoding/values";
import {
  all,
  builtin,
  implies,
  rawForall,
  walk,
  type Axiom,
  type Expr,
  type FunctionSymbol,
} from "../language/expressions";
import { LEMMAS, LEMMA_VARIABLES, TYPE_VARIABLES, type Lemma } from "./catalogue";

type Origin = NonNullable<FunctionSymbol["origin"]>;

export interface LemmaInstance extends Axiom {
  readonly lemma: Lemma;
}

/** A part of a lemma, with its type variables replaced as `typing` says. */
export function parseLemmaPart(text: string, { name, notation }: Lemma, typing: Typing = new Map()): Term {
  const identifiers = new Map<string, Type>();
  for (const [variable, type] of LEMMA_VARIABLES) {
    identifiers.set(
      variable,
      mapCarriers(type, (carrier) => typing.get(carrier) ?? { kind: "carrier", name: carrier }),
    );
  }
  const parsed = parseFormula(text, { notation, identifiers, closed: true });
  if (!parsed.ok) throw new Error(`lemma "${name}": ${parsed.error.message}`);
  return parsed.term;
}

/** The parts of `relation ∈ source arrow target`. */
export function arrowMembership(term: Term): { arrow: Arrow; sets: readonly Term[] } | undefined {
  if (!isOp(term, "in")) return undefined;
  const [relation, set] = term.args;
  return set.kind === "operator" && isArrow(set.op) ? { arrow: set.op, sets: [relation, ...set.args] } : undefined;
}

/** The origin of the symbol that the term is translated to. */
function originOf(term: Term): Origin | undefined {
  const membership = arrowMembership(term);
  if (membership) return { op: membership.arrow, types: membership.sets.map(({ type }) => type) };
  if (term.kind === "operator") return { op: term.op, types: term.args.map(({ type }) => type) };
  if (term.kind !== "comprehension") return undefined;
  const relation = relationFoldedBy(term.variables, term.predicate, term.expression);
  return relation && { op: term.form === "sum" ? "sum" : "productOf", types: [relation.type] };
}

function typeVariablesIn(types: readonly Type[]): number {
  const names = new Set<string>();
  for (const type of types) collectCarriers(type, names);
  return names.size;
}

/** The innermost operator of the lemma's triggers that fixes all its types. */
function anchorOf(lemma: Lemma): Origin {
  const triggers = lemma.when.map((text) => parseLemmaPart(text, lemma));
  const count = typeVariablesIn([...freeIdentifiersOfAll(triggers).values()].map(({ type }) => type));
  const origins: Origin[] = [];
  visitTerms(triggers, (term) => {
    const origin = originOf(term);
    if (origin && typeVariablesIn(origin.types) === count && origin.op !== "size") origins.push(origin);
  });
  return origins[0];
}

function instantiate(lemma: Lemma, typing: Typing): LemmaInstance {
  const when = lemma.when.map((text) => parseLemmaPart(text, lemma, typing));
  const outer = new Scope({ functions: new Set() });
  const { inner, variables } = outer.declare([...freeIdentifiersOfAll(when).values()]);
  const premises: Expr[] = [];
  const trigger = when.map((term) => {
    const membership = arrowMembership(term);
    if (isOp(term, "div"))
      return builtin(
        "div",
        "Int",
        term.args.map((arg) => inner.formula(arg)),
      );
    if (!membership) return flatten(inner.value(term))[0];
    const [relation, source, target] = membership.sets.map((set) => asSet(inner.value(set)));
    premises.push(arrowAtom(membership.arrow, relation, source, target));
    return premises[premises.length - 1];
  });
  const needs: FunctionSymbol[] = [];
  walk(trigger, (expr) => {
    if (expr.kind === "call") needs.push(expr.symbol);
    return expr.args;
  });
  const body = (): Expr => implies(all(premises), inner.formula(parseLemmaPart(lemma.holds, lemma, typing)));
  return { lemma, name: lemma.name, needs, formula: once(() => rawForall(variables, body(), [trigger])) };
}

/** The most symbols whose instances are kept, so that memory stays bounded over any number of models. */
const MOST_REMEMBERED = 500;

export class LemmaIndex {
  private readonly anchors = once(() => LEMMAS.map((lemma) => ({ lemma, anchor: anchorOf(lemma) })));
  private readonly instances = new Map<string, readonly LemmaInstance[]>();

  about({ name, origin }: FunctionSymbol): readonly LemmaInstance[] {
    if (!origin) return [];
    let found = this.instances.get(name);
    if (!found) {
      if (this.instances.size >= MOST_REMEMBERED) this.instances.clear();
      this.instances.set(name, (found = this.find(origin)));
    }
    return found;
  }

  private find({ op, types }: Origin): LemmaInstance[] {
    return this.anchors().flatMap(({ lemma, anchor }) => {
      const typing = new Map<string, Type>();
      const fits = anchor.op === op && anchor.types.length === types.length;
      return fits && anchor.types.every((type, index) => matchType(type, types[index], TYPE_VARIABLES, typing))
        ? [instantiate(lemma, typing)]
        : [];
    });
  }
}
