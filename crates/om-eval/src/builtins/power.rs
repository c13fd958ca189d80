//! Powers and roots: exact whenever the result is rational, and otherwise the principal value.

use std::f64::consts::{E, PI};

use dashu_int::UBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use num_complex::Complex64;

use super::arithmetic::{add, checked, divide, is_zero, multiply, negate, subtract, to_float};
use super::complex::{self, from_floats, from_parts, to_floats};
use crate::fault::{Computed, Fault};
use crate::meter::Meter;
use crate::{Rational, Value};

pub(super) fn root(meter: &mut Meter<'_>, radicand: &Value, degree: &Value) -> Computed {
    if is_zero(degree) {
        return Err(Fault::Undefined);
    }
    // A whole degree that is written as a float must not cost the root its accuracy.
    let exact_degree = degree.to_whole().map_or_else(|| degree.clone(), Value::from);
    let exponent = divide(meter, &1.into(), &exact_degree)?;
    let root = power(meter, radicand, &exponent)?;
    if exact_degree == *degree { Ok(root) } else { multiply(meter, &root, &1.0.into()) }
}

pub(super) fn power(meter: &mut Meter<'_>, base: &Value, exponent: &Value) -> Computed {
    meter.charge(2)?;
    match (base, exponent) {
        _ if is_zero(base) => power_of_zero(base, exponent),
        (Value::Rational(base), Value::Rational(exponent)) if exponent.is_integer() => {
            Ok(integer_power(meter, base, exponent)?.into())
        }
        (Value::Complex(_), Value::Rational(exponent)) if exponent.is_integer() => {
            by_squaring(meter, base, exponent)
        }
        (Value::Rational(_) | Value::Float(_), Value::Rational(_) | Value::Float(_)) => {
            real_power(meter, base, exponent)
        }
        (_, Value::Rational(half)) if *half == Rational::HALF => square_root(meter, base),
        _ if *base == 1.into() && complex::is_exact(exponent) => Ok(base.clone()),
        _ => {
            let (base, exponent) = (to_floats(meter, base)?, to_floats(meter, exponent)?);
            from_floats((base.ln() * exponent).exp(), &[base, exponent])
        }
    }
}

fn power_of_zero(zero: &Value, exponent: &Value) -> Computed {
    let exact = complex::is_exact(zero) && complex::is_exact(exponent);
    let number = |whole: i32| if exact { whole.into() } else { f64::from(whole).into() };
    match complex::parts(exponent)?.0.compare(&0.into()) {
        None => Ok(f64::NAN.into()),
        Some(sign) if sign.is_gt() => Ok(number(0)),
        Some(sign) if sign.is_lt() => Err(Fault::DivisionByZero),
        _ if is_zero(exponent) => Ok(number(1)),
        _ => Err(Fault::Undefined),
    }
}

fn is_odd(integer: &Rational) -> bool {
    integer.to_i64().map_or_else(|| integer.to_big().numerator().bit(0), |small| small % 2 != 0)
}

pub(super) fn integer_power(
    meter: &mut Meter<'_>,
    base: &Rational,
    exponent: &Rational,
) -> Computed<Rational> {
    if base.bits() == 1 && *base != Rational::ZERO {
        return Ok(if is_odd(exponent) { base.clone() } else { Rational::ONE });
    }
    let times = exponent.to_i64().map_or(u64::MAX, i64::unsigned_abs);
    let small = base.to_i64().zip(u32::try_from(times).ok());
    let power = match small.and_then(|(base, times)| base.checked_pow(times)) {
        Some(power) => power.into(),
        None => {
            meter.charge(base.words() + 16)?;
            let big = base.to_big();
            let longer = big.numerator().unsigned_abs().max(big.denominator().clone());
            let bits = Rational::from_big(longer).log2() * times as f64;
            meter.expect_bits(bits)?;
            meter.charge_products(bits as usize / 128)?;
            Rational::from_big(big.pow(times as isize))
        }
    };
    let power = meter.number(power)?;
    if exponent.is_negative() { power.reciprocal().ok_or(Fault::DivisionByZero) } else { Ok(power) }
}

fn by_squaring(meter: &mut Meter<'_>, base: &Value, exponent: &Rational) -> Computed {
    let times = exponent.to_big().numerator().unsigned_abs();
    let base = if exponent.is_negative() { divide(meter, &1.into(), base)? } else { base.clone() };
    let mut power = if complex::is_exact(&base) { Value::from(1) } else { 1.0.into() };
    for bit in (0..times.bit_len()).rev() {
        power = multiply(meter, &power, &power)?;
        if times.bit(bit) {
            power = multiply(meter, &power, &base)?;
        }
    }
    Ok(power)
}

