/** Deep inputs and deep work. It imports nothing, so that a browser's worker can run it too. */

const nest = (open, leaf, close) => (depth) => open.repeat(depth) + leaf + close.repeat(depth);
const within = (start, inner, end) => (depth) => start + inner(depth) + end;
const math = (inner) => within('<math xmlns="http://www.w3.org/1998/Math/MathML">', inner, "</math>");
const [M, SIN] = ["http://numerateweb.org/vocab/math#", "http://www.openmath.org/cd/transc1#sin"];
const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

const links = (depth) =>
  Array.from({ length: depth }, (_, n) => [
    `_:a${n} <${RDF}type> <${M}Application> .\n_:a${n} <${M}operator> <${SIN}> .\n_:a${n} <${M}arguments> _:l${n} .`,
    `_:l${n} <${RDF}first> ${n + 1 < depth ? `_:a${n + 1}` : `<${SIN}>`} .\n_:l${n} <${RDF}rest> <${RDF}nil> .\n`,
  ])
    .flat()
    .join("\n");

const binary = (depth) => {
  const level = [0x10, 0x08, 7, 3, ...new TextEncoder().encode("transc1sin")];
  return Uint8Array.from([
    0x18,
    ...Array(depth).fill(level).flat(),
    0x01,
    1,
    ...Array(depth).fill(0x11),
    0x19,
  ]);
};

/** The format, and the input of a given depth. */
const INPUTS = {
  "popcorn calls": ["popcorn", nest("sin(", "$x", ")")],
  "popcorn lists": ["popcorn-ld", nest("[", "1", "]")],
  "popcorn conditions": ["popcorn", nest("if true then ", "1", " else 0 endif")],
  "infix calls": ["infix", nest("sin(", "x", ")")],
  "infix powers": ["sbml-infix", nest("x^", "x", "")],
  "infix differences": ["infix", nest("", "x", "-x")],
  "latex fractions": ["latex", nest("\\frac{1}{", "x", "}")],
  "latex brackets": ["latex", nest("\\sin\\left(", "x", "\\right)")],
  "latex functions": ["latex", nest("\\sin ", "x", "")],
  "latex scripts": ["latex", nest("x^{", "x", "}")],
  "presentation-mathml": ["presentation-mathml", math(nest("<msqrt>", "<mi>x</mi>", "</msqrt>"))],
  html: ["html", within("<html><body>", math(nest("<msqrt>", "<mi>x</mi>", "</msqrt>")), "</body></html>")],
  mathml: ["mathml", math(nest("<apply><sin/>", "<ci>x</ci>", "</apply>"))],
  "strict-mathml": [
    "strict-mathml",
    math(nest('<apply><csymbol cd="transc1">sin</csymbol>', "<ci>x</ci>", "</apply>")),
  ],
  xml: [
    "xml",
    within("<OMOBJ>", nest('<OMA><OMS cd="transc1" name="sin"/>', '<OMV name="x"/>', "</OMA>"), "</OMOBJ>"),
  ],
  json: [
    "json",
    nest(
      '{"kind":"OMA","applicant":{"kind":"OMS","cd":"transc1","name":"sin"},"arguments":[',
      '{"kind":"OMV","name":"x"}',
      "]}",
    ),
  ],
  jsonml: ["jsonml", nest('["OMA",["OMS",{"cd":"transc1","name":"sin"}],', '["OMV",{"name":"x"}]', "]")],
  "openmath-js": [
    "openmath-js",
    nest('{"t":"a","c":[{"t":"sy","cd":"transc1","n":"sin"},', '{"t":"v","n":"x"}', "]}"),
  ],
  binary: ["binary", binary],
  ntriples: ["ntriples", links],
  turtle: [
    "turtle",
    within(
      `@prefix m: <${M}> . `,
      nest(`[ a m:Application ; m:operator <${SIN}> ; m:arguments (`, `<${SIN}>`, ") ]"),
      " .",
    ),
  ],
  rdfxml: [
    "rdfxml",
    within(
      `<r:RDF xmlns:r="${RDF}" xmlns="${M}">`,
      nest(
        `<Application><operator r:resource="${SIN}"/><arguments r:parseType="Collection">`,
        `<r:Description r:about="${SIN}"/>`,
        "</arguments></Application>",
      ),
      "</r:RDF>",
    ),
  ],
  jsonld: [
    "jsonld",
    nest(
      `{"@type":"${M}Application","${M}operator":{"@id":"${SIN}"},"${M}arguments":{"@list":[`,
      `{"@id":"${SIN}"}`,
      "]}}",
    ),
  ],
};

