/** Runs a function of deep.js in a worker of Chromium, whose stack is smaller than Node's. */

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { launch, serve } from "./browser.js";
import { crate, project, write } from "./installed.js";

export async function inWorker(name, ...args) {
  write("index.html", "<!doctype html>");
  write("deep.js", readFileSync(join(crate, "tests/deep.js")));
  write(
    "worker.js",
    `
    import * as om from "./node_modules/openmath-toolkit/index.js";
    import { ${name} } from "./deep.js";
    postMessage(${name}(om, ...${JSON.stringify(args)}));`,
  );
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(await serve(project));
    return await page.evaluate(
      () =>
        new Promise((resolve, reject) => {
          const worker = new Worker("worker.js", { type: "module" });
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message }) => reject(new Error(message));
        }),
    );
  } finally {
    await browser.close();
  }
}
