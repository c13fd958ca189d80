/** Packs the WebAssembly module for `package/unpack`. */

import { execFileSync } from "node:child_process";
import { join } from "node:path";

import { buildSync } from "esbuild";

/**
 * Node 20 runs no TypeScript itself.
 * @param {string} name
 */
function load(name) {
  const entryPoints = [join(import.meta.dirname, "../package/unpack", name)];
  const [output] = buildSync({ entryPoints, bundle: true, format: "esm", write: false }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(output?.text ?? "")}`);
}

/** @type {typeof import("../package/unpack/streams.js")} */
const { STREAM_COUNT, walk } = await load("streams.ts");
/** @type {typeof import("../package/unpack/index.js")} */
const { unpack } = await load("index.ts");

/** @param {Buffer} module */
export function pack(module) {
  /** @type {number[][]} */
  const streams = Array.from({ length: STREAM_COUNT }, () => []);
  let at = 0;
  walk(module.length, (stream) => {
    const byte = module.readUint8(at++);
    streams[stream]?.push(byte);
    return byte;
  });
  /** @type {import("../package/unpack/index.js").Packed} */
  const packed = streams.map((stream) => [stream.length, compress(Buffer.from(stream)).toString("base64")]);
  if (!module.equals(unpack(packed))) throw new Error("the module does not unpack to what was packed");
  return packed;
}

/** @param {Buffer} input */
function compress(input) {
  const settings = "--lzma1=preset=6,lc=4,lp=0,pb=0,nice=273";
  return execFileSync("xz", ["--format=raw", settings, "--stdout"], { input, maxBuffer: Infinity });
}
