/**
 * The WebAssembly module is part of the script, so that no bundler or server has to find a second
 * file, and no call has to wait. With gzip alone it would be half as large again.
 */

import { decompress } from "./lzma.js";
import { walk } from "./streams.js";

/** For each stream of the module: its length, and its LZMA in base64. `build/pack.js` makes it. */
export type Packed = [length: number, base64: string][];

export function unpack(packed: Packed): Uint8Array<ArrayBuffer> {
  const streams = new Uint8Array(packed.reduce((sum, [length]) => sum + length, 0));
  const cursors = new Int32Array(packed.length);
  let start = 0;
  for (const [index, [length, base64]] of packed.entries()) {
    decompress(atob(base64), streams.subarray(start, start + length));
    cursors[index] = start;
    start += length;
  }
  const module = new Uint8Array(streams.length);
  let written = 0;
  walk(module.length, (stream) => (module[written++] = streams[cursors[stream]!++]!));
  return module;
}
