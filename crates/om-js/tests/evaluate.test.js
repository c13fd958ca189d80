import assert from "node:assert/strict";
import { test } from "node:test";

import { om } from "./installed.js";

const { compare, Complex, convert, evaluate, Fraction, parse } = om;

test("values are JavaScript's, and none is rounded", () => {
  const cases = [
    ["2^53 - 1", Number.MAX_SAFE_INTEGER],
    ["2^53", 2n ** 53n],
    ["-(2^53) - 1", -(2n ** 53n) - 1n],
    ["1/2 + 1/3", new Fraction(5, 6)],
    ["root(2, 2)", Math.SQRT2],
    ["1/2 + 2^70 * i", new Complex(new Fraction(1, 2), 2n ** 70n)],
    ['[1 < 2, "a", [0.5]]', [true, "a", [0.5]]],
    ["{2, 1, 2}", new Set([1, 2])],
    [
      "\\begin{pmatrix} 1 & 2 \\\\ 3 & 4 \\end{pmatrix}^2",
      [
        [7, 10],
        [15, 22],
      ],
    ],
    ["lambda[$x -> $x]", parse("lambda[$x -> $x]").object],
  ];
  for (const [formula, value] of cases) {
    assert.deepEqual(evaluate(formula), value, formula);
    assert.deepEqual(evaluate("$v", { variables: { v: value } }), value, formula);
  }
});

test("the format chooses the arithmetic", () => {
  const cases = [
    [{ from: "popcorn" }, 0.1 + 0.2],
    [{ from: "latex" }, new Fraction(3, 10)],
    [{ from: "sbml-infix" }, 0.1 + 0.2],
    [{ from: "latex", arithmetic: "standard" }, 0.1 + 0.2],
    [{ from: "latex", float: true }, 0.3],
  ];
  for (const [options, value] of cases) assert.deepEqual(evaluate("0.1 + 0.2", options), value);
  assert.deepEqual(evaluate("[1/0, -1/0, 0/0, -0.0]", { arithmetic: "ieee" }), [
    Infinity,
    -Infinity,
    NaN,
    -0,
  ]);
});

test("variables are numbers, bigints or formulas", () => {
  const cases = [
    ["x^2", { x: 3 }, 9],
    ["x + 1", { x: 10n ** 30n }, 10n ** 30n + 1n],
    ["3x", { x: 0.1 }, 3 * 0.1],
    ["3x", { x: "0.1" }, new Fraction(3, 10)],
    ["x + y", { x: "\\frac{1}{2}", y: "x + 1" }, 2],
    ["e x", { e: 2, x: 3 }, 6],
    ["$f(2)", { f: "lambda[$x -> $x + 1]" }, 3],
    ["$x", { x: parse("1 + 1") }, 2],
    ["<http://example.org/cd#k> + 1", { "<http://example.org/cd#k>": 2 }, 3],
  ];
  for (const [formula, variables, value] of cases)
    assert.deepEqual(evaluate(formula, { variables }), value, formula);
  assert.equal(evaluate("x / 4", { variables: { x: 1 }, from: "sbml-infix" }), 0.25);
  assert.throws(() => evaluate("x", { x: 1 }), {
    name: "TypeError",
    message: /unknown option `x`.*variables/,
  });
  assert.throws(() => evaluate("x", { variables: { x: undefined } }), TypeError);
  assert.throws(() => evaluate("x", { variables: new Map([["x", 1]]) }), TypeError);
  assert.throws(() => evaluate("x", { variables: { x: "1 + (" } }), { source: "variables.x" });
  assert.throws(() => evaluate("x", { variables: { x: "1/0" } }), {
    source: "variables.x",
    code: "division-by-zero",
  });
});

test("a result can be a formula", () => {
  assert.equal(evaluate("1/2 + 1/3", { to: "latex" }), "\\frac{5}{6}");
  assert.deepEqual(evaluate("3 + 4", { to: "binary" }), Uint8Array.of(0x18, 1, 7, 0x19));
  assert.equal(convert(evaluate("(1 + 2) * x", { partial: true }), { to: "infix" }), "3*x");
});

test("errors and warnings of evaluation have places", () => {
  assert.throws(() => evaluate("1 + 2/0"), { code: "division-by-zero", line: 1, column: 5 });
  assert.throws(() => evaluate("1 + x"), {
    code: "unbound-variable",
    column: 5,
    option: { name: "variables", value: null },
  });
  assert.throws(() => evaluate("while true do 1 endwhile", { maxSteps: 1000 }), {
    code: "limit-steps",
    option: { name: "maxSteps", value: null },
  });
  assert.throws(() => evaluate("diff(lambda[$x -> $y])(1)", { variables: { y: 1 }, strict: true }), {
    code: "ambiguous",
  });
});

test("compare gives a verdict and its grounds", () => {
  assert.equal(compare("(x + 1)^2", "x^{2} + 2 \\cdot x + 1").sameness, "exact");
  const { verdict, counterexample } = compare("sqrt(x^2)", "x");
  assert.deepEqual([verdict, counterexample], ["different", { variables: { x: -1 }, first: 1, second: -1 }]);
  assert.equal(compare("sqrt(x^2)", "x", { positive: true }).verdict, "equal");
  assert.equal(compare("floor(n)", "n", { integers: ["n"] }).verdict, "equal");
  assert.equal(compare("x", "2", { variables: { x: 2 } }).verdict, "equal");
  assert.equal(compare("x/x", "1").gap.first, null);
  assert.equal(compare("x/x", "1", { sameDomain: true }).verdict, "different");
  assert.equal(compare("my.f($x)", "1").verdict, "unknown");
  assert.throws(() => compare("1", "1 + ("), { source: "second" });
});

test("a fraction rounds as the evaluator does", () => {
  assert.equal(String(new Fraction(2, -4)), "-1/2");
  assert.equal(String(new Complex(1, new Fraction(-1, 2))), "1 - (1/2)i");
  assert.throws(() => new Fraction(1, 0), RangeError);
  const terms = [
    1n,
    3n,
    2n ** 53n + 1n,
    2n ** 54n + 2n,
    2n ** 54n + 6n,
    7n ** 100n,
    10n ** 305n,
    3n ** 660n,
    2n ** 1074n,
  ];
  for (const above of terms) {
    for (const below of terms) {
      const expected =
        Number(above / below) === Infinity ? Infinity : evaluate(`${above}/${below}`, { float: true });
      assert.equal(Number(new Fraction(-above, below)), -expected, `${above}/${below}`);
    }
  }
});

test("a parsed object keeps the arithmetic of its format", () => {
  const root = parse("(-8)^(1/3)", { from: "infix" });
  assert.equal(evaluate(root), -2);
  assert.equal(compare(root, "-2").verdict, "equal");
  assert.ok(evaluate(root, { arithmetic: "standard" }) instanceof Complex);
});
