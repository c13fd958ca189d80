//! How the text of a `cn` is spelled.

use om_core::{Symbol, symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numeral {
    Integer,
    /// With a point or an exponent.
    Real,
    /// Not a number in this base.
    Other,
}

impl Numeral {
    pub(crate) fn of(text: &str, base: u32) -> Self {
        let is_digit = |c: char| c.is_digit(base.clamp(2, 36));
        let (digits, exponent) = match unsigned(text).split_once(['e', 'E']) {
            Some((digits, exponent)) if base == 10 => (digits, Some(unsigned(exponent))),
            _ => (unsigned(text), None),
        };
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let is_number = whole.len() + fraction.len() > 0
            && whole.chars().chain(fraction.chars()).all(is_digit)
            && exponent.is_none_or(|digits| !digits.is_empty() && digits.chars().all(is_digit));
        match is_number {
            false => Self::Other,
            true if exponent.is_none() && whole.len() == digits.len() => Self::Integer,
            true => Self::Real,
        }
    }
}

/// `text` without its sign, which may be a typographic minus.
pub(crate) fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-', '−']).unwrap_or(text)
}

/// The value of a `base` attribute, if it is one.
pub(crate) fn base(attribute: Option<&str>) -> Option<u32> {
    attribute.map_or(Some(10), |text| text.trim_ascii().parse().ok().filter(|&base| base >= 2))
}

/// The constant that the text of a `cn` stands for.
pub(crate) fn constant(text: &str) -> Option<Symbol> {
    Some(match text {
        "π" => symbol!("nums1", "pi"),
        "ⅇ" => symbol!("nums1", "e"),
        "ⅈ" => symbol!("nums1", "i"),
        "γ" => symbol!("nums1", "gamma"),
        "∞" => symbol!("nums1", "infinity"),
        _ => return None,
    })
}

/// Whether `text` is one of the values of `xsd:double` that have no digits.
pub(crate) fn is_special_double(text: &str) -> bool {
    matches!(text, "INF" | "+INF" | "-INF" | "NaN")
}
