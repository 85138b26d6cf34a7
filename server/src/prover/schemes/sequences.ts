// Schemes for `conc`, which joins a sequence of sequences.
import { TRUE, and, comprehension, make, universe } from "../../logic/build";
import { isOp, type Term } from "../../logic/terms";
import { elementType, sidesOf } from "../../logic/types";
import { variableFor, whereDefined, type Scheme } from "./scheme";

const MOST_JOINS = 3;

function forEachJoin(name: string, holds: (joined: Term, pieces: Term) => Term | undefined): Scheme {
  const instances: Scheme["instances"] = ({ terms }) =>
    terms
      .filter((term) => isOp(term, "conc"))
      .slice(0, MOST_JOINS)
      .flatMap((joined) => {
        const statement = holds(joined, joined.args[0]);
        return statement ? [whereDefined([joined], TRUE, statement)] : [];
      });
  return { name, instances };
}

function itemsOfPieces(joined: Term, pieces: Term): Term {
  const piece = variableFor([pieces], "piece", joined.type);
  const items = comprehension("union", [piece], make("in", piece, make("ran", pieces)), make("ran", piece));
  const sequences = make("seq", universe(sidesOf(elementType(joined.type)).right));
  return and([make("in", joined, sequences), make("eq", make("ran", joined), items)]);
}

/** The sequences whose concatenation is `conc(pieces)`, where the form of `pieces` tells. */
function partsOf(pieces: Term): readonly Term[] {
  if (pieces.kind !== "operator") return [];
  const [a, b] = pieces.args;
  if (pieces.op === "append") return [make("conc", a), b];
  if (pieces.op === "prepend") return [a, make("conc", b)];
  if (pieces.op === "concat") return [make("conc", a), make("conc", b)];
  return pieces.op === "sequence" ? pieces.args : [];
}

export const SEQUENCE_SCHEMES: readonly Scheme[] = [
  forEachJoin("conc is a sequence of the items", itemsOfPieces),
  forEachJoin("conc goes piece by piece", (joined, pieces) => {
    const parts = partsOf(pieces);
    return parts.length > 0
      ? make(
          "eq",
          joined,
          parts.reduce((a, b) => make("concat", a, b)),
        )
      : undefined;
  }),
];
