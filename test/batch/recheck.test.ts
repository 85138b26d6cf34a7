// `--recheck` with stand-ins for the user's solver.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, Sandbox, provable, refutable, until } from "./cli";

describe("obligo check --recheck", () => {
  const box = new Sandbox();
  beforeEach(() => box.write("a.sequent", provable("p"), refutable("r")));

  /** The command of a solver that notes its process and arguments in calls.log, and then runs the code. */
  function solver(code) {
    const note = `require("fs").appendFileSync("calls.log", JSON.stringify([process.pid, ...process.argv.slice(2)]) + "\\n");`;
    box.write("my solver.js", note, code);
    return `"${process.execPath}" "my solver.js"`;
  }
  const answering = (text) => solver(`console.log(${JSON.stringify(text)});`);
  const calls = () =>
    existsSync(box.path("calls.log"))
      ? box
          .read("calls.log")
          .split("\n")
          .filter(Boolean)
          .map((line) => JSON.parse(line))
      : [];
  const resultWith = async (command, ...flags) => (await box.results("a.sequent", "--recheck", command, ...flags))[0];

  function isRunning(pid) {
    try {
      return process.kill(pid, 0);
    } catch {
      return false;
    }
  }

  it("uses the built-in Z3 without a command, and marks proofs alone", async () => {
    const { results, summary, options } = JSON.parse(
      (await box.check("a.sequent", "--recheck", "--format", "json")).stdout,
    );
    assert.deepEqual(
      results.map(({ rechecked }) => rechecked),
      [true, undefined],
    );
    assert.deepEqual([summary.rechecked, summary.notRechecked, summary.contradicted, options.recheck], [1, 0, 0, true]);
    assert.equal((await box.results("a.sequent"))[0].rechecked, undefined);
  });

  it("gives the solver its arguments and a script, without a shell, and removes the script", async () => {
    const command = solver(
      `console.log(/\\(check-sat\\)/.test(require("fs").readFileSync(process.argv.at(-1))) ? "unsat" : "");`,
    );
    assert.equal((await resultWith(`${command} $HOME ; > out *`)).rechecked, true);
    const [[, ...args]] = calls();
    assert.deepEqual(args.slice(0, -1), ["$HOME", ";", ">", "out", "*"]);
    assert.ok(!existsSync(dirname(args.at(-1))));
  });

  it("makes an error of a proof that is contradicted", async () => {
    const { status, stdout } = await box.check("a.sequent", "--recheck", answering("sat"));
    assert.equal(status, 2);
    assert.match(stdout, /the recheck contradicts the proof[^]*0 of 1 proof confirmed, and 1 contradicted/);
  });

  for (const [code, reason] of [
    [`console.log("unknown")`, /found no proof$/],
    [`console.log('(error "line 3")\\nunsat')`, /reported an error: \(error "line 3"\)/],
    [`console.log("unsat"); console.error("no licence"); process.exit(4)`, /ended with status 4: no licence/],
    [`console.log("unsatisfactory")`, /answered neither sat, unsat nor unknown: unsatisfactory/],
    [`console.log("unsat\\nsat")`, /gave 2 answers/],
  ]) {
    it(`leaves a proof unconfirmed after ${code}`, async () => {
      const { verdict, rechecked, recheckReason } = await resultWith(solver(code));
      assert.deepEqual([verdict, rechecked], ["proved", false]);
      assert.match(recheckReason, reason);
    });
  }

  it("ends a solver that overruns the time limit", async () => {
    const { recheckReason } = await resultWith(
      solver("setInterval(() => {}, 1000);"),
      "--timeout",
      "0.5",
      "--only",
      "p",
    );
    assert.match(recheckReason, /found no proof in 0.5 s/);
    assert.ok(!calls().some(([pid]) => isRunning(pid)));
  });

  it("ends the solver when the run is interrupted", async () => {
    const command = solver("setInterval(() => {}, 1000);");
    const { child, ended } = box.start("check", "a.sequent", "--timeout", "600", "--recheck", command);
    await until(() => calls().length > 0);
    child.kill("SIGTERM");
    assert.equal((await ended).status, 130);
    await until(() => !isRunning(calls()[0][0]));
  });

  it("takes no proof from the cache that this solver has not seen, and keeps no failure", async () => {
    await box.results("a.sequent");
    const command = answering("unsat");
    const rounds = [
      await box.results("a.sequent", "--recheck", command),
      await box.results("a.sequent", "--recheck", command),
    ];
    assert.deepEqual(
      rounds.map(([proof, refuted]) => [proof.rechecked, proof.cached, refuted.cached]),
      [
        [true, undefined, true],
        [true, true, true],
      ],
    );
    assert.equal((await resultWith(solver("process.exit(1);"))).recheckFailed, true);
    assert.equal((await resultWith(command)).cached, undefined);
  });

  it("counts the second opinions in every report, also after a merge", async () => {
    const { stderr } = await box.check(
      "a.sequent",
      "--recheck",
      answering("pardon"),
      "--format",
      "json",
      "-o",
      "r.json",
    );
    assert.match(stderr, /1 proof not rechecked: .* failed/);
    const expected = {
      text: /not rechecked: [^]*Rechecked by .*: 0 of 1 proof confirmed/,
      html: /0 of 1 proof confirmed/,
      junit: /<property name="notRechecked" value="1"\/>/,
      sarif: /"ruleId": "not-rechecked"[^]*"notRechecked": 1/,
    };
    for (const [format, pattern] of Object.entries(expected)) {
      assert.match((await box.run("merge", "r.json", "--format", format)).stdout, pattern);
    }
  });

  it("refuses a path or a missing program as its command", async () => {
    box.write("models/b.sequent", provable("q"));
    for (const [command, message] of [
      ["models", /put --recheck after the paths/],
      ["models/b.sequent", /put --recheck after the paths/],
      ["./absent --flag", /solver \.\/absent was not found/],
      ["'open", /quote that is not closed/],
      ["", /command is empty/],
    ]) {
      const { status, stderr } = await box.check("--recheck", command, "a.sequent");
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });

  it("is an option of the library", async () => {
    const { checkText } = await import(join(ROOT, "dist", "index.js"));
    const recheck = [process.execPath, "-e", "console.log('unsat')"];
    assert.equal((await checkText(provable("p"), { recheck, timeout: 60 })).results[0].rechecked, true);
    await assert.rejects(checkText(provable("p"), { recheck: "./absent" }), RangeError);
  });
});
