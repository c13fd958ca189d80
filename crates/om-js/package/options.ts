/** The inputs and options of every function. The names are those of the flags of `om`. */

import type { Diagnostic } from "./diagnostics.js";
import type { OpenMath } from "./openmath.js";
import type { Value } from "./values.js";

/** Text in any format, the bytes of a file, or an object in the JSON encoding of OpenMath. */
export type Input = string | Uint8Array | ArrayBuffer | OpenMath;

/** A format that is read and written. */
export type ReadableFormat =
  | "latex"
  | "infix"
  | "sbml-infix"
  | "popcorn"
  | "popcorn-ld"
  | "mathml"
  | "strict-mathml"
  | "presentation-mathml"
  | "html"
  | "xml"
  | "json"
  | "jsonml"
  | "openmath-js"
  | "binary"
  | "turtle"
  | "ntriples"
  | "rdfxml"
  | "jsonld";

/** A format that is written. */
export type Format = ReadableFormat | "numpy" | "sympy" | "c" | "javascript" | "perl";

/** A format that is written as a string. */
export type TextFormat = Exclude<Format, "binary">;

/** The conventions that numbers are computed under. */
export type Arithmetic = "standard" | "textbook" | "ieee";

/** A dialect of the binary encoding. */
export type BinaryDialect = "standard" | "openmath1" | "no-ids" | "gap";

/** How input is read. */
export interface ReadOptions {
  /** The format of the input. By default it is detected. */
  from?: ReadableFormat | undefined;
  /** The name of the input's file, whose extension breaks ties in detection. */
  fileName?: string | undefined;
  /** The encoding of bytes that do not show or declare their own, such as `shift_jis`. */
  encoding?: string | undefined;
  /** Turns warnings into errors, and refuses harmless deviations. */
  strict?: boolean | undefined;
  /** Gets each warning. By default they go to `console.warn`. */
  onWarning?: ((warning: Diagnostic) => void) | undefined;
  /** Reads Popcorn, infix or LaTeX as one formula a line. */
  lines?: boolean | undefined;
  /** Names that are functions of your own in LaTeX, infix and Presentation MathML. */
  functionNames?: readonly string[] | undefined;
  /** Names that are variables there, and not constants such as `e` or functions. */
  variableNames?: readonly string[] | undefined;
  /** The base of a `log` that shows none. */
  logBase?: number | "e" | undefined;
  /** LaTeX whose `\newcommand` and other definitions are learnt. */
  macros?: string | undefined;
  /** The IRI of each prefix of POPCORN-LD and RDF. The name `""` is the default prefix. */
  prefixes?: Readonly<Record<string, string>> | undefined;
  /** What the relative IRIs of RDF are resolved against. */
  base?: string | undefined;
  /** The dialect of binary input, where the bytes cannot tell. */
  binaryDialect?: BinaryDialect | undefined;
  /** The most levels of nesting: 100. */
  maxDepth?: number | undefined;
  /** The most bytes of one object's text: 1 GiB. */
  maxSize?: number | undefined;
  /** The most digits of an integer: 1,000,000. */
  maxDigits?: number | undefined;
  /** The most nodes added by expanding references: 10,000,000. */
  maxExpansion?: number | undefined;
  /** The most bytes added by XML entities: 10 MiB. */
  maxEntitySize?: number | undefined;
  /** The most steps of one evaluation or comparison: 100,000,000. */
  maxSteps?: number | undefined;
}

/** The options of `parse`. */
export interface ParseOptions extends ReadOptions {
  /** Takes only the formula at this address, which `list` gives. */
  at?: string | undefined;
}

/** How formulas are written. An option that the format has no use for has no effect. */
export interface WriteOptions {
  /** Writes each object on one line. */
  compact?: boolean | undefined;
  /** Stores each repeated subtree once, with references to it. */
  share?: boolean | undefined;
  /** Replaces references within an object by their targets. */
  expand?: boolean | undefined;
  /** Leaves out the attributes that do not change the meaning, such as units. */
  dropAttributes?: boolean | undefined;
  /** The namespace of the OpenMath-RDF vocabulary: `numerateweb` by default. */
  vocabulary?: "numerateweb" | "openmath" | undefined;
  /** The dialect of binary output: `standard` by default. */
  toBinaryDialect?: BinaryDialect | undefined;
  /** The texts of TOML files that add notation, or code for symbols. */
  phrasebooks?: readonly string[] | undefined;
  /** With `false`, the given phrasebooks take the place of the LaTeX one. */
  defaultPhrasebook?: boolean | undefined;
  /** Typesets attributions and bindings in full. */
  full?: boolean | undefined;
  /** Writes a whole LaTeX document, or a module of code with a function for each object. */
  standalone?: boolean | undefined;
  /** Uses the LaTeX that an object carries as an attribute. Only for input that you trust. */
  altenc?: boolean | undefined;
  /** Typesets the CellML or SBML units of a number after it. */
  units?: boolean | undefined;
  /** With `false`, Presentation MathML and HTML carry no content markup and no LaTeX. */
  annotations?: boolean | undefined;
  /** Writes Presentation MathML for a line of text, and not as a block. */
  inline?: boolean | undefined;
  /** The title of an HTML page. */
  title?: string | undefined;
}

/** The options of `convert`. */
export interface ConvertOptions extends ParseOptions, WriteOptions {
  /** The format of the output. */
  to: Format;
}

/** What is given to a variable. A string is a formula, which may use earlier variables. */
export type Given = Value | OpenMath | Members;

/** A list or a set. A string in it is a string, and not a formula. */
export type Members = readonly Given[] | ReadonlySet<Given>;

/** What `evaluate` and `compare` compute with. */
export interface ComputeOptions extends ReadOptions {
  /** The value of each variable. A name in angle brackets is the IRI of a symbol. */
  variables?: Readonly<Record<string, Given>> | undefined;
  /** By default, that of the format that was read. */
  arithmetic?: Arithmetic | undefined;
}

/** The options of `evaluate`. */
export interface EvaluateOptions extends ComputeOptions, ParseOptions, WriteOptions {
  /** Rounds each exact number of the result to the nearest double. */
  float?: boolean | undefined;
  /** Leaves variables that have no value in place. The result is then a formula. */
  partial?: boolean | undefined;
  /** Returns the result written in this format. */
  to?: Format | undefined;
}

/** The options of `compare`. Those for reading apply to both formulas. */
export interface CompareOptions extends ComputeOptions {
  /** Chooses other sample points. */
  seed?: number | undefined;
  /** The variables that take only whole values. */
  integers?: readonly string[] | undefined;
  /** Gives all variables only positive values. */
  positive?: boolean | undefined;
  /** Counts a single point at which only one formula has a value as a difference. */
  sameDomain?: boolean | undefined;
}

/** The options of `check`. */
export interface CheckOptions extends ReadOptions {
  /** Validates the input as MathML of this profile. For MathML the default is `mathml3`. */
  profile?: "mathml1" | "mathml3" | "mathml4" | "strict" | undefined;
  /** The texts of content dictionaries and signature files to check against too. */
  dictionaries?: readonly string[] | undefined;
}
