// Tells the client that its lenses and hints are out of date.
import type { ClientCapabilities, Connection } from "vscode-languageserver";
import { Throttle } from "./throttle";

const REST_MS = 500;
const LONGEST_WAIT_MS = 3000;

/**
 * VS Code asks for lenses only after a pause in these requests, which must be the longer the slower its last answer
 * was. So the next request waits until it has asked, or else a stream of verdicts would keep it from ever doing so.
 */
export class Refresher {
  private readonly throttle = new Throttle(() => this.refresh(), REST_MS);
  private waitingUntil = 0;

  constructor(
    private readonly connection: Connection,
    private readonly capabilities: ClientCapabilities,
  ) {}

  request(): void {
    this.throttle.request();
  }

  noteLensRequest(): void {
    this.waitingUntil = 0;
  }

  /** Nothing waits for the answers, and a refusal changes nothing. */
  private refresh(): void {
    if (performance.now() < this.waitingUntil) return void setImmediate(() => this.request());
    const { codeLens, inlayHint } = this.capabilities.workspace ?? {};
    const ask = (method: string): void => void this.connection.sendRequest(method).catch(() => undefined);
    if (inlayHint?.refreshSupport) ask("workspace/inlayHint/refresh");
    if (!codeLens?.refreshSupport) return;
    ask("workspace/codeLens/refresh");
    this.waitingUntil = performance.now() + LONGEST_WAIT_MS;
  }
}
