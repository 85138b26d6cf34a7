// The tactic for a sequence that is updated at one index.
import { make } from "../../logic/build";
import { isOp } from "../../logic/terms";
import { mapletsOf } from "../simplifier/shapes";
import type { Tactic } from "./tactic";

/** `s <+ {i |-> v}` is a sequence over T if s is one, i is an index of it and v is in T. */
export const UPDATED_SEQUENCE: Tactic = {
  name: "updated sequence",
  eager: true,
  repeats: 2,
  reduce({ goal }) {
    const [updated, sequences] = isOp(goal, "in") ? goal.args : [];
    if (!updated || !isOp(updated, "override") || !(isOp(sequences, "seq") || isOp(sequences, "seq1"))) return [];
    const [sequence, change] = updated.args;
    const pairs = mapletsOf(change);
    if (pairs?.length !== 1) return [];
    const [[index, item]] = pairs;
    const subgoals = [
      make("in", index, make("dom", sequence)),
      make("in", sequence, sequences),
      make("in", item, sequences.args[0]),
    ];
    return [{ subgoals }];
  },
};
