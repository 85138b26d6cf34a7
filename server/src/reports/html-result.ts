// One result in the HTML report: a row that unfolds to its values, explanation or reason.
import type { Explanation, Values } from "../prover/verdict";
import type { Result } from "./results";
import { markup, type Markup } from "./markup";
import { VERDICT_WORDS, duration, placeWords, remarksOn, splitValues, valueWords } from "./wording";

export function resultEntry(result: Result, unfolded: boolean): Markup {
  const remarks = remarksOn(result);
  const engine = "engine" in result ? `${result.engine}, ` : "";
  return markup`<details data-verdict="${result.verdict}" data-remarks="${remarks.map(({ kind }) => kind).join(" ")}"${unfolded && markup` open`}>\
<summary><span class="verdict ${result.verdict}">${VERDICT_WORDS[result.verdict]}</span>\
<code class="name">${result.name || "(the file)"}</code>\
${remarks.map(({ kind, text }) => markup`<span class="remark ${kind}">${text}</span>`)}\
<span class="effort">${result.verdict !== "error" && engine + duration(result.ms)}</span></summary>\
<dl>${details(result)}${row("From", result.origin && `${result.origin.label} at ${placeWords(result.origin)}`)}</dl></details>\n`;
}

function details(result: Result): (Markup | false)[] {
  const goal = result.goal !== undefined && markup`<code>${result.goal}</code>`;
  switch (result.verdict) {
    case "proved":
      return [
        row(result.vacuous ? "Among" : "Using", result.used.join(", ") || "no hypothesis"),
        row("Recheck", result.rechecked && "confirmed"),
      ];
    case "counterexample": {
      const [inGoal, others] = splitValues(result.counterexample, result.goalIdentifiers);
      return [
        row("When", valueTable(inGoal)),
        row("Goal", result.explanation ? tree([result.explanation]) : goal),
        row("Reason", result.reason),
        row("Other values", valueTable(others)),
      ];
    }
    case "unknown":
      return [
        row("Goal", goal),
        row(
          "Left to prove",
          result.remaining !== undefined &&
            result.remaining !== result.goal &&
            markup`<code>${result.remaining}</code>`,
        ),
        row("Reason", result.reason),
        row("Candidate", valueTable(result.candidate ?? {})),
        row("Unchecked", result.unchecked?.join(", ")),
        row("Advice", result.advice),
      ];
    case "error":
      return result.reason.split("\n").map((line) => row("Cause", line));
  }
}

function row(label: string, content: Markup | string | false | undefined): Markup | false {
  return Boolean(content) && markup`<dt>${label}</dt><dd>${content}</dd>`;
}

function valueTable(values: Values): Markup | false {
  const rows = Object.entries(values).map(([name, value]) => markup`<tr><th>${name}</th><td>= ${value}</td></tr>`);
  return rows.length > 0 && markup`<table class="values">${rows}</table>`;
}

function tree(nodes: readonly Explanation[]): Markup | false {
  const items = nodes.map((node) => {
    const tone = node.value === "true" ? "proved" : ["false", "undefined"].includes(node.value) && "counterexample";
    return markup`<li><code>${node.formula}</code> <b class="${tone}">${valueWords(node)}</b>${tree(node.parts)}</li>`;
  });
  return items.length > 0 && markup`<ul class="tree">${items}</ul>`;
}
