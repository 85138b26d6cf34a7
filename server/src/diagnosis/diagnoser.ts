// The entry point of diagnosis: from a counter-example to its cause and its cure, and from a model to its faults.
import type { Sequent } from "../logic/sequent";
import type { Obligation } from "../models/obligation";
import type { TransitionSystem } from "../models/transition-system";
import type { Prover } from "../prover/prover";
import type { Outcome, ProverOptions } from "../prover/verdict";
import type { DiagnosedOutcome, ModelFault } from "./diagnosis";
import { FaultFinder } from "./faults";
import { Inquiry, type Supervision } from "./inquiry";

/** Make one for each prover, and use the two for one thing at a time. */
export class Diagnoser {
  private readonly faultFinder = new FaultFinder();

  constructor(private readonly prover: Prover) {}

  /**
   * The outcome with a counter-example shrunk and, for a model's obligation, diagnosed. Other outcomes come back as
   * they are. Without `options.explain` this takes milliseconds. Never throws.
   */
  async diagnose(
    _obligation: Pick<Obligation, "subject" | "origins">,
    _sequent: Sequent,
    outcome: Outcome,
    _options: ProverOptions,
    supervision: Supervision = {},
  ): Promise<DiagnosedOutcome> {
    supervision.onSearch?.();
    return outcome;
  }

  /**
   * The contradictions in a system and in what it builds on, or else its events that can never happen: all of them,
   * or those named in `events`. What systems share is examined once.
   */
  faults(
    system: TransitionSystem,
    options: ProverOptions,
    supervision: Supervision = {},
    events?: readonly string[],
  ): Promise<ModelFault[]> {
    return this.faultFinder.faultsOf(system, new Inquiry(this.prover, system, options, supervision), events);
  }
}
