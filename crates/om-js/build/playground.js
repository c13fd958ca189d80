/** Makes target/web/index.html, one file that works from any server and from the disk. */

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { bundle, crate, target } from "./bundle.js";

/** @param {string} text */
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** @param {string} name */
const source = (name) => readFileSync(join(crate, "playground", name), "utf8").replaceAll("\r\n", "\n");

export async function buildPlayground() {
  const style = source("style.css");
  const script = await bundle("playground/page/main.ts", "iife");
  const worker = await bundle("playground/worker/main.ts", "iife");
  if (/<\/script|<!--/i.test(script + worker)) throw new Error("a script holds text that would end it early");
  const policy = [
    "default-src 'none'",
    `script-src ${hash(script)} 'wasm-unsafe-eval'`,
    `style-src ${hash(style)}`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  /** @type {Record<string, string>} */
  const parts = { policy, style, script, worker };
  const page = source("index.html").replace(/\{\{(\w+)\}\}/g, (whole, name) => parts[name] ?? whole);
  mkdirSync(join(target, "web"), { recursive: true });
  writeFileSync(join(target, "web/index.html"), page);
  console.log(`target/web/index.html: ${Buffer.byteLength(page)} bytes`);
}
