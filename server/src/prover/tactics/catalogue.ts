// All tactics, in the order in which they are tried.
import { BACKWARD, BEFORE_THE_EVENT, FORWARD } from "./chaining";
import { FINITE_RANGES, ROOM_FOR_A_FUNCTION, SMALLER_SETS } from "./counting";
import { DEFINITIONS, MEMBERS, MEMBER_BY_DEFINITION } from "./definitions";
import { FINITE_INDUCTION, INTEGER_INDUCTION } from "./induction";
import { OWN_INDUCTION } from "./second-order";
import { CONSTRUCTOR_CASES, STRUCTURAL_INDUCTION } from "./structure";
import type { Tactic } from "./tactic";
import { UPDATED_SEQUENCE } from "./updates";
import { LENGTH_AS_WITNESS, SAME_WITNESSES, WITNESS_IN_THE_FACTS } from "./witnesses";

export const TACTICS: readonly Tactic[] = [
  UPDATED_SEQUENCE,
  SMALLER_SETS,
  FINITE_RANGES,
  ROOM_FOR_A_FUNCTION,
  WITNESS_IN_THE_FACTS,
  MEMBER_BY_DEFINITION,
  LENGTH_AS_WITNESS,
  SAME_WITNESSES,
  BACKWARD,
  BEFORE_THE_EVENT,
  FORWARD,
  DEFINITIONS,
  STRUCTURAL_INDUCTION,
  CONSTRUCTOR_CASES,
  INTEGER_INDUCTION,
  FINITE_INDUCTION,
  OWN_INDUCTION,
  MEMBERS,
];