/** Work by name. Each is a function of a depth and of options. */
export function deepWork(om) {
  const work = {};
  for (const [name, [from, input]] of Object.entries(INPUTS)) {
    work[`reading ${name}`] = (depth, options) =>
      om.convert(input(depth), { from, to: "binary", ...options });
  }
  for (const { name: to } of om.formats()) {
    work[`writing ${to}`] = (depth, options) => om.convert(binary(depth), { to, ...options });
  }
  const sines = nest("sin(", "$x", ")");
  const countdown = "$f := lambda[$n -> if $n = 0 then 0 else 1 + $f($n - 1) endif]; $f";
  return {
    ...work,
    evaluating: (depth, options) => om.evaluate(sines(depth), { variables: { x: 1 }, ...options }),
    "evaluating partially": (depth, options) => om.evaluate(sines(depth), { partial: true, ...options }),
    recursing: (depth, options) => om.evaluate(`${countdown}(${depth - 1})`, options),
    "building a value": (depth, options) =>
      om.evaluate(`$v := 1; $n := 0; while $n < ${depth} do $v := [$v]; $n := $n + 1 endwhile; $v`, options),
    differentiating: (depth, options) => om.evaluate(`diff(lambda[$x -> ${sines(depth - 5)}])(1)`, options),
    comparing: (depth, options) => om.compare(sines(depth), "$x", options),
    "checking mathml": (depth, options) => {
      const [problem] = om.check(INPUTS.mathml[1](depth), options).diagnostics;
      if (problem) throw new om.OpenMathError(problem);
    },
  };
}

/** `done`; `refused` by a limit; `overflowed`, if the stack ran out; or the message of any other error. */
export function outcome(work, depth, options) {
  try {
    work(depth, { onWarning() {}, ...options });
    return "done";
  } catch (error) {
    if (error.code !== "limit-depth") return `${error.code}: ${error.message}`;
    return error.message.includes("engine") ? "overflowed" : "refused";
  }
}

/** What goes wrong around the default limit, which should be nothing. Some work takes 3 levels for one. */
export function depthFaults(om) {
  const faults = [];
  for (const [name, work] of Object.entries(deepWork(om))) {
    const trials = [
      [30, /done/],
      [49, /done|refused/],
      [99, /done|refused/],
      [300, /refused/],
      [name.includes("triples") ? 2000 : 12_000, /refused|overflowed/],
    ];
    for (const [depth, expected] of trials) {
      const found = outcome(work, depth);
      if (!expected.test(found)) faults.push(`${name} at ${depth}: ${found}`);
      if (om.evaluate("6 * 7") !== 42) faults.push(`the call after ${name} at ${depth}`);
    }
  }
  return faults;
}

/** For each kind of work, the depth at which the stack runs out with no limit, within 5%, up to 4,096. */
export function headroom(om) {
  const most = Object.entries(deepWork(om)).map(([name, work]) => {
    let [fits, fails] = [64, 4096];
    while (fails > fits * 1.05 + 1) {
      const depth = Math.round(Math.sqrt(fits * fails));
      if (!/^(overflowed|aborted)/.test(outcome(work, depth, { maxDepth: Infinity }))) fits = depth;
      else fails = depth;
    }
    return [name, fits];
  });
  return most.sort(([, a], [, b]) => a - b);
}