/// Both are real, and the base is not zero.
fn real_power(meter: &mut Meter<'_>, base: &Value, exponent: &Value) -> Computed {
    if base.compare(&0.into()).is_none_or(|sign| sign.is_gt()) {
        return positive_power(meter, base, exponent);
    }
    let magnitude = negate(meter, base)?;
    let magnitude = positive_power(meter, &magnitude, exponent)?;
    // The direction is (-1)^exponent, which is exact for wholes and halves.
    let doubled = multiply(meter, exponent, &2.into())?;
    let direction = match doubled.to_whole() {
        Some(quarter_turns) => by_squaring(meter, &from_parts(0.into(), 1.into()), &quarter_turns)?,
        None => {
            let angle = to_float(meter, exponent)? % 2.0 * PI;
            from_floats(Complex64::cis(angle), &[to_floats(meter, exponent)?])?
        }
    };
    multiply(meter, &magnitude, &direction)
}

fn positive_power(meter: &mut Meter<'_>, base: &Value, exponent: &Value) -> Computed {
    if let (Value::Rational(base), Value::Rational(exponent)) = (base, exponent) {
        let fraction = exponent.to_big();
        let degree = usize::try_from(fraction.denominator()).unwrap_or(usize::MAX);
        if let Some(root) = exact_root(meter, base, degree)? {
            let times = Rational::from_big(fraction.numerator().clone());
            return Ok(integer_power(meter, &root, &times)?.into());
        }
    }
    let y = to_float(meter, exponent)?;
    let x = match (to_float(meter, base), base) {
        (Err(Fault::Overflow), Value::Rational(huge)) => {
            let (mantissa, scale) = huge.to_scaled();
            let rounding = scale.mul_add(y, -(scale * y));
            return Ok(
                checked((scale * y).exp2() * rounding.exp2() * mantissa.powf(y), &[y])?.into()
            );
        }
        (float, _) => float?,
    };
    let fraction = if let Value::Rational(exact) = exponent { exact.to_small() } else { None };
    let power = match fraction {
        _ if x == E => y.exp(),
        Some((1, 2)) => x.sqrt(),
        Some((1, 3)) => x.cbrt(),
        // The exponent was rounded, and a root that is whole should not show it.
        Some((1, degree)) if x.powf(y).round().powf(degree as f64) == x => x.powf(y).round(),
        _ => x.powf(y),
    };
    Ok(checked(power, &[x, y])?.into())
}

/// The square root of a number that is not real.
fn square_root(meter: &mut Meter<'_>, number: &Value) -> Computed {
    let ((real, imaginary), length) = (complex::parts(number)?, complex::abs(meter, number)?);
    if complex::is_exact(&length) {
        let [sum, difference] = [add(meter, &length, &real)?, subtract(meter, &length, &real)?];
        let mut root_of_half = |twice: &Value| {
            let half = divide(meter, twice, &2.into())?;
            root(meter, &half, &2.into())
        };
        let upper = from_parts(root_of_half(&sum)?, root_of_half(&difference)?);
        let below = imaginary.compare(&0.into()).is_some_and(|sign| sign.is_lt());
        return if below { complex::conjugate(meter, &upper) } else { Ok(upper) };
    }
    let number = to_floats(meter, number)?;
    from_floats(super::branches::sqrt(number), &[number])
}

/// The root of a positive number, if it is rational.
pub(super) fn exact_root(
    meter: &mut Meter<'_>,
    number: &Rational,
    degree: usize,
) -> Computed<Option<Rational>> {
    let big = number.to_big();
    let Some(above) = whole_root(meter, &big.numerator().unsigned_abs(), degree)? else {
        return Ok(None);
    };
    let below = whole_root(meter, big.denominator(), degree)?;
    let reciprocal = below.and_then(|below| Rational::from_big(below).reciprocal());
    Ok(reciprocal.map(|reciprocal| reciprocal.times(&Rational::from_big(above))))
}

/// Newton's method from a guess just above the root, since it crawls from any farther away.
fn whole_root(meter: &mut Meter<'_>, number: &UBig, degree: usize) -> Computed<Option<UBig>> {
    if number.is_one() || degree == 1 {
        return Ok(Some(number.clone()));
    }
    if degree >= number.bit_len() {
        return Ok(None);
    }
    let bits = Rational::from_big(number.clone()).log2() / degree as f64;
    let shift = (bits as usize).saturating_sub(50);
    let leading = (bits - shift as f64).exp2() * (1.0 + 1e-8);
    let mut root = UBig::from(leading as u64 + 1) << shift;
    loop {
        meter.charge_products(number.bit_len() / 128)?;
        let lower_power = root.pow(degree - 1);
        let next = (&root * (degree - 1) + number / &lower_power) / degree;
        if next >= root {
            return Ok((lower_power * &root == *number).then_some(root));
        }
        root = next;
    }
}
