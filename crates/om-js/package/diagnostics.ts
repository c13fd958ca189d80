/** Errors and warnings. */

/**
 * A piece of an input. All four count UTF-16 code units, as strings do, so the piece is
 * `text.slice(start, end)`. In the binary format, `start` and `end` count bytes, and there is no
 * line or column. All are `null` if the input is an object, or the problem has no place.
 */
export interface Place {
  /** From 1. Lines end in LF, CR or both. */
  readonly line: number | null;
  /** From 1. */
  readonly column: number | null;
  readonly start: number | null;
  readonly end: number | null;
}

/** A place, with what there is to say about it. The message may be empty. */
export interface Label extends Place {
  readonly message: string;
}

/** A problem and where it is. */
export interface Diagnostic extends Place {
  readonly severity: "error" | "warning";
  /** The kind of problem, such as `unknown-name`. It never changes, while the message may. */
  readonly code: string;
  readonly message: string;
  /** How to fix the problem. */
  readonly help: string | null;
  /** The option that the help is about, and perhaps a value for it. */
  readonly option: { readonly name: string; readonly value: string | null } | null;
  /** What the place is in: `input`, `first`, `second`, or an option such as `variables.x`. */
  readonly source: string;
  /** The place itself, and any others that have a part in the problem. */
  readonly labels: readonly Label[];
}

/** Bad input. The error is its first fault, and `diagnostics` has all that were found. */
export class OpenMathError extends Error implements Diagnostic {
  override readonly name = "OpenMathError";
  readonly severity = "error";
  readonly code: string;
  readonly line: number | null;
  readonly column: number | null;
  readonly start: number | null;
  readonly end: number | null;
  readonly help: string | null;
  readonly option: Diagnostic["option"];
  readonly source: string;
  declare readonly labels: readonly Label[];
  /** Every error of the call, and the warnings that came with them. */
  declare readonly diagnostics: readonly Diagnostic[];

  constructor(first: Diagnostic, diagnostics: readonly Diagnostic[] = [first]) {
    super(first.message);
    this.code = first.code;
    this.line = first.line;
    this.column = first.column;
    this.start = first.start;
    this.end = first.end;
    this.help = first.help;
    this.option = first.option;
    this.source = first.source;
    // Not enumerable, so that a console does not print the same problem three times.
    Object.defineProperties(this, {
      labels: { value: first.labels },
      diagnostics: { value: diagnostics },
    });
  }
}
