//! Numbers and constants.

use std::f64::consts::{E, PI};

use dashu_int::IBig;
use om_core::literals::push_float;
use om_core::models::{AVOGADRO, is_sbml};
use om_core::{Integer, Kind, Limit, Object, Symbol};

use super::{Lowering, Result, bare, wrong_type};
use crate::Language::{C, JavaScript, NumPy, SymPy};
use crate::fragment::{Fragment, Origin, Precedence, Sort};

/// From here on, doubles skip integers.
pub(super) const WHOLE_LIMIT: f64 = (1_u64 << 53) as f64;

const EULER_GAMMA: f64 = 0.577_215_664_901_532_9;

/// Python refuses a longer literal in decimal, but not in hexadecimal.
const PYTHON_DIGITS: usize = 4300;

fn literal(text: String, value: f64, is_integer: bool) -> Fragment {
    let precedence = if text.starts_with('-') { Precedence::Sign } else { Precedence::Atom };
    let origin = Origin::Constant { value, is_integer };
    Fragment { precedence, origin, ..Fragment::atom(text, Sort::Number) }
}

impl Lowering<'_> {
    pub(super) fn small(&self, integer: i64) -> Fragment {
        self.integer(&integer.into())
    }

    pub(super) fn integer(&self, integer: &Integer) -> Fragment {
        let (value, text) = (integer.to_f64(), integer.to_string());
        match self.language {
            SymPy if text.len() > PYTHON_DIGITS => {
                let integer: IBig = text.parse().expect("an integer is written in decimal");
                literal(format!("{integer:#x}"), value, true)
            }
            SymPy => literal(text, value, true),
            NumPy | JavaScript if value.abs() < WHOLE_LIMIT => literal(text, value, true),
            NumPy | JavaScript | C => self.float(value),
        }
    }

    pub(super) fn float(&self, value: f64) -> Fragment {
        let mut text = String::new();
        if value.is_nan() {
            text.push_str(self.language.pick(["np.nan", "sympy.nan", "NAN", "NaN"]));
        } else if value.is_infinite() {
            let name = self.language.pick(["np.inf", "sympy.oo", "INFINITY", "Infinity"]);
            text.extend([if value < 0.0 { "-" } else { "" }, name]);
        } else {
            push_float(&mut text, value);
        }
        if self.language == JavaScript {
            text.truncate(text.strip_suffix(".0").unwrap_or(&text).len());
        }
        let number = literal(text, value, false);
        if self.language == SymPy && !value.is_finite() {
            number.with_origin(Origin::Library)
        } else {
            number
        }
    }

    pub(super) fn truth_value(&self, truth: bool) -> Fragment {
        let names = if truth {
            ["True", "sympy.true", "1", "true"]
        } else {
            ["False", "sympy.false", "0", "false"]
        };
        Fragment::atom(self.language.pick(names), Sort::Truth)
    }

    pub(super) fn pi(&self) -> Fragment {
        self.named(["np.pi", "sympy.pi", "3.141592653589793", "Math.PI"], PI)
    }

    pub(super) fn e(&self) -> Fragment {
        self.named(["np.e", "sympy.E", "2.718281828459045", "Math.E"], E)
    }

    pub(super) fn imaginary_unit(&self) -> Fragment {
        match self.language {
            SymPy => Fragment::atom("sympy.I", Sort::Number),
            _ => Fragment::atom("1j", Sort::Complex).with_origin(Origin::Unknown),
        }
    }

    fn named(&self, names: [&str; 4], value: f64) -> Fragment {
        let constant = literal(self.language.pick(names).into(), value, false);
        if self.language == SymPy { constant.with_origin(Origin::Library) } else { constant }
    }

    pub(super) fn constant(&self, symbol: &Symbol) -> Option<Fragment> {
        if symbol.custom_cdbase().is_some() {
            return is_sbml(symbol, "avogadro").then(|| self.float(AVOGADRO));
        }
        Some(match (symbol.cd(), symbol.name()) {
            ("alg1", "zero") => self.small(0),
            ("alg1", "one") => self.small(1),
            ("logic1", name @ ("true" | "false")) => self.truth_value(name == "true"),
            ("nums1", "pi") => self.pi(),
            ("nums1", "e") => self.e(),
            ("nums1", "i") if self.language.is_python() => self.imaginary_unit(),
            ("nums1", "infinity") => self.float(f64::INFINITY),
            ("nums1", "NaN") => self.float(f64::NAN),
            ("nums1", "gamma") => {
                let digits = "0.5772156649015329";
                self.named(["np.euler_gamma", "sympy.EulerGamma", digits, digits], EULER_GAMMA)
            }
            _ => return None,
        })
    }

    /// `mantissa · radix^exponent`. In base ten it is the decimal that was written, rounded once.
    pub(super) fn bigfloat(&mut self, [mantissa, radix, exponent]: [Fragment; 3]) -> Result {
        let is_exact = self.language == SymPy && mantissa.is_integer();
        if let (Some(mantissa), Some(10.0), Some(exponent)) =
            (mantissa.constant(), radix.constant(), exponent.constant())
            && let Ok(value) = format!("{mantissa}e{exponent}").parse::<f64>()
            && !is_exact
            && (self.language != SymPy || value.is_normal())
        {
            return Ok(self.float(value));
        }
        let scale = self.power(radix, exponent)?;
        if mantissa.text == "1" { Ok(scale) } else { self.multiply(mantissa, scale) }
    }

    /// `nums1.based_integer` or, if it `may_have_point`, `nums1.based_float`.
    pub(super) fn based(&mut self, base: &Object, digits: &Object, may_have_point: bool) -> Result {
        let radix =
            bare(base)?.as_integer().and_then(Integer::to_i64).filter(|it| (2..=36).contains(it));
        let radix =
            radix.ok_or_else(|| wrong_type("a base from 2 to 36", "this").at(base.span()))?;
        let malformed = || wrong_type("a string of digits in its base", "this").at(digits.span());
        let Kind::String(text) = bare(digits)?.kind() else { return Err(malformed()) };
        self.limits.check(Limit::Digits, text.len())?;
        let text: String = text.split_ascii_whitespace().collect();
        let (whole, fraction) =
            text.split_once('.').filter(|_| may_have_point).unwrap_or((&text, ""));
        let joined = [whole, fraction].concat();
        let scaled =
            IBig::from_str_radix(&joined, radix as u32).ok().filter(|_| !joined.contains('_'));
        let [scaled, scale] =
            [scaled.ok_or_else(malformed)?, IBig::from(radix).pow(fraction.len())].map(|it| {
                it.to_string().parse::<Integer>().expect("an integer is written in decimal")
            });
        if fraction.is_empty() {
            return Ok(self.integer(&scaled));
        }
        if self.language != SymPy && scaled.to_f64().abs().max(scale.to_f64()).is_infinite() {
            return Err(self.cannot("a fraction with this many digits").at(digits.span()));
        }
        self.divide(self.integer(&scaled), self.integer(&scale))
    }
}
