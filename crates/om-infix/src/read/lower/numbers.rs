//! Numbers. One that a double would round is kept exactly.

use chumsky::span::SimpleSpan;
use om_core::letters::vulgar_fraction;
use om_core::literals::parse_integer;
use om_core::wording::quote;
use om_core::{Diagnostic, Limit, symbol};

use super::{Lowering, Outcome};
use crate::Dialect;
use crate::decimal::Decimal;
use crate::read::notes::fault;
use crate::words::SUPERSCRIPTS;

/// With this many digits, every double can be written so that it reads back.
const DOUBLE_DIGITS: usize = 17;

impl Lowering<'_, '_> {
    pub(super) fn number(&mut self, span: SimpleSpan) -> Outcome {
        let text = self.notes.at(span).replace('_', "");
        let radix = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => {
                return Ok(parse_integer(&text[2..], true, &self.reader.options.limits)?.into());
            }
            [b'0', b'b', ..] => 2,
            [b'0', b'o', ..] => 8,
            _ if text.contains(['.', 'e', 'E']) => return self.decimal(&text, span),
            _ => return self.integer(&text),
        };
        let too_long = || Diagnostic::error("invalid-integer", "this number has more than 63 bits");
        Ok(i64::from_str_radix(&text[2..], radix).map_err(|_| too_long())?.into())
    }

    pub(super) fn integer(&self, digits: &str) -> Outcome {
        Ok(parse_integer(digits, false, &self.reader.options.limits)?.into())
    }

    fn decimal(&mut self, text: &str, span: SimpleSpan) -> Outcome {
        let invalid = |why| Diagnostic::error("invalid-float", format!("{} {why}", quote(text)));
        let exact = Decimal::parse(text).ok_or_else(|| invalid("has too large an exponent"))?;
        self.reader.options.limits.check(Limit::Digits, exact.digits.len())?;
        let float: f64 = text.parse().map_err(|_| invalid("is not a decimal number"))?;
        match self.dialect() {
            _ if Decimal::of_float(float).as_ref() == Some(&exact) => {}
            Dialect::Plain => return Ok(exact.to_bigfloat()),
            Dialect::Sbml if float.is_infinite() => {
                return Err(invalid("is too large for a double"));
            }
            Dialect::Sbml if exact.digits.len() > DOUBLE_DIGITS || !float.is_normal() => {
                let message = format!("this is rounded to the double {float:?}");
                self.notes
                    .add(Diagnostic::warning("precision-lost", message).at(span.into_range()));
            }
            Dialect::Sbml => {}
        }
        Ok(float.into())
    }

    /// `(1/2)` in SBML, or else `½` and `2½`.
    pub(super) fn fraction(&self, span: SimpleSpan) -> Outcome {
        let (text, rational) = (self.notes.at(span), symbol!("nums1", "rational"));
        if let Some((above, below)) = text.trim_matches(['(', ')']).split_once('/') {
            return Ok(rational.apply([self.integer(above)?, self.integer(below)?]));
        }
        let whole = text.trim_end_matches(|c: char| !c.is_ascii());
        let part = rational.apply(
            text.chars().last().and_then(vulgar_fraction).into_iter().flatten().map(i32::from),
        );
        Ok(if whole.is_empty() { part } else { self.integer(whole)? + part })
    }

    /// The exponent that is written `⁻¹` or, after the name of a function, `^(-1)`.
    pub(super) fn exponent(&mut self, text: &str, span: SimpleSpan) -> Outcome {
        let lowered = |c: char| {
            let index = SUPERSCRIPTS.chars().position(|raised| raised == c);
            index.map_or(c, |index| char::from(b"0123456789-+n"[index]))
        };
        match text
            .trim_matches(['^', '*', '(', ')', '{', '}'])
            .chars()
            .map(lowered)
            .collect::<String>()
        {
            text if text == "n" => self.variable("n").map(|it| self.placed(it, span)),
            text => self.integer(&text).map_err(|error| match error.code() {
                "invalid-integer" => fault(error.code(), span, "this exponent is not an integer")
                    .with_help("write it after `^`, in brackets"),
                _ => error,
            }),
        }
    }
}
