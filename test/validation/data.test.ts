import assert from "node:assert/strict";
import { integerIn } from "../../server/src/validation/cells";
import { readCsv } from "../../server/src/validation/csv";
import { readJson } from "../../server/src/validation/json";

const csv = (text, header = "auto") => readCsv(text, { name: "links", header });
const json = (text, columns?) => readJson(text, { name: "links", header: "auto", columns });

describe("CSV data", () => {
  const ROWS = [
    ["T1", "10"],
    ["T2", "20"],
  ];
  const SAVED = {
    plain: "T1,10\nT2,20",
    "a header": "section,length\nT1,10\nT2,20\n",
    "semicolons and CRLF": "section;length\r\nT1;10\r\nT2;20\r\n",
    tabs: "T1\t10\nT2\t20\n",
    "a declared separator": "sep=|\nT1|10\nT2|20\n",
    "quotes and blanks": '"section", "length"\n"T1", 10 \n T2 ,"20"\n',
    "empty rows and columns": ",,,\n,T1,10,\n\n,,,\n,T2,20,\n,,,\n",
    "a title above the header": "Lengths of the line;\n;\nsection;length\nT1;10\nT2;20\n",
  };
  for (const [form, text] of Object.entries(SAVED)) {
    it(`is the same with ${form}`, () => assert.deepEqual(csv(text).rows, ROWS));
  }

  it("numbers rows as the spreadsheet does", () => {
    assert.deepEqual(csv(SAVED["a title above the header"]).numbers, [4, 5]);
  });

  it("keeps separators, quotation marks and line breaks within quotes", () => {
    assert.deepEqual(csv('"a, ""b""\nc",1\n5" pipe,2').rows, [
      ['a, "b"\nc', "1"],
      ['5" pipe', "2"],
    ]);
  });

  it("warns where the first row may be a header, and lets the user say", () => {
    const text = "oak,elm\nash,fir\nyew,box\n";
    assert.match(csv(text).warnings[0], /row 1 .* may be a header: say which with --header links=yes/);
    assert.deepEqual([csv(text, "yes").rows.length, csv(text, "no").rows.length], [2, 3]);
    assert.deepEqual(csv(text, "no").warnings, []);
  });

  it("refuses a row of another width and a truncated file, with the row", () => {
    assert.throws(() => csv("a,b\n1,2\n3,4,5\n6,7\n"), { row: 3, message: /3 cells where the table has 2/ });
    assert.throws(() => csv('1,2\n3,"4\n'), { row: 2, message: /never closed/ });
  });

  it("reads integers as they are typed, but no ambiguous one", () => {
    assert.deepEqual(["−12", "+3", "1 234", "1'234", "7.0"].map(integerIn), [-12n, 3n, 1234n, 1234n, 7n]);
    for (const text of ["1,234", "1.000", "1.5", "2E+11"]) assert.equal(integerIn(text), undefined, text);
  });
});

describe("JSON data", () => {
  const ROWS = [
    ["a", 1n],
    ["b", 12345678901234567890n],
  ];
  for (const text of [
    '[["a", 1], ["b", 12345678901234567890]]',
    '[{"k": "a", "v": 1}, {"v": 12345678901234567890, "k": "b"}]',
    '{"a": 1, "b": 12345678901234567890}',
    '{"other": [], "links": [["a", 1.0], ["b", 12345678901234567890]]}',
  ]) {
    it(`reads ${text}`, () => assert.deepEqual(json(text).rows, ROWS));
  }

  it("names what it cannot use", () => {
    assert.throws(() => json("[1,\n2,,]"), /not valid JSON \(line 2\)/);
    assert.throws(() => json("[1, 2.5]"), { row: 2, message: /2.5 is not written as an integer/ });
    assert.throws(() => json("[[1, 2], [3]]"), { row: 2 });
    assert.throws(() => json("[".repeat(100_000)), /nested too deeply/);
  });
});

describe("columns by name", () => {
  const chosen = (text, columns = ["section", "length"]) => readCsv(text, { name: "links", header: "auto", columns });
  const ROWS = [
    ["T1", "10"],
    ["T2", "20"],
  ];
  const SAVED = {
    "another order": "length,section\n10,T1\n20,T2",
    "remarks that some rows lack": 'section,length,Remarks\nT1,10\nT2,20,"long, bent"',
    "another case and blanks": "No;LENGTH ; Section\n1;10;T1\n2;20;T2",
    "a title that has one of the names": "Length,,\nissue,3,\n,,\nsection,note,length\nT1,,10\nT2,,20",
  };
  for (const [form, text] of Object.entries(SAVED)) {
    it(`are found with ${form}`, () => assert.deepEqual(chosen(text).rows, ROWS));
  }

  it("leave out a row that has none of them, with a warning", () => {
    const { rows, numbers, warnings } = chosen("section,length,Remarks\nT1,10,\n,,checked\nT2,20,");
    assert.deepEqual([rows, numbers], [ROWS, [2, 4]]);
    assert.match(warnings[0], /row 3 was left out/);
  });

  it("are refused if one is missing or doubled, or a row's cells have moved", () => {
    assert.throws(() => chosen("section,size\nT1,10"), {
      row: 1,
      message: /no column "length" among "section", "size"/,
    });
    assert.throws(() => chosen("section,length,length\nT1,10,11"), /two columns are called "length"/);
    assert.throws(() => chosen("section,note,length\nT1,a,10\nT2,1,5,20"), { row: 3, message: /4 cells/ });
    assert.throws(() => chosen("section,note,length\nT1,a,10\nT2,20"), { row: 3, message: /2 cells/ });
  });

  it("are the keys of JSON objects", () => {
    const text = '[{"v": 1, "k": "a", "note": null}, {"k": "b", "v": 2}]';
    assert.deepEqual(json(text, ["k", "v"]).rows, [
      ["a", 1n],
      ["b", 2n],
    ]);
    assert.throws(() => json(text, ["note", "w"]), { row: 1, message: /no column "w"/ });
    assert.throws(() => json("[[1, 2]]", ["k"]), /only in an array of objects/);
  });
});
