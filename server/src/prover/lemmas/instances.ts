// Instantiates the theorems and rules of theories: at the types of a sequent's calls, and then at their arguments.
import { and, forall, implies } from "../../logic/build";
import { callsBehind, callsIn } from "../../logic/calls";
import { definedness } from "../../logic/definedness";
import { TermMap, headOf, sameTerm } from "../../logic/equality";
import { isComplete, statementAt, typingsOf } from "../../logic/statements";
import { boundBy, childrenOf, type Call, type Term } from "../../logic/terms";
import type { Statement } from "../../logic/theory";
import { sameType } from "../../logic/types";
import { freeIdentifiers, freeIdentifiersOfAll, openQuantifier, substitute } from "../../logic/variables";

/** A predicate that is true, and defined, if the theory's statement of that label is. */
export interface Lemma {
  readonly label: string;
  readonly predicate: Term;
}

type Bindings = ReadonlyMap<string, Term>;

const MOST_LEMMAS = 60;
const MOST_INSTANCES_OF_ONE = 6;
const MOST_STARTS = 24;
const MOST_BRANCHES = 2;

/** Constructors, and the sets of datatypes, say too little of what a formula is about. */
const isTelling = ({ operator: { definition } }: Call): boolean =>
  definition.kind !== "datatype" && definition.kind !== "constructor";

/** The statements that share an operator with the formulas, at its types. Those that bring in no other come first. */
export function lemmasFor(statements: readonly Statement[], formulas: readonly Term[]): Lemma[] {
  const actual = callsBehind(formulas);
  const known = new Set(actual.map(({ operator }) => operator.id));
  const found = statements.flatMap((statement) => {
    const all = callsIn([statement.predicate]);
    const generic = all.some(isTelling) ? all.filter(isTelling) : all;
    const foreign = new Set(generic.map(({ operator }) => operator.id).filter((id) => !known.has(id))).size;
    return typingsOf(statement, generic, actual)
      .filter((typing) => isComplete(statement, typing))
      .map((typing) => ({ label: statement.label, predicate: statementAt(statement, typing), foreign }));
  });
  return found.sort((a, b) => a.foreign - b.foreign).slice(0, MOST_LEMMAS);
}

/** The distinct calls that no binder's variable occurs in, the outer ones first. */
export function closedCallsIn(terms: readonly Term[]): Call[] {
  const calls = new TermMap<Call>();
  const found: Call[] = [];
  const seen = new Set<Term>();
  const visit = (term: Term, bound: readonly string[]): void => {
    if (seen.has(term)) return;
    seen.add(term);
    const isClosed = term.kind === "call" && isTelling(term) && !bound.some((name) => freeIdentifiers(term).has(name));
    if (isClosed && calls.remember(term, () => term) === term) found.push(term);
    const inner = [...bound, ...boundBy(term).map(({ name }) => name)];
    for (const child of childrenOf(term)) visit(child, inner);
  };
  for (const term of terms) visit(term, []);
  return found;
}

/** The bindings, extended so that they make `pattern` into `term`. */
function match(pattern: Term, term: Term, variables: ReadonlySet<string>, bindings: Bindings): Bindings | undefined {
  if (!sameType(pattern.type, term.type)) return undefined;
  if (pattern.kind === "identifier" && variables.has(pattern.name)) {
    const known = bindings.get(pattern.name);
    return known ? (sameTerm(known, term) ? bindings : undefined) : new Map(bindings).set(pattern.name, term);
  }
  const [parts, others] = [childrenOf(pattern), childrenOf(term)];
  const isAlike = pattern.kind === term.kind && headOf(pattern) === headOf(term) && parts.length === others.length;
  if (!isAlike || boundBy(pattern).length > 0) return undefined;
  return parts.reduce<Bindings | undefined>(
    (so, part, index) => so && match(part, others[index], variables, so),
    bindings,
  );
}

/** The lemma with those values for its variables that make calls in it some of the `targets`, wherever they are defined. */
export function instancesAt({ label, predicate }: Lemma, targets: readonly Call[]): Lemma[] {
  if (predicate.kind !== "quantifier" || predicate.quantifier !== "forall") return [{ label, predicate }];
  const taken = freeIdentifiersOfAll(targets);
  const { variables, body } = openQuantifier(predicate, (name) => taken.has(name));
  const names = new Set(variables.map(({ name }) => name));
  const patterns = closedCallsIn([body]);
  const instances = new TermMap<true>();
  const found: Lemma[] = [];
  // A lemma's calls most likely stand for different calls, so the targets that are `matched` already come last.
  const complete = (bindings: Bindings, matched: readonly Call[]): void => {
    const larger = [...targets.filter((target) => !matched.includes(target)), ...matched]
      .flatMap((target) =>
        patterns.map((pattern) => ({ target, next: match(pattern, target, names, bindings) ?? bindings })),
      )
      .filter(({ next }) => next.size > bindings.size)
      .slice(0, matched.length === 0 ? MOST_STARTS : MOST_BRANCHES);
    for (const { target, next } of larger)
      if (found.length < MOST_INSTANCES_OF_ONE) complete(next, [...matched, target]);
    if (larger.length > 0 || matched.length === 0) return;
    const others = variables.filter(({ name }) => !bindings.has(name));
    const instance = implies(and([...bindings.values()].map(definedness)), forall(others, substitute(body, bindings)));
    if (!instances.has(instance)) found.push({ label, predicate: instance });
    instances.set(instance, true);
  };
  complete(new Map(), []);
  return found;
}
