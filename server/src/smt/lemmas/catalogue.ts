// The theorems that give meaning to the operators which membership does not define. Each holds for sets of any size.
import type { Notation } from "../../logic/sequent";
import { INT, carrierType, relationType, setType, type Type } from "../../logic/types";

export interface Lemma {
  readonly name: string;
  /** It is instantiated where all of these occur. A membership in an arrow is a premise as well. */
  readonly when: readonly string[];
  readonly holds: string;
  readonly notation: Notation;
  /** It makes many instances, so only thorough attempts use it. */
  readonly costly: boolean;
}

/** The carrier sets in the types of lemmas, which stand for any type. */
export const TYPE_VARIABLES = ["T1", "T2", "T3"];

const [a, b, c] = TYPE_VARIABLES.map(carrierType);

const declare = (names: string, type: Type): [string, Type][] => names.split(" ").map((name) => [name, type]);

/** The types of the free identifiers of lemmas. A lemma holds for all their values. */
export const LEMMA_VARIABLES: ReadonlyMap<string, Type> = new Map([
  ...declare("A B", setType(a)),
  ...declare("D", setType(b)),
  ...declare("F", setType(setType(a))),
  ...declare("I", setType(INT)),
  ...declare("m n k", INT),
  ...declare("f g", relationType(a, b)),
  ...declare("q", relationType(b, c)),
  ...declare("r p", relationType(a, a)),
  ...declare("s", relationType(INT, a)),
  ...declare("ss", relationType(INT, relationType(INT, a))),
  ...declare("u v", relationType(a, INT)),
]);

const writtenIn =
  (notation: Notation, costly = false) =>
  (name: string, when: string | string[], holds: string): Lemma => ({
    name,
    when: [when].flat(),
    holds,
    notation,
    costly,
  });

const lemma = writtenIn("event-b");
const costly = writtenIn("event-b", true);
const classical = writtenIn("b");
const costlyClassical = writtenIn("b", true);

const IS_FUNCTION = "(∀x,y,z· x ↦ y ∈ f ∧ x ↦ z ∈ f ⇒ y = z)";
const IS_INJECTIVE = "(∀x,y,z· x ↦ z ∈ f ∧ y ↦ z ∈ f ⇒ x = y)";
const BOUNDED_BELOW = "(∃low· ∀i· i ∈ I ⇒ low ≤ i)";
const BOUNDED_ABOVE = "(∃high· ∀i· i ∈ I ⇒ i ≤ high)";

const FINITENESS = [
  lemma("finite subset", ["finite(A)", "finite(B)"], "finite(B) ∧ A ⊆ B ⇒ finite(A)"),
  lemma("finite at most one", "finite(A)", "(∀x,y· x ∈ A ∧ y ∈ A ⇒ x = y) ⇒ finite(A)"),
  costly(
    "finite but for one",
    ["finite(A)", "finite(B)"],
    "finite(B) ∧ (∀x,y· x ∈ A ∖ B ∧ y ∈ A ∖ B ⇒ x = y) ⇒ finite(A)",
  ),
  lemma("finite union", "finite(A ∪ B)", "finite(A ∪ B) ⇔ finite(A) ∧ finite(B)"),
  lemma("finite intersection", "finite(A ∩ B)", "finite(A) ∨ finite(B) ⇒ finite(A ∩ B)"),
  lemma("finite difference", "finite(A ∖ B)", "(finite(A) ⇒ finite(A ∖ B)) ∧ (finite(A ∖ B) ∧ finite(B) ⇒ finite(A))"),
  lemma("finite product", "finite(A × D)", "finite(A × D) ⇔ (finite(A) ∧ finite(D)) ∨ A = ∅ ∨ D = ∅"),
  lemma("finite powerset", "finite(ℙ(A))", "finite(ℙ(A)) ⇔ finite(A)"),
  lemma("finite powerset1", "finite(ℙ1(A))", "finite(ℙ1(A)) ⇔ finite(A)"),
  lemma("finite general union", "finite(union(F))", "finite(union(F)) ⇔ finite(F) ∧ (∀X· X ∈ F ⇒ finite(X))"),
  lemma("finite family", "finite(F)", "finite(union(F)) ⇒ finite(F)"),
  lemma("finite relation", "finite(f)", "finite(f) ⇔ finite(dom(f)) ∧ finite(ran(f))"),
  lemma("finite function", "finite(f)", `${IS_FUNCTION} ∧ finite(dom(f)) ⇒ finite(f)`),
  costly("finite injection", "finite(f)", `${IS_INJECTIVE} ∧ finite(ran(f)) ⇒ finite(f)`),
  lemma("finite domain", "finite(dom(f))", "finite(f) ⇒ finite(dom(f))"),
  lemma("finite range", "finite(ran(f))", "finite(f) ⇒ finite(ran(f))"),
  lemma("finite image", "finite(f[A])", `finite(ran(f)) ∨ (finite(A) ∧ ${IS_FUNCTION}) ⇒ finite(f[A])`),
  lemma("finite inverse", "finite(f∼)", "finite(f∼) ⇔ finite(f)"),
  lemma("finite domain restriction", "finite(A ◁ f)", `finite(f) ∨ (finite(A) ∧ ${IS_FUNCTION}) ⇒ finite(A ◁ f)`),
  lemma("finite domain subtraction", "finite(A ⩤ f)", "finite(f) ⇒ finite(A ⩤ f)"),
  lemma("finite range restriction", "finite(f ▷ D)", "finite(f) ⇒ finite(f ▷ D)"),
  lemma("finite range subtraction", "finite(f ⩥ D)", "finite(f) ⇒ finite(f ⩥ D)"),
  lemma("finite override", "finite(f <+ g)", "finite(f) ∧ finite(g) ⇒ finite(f <+ g)"),
  lemma("finite composition", "finite(f ; q)", "finite(f) ∧ finite(q) ⇒ finite(f ; q)"),
  lemma("finite is bounded", "finite(I)", `finite(I) ⇔ ${BOUNDED_BELOW} ∧ ${BOUNDED_ABOVE}`),
  ...["↔", "⇸", "→", "⤔", "↣", "⤀", "↠", "⤖"].map((arrow) =>
    lemma(`finite ${arrow}`, `finite(A ${arrow} D)`, `finite(A) ∧ finite(D) ⇒ finite(A ${arrow} D)`),
  ),
];

