// The entry point of dist/language-server.js, which `obligo lsp` and the VS Code extension run. It passes standard
// input and output to the server on a thread, because a main thread's stack is too small for the deepest formulas.
import { Worker } from "node:worker_threads";
import { bundlePath } from "../platform/bundles";
import { RESOURCE_LIMITS } from "./limits";

const argv = ["--stdio", ...process.argv.slice(2)];
const server = new Worker(bundlePath("server-worker"), { argv, stdin: true, resourceLimits: RESOURCE_LIMITS });
if (server.stdin) process.stdin.pipe(server.stdin);
server.on("exit", (status) => process.exit(status));
