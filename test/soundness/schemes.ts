// Goals with sums, products, closures and joined sequences, and the check that the instances of the schemes for them are true.
import fc from "fast-check";
import { conjunctsOf, isOp, type Term } from "../../server/src/logic/terms";
import { parseFormula, parseType } from "../../server/src/notation/parse";
import { print } from "../../server/src/notation/print";
import { schemeInstances } from "../../server/src/prover/schemes/schemes";
import { modelOf, valuations } from "./brute-force";
import { describeModel, type Complaint } from "./checks";
import { UNDECIDED } from "./reference-values";

const DOMAINS = {
  m: ["ℤ", "-1..3"],
  n: ["ℤ", "-1..3"],
  // The name that the schemes like to give their own variable.
  x: ["ℤ", "0..2"],
  s: ["ℙ(ℤ)", "POW(0..2)"],
  t: ["ℙ(ℤ)", "POW(0..2)"],
  f: ["ℙ(ℤ×ℤ)", "0..2 +-> -1..2"],
  r: ["ℙ(ℤ×ℤ)", "0..2 <-> 0..2"],
  p: ["ℙ(ℤ×ℤ)", "0..1 <-> 0..2"],
};
const identifiers = new Map(Object.entries(DOMAINS).map(([name, [type]]) => [name, parseType(type, "event-b")]));

export function parsed(text: string): Term {
  const result = parseFormula(text, { notation: "b", identifiers });
  if (!result.ok) throw new Error(`${text}: ${result.error.message}`);
  return result.term;
}

export const MEMBERSHIPS = Object.entries(DOMAINS).map(([name, [, domain]]) => parsed(`${name} : ${domain}`));

export const oneOf = (texts: string) => fc.constantFrom(...texts.split(" ;; "));

export const RANGES = oneOf(
  "K : 1..n ;; K : 1..n+1 ;; K : m..n ;; K : m+1..n ;; K : 0..m ;; K : s ;; K : s \\/ {x} ;; K : s - {m} ;; K : s \\/ t ;; " +
    "K : t ;; K : dom(f) ;; K : {m, n} ;; K : 0..2 & K /= x ;; K : s & K < n ;; K : dom(f) & f(K) > 0",
);
const TERMS = oneOf(
  "K ;; K ;; 1 ;; x ;; K - 1 ;; f(K) ;; (f <+ {m |-> n})(K) ;; (f <+ {m |-> 2, x |-> 0})(K) ;; 2 / K",
);

const folds = fc
  .tuple(
    oneOf("SIGMA ;; SIGMA ;; PI"),
    fc.array(fc.tuple(oneOf("k ;; j"), RANGES, TERMS), { minLength: 1, maxLength: 3 }),
  )
  .map(([form, parts]) => {
    const texts = parts.map(([name, range, term]) => `${form}(K).(${range} | ${term})`.replaceAll("K", name));
    return [`${texts.join(" + ")} <= f(x)`, "f : 0..2 +-> 0..1"];
  });

const STEPS = oneOf("r ;; p ;; r~ ;; f ;; s <| r ;; p \\/ {m |-> f(m)}");
const PATHS = oneOf(
  "m |-> n : C ;; n : C[s] ;; m |-> m : C ;; C[s] <: t ;; C <: r ;; C <: p \\/ (s * t) ;; !(a, b).(a |-> b : r => a < b) & C = p",
);
const CLAIMS = oneOf("m < n ;; n : t ;; f(m) <= f(n) ;; m |-> n : r ;; m /: s ;; s /= t");

const closures = fc
  .tuple(oneOf("closure ;; closure1 ;; closure1"), STEPS, PATHS, CLAIMS)
  .map(([op, step, path, claim]) => [claim, path.replace("C", `${op}(${step})`)]);

const PIECES = oneOf(
  "[[m], [n, x]] ;; [f] ;; [[m]] <- f ;; f -> [[], [x]] ;; [[m]] ^ [f, [n]] ;; s * {[n]} ;; (s * {f}) <- [x]",
);
const joins = PIECES.map((pieces) => [`conc(${pieces}) = f`, "m < n"]);
const ranges = RANGES.map((range) => [`$finite({K | ${range}})`.replaceAll("K", "k"), "m < n"]);

/** A goal and a premise, as text. */
export const occasions = fc.oneof(folds, folds, closures, closures, joins, ranges);

const VALUATIONS = 12;

/** No instance is false or undefined. `onApplied` hears of each scheme whose premise was found true. */
export function checkSchemes([goal, premise]: string[], onApplied?: (name: string) => void): Complaint {
  const terms = [parsed(goal), parsed(premise)];
  const { all } = valuations(MEMBERSHIPS, terms);
  const start = Math.abs(terms[0].hash + terms[1].hash) % (all.length - VALUATIONS);
  for (const { name, predicate } of schemeInstances(terms[0], conjunctsOf(terms[1]))) {
    for (const valuation of all.slice(start, start + VALUATIONS)) {
      const truthOf = (term: Term) => valuation.reference.result(term, valuation.bindings);
      const truth = truthOf(predicate);
      if (truth === UNDECIDED) continue;
      if (truth !== true)
        return `${name}: ${print(predicate, "b")} fails for ${describeModel(modelOf(valuation, terms))}`;
      if (!isOp(predicate, "implies") || truthOf(predicate.args[0]) === true) onApplied?.(name);
    }
  }
  return undefined;
}
