// Stands in for the checking thread. The digest that it is asked to check says how to misbehave.
import { parentPort } from "node:worker_threads";

parentPort.on("message", ({ work, source }) => {
  const { digest } = work.task;
  parentPort.postMessage({ kind: "solving" });
  if (digest === "exit") process.exit(1);
  if (digest === "throw") throw new Error("out of luck");
  while (digest === "hang");
  const verdict = { verdict: "proved", engine: "clp", vacuous: false, used: source ? ["fresh source"] : [] };
  parentPort.postMessage({ kind: "answer", answer: { outcome: { verdict, ms: 0 } } });
});
