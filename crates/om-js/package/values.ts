/** The values of formulas. No exact number is rounded. */

import type { OMElement } from "./openmath.js";

/** A `number` is a double or a safe integer, and a `bigint` is any larger integer. */
export type Real = number | bigint | Fraction;

/**
 * Lists and vectors are arrays, and a matrix is an array of its rows. What JavaScript has no type
 * for, such as a function or an interval, is an OpenMath object. `null` is the value of a statement
 * that has none.
 */
export type Value = Real | Complex | boolean | string | Value[] | Set<Value> | OMElement | null;

/** An exact fraction in lowest terms, with a positive denominator. */
export class Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;

  /** Throws a `RangeError` unless both are integers and the denominator is not zero. */
  constructor(numerator: number | bigint, denominator: number | bigint) {
    const [above, below] = [BigInt(numerator), BigInt(denominator)];
    if (below === 0n) throw new RangeError("the denominator of a fraction cannot be zero");
    const divisor = gcd(magnitude(above), magnitude(below)) * (below < 0n ? -1n : 1n);
    this.numerator = above / divisor;
    this.denominator = below / divisor;
  }

  /** The nearest double, which `Number(fraction)` and arithmetic operators also give. */
  valueOf(): number {
    const [above, below] = [magnitude(this.numerator), this.denominator];
    const sign = this.numerator < 0n ? -1 : 1;
    const scaled = (by: number): [bigint, bigint] =>
      by < 0 ? [above, below << BigInt(-by)] : [above << BigInt(by), below];
    const estimate = bitLength(above) - bitLength(below);
    const [left, right] = scaled(-estimate);
    const exponent = left < right ? estimate - 1 : estimate;
    // The quotient gets as many bits as a double of this size has, and is rounded once, to even.
    const shift = Math.min(52 - exponent, 1074);
    const [dividend, divisor] = scaled(shift);
    const [quotient, twiceRest] = [dividend / divisor, 2n * (dividend % divisor)];
    const goesUp = twiceRest > divisor || (twiceRest === divisor && quotient % 2n === 1n);
    const half = shift >> 1;
    return sign * Number(goesUp ? quotient + 1n : quotient) * 2 ** -half * 2 ** (half - shift);
  }

  /** Such as `-5/6`. */
  toString(): string {
    return `${this.numerator}/${this.denominator}`;
  }

  /** The same string, since JSON has no exact numbers. */
  toJSON(): string {
    return this.toString();
  }
}

/** A complex number. In a result, its imaginary part is not zero. */
export class Complex {
  readonly real: Real;
  readonly imaginary: Real;

  constructor(real: Real, imaginary: Real) {
    this.real = real;
    this.imaginary = imaginary;
  }

  /** Such as `1 - 2i` or `0 + (1/2)i`. */
  toString(): string {
    const [, minus, size] = /^(-?)(.*)$/.exec(String(this.imaginary)) ?? [];
    const factor = this.imaginary instanceof Fraction ? `(${size})` : size;
    return `${String(this.real)} ${minus ? "-" : "+"} ${factor}i`;
  }
}

function magnitude(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}

function bitLength(integer: bigint): number {
  return integer.toString(2).length;
}

function gcd(first: bigint, second: bigint): bigint {
  while (second !== 0n) [first, second] = [second, first % second];
  return first;
}
