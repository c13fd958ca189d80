/** The value of the formula, or as much of it as can be computed. */

import { textOf } from "../../package/engine.js";
import {
  Complex,
  type Diagnostic,
  evaluate,
  type EvaluateOptions,
  Fraction,
  type OMOBJ,
} from "../../package/index.js";
import type { Computed } from "../protocol.js";
import { ask, attempt } from "./attempt.js";
import { typeset } from "./outputs.js";
import type { Subject } from "./reading.js";

export function compute(subject: Subject): Computed {
  const { object, unknowns, variables } = subject;
  const diagnostics: Diagnostic[] = [];
  const value = result(subject.asShown, { variables }, diagnostics);
  if (value) {
    const { text, note } = typeset(value);
    return { typeset: text, decimal: decimal(value), note, diagnostics: placed(diagnostics, subject) };
  }
  const error = diagnostics.find(({ severity }) => severity === "error");
  const isWaiting = error?.option && ["variables", "partial"].includes(error.option.name);
  if (!isWaiting || error.source !== "input" || unknowns.every((name) => Object.hasOwn(variables, name))) {
    return {
      typeset: null,
      decimal: null,
      note: "It has no value.",
      diagnostics: placed(diagnostics, subject),
    };
  }
  // An empty field is no fault. What is left of the formula is shown if it says something new.
  const rest = result(subject.asShown, { variables, partial: true }, []);
  const shown = rest && typeset(rest).text;
  const isNew = shown && !plain(typeset(object).text ?? "").includes(plain(shown));
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  return {
    typeset: isNew ? shown : null,
    decimal: null,
    note: "Fill in every field to get a number.",
    diagnostics: placed(warnings, subject),
  };
}

function result(
  [input, options]: Subject["asShown"],
  more: EvaluateOptions,
  found: Diagnostic[],
): OMOBJ | null {
  return attempt(found, (onWarning) => {
    const { written } = ask("evaluateSubject", input, { ...options, ...more, to: "json", onWarning });
    return JSON.parse(textOf(written)) as OMOBJ;
  });
}

/** An object has no places, so the same problems are sought in the user's text. */
function placed(problems: Diagnostic[], { inPlace, variables }: Subject): Diagnostic[] {
  const found: Diagnostic[] = [];
  // Running out of steps once more would double a long wait.
  if (problems.some(({ code }) => code !== "limit-steps")) result(inPlace, { variables }, found);
  return problems.map((problem) => found.find(({ message }) => message === problem.message) ?? problem);
}

function plain(mathml: string): string {
  return mathml.replace(/<[^>]*>/g, "");
}

/** The decimals of a number that is not written with them. */
function decimal(object: OMOBJ): string | null {
  const value = attempt([], (onWarning) => evaluate(object, { onWarning }));
  if (value instanceof Complex && (value.real instanceof Fraction || value.imaginary instanceof Fraction)) {
    const parts = [Number(value.real), Number(value.imaginary)] as const;
    return parts.every(Number.isFinite) ? String(new Complex(...parts)) : null;
  }
  const rounded = value instanceof Fraction || typeof value === "bigint" ? Number(value) : 0;
  return rounded !== 0 && Number.isFinite(rounded) ? String(rounded) : null;
}
