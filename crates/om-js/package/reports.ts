/** Makes diagnostics of what the module reports, and of what goes wrong around it. */

import { type Diagnostic, OpenMathError, type Place } from "./diagnostics.js";

/** A diagnostic as `src/report.rs` sends it. */
export interface Reported extends Pick<Diagnostic, "severity" | "code" | "message" | "help" | "source"> {
  setting: [string, string | null] | null;
  labels: { place: Place; message: string }[];
}

const NOWHERE: Place = { line: null, column: null, start: null, end: null };

const RENAMED: Record<string, string> = {
  format: "from",
  function: "functionNames",
  prefix: "prefixes",
  phrasebook: "phrasebooks",
};

function optionOf([setting, value]: [string, string | null]): NonNullable<Diagnostic["option"]> {
  if (setting === "variable") {
    // A name alone is declared, and not given a value.
    const isDeclared = value !== null && !value.includes("=");
    return { name: isDeclared ? "variableNames" : "variables", value };
  }
  const camelCase = setting.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return { name: RENAMED[setting] ?? camelCase, value };
}

export function diagnosticOf(reported: Reported): Diagnostic {
  const { severity, code, message, help, source, setting, labels } = reported;
  const { line, column, start, end } = labels[0]?.place ?? NOWHERE;
  const option = setting && optionOf(setting);
  const flat = labels.map((label) => ({ ...label.place, message: label.message }));
  return { severity, code, message, line, column, start, end, help, option, source, labels: flat };
}

/** An error that the module had no chance to report. */
export function failure(code: string, message: string, source = "input", place?: Place): OpenMathError {
  const labels = place ? [{ place, message: "" }] : [];
  const reported = { code, message, source, labels, help: null, setting: null };
  return new OpenMathError(diagnosticOf({ severity: "error", ...reported }));
}

/** `error`, or our own if it says that the engine's stack ran out. */
export function ownIfOverflow(error: unknown): unknown {
  // Firefox throws an InternalError, and the others a RangeError.
  const isOverflow = error instanceof Error && /call stack|too much recursion/i.test(error.message);
  return isOverflow ? failure("limit-depth", "the nesting is too deep for this engine's stack") : error;
}

/** Refuses half a surrogate pair, which encoding would replace without a word. */
export function wellFormed(text: string, source: string): string {
  const start = text.search(/\p{Surrogate}/u);
  if (start < 0) return text;
  const lines = text.slice(0, start).split(/\r\n?|\n/);
  const place = { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1, start, end: start + 1 };
  throw failure("encoding", "the string holds half of a surrogate pair", source, place);
}

export function warnOnConsole({ code, message, line, column, source, help }: Diagnostic): void {
  const place = line === null ? source : `${source}:${line}:${column}`;
  const advice = help === null ? "" : `\n  help: ${help}`;
  console.warn("%s", `openmath-toolkit: warning[${code}] at ${place}: ${message}${advice}`);
}
