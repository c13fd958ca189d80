/** Prints the depths at which the stack runs out, the least first: `node tests/headroom.js`. */

import { headroom } from "./deep.js";
import { inWorker } from "./in-worker.js";
import { om } from "./installed.js";

const worker = new Map(await inWorker("headroom"));
console.table(headroom(om).map(([work, node]) => ({ work, node, "Chromium's worker": worker.get(work) })));
