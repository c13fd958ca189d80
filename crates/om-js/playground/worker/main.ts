/** The worker, which does all reading and computing so that the page never waits. */

import { formats } from "../../package/index.js";
import type { Reply, Request } from "../protocol.js";
import { outputs } from "./outputs.js";
import { plot } from "./plot.js";
import { open, read } from "./reading.js";
import { compute } from "./value.js";

function* replies(request: Request): Generator<Reply> {
  if ("file" in request) return yield open(request.file, request.fileName);
  const { reading, subject } = read(request.question);
  yield { kind: "reading", reading };
  if (!subject) return;
  yield { kind: "outputs", outputs: outputs(subject) };
  yield { kind: "value", value: compute(subject) };
  yield { kind: "plot", plot: plot(subject, request.question.range) };
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  const send = (reply: Reply) => postMessage(reply);
  try {
    for (const reply of replies(data)) send(reply);
  } catch (error) {
    send({ kind: "failed", message: error instanceof Error ? error.message : String(error) });
  }
  send({ kind: "done" });
});

// The first call unpacks the module.
formats();
postMessage("ready");
