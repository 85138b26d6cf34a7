// Shows the values of a counter-example beside its identifiers: each once, in the goal if it occurs there.
import type { InlayHint, Range } from "vscode-languageserver";
import type { Span } from "../../logic/terms";
import type { Layout } from "../layout/layout";
import { covers } from "../layout/ranges";
import type { Region } from "../layout/regions";
import { decisiveValues, informative, shorten } from "../wording";
import { isClosed, subtermsOf } from "./subterms";

const LONGEST_HINT = 24;
const LONGEST_TOOLTIP = 1000;
/** VS Code cuts off a line's hints after so many characters, unless it is told not to. */
const ROOM_ON_A_LINE = 43;

interface Hint extends InlayHint {
  readonly label: string;
}

/** The decisive values get the room on a line first, and are shown even where there is none. */
function fitted(decisive: readonly Hint[], others: readonly Hint[]): Hint[] {
  const used = new Map<number, number>();
  const fits = ({ position: { line }, label }: Hint): boolean => {
    used.set(line, (used.get(line) ?? 0) + label.length);
    return (used.get(line) ?? 0) <= ROOM_ON_A_LINE;
  };
  decisive.forEach(fits);
  const hints = [...decisive, ...others.filter(fits)];
  return hints.sort(({ position: a }, { position: b }) => a.line - b.line || a.character - b.character);
}

async function hintsIn({ file, document }: Layout, region: Region, within: Span): Promise<InlayHint[]> {
  const verdict = file.queue.outcomeOf(region.entry)?.verdict;
  if (verdict?.verdict !== "counterexample") return [];
  const unshown = new Map(Object.entries(informative(verdict.counterexample)));
  const deciding = decisiveValues(verdict);
  const formulas = await region.formulas();
  const goalFirst = [...formulas.slice(-1), ...formulas.slice(0, -1)];
  const [decisive, others]: Hint[][] = [[], []];
  for (const subterm of goalFirst.flatMap((formula) => subtermsOf(formula, region.whole))) {
    const { term, span } = subterm;
    if (term.kind !== "identifier" || !isClosed(subterm)) continue;
    const value = unshown.get(term.name);
    unshown.delete(term.name);
    if (value === undefined || !covers(within, span.end)) continue;
    const isDecisive = Object.hasOwn(deciding, term.name);
    // A value that has to be cut is worth its room only if it decides.
    if (value.length > LONGEST_HINT && !isDecisive) continue;
    // Brackets, not an equals sign, which would make `n + 1` read as `n = 10 + 1`.
    const label = `‹${shorten(value, LONGEST_HINT)}›`;
    const tooltip = `${term.name} = ${shorten(value, LONGEST_TOOLTIP)}`;
    (isDecisive ? decisive : others).push({ position: document.positionAt(span.end), label, tooltip });
  }
  return fitted(decisive, others);
}

export async function inlayHintsIn(layout: Layout, { start, end }: Range): Promise<InlayHint[]> {
  const within = { start: layout.document.offsetAt(start), end: layout.document.offsetAt(end) };
  const visible = layout.regions.filter(({ whole }) => whole.start <= within.end && within.start <= whole.end);
  return (await Promise.all(visible.map((region) => hintsIn(layout, region, within)))).flat();
}
