/** Convert, evaluate, check and compare formulas. Every function is synchronous. */

export { check, compare, convert, detect, evaluate, formats, list, parse } from "./commands.js";
export { OpenMathError } from "./diagnostics.js";
export type { Diagnostic, Label, Place } from "./diagnostics.js";
export type * from "./openmath.js";
export type * from "./options.js";
export type * from "./results.js";
export { Complex, Fraction } from "./values.js";
export type { Real, Value } from "./values.js";
