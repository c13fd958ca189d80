import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { om, root } from "./installed.js";

const { check, convert, detect, formats, list, parse, OpenMathError } = om;
const model = readFileSync(join(root, "docs/enzyme.xml"));

function thrown(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  assert.fail("nothing was thrown");
}

test("every readable format reads back what it wrote", () => {
  const formula = parse("sin($x)^2 + 123456789012345678901234567890 * $y");
  assert.equal(formats().filter(({ readable }) => readable).length, 18);
  for (const { name, readable } of formats()) {
    const written = convert(formula, { to: name });
    assert.equal(written instanceof Uint8Array, name === "binary");
    if (readable) assert.deepEqual(parse(written, { from: name }), formula, name);
    else assert.throws(() => parse(written, { from: name }), TypeError);
  }
});

test("the declared formats are the module's", () => {
  const declarations = readFileSync(join(root, "crates/om-js/package/options.ts"), "utf8");
  const names = /type ReadableFormat =([^;]*);[^=]*=([^;]*);/
    .exec(declarations)
    .slice(1)
    .join("")
    .match(/(?<=")[a-z-]+(?=")/g);
  assert.deepEqual(
    names.sort(),
    formats()
      .map(({ name }) => name)
      .sort(),
  );
});

test("the fixtures keep their meaning as JavaScript objects", () => {
  const folder = join(root, "fixtures/objects");
  let count = 0;
  for (const name of readdirSync(folder).filter((name) => !name.endsWith(".snap"))) {
    const [bytes, options] = [readFileSync(join(folder, name)), { fileName: name, onWarning() {} }];
    for (const { address, object } of list(bytes, options).filter(({ object }) => object)) {
      assert.equal(
        convert(object, { to: "json", onWarning() {} }),
        convert(bytes, { ...options, at: address, to: "json" }),
        name,
      );
      count++;
    }
  }
  assert.ok(count > 4);
});

