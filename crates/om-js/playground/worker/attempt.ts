/** Calls to the package whose problems are shown, and not thrown. */

import { run } from "../../package/engine.js";
import { type Diagnostic, type EvaluateOptions, type Input, OpenMathError } from "../../package/index.js";
import { EVALUATE, settingsOf } from "../../package/settings.js";

type OnWarning = (warning: Diagnostic) => void;

/** What `work` returns, or else `null`. Its errors and warnings are added to `found`. */
export function attempt<T>(found: Diagnostic[], work: (onWarning: OnWarning) => T): T | null {
  try {
    return work((warning) => found.push(warning));
  } catch (error) {
    if (!(error instanceof OpenMathError)) throw error;
    // An error would lose its fields on the way to the page.
    found.push(...error.diagnostics.map((diagnostic) => ({ ...diagnostic })));
    return null;
  }
}

/** Runs a command of `src/playground.rs`. */
export function ask<Result>(command: string, input: Input, options: EvaluateOptions, extra = {}) {
  return run<Result>(command, [input], { ...settingsOf(options, EVALUATE), ...extra });
}

/** For a call whose warnings an earlier one has given already. */
export function ignore(): void {}
