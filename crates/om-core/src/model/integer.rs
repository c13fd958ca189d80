use std::cmp::Ordering;
use std::fmt;
use std::ops::Neg;
use std::str::FromStr;
use std::sync::Arc;

use dashu_int::UBig;

use crate::InvalidValue;
use crate::wording::quote;

/// An integer of any size. It stores a value; arithmetic is left to `om-eval`.
///
/// ```
/// use om_core::Integer;
///
/// let big: Integer = "-18446744073709551616".parse()?;
/// assert_eq!(big.to_i64(), None);
/// assert_eq!(big, -Integer::from_hex("10000000000000000")?);
/// # Ok::<(), om_core::InvalidValue>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    // Decimal text outside the range of `i64`, with no leading zero. Changing base is not
    // linear in the length, and converting between encodings never needs it.
    Big(Arc<str>),
}

impl Integer {
    /// The non-negative integer with these hexadecimal digits, in either case.
    pub fn from_hex(digits: &str) -> Result<Self, InvalidValue> {
        let is_hex = digits.bytes().all(|digit| digit.is_ascii_hexdigit());
        match UBig::from_str_radix(digits, 16) {
            Ok(magnitude) if is_hex => Ok(Self::from_magnitude(&magnitude)),
            _ => Err(not_an_integer(digits, "a hexadecimal")),
        }
    }

    /// The non-negative integer with these base-256 digits, the most significant first.
    pub fn from_be_bytes(bytes: &[u8]) -> Self {
        Self::from_magnitude(&UBig::from_be_bytes(bytes))
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(value) => Some(value),
            Repr::Big(_) => None,
        }
    }

    /// The nearest double, which is infinite beyond about 1.8 × 10³⁰⁸.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Small(value) => *value as f64,
            Repr::Big(text) => text.parse().expect("digits are a float"),
        }
    }

    /// Whether the value is below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(value) => *value < 0,
            Repr::Big(text) => text.starts_with('-'),
        }
    }

    #[cfg(feature = "literals")]
    #[inline]
    pub(crate) fn push_to(&self, out: &mut String) {
        match &self.0 {
            Repr::Small(value) => out.push_str(itoa::Buffer::new().format(*value)),
            Repr::Big(text) => {
                // With no room for the closing tags, a long integer would be copied again.
                out.reserve(text.len() + 64);
                out.push_str(text);
            }
        }
    }

    fn from_magnitude(magnitude: &UBig) -> Self {
        match i64::try_from(magnitude) {
            Ok(small) => small.into(),
            Err(_) => Self::big(magnitude.to_string()),
        }
    }

    /// `text` is decimal, has no `+` or leading zero, and is outside the range of `i64`.
    #[inline]
    pub(crate) fn big(text: impl Into<Arc<str>>) -> Self {
        Self(Repr::Big(text.into()))
    }
}

fn not_an_integer(text: &str, base: &str) -> InvalidValue {
    InvalidValue::new("invalid-integer", format!("{} is not {base} integer", quote(text)))
}

impl FromStr for Integer {
    type Err = InvalidValue;

    /// Reads decimal digits with an optional sign.
    #[inline]
    fn from_str(text: &str) -> Result<Self, InvalidValue> {
        if let Ok(small) = text.parse::<i64>() {
            return Ok(small.into());
        }
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(not_an_integer(text, "a decimal"));
        }
        if !(text.starts_with('+') || digits.starts_with('0')) {
            return Ok(Self::big(text));
        }
        let sign = if text.starts_with('-') { "-" } else { "" };
        Ok(Self::big([sign, digits.trim_start_matches('0')].concat()))
    }
}

macro_rules! integer_from {
    ($($source:ty),*) => {$(
        impl From<$source> for Integer {
            #[inline]
            fn from(value: $source) -> Self {
                match i64::try_from(value) {
                    Ok(small) => Self(Repr::Small(small)),
                    Err(_) => Self::big(value.to_string()),
                }
            }
        }
    )*};
}

integer_from!(i32, i64, i128, u32, u64, u128, usize);

impl Neg for Integer {
    type Output = Self;

    fn neg(self) -> Self {
        match &self.0 {
            Repr::Small(value) => (-i128::from(*value)).into(),
            Repr::Big(text) => {
                let negated = text.strip_prefix('-').map_or_else(|| format!("-{text}"), Into::into);
                negated.parse::<i64>().map_or_else(|_| Self::big(negated), Self::from)
            }
        }
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_magnitude = match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => return a.cmp(b),
            (Repr::Small(_), Repr::Big(_)) => Ordering::Less,
            (Repr::Big(_), Repr::Small(_)) => Ordering::Greater,
            (Repr::Big(a), Repr::Big(b)) => (a.len(), a).cmp(&(b.len(), b)),
        };
        match (self.is_negative(), other.is_negative()) {
            (false, false) => by_magnitude,
            (true, true) => by_magnitude.reverse(),
            (negative, other_negative) => other_negative.cmp(&negative),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(value) => value.fmt(f),
            Repr::Big(text) => {
                f.pad_integral(!self.is_negative(), "", text.trim_start_matches('-'))
            }
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
