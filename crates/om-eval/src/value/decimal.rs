//! Rationals to and from decimal text, with no rounding.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Rational;

impl Rational {
    /// Reads an `xsd:decimal` or `xsd:integer`: an optional sign, and digits with an optional
    /// point among them.
    ///
    /// A long fraction takes quadratic time, so bound the length of text that you do not trust.
    pub fn from_decimal(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = || whole.bytes().chain(fraction.bytes());
        if digits().next().is_none() || !digits().all(|digit| digit.is_ascii_digit()) {
            return None;
        }
        let magnitude = if whole.len() + fraction.len() <= 18 {
            let scaled = digits().fold(0, |sum, digit| sum * 10 + i64::from(digit - b'0'));
            Self::new(scaled, 10i64.pow(fraction.len() as u32))?
        } else {
            let scaled: IBig = [whole, fraction].concat().parse().ok()?;
            Self::from_big(RBig::from_parts(scaled, UBig::from(10u8).pow(fraction.len())))
        };
        Some(if text.starts_with('-') { magnitude.negated() } else { magnitude })
    }

    /// The shortest decimal text of exactly this value, if it terminates. An integer has no point.
    pub fn to_decimal(&self) -> Option<String> {
        let (mut text, places) = match self.to_small() {
            Some((numerator, denominator)) => {
                let places = places_for(denominator as u64)?;
                let factor = 10u64.checked_pow(places).map(|scale| scale / denominator as u64);
                match factor.and_then(|factor| factor.checked_mul(numerator.unsigned_abs())) {
                    Some(scaled) => (scaled.to_string(), places as usize),
                    None => self.scaled_digits()?,
                }
            }
            None => self.scaled_digits()?,
        };
        if places > 0 {
            if text.len() <= places {
                text.insert_str(0, &"0".repeat(places + 1 - text.len()));
            }
            text.insert(text.len() - places, '.');
        }
        if self.is_negative() {
            text.insert(0, '-');
        }
        Some(text)
    }

    /// The digits of the magnitude, and how many of them follow the point.
    fn scaled_digits(&self) -> Option<(String, usize)> {
        let big = self.to_big();
        let twos = big.denominator().trailing_zeros()?;
        let odd = big.denominator() >> twos;
        // No two powers of five are equally long.
        let fives = ((odd.bit_len() - 1) as f64 / 5f64.log2()).ceil() as usize;
        let five = UBig::from(5u8);
        (five.pow(fives) == odd).then(|| {
            let places = twos.max(fives);
            let scaled =
                (big.numerator().unsigned_abs() * five.pow(places - fives)) << (places - twos);
            (scaled.to_string(), places)
        })
    }
}

/// The least power of ten that `denominator` divides.
fn places_for(denominator: u64) -> Option<u32> {
    let twos = denominator.trailing_zeros();
    let (mut rest, mut fives) = (denominator >> twos, 0);
    while rest.is_multiple_of(5) {
        (rest, fives) = (rest / 5, fives + 1);
    }
    (rest == 1).then_some(twos.max(fives))
}
