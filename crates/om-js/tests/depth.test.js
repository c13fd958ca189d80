import assert from "node:assert/strict";
import { test } from "node:test";

import { deepWork, depthFaults, outcome } from "./deep.js";
import { inWorker } from "./in-worker.js";
import { om } from "./installed.js";

test("deep work is done or refused in Node", () => assert.deepEqual(depthFaults(om), []));

test("deep work is done or refused in a worker of Chromium", async () =>
  assert.deepEqual(await inWorker("depthFaults"), []));

test("with no limit, a stack that runs out is an error, and the next call works", () => {
  for (let round = 0; round < 5; round++) {
    assert.equal(outcome(deepWork(om).recursing, 1_000_000, { maxDepth: Infinity }), "overflowed");
    assert.equal(om.convert("1/2", { to: "latex" }), "\\frac{1}{2}");
  }
});

test("a deep JavaScript value is refused", () => {
  let [object, array] = [{ kind: "OMI", integer: 1 }, []];
  for (let depth = 0; depth < 100_000; depth++)
    [object, array] = [{ kind: "OMA", applicant: object }, [array]];
  assert.throws(() => om.parse(object), { code: "limit-depth" });
  assert.throws(() => om.evaluate("x", { variables: { x: array } }), { code: "limit-depth" });
});
