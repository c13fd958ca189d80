/** What the functions return, other than values and text. */

import type { Diagnostic, Place } from "./diagnostics.js";
import type { OMOBJ } from "./openmath.js";
import type { Arithmetic, Format } from "./options.js";
import type { Value } from "./values.js";

/** What `formats` says of a format. */
export interface FormatInfo {
  name: Format;
  /** Those of its files, with no dot. The first is the usual one. */
  extensions: string[];
  /** Whether it is also read. */
  readable: boolean;
  /** The default for formulas that are read in it. */
  arithmetic: Arithmetic;
}

/** One formula of a document. */
export interface Entry extends Place {
  /** What names it for the option `at`, such as `reaction/R1`. */
  address: string;
  /** What it belongs to, in words. */
  owner: string | null;
  /** The formula, or `null` if one of the diagnostics is an error. */
  object: OMOBJ | null;
  diagnostics: Diagnostic[];
}

/** What `check` found. */
export interface Checked {
  /** Whether there is no error. There may be warnings. */
  valid: boolean;
  /** How many objects were checked, faulty ones included. */
  objects: number;
  diagnostics: Diagnostic[];
}

/** What `compare` found. */
export interface Comparison {
  verdict: "equal" | "different" | "unknown";
  /** The verdict and its grounds, for people. */
  message: string;
  /** In what way the formulas are equal, if they are. */
  sameness: "object" | "bound-names" | "exact" | "approximate" | null;
  /** Where they differ, if they do. */
  counterexample: Sample | null;
  /** A single point at which only one of two equal formulas has a value. */
  gap: Sample | null;
  /** Why it cannot be told, if it cannot. */
  reason: string | null;
  /** At how many points both had a value and agreed. */
  points: number;
  /** The variables that were given only whole values. */
  integers: string[];
}

/** Two formulas at one point. `null` stands for no value. */
export interface Sample {
  variables: Record<string, Value>;
  first: Value;
  second: Value;
}
