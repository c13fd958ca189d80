/** The WebAssembly module: starting it, calling it, and replacing it after a trap. */

import * as bindings from "#bindings";
import packed from "#module";
import { type Diagnostic, OpenMathError } from "./diagnostics.js";
import { diagnosticOf, failure, ownIfOverflow, type Reported, warnOnConsole, wellFormed } from "./reports.js";
import { unpack } from "./unpack/index.js";
import { isOpenMath, stringify } from "./wire.js";

interface Reply {
  diagnostics: Reported[];
  result?: unknown;
  misuse?: string;
}

/** Options as `src/options.rs` takes them, and where the warnings go. */
export interface Settings {
  onWarning?: (warning: Diagnostic) => void;
  [name: string]: unknown;
}

let state: "unloaded" | "ready" | "trapped" = "unloaded";

/** Runs a command of `src/commands.rs`. Returns its result, and the bytes that it wrote. */
export function run<Result = null>(command: string, inputs: unknown[], settings: Settings) {
  const { onWarning = warnOnConsole, ...options } = settings;
  const names = inputs.length === 2 ? ["first", "second"] : ["input"];
  const sent = inputs.map((input, index) => encode(input, names[index] ?? "input"));
  const request = JSON.stringify({ command, options, kinds: sent.map(({ kind }) => kind) });
  const bytes = call(request, sent[0]?.bytes, sent[1]?.bytes);
  const end = bytes.indexOf(0x0a);
  const reply = JSON.parse(textOf(bytes.subarray(0, end))) as Reply;
  if (reply.misuse !== undefined) throw new TypeError(reply.misuse);
  const diagnostics = reply.diagnostics.map(diagnosticOf);
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new OpenMathError(error, diagnostics);
  for (const warning of diagnostics) onWarning(warning);
  return { result: reply.result as Result, written: bytes.slice(end + 1) };
}

export function textOf(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

function encode(input: unknown, name: string): { bytes: Uint8Array; kind: "text" | "bytes" | "object" } {
  // Unlike `instanceof`, the tag also knows the arrays of another realm, such as a test runner's.
  const tag = Object.prototype.toString.call(input);
  if (tag === "[object Uint8Array]") return { bytes: input as Uint8Array, kind: "bytes" };
  if (tag === "[object ArrayBuffer]") return { bytes: new Uint8Array(input as ArrayBuffer), kind: "bytes" };
  const text = isOpenMath(input) ? stringify(input) : input;
  if (typeof text !== "string") {
    throw new TypeError("a formula must be a string, a Uint8Array, an ArrayBuffer or an OpenMath object");
  }
  return {
    bytes: new TextEncoder().encode(wellFormed(text, name)),
    kind: text === input ? "text" : "object",
  };
}

function call(request: string, first: Uint8Array = new Uint8Array(), second: Uint8Array = new Uint8Array()) {
  if (state === "unloaded") bindings.initSync({ module: unpack(packed) });
  if (state === "trapped") bindings.__wbg_reset_state();
  // A call that does not return leaves the module's stack and heap in any state.
  state = "trapped";
  try {
    const reply = bindings.call(request, first, second);
    state = "ready";
    return reply;
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw ownIfOverflow(error);
    const trap = failure("aborted", "the work was given up: memory ran out, or the toolkit has a fault");
    throw Object.assign(trap, { cause: error });
  }
}
