/** The page's end of the worker. Only the latest request is answered. */

import type { Reply, Request } from "../protocol.js";

/** How long an outdated request may go on, in milliseconds. A new worker has to warm up again. */
const PATIENCE = 400;

export class Client {
  readonly #url: string;
  readonly #onReply: (reply: Reply) => void;
  #worker: Worker;
  #isBusy = false;
  /** Whether the worker has unpacked its module. To replace it before that would only delay. */
  #isReady = false;
  /** Whether the worker is busy with a request that nobody waits for. */
  #isOutdated = false;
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
    this.#isOutdated = true;
    this.#losePatience();
  }

  #losePatience(): void {
    if (!this.#isReady || !this.#isOutdated) return;
    this.#impatience ??= setTimeout(() => {
      this.#worker.terminate();
      this.#worker = this.#start();
      this.#next();
    }, PATIENCE);
  }

  #next(): void {
    clearTimeout(this.#impatience);
    this.#impatience = undefined;
    this.#isOutdated = false;
    this.#isBusy = this.#waiting !== null;
    if (this.#waiting) this.#worker.postMessage(this.#waiting);
    this.#waiting = null;
  }

  #start(): Worker {
    const worker = new Worker(this.#url);
    this.#isReady = false;
    const receive = (reply: Reply | "ready") => {
      if (worker !== this.#worker) return;
      if (reply === "ready") {
        this.#isReady = true;
        return this.#losePatience();
      }
      const isWanted = !this.#isOutdated;
      if (reply.kind === "done") this.#next();
      if (isWanted) this.#onReply(reply);
    };
    worker.addEventListener("message", ({ data }: MessageEvent<Reply | "ready">) => receive(data));
    worker.addEventListener("error", ({ message }) => {
      receive({ kind: "failed", message: message || "this browser cannot run the playground" });
      receive({ kind: "done" });
    });
    return worker;
  }
}
