// One theory on top of those that it imports. Each part is checked when it is first needed, so a fault in one part
// leaves the others usable.
import type { Term } from "../../logic/terms";
import type { Statement, TheoryOperator, Vocabulary } from "../../logic/theory";
import { carriersOf } from "../../logic/variables";
import { operatorsOf } from "../../logic/vocabulary";
import { checkDatatype } from "./datatypes";
import { TheoryFormulas, orFault } from "./formulas";
import { checkOperator } from "./operators";
import { markedLaws, rulePredicates } from "./statements";
import type { DatatypeTree, OperatorTree, TheoryTree } from "./tree";

export interface Axiom {
  readonly label: string;
  readonly theory: string;
  /** The names of the operators and types that are declared together with it. */
  readonly block: readonly string[];
  /** Or why it cannot be read. */
  readonly statement: Statement | string;
}

/** A theorem or a rule, with its label in its theory. */
export interface Lemma {
  readonly kind: "theorem" | "rule";
  readonly label: string;
  readonly statements: readonly Statement[];
}

/** Enough of a digest to tell the definitions of one name apart. */
const ID_LENGTH = 12;

const namesIn = ({ name, constructors }: DatatypeTree): string[] => [
  name,
  ...constructors.flatMap((constructor) => [constructor.name, ...constructor.fields.map((field) => field.name)]),
];

/** The theories and all that they import, each once, after its imports. */
export function withImports(theories: readonly Theory[]): Theory[] {
  return [...new Set(theories.flatMap((theory) => theory.lineage))];
}

export function vocabularyOfAll(theories: readonly Theory[]): Vocabulary {
  const owners = new Map<string, Theory[]>();
  for (const theory of theories) {
    const types = theory.tree.axiomaticTypes.map(({ name }) => name);
    for (const name of [...theory.operatorNames, ...types]) owners.set(name, [...(owners.get(name) ?? []), theory]);
  }
  const isType = (name: string, [first, ...others]: Theory[]): boolean =>
    others.length === 0 && !first.operatorNames.includes(name);
  const types = new Set([...owners].filter((entry) => isType(...entry)).map(([name]) => name));
  return {
    operatorNames: new Set([...owners.keys()].filter((name) => !types.has(name))),
    types,
    operator(name) {
      const [first, second] = owners.get(name) ?? [];
      return second ? `${name} is declared twice, in ${first.name} and in ${second.name}` : first.operator(name);
    },
  };
}

export class Theory {
  readonly name: string;
  readonly lineage: readonly Theory[];
  /** With repeats, if it declares a name twice. */
  readonly operatorNames: readonly string[];
  private readonly formulas: TheoryFormulas;
  private readonly checked = new Map<DatatypeTree | OperatorTree, readonly TheoryOperator[] | string>();
  private knownAxioms?: readonly Axiom[];
  private knownLemmas?: readonly Lemma[];

  /** `digest` covers its file and its imports. */
  constructor(
    readonly tree: TheoryTree,
    readonly imports: readonly Theory[],
    readonly digest: string,
  ) {
    this.name = tree.name;
    this.lineage = [...withImports(imports), this];
    this.operatorNames = [...tree.datatypes.flatMap(namesIn), ...tree.operators.map(({ name }) => name)];
    this.formulas = new TheoryFormulas(tree.typeParameters, vocabularyOfAll(this.lineage));
  }

  /** For one of `operatorNames`: the operator, or why it cannot be used. */
  operator(name: string): TheoryOperator | string {
    const { datatypes, operators } = this.tree;
    const tree = [
      ...datatypes.filter((it) => namesIn(it).includes(name)),
      ...operators.filter((it) => it.name === name),
    ][0];
    if (!this.checked.has(tree)) {
      this.checked.set(tree, "it is defined in terms of itself");
      this.checked.set(
        tree,
        orFault(() => this.check(tree)),
      );
    }
    const found = this.checked.get(tree) ?? [];
    if (typeof found === "string") return `${tree.name} of the theory ${this.name} cannot be used: ${found}`;
    return found.filter((operator) => operator.name === name)[0];
  }

  /** In their order, after the laws that operators are marked with. */
  get axioms(): readonly Axiom[] {
    return (this.knownAxioms ??= [
      ...this.tree.operators.flatMap((tree) => this.lawsOf(tree)),
      ...this.tree.axioms.map(({ label, predicate, block }) =>
        this.axiom(label, block, () => this.formulas.read(predicate, "predicate", [])),
      ),
    ]);
  }

  /** The theorems in their order, then the rules. One that cannot be read states nothing. */
  get lemmas(): readonly Lemma[] {
    const lemma = (kind: Lemma["kind"], label: string, read: () => Term[]): Lemma => {
      const predicates = orFault(read);
      return {
        kind,
        label,
        statements: typeof predicates === "string" ? [] : predicates.map((it) => this.statement(label, it)),
      };
    };
    return (this.knownLemmas ??= [
      ...this.tree.theorems.map(({ label, predicate }) =>
        lemma("theorem", label, () => [this.formulas.read(predicate, "predicate", [])]),
      ),
      ...this.tree.rules.map((rule) => lemma("rule", rule.label, () => rulePredicates(rule, this.formulas))),
    ]);
  }

  private check(tree: DatatypeTree | OperatorTree): TheoryOperator[] {
    const id = `${tree.name}_${this.digest.slice(0, ID_LENGTH)}`;
    if (!("constructors" in tree)) return [checkOperator(tree, this.name, id, this.formulas)];

    return operatorsOf(checkDatatype(tree, this.name, id, this.formulas));
  }

  private statement(label: string, predicate: Term): Statement {
    const typeParameters = this.tree.typeParameters.filter((name) => carriersOf(predicate).has(name));
    return { label: `${this.name}.${label}`, typeParameters, predicate };
  }

  private axiom(label: string, number: number, read: () => Term): Axiom {
    const isInBlock = ({ definitions: [first] }: OperatorTree): boolean =>
      first?.kind === "axiomatic" && first.block === number;
    const declared = [
      ...this.tree.operators.filter(isInBlock),
      ...this.tree.axiomaticTypes.filter(({ block }) => block === number),
    ];
    const block = declared.map(({ name }) => name);
    return { label, theory: this.name, block, statement: orFault(() => this.statement(label, read())) };
  }

  private lawsOf(tree: OperatorTree): Axiom[] {
    const [definition] = tree.definitions;
    if (definition?.kind !== "axiomatic" || !(tree.commutative || tree.associative)) return [];
    const operator = this.operator(tree.name);
    if (typeof operator === "string") return [];
    return markedLaws(tree, operator).map(({ name, predicate }) =>
      this.axiom(`${tree.name}/${name}`, definition.block, () => predicate),
    );
  }
}
