//! The names of variables: Greek letters, subscripts, primes and words.

use std::borrow::Cow;

use om_core::letters::GREEK;
use om_core::names::{is_name_char, is_name_start};

use super::characters::{math_symbol, push_word};

pub(super) fn push_variable(name: &str, out: &mut String) {
    push_numbered(name, None, out);
}

/// `x_{1,2}` for `x1` and 2, if the name has a subscript already.
pub(super) fn with_further_subscript(name: &str, number: usize) -> Option<String> {
    let mut spelled = String::new();
    push_numbered(name, Some(number), &mut spelled).then_some(spelled)
}

/// The name as it is in the object, in typewriter type.
pub(super) fn verbatim(name: &str) -> String {
    let mut spelled = String::from(r"\mathtt{");
    for c in name.chars() {
        match c {
            '_' => spelled.push_str(r"\_"),
            '-' | '.' => spelled.push_str(&format!(r"\texttt{{{c}}}")),
            _ if c.is_ascii() => spelled.push(c),
            _ => spelled.push_str(&format!(r"\texttt{{[U+{:04X}]}}", u32::from(c))),
        }
    }
    spelled + "}"
}

/// Words such as `rate`, and letters with a number, such as `x12`. Constants look like `e`, `pi`
/// or `mu0`.
pub(super) fn is_unmistakable(name: &str) -> bool {
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &name[letters.len()..];
    letters.bytes().all(|byte| byte.is_ascii_alphabetic())
        && if digits.is_empty() { name.len() > 1 && !is_greek(name) } else { digits != "0" }
}

/// Appends a bracket or operator as itself, and says whether `c` is one.
pub(super) fn push_sign(c: char, out: &mut String) -> bool {
    match c {
        '{' | '}' => out.extend(['\\', c]),
        '−' => out.push('-'),
        '∑' => out.push_str(r"\sum"),
        '∏' => out.push_str(r"\prod"),
        '∫' => out.push_str(r"\int"),
        _ if "()[]|.,;:!+-*/=<>".contains(c) => out.push(c),
        _ => return false,
    }
    true
}

/// Puts `number` after the name's subscripts, and returns whether it has any.
fn push_numbered(name: &str, number: Option<usize>, out: &mut String) -> bool {
    let name = unescaped(name);
    let stem = Some(name.trim_end_matches(['\'', '′'])).filter(|stem| !stem.is_empty());
    let stem = stem.unwrap_or(&name);
    let (base, subscripts) = split(stem);
    push_part(base, r"\mathit", out);
    for (index, subscript) in subscripts.iter().enumerate() {
        out.push_str(if index == 0 { "_{" } else { "," });
        push_part(subscript, r"\mathrm", out);
    }
    if !subscripts.is_empty() {
        out.extend(number.map(|number| format!(",{number}")));
        out.push('}');
    }
    out.extend(name[stem.len()..].chars().map(|_| '\''));
    !subscripts.is_empty()
}

/// `name` with the character for each `_x0020_`, which is how a name holds what XML forbids in it.
pub(super) fn unescaped(name: &str) -> Cow<'_, str> {
    if !name.contains("_x") {
        return name.into();
    }
    let (mut text, mut rest) = (String::new(), name);
    while let Some((before, after)) = rest.split_once("_x") {
        let length = after.bytes().take_while(|b| matches!(b, b'0'..=b'9' | b'A'..=b'F')).count();
        let (digits, tail) = after.split_at(length);
        let code = u32::from_str_radix(digits, 16).ok().filter(|_| (4..=6).contains(&length));
        text.push_str(before);
        let may_stand = if text.is_empty() { is_name_start } else { is_name_char };
        match code.and_then(char::from_u32).filter(|&c| !may_stand(c)).zip(tail.strip_prefix('_')) {
            Some((c, tail)) => (rest = tail, text.push(c)),
            None => (rest = after, text.push_str("_x")),
        };
    }
    (text + rest).into()
}

/// `x_max` has a subscript, but `total_cost` is one word.
fn split(name: &str) -> (&str, Vec<&str>) {
    let mut parts = name.split('_');
    let first = parts.next().unwrap_or(name);
    let base = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = Some(&first[base.len()..]).filter(|digits| !digits.is_empty());
    let subscripts: Vec<_> = digits.into_iter().chain(parts).collect();

    let is_short = base.chars().filter(|&c| accent(c).is_none()).count() <= 2 || is_greek(base);
    let is_index = |part: &&str| part.chars().count() == 1 || is_number(part) || is_greek(part);
    let is_whole = base.is_empty() || base.ends_with(['-', '.']) || subscripts.contains(&"");
    if !is_whole && (is_short || subscripts.iter().all(is_index)) {
        (base, subscripts)
    } else {
        (name, Vec::new())
    }
}

fn is_greek(name: &str) -> bool {
    name.len() > 1 && GREEK.iter().any(|(_, greek)| *greek == name)
}

fn is_number(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_digit())
}

fn push_part(part: &str, word_font: &str, out: &mut String) {
    // LaTeXML puts the font before a character that Unicode does not have in it.
    let in_font = |font| part.strip_prefix(font).filter(|rest| rest.parse::<char>().is_ok());
    let part = match (in_font("italic-"), in_font("normal-")) {
        (_, Some(upright)) if upright.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
            return out.extend([r"\mathrm{", upright, "}"]);
        }
        (italic, upright) => italic.or(upright).unwrap_or(part),
    };
    let letter = part.parse::<char>().ok();
    if is_number(part) || letter.is_some_and(|letter| letter.is_ascii_alphabetic()) {
        out.push_str(part);
    } else if let Some(symbol) = letter.and_then(math_symbol) {
        out.push_str(&symbol);
    } else if let Some(accented) = accented(part) {
        out.push_str(&accented);
    } else if is_greek(part) {
        out.extend(["\\", part]);
    } else {
        out.extend([word_font, "{"]);
        push_word(part, if word_font == r"\mathit" { r"\textit" } else { r"\text" }, out);
        out.push('}');
    }
}

/// The combining characters that LaTeX has an accent of math mode for.
#[rustfmt::skip]
const MATH_ACCENTS: [(char, &str); 9] = [
    ('\u{300}', r"\grave"), ('\u{301}', r"\acute"), ('\u{302}', r"\hat"), ('\u{303}', r"\tilde"),
    ('\u{304}', r"\bar"), ('\u{306}', r"\breve"), ('\u{30A}', r"\mathring"), ('\u{30C}', r"\check"),
    ('\u{20D7}', r"\vec"),
];

fn accent(c: char) -> Option<&'static str> {
    MATH_ACCENTS.iter().find(|(mark, _)| *mark == c).map(|(_, command)| *command)
}

/// `part` in math accents, if it is one letter with combining characters.
fn accented(part: &str) -> Option<String> {
    let mut characters = part.chars();
    let (letter, marks) =
        (characters.next()?, Some(characters.as_str()).filter(|it| !it.is_empty())?);
    let letter =
        if letter.is_ascii_alphabetic() { letter.to_string() } else { math_symbol(letter)? };
    marks.chars().try_fold(letter, |inner, mark| Some(format!("{}{{{inner}}}", accent(mark)?)))
}
