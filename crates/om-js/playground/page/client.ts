/** The page's end of the worker. Only the latest request is answered. */

import type { Reply, Request } from "../protocol.js";

/** How long an outdated request may go on, in milliseconds. A new worker has to warm up again. */
const PATIENCE = 400;

export class Client {
  readonly #url: string;
  readonly #onReply: (reply: Reply) => void;
  #worker: Worker;
  #isBusy = false;
  /** Set while the worker is busy with a request that nobody waits for. */
  #impatience: ReturnType<typeof setTimeout> | undefined;
  #waiting: Request | null = null;

  constructor(script: string, onReply: (reply: Reply) => void) {
    this.#url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    this.#onReply = onReply;
    this.#worker = this.#start();
  }

  /** Takes the place of any earlier request. With `null`, nothing does. */
  send(request: Request | null): void {
    this.#waiting = request;
    if (!this.#isBusy) return this.#next();
    this.#impatience ??= setTimeout(() => {
      this.#worker.terminate();
      this.#worker = this.#start();
      this.#next();
    }, PATIENCE);
  }

  #next(): void {
    clearTimeout(this.#impatience);
    this.#impatience = undefined;
    this.#isBusy = this.#waiting !== null;
    if (this.#waiting) this.#worker.postMessage(this.#waiting);
    this.#waiting = null;
  }

  #start(): Worker {
    const worker = new Worker(this.#url);
    const receive = (reply: Reply) => {
      if (worker !== this.#worker) return;
      const isWanted = this.#impatience === undefined;
      if (reply.kind === "done") this.#next();
      if (isWanted) this.#onReply(reply);
    };
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => receive(data));
    worker.addEventListener("error", ({ message }) => {
      receive({ kind: "failed", message: message || "this browser cannot run the playground" });
      receive({ kind: "done" });
    });
    return worker;
  }
}
