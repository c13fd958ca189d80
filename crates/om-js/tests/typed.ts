/** Compiled against the packed declarations, and never run. */

import { check, compare, convert, evaluate, Fraction, OpenMathError, parse } from "openmath-toolkit";
import type { Format, OMOBJ, OpenMath, Value } from "openmath-toolkit";

declare const anyFormat: Format;
const formula: OpenMath = { kind: "OMA", applicant: { kind: "OMS", cd: "arith1", name: "abs" } };

export const text: string = convert(formula, { from: undefined, to: "latex" });
export const bytes: Uint8Array = convert(text, { to: "binary" });
export const either: string | Uint8Array = convert(bytes, { to: anyFormat });
export const value: Value = evaluate("x", { variables: { x: 1, y: 2n, z: "1/2", w: [new Fraction(1, 2)] } });
export const again: Value = evaluate("x", { variables: { x: value } });
export const rest: OMOBJ = evaluate("x", { partial: true });
export const written: string = evaluate("x", { to: "latex" });
export const isEqual: boolean = compare("x", parse("x")).verdict === "equal";
export const line: number | null | undefined = check("x").diagnostics[0]?.line;
export const codeOf = (error: unknown): string | null => (error instanceof OpenMathError ? error.code : null);

// @ts-expect-error: C is only written.
convert("x", { from: "c", to: "latex" });
// @ts-expect-error: there is no such option.
evaluate("x", { x: 1 });
// @ts-expect-error: a variable has a name.
parse({ kind: "OMV" });
