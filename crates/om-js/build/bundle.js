/** Bundles TypeScript into one script that needs no other file. */

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { build } from "esbuild";

import { pack } from "./pack.js";

export const crate = join(import.meta.dirname, "..");
export const root = join(crate, "../..");
export const target = join(root, "target");

/** @type {string | undefined} */
let packed;

/** @type {import("esbuild").Plugin} */
const generated = {
  name: "generated",
  setup(bundler) {
    const folder = join(target, "wasm/bindings");
    bundler.onResolve({ filter: /^#bindings$/ }, () => ({ path: join(folder, "openmath.js") }));
    bundler.onResolve({ filter: /^#legacy$/ }, () => ({ path: join(crate, "package/legacy.ts") }));
    bundler.onResolve({ filter: /^#module$/ }, () => ({ path: "module", namespace: "generated" }));
    bundler.onLoad({ filter: /./, namespace: "generated" }, () => {
      packed ??= JSON.stringify(pack(readFileSync(join(folder, "openmath_bg.wasm"))));
      return { contents: packed, loader: "json" };
    });
  },
};

/**
 * @param {string} entry a path in the crate
 * @param {"esm" | "iife"} format
 * @returns {Promise<string>}
 */
export async function bundle(entry, format) {
  const { outputFiles } = await build({
    absWorkingDir: crate,
    entryPoints: [entry],
    bundle: true,
    format,
    target: "es2022",
    plugins: [generated],
    write: false,
    logLevel: "warning",
  });
  return outputFiles.map(({ text }) => text).join("");
}
