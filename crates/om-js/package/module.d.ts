import type { Packed } from "./unpack/index.js";

/** The WebAssembly module. `build/bundle.js` supplies it. */
declare const packed: Packed;
export default packed;