const CARDINALITY = [
  lemma("card zero", "card(A)", "finite(A) ⇒ card(A) ≥ 0 ∧ (card(A) = 0 ⇔ (∀x· x ∉ A))"),
  lemma("card one", "card(A)", "finite(A) ⇒ (card(A) ≤ 1 ⇔ (∀x,y· x ∈ A ∧ y ∈ A ⇒ x = y))"),
  costly("card two", "card(A)", "finite(A) ⇒ (card(A) ≤ 2 ⇔ (∀x,y,z· x ∈ A ∧ y ∈ A ∧ z ∈ A ⇒ x = y ∨ x = z ∨ y = z))"),
  lemma(
    "card subset",
    ["card(A)", "card(B)"],
    "finite(B) ∧ A ⊆ B ⇒ finite(A) ∧ card(A) ≤ card(B) ∧ (card(B) ≤ card(A) ⇒ B ⊆ A)",
  ),
  costly(
    "card but for one",
    ["card(A)", "card(B)"],
    "finite(B) ∧ (∀x,y· x ∈ A ∖ B ∧ y ∈ A ∖ B ⇒ x = y) ⇒ finite(A) ∧ card(A) ≤ card(B) + 1 ∧ (B ⊆ A ∨ card(A) ≤ card(B))",
  ),
  lemma("card union", "card(A ∪ B)", "finite(A ∪ B) ⇒ finite(A ∩ B) ∧ card(A ∪ B) + card(A ∩ B) = card(A) + card(B)"),
  lemma("card difference", "card(A ∖ B)", "finite(A) ⇒ finite(A ∩ B) ∧ card(A ∖ B) + card(A ∩ B) = card(A)"),
  lemma(
    "card intersection",
    "card(A ∩ B)",
    "(finite(A) ⇒ card(A ∩ B) ≤ card(A)) ∧ (finite(B) ⇒ card(A ∩ B) ≤ card(B))",
  ),
  lemma("card product", "card(A × D)", "finite(A) ∧ finite(D) ⇒ card(A × D) = card(A) ∗ card(D)"),
  lemma("card powerset", "card(ℙ(A))", "finite(A) ⇒ card(ℙ(A)) = 2 ^ card(A)"),
  lemma("card inverse", "card(f∼)", "finite(f) ⇒ card(f∼) = card(f)"),
  lemma(
    "card domain",
    "card(dom(f))",
    `finite(f) ⇒ card(dom(f)) ≤ card(f) ∧ (card(dom(f)) = card(f) ⇔ ${IS_FUNCTION})`,
  ),
  lemma(
    "card range",
    "card(ran(f))",
    `finite(f) ⇒ card(ran(f)) ≤ card(f) ∧ (card(ran(f)) = card(f) ⇔ ${IS_INJECTIVE})`,
  ),
  costly("card relation", "card(f)", "finite(f) ⇒ card(dom(f)) ≤ card(f) ∧ card(ran(f)) ≤ card(f)"),
  lemma(
    "card image",
    "card(f[A])",
    `finite(A) ∧ ${IS_FUNCTION} ⇒ card(f[A]) ≤ card(A) ∧ (A ⊆ dom(f) ∧ ${IS_INJECTIVE} ⇒ card(f[A]) = card(A))`,
  ),
  lemma(
    "card override",
    "card(f <+ g)",
    "finite(f) ∧ finite(g) ⇒ card(f <+ g) ≤ card(f) + card(g) ∧ card(g) ≤ card(f <+ g)",
  ),
  costly("card override exactly", "card(f <+ g)", "finite(f) ∧ finite(g) ⇒ card(f <+ g) = card(dom(g) ⩤ f) + card(g)"),
  lemma("card domain subtraction", "card(A ⩤ f)", "finite(f) ⇒ card(A ⩤ f) + card(A ◁ f) = card(f)"),
  lemma("card range subtraction", "card(f ⩥ D)", "finite(f) ⇒ card(f ⩥ D) + card(f ▷ D) = card(f)"),
  costly("card of integers", "card(I)", "finite(I) ∧ I ≠ ∅ ⇒ card(I) ≤ max(I) − min(I) + 1"),
];

