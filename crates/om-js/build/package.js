/** Makes target/npm/openmath-toolkit-VERSION.tgz. */

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { bundle, crate, root, target } from "./bundle.js";

const MOST_BYTES = 1_200_000;

/** @param {string} version */
export async function buildPackage(version) {
  const [staged, packed] = [join(target, "wasm/package"), join(target, "npm")];
  for (const folder of [staged, packed]) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
  }
  const manifest = JSON.parse(readFileSync(join(crate, "package.json"), "utf8"));
  const published = {
    ...manifest,
    version,
    private: undefined,
    scripts: undefined,
    devDependencies: undefined,
  };
  writeFileSync(join(staged, "package.json"), `${JSON.stringify(published, null, 2)}\n`);
  writeFileSync(join(staged, "index.js"), await bundle("package/index.ts", "esm"));
  const tsc = [join(crate, "node_modules/typescript/bin/tsc"), "--project", "build/declarations.json"];
  execFileSync(process.execPath, [...tsc, "--outDir", join(staged, "types")], {
    cwd: crate,
    stdio: "inherit",
  });
  cpSync(join(root, "schema/openmath.d.ts"), join(staged, "types/openmath.d.ts"));
  cpSync(join(crate, "README.md"), join(staged, "README.md"));
  for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) cpSync(join(root, licence), join(staged, licence));
  cpSync(join(target, "wasm/crates.txt"), join(staged, "THIRD-PARTY.txt"));

  const report = execFileSync("npm", ["pack", "--json", "--pack-destination", packed], {
    cwd: staged,
    encoding: "utf8",
  });
  const [{ filename, size }] = JSON.parse(report);
  if (size > MOST_BYTES)
    throw new Error(`target/npm/${filename} has ${size} bytes gzipped, and may have ${MOST_BYTES}`);
  console.log(`target/npm/${filename}: ${size} bytes gzipped, of at most ${MOST_BYTES}`);
}
