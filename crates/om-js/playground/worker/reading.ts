/** Finds the formulas of the input, and chooses one. */

import { textOf } from "../../package/engine.js";
import { detect, formats, list, parse } from "../../package/index.js";
import type { Arithmetic, Diagnostic, EvaluateOptions, Input, OMOBJ } from "../../package/index.js";
import type { Question, Reading, Reply } from "../protocol.js";
import { ask, attempt, ignore } from "./attempt.js";
import { typeset } from "./outputs.js";

/** The chosen formula, and how to compute with it. */
export interface Subject {
  object: OMOBJ;
  /** The user's own input, in which errors have places, and the options that read the formula. */
  inPlace: [Input, EvaluateOptions];
  /** The formula as it is shown. Read again, the `f` of `f(x)` would turn into a factor once it has a value. */
  asShown: [Input, EvaluateOptions];
  unknowns: string[];
  /** Those of them that have a value. */
  variables: Record<string, string>;
}

export function open(file: Uint8Array, fileName: string): Reply {
  const diagnostics: Diagnostic[] = [];
  const text = attempt(diagnostics, (onWarning) =>
    detect(file, { fileName }) === "binary" ? null : textOf(ask("decode", file, { onWarning }).written),
  );
  // Bytes that are no text are kept, and reading them reports the error again.
  return { kind: "opened", input: text ?? file, fileName, diagnostics: text === null ? [] : diagnostics };
}

function optionsOf({ from, fileName, hints }: Question): EvaluateOptions {
  const all = (name: string) => hints.filter((hint) => hint.name === name).map((hint) => hint.value);
  return {
    from: (from || undefined) as EvaluateOptions["from"],
    fileName,
    functionNames: all("functionNames"),
    variableNames: all("variableNames"),
    logBase: all("logBase").length > 0 ? "e" : undefined,
    lines: all("lines").length > 0,
  };
}

export function read(question: Question): { reading: Reading; subject: Subject | null } {
  const [{ input }, options, diagnostics] = [question, optionsOf(question), [] as Diagnostic[]];
  const format = attempt([], () => detect(input, options));
  const entries = attempt(diagnostics, (onWarning) => list(input, { ...options, onWarning }));
  if (entries?.length === 0) attempt(diagnostics, (onWarning) => parse(input, { ...options, onWarning }));
  const chosen = Math.max(0, entries?.findIndex(({ address }) => address === question.at) ?? 0);
  const entry = entries?.[chosen];
  const others = entries?.filter((other) => other !== entry) ?? [];
  const reading: Reading = {
    format,
    entries: (entries ?? []).map(({ address, owner, start, end, object }) => ({
      address,
      owner,
      start,
      end,
      isFaulty: !object,
    })),
    chosen,
    diagnostics: [diagnostics, entry?.diagnostics ?? [], ...others.map((other) => other.diagnostics)].flat(),
    formula: null,
  };
  if (!entry?.object) return { reading, subject: null };

  const { object } = entry;
  const hinted = question.hints.find(({ name }) => name === "arithmetic")?.value as Arithmetic | undefined;
  const arithmetic = hinted ?? formats().find(({ name }) => name === format)?.arithmetic;
  const at = others.length === 0 ? undefined : entry.address;
  const inPlace: Subject["inPlace"] = [input, { ...options, arithmetic, at }];
  // Only its text tells POPCORN-LD's `until` from an open interval.
  const asShown: Subject["asShown"] =
    format === "popcorn-ld" ? inPlace : [object, { ...options, arithmetic }];
  type Unknowns = { names: string[]; isDefinition: boolean };
  const { names: unknowns, isDefinition } = ask<Unknowns>("unknowns", asShown[0], {
    ...asShown[1],
    onWarning: ignore,
  }).result;
  const given = Object.entries(question.values).filter(
    ([name, text]) => unknowns.includes(name) && text.trim(),
  );
  reading.formula = { object, typeset: typeset(object), unknowns, isDefinition };
  return { reading, subject: { object, inPlace, asShown, unknowns, variables: Object.fromEntries(given) } };
}
