// The style sheet and the script of the HTML report.

export const STYLE = `
:root { color-scheme: light dark; --page: #fff; --text: #1c2128; --faint: #636c76; --line: #d8dee4; --shade: #f6f8fa;
  --proved: #1a7f37; --counterexample: #cf222e; --unknown: #9a6700; --error: #8250df; --new: #0969da; --vacuous: #bc4c00; }
@media (prefers-color-scheme: dark) {
  :root { --page: #0f1318; --text: #e6edf3; --faint: #9198a1; --line: #30363d; --shade: #171c23;
    --proved: #3fb950; --counterexample: #ff7b72; --unknown: #d29922; --error: #bc8cff; --new: #58a6ff; --vacuous: #f0883e; }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { max-width: 72rem; margin: 0 auto; padding: 1.5rem; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.5rem; }
h2 { margin: 1.5rem 0 .4rem; font-size: 1.05rem; overflow-wrap: anywhere; }
header p { margin: 0 0 .8rem; }
a { color: inherit; }
code, .values, .steps, .tree b { font: 13.5px/1.6 ui-monospace, "DejaVu Sans Mono", monospace; overflow-wrap: anywhere; }
.faint, .dead, .effort, dt, thead { color: var(--faint); }
.proved { color: var(--proved); }
.counterexample, .contradiction, .false { color: var(--counterexample); }
.unknown, .inaccurate { color: var(--unknown); }
.vacuous { color: var(--vacuous); }
.error { color: var(--error); }
.new { color: var(--new); }
.bar { display: flex; gap: 2px; height: 8px; min-width: 8rem; border-radius: 4px; overflow: hidden; }
.bar span { min-width: 3px; background: currentColor; }
.alert { margin: 1rem 0; padding: .7rem 1rem; border: 2px solid var(--counterexample); border-radius: 6px; }
.alert strong { color: var(--counterexample); }
.alert ul { margin: .3rem 0 0; }
table { border-collapse: collapse; }
th { font-weight: normal; text-align: left; }
.components { max-height: 24rem; margin: 1rem 0; overflow: auto; }
.components table { width: 100%; font-variant-numeric: tabular-nums; }
.components thead { position: sticky; top: 0; background: var(--page); }
.components td { padding: .15rem 0 .15rem 1.2rem; text-align: right; white-space: nowrap; }
.components tr { border-bottom: 1px solid var(--line); }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .5rem; padding: .7rem 0;
  background: var(--page); }
nav label, #search { padding: .25rem .7rem; border: 1px solid var(--line); border-radius: 6px; font: inherit; }
nav label { cursor: pointer; user-select: none; }
#search { flex: 1; min-width: 12rem; background: none; }
section { scroll-margin-top: 4rem; }
details { border-top: 1px solid var(--line); content-visibility: auto; contain-intrinsic-size: auto 2rem; }
summary { display: flex; flex-wrap: wrap; gap: 0 .7rem; align-items: baseline; padding: .25rem .4rem; cursor: pointer; }
summary::before { content: "▸"; color: var(--faint); }
[open] > summary::before { content: "▾"; }
summary:hover, [open] { background: var(--shade); }
.verdict { width: 8.5rem; font-weight: 600; font-size: .85rem; }
.remark { padding: 0 .5rem; border: 1px solid; border-radius: 1rem; font-size: .8rem; }
.effort { margin-left: auto; font-size: .85rem; }
dl { display: grid; grid-template-columns: 8.5rem minmax(0, 1fr); gap: .4rem .7rem; margin: 0;
  padding: .3rem .4rem .8rem 1.6rem; }
dt { font-size: .85rem; }
dd { max-height: 28rem; margin: 0; overflow: auto; }
.values th { padding-right: .6em; font-weight: 600; vertical-align: top; white-space: nowrap; }
.steps th, .steps td { padding: .1rem 1.4em .1rem 0; vertical-align: top; }
.steps th { font-weight: 600; }
.steps tr + tr { border-top: 1px solid var(--line); }
.steps .faint { white-space: nowrap; }
.trace tr:last-child th { color: var(--counterexample); }
.cure { padding: .1rem .4rem; border: 1px solid; border-radius: 4px; color: var(--proved); user-select: all; }
.fold { border: 0; content-visibility: visible; }
.fold summary { padding: 0; color: var(--faint); font-size: .85rem; }
.notice { margin: 1rem 0; padding: .7rem 1rem; border: 1px solid var(--unknown); border-radius: 6px; }
.notice strong { color: var(--unknown); }
.notice ul { margin: .3rem 0 0; }
.tree { margin: 0; padding: 0; list-style: none; }
.tree .tree { margin-left: .4rem; padding-left: 1rem; border-left: 1px solid var(--line); }
.tree b { margin-left: .5em; font-weight: 600; }
`;

export const SCRIPT = `
const ticked = (name) => [...document.querySelectorAll("input[name=" + name + "]:checked")].map((box) => box.value);

function applyFilters() {
  const verdicts = ticked("verdict");
  const remarks = ticked("remark");
  const words = document.getElementById("search").value.toLowerCase().split(" ");
  const sections = [...document.querySelectorAll("section")];
  for (const section of sections) {
    const file = section.querySelector("h2").textContent;
    const entries = [...section.querySelectorAll("details[data-verdict]")];
    for (const entry of entries) {
      const text = (file + " " + entry.querySelector(".name").textContent).toLowerCase();
      entry.hidden = !(
        verdicts.includes(entry.dataset.verdict) &&
        remarks.every((remark) => entry.dataset.remarks.split(" ").includes(remark)) &&
        words.every((word) => text.includes(word))
      );
    }
    section.hidden = entries.every((entry) => entry.hidden);
  }
  document.getElementById("nothing").hidden = sections.some((section) => !section.hidden);
}

document.getElementById("filters").addEventListener("input", applyFilters);
window.addEventListener("pageshow", applyFilters);
`;
