// Measures the language server on the largest machine of a Rodin project, with the default settings. It writes no file.
// - Hovers, while the project is being checked, and the server's memory during that and afterwards.
// - The time from the edit of a guard to the last verdict of its event, less the debounce.
import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { readModelText } from "../server/src/formats/event-b-text/read";
import { IDLE_MS } from "../server/src/lsp/limits";
import { CheckProject, GetStatus, StatusChanged, type FileStatus } from "../server/src/lsp/protocol";
import { readSettings } from "../server/src/lsp/settings";
import { uriOfPath } from "../server/src/lsp/uris";
import type { Machine } from "../server/src/models/event-b/tree";
import { SourceText } from "../server/src/models/source-text";
import { Session } from "../test/lsp/session";
import { report } from "./percentiles";

const MOST_EDITS = 30;
const PAUSE_MS = 500;

function largestMachine(folder: string): string {
  const machines = readdirSync(folder).filter((name) => name.endsWith(".bum"));
  if (machines.length === 0) throw new Error(`${folder} has no .bum file`);
  return machines.map((name) => join(folder, name)).sort((a, b) => statSync(b).size - statSync(a).size)[0];
}

function megabytesOf({ process: server }: Session): number {
  return Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", String(server.pid)])) / 1024);
}

function treeOf(session: Session, uri: string): Machine {
  return readModelText(new SourceText("machine.eventb", session.document(uri).getText())).components[0] as Machine;
}

/** On the names of events and the formulas of guards in turn, until the project is checked. */
async function timeHovers(session: Session, uri: string, folder: string): Promise<void> {
  const { events } = treeOf(session, uri);
  const offsets = events.flatMap(({ heading, guards }) => [
    heading.start,
    guards.at(-1)?.formula.start ?? heading.start,
  ]);
  const start = performance.now();
  let summary: string | undefined;
  void session.connection
    .sendRequest(CheckProject, { folders: [uriOfPath(folder)] })
    .then(({ message }) => (summary = message));
  const times: number[] = [];
  let [peak, answered] = [0, 0];
  while (summary === undefined) {
    const position = session.document(uri).positionAt(offsets[times.length % offsets.length]);
    const asked = performance.now();
    answered += Number((await session.ask("hover", uri, { position })) !== null);
    times.push(performance.now() - asked);
    if (times.length % 20 === 1) peak = Math.max(peak, megabytesOf(session));
    await sleep(50);
  }
  console.log(`checking the project took ${((performance.now() - start) / 1000).toFixed(1)} s: ${summary}`);
  report(`hover meanwhile (${answered} had something to say)`, times);
  await session.quiet(IDLE_MS + 2000);
  console.log(`memory: ${peak} MB at most, ${megabytesOf(session)} MB afterwards`);
}

/** Each edit adds a true conjunct to the last guard of another event, so its obligations are new but no harder. */
async function timeEdits(session: Session, uri: string): Promise<void> {
  const isOf = (event: string) => (obligation: { name: string }) => obligation.name.startsWith(`${event}/`);
  let status = (await session.connection.sendRequest(GetStatus, { uri })) as FileStatus;
  const names = treeOf(session, uri)
    .events.filter(({ name, guards }) => guards.length > 0 && status.obligations.some(isOf(name)))
    .map(({ name }) => name);
  const times: number[] = [];
  const counts: number[] = [];
  for (const [index, name] of names.slice(0, MOST_EDITS).entries()) {
    const { formula } = treeOf(session, uri)
      .events.find((event) => event.name === name)!
      .guards.at(-1)!;
    const known = new Set(status.obligations.map(({ digest }) => digest));
    const changed = ({ obligations }: FileStatus) =>
      obligations.filter(isOf(name)).filter(({ digest }) => !known.has(digest));
    const verdicts = session.next<FileStatus>(
      StatusChanged.method,
      (each) =>
        each.uri === status.uri && changed(each).length > 0 && changed(each).every(({ state }) => state !== "checking"),
    );
    const start = performance.now();
    session.replace(uri, formula.start!, formula.text.length, `(${formula.text}) ∧ (∃fresh·fresh > ${index})`);
    status = await verdicts;
    times.push(performance.now() - start - readSettings().debounce);
    counts.push(changed(status).length);
    await sleep(PAUSE_MS);
  }
  report(
    `guard's edit to its event's verdicts, after the debounce (${Math.min(...counts)} to ${Math.max(...counts)} of them)`,
    times,
  );
}

/** `path` is the folder, or another machine than the largest. */
export async function measureProject(path: string): Promise<void> {
  const machine = path.endsWith(".bum") ? resolve(path) : largestMachine(resolve(path));
  const folder = dirname(machine);
  const session = await Session.start({ views: true });
  try {
    const start = performance.now();
    const uri = await session.openModel(machine);
    await session.lenses(uri);
    console.log(`opening ${basename(machine)}: lenses after ${Math.round(performance.now() - start)} ms`);
    await timeHovers(session, uri, folder);
    await timeEdits(session, uri);
  } finally {
    await session.stop();
  }
}