test("each option has its effect", () => {
  const cases = [
    ["x^(1/3)", { to: "c" }, "cbrt(x)"],
    ["f(x+1)", { to: "popcorn", functionNames: ["f"] }, "$f($x + 1)"],
    ["e^2", { to: "popcorn", variableNames: ["e"] }, "$e^2"],
    ["log(x)", { to: "popcorn", logBase: 2 }, "transc1.log(2, $x)"],
    ["\\half", { to: "infix", macros: "\\newcommand{\\half}{\\frac{1}{2}}" }, "1/2"],
    ["1 + x\n2 * y", { to: "popcorn", lines: true }, "1 + $x\n2 * $y"],
    ["sin($x + 1) * ($x + 1)", { to: "popcorn", share: true }, "sin(($x + 1):s1) * #s1"],
    ["[(1 + $x):a, #a]", { to: "infix", expand: true }, /1 \+ x.*1 \+ x/],
    ["7", { to: "xml", compact: true }, /^<OMOBJ[^\n]*<OMI>7<\/OMI><\/OMOBJ>$/],
    ["7", { to: "javascript", standalone: true }, /^export function f1/],
    ["7", { to: "latex", standalone: true }, /\\documentclass/],
    ["7", { to: "html", title: "<Seven>" }, /<title>&lt;Seven&gt;/],
    ["7", { to: "presentation-mathml", annotations: false, compact: true }, /"><mn>7<\/mn><\/math>$/],
    ["7", { to: "presentation-mathml", inline: true }, /^<math xmlns="[^"]*">/],
    ["$x", { to: "turtle", vocabulary: "openmath" }, /openmath\.org\/vocab/],
    [
      "my:f(1)",
      { to: "turtle", prefixes: { my: "http://example.org/cd#" } },
      /@prefix my: <http:\/\/example/,
    ],
    [
      "my.join($a, $b)",
      {
        to: "latex",
        phrasebooks: [readFileSync(join(root, "crates/om-latex/examples/house-style.toml"), "utf8")],
      },
      /sqcup/,
    ],
    [readFileSync(join(root, "docs/leak.cellml")), { to: "latex", units: true }, /mathrm\{mV\}/],
    [
      readFileSync(join(root, "docs/leak.cellml")),
      { to: "popcorn", dropAttributes: true },
      "$i_L = 0.3 * ($V + 54.4)",
    ],
    [Uint8Array.of(0x22, 0x90, 0x94, 0x22), { to: "popcorn", encoding: "shift_jis" }, '"数"'],
    [Buffer.from('\ufeff"é"\r\n', "utf16le"), { to: "popcorn" }, '"é"'],
    [Uint8Array.of(0x18, 1, 7, 0x19).buffer, { to: "popcorn" }, "7"],
  ];
  for (const [input, options, expected] of cases) {
    (expected instanceof RegExp ? assert.match : assert.equal)(
      convert(input, { ...options, onWarning() {} }),
      expected,
    );
  }
});

test("bytes are decoded as by om", () => {
  const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
  const declared = (name, text) => bytes(`<?xml version="1.0" encoding="${name}"?><OMSTR>`, text, "</OMSTR>");
  const long = "数".repeat(50_000);
  const cases = [
    [bytes('"', [0x80, 0xe9], '"'), "€é", ["encoding"]],
    [bytes('"', [0xff, 0xfe], '"'), "ÿþ", ["encoding"]],
    [bytes('\ufeff"é\ufffd"'), "é\ufffd", []],
    [Buffer.from('\ufeff"😀"', "utf16le").swap16(), "😀", []],
    [declared("ISO-8859-1", [0xe9, 0x93]), "é“", ["encoding"]],
    [declared("EUC-KR", [0xb0, 0xa1]), "가", []],
    [declared("KOI8-R", [0xc1]), "а", []],
    [declared("Shift_JIS", Buffer.alloc(100_000, Uint8Array.of(0x90, 0x94))), long, []],
  ];
  for (const [input, string, codes] of cases) {
    const found = [];
    assert.deepEqual(
      [om.evaluate(input, { onWarning: ({ code }) => found.push(code) }), found],
      [string, codes],
    );
  }
  // Node lacks this character, and must not give another.
  try {
    assert.equal(om.evaluate(Uint8Array.of(0x22, 0x81, 0x41, 0x22), { encoding: "euc-kr" }), "갂");
  } catch (error) {
    assert.equal(error.code, "encoding");
  }
  const faulty = [
    [bytes('1 +\n"é', [0xff], '"'), {}],
    [Buffer.from('\ufeff1 +\n"é\ud800"', "utf16le"), {}],
    [bytes('1 +\n"', [0x90, 0x94, 0x90, 0x20], '"'), { encoding: "shift_jis" }],
  ];
  for (const [input, options] of faulty)
    assert.throws(() => parse(input, options), { code: "encoding", line: 2, column: 3 });
});

test("a mistake in the call is a TypeError", () => {
  const cases = [
    [() => convert("1"), /name the format/],
    [() => convert("1", "latex"), /must be a plain object/],
    [() => convert("1", { to: "tex" }), /`to` must be one of .*latex/],
    [() => convert("1", { to: "xml", form: "latex" }), /unknown option `form`/],
    [() => convert("1", { to: "xml", constructor: 1 }), /unknown option `constructor`/],
    [() => convert("1", { to: "xml", compact: "yes" }), /`compact` must be a boolean/],
    [() => convert("1", { to: "xml", share: true, expand: true }), /exclude each other/],
    [() => convert("1", { to: "xml", maxDepth: -1 }), /`maxDepth`/],
    [() => convert("1", { to: "xml", functionNames: ["a b"] }), /`functionNames`/],
    [() => convert(Uint8Array.of(49), { to: "xml", encoding: "klingon" }), /`encoding`/],
    [() => convert(1, { to: "xml" }), /a formula must be/],
    [() => convert({ kind: "OMI", integer: 2 ** 60 }, { to: "xml" }), /may have been rounded/],
    [() => check("1", { to: "xml" }), /unknown option `to`/],
  ];
  for (const [call, message] of cases) assert.throws(call, { name: "TypeError", message });
  assert.equal(convert("1", { to: "latex", from: undefined }), "1");
});

test("an error points into the string, in UTF-16", () => {
  const cases = [
    ["1 +\n  nope", 2, 3],
    ["1 +\r\n  nope", 2, 3],
    ["1 +\r  nope", 2, 3],
    ['["😀é", nope]', 1, 9],
    ['["😀",\n"😀", nope]', 2, 7],
    ["\ufeff1 + nope", 1, 5],
  ];
  for (const [text, line, column] of cases) {
    const error = thrown(() => convert(text, { from: "popcorn", to: "xml" }));
    assert.ok(error instanceof OpenMathError && error instanceof Error);
    assert.deepEqual(
      [error.code, error.line, error.column, text.slice(error.start, error.end)],
      ["unknown-name", line, column, "nope"],
    );
  }
  assert.throws(() => parse('"a\ud800"'), { code: "encoding", line: 1, column: 3 });
  assert.throws(() => parse(Uint8Array.of(0x18, 0x10, 0x7f)), { line: null, column: null, start: 2 });
  assert.throws(() => parse({ kind: "OMV", name: "a b" }, { strict: true }), {
    code: "invalid-name",
    line: null,
    start: null,
  });
  assert.throws(() => convert('1 + "a"', { to: "c" }), { line: 1, column: 5 });
  assert.throws(() => parse("1", { macros: "\\newcommand{" }), { source: "macros", line: 1 });
  assert.equal(thrown(() => parse("a + b", { from: "popcorn" })).diagnostics.length, 2);
});

test("a warning goes to the handler, or to the console, or is an error", (context) => {
  const warn = context.mock.method(console, "warn", () => {});
  const warnings = [];
  convert("1/2x", { to: "latex", onWarning: (warning) => warnings.push(warning) });
  assert.deepEqual(
    warnings.map(({ severity, code, column }) => [severity, code, column]),
    [["warning", "ambiguous", 1]],
  );
  assert.equal(warn.mock.callCount(), 0);
  convert("1/2x", { to: "latex" });
  assert.match(warn.mock.calls[0].arguments.join(" "), /warning\[ambiguous\] at input:1:1/);
  assert.throws(() => convert("1/2x", { from: "infix", to: "latex", strict: true }), { code: "ambiguous" });
  assert.throws(() => convert("(1 + 2):a", { to: "infix", strict: true }), { code: "label-dropped" });
});

test("numbers that JSON.stringify would change are kept", () => {
  const floats = [-0, Infinity, -Infinity, NaN, 1e300];
  for (const float of floats)
    assert.equal(om.evaluate({ kind: "OMF", float }, { arithmetic: "ieee" }), float);
  assert.equal(
    convert({ kind: "OMI", integer: 2n ** 64n }, { to: "infix", from: "latex" }),
    "18446744073709551616",
  );
});

test("a document's formulas are listed, and chosen by address", () => {
  const entries = list(model);
  assert.equal(detect(model), "mathml");
  assert.ok(entries.length > 1);
  assert.match(model.toString().slice(entries[1].start, entries[1].end), /^<math[^]*<\/math>$/);
  assert.deepEqual(parse(model, { at: entries[1].address }), entries[1].object);
  assert.throws(() => parse(model), { code: "several-objects", option: { name: "at", value: null } });
  assert.throws(() => parse(model, { at: "nowhere" }), { code: "unknown-address" });
  const [bad, good] = list("1 +\n2", { lines: true });
  assert.deepEqual([bad.object, bad.diagnostics[0].line, good.line, good.diagnostics], [null, 1, 2, []]);
});

test("check returns problems, and does not throw them", () => {
  const codes = (input, options) => check(input, options).diagnostics.map(({ code }) => code);
  const dictionary = `<CD xmlns="http://www.openmath.org/OpenMathCD"><CDName>my</CDName>
    <CDDefinition><Name>f</Name><Description>f</Description></CDDefinition></CD>`;
  assert.deepEqual(check("\\frac{1}{2}"), { valid: true, objects: 1, diagnostics: [] });
  assert.deepEqual(codes("arith1.minus(1, 2, 3)"), ["wrong-arity"]);
  assert.deepEqual(codes('"\udc00"'), ["encoding"]);
  assert.equal(check("(1").valid, false);
  assert.equal(check(model).valid, true);
  assert.equal(check(model, { profile: "strict" }).valid, false);
  assert.deepEqual(codes("my.g(1)", { dictionaries: [dictionary], onWarning() {} }), ["unknown-symbol"]);
  assert.deepEqual(codes("my.f(1)", { dictionaries: [dictionary], onWarning() {} }), []);
  assert.throws(() => check("1", { dictionaries: ["<CD"] }), { source: "dictionaries[0]" });
});
