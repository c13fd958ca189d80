/** Values and objects on their way to and from the module. */

import type { OMElement, OMOBJ, OMS } from "./openmath.js";
import { ownIfOverflow } from "./reports.js";
import { Complex, Fraction, type Real, type Value } from "./values.js";

/** A value as `src/values.rs` sends it. */
export type Encoded =
  | boolean
  | string
  | null
  | Encoded[]
  | { exact: [string, string] }
  | { float: string }
  | { complex: [Encoded, Encoded] }
  | { set: Encoded[] }
  | { object: string };

export function decode(value: Encoded): Value {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(decode);
  if ("exact" in value) return exact(BigInt(value.exact[0]), BigInt(value.exact[1]));
  if ("float" in value) return Number(value.float);
  if ("set" in value) return new Set(value.set.map(decode));
  if ("object" in value) return (JSON.parse(value.object) as OMOBJ).object;
  return new Complex(decode(value.complex[0]) as Real, decode(value.complex[1]) as Real);
}

function exact(numerator: bigint, denominator: bigint): Real {
  if (denominator === 1n) return Number.isSafeInteger(Number(numerator)) ? Number(numerator) : numerator;
  // It is in lowest terms, and the constructor would take long to find that out of a large one.
  return Object.assign(new Fraction(0, 1), { numerator, denominator });
}

export function isOpenMath(value: unknown): value is OMOBJ | OMElement {
  return typeof value === "object" && value !== null && "kind" in value;
}

/** The object for a JavaScript value, which is what `name` was given. */
export function objectOf(value: unknown, name: string): OMElement {
  const call = (cd: string, head: string, parts: Iterable<unknown>): OMElement => ({
    kind: "OMA",
    applicant: symbol(cd, head),
    arguments: Array.from(parts, (part) => objectOf(part, name)),
  });
  if (typeof value === "bigint") return { kind: "OMI", decimal: String(value) };
  if (typeof value === "boolean") return symbol("logic1", String(value));
  if (typeof value === "string") return { kind: "OMSTR", string: value };
  if (typeof value === "number") {
    const isInteger = Number.isSafeInteger(value) && !Object.is(value, -0);
    return isInteger ? { kind: "OMI", integer: value } : { kind: "OMF", float: value };
  }
  if (value instanceof Fraction) return call("nums1", "rational", [value.numerator, value.denominator]);
  if (value instanceof Complex) return call("complex1", "complex_cartesian", [value.real, value.imaginary]);
  if (Array.isArray(value)) return call("list1", "list", value);
  if (value instanceof Set) return call("set1", "set", value);
  if (isOpenMath(value)) return value.kind === "OMOBJ" ? value.object : value;
  throw new TypeError(
    `the variable \`${name}\` must be given a number, a bigint, a formula or another value`,
  );
}

function symbol(cd: string, name: string): OMS {
  return { kind: "OMS", cd, name };
}

/** The JSON of `object`, with the numbers that `JSON.stringify` would change. */
export function stringify(object: OMOBJ | OMElement): string {
  try {
    return JSON.stringify(object, (_, part: unknown) => (isOpenMath(part) ? faithful(part) : part));
  } catch (error) {
    throw ownIfOverflow(error);
  }
}

function faithful(part: OMOBJ | OMElement): object {
  if (part.kind === "OMI" && "integer" in part) {
    const integer: unknown = part.integer;
    if (typeof integer === "bigint") return { ...part, integer: undefined, decimal: String(integer) };
    if (Number.isInteger(integer) && !Number.isSafeInteger(integer)) {
      throw new TypeError(
        `the integer ${part.integer} may have been rounded; give its digits as \`decimal\``,
      );
    }
  }
  if (part.kind === "OMF" && "float" in part && typeof part.float === "number") {
    if (Number.isFinite(part.float) && !Object.is(part.float, -0)) return part;
    const bits = new BigUint64Array(Float64Array.of(part.float).buffer)[0] ?? 0n;
    return { ...part, float: undefined, hexadecimal: bits.toString(16).toUpperCase() };
  }
  return part;
}
