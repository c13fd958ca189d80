/** The functions of the package. Bad input is an `OpenMathError`, and a bad option a `TypeError`. */

import { OpenMathError, type Place } from "./diagnostics.js";
import { run, textOf } from "./engine.js";
import type { OMOBJ } from "./openmath.js";
import type * as Options from "./options.js";
import type { Format, Input, ReadableFormat, TextFormat } from "./options.js";
import { diagnosticOf, type Reported } from "./reports.js";
import type { Checked, Comparison, Entry, FormatInfo, Sample } from "./results.js";
import { CHECK, COMPARE, CONVERT, EVALUATE, PARSE, READ, settingsOf } from "./settings.js";
import type { Value } from "./values.js";
import { decode, type Encoded } from "./wire.js";

/** The arithmetic of the format that `parse` read an object from. The JSON has no place for it. */
const arithmetics = new WeakMap<object, FormatInfo["arithmetic"]>();

/** The setting for the arithmetic that `inputs` remember. A simulator's prevails. */
function remembered(...inputs: Input[]): { arithmetic?: FormatInfo["arithmetic"] } {
  const known = inputs.map((input) => (typeof input === "object" ? arithmetics.get(input) : undefined));
  const arithmetic = (["ieee", "textbook"] as const).find((name) => known.includes(name));
  return arithmetic ? { arithmetic } : {};
}

/**
 * Writes every formula of `input` in the format `to`. Text has no last line break.
 *
 * @example convert("sqrt(x)/2", { to: "latex" }) // "\\frac{\\sqrt{x}}{2}"
 */
export function convert(input: Input, options: Options.ConvertOptions & { to: TextFormat }): string;
export function convert(input: Input, options: Options.ConvertOptions & { to: "binary" }): Uint8Array;
export function convert(input: Input, options: Options.ConvertOptions): string | Uint8Array;
export function convert(input: Input, options?: Options.ConvertOptions): string | Uint8Array {
  const settings = settingsOf(options ?? {}, CONVERT);
  if (!options?.to) throw new TypeError('name the format of the output, as in { to: "latex" }');
  return output(run("convert", [input], settings).written, options.to);
}

/**
 * The value of one formula. With `to` it is written in that format, and with `partial` alone it is
 * an OpenMath object.
 *
 * @example evaluate("x^2 + 1", { variables: { x: 3 } }) // 10
 */
export function evaluate(input: Input, options: Options.EvaluateOptions & { to: TextFormat }): string;
export function evaluate(input: Input, options: Options.EvaluateOptions & { to: "binary" }): Uint8Array;
export function evaluate(
  input: Input,
  options: Options.EvaluateOptions & { to?: undefined; partial: true },
): OMOBJ;
export function evaluate(
  input: Input,
  options?: Options.EvaluateOptions & { to?: undefined; partial?: false | undefined },
): Value;
export function evaluate(input: Input, options?: Options.EvaluateOptions): Value | OMOBJ | Uint8Array;
export function evaluate(input: Input, options: Options.EvaluateOptions = {}): Value | OMOBJ | Uint8Array {
  const settings = { ...remembered(input), ...settingsOf(options, EVALUATE) };
  const { result, written } = run<Encoded>("evaluate", [input], settings);
  if (options.to) return output(written, options.to);
  return options.partial ? (JSON.parse(textOf(written)) as OMOBJ) : decode(result);
}

/**
 * Every problem of `input`. Faults of the input are returned, and not thrown.
 *
 * @example check("arith1.minus(1, 2, 3)").diagnostics[0].code // "wrong-arity"
 */
export function check(input: Input, options: Options.CheckOptions = {}): Checked {
  type Sent = Omit<Checked, "diagnostics"> & { diagnostics: Reported[] };
  const settings = settingsOf(options, CHECK);
  try {
    const { valid, objects, diagnostics } = run<Sent>("check", [input], settings).result;
    return { valid, objects, diagnostics: diagnostics.map(diagnosticOf) };
  } catch (error) {
    if (!(error instanceof OpenMathError) || error.source !== "input" || error.code === "aborted")
      throw error;
    return { valid: false, objects: 0, diagnostics: [...error.diagnostics] };
  }
}

/**
 * Whether two formulas are the same, as objects or else at sample points.
 *
 * @example compare("(x + 1)^2", "x^2 + 2x + 1").verdict // "equal"
 */
export function compare(first: Input, second: Input, options: Options.CompareOptions = {}): Comparison {
  type Point = { variables: [string, Encoded][]; values: [Encoded, Encoded] } | null;
  type Sent = Omit<Comparison, "counterexample" | "gap"> & { counterexample: Point; gap: Point };
  const settings = { ...remembered(first, second), ...settingsOf(options, COMPARE) };
  const { result } = run<Sent>("compare", [first, second], settings);
  const sample = (point: Point): Sample | null =>
    point && {
      variables: Object.fromEntries(point.variables.map(([name, value]) => [name, decode(value)])),
      first: decode(point.values[0]),
      second: decode(point.values[1]),
    };
  const { verdict, message, sameness, reason, points, integers } = result;
  const [counterexample, gap] = [sample(result.counterexample), sample(result.gap)];
  return { verdict, message, sameness, counterexample, gap, reason, points, integers };
}

/**
 * One formula as an object in the JSON encoding of OpenMath. Every function takes it as input.
 *
 * @example parse("x").object // { kind: "OMV", name: "x" }
 */
export function parse(input: Input, options: Options.ParseOptions = {}): OMOBJ {
  const settings = { ...settingsOf(options, PARSE), compact: true };
  const object = JSON.parse(textOf(run("parse", [input], settings).written)) as OMOBJ;
  const format = run<ReadableFormat>("detect", [input], settings).result;
  const read = remembered(input).arithmetic ?? formats().find(({ name }) => name === format)?.arithmetic;
  if (read) arithmetics.set(object, read);
  return object;
}

/** Each formula of a document, such as an SBML model. A faulty one does not stop the others. */
export function list(input: Input, options: Options.ReadOptions = {}): Entry[] {
  type Sent = Pick<Entry, "address" | "owner"> & {
    place: Place;
    object: string | null;
    diagnostics: Reported[];
  };
  const { result } = run<Sent[]>("list", [input], settingsOf(options, READ));
  return result.map(({ address, owner, place, object, diagnostics }) => ({
    address,
    owner,
    ...place,
    object: object === null ? null : (JSON.parse(object) as OMOBJ),
    diagnostics: diagnostics.map(diagnosticOf),
  }));
}

/** The format that `input` would be read in. Input that is in none gets the likeliest. */
export function detect(input: Input, options: Options.ReadOptions = {}): ReadableFormat {
  return run<ReadableFormat>("detect", [input], settingsOf(options, READ)).result;
}

/** Every format. */
export function formats(): FormatInfo[] {
  return run<FormatInfo[]>("formats", [], {}).result;
}

function output(written: Uint8Array, format: Format): string | Uint8Array {
  return format === "binary" ? written : textOf(written).replace(/\n$/, "");
}
