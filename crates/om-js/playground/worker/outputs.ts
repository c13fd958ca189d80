/** The formula in every format. */

import { convert, formats } from "../../package/index.js";
import type { ConvertOptions, Diagnostic, Format, Input, OMOBJ } from "../../package/index.js";
import type { Written } from "../protocol.js";
import { attempt } from "./attempt.js";
import type { Subject } from "./reading.js";

export function outputs({ object, inPlace: [input, options] }: Subject): [Format, Written][] {
  // Code follows the arithmetic of the format that was read, which an object does not tell.
  const reading = Object.fromEntries(Object.entries(options).filter(([name]) => name !== "arithmetic"));
  return formats().map(({ name: to, readable }) => [
    to,
    readable ? write(object, { to }) : write(input, { ...reading, to }),
  ]);
}

export function typeset(object: OMOBJ): Written {
  return write(object, { to: "presentation-mathml", annotations: false, compact: true });
}

function write(input: Input, options: ConvertOptions): Written {
  const found: Diagnostic[] = [];
  const output = attempt(found, (onWarning) => convert(input, { ...options, onWarning }));
  // Doubts about the reading are shown at the input.
  const problem =
    found.find(({ severity }) => severity === "error") ?? found.find(({ code }) => code !== "ambiguous");
  if (output === null && !options.dropAttributes && problem?.option?.name === "dropAttributes") {
    const plain = write(input, { ...options, dropAttributes: true });
    return plain.text === null ? plain : { ...plain, note: "without its attributes, such as units" };
  }
  const note = problem?.message ?? "";
  if (output === null || typeof output === "string") return { text: output, note };
  return {
    text: Array.from(output, (byte) => byte.toString(16).padStart(2, "0")).join(" "),
    bytes: output,
    note,
  };
}
