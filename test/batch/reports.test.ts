import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { parseXml } from "../../server/src/formats/xml";
import { Sandbox, provable, refutable, writeRodin } from "./cli";

const HOSTILE = `<img src=x onerror="document.title='x'">&amp;\x1b[2J]]>\x9b\u202e`;
const SHOWN = `<img src=x onerror="document.title='x'">&amp;\\u001b[2J]]>\\u009b\\u202e`;

describe("reports", () => {
  const box = new Sandbox();
  const report = async (format, ...flags) => (await box.check(".", "--format", format, ...flags)).stdout;

  beforeEach(() => {
    const vacuous = "sequent absurd\n  @low x < 1\n  @high x > 2\n  ⊢ y = 0\n";
    box.write("my model.sequent", provable("fine"), refutable(HOSTILE), vacuous, "sequent broken\n  ⊢ 1 +");
    writeRodin(box, "m", [
      { name: "wrong&#10;record", goal: "n≤9", proved: true },
      { name: "left", goal: "n≤10", proved: false, accurate: false },
    ]);
  });

  it("text has values, hypotheses used, remarks and a summary, and no control character", async () => {
    const text = await report("text");
    assert.doesNotMatch(text.replaceAll("\n", ""), /[\p{Cc}\u202e]/u);
    assert.ok(text.includes(`✗ ${SHOWN}  counter-example`));
    assert.match(text, /when +n = 10\n +and +a = 7\n +goal +n \+ 1 ≤ 10 +is false\n +└ n \+ 1 += 11/);
    assert.match(text, /✓ fine .*\n +using +big\n/);
    assert.match(text, /✓ absurd .*\n +vacuous: the hypotheses contradict each other\n/);
    assert.match(text, /✓ left .* left open in Rodin\n +inaccurate/);
    assert.match(text, /WARNING: 1 verdict against the record.*\n +m\.bpo wrong\\nrecord: refuted, but Rodin recorded/);
    assert.match(text, /\nmy model\.sequent +4 +1 +1 +1 +· +1\n/);
    assert.match(text, /Decided 1 that Rodin left open: 1 proved/);
    assert.match(text, /\n6 obligations: 2 proved, 1 vacuous, 2 counter-examples, 1 error/);
  });

  it("text lists the proofs of a large run only with --verbose", async () => {
    box.write("many.sequent", ...Array.from({ length: 60 }, (_, i) => provable(`p${i}`)));
    const [normal, verbose, quiet] = [await report("text"), await report("text", "-v"), await report("text", "-q")];
    const listed = (text) => ["✓ p59", "✓ absurd", "✗ ", "! broken"].map((entry) => text.includes(entry));
    assert.deepEqual(listed(normal), [false, true, true, true]);
    assert.deepEqual(listed(verbose), [true, true, true, true]);
    assert.deepEqual(listed(quiet), [false, false, false, true]);
  });

  it("JSON keeps names exactly, and the warning goes to standard error", async () => {
    const { stdout, stderr } = await box.check(".", "--format", "json");
    assert.deepEqual(
      JSON.parse(stdout).results.map(({ name }) => name),
      ["wrong\nrecord", "left", "fine", HOSTILE, "absurd", "broken"],
    );
    assert.match(stderr, /^obligo: WARNING: m\.bpo wrong\\nrecord: refuted/);
  });

  it("warns of disagreement with :status, and does not call an unsat script vacuous", async () => {
    box.write("q.smt2", "(set-info :status sat) (declare-const x Int) (assert (< x x)) (check-sat)");
    const { stdout } = await box.check("q.smt2");
    assert.match(stdout, /WARNING: proved \(unsat\), but the script's :status is sat/);
    assert.doesNotMatch(stdout, /vacuous/);
  });

  it("JUnit is well-formed, and its counts fit its cases", async () => {
    const below = (element) => [element, ...element.children.flatMap(below)];
    const tags = below(parseXml(await report("junit"), { description: "JUnit", roots: ["testsuites"], remedy: "" }));
    const named = (name) => tags.filter((tag) => tag.name === name).map((tag) => tag.attributes);
    const { tests, failures, errors } = named("testsuites")[0];
    assert.deepEqual([tests, failures, errors], ["6", "2", "1"]);
    assert.deepEqual(
      ["testsuite", "testcase", "failure", "error"].map((name) => named(name).length),
      [2, 6, 2, 1],
    );
    assert.equal(named("testcase")[3].name, SHOWN);
    assert.equal(named("failure")[1].message, "counter-example: n = 10");
  });

  it("SARIF has a placed result for all but plain proofs", async () => {
    const { version, runs } = JSON.parse(await report("sarif"));
    const { results, tool } = runs[0];
    assert.equal(version, "2.1.0");
    assert.deepEqual(
      results.map(({ ruleId }) => ruleId),
      ["counterexample", "counterexample", "vacuous", "error"],
    );
    for (const { ruleId, ruleIndex } of results) assert.equal(tool.driver.rules[ruleIndex].id, ruleId);
    assert.deepEqual(results[1].locations[0].physicalLocation, {
      artifactLocation: { uri: "my%20model.sequent" },
      region: { startLine: 5 },
    });
    assert.match(results[0].message.text, /n = 10\nWARNING/);
  });

  it("SARIF doubles the braces of a message, and no others", async () => {
    box.write("braces.sequent", "sequent braces\n  s = {0}\n  ⊢ s = {1}");
    const { stdout } = await box.check("braces.sequent", "--format", "sarif");
    const [{ message, properties }] = JSON.parse(stdout).runs[0].results;
    assert.match(message.text, /^braces: counter-example: s = \{\{0\}\}\n/);
    assert.doesNotMatch(message.text.replace(/\{\{|\}\}/g, ""), /[{}]/);
    assert.deepEqual(properties.counterexample, { s: "{0}" });
  });

  it("HTML shows names as text, filters, and loads nothing else", async function () {
    const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
    const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
    if (!executablePath) this.skip();
    await report("html", "--output", "report.html");
    const browser = await chromium.launch({ executablePath });
    try {
      const page = await browser.newPage({ offline: true });
      const requests = [];
      page.on("request", (request) => requests.push(request.url()));
      await page.goto(pathToFileURL(box.path("report.html")).href);
      const visible = () => page.locator("details:not([hidden]) .name").allTextContents();
      assert.equal((await visible()).length, 6);
      await page.uncheck("input[value=proved]");
      assert.deepEqual(await visible(), ["wrong\\nrecord", SHOWN, "absurd", "broken"]);
      await page.uncheck("input[value=vacuous]");
      assert.deepEqual(await visible(), ["wrong\\nrecord", SHOWN, "broken"]);
      await page.fill("#search", "model IMG");
      assert.deepEqual(await visible(), [SHOWN]);
      assert.match(await page.locator("details:not([hidden]) .values").first().textContent(), /n= 10/);
      assert.deepEqual(
        [await page.title(), await page.locator("img").count(), requests.length],
        ["Obligo report", 0, 1],
      );
    } finally {
      await browser.close();
    }
  });
});
