// The hypotheses that each kind of obligation starts from. None holds what that kind is itself to show.
import { mentionsAny } from "../../../logic/variables";
import { isAboutState, variablesOf, type Fact, type Machine } from "../machine";
import { Path } from "../path";

export class Contexts {
  /** The sets, and the properties of other components that do not depend on parameters given here. */
  readonly given: Path;
  /** With its own constraints, properties and values. */
  readonly properties: Path;
  /** With the parameters of the included and the seen machines. */
  readonly constants: Path;
  /** With the invariants of the machines that it sees or uses. */
  readonly surroundings: Path;
  /** With those of the machines that it includes. */
  private readonly included: Path;
  /** The same, less what may be broken between two statements. A local operation starts from here. */
  readonly midway: Path;
  /** With those of its abstractions. */
  readonly abstract: Path;
  readonly invariant: Path;
  /** With its own assertions. */
  readonly state: Path;

  constructor(private readonly machine: Machine) {
    const statics = machine.facts.filter((fact) => !isAboutState(fact));
    const isOwn = ({ via, clause }: Fact): boolean => via === "own" && clause !== "sets";
    const isLate = ({ via, clause, parametric, unsettled }: Fact): boolean =>
      unsettled === true || (via === "included" && (clause === "instance" || parametric === true));
    const ofState = (via: Fact["via"]): Fact[] =>
      machine.facts.filter((fact) => isAboutState(fact) && fact.via === via);
    // A seen machine may itself see or use one whose variables this component has yet to initialise, or may change.
    const held = variablesOf(machine, "own", "included", "abstract", "dropped");
    this.given = this.empty().assuming(
      statics.filter((fact) => !isOwn(fact) && !isLate(fact)),
      false,
    );
    this.properties = this.given.assuming(statics.filter(isOwn), false);
    this.constants = this.properties.assuming(statics.filter(isLate), false);
    const surrounding = ofState("seen").filter(({ predicate }) => !mentionsAny(predicate, held));
    this.surroundings = this.constants.assuming(surrounding, false);
    this.included = this.surroundings.assuming(ofState("included"), false);
    this.midway = this.constants.assuming(this.lasting([...surrounding, ...ofState("included")]), false);
    this.abstract = this.included.assuming(ofState("abstract"), false);
    this.invariant = this.abstract.assuming(this.own("invariant"), false);
    this.state = this.invariant.assuming(this.own("assertions"), false);
  }

  empty(): Path {
    return Path.start(this.machine.component.name, this.machine.omitted);
  }

  own(...clauses: readonly Fact["clause"][]): Fact[] {
    return this.machine.facts.filter(({ via, clause }) => via === "own" && clauses.includes(clause));
  }

  /** The invariants of the included machines. */
  includedInvariants(): Fact[] {
    return this.machine.facts.filter(({ via, clause }) => via === "included" && clause === "invariant");
  }

  /** What holds of the included machines between any two statements. */
  standing(): Fact[] {
    return this.lasting(this.machine.facts.filter((fact) => isAboutState(fact) && fact.via === "included"));
  }

  /** A call may break an invariant about a used machine, and with it the assertions that rest on that. */
  private lasting(facts: readonly Fact[]): Fact[] {
    const hasShared = this.machine.facts.some(({ shared }) => shared);
    return facts.filter(({ clause, shared }) => (clause === "invariant" ? !shared : !hasShared));
  }

  /** What the component has to keep: its invariant, and what an included machine says about one that it uses. */
  kept(): Fact[] {
    return [...this.includedInvariants().filter(({ shared }) => shared), ...this.own("invariant")];
  }
}
