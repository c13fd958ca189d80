//! Numerals. No digit that is written is lost.

use dashu_int::UBig;
use dashu_int::ops::Gcd;
use om_core::literals::{parse_integer, push_float};
use om_core::{Integer, Limit, Object, symbol};

use super::Interpreter;
use crate::layout::{Kind, Node, Place, Text};
use crate::problems::{Result, misplaced};

/// A double holds any decimal of so many digits.
const SURE_DIGITS: usize = 15;

/// The float that shows as the decimal `text`, if there is one.
fn exact_float(text: &str) -> Option<f64> {
    let significant = |text: &str| {
        text.split(['e', 'E']).next().map(|it| it.replace('.', "").trim_matches('0').to_owned())
    };
    let float = text.parse::<f64>().ok()?;
    if text.len() <= SURE_DIGITS && !text.contains(['e', 'E']) {
        return Some(float);
    }
    (significant(&format!("{float:e}")) == significant(text)).then_some(float)
}

impl<'t> Interpreter<'t> {
    /// The digits of a node that is an integer with no scripts.
    pub(super) fn digits(&self, node: &Node<'t>) -> Option<&'t str> {
        let Kind::Number(text, _) = node.kind else { return None };
        Some(self.layout.text(text))
            .filter(|it| !node.has_scripts() && it.bytes().all(|it| it.is_ascii_digit()))
    }

    pub(super) fn integer(&self, digits: &str, place: Place) -> Result<Integer> {
        parse_integer(digits, false, &self.options.limits).map_err(|error| error.at(place))
    }

    pub(super) fn number(&self, text: Text, period: Text, place: Place) -> Result<Object> {
        let (text, period) = (self.layout.text(text), self.layout.text(period));
        if text.bytes().all(|it| it.is_ascii_digit()) {
            return Ok(self.integer(text, place)?.into());
        }
        if let Some(float) = exact_float(text).filter(|_| period.is_empty()) {
            return Ok(float.into());
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = format!("0{whole}{decimals}");
        if !period.is_empty() {
            return self.repeating(&digits, decimals.len(), period, place);
        }
        let exponent =
            exponent.parse::<i32>().map_err(|_| misplaced(place, "this exponent is too large"))?;
        let exponent = i64::from(exponent) - decimals.len() as i64;
        let parts = [
            self.integer(&digits[1..], place)?.into(),
            Object::from(10),
            Integer::from(exponent).into(),
        ];
        Ok(symbol!("bigfloat1", "bigfloat").apply(parts))
    }

    /// The fraction for `digits`, of which so many are `decimals`, and then `period` for ever.
    fn repeating(
        &self,
        digits: &str,
        decimals: usize,
        period: &str,
        place: Place,
    ) -> Result<Object> {
        // Cancelling takes quadratic time.
        const MOST_CANCELLED: usize = 10_000;
        let length = digits.len() + period.len();
        self.options.limits.check(Limit::Digits, length - 1).map_err(|error| error.at(place))?;
        let big = |digits: &str| digits.parse::<UBig>().unwrap_or_default();
        let above = big(&format!("{digits}{period}")) - big(digits);
        let below = big(&("9".repeat(period.len()) + &"0".repeat(decimals)));
        let common = if length <= MOST_CANCELLED { (&above).gcd(&below) } else { UBig::ONE };
        let [above, below] =
            [above, below].map(|it| Integer::from_be_bytes(&(it / &common).to_be_bytes()));
        Ok(if below.to_i64() == Some(1) {
            above.into()
        } else {
            symbol!("nums1", "rational").apply([above, below])
        })
    }
}

/// The number that the LaTeX writer prints as `mantissa \times power`, if it prints one so.
pub(super) fn scientific(mantissa: &Object, power: &Object) -> Option<Object> {
    let [ten, exponent] = power.arguments_of("arith1", "power")? else { return None };
    if mantissa.as_integer().is_some_and(|it| it.to_f64() >= 1e15)
        && *ten == Object::from(10)
        && exponent.as_integer().is_some()
    {
        return Some(symbol!("bigfloat1", "bigfloat").apply([mantissa, ten, exponent]));
    }
    let mantissa = mantissa.as_float().or_else(|| {
        Some(mantissa.as_integer()?.to_i64().filter(|it| (2..10).contains(it))? as f64)
    })?;
    let text = format!(
        "{mantissa}e{}",
        exponent.as_integer().filter(|_| *ten == Object::from(10))?.to_i64()?
    );
    let (float, mut printed) = (exact_float(&text)?, String::new());
    push_float(&mut printed, float);
    (printed == text && mantissa != 1.0).then(|| float.into())
}

/// The negative of a literal other than zero.
pub(super) fn negated(literal: &Object) -> Option<Object> {
    let integer = literal.as_integer().filter(|it| !it.is_negative() && it.to_i64() != Some(0));
    integer
        .map(|it| (-it.clone()).into())
        .or_else(|| literal.as_float().filter(|it| *it > 0.0).map(|it| (-it).into()))
}
