// The small models of fixtures/models, whose right results are known (model-labelled), on the command line.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { FIXTURES } from "../formats/support";
import { Sandbox } from "./cli";

/** What each must be told: an error, or the name of an obligation that is refuted. */
const FAULTY = {
  "constant-in-constraints": /Box\.mch:2:24: cap .* CONSTRAINTS cannot speak of it/,
  "import-cycle": /Root rests on itself: Root_i imports Helper, Helper_i sees Root/,
  "import-sees-abstraction": /Conf rests on itself: Conf_i imports Aux, Aux sees Conf/,
  "imported-twice": /Cell is imported by both Top_i and Pp_i/,
  "kept-operation": /enter must be refined, since Counter is no longer what it was/,
  "local-hides-operation": /Tank_i\.imp:5:3: drain is an operation of the abstraction/,
  "local-recursion": /local operation total calls itself/,
  "property-of-parameter": /^InstanciatedConstraintsLemmas\.1$/,
  "ref-outside-system": /'ref' is for the events of a system/,
  "refined-user": /uu is a variable of the used machine Base/,
  "repeated-action": /^pick\/a\/FIS$/,
  "sees-alias": /Main_i sees Cell, which a call of Idle may change unseen, since Idle_i imports it/,
  "undefined-witness": /^set\/p\/WWD$/,
  "valued-set": /^Initialisation\.1$/,
  "witness-proves-feasibility": /^pick\/a\/FIS$/,
};

const SUSPECT = {
  "definition-capture": [/^Cap\.mch:4 Even binds a kk of its own/],
  "implication-as-invariant": [/^Prio\.mch:3 all that stands before '=>' is a premise.*a & \(b => c\)/],
  "no-initial-state": [/^Two\.mch:5 /],
  unassigned: [
    /^Sign_i\.imp:3 rr is not set in every case/,
    /^Un\.mch:3 rr is not set in every case/,
    /^Un\.mch:4 aa is read before it is set/,
  ],
};

const MESSAGES = {
  "argument-type": /m\.eventb:5:45: a: 'p' is a BOOL, but 't' takes an integer$/,
  "enumerated-set": /m\.eventb:2:\d+: .*constants.*partition/,
  "missing-end": /Park\.mch:8:11: this PRE lacks its END/,
  "semicolon-in-definition": /colours\.def:3:25: ';' composes relations.*did you mean ','/,
};

describe("the models whose results are known", () => {
  const sandbox = new Sandbox();

  async function checked(folder, ...flags) {
    const args = [join(FIXTURES, "models", folder), "--engine", "auto", "--jobs", "1", "--format", "json", ...flags];
    const { status, stdout } = await sandbox.check(...args);
    const { results, warnings = [], faults = [] } = JSON.parse(stdout);
    const told = [...warnings, ...faults].map(({ file, line, message }) => `${basename(file)}:${line} ${message}`);
    const errors = results.filter(({ verdict }) => verdict === "error").flatMap(({ reason }) => reason.split("\n"));
    const refuted = results.filter(({ verdict }) => verdict === "counterexample").map(({ name }) => name);
    return { status, results, told, errors: [...new Set(errors)], refuted };
  }

  function each(kind, test) {
    for (const name of readdirSync(join(FIXTURES, "models", kind)))
      it(`${kind}/${name}`, () => test(`${kind}/${name}`, name));
  }

  each("faulty", async (folder, name) => {
    const { status, errors, refuted } = await checked(folder);
    const findings = [...errors, ...refuted];
    assert.ok(
      findings.some((finding) => FAULTY[name].test(finding)),
      findings.join("\n"),
    );
    assert.equal(status, errors.length > 0 ? 2 : 1);
  });

  each("valid", async (folder) => {
    const { status, results, told } = await checked(folder, "--strict");
    assert.deepEqual([status, told, results.filter(({ vacuous }) => vacuous)], [0, [], []]);
  });

  each("suspect", async (folder, name) => {
    const { status, told } = await checked(folder);
    assert.deepEqual([status, told.length], [0, SUSPECT[name].length], told.join("\n"));
    SUSPECT[name].forEach((expected, index) => assert.match(told[index], expected));
    assert.equal((await checked(folder, "--strict")).status, 1);
  });

  each("messages", async (folder, name) => {
    const { status, errors } = await checked(folder);
    assert.deepEqual([status, errors.length], [2, 1], errors.join("\n"));
    assert.match(errors[0], MESSAGES[name]);
  });

  each("optional", async (folder) => {
    assert.equal((await checked(folder)).status, 0);
    const { status, refuted } = await checked(folder, "--b0");
    assert.deepEqual([status, refuted], [1, ["Overflow_middle.3"]]);
  });
});
