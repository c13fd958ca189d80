/** The packed package, installed as a user would, in a fresh project. */

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

export const crate = join(import.meta.dirname, "..");
export const root = join(crate, "../..");
export const project = mkdtempSync(join(tmpdir(), "openmath-"));

process.on("exit", () => rmSync(project, { recursive: true, force: true }));

/** Writes a file of the project, and returns its path. */
export function write(name, text) {
  const path = join(project, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

/** What Node prints when it runs in the project. */
export function node(...args) {
  return execFileSync(process.execPath, args, { cwd: project, encoding: "utf8", stdio: "pipe" });
}

const [tarball] = readdirSync(join(root, "target/npm"));
const manifest = write("package.json", '{ "private": true, "type": "module" }');
execFileSync("npm", ["install", "--offline", "--silent", "--no-audit", join(root, "target/npm", tarball)], {
  cwd: project,
});

export const script = createRequire(manifest).resolve("openmath-toolkit");
export const om = await import(pathToFileURL(script));
