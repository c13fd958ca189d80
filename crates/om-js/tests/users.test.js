/** The package in the projects that users have. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";

import { build, createServer } from "vite";

import { launch, serve } from "./browser.js";
import { crate, node, project, root, write } from "./installed.js";

const browser = await launch();
after(() => browser.close());

const WORK =
  'convert("sqrt(x)", { to: "latex" }) + evaluate("2^70") + convert("1", { to: "turtle" }).includes("Literal")';
const RESULT = "\\sqrt{x}1180591620717411303424true";

async function outputAt(url) {
  const page = await browser.newPage();
  await page.goto(url);
  return page.locator("output:not(:empty)").textContent();
}

test("Node imports it", () => {
  assert.equal(
    node(write("node.js", `import { convert, evaluate } from "openmath-toolkit"; console.log(${WORK});`)),
    `${RESULT}\n`,
  );
});

test("Node requires it", { skip: !process.features.require_module }, () => {
  assert.equal(
    node(
      write("node.cjs", `const { convert, evaluate } = require("openmath-toolkit"); console.log(${WORK});`),
    ),
    `${RESULT}\n`,
  );
});

test("a plain page imports it", async () => {
  write(
    "plain.html",
    `<!doctype html><output></output><script type="module">
    import { convert, evaluate } from "./node_modules/openmath-toolkit/index.js";
    document.querySelector("output").textContent = ${WORK};</script>`,
  );
  assert.equal(await outputAt(`${await serve(project)}plain.html`), RESULT);
});

test("Vite serves and builds it with no settings, in a page and in a worker", async () => {
  write("index.html", '<!doctype html><output></output><script type="module" src="./main.js"></script>');
  write("worker.js", `import { convert, evaluate } from "openmath-toolkit"; postMessage(${WORK});`);
  write(
    "main.js",
    `import { convert, evaluate } from "openmath-toolkit";
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => (document.querySelector("output").textContent = data + ${WORK});`,
  );
  const server = await createServer({
    root: project,
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0 },
  });
  try {
    await server.listen();
    assert.equal(await outputAt(server.resolvedUrls.local[0]), RESULT + RESULT);
  } finally {
    await server.close();
  }
  await build({ root: project, logLevel: "error", base: "./" });
  assert.equal(await outputAt(await serve(join(project, "dist"))), RESULT + RESULT);
});

/** The examples of a page. A line `code; // => value` becomes an assertion. */
function examples(page) {
  const blocks = [...readFileSync(join(root, page), "utf8").matchAll(/^```js\n([^]*?)^```/gm)].map(
    ([, code]) => code,
  );
  return blocks.map((code) => code.replace(/^( *)(.*); \/\/ => (.*)$/gm, "$1same($2, $3);"));
}

test("the examples of the manual are right", async () => {
  const all = ["docs/javascript.md", "crates/om-js/README.md", "README.md"].flatMap(examples);
  assert.ok(all.join("").split("same(").length > 20);
  process.chdir(root);
  for (const [index, code] of all.entries()) {
    await import(
      write(`example-${index}.js`, `import { deepEqual as same } from "node:assert/strict";\n${code}`)
    );
  }
});

test("TypeScript knows its types", () => {
  write("typed.ts", readFileSync(join(crate, "tests/typed.ts")));
  const tsc = [
    join(crate, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--exactOptionalPropertyTypes",
    "--noEmit",
    "--lib",
    "es2020",
  ];
  for (const [module, resolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    assert.equal(
      node(...tsc, "--target", "es2020", "--module", module, "--moduleResolution", resolution, "typed.ts"),
      "",
    );
  }
});
