// Projects of Atelier B on disk: which of a source and its .pog is checked, and what the command line tells of them.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { zipSync, strToU8 } from "fflate";
import { discover } from "../../server/src/formats/discover";
import { Reader } from "../../server/src/formats/read";
import { FIXTURES, fixture, scratchFolders } from "../formats/support";
import { Sandbox } from "../batch/cli";

const SOURCE = `MACHINE M SEES S DEFINITIONS top == 5 // the highest
  VARIABLES x INVARIANT x : 0..top INITIALISATION x := 0 END`;
/** As Atelier B rewrites it. */
const COPY = "MACHINE\n M\nSEES S\nVARIABLES x\nINVARIANT x : 0 .. 5\nINITIALISATION x := 0\nEND";
const SEEN = "MACHINE S END";
const number = (value) => `<Integer_Literal value="${value}" typref="1"/>`;
const POG = `<Proof_Obligations><Define name="inv"><Exp_Comparison op=":"><Id value="x" typref="1"/>
  <Binary_Exp op=".." typref="0">${number(0)}${number(5)}</Binary_Exp></Exp_Comparison></Define>
  <Proof_Obligation><Tag>Initialisation</Tag><Simple_Goal><Goal><Exp_Comparison op="=">${number(0)}${number(0)}
  </Exp_Comparison></Goal></Simple_Goal></Proof_Obligation>
  <TypeInfos><Type id="0"><Unary_Exp op="POW"><Id value="INTEGER"/></Unary_Exp></Type><Type id="1"><Id value="INTEGER"/></Type></TypeInfos>
  </Proof_Obligations>`;
const PROJECT = {
  "M.mch": SOURCE,
  "S.mch": SEEN,
  "bdp/M.pog": POG,
  "bdp/src/M.mch": COPY,
  "bdp/src/S.mch": SEEN,
  "bdp/expand_src/M.mch": COPY,
};

describe("a project of Atelier B", () => {
  const folderWith = scratchFolders();
  const sandbox = new Sandbox();

  async function checked(files, path = "", from = undefined) {
    const folder = folderWith(files);
    const { inputs } = await discover([join(folder, path)], { from });
    const read = await Promise.all(inputs.map((input) => new Reader().read(input)));
    return read.map(({ file, stale, warnings = [], errors }) =>
      [
        relative(folder, file),
        ...(stale ? ["stale"] : []),
        ...[...errors, ...warnings].map(({ message }) => message),
      ].join(" | "),
    );
  }

  it("has its .pog checked while that is up to date, and no copy of a source", async () => {
    assert.deepEqual(await checked(PROJECT), ["bdp/M.pog", "S.mch"]);
    assert.deepEqual(await checked({ ...PROJECT, "M.mch": `/* new */ ${SOURCE.replaceAll("top", "most")}` }, "M.mch"), [
      "bdp/M.pog",
    ]);
    assert.deepEqual(await checked(PROJECT, "", "models"), ["M.mch", "S.mch"]);
  });

  it("has its source checked once that, or one that it sees, has changed", async () => {
    const edited = { ...PROJECT, "M.mch": SOURCE.replace("x := 0", "x := 6") };
    assert.match((await checked(edited, "bdp"))[0], /^M\.mch \| stale \| M\.pog is out of date.*M\.mch has changed/);
    assert.match((await checked({ ...PROJECT, "S.mch": "MACHINE S SETS T END" }))[0], /stale.*S\.mch has changed/);
    assert.deepEqual(await checked(edited, "M.mch", "obligations"), ["bdp/M.pog"]);
  });

  it("notices a change behind a machine that is missing, and does not vouch for one that has gone", async () => {
    const [source, copy] = [SOURCE, COPY].map((text) => text.replace("SEES S", "SEES Library, S"));
    const files = { ...PROJECT, "M.mch": source, "bdp/src/M.mch": copy };
    assert.deepEqual(await checked(files, "M.mch"), ["bdp/M.pog"]);
    assert.match((await checked({ ...files, "S.mch": "MACHINE S SETS T END" }, "M.mch"))[0], /S\.mch has changed/);
    const gone = { ...files, "bdp/src/Library.mch": "MACHINE Library END" };
    assert.match((await checked(gone, "M.mch"))[0], /cannot be told/);
  });

  it("is told of suspect text and of a broken rule of the project, though its .pog is up to date", async () => {
    const source = "IMPLEMENTATION I REFINES S IMPORTS a.S ASSERTIONS #n.(n : NAT => n > 1) END";
    const files = { "I.imp": source, "S.mch": SEEN, "bdp/I.pog": POG, "bdp/src/I.imp": source, "bdp/src/S.mch": SEEN };
    assert.match((await checked(files, "I.imp"))[0], /^bdp\/I\.pog \| S rests on itself.* \| any n that makes/);
    const { inputs } = await discover([join(folderWith(files), "I.imp")], { b0: true });
    assert.match(inputs[0].file, /I\.imp$/);
  });

  it("may keep its sources in src, and may be an archive", async () => {
    const { "M.mch": source, "S.mch": seen, ...rest } = PROJECT;
    const files = Object.entries({ ...rest, "src/M.mch": source.replace("== 5", "== 4"), "src/S.mch": seen });
    const archive = zipSync(Object.fromEntries(files.map(([name, text]) => [`p/${name}`, strToU8(text)])));
    const [first, ...others] = await checked({ "a.zip": archive }, "a.zip");
    assert.match(first, /^a\.zip\/p\/src\/M\.mch \| stale/);
    assert.deepEqual(others, ["a.zip/p/src/S.mch"]);
  });

  it("without the copies, shows staleness by what the .pog lacks, or else says once that it cannot be told", async () => {
    const files = { "M.mch": SOURCE, "M.pog": POG, "N.mch": SOURCE, "N.pog": POG, "S.mch": SEEN };
    assert.match((await checked({ ...files, "M.mch": SOURCE.replace("== 5", "== 7") }))[0], /stale.*nothing on 7/);
    const { stdout } = await sandbox.check(folderWith(files), "--format", "json");
    assert.deepEqual(
      JSON.parse(stdout).warnings.map(({ message }) => /cannot be told/.test(message)),
      [true],
    );
  });

  it("is searched without the files of other programs that end in .ref or .sys", async () => {
    assert.deepEqual(
      await checked({ "S.mch": SEEN, "out.ref": "42\n", "driver.sys": new Uint8Array([77, 90, 0, 255]) }),
      ["S.mch"],
    );
  });
});

