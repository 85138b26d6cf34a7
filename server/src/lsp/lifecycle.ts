// LSP's lifecycle: nothing is served before `initialize` or after `shutdown`, and `initialize` is served once.
import { ErrorCodes, Message, ResponseError, type Connection, type MessageStrategy } from "vscode-languageserver";

/** A request that comes at the wrong time is turned into this one, whose parameter is the error to answer with. */
const REFUSAL = "obligo/refusal";

const REFUSALS = {
  starting: { code: ErrorCodes.ServerNotInitialized, message: "the server has not been initialized" },
  running: { code: ErrorCodes.InvalidRequest, message: "the server has been initialized already" },
  stopped: { code: ErrorCodes.InvalidRequest, message: "the server has been shut down" },
} as const;

type Phase = keyof typeof REFUSALS;

export class Lifecycle implements MessageStrategy {
  private phase: Phase = "starting";

  handleMessage(message: Message, next: (message: Message) => void): void {
    if (Message.isRequest(message)) {
      const refused = { ...message, method: REFUSAL, params: REFUSALS[this.phase] };
      next(this.admit(message.method) ? message : refused);
    } else if (!Message.isNotification(message) || this.phase === "running" || message.method === "exit") {
      next(message);
    }
  }

  answerRefusals(connection: Connection): void {
    connection.onRequest(REFUSAL, ({ code, message }: (typeof REFUSALS)[Phase]) => new ResponseError(code, message));
  }

  private admit(method: string): boolean {
    if (this.phase !== (method === "initialize" ? "starting" : "running")) return false;
    this.phase = method === "shutdown" ? "stopped" : "running";
    return true;
  }
}
