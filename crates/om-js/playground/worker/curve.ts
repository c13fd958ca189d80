/**
 * Traces a curve without drawing across a pole, a jump or a gap.
 *
 * Two neighbouring points are joined only if their heights are close. Where they are not, more
 * points are put between them. A steep stretch is filled in that way, and a break never is.
 */

import type { Plot, Point } from "../protocol.js";

type Sample = [x: number, y: number | null];

const FIRST_STEPS = 500;
const MOST_POINTS = 12_000;
const MOST_HALVINGS = 36;
/** The largest step that is drawn, as a share of the plot's height. */
const CLOSE = 1 / 120;

/** `heights` gives the value at each of some points, or `null` where there is none. */
export function trace(
  heights: (points: number[]) => (number | null)[],
  [start, end]: Plot["x"],
): Pick<Plot, "y" | "pieces"> {
  const at = (points: number[]) => heights(points).map((y, index): Sample => [points[index] ?? NaN, y]);
  let samples = at(
    Array.from({ length: FIRST_STEPS + 1 }, (_, step) => start + (end - start) * (step / FIRST_STEPS)),
  );
  const [low, high] = extent(samples.flatMap(([, y]) => y ?? []));
  const clipped = (y: number) => Math.min(Math.max(y, low - (high - low) / 20), high + (high - low) / 20);
  const areJoined = ([, a]: Sample, [, b]: Sample) =>
    a !== null && b !== null && Math.abs(clipped(a) - clipped(b)) <= CLOSE * (high - low);

  for (let round = 0; round < MOST_HALVINGS; round++) {
    const middles = samples.flatMap((right, index) => {
      const left = samples[index - 1];
      if (!left || areJoined(left, right) || (left[1] === null && right[1] === null)) return [];
      const middle = left[0] + (right[0] - left[0]) / 2;
      return left[0] < middle && middle < right[0] ? [middle] : [];
    });
    if (middles.length === 0 || samples.length + middles.length > MOST_POINTS) break;
    samples = samples.concat(at(middles)).sort(([a], [b]) => a - b);
  }

  const pieces: Point[][] = [];
  samples.forEach((sample, index) => {
    const [previous, [x, y]] = [samples[index - 1], sample];
    if (y === null) return;
    if (!previous || !areJoined(previous, sample)) pieces.push([]);
    pieces.at(-1)?.push([x, clipped(y)]);
  });
  return { y: [low, high], pieces };
}

/** The heights to show: all of them, but for those that shoot off near a pole. */
function extent(heights: number[]): [number, number] {
  const sorted = heights.filter((y) => Math.abs(y) < 1e300).sort((a, b) => a - b);
  const quantile = (share: number) => sorted[Math.round(share * (sorted.length - 1))] ?? 0;
  const [least, lower, upper, most] = [quantile(0), quantile(0.05), quantile(0.95), quantile(1)];
  const reach = upper - lower || Infinity;
  // A narrow peak is kept whole, unless it would flatten all the rest.
  const low = lower - least > 4 * reach ? lower - reach / 2 : least;
  const high = most - upper > 4 * reach ? upper + reach / 2 : most;
  // Rounding errors of a constant are not magnified.
  const isFlat = high - low <= 1e-12 * Math.max(Math.abs(low), Math.abs(high));
  const margin = isFlat ? Math.abs(high) / 2 || 1 : (high - low) / 16;
  return [low - margin, high + margin];
}