describe("classical B on the command line", () => {
  const folderWith = scratchFolders();
  const sandbox = new Sandbox();
  const failuresIn = async (path, ...flags) => {
    const results = await sandbox.results(path, "--engine", "auto", "--jobs", "1", ...flags);
    return results.filter(({ verdict }) => verdict !== "proved");
  };

  it("proves the samples, and gives the faulty one its step, trace and precondition", async () => {
    const [failure, ...others] = await failuresIn(join(FIXTURES, "b"), "--explain");
    assert.deepEqual(others, []);
    assert.deepEqual([failure.component, failure.name], ["Lift", "Operation_down.1"]);
    assert.deepEqual(failure.step, { event: "down", parameters: {}, before: { level: "0" }, after: { level: "-1" } });
    assert.deepEqual(
      failure.trace.map(({ event }) => event),
      ["INITIALISATION", "down", "down"],
    );
    assert.deepEqual(failure.suggestions[0], {
      kind: "guard",
      predicate: "level > 0",
      event: "down",
      isPrecondition: true,
    });
  });

  it("suggests preconditions in names that the operation can use", async () => {
    const files = {
      "Cell.mch": `MACHINE Cell(top) CONSTRAINTS top : 1..5 VARIABLES n INVARIANT n : 0..top INITIALISATION n := 0
        OPERATIONS inc = PRE n < top THEN n := n + 1 END END`,
      "M.mch": `MACHINE M INCLUDES a.Cell(2) VARIABLES x, y INVARIANT x : 0..9 & y : 0..3 INITIALISATION x, y := 0, 0
        OPERATIONS up = a.inc; put(x) = PRE x : 0..5 THEN y := x END END`,
    };
    const failures = await failuresIn(join(folderWith(files), "M.mch"), "--explain");
    assert.deepEqual(
      failures.map(({ suggestions }) => suggestions[0].predicate),
      ["a.n < 2", "x <= 3"],
    );
  });

  it("gives a fault of an implementation the path through its statements", async () => {
    const files = Object.fromEntries(
      readdirSync(join(FIXTURES, "b", "depot")).map((name) => [name, fixture(`b/depot/${name}`)]),
    );
    files["Depot_i.imp"] = files["Depot_i.imp"].replace("answer := accepted", "answer := refused");
    const [{ path }] = await failuresIn(join(folderWith(files), "Depot_i.imp"));
    assert.deepEqual(
      path.map(({ line, statement, remark }) => [line, statement, remark].join(" ").trim()),
      ["15 arrive", "17 full <-- is_full", "18 full = TRUE false", "21 taken.increase", "22 answer := refused"],
    );
    assert.deepEqual([path[1].values, path[4].values], [{ full: "FALSE" }, { answer: "refused" }]);
  });
});
