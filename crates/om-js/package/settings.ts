/** Checks options, and puts them as the module takes them. A mistake is a `TypeError`. */

import { run, type Settings } from "./engine.js";
import type * as Options from "./options.js";
import { ownIfOverflow, wellFormed } from "./reports.js";
import type { FormatInfo } from "./results.js";
import { isOpenMath, objectOf, stringify } from "./wire.js";

/** Returns what to send for the `value` of the option `name`. */
type Rule = (value: unknown, name: string) => unknown;

/** The compiler keeps each table in step with its interface. */
type Rules<Interface> = Record<keyof Interface, Rule>;

function expect(isMet: boolean, name: string, what: string): asserts isMet {
  if (!isMet) throw new TypeError(`the option \`${name}\` must be ${what}`);
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function typed(type: "boolean" | "function"): Rule {
  return (value, name) => {
    expect(typeof value === type, name, `a ${type}`);
    return value;
  };
}

const flag = typed("boolean");

const text: Rule = (value, name) => {
  expect(typeof value === "string", name, "a string");
  return wellFormed(value, name);
};

const texts: Rule = (value, name) => {
  expect(Array.isArray(value), name, "an array of strings");
  return Array.from(value, (member, index) => text(member, `${name}[${index}]`));
};

const count: Rule = (value, name) => {
  expect(Number.isSafeInteger(value) && Number(value) >= 0, name, "a whole number that is not negative");
  return value;
};

/** The module counts in 32 bits, so anything beyond is as good as no limit. */
const limit: Rule = (value, name) =>
  Math.min(Number(value === Infinity ? value : count(value, name)), 2 ** 32 - 1);

function oneOf(...choices: string[]): Rule {
  return (value, name) => {
    expect(choices.includes(value as string), name, `one of ${choices.join(", ")}`);
    return value;
  };
}

let known: FormatInfo[] | undefined;

function format(isAllowed: (format: FormatInfo) => boolean): Rule {
  return (value, name) => {
    known ??= run<FormatInfo[]>("formats", [], {}).result;
    return oneOf(...known.filter(isAllowed).map((format) => format.name))(value, name);
  };
}

function entries(each: (key: string, value: unknown) => unknown): Rule {
  return (value, name) => {
    expect(isPlain(value), name, "a plain object");
    return Object.entries(value).map(([key, member]) => each(wellFormed(key, name), member));
  };
}

function variable(name: string, value: unknown): unknown {
  if (typeof value === "string") return { name, text: text(value, `variables.${name}`), isValue: false };
  try {
    return { name, text: stringify(objectOf(value, name)), isValue: !isOpenMath(value) };
  } catch (error) {
    throw ownIfOverflow(error);
  }
}

const logBase: Rule = (value, name) => {
  const isBase = typeof value === "number" && Number.isFinite(value) && value > 0 && value !== 1;
  expect(isBase || value === "e", name, 'a positive number other than 1, or "e"');
  return String(value);
};

const binaryDialect = oneOf("standard", "openmath1", "no-ids", "gap");

export const READ: Rules<Options.ReadOptions> = {
  from: format(({ readable }) => readable),
  fileName: text,
  encoding: text,
  strict: flag,
  onWarning: typed("function"),
  lines: flag,
  functionNames: texts,
  variableNames: texts,
  logBase,
  macros: text,
  prefixes: entries((name, iri) => [name, text(iri, `prefixes.${name}`)]),
  base: text,
  binaryDialect,
  maxDepth: limit,
  maxSize: limit,
  maxDigits: limit,
  maxExpansion: limit,
  maxEntitySize: limit,
  maxSteps: limit,
};

export const PARSE: Rules<Options.ParseOptions> = { ...READ, at: text };

export const CONVERT: Rules<Options.ConvertOptions> = {
  ...PARSE,
  to: format(() => true),
  compact: flag,
  share: flag,
  expand: flag,
  dropAttributes: flag,
  vocabulary: oneOf("numerateweb", "openmath"),
  toBinaryDialect: binaryDialect,
  phrasebooks: texts,
  defaultPhrasebook: flag,
  full: flag,
  standalone: flag,
  altenc: flag,
  units: flag,
  annotations: flag,
  inline: flag,
  title: text,
};

const COMPUTE: Rules<Options.ComputeOptions> = {
  ...READ,
  variables: entries(variable),
  arithmetic: oneOf("standard", "textbook", "ieee"),
};

export const EVALUATE: Rules<Options.EvaluateOptions> = {
  ...CONVERT,
  ...COMPUTE,
  float: flag,
  partial: flag,
};

export const COMPARE: Rules<Options.CompareOptions> = {
  ...COMPUTE,
  seed: count,
  integers: texts,
  positive: flag,
  sameDomain: flag,
};

export const CHECK: Rules<Options.CheckOptions> = {
  ...READ,
  profile: oneOf("mathml1", "mathml3", "mathml4", "strict"),
  dictionaries: texts,
};

const EXCLUSIVE = [
  ["share", "expand"],
  ["dropAttributes", "units"],
  ["dropAttributes", "altenc"],
] as const;

/** An option that is `undefined` counts as not given. */
export function settingsOf(options: unknown, rules: Record<string, Rule>): Settings {
  if (!isPlain(options)) throw new TypeError("the options must be a plain object");
  const settings: Settings = {};
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule)
      throw new TypeError(
        `unknown option \`${name}\`; the options are ${Object.keys(rules).sort().join(", ")}`,
      );
    if (value !== undefined) settings[name] = rule(value, name);
  }
  const clash = EXCLUSIVE.find((pair) => pair.every((name) => settings[name]));
  if (clash) throw new TypeError(`the options \`${clash[0]}\` and \`${clash[1]}\` exclude each other`);
  return settings;
}
