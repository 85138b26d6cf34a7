import assert from "node:assert/strict";
import { join } from "node:path";
import { utils, write } from "@e965/xlsx";
import { strToU8, zipSync } from "fflate";
import { openWorkbook, readSheet } from "../../server/src/validation/workbook";
import { scratchFolders } from "../formats/support";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PART = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** A workbook from the XML of each sheet, so that it can hold what the library would not write. */
function xlsx(sheets: Record<string, string>): Uint8Array {
  const each = (item: (name: string, number: number) => string) =>
    Object.keys(sheets)
      .map((name, index) => item(name, index + 1))
      .join("");
  const relations = (items: string) =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${items}</Relationships>`;
  const formats = [0, 1, 14, 9, 164].map((id) => `<xf numFmtId="${id}"/>`).join("");
  const parts = {
    "[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Override PartName="/xl/workbook.xml" ContentType="${PART}.sheet.main+xml"/><Override PartName="/xl/styles.xml" ContentType="${PART}.styles+xml"/></Types>`,
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${each((name, n) => `<sheet name="${name}" sheetId="${n}" r:id="s${n}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(
      each((_, n) => `<Relationship Id="s${n}" Type="${RELATION}/worksheet" Target="worksheets/sheet${n}.xml"/>`),
    ),
    "xl/styles.xml": `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs>${formats}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      Object.values(sheets).map((xml, index) => [
        `xl/worksheets/sheet${index + 1}.xml`,
        `<worksheet ${MAIN}><dimension ref="A1"/>${xml}</worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

const STYLE = { whole: 1, date: 2, percent: 3, code: 4 };
const text = (value: string) => ` t="inlineStr"><is><t>${value}</t></is>`;
const number = (value: number | string, style = 0) => ` s="${style}"><v>${value}</v>`;
const NOT_AVAILABLE = ' t="e"><f>NA()</f><v>#N/A</v>';

function sheetOf(...rows: (string | undefined)[][]): string {
  const cells = (row: (string | undefined)[], r: number) =>
    row.map((cell, c) => (cell ? `<c r="${"ABCD"[c]}${r}"${cell}</c>` : "")).join("");
  return `<sheetData>${rows.map((row, i) => `<row r="${i + 1}">${cells(row, i + 1)}</row>`).join("")}</sheetData>`;
}

describe("workbooks", () => {
  const folderWith = scratchFolders();
  const read = (bytes: Uint8Array | string, { sheet, columns }: { sheet?: string; columns?: string[] } = {}) =>
    readSheet(openWorkbook(join(folderWith({ book: bytes }), "book")), sheet, {
      name: "links",
      header: "auto",
      columns,
    });
  const column = (...cells: string[]) =>
    xlsx({ One: sheetOf([text("id")], [number(1)], [number(2)], ...cells.map((cell) => [cell])) });

  for (const bookType of ["xlsx", "xls", "ods"] as const) {
    it(`give the table of an .${bookType} below its title, with the numbers of the rows`, () => {
      const rows = [["The line"], [], ["section", "length", "open"], ["T1", 10, true], [], ["Ü & <2>", -20, false]];
      const grid = read(write(utils.book_new(utils.aoa_to_sheet(rows), "Line"), { type: "buffer", bookType }));
      assert.deepEqual(grid.rows, [
        ["T1", "10", "TRUE"],
        ["Ü & <2>", "-20", "FALSE"],
      ]);
      assert.deepEqual([grid.numbers, grid.sheet], [[4, 6], "Line"]);
    });
  }

  it("make no integer of what is rounded, a date or a percentage", () => {
    const cells = [
      number(2.6, STYLE.whole),
      number("1.23456789012346E+17"),
      number(45352, STYLE.date),
      number(1, STYLE.percent),
    ];
    const { rows } = read(column(...cells, number(7, STYLE.code), "><f>1+2</f><v>3</v>", number(123456789012345)), {
      columns: ["id"],
    });
    assert.deepEqual(rows.flat().slice(2), [
      "2.6",
      "1.23456789012346e+17",
      "2024-03-01",
      "100%",
      "007",
      "3",
      "123456789012345",
    ]);
  });

  it("refuse an error and a formula without a result, but only in the columns that are read", () => {
    assert.throws(() => read(column(NOT_AVAILABLE)), { row: 4, message: /holds the error #N\/A/ });
    for (const formula of ["><f>1+2</f>", "><f>1+2</f><v></v>", "><f>1+2</f><v/>"]) {
      assert.throws(() => read(column(formula)), { row: 4, message: /formula without its result/ }, formula);
    }
    const remarks = xlsx({ One: sheetOf([text("note"), text("id")], [NOT_AVAILABLE, number(1), text("stray")]) });
    assert.deepEqual(read(remarks, { columns: ["id"] }).rows, [["1"]]);
  });

  it("repeat a cell that is merged over rows", () => {
    const cells = sheetOf([text("route"), text("step")], [text("R1"), number(1)], [undefined, number(2)]);
    const merged = xlsx({ One: `${cells}<mergeCells><mergeCell ref="A2:A3"/></mergeCells>` });
    assert.deepEqual(read(merged).rows, [
      ["R1", "1"],
      ["R1", "2"],
    ]);
  });

  it("never guess among sheets", () => {
    const [one, two, empty] = [sheetOf([number(1)]), sheetOf([number(2)]), sheetOf()];
    assert.deepEqual(read(xlsx({ A: empty, B: two })).rows, [["2"]]);
    assert.deepEqual(read(xlsx({ A: one, Links: two })).rows, [["2"]]);
    assert.deepEqual(read(xlsx({ A: one, Links: two }), { sheet: "A" }).rows, [["1"]]);
    assert.throws(() => read(xlsx({ A: one, B: two })), /sheets "A", "B": choose one with --sheet links=/);
    assert.throws(() => read(xlsx({ A: one }), { sheet: "C" }), /no sheet "C" among "A"/);
    assert.throws(() => read(xlsx({ A: empty })), /"A" is empty/);
  });

  it("are refused when they are truncated or no workbooks", () => {
    assert.throws(() => read(column().subarray(0, 700)), /damaged/);
    assert.throws(() => read(zipSync({ "a.txt": strToU8("1") })), /damaged/);
    assert.throws(() => read("1,2\n"), /not a workbook/);
  });
});