const ONTO = "finite(A) ⇒ finite(D) ∧ card(D) ≤ card(A)";
const INTO = "finite(D) ⇒ finite(A) ∧ card(A) ≤ card(D) ∧ (card(A) = card(D) ⇒ D ⊆ ran(f))";

const ARROW_SIZES = [
  lemma("size of a relation", "f ∈ A ↔ D", "finite(A) ∧ finite(D) ⇒ finite(f)"),
  ...["⇸", "⤔", "⤀"].map((arrow) =>
    lemma(`size of ${arrow}`, `f ∈ A ${arrow} D`, "finite(A) ⇒ finite(f) ∧ card(f) ≤ card(A)"),
  ),
  ...["→", "↣", "↠", "⤖"].map((arrow) =>
    lemma(`size of ${arrow}`, `f ∈ A ${arrow} D`, "(finite(A) ⇔ finite(f)) ∧ (finite(A) ⇒ card(f) = card(A))"),
  ),
  lemma("size of a partial injection", "f ∈ A ⤔ D", "finite(D) ⇒ finite(f) ∧ card(f) ≤ card(D)"),
  ...["↣", "⤖"].map((arrow) => lemma(`pigeonhole for ${arrow}`, `f ∈ A ${arrow} D`, INTO)),
  ...["⤀", "↠", "⤖"].map((arrow) => lemma(`covering for ${arrow}`, `f ∈ A ${arrow} D`, ONTO)),
];

const EXTREMA = [
  lemma("minimum", "min(I)", `I ≠ ∅ ∧ (finite(I) ∨ ${BOUNDED_BELOW}) ⇒ min(I) ∈ I ∧ (∀i· i ∈ I ⇒ min(I) ≤ i)`),
  lemma("maximum", "max(I)", `I ≠ ∅ ∧ (finite(I) ∨ ${BOUNDED_ABOVE}) ⇒ max(I) ∈ I ∧ (∀i· i ∈ I ⇒ i ≤ max(I))`),
];

/** Z3 does badly on a division by a variable. These are linear once quotients and remainders count as unknowns. */
const DIVISION = [
  lemma(
    "quotient",
    "m ÷ n",
    "m ≥ 0 ∧ n > 0 ⇒ 0 ≤ m ÷ n ∧ m ÷ n ≤ m ∧ (m < n ⇔ m ÷ n = 0) ∧ (n > 1 ∧ m > 0 ⇒ m ÷ n < m)",
  ),
  lemma(
    "remainder",
    "m mod n",
    "m ≥ 0 ∧ n > 0 ⇒ m mod n ∈ 0‥n − 1 ∧ (m < n ⇒ m mod n = m) ∧ (m ∈ n‥2 ∗ n − 1 ⇒ m mod n = m − n ∧ m ÷ n = 1)",
  ),
  lemma(
    "next remainder",
    ["m mod n", "k mod n"],
    "m ≥ 0 ∧ n > 0 ∧ k = m + 1 ⇒ (k mod n = m mod n + 1 ∧ k ÷ n = m ÷ n) ∨ (m mod n = n − 1 ∧ k mod n = 0 ∧ k ÷ n = m ÷ n + 1)",
  ),
];

const POWERS = [
  classical("small powers", "m ** n", "(n = 0 => m ** n = 1) & (n = 1 => m ** n = m) & (n = 2 => m ** n = m * m)"),
  classical("powers of 0 and 1", "m ** n", "(m = 0 & n > 0 => m ** n = 0) & (m = 1 & n >= 0 => m ** n = 1)"),
  classical(
    "power is positive",
    "m ** n",
    "n >= 0 => (m >= 0 => m ** n >= 0) & (m > 0 => m ** n > 0) & (m > 1 => m ** n > n)",
  ),
  classical(
    "power grows",
    ["m ** n", "m ** k"],
    "n >= 0 & k > n => (k = n + 1 => m ** k = m * (m ** n)) & (m > 0 => m ** k >= m * (m ** n))",
  ),
  costlyClassical("power unfolds", "m ** n", "n > 0 => m ** n = m * (m ** (n - 1))"),
];

