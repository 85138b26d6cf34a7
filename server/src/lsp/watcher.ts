// Notices when a file, or one that it is read with, changes on disk. It needs no help from the client.
import { watch, type FSWatcher } from "node:fs";
import { dirname, join } from "node:path";
import { dependsOn, theoryFoldersBeside } from "../formats/folder";
import type { Input } from "../formats/input";

/** Rodin's builder writes several files in a row. */
const QUIET_MS = 200;

interface Subscription {
  readonly input: Input;
  changed(paths: readonly string[]): void;
  /** Since `changed` was last called. */
  readonly paths: string[];
  timer?: NodeJS.Timeout;
}

interface WatchedFolder {
  readonly subscriptions: Set<Subscription>;
  readonly watcher?: FSWatcher;
}

/** Folders are watched, not files: a tool's file is read with others, and a clean build deletes it before it writes it. */
export class Watcher {
  private readonly folders = new Map<string, WatchedFolder>();

  /** Calls `changed` once the writing is over. The result stops the watching. */
  watch(input: Input, changed: Subscription["changed"]): () => void {
    const subscription: Subscription = { input, changed, paths: [] };
    const paths = [dirname(input.file), ...theoryFoldersBeside(dirname(input.file))];
    const stops = [...new Set(paths)].map((path) => this.subscribe(path, subscription));
    return () => stops.forEach((stop) => stop());
  }

  private subscribe(path: string, subscription: Subscription): () => void {
    const folder = this.folders.get(path) ?? watchFolder(path);
    this.folders.set(path, folder);
    folder.subscriptions.add(subscription);
    return () => {
      clearTimeout(subscription.timer);
      folder.subscriptions.delete(subscription);
      if (folder.subscriptions.size > 0) return;
      this.folders.delete(path);
      folder.watcher?.close();
    };
  }
}

function watchFolder(path: string): WatchedFolder {
  const subscriptions = new Set<Subscription>();
  const notice = (_event: string, name: string | null): void => {
    for (const subscription of subscriptions) {
      if (name !== null && !dependsOn(subscription.input, join(path, name))) continue;
      clearTimeout(subscription.timer);
      if (name !== null) subscription.paths.push(join(path, name));
      subscription.timer = setTimeout(() => subscription.changed(subscription.paths.splice(0)), QUIET_MS);
    }
  };
  const complain = (error: unknown): void => console.error(`${path} cannot be watched: ${String(error)}`);
  try {
    return { subscriptions, watcher: watch(path, notice).on("error", complain) };
  } catch (error) {
    complain(error);
    return { subscriptions };
  }
}
