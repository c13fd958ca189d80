/** The examples. The first is what the page opens with. */

import type { Question } from "../protocol.js";
import { blank } from "./link.js";

const MODEL = `<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model id="enzyme">
    <listOfRules>
      <assignmentRule variable="rate">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply><divide/>
            <apply><times/><ci>Vmax</ci><ci>S</ci></apply>
            <apply><plus/><ci>Km</ci><ci>S</ci></apply>
          </apply>
        </math>
      </assignmentRule>
      <rateRule variable="S">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply><minus/><ci>rate</ci></apply>
        </math>
      </rateRule>
    </listOfRules>
  </model>
</sbml>`;

const MATHML = `<math xmlns="http://www.w3.org/1998/Math/MathML">
  <apply><times/><ci>x</ci><apply><floor/><ci>x</ci></apply></apply>
</math>`;

export const EXAMPLES: [string, Question][] = [
  ["LaTeX", { ...blank(String.raw`\frac{x^3 - a}{x^2 - 4}`), values: { a: "1/3", x: "3" } }],
  ["Plain text", { ...blank("exp(-t/4) * cos(3t)"), range: ["0", "4pi"] }],
  ["Exact sum", blank(String.raw`\sum_{k=1}^{20} \frac{1}{k^2}`)],
  ["Derivative", blank(String.raw`\frac{d}{dx} \left( x^2 \sin x \right)`)],
  ["Matrix", blank(String.raw`\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}^{-1}`)],
  ["Ambiguity", blank("1/2x + 1")],
  ["MathML", blank(MATHML)],
  ["SBML model", { ...blank(MODEL), values: { Vmax: "10", Km: "2" }, range: ["0", "20"] }],
];
