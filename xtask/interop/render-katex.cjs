// Renders each line of a file with KaTeX, and prints `ok` or the error for it.
// @ts-check
const fs = require("node:fs");
const katex = require("katex");

/**
 * @param {string} formula
 * @returns {string}
 */
function verdict(formula) {
  try {
    katex.renderToString(formula, { displayMode: true, strict: "error", throwOnError: true });
    return "ok";
  } catch (error) {
    return String(error).replace(/\s+/g, " ");
  }
}

const formulas = fs.readFileSync(process.argv[2], "utf8").split("\n").slice(0, -1);
console.log(formulas.map(verdict).join("\n"));
