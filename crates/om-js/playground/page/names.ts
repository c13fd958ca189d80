/** What the page calls things. */

import type { Format } from "../../package/index.js";

/** The formats that are only written. */
export const WRITTEN_ONLY: readonly string[] = [
  "numpy",
  "sympy",
  "javascript",
  "c",
  "perl",
] satisfies Format[];

/** Every format, in the order of the page. */
export const FORMAT_NAMES: Record<Format, string> = {
  latex: "LaTeX",
  infix: "Plain text",
  popcorn: "Popcorn",
  mathml: "Content MathML",
  "presentation-mathml": "Presentation MathML",
  xml: "OpenMath XML",
  json: "OpenMath JSON",
  numpy: "NumPy",
  sympy: "SymPy",
  javascript: "JavaScript",
  c: "C",
  perl: "Perl",
  "sbml-infix": "SBML infix",
  "strict-mathml": "Strict MathML",
  html: "HTML page",
  "popcorn-ld": "POPCORN-LD",
  turtle: "Turtle",
  ntriples: "N-Triples",
  rdfxml: "RDF/XML",
  jsonld: "JSON-LD",
  jsonml: "JSONML",
  "openmath-js": "openmath-js",
  binary: "OpenMath binary",
};

/** A variable's name, or the last part of a symbol's IRI in angle brackets. */
export function shortName(unknown: string): string {
  return /^<.*\/(.*)>$/.exec(unknown)?.[1] ?? unknown;
}
