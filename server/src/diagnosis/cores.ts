// Finds few statements that suffice for a goal, and remembers them: the machines of a project share their contexts.
import { TRUE, application } from "../logic/build";
import { TermMap } from "../logic/equality";
import { isOp, type Term } from "../logic/terms";
import type { Statement } from "../models/transition-system";
import type { Inquiry } from "./inquiry";
import { predicatesOf } from "./statements";

/** The share of the time limit for a proof without one of the statements. */
const SHARE_FOR_DROPPING = 0.15;
const MOST_REMEMBERED = 2000;

export class Cores {
  /** For a goal and a list of formulas, the positions of those that prove it, or false if no proof was found. */
  private known = new TermMap<readonly number[] | false>();
  private remembered = 0;

  /** Nothing if no proof is found within `share` of the time limit. */
  async proving(
    goal: Term,
    statements: readonly Statement[],
    inquiry: Inquiry,
    share: number,
  ): Promise<Statement[] | undefined> {
    if (statements.length === 0 && isOp(goal, "false")) return undefined;
    const predicates = predicatesOf(statements);
    const key = application("and", [goal, TRUE, ...predicates]);
    let positions = this.known.get(key);
    if (positions === undefined) {
      const core = await minimalCore(goal, predicates, inquiry, share);
      positions = core?.map((predicate) => predicates.indexOf(predicate)) ?? false;
      if (++this.remembered % MOST_REMEMBERED === 0) this.known = new TermMap();
      if (!inquiry.isCancelled) this.known.set(key, positions);
    }
    return positions ? positions.map((position) => statements[position]) : undefined;
  }
}

/** Drops from a proof one formula after another, the earliest first, while a proof remains. */
async function minimalCore(
  goal: Term,
  predicates: readonly Term[],
  inquiry: Inquiry,
  share: number,
): Promise<readonly Term[] | undefined> {
  const budget = inquiry.begin();
  const whole = await inquiry.ask({ background: predicates, goal }, budget, share);
  // A contradiction that rests on none of the formulas is no fault of theirs.
  if (whole.status !== "proved" || (whole.used.length === 0 && isOp(goal, "false"))) return undefined;
  let core = [...new Set(whole.used)];
  for (const predicate of whole.used) {
    if (core.length === 1 || !core.includes(predicate)) continue;
    const rest = core.filter((other) => other !== predicate);
    const reply = await inquiry.ask({ background: [], selected: rest, goal }, budget, SHARE_FOR_DROPPING);
    if (reply.status === "proved") core = [...reply.used];
  }
  return core;
}
