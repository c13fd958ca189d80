/** Draws a plot as SVG, at the size of its box so that the text is never scaled. */

import type { Plot } from "../protocol.js";
import { byId } from "./dom.js";
import { shortName } from "./names.js";

const box = byId("plot");
let current: Plot | null = null;

new ResizeObserver(draw).observe(box);

export function showPlot(plot: Plot | null): void {
  current = plot;
  byId("plot-card").hidden = !plot;
  if (!plot) return;
  byId("along").textContent = shortName(plot.variable);
  byId<HTMLInputElement>("start").placeholder = label(plot.x[0]);
  byId<HTMLInputElement>("end").placeholder = label(plot.x[1]);
  draw();
}

function shape(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

function draw(): void {
  const [width, height] = [box.clientWidth, box.clientHeight];
  if (!current || width === 0) return;
  const { x, y, pieces, marker, variable } = current;
  const [xTicks, yTicks] = [ticks(x, width / 70), pieces.length > 0 ? ticks(y, height / 40) : []];
  const left = 10 + 7 * Math.max(1, ...yTicks.map((tick) => label(tick).length));
  const [right, top, bottom] = [width - 10, 6, height - 20];
  const across = (value: number) => left + ((value - x[0]) / (x[1] - x[0])) * (right - left);
  const down = (value: number) => bottom - ((value - y[0]) / (y[1] - y[0])) * (bottom - top);
  const rule = (tick: number, d: string) => shape("path", { class: tick === 0 ? "axis" : "grid", d });

  const description = `Plot for ${shortName(variable)} from ${label(x[0])} to ${label(x[1])}`;
  const svg = shape("svg", { width, height, role: "img", "aria-label": description });
  for (const tick of xTicks) {
    svg.append(rule(tick, `M${Math.round(across(tick)) + 0.5} ${top}V${bottom}`));
    svg.append(shape("text", { x: across(tick), y: height - 4, "text-anchor": "middle" }, label(tick)));
  }
  for (const tick of yTicks) {
    svg.append(rule(tick, `M${left} ${Math.round(down(tick)) + 0.5}H${right}`));
    svg.append(shape("text", { x: left - 6, y: down(tick) + 4, "text-anchor": "end" }, label(tick)));
  }
  // `h0` makes a dot of a piece that is a single point.
  const d = pieces.map(
    (piece) => `M${piece.map(([a, b]) => `${across(a).toFixed(1)} ${down(b).toFixed(1)}`).join("L")}h0`,
  );
  const area = { x: left, y: top, width: right - left, height: bottom - top };
  const clipped = shape("svg", { ...area, viewBox: Object.values(area).join(" ") });
  clipped.append(shape("path", { class: "curve", d: d.join("") }));
  svg.append(clipped);
  const isWithin = (value: number, [low, high]: [number, number]) => low <= value && value <= high;
  if (marker && isWithin(marker[0], x) && isWithin(marker[1], y)) {
    svg.append(shape("circle", { cx: across(marker[0]), cy: down(marker[1]), r: 5 }));
  }
  if (pieces.length === 0) {
    svg.append(
      shape(
        "text",
        { x: width / 2, y: height / 2, "text-anchor": "middle" },
        "The value is no real number in this range.",
      ),
    );
  }
  box.replaceChildren(svg);
}

/** Round numbers in a range, at most about `most` of them. */
function ticks([low, high]: [number, number], most: number): number[] {
  const least = (high - low) / Math.max(2, most);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.ceil(most) + 2 }, (_, index) => (first + index) * step).filter(
    (tick) => tick <= high,
  );
}

function label(value: number): string {
  const rounded = Number(value.toPrecision(12));
  const isExtreme = rounded !== 0 && (Math.abs(rounded) >= 1e6 || Math.abs(rounded) < 1e-4);
  return (isExtreme ? rounded.toExponential().replace("+", "") : String(rounded)).replaceAll("-", "−");
}
