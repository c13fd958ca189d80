//! Where a name ends, and what it may stand for. The writer asks the same as the reader.

use om_core::SymbolFacts;
use om_core::names::{is_name_char, is_name_start};
use unicode_normalization::UnicodeNormalization;

use crate::functions::Function;
use crate::operators::spellings;
use crate::{Dialect, constants};

/// What Python, JavaScript and SymPy put before the names of their functions and constants.
const MODULES: &[&str] = &["math", "Math", "cmath", "np", "numpy", "sp", "sym", "sympy", "S"];

/// Letters that are a whole word, so that `2πr` is a product.
const LONE_LETTERS: &str = "π∞∅ℯⅇⅈℕℤℚℝℂ";

pub(crate) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿ";
pub(crate) const PRIMES: &str = "'′″’";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The length of the name that `text` starts with, which is 0 if there is none.
pub(crate) fn length(text: &str, dialect: Dialect) -> usize {
    if dialect == Dialect::Sbml {
        let is_inside = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let word = text.len() - text.trim_start_matches(is_inside).len();
        return if text.starts_with(|c: char| c.is_ascii_digit()) { 0 } else { word };
    }
    let mut end = part_length(text);
    while end > 0
        && let Some(next @ 1..) = text[end..].strip_prefix('.').map(part_length)
    {
        end += 1 + next;
    }
    end
}

fn part_length(text: &str) -> usize {
    let is_lone = |c: char| !c.is_ascii() && LONE_LETTERS.contains(c);
    let is_letter = |c: char| match c.is_ascii() {
        true => is_name_start(c),
        false => {
            c == 'µ'
                || c.is_alphabetic() && is_name_start(c) && !is_lone(c) && !SUPERSCRIPTS.contains(c)
        }
    };
    let is_inside = |c: char| {
        is_letter(c)
            || c.is_ascii_digit()
            || !c.is_ascii() && (SUBSCRIPTS.contains(c) || matches!(c, '\u{300}'..='\u{36F}'))
    };
    let Some(first) = text.chars().next().filter(|c| is_letter(*c) || is_lone(*c)) else {
        return 0;
    };
    let rest = &text[first.len_utf8()..];
    let has_subscript = || rest.starts_with(|c| c == '_' || SUBSCRIPTS.contains(c));
    if is_lone(first) && !(is_name_char(first) && has_subscript()) {
        return first.len_utf8();
    }
    text.len() - rest.trim_start_matches(is_inside).len()
}

/// `word` as the name of a variable: `x₁` is `x_1`, and the micro sign is the letter mu. The
/// accents of a word are composed. That of a lone letter is a mark, as in `x̂`, and stays as typed.
pub(crate) fn normalized(word: &str) -> std::borrow::Cow<'_, str> {
    if word.is_ascii() {
        return word.into();
    }
    let (mut name, mut is_lowered) = (String::new(), false);
    for c in word.chars() {
        let digit = SUBSCRIPTS.chars().position(|own| own == c);
        if digit.is_some() && !is_lowered && !name.ends_with('_') {
            name.push('_');
        }
        is_lowered = digit.is_some();
        let plain = if c == 'µ' { 'μ' } else { c };
        name.push(digit.map_or(plain, |digit| char::from(b'0' + digit as u8)));
    }
    let composed = |part: &str| match part.chars().filter(|c| c.is_alphabetic()).nth(1) {
        Some(_) => part.nfc().collect(),
        _ => part.to_owned(),
    };
    name.split_inclusive(['_', '.']).map(composed).collect::<String>().into()
}

/// `sqrt`, if `word` is `np.sqrt`.
pub(crate) fn in_module(word: &str) -> Option<&str> {
    let (module, name) = word.split_once('.')?;
    // `S` is also a likely name for a component of a model.
    let is_meant = module != "S" || constants::named(name, Dialect::Plain).is_some();
    (MODULES.contains(&module) && is_meant).then_some(name)
}

/// Whether `word` is an OpenMath symbol as Popcorn writes it.
pub(crate) fn is_official_symbol(word: &str) -> bool {
    word.split_once('.').is_some_and(|(cd, _)| SymbolFacts::all().iter().any(|it| it.cd() == cd))
}

/// The base, if `word` is such as `log_2`.
pub(crate) fn log_base(word: &str) -> Option<String> {
    let word = word.starts_with("log").then(|| normalized(word))?;
    let base = word.strip_prefix("log_")?;
    let is_number = !base.is_empty() && base.bytes().all(|c| c.is_ascii_digit());
    let is_letter = matches!(base.as_bytes(), [b'a'..=b'z']);
    (is_number || is_letter && matches!(base, "a" | "b" | "e")).then(|| base.into())
}

/// Whether plain infix takes `word` for a function even with no brackets after it.
pub(crate) fn is_bare_function(word: &str) -> bool {
    let is_lower = !word.contains(|c: char| c.is_ascii_uppercase());
    is_lower && Function::named(word, Dialect::Plain).is_some_and(Function::may_be_bare)
        || log_base(word).is_some()
}

/// Whether `name`, written as it is, is read as a name of the user's. A constant is left to the
/// caller, since a bound variable hides it.
pub(crate) fn is_users(name: &str, is_called: bool, dialect: Dialect) -> bool {
    if length(name, dialect) != name.len() || is_called && Function::named(name, dialect).is_some()
    {
        return false;
    }
    let is_keyword = || spellings(dialect).iter().any(|(own, _)| *own == name);
    dialect == Dialect::Sbml
        || !(is_keyword()
            || is_bare_function(name)
            || normalized(name) != name
            || name.contains('.') && (is_called || is_official_symbol(name))
            || in_module(name).is_some()
            || ["for", constants::GOLDEN_RATIO, constants::COMPLEX_INFINITY].contains(&name))
}

/// Whether `c` cannot stand between quotes, where there are no escapes.
pub(crate) fn ends_text(c: char) -> bool {
    c == '\\' || c.is_control() && c != '\t'
}
