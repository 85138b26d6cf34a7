// The soundness properties, which the tests run briefly and `npm run soak` at length.
import fc from "fast-check";
import { OPERATORS, type Operator } from "../../server/src/logic/operators";
import type { Sequent } from "../../server/src/logic/sequent";
import type { Term } from "../../server/src/logic/terms";
import { printAnnotated } from "../../server/src/notation/annotate";
import { checkTerm, describe, type Complaint, type Examiner, type Setting } from "./checks";
import { checkDatatypes, datatypeSequents, describeFormulas } from "./datatypes";
import { checkContext, checkTheorem } from "./context-checks";
import { contexts } from "./contexts";
import { factsOf } from "./facts";
import { checkFiles } from "./files";
import { applicationsOf, predicates, sequents } from "./generate";
import { checkMachine } from "./machine-checks";
import { machines, textOfMachine } from "./machines";
import { needles } from "./needles";
import type { Dialect } from "./pog";
import { checkParts, definedSets } from "./parts";
import { checkPoint } from "./points";
import { checkRefinement } from "./refinement-checks";
import { refinements, textOf } from "./refinements";
import { checkSecondOpinion } from "./rechecks";
import { checkSchemes, occasions } from "./schemes";
import { checkTactics, invitations } from "./tactics";
import { THEMES } from "./vocabulary";

export interface Run {
  readonly examiner: Examiner;
  readonly seed: number;
  readonly cases: number;
}

/** Resolves to the shrunk failure, if there is one. */
export type Property = (run: Run) => Promise<Complaint>;

function property<T>(
  cases: fc.Arbitrary<T>,
  check: (value: T, examiner: Examiner) => Complaint | Promise<Complaint>,
  show: (value: T) => string,
): Property {
  return async ({ examiner, seed, cases: numRuns }) => {
    const holds = async (value: T) => {
      const complaint = await check(value, examiner);
      if (complaint) throw complaint;
    };
    const details = await fc.check(fc.asyncProperty(cases, holds), { seed, numRuns, unbiased: true });
    if (!details.counterexample) return undefined;
    const failure = details.errorInstance;
    return `${failure instanceof Error ? failure.stack : failure}\n${show(details.counterexample[0])}`;
  };
}

const themed = (finite: boolean) =>
  fc.oneof(
    ...THEMES.flatMap((theme) =>
      [2, 3].flatMap((depth) => [sequents, needles].map((kind) => kind({ ...theme, finite, depth }))),
    ),
  );

const mixed = (finite: boolean) =>
  fc.oneof(sequents({ finite }), needles({ finite }), needles({ finite, depth: 2 }), themed(finite), themed(finite));

const OWN_SOLVER: Setting[] = ["clp", "clp without rules", "clp in random order", "clp in random order without rules"];
const ANY = fc.oneof(mixed(true), mixed(false));

const engines = (cases: fc.Arbitrary<Sequent>, settings: Setting[]) =>
  property(cases, (sequent, examiner) => examiner.checkEngines(sequent, settings), describe);

const terms = fc.oneof(
  { weight: 40, arbitrary: predicates() },
  ...THEMES.map((theme) => ({ weight: 10, arbitrary: predicates(theme) })),
  { weight: 20, arbitrary: predicates({ finite: false }) },
  ...(Object.keys(OPERATORS) as Operator[]).map((op) => ({ weight: 1, arbitrary: applicationsOf(op) })),
);

/** Goes through the operators in turn, so that a run of as many cases meets each. */
const eachOperator: Property = async ({ examiner, seed, cases }) => {
  const operators = Object.keys(OPERATORS) as Operator[];
  for (let turn = seed * cases; turn < (seed + 1) * cases; turn++) {
    const facts = property(
      factsOf(operators[turn % operators.length]),
      (sequent) => examiner.checkUnprovable(sequent),
      describe,
    );
    const failure = await facts({ examiner, seed: turn, cases: 1 });
    if (failure) return failure;
  }
  return undefined;
};

/** As a .pog in one of the dialects; with none, as a .bpo. */
function throughFiles(...dialects: Dialect[]): Property {
  const options = { notation: dialects.length > 0 ? "b" : "event-b", withoutIte: true } as const;
  const kinds = [true, true, false].flatMap((finite) =>
    [{}, {}, { variables: ["a", "A", "g", "h", "R"] }].flatMap((theme) =>
      [sequents, needles].map((kind) => kind({ ...options, ...theme, finite })),
    ),
  );
  return property(
    fc.tuple(fc.oneof(...kinds), fc.noShrink(fc.nat())),
    ([sequent, choice], examiner) => checkFiles(sequent, choice, dialects[choice % dialects.length], examiner),
    ([sequent, choice]) => `${dialects[choice % dialects.length] ?? ".bpo"}: ${describe(sequent)}`,
  );
}

export const PROPERTIES = {
  operators: eachOperator,
  terms: property(terms, checkTerm, (term: Term) => printAnnotated(term, "event-b")),
  solver: property(ANY, (sequent, examiner) => examiner.checkSolver(sequent), describe),
  points: property(
    fc.tuple(ANY, fc.nat()),
    ([sequent, choice]) => checkPoint(sequent, choice),
    ([sequent]) => describe(sequent),
  ),
  "clp-finite": engines(mixed(true), OWN_SOLVER),
  "clp-unbounded": engines(mixed(false), [OWN_SOLVER[0], OWN_SOLVER[3]]),
  "smt-finite": engines(mixed(true), ["smt"]),
  "all-unbounded": engines(mixed(false), ["clp", "smt", "auto"]),
  family: property(ANY, (sequent, examiner) => examiner.checkFamily(sequent, "clp"), describe),
  disguise: property(ANY, (sequent, examiner) => examiner.checkDisguise(sequent, "clp"), describe),
  bpo: throughFiles(),
  pog: throughFiles("typed", "integers", "valued"),
  refinements: property(refinements, checkRefinement, textOf),
  datatypes: property(datatypeSequents(), checkDatatypes, describeFormulas),
  theorems: property(ANY, (sequent, examiner) => checkTheorem(sequent, examiner), describe),
  contexts: property(contexts, checkContext, ({ text }) => text),
  diagnoses: property(machines, (machine) => checkMachine(machine), textOfMachine),
  schemes: property(
    occasions,
    (occasion) => checkSchemes(occasion),
    (texts) => texts.join("  given  "),
  ),
  tactics: property(
    invitations,
    (invitation) => checkTactics(invitation),
    ({ text }) => text,
  ),
  parts: property(fc.oneof(ANY, ANY, ANY, definedSets), checkParts, describe),
  recheck: property(ANY, checkSecondOpinion, describe),
} satisfies Record<string, Property>;
