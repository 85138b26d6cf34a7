// Chooses the columns of a table by the names in its header.
import { DataError, quoted } from "./grid";

/** People vary case, blanks and the composition of accents from one sheet to the next. */
const loosely = (name: string): string => name.normalize().trim().replace(/\s+/g, " ").toLowerCase();

/** The positions at which a name stands: as it is written or, failing that, loosely. */
export function positionsOf(name: string, names: readonly string[]): number[] {
  const where = (fits: (other: string) => boolean): number[] =>
    names.flatMap((other, position) => (fits(other) ? [position] : []));
  const exact = where((other) => other === name);
  return exact.length > 0 ? exact : where((other) => loosely(other) === loosely(name));
}

/** The position of each wanted column. `row` is the number of the header's row. */
export function columnsIn(header: readonly string[], wanted: readonly string[], row?: number): number[] {
  return wanted.map((name) => {
    const [position, another] = positionsOf(name, header);
    if (another !== undefined) throw new DataError(`two columns are called ${quoted(name)}: rename one`, row);
    if (position !== undefined) return position;
    const found = header.filter((cell) => cell !== "").map(quoted);
    throw new DataError(`there is no column ${quoted(name)} among ${found.join(", ")}`, row);
  });
}
