// The page of the counter-example panel. It runs no script, and takes its colours from the theme.
import { createHash } from "node:crypto";
import { SUGGESTION_COMMAND } from "../../../server/src/lsp/protocol";
import type { GoalNode, Report, StepRow, Story, ValueRow } from "../../../server/src/lsp/protocol";
import { figure } from "./graph";
import { html, Markup } from "./markup";

/** Shows a `Location`. */
export const REVEAL_COMMAND = "obligo.reveal";

/** More are folded away. */
const MOST_INITIAL_VALUES = 4;
const TRUTH_VALUES = ["true", "false", "undefined", "unknown"];

function goalLine({ formula, value, witness = {}, note }: GoalNode): Markup {
  if (!TRUTH_VALUES.includes(value)) return html`<code>${formula} <span class="value">= ${value}</span></code>`;
  const bindings = Object.entries(witness).map(([name, bound]) => `${name} = ${bound}`);
  const when = bindings.length > 0 ? html` <span class="witness">for <code>${bindings.join(", ")}</code></span>` : "";
  const why = note ? html`<div class="note">${note}</div>` : "";
  return html`<span class="truth ${value}">${value}</span> <code>${formula}</code>${when}${why}`;
}

function goalTree(node: GoalNode): Markup {
  if (node.parts.length === 0) return html`<div class="leaf">${goalLine(node)}</div>`;
  return html`<details open>
    <summary>${goalLine(node)}</summary>
    <div class="parts">${node.parts.map(goalTree)}</div>
  </details>`;
}

function valueTable(values: readonly ValueRow[]): Markup {
  const rows = values.map(
    ({ name, type, value, inGoal }) =>
      html`<tr class="${inGoal ? "in-goal" : ""}">
        <th scope="row"><code>${name}</code></th>
        <td><code>${value}</code></td>
        <td class="type"><code>${type}</code></td>
      </tr>`,
  );
  return table(["Identifier", "Value", "Type"], rows);
}

function table(headings: readonly string[], rows: readonly Markup[]): Markup {
  return html`<table>
    <thead>
      <tr>
        ${headings.map((heading) => html`<th>${heading}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows}
    </tbody>
  </table>`;
}

function section(title: string, content: Markup): Markup {
  return html`<h2>${title}</h2>
    ${content}`;
}

function command(content: Markup, name: string, argument: unknown, style = ""): Markup {
  return html`<a class="${style}" href="command:${name}?${encodeURIComponent(JSON.stringify([argument]))}"
    >${content}</a
  >`;
}

function call({ call, location }: StepRow): Markup {
  const code = html`<code>${call}</code>`;
  return location ? command(code, REVEAL_COMMAND, location) : code;
}

function stepTable(step: StepRow): Markup {
  const rows = step.changes.map(
    ({ variable, before = "", after }) =>
      html`<tr>
        <th scope="row"><code>${variable}</code></th>
        <td><code>${before}</code></td>
        <td><code class="value">${after}</code></td>
      </tr>`,
  );
  return html`<p class="call">${call(step)}</p>
    ${rows.length > 0 ? table(["Variable", "Before", "After"], rows) : ""}`;
}

function traceList(trace: readonly StepRow[]): Markup {
  const change = ({ variable, after }: StepRow["changes"][number]): Markup =>
    html`<div class="note"><code>${variable} = ${after}</code></div>`;
  const items = trace.map((step, index) => {
    const changes = step.changes.map(change);
    return index === 0 && changes.length > MOST_INITIAL_VALUES
      ? html`<li>
          <details>
            <summary>${call(step)}</summary>
            ${changes}
          </details>
        </li>`
      : html`<li>${call(step)}${changes}</li>`;
  });
  return html`<ol class="trace" start="0">
    ${items}
  </ol>`;
}

function storySections({ step, path = [], trace, traceNote, suggestions }: Story, reason: Markup | ""): Markup {
  const cures = suggestions.map(
    ({ words, ref }) =>
      html`<p class="cure">
        ${words} <code>${ref.predicate}</code> ${command(html`Apply`, SUGGESTION_COMMAND, ref, "button")}
      </p>`,
  );
  return html`${step ? section("What happens", html`${stepTable(step)}${reason}`) : reason}
  ${path.length > 0 ? section("Path", traceList(path)) : ""}
  ${
    traceNote
      ? section(
          "Trace",
          html`<p>${traceNote}</p>
            ${trace.length > 0 ? traceList(trace) : ""}`,
        )
      : ""
  }
  ${cures.length > 0 ? section("What would mend it", html`${cures}`) : ""}`;
}

function valueSection({ values, graphs }: Report): Markup {
  const [decisive, others] = [true, false].map((wanted) => values.filter((row) => row.decisive === wanted));
  const folded = html`<details class="others">
    <summary>Other values (${others.length})</summary>
    ${valueTable(others)}
  </details>`;
  return section(
    "Values",
    html`${graphs.length > 0 ? html`<div class="graphs">${graphs.map(figure)}</div>` : ""}
    ${decisive.length > 0 ? valueTable(decisive) : ""} ${others.length > 0 ? folded : ""}`,
  );
}

function body(report: Report): Markup {
  const { name, description, state, headline, notes, links, story, remaining, goal, values } = report;
  const reason = report.reason ? html`<p class="reason">${report.reason}</p>` : "";
  const places = links.map(({ label, location }) => html` · ${command(html`${label}`, REVEAL_COMMAND, location)}`);
  return html`<h1>${name}</h1>
    <p class="subtitle"><span class="state ${state}">${headline}</span>${places}</p>
    ${description && !story?.step ? html`<p class="note">${description}</p>` : ""}
    ${story ? storySections(story, reason) : reason} ${notes.map((note) => html`<p>${note}</p>`)}
    ${remaining ? section("What is left to prove", html`<code>${remaining}</code>`) : ""}
    ${goal ? section("Why the goal fails", goalTree(goal)) : ""} ${values.length > 0 ? valueSection(report) : ""}`;
}

/** The style is in the page: a request for it that is open when the panel closes holds up the next one for 30 s. */
export function page(report: Report | undefined, style: string): string {
  const hash = createHash("sha256").update(style).digest("base64");
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-${hash}'" />
        ${new Markup(`<style>${style}</style>`)}
      </head>
      <body>
        ${report ? body(report) : html`<p>The obligation is no longer there, or its file has been closed.</p>`}
      </body>
    </html>`.source;
}
