/** The formula in every other format. */

import type { Format } from "../../package/index.js";
import type { Written } from "../protocol.js";
import { button, byId, copy, element, prose } from "./dom.js";
import { FORMAT_NAMES } from "./names.js";

const PREVIEW = 200;

/** The formats that the user has unfolded, which stay so. */
const unfolded = new Set<Format>();

export function showOutputs(outputs: [Format, Written][], except: Format | null): void {
  const order = Object.keys(FORMAT_NAMES);
  const others = outputs
    .filter(([format]) => format !== except)
    .sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
  byId("outputs").replaceChildren(...others.map(([format, written]) => row(format, written)));
}

function row(format: Format, { text, bytes, note }: Written): HTMLElement {
  const name = FORMAT_NAMES[format];
  const remark = () => element("span", "note", ...prose(note));
  const preview = text === null ? remark() : element("code", "", text.slice(0, PREVIEW));
  const title = element("span", "", name, ...(text !== null && note ? [element("span", "note", " *")] : []));
  const details = element("details", "", element("summary", "", title, preview));
  if (text !== null) details.append(element("pre", "", text));
  if (note) details.append(remark());
  if (bytes) details.append(button("Save as a file", () => save(bytes)));
  details.open = unfolded.has(format);
  details.addEventListener("toggle", () => (details.open ? unfolded.add(format) : unfolded.delete(format)));
  const made = element("li", "", details);
  made.dataset["format"] = format;
  if (text !== null) made.append(button("Copy", (pressed) => void copy(text, pressed), `Copy ${name}`));
  return made;
}

function save(bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes.slice()]));
  Object.assign(element("a", ""), { href, download: "formula.omb" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
