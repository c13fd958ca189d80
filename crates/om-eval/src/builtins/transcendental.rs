//! `transc1`. Outside its real domain a function takes its principal complex value.

use std::f64::consts::{FRAC_PI_2, LN_2};

use num_complex::Complex64;

use super::arithmetic::{checked, divide, is_zero, subtract, to_float};
use super::branches;
use super::complex::{self, from_floats, to_floats};
use super::power::{exact_root, integer_power};
use crate::fault::{Computed, Fault};
use crate::meter::Meter;
use crate::{Rational, Value};

/// Up to here, rounding an angle to a float moves it by less than 10⁻¹⁴.
const LARGE_ANGLE: f64 = 64.0;

/// A function of one number: one of the [`Basic`] ones, perhaps with a reciprocal.
#[derive(Clone, Copy)]
pub(crate) enum Elementary {
    Plain(&'static Basic),
    /// `1 / f(x)`
    Reciprocal(&'static Basic),
    /// `f(1 / x)`
    OfReciprocal(&'static Basic),
}

pub(crate) struct Basic {
    real: fn(f64) -> f64,
    complex: fn(Complex64) -> Complex64,
    /// The one rational argument with a rational result, and that result.
    exact: (i64, i64),
    poles: &'static [f64],
}

const fn basic(
    real: fn(f64) -> f64,
    complex: fn(Complex64) -> Complex64,
    exact: (i64, i64),
) -> Basic {
    Basic { real, complex, exact, poles: &[] }
}

static EXP: Basic = basic(f64::exp, Complex64::exp, (0, 1));
static LN: Basic = Basic { poles: &[0.0], ..basic(f64::ln, Complex64::ln, (1, 0)) };
static SIN: Basic = basic(f64::sin, Complex64::sin, (0, 0));
static COS: Basic = basic(f64::cos, Complex64::cos, (0, 1));
static TAN: Basic = basic(f64::tan, branches::tan, (0, 0));
static SINH: Basic = basic(f64::sinh, Complex64::sinh, (0, 0));
static COSH: Basic = basic(f64::cosh, Complex64::cosh, (0, 1));
static TANH: Basic = basic(f64::tanh, branches::tanh, (0, 0));
static ASIN: Basic = basic(f64::asin, branches::arcsin, (0, 0));
static ACOS: Basic = basic(f64::acos, branches::arccos, (1, 0));
static ATAN: Basic = basic(f64::atan, branches::arctan, (0, 0));
static ASINH: Basic = basic(f64::asinh, branches::arcsinh, (0, 0));
static ACOSH: Basic = basic(f64::acosh, branches::arccosh, (1, 0));
static ATANH: Basic = Basic { poles: &[-1.0, 1.0], ..basic(f64::atanh, branches::arctanh, (0, 0)) };

impl Elementary {
    pub(super) fn named(name: &str) -> Option<Self> {
        use Elementary::{OfReciprocal, Plain, Reciprocal};
        Some(match name {
            "exp" => Plain(&EXP),
            "ln" => Plain(&LN),
            "sin" => Plain(&SIN),
            "cos" => Plain(&COS),
            "tan" => Plain(&TAN),
            "csc" => Reciprocal(&SIN),
            "sec" => Reciprocal(&COS),
            "cot" => Reciprocal(&TAN),
            "sinh" => Plain(&SINH),
            "cosh" => Plain(&COSH),
            "tanh" => Plain(&TANH),
            "csch" => Reciprocal(&SINH),
            "sech" => Reciprocal(&COSH),
            "coth" => Reciprocal(&TANH),
            "arcsin" => Plain(&ASIN),
            "arccos" => Plain(&ACOS),
            "arctan" => Plain(&ATAN),
            "arccsc" => OfReciprocal(&ASIN),
            "arcsec" => OfReciprocal(&ACOS),
            "arccot" => OfReciprocal(&ATAN),
            "arcsinh" => Plain(&ASINH),
            "arccosh" => Plain(&ACOSH),
            "arctanh" => Plain(&ATANH),
            "arccsch" => OfReciprocal(&ASINH),
            "arcsech" => OfReciprocal(&ACOSH),
            "arccoth" => OfReciprocal(&ATANH),
            _ => return None,
        })
    }

    pub(crate) fn apply(self, meter: &mut Meter<'_>, argument: &Value) -> Computed {
        meter.charge(2)?;
        let invert = |meter: &mut Meter<'_>, value: &Value| match is_zero(value) {
            true => Err(Fault::Undefined),
            false => divide(meter, &1.into(), value),
        };
        match self {
            Self::Plain(function) => function.apply(meter, argument),
            Self::Reciprocal(function) => match function.apply(meter, argument) {
                // The reciprocal of a result too large for a float is too small for one.
                Err(Fault::Overflow) if to_float(meter, argument).is_ok() => Ok(0.0.into()),
                result => invert(meter, &result?),
            },
            Self::OfReciprocal(function) if is_zero(argument) && function.is(&ATAN) => {
                Ok(FRAC_PI_2.into())
            }
            Self::OfReciprocal(function) if is_zero(argument) && function.is(&ATANH) => {
                from_floats(Complex64::new(0.0, FRAC_PI_2), &[])
            }
            Self::OfReciprocal(function) => {
                let reciprocal = invert(meter, argument)?;
                let result = function.apply(meter, &reciprocal)?;
                // The formula for `arccoth` stays above its cut, on both sides of zero.
                match argument.to_f64() {
                    Some(0.0..1.0) if function.is(&ATANH) => complex::conjugate(meter, &result),
                    _ => Ok(result),
                }
            }
        }
    }
}

impl Basic {
    fn is(&self, other: &'static Self) -> bool {
        std::ptr::eq(self, other)
    }

    fn apply(&self, meter: &mut Meter<'_>, argument: &Value) -> Computed {
        if *argument == self.exact.0.into() {
            return Ok(self.exact.1.into());
        }
        if !matches!(argument, Value::Complex(_)) {
            let x = match (to_float(meter, argument), argument) {
                (Err(Fault::Overflow), Value::Rational(huge)) if self.is(&LN) => {
                    let angle = if huge.is_negative() { 2.0 * FRAC_PI_2 } else { 0.0 };
                    return from_floats(Complex64::new(huge.log2() * LN_2, angle), &[]);
                }
                // Rounding first would lose all that matters of a number close to 1.
                (Ok(0.5..2.0), Value::Rational(_)) if self.is(&LN) => {
                    let excess = subtract(meter, argument, &1.into())?;
                    return Ok(to_float(meter, &excess)?.ln_1p().into());
                }
                // Rounding a large angle would move it by a good part of a turn.
                (Ok(rough), Value::Rational(angle))
                    if rough.abs() > LARGE_ANGLE
                        && [&SIN, &COS, &TAN].iter().any(|f| self.is(f)) =>
                {
                    let Complex64 { re: cos, im: sin } = on_unit_circle(meter, angle)?;
                    let over = if self.is(&TAN) { cos } else { 1.0 };
                    return Ok((if self.is(&COS) { cos } else { sin } / over).into());
                }
                (float, _) => float?,
            };
            if self.poles.contains(&x) {
                return Err(Fault::Undefined);
            }
            let y = (self.real)(x);
            if !y.is_nan() || !x.is_finite() {
                return Ok(checked(y, &[x])?.into());
            }
        }
        let z = to_floats(meter, argument)?;
        if self.is(&ATAN) && z.re == 0.0 && z.im.abs() == 1.0 {
            return Err(Fault::Undefined);
        }
        from_floats((self.complex)(z), &[z])
    }
}

/// The point at an exact `angle`, which is taken as a sum of floats.
fn on_unit_circle(meter: &mut Meter<'_>, angle: &Rational) -> Computed<Complex64> {
    let (mut point, mut rest) = (Complex64::ONE, Value::from(angle.clone()));
    loop {
        // The last remainder may be too small for a float, and then it does not count.
        let part = rest.to_f64().unwrap_or_default();
        point *= Complex64::cis(part);
        match Rational::from_f64(part) {
            Some(exact) if part.abs() > 1.0 => rest = subtract(meter, &rest, &exact.into())?,
            _ => return Ok(point),
        }
    }
}

/// The logarithm of the second argument, to the base of the first.
pub(super) fn log(meter: &mut Meter<'_>, arguments: &[Value]) -> Computed {
    let (base, number) = (&arguments[0], &arguments[1]);
    let (below, above) = (LN.apply(meter, base)?, LN.apply(meter, number)?);
    if is_zero(&below) {
        return Err(Fault::Undefined);
    }
    if is_zero(&above) && complex::is_exact(base) {
        return Ok(above);
    }
    let rough = divide(meter, &above, &below)?;
    if let (Value::Rational(base), Value::Rational(number), Value::Float(rough)) =
        (base, number, &rough)
        && !base.is_negative()
        && let Some(exact) = exact_log(meter, base, number, *rough)?
    {
        return Ok(exact.into());
    }
    // The library's own functions for these bases are exact at their powers.
    let positive = number.to_f64().filter(|x| x.is_normal() && *x > 0.0);
    Ok(match (base.to_f64(), positive) {
        (Some(10.0), Some(x)) => x.log10().into(),
        (Some(2.0), Some(x)) => x.log2().into(),
        _ => rough,
    })
}

/// The fraction near `rough` that is the logarithm, if there is one.
fn exact_log(
    meter: &mut Meter<'_>,
    base: &Rational,
    number: &Rational,
    rough: f64,
) -> Computed<Option<Rational>> {
    // The base is a perfect power of the denominator, so that is less than its length.
    meter.charge(base.bits() / 2)?;
    for degree in 1..base.bits() {
        let times = rough * degree as f64;
        if (times - times.round()).abs() < 1e-9 * times.abs()
            && let Some(root) = exact_root(meter, base, degree)?
            && (root.bits() - 1) as f64 * times.abs() <= number.bits() as f64
            && integer_power(meter, &root, &(times.round() as i64).into())? == *number
        {
            return Ok(Rational::new(times.round() as i64, degree));
        }
    }
    Ok(None)
}
