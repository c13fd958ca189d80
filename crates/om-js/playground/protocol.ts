/** The messages between the page and its worker. */

import type { Diagnostic, Entry, Format, OMOBJ, ReadableFormat } from "../package/index.js";

/** All that the user has entered, which is also what a link holds. */
export interface Question {
  /** Bytes only for the binary format. */
  input: string | Uint8Array;
  /** Empty for detection. */
  from: string;
  fileName: string;
  /** The address of the chosen formula; empty for the first. */
  at: string;
  /** The text of each variable's field. */
  values: Record<string, string>;
  /** The options that the user took from the help of a diagnostic. */
  hints: Hint[];
  /** The ends of the plot, as typed; empty for a default. */
  range: [string, string];
}

export interface Hint {
  name: string;
  value: string;
}

export type Request = { question: Question } | { file: Uint8Array; fileName: string };

export interface Reading {
  format: ReadableFormat | null;
  entries: (Pick<Entry, "address" | "owner" | "start" | "end"> & { isFaulty: boolean })[];
  chosen: number;
  diagnostics: Diagnostic[];
  /** `null` if the chosen formula cannot be read. */
  formula: { object: OMOBJ; typeset: Written; unknowns: string[]; isDefinition: boolean } | null;
}

/** A formula in one format, or else why there is none. */
export interface Written {
  text: string | null;
  bytes?: Uint8Array;
  note: string;
}

export interface Computed {
  /** Presentation MathML. */
  typeset: string | null;
  decimal: string | null;
  note: string;
  diagnostics: Diagnostic[];
}

export type Point = [x: number, y: number];

export interface Plot {
  variable: string;
  x: [number, number];
  y: [number, number];
  /** The unbroken pieces of the curve. */
  pieces: Point[][];
  /** The point for the value in the variable's field. */
  marker: Point | null;
}

/** A request has several replies, the cheap ones first. The last is `done`. */
export type Reply =
  | { kind: "opened"; input: string | Uint8Array; fileName: string; diagnostics: Diagnostic[] }
  | { kind: "reading"; reading: Reading }
  | { kind: "outputs"; outputs: [Format, Written][] }
  | { kind: "value"; value: Computed }
  | { kind: "plot"; plot: Plot | null }
  | { kind: "failed"; message: string }
  | { kind: "done" };

/** The options that a button beside a diagnostic can set. */
export const HINTED = ["functionNames", "variableNames", "logBase", "lines", "arithmetic"];
