// Which sets, constants and variables each clause of a component may read and write.
import { closest, distance } from "fastest-levenshtein";
import { isHeld, takesValue, type Datum } from "./machine";
import type { Binding, Scope } from "./typing";

/**
 * `static` is PROPERTIES, VALUES and the parameters of an included machine. `glue` is the invariant of a refinement.
 * `proof` is ASSERTIONS, an ASSERT, and a loop's invariant and variant. `local` is the specification of a local operation.
 */
export type Place = "constraints" | "static" | "invariant" | "glue" | "proof" | "code" | "local";

/** An implementation would choose its value in the belief that the constraints hold. */
export const unconstrained = (name: string): string =>
  `${name} gets its value from this machine's implementation, so the CONSTRAINTS cannot speak of it: use PROPERTIES`;

/** Why a datum cannot be named there. */
function refusal(name: string, datum: Datum, place: Place): string | undefined {
  const { role, access, owner } = datum;
  const isInvariant = place === "invariant" || place === "glue";
  if (access === "hidden")
    return `${name} is not visible here: it belongs to ${owner}, which this component does not see`;
  if (access === "dropped") return `${name} is a variable of ${owner} that an earlier refinement has dropped`;
  if (place === "constraints" && isHeld(datum) && takesValue(datum)) return unconstrained(name);
  if (datum.unsettled && (place === "static" || place === "constraints"))
    return `${name} depends on the parameters of ${owner}, which is only seen, so no constant or parameter can depend on it`;
  if (role !== "variable") return undefined;
  if (place === "static" || place === "constraints")
    return `${name} is a variable, and this clause is about constants only`;
  if (access === "seen" && isInvariant) {
    return `${name} is a variable of the seen machine ${owner}, which others may change: an invariant cannot speak of it`;
  }
  if (access === "used" && place === "glue") {
    return `${name} is a variable of the used machine ${owner}, which others may change: the invariant of a refinement cannot speak of it`;
  }
  if (access === "abstract" && !isInvariant && place !== "proof") {
    return `${name} is a variable of the abstraction that this component drops: only invariants and assertions can speak of it`;
  }
  return undefined;
}

/** Why a datum cannot be assigned to there. */
function readOnly(name: string, { role, access, owner }: Datum, place: Place): string | undefined {
  if (role !== "variable") return `${name} is a ${role}, and cannot be changed`;
  if (access === "own" || (access === "included" && place === "local")) return undefined;
  return `${name} is a variable of ${owner}, and only the operations of ${owner} can change it`;
}

/** `pending` has the names that the clause at hand is to give types to. */
export function scopeOf(
  data: ReadonlyMap<string, Datum>,
  place: Place,
  pending?: ReadonlyMap<string, Binding | string>,
): Scope {
  return (name) => {
    const datum = data.get(name);
    if (pending?.has(name) || !datum) return pending?.get(name);
    const { type, kind } = datum.term;
    return (
      refusal(name, datum, place) ?? {
        name,
        type,
        isCarrier: kind === "carrier",
        readOnly: readOnly(name, datum, place),
      }
    );
  };
}

/** "; did you mean x?", if one of the names is close enough. */
export function hint(name: string, names: readonly string[]): string {
  const nearest = names.length > 0 ? closest(name, names) : name;
  return nearest !== name && distance(name, nearest) * 3 <= name.length ? `; did you mean ${nearest}?` : "";
}