const CLOSURES = [
  classical("closure holds the relation", "closure1(r)", "r <: closure1(r)"),
  classical("closure is transitive", "closure1(r)", "(closure1(r) ; closure1(r)) <: closure1(r)"),
  classical("closure keeps the ends", "closure1(r)", "dom(closure1(r)) <: dom(r) & ran(closure1(r)) <: ran(r)"),
  costlyClassical("closure's first step", "closure1(r)", "closure1(r) <: r \\/ (r ; closure1(r))"),
  costlyClassical("closure's last step", "closure1(r)", "closure1(r) <: r \\/ (closure1(r) ; r)"),
  classical("closure of a transitive relation", "closure1(r)", "(r ; r) <: r => closure1(r) <: r"),
  classical("closure is monotonic", ["closure1(r)", "closure1(p)"], "r <: closure1(p) => closure1(r) <: closure1(p)"),
  classical("closure keeps a closed set", "closure1(r)[A]", "r[A] <: A => closure1(r)[A] <: A"),
  classical("no iteration", "iterate(r, n)", "n = 0 => !(x, y).(x |-> y : iterate(r, n) <=> x = y)"),
  classical("one more iteration", "iterate(r, n)", "n > 0 => iterate(r, n) = (iterate(r, n - 1) ; r)"),
];

const isSequence = (s: string): string =>
  `#j.(j >= 0 & dom(${s}) = 1..j) & !(i, x, y).(i |-> x : ${s} & i |-> y : ${s} => x = y)`;
const IS_SEQUENCE_OF_SEQUENCES = `${isSequence("ss")} & !t.(t : ran(ss) => ${isSequence("t")})`;

const SEQUENCES = [
  classical("size is card", ["size(s)", "card(s)"], `${isSequence("s")} => s : FIN(s) & card(s) = size(s)`),
  classical("concatenation of none", "conc(ss)", "ss = {} => conc(ss) = {}"),
  classical(
    "concatenation of one more",
    "conc(ss)",
    `${IS_SEQUENCE_OF_SEQUENCES} & ss /= {} => conc(ss) = first(ss) ^ conc(tail(ss)) & size(conc(tail(ss))) >= 0`,
  ),
];

/** For folds that the schemes do not reach: those under a quantifier, or over several variables. */
function folds(name: "SIGMA" | "PI", unit: string, combine: string): Lemma[] {
  const fold = (relation: string): string => `${name}(x, i).(x |-> i : ${relation} | i)`;
  const [u, v] = [fold("u"), fold("v")];
  const allIn = (set: string): string => `u : FIN(u) & ran(u) <: ${set}`;
  return [
    costlyClassical(`${name} of none`, u, `u = {} => ${u} = ${unit}`),
    costlyClassical(`${name} of one`, u, `!(y, j).(y |-> j : u & u <: {y |-> j} => ${u} = j)`),
    costlyClassical(`${name} of units`, u, `${allIn(`{${unit}}`)} => ${u} = ${unit}`),
    costlyClassical(`${name} of naturals`, u, `${allIn("NATURAL")} => ${u} >= 0`),
    costlyClassical(`${name} of equals`, [u, v], `u : FIN(u) & u <: v & v <: u => ${u} = ${v}`),
    costlyClassical(
      `${name} of one more`,
      [u, v],
      `u : FIN(u) & u <: v => !(y, j).(y |-> j : v - u & v <: u \\/ {y |-> j} => ${v} = ${u} ${combine} j)`,
    ),
    costlyClassical(
      `${name} with one changed`,
      [u, v],
      `u : FIN(u) => !(y, j, z, l).(y |-> j : u - v & z |-> l : v - u & u <: v \\/ {y |-> j} & v <: u \\/ {z |-> l} => ${v} ${combine} j = ${u} ${combine} l)`,
    ),
  ];
}

const SUM = "SIGMA(x, i).(x |-> i : u | i)";

export const LEMMAS: readonly Lemma[] = [
  ...FINITENESS,
  ...CARDINALITY,
  ...ARROW_SIZES,
  ...EXTREMA,
  ...DIVISION,
  ...POWERS,
  ...CLOSURES,
  ...SEQUENCES,
  ...folds("SIGMA", "0", "+"),
  ...folds("PI", "1", "*"),
  costlyClassical("SIGMA exceeds its terms", SUM, `u : FIN(u) & ran(u) <: NATURAL => !j.(j : ran(u) => j <= ${SUM})`),
];
