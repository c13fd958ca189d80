//! Numbers as spreadsheets write them.

/// What stands before the fraction of a number.
///
/// ```
/// use om_eval::table::{DecimalMark, Table};
///
/// // `1.234` is then more than a thousand.
/// let table = Table::new().decimal_mark(DecimalMark::Comma);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DecimalMark {
    /// As in `1,234.5`.
    Point,
    /// As in `1.234,5`.
    Comma,
}

om_core::choices!(DecimalMark { Point "point", Comma "comma" });

impl DecimalMark {
    pub(super) fn symbol(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    pub(super) fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    /// The mark under which alone `cell` is a number.
    pub(super) fn shown_by(cell: &str, scratch: &mut String) -> Option<Self> {
        match [Self::Point, Self::Comma].map(|mark| normalize(cell, mark, scratch)) {
            [true, false] => Some(Self::Point),
            [false, true] => Some(Self::Comma),
            _ => None,
        }
    }
}

/// Whether `cell` is a number under `mark`. If so, `plain` holds it with no groups, with a point,
/// and with `e` before any exponent.
pub(super) fn normalize(cell: &str, mark: DecimalMark, plain: &mut String) -> bool {
    plain.clear();
    let unsigned = take_sign(cell, plain);
    let (whole, rest) =
        cut(unsigned, |byte| matches!(byte | 0x20, b'e') || byte == mark.symbol() as u8);
    let before = plain.len();
    if is_digits(whole) {
        plain.push_str(whole);
    } else if !ungroup(whole, mark, plain) {
        return false;
    }
    let (fraction, exponent) = match rest.strip_prefix(mark.symbol()) {
        Some(rest) => cut(rest, |byte| !byte.is_ascii_digit()),
        None => ("", rest),
    };
    if !fraction.is_empty() {
        plain.push('.');
        plain.push_str(fraction);
    }
    if plain.len() == before {
        return false;
    }
    let Some(exponent) = exponent.strip_prefix(['e', 'E']) else { return exponent.is_empty() };
    plain.push('e');
    let digits = take_sign(exponent, plain);
    plain.push_str(digits);
    !digits.is_empty() && is_digits(digits)
}

fn cut(text: &str, before: impl Fn(u8) -> bool) -> (&str, &str) {
    text.split_at(text.bytes().position(before).unwrap_or(text.len()))
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn take_sign<'c>(text: &'c str, plain: &mut String) -> &'c str {
    match text.strip_prefix(['-', '−']) {
        Some(rest) => {
            plain.push('-');
            rest
        }
        None => text.strip_prefix('+').unwrap_or(text),
    }
}

/// Takes the digits of thousands, such as `1'234'567`, or of India's `12,34,567`.
fn ungroup(whole: &str, mark: DecimalMark, plain: &mut String) -> bool {
    let is_separator = |c: &char| {
        *c == mark.other().symbol()
            || matches!(c, ' ' | '\u{A0}' | '\u{2009}' | '\u{202F}' | '\'' | '’')
    };
    let Some(separator) = whole.chars().find(is_separator) else { return false };
    let mut groups = whole.split(separator);
    let (first, last) = (groups.next().unwrap_or_default(), groups.next_back().unwrap_or_default());
    let all_have = |length: usize| groups.clone().all(|group| group.len() == length);
    plain.extend(whole.split(separator));
    whole.split(separator).all(is_digits)
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && last.len() == 3
        && (all_have(3) || separator == ',' && first.len() < 3 && all_have(2))
}

/// The values that have no digits. Truth values are as spreadsheets write them.
pub(super) fn word(cell: &str) -> Option<crate::Value> {
    let is = |word: &str| cell.eq_ignore_ascii_case(word);
    Some(match () {
        () if is("true") || is("false") => is("true").into(),
        () if is("inf") || is("+inf") || is("infinity") => f64::INFINITY.into(),
        () if is("-inf") || is("-infinity") => f64::NEG_INFINITY.into(),
        () if is("nan") => f64::NAN.into(),
        () => return None,
    })
}

/// Whether the double `nearest` to the `plain` number is not it, although it is an integer.
pub(super) fn is_rounded_integer(plain: &str, nearest: f64) -> bool {
    const ALL_HELD_BELOW: f64 = 9_007_199_254_740_992.0;
    let digits = plain.trim_start_matches(['-', '0']);
    nearest.abs() >= ALL_HELD_BELOW
        && is_digits(digits)
        && format!("{:.0}", nearest.abs()) != digits
}

/// The shortest text that reads back as `number`, with a point.
pub(super) fn write_float(number: f64, text: &mut String) {
    let mut buffer = zmij::Buffer::new();
    let digits = buffer.format(number + 0.0);
    text.push_str(digits.strip_suffix(".0").unwrap_or(digits));
}
