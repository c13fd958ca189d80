/** The second half of `cargo xtask web`, which has made target/wasm/bindings: `node main.js VERSION`. */

import { buildPackage } from "./package.js";
import { buildPlayground } from "./playground.js";

const [version] = process.argv.slice(2);
if (!version) throw new Error("usage: node main.js VERSION");
await buildPlayground();
await buildPackage(version);
