// In the refinement of a system that has a VARIANT, the new events cannot go on for ever.
import { make } from "../../../logic/build";
import type { Execution } from "../execution";
import type { Machine } from "../machine";
import type { Outcome } from "../outcome";
import type { Path } from "../path";
import type { Claim } from "./claim";

export function variantClaims({ variant }: Machine, execution: Execution, start: Path, outcome: Outcome): Claim[] {
  if (!variant) return [];
  const { expression, origin } = variant;
  return start.ends(outcome).flatMap(({ path, state }) => [
    {
      path,
      origins: [origin],
      goal: make("in", expression, make("naturals")),
      description: "the variant is a natural number",
    },
    {
      path,
      origins: [origin],
      goal: make("lt", execution.value(expression, state), expression),
      description: "the variant gets smaller",
    },
  ]);
}
