// The built-in Z3 as the second solver. Its work is counted in steps.
import type { Encoding } from "../../smt/script";
import type { Query } from "../../smt/z3/protocol";
import type { Z3 } from "../../smt/z3/z3";
import { WITHOUT_LEMMAS, WITHOUT_TRIGGERS, WITH_EVERYTHING, WITH_LEMMAS } from "./second-solver";
import type { Approach, SecondSolver } from "./second-solver";

const FIRST_STEPS = 100_000;
const GROWTH_OF_STEPS = 4;

type Method = Pick<Query, "parameters" | "tactics">;

const MATCHING: Method = { parameters: { auto_config: false, mbqi: false } };
const MODEL_BASED: Method = { parameters: { auto_config: false, mbqi: true } };
const QUANTIFIER_ELIMINATION: Method = { parameters: {}, tactics: ["simplify", "qe-light", "qe", "smt"] };

export function builtInSolver(z3: Z3): SecondSolver {
  const approach = (encoding: Encoding, method: Method): Approach => ({
    encoding,
    ask: ({ script: { preamble, formulas, hasQuantifiers } }, round, budget) => {
      const steps = FIRST_STEPS * GROWTH_OF_STEPS ** round;
      const { parameters, tactics }: Method = hasQuantifiers ? method : { parameters: {} };
      return z3.ask({ preamble, formulas, steps, parameters, tactics, wantsModel: true }, budget);
    },
  });
  return {
    name: "the built-in Z3",
    ready: () => z3.ready(),
    approaches: [
      { ...approach({ ...WITHOUT_LEMMAS, weights: { witness: 4, choice: 4 } }, MATCHING), isLean: true },
      approach(WITH_LEMMAS, MATCHING),
      approach(WITHOUT_TRIGGERS, MODEL_BASED),
      approach(WITH_EVERYTHING, MODEL_BASED),
      approach(WITHOUT_TRIGGERS, QUANTIFIER_ELIMINATION),
    ],
  };
}
