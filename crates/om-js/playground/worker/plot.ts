/** Chooses what to plot, and over which range. */

import { evaluate, Fraction } from "../../package/index.js";
import type { Plot } from "../protocol.js";
import { ask, attempt, ignore } from "./attempt.js";
import { trace } from "./curve.js";
import type { Subject } from "./reading.js";

const USUAL_END = 5;
const STEPS_A_POINT = 200_000;

/** The plot along the one variable that has no value, or along a likely one if all have values. */
export function plot(
  { asShown: [input, options], unknowns, variables }: Subject,
  range: [string, string],
): Plot | null {
  const free = unknowns.filter((name) => !Object.hasOwn(variables, name));
  const variable = free[0] ?? ["x", "t"].find((name) => unknowns.includes(name)) ?? unknowns.at(-1);
  if (variable === undefined || free.length > 1) return null;

  const number = (text: string | undefined): number | null => {
    const value = attempt([], () =>
      evaluate(text ?? "", { arithmetic: options.arithmetic, onWarning: ignore }),
    );
    const isReal = typeof value === "number" || typeof value === "bigint" || value instanceof Fraction;
    return isReal && Number.isFinite(Number(value)) ? Number(value) : null;
  };
  const settings = { ...options, variables, maxSteps: STEPS_A_POINT, onWarning: ignore };
  const sample = (points: number[]) =>
    attempt(
      [],
      () => ask<(number | null)[]>("sample", input, settings, { along: [variable, points] }).result,
    ) ?? points.map(() => null);

  const given = free.length === 0 ? number(variables[variable]) : null;
  const isFar = given !== null && Math.abs(given) > USUAL_END;
  const usual: [number, number] = isFar
    ? [Math.min(0, 2 * given), Math.max(0, 2 * given)]
    : [-USUAL_END, USUAL_END];
  const [start, end] = [number(range[0]) ?? usual[0], number(range[1]) ?? usual[1]];
  const isDrawable = start !== end && Number.isFinite(end - start);
  const x: [number, number] = isDrawable
    ? [Math.min(start, end), Math.max(start, end)]
    : [-USUAL_END, USUAL_END];
  const height = given === null ? null : (sample([given])[0] ?? null);
  return {
    variable,
    x,
    ...trace(sample, x),
    marker: given === null || height === null ? null : [given, height],
  };
}
