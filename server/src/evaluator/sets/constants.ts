// The relations that are constants of the language: id, prj1, prj2, succ and pred.
import { INT, pairType, sidesOf, type Type } from "../../logic/types";
import type { Context } from "../context";
import { map } from "../streams";
import { Pair, opposite, type SetValue, type Side, type Value } from "../values";
import { product } from "./blocks";
import { Intervals, allIntegers } from "./intervals";
import { singleton } from "./listed";
import { projection } from "./projections";
import { Symbolic, type Rules } from "./symbolic";
import { universeOf } from "./universe";
import { equal } from "./value-index";

/** The rules that all total and surjective functions between whole types share. */
function onto(from: SetValue, to: SetValue, result: (argument: Value) => Value): Rules {
  return {
    has: (value, cx) => equal(result((value as Pair).left), (value as Pair).right, cx),
    members: (cx) => map(from.members(cx), (argument) => new Pair(argument, result(argument))),
    size: (cx) => from.size(cx),
    projection: (side) => (side === "left" ? from : to),
  };
}

export function identity(type: Type, cx: Context): SetValue {
  const universe = universeOf(type, cx);
  return new Symbolic(
    pairType(type, type),
    { op: "id", args: [] },
    {
      ...onto(universe, universe, (value) => value),
      partners: (_side, value) => singleton(type, value),
      image: (_side, set) => set,
      isUnique: () => true,
    },
  );
}

/** `prj1` or `prj2` on the pairs of a type. */
export function projector(op: "prj1" | "prj2", pairs: Type, cx: Context): SetValue {
  const kept: Side = op === "prj1" ? "left" : "right";
  const type = sidesOf(pairs)[kept];
  const dropped = universeOf(sidesOf(pairs)[opposite(kept)], cx);
  const pairsWith = (set: SetValue, cx: Context): SetValue =>
    kept === "left" ? product(set, dropped, cx) : product(dropped, set, cx);
  return new Symbolic(
    pairType(pairs, type),
    { op, args: [] },
    {
      ...onto(universeOf(pairs, cx), universeOf(type, cx), (pair) => (pair as Pair)[kept]),
      partners: (side, value, cx) =>
        side === "left" ? singleton(type, (value as Pair)[kept]) : pairsWith(singleton(type, value), cx),
      image: (side, set, cx) => (side === "left" ? projection(set, kept, cx) : pairsWith(set, cx)),
      isUnique: (side) => side === "left",
    },
  );
}

export function neighbour(op: "succ" | "pred"): SetValue {
  const stepFrom = (side: Side): bigint => ((op === "succ") === (side === "left") ? 1n : -1n);
  return new Symbolic(
    pairType(INT, INT),
    { op, args: [] },
    {
      ...onto(allIntegers(), allIntegers(), (value) => (value as bigint) + stepFrom("left")),
      partners: (side, value) => singleton(INT, (value as bigint) + stepFrom(side)),
      image: (side, set) => (set instanceof Intervals ? set.shifted(stepFrom(side)) : undefined),
      isUnique: () => true,
    },
  );
}
