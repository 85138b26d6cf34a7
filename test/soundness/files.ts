// A sequent keeps its truth when it is written to a file under odd names, read, exported and read again.
import { writeSequents } from "../../server/src/formats/sequent/write";
import { carrier, integer, make } from "../../server/src/logic/build";
import type { Sequent } from "../../server/src/logic/sequent";
import { boundBy, type Term } from "../../server/src/logic/terms";
import { setType, carrierType, type Type } from "../../server/src/logic/types";
import { carriersOf, freeIdentifiersOfAll, visitTerms } from "../../server/src/logic/variables";
import type { Content } from "../../server/src/models/obligation";
import { printTogether } from "../../server/src/notation/annotate";
import { printType } from "../../server/src/notation/print";
import { bpoOf } from "../formats/bpo-writer";
import { readAs } from "../formats/support";
import { survey } from "./brute-force";
import type { Complaint, Examiner } from "./checks";
import { VALUED_SIZE, pogFor, type Dialect } from "./pog";

/** Neighbours differ only by what a reader or an exporter might normalise, reserve or generate. */
const ODD_NAMES = {
  "event-b": `\u2126 \u03a9 e\u0301 \u00e9 ab a\u200db a\u00adb aˆb prix€ £ Ⅱ II a‿b 𝑥 x x' x0 x_ x_0 S S1 S_ S2 or not NAT INT
    POW true STRING UNION circ 𝔹 sequent sets axioms unsupported IF size constructor __proto__ div_by_zero _`,
  b: `x x$0 x$1 x_1 x_2 x0 M.x M_x S S1 S_ S2 \u2126 \u03a9 e\u0301 \u00e9 sequent sets axioms unsupported IF END LET finite partition
    tree left real floor oftype constructor __proto__ a-b a'b`,
};

const termsOf = ({ hypotheses, goal }: Sequent) => [...hypotheses.map(({ predicate }) => predicate), goal];

function mentionsCarrier(term: Term): boolean {
  let found = false;
  // The .pog has the set in the place of the type that these operators cover.
  const isGeneric = (part: Term) => part.kind === "operator" && /^(id|prj.|closure|iterate)$/.test(part.op);
  visitTerms([term], (part) => (found ||= part.kind === "carrier" || isGeneric(part)));
  return found;
}

/** Different odd names for the sequent's, but that one bound variable is called like the carrier set if it `mayHide` it. */
function oddNames(sequent: Sequent, choice: number, mayHide: boolean): ReadonlyMap<string, string> {
  const free = freeIdentifiersOfAll(termsOf(sequent));
  const [bound, mustNotHide] = [new Set<string>(), new Set(free.keys())];
  visitTerms(termsOf(sequent), (term) => {
    for (const { name } of boundBy(term)) {
      bound.add(name);
      if (mentionsCarrier(term)) mustNotHide.add(name);
    }
  });
  const odd = ODD_NAMES[sequent.notation].split(/\s+/);
  const names = [...new Set(["S", ...free.keys(), ...bound])];
  const oddName = (index: number) => (index < odd.length ? odd[(choice + index) % odd.length] : `name${index}`);
  const renaming = new Map(names.map((name, index) => [name, oddName(index)]));
  const hiding = mayHide && [...bound].find((name) => !mustNotHide.has(name));
  return hiding ? renaming.set(hiding, renaming.get("S")!) : renaming;
}

function bpoFor(sequent: Sequent, names: ReadonlyMap<string, string>): string {
  const renamed = (text: string) => text.replace(/[A-Za-z]\w*/g, (word) => names.get(word) ?? word);
  const free = new Map([...freeIdentifiersOfAll(termsOf(sequent))].map(([name, { type }]) => [name, type]));
  const declared: [string, Type][] = [...free, ["S", setType(carrierType("S"))]];
  const types = declared.map(([name, type]) => [renamed(name), renamed(printType(type, "event-b"))] as const);
  return bpoOf([{ name: "thm/THM", types, formulas: printTogether(termsOf(sequent), "event-b", free).map(renamed) }]);
}

/** The sequent as a file in that dialect means it. */
function asMeant(sequent: Sequent, dialect: Dialect | undefined): Sequent {
  const hasSet = termsOf(sequent).some((term) => carriersOf(term).size > 0);
  const size = make("eq", make("card", carrier("S")), integer(VALUED_SIZE));
  const facts = dialect && hasSet ? [dialect === "valued" ? size : make("finite", carrier("S"))] : [];
  const implied = facts.map((predicate) => ({ label: "S", predicate, selected: false }));
  return { ...sequent, hypotheses: [...implied, ...sequent.hypotheses], goalDefinedness: "assumed" };
}

/** Exports it beside a sequent in which one of the names is a carrier set's. */
function exported(content: Content, sequent: Sequent, clashing: string): string {
  const set = carrier(clashing);
  const other: Content = { kind: "sequent", sequent: { ...sequent, hypotheses: [], goal: make("eq", set, set) } };
  return writeSequents([content, other].map((content) => ({ name: "a // b", content }))).text;
}

/** With a dialect the file is a .pog, and without one a .bpo. */
export async function checkFiles(
  generated: Sequent,
  choice: number,
  dialect: Dialect | undefined,
  examiner: Examiner,
): Promise<Complaint> {
  const sequent = asMeant(generated, dialect);
  const names = oddNames(generated, choice, dialect === undefined || dialect === "typed");
  const text = dialect ? pogFor(generated, dialect, (name) => names.get(name)!) : bpoFor(generated, names);
  const direct = (await readAs(dialect ? ".pog" : ".bpo", text)).obligations[0].content();
  if (direct.kind === "unsupported" && dialect === "valued" && /closure/.test(direct.reason)) return undefined;
  const again = exported(direct, sequent, [...names.values()][choice % names.size]);
  const { valid, counterexample } = survey(sequent);
  const setting = choice % 8 === 0 ? "auto" : "clp";
  const truth = counterexample ? "counterexample" : valid ? "proved" : await examiner.verdictOf(sequent, "clp");
  const versions = { "the file": direct, "its export": (await readAs(".sequent", again)).obligations[0].content() };
  for (const [version, content] of Object.entries(versions)) {
    const complaint = (what: string) => `${version} ${what}\n${again}`;
    if (content.kind !== "sequent") return complaint(`is not read: ${JSON.stringify(content)}`);
    const verdict = await examiner.verdictOf(content.sequent, setting, `${setting} through files`);
    if (verdict === "error" || (verdict !== "unknown" && truth !== "unknown" && verdict !== truth)) {
      return complaint(`gives ${verdict} in the place of ${truth}`);
    }
  }
  return undefined;
}
