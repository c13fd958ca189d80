//! Any character in ASCII LaTeX that only ever prints it.

use std::fmt::Write;

use om_core::letters::GREEK;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_canonical;

use super::alphabets::styled_letter;

/// The Greek letters that have no command, because they look like a Latin one.
#[rustfmt::skip]
const LOOKALIKES: [(char, char); 14] = [
    ('Α', 'A'), ('Β', 'B'), ('Ε', 'E'), ('Ζ', 'Z'), ('Η', 'H'), ('Ι', 'I'), ('Κ', 'K'), ('Μ', 'M'),
    ('Ν', 'N'), ('Ο', 'O'), ('Ρ', 'P'), ('Τ', 'T'), ('Χ', 'X'), ('ο', 'o'),
];

/// Other characters that only math mode has. The dollar of text mode needs a font that a small
/// TeX installation lacks.
#[rustfmt::skip]
const MATH: [(char, &str); 53] = [
    ('$', "$"), ('µ', "mu"), ('ℓ', "ell"), ('ℏ', "hbar"), ('ℵ', "aleph"), ('∞', "infty"),
    ('∂', "partial"), ('∇', "nabla"), ('×', "times"), ('÷', "div"), ('±', "pm"), ('·', "cdot"),
    ('≤', "leq"), ('≥', "geq"), ('≠', "neq"), ('≈', "approx"), ('∈', "in"), ('∅', "emptyset"),
    ('→', "to"), ('←', "leftarrow"), ('∀', "forall"), ('∃', "exists"), ('¬', "lnot"),
    ('…', "ldots"), ('⋯', "cdots"), ('⋮', "vdots"), ('⋱', "ddots"), ('↔', "leftrightarrow"),
    ('⇒', "Rightarrow"), ('⇐', "Leftarrow"), ('⇔', "Leftrightarrow"), ('↦', "mapsto"),
    ('∘', "circ"), ('⋅', "cdot"), ('∗', "ast"), ('⋆', "star"), ('†', "dagger"), ('⊕', "oplus"),
    ('⊗', "otimes"), ('∼', "sim"), ('≡', "equiv"), ('⊥', "perp"), ('∥', "parallel"),
    ('∪', "cup"), ('∩', "cap"), ('⟨', "langle"), ('⟩', "rangle"), ('ϰ', "varkappa"),
    ('′', "mathord{{}^{\\prime}}"), ('°', "mathord{{}^{\\circ}}"),
    ('²', "mathord{{}^{2}}"), ('³', "mathord{{}^{3}}"), ('−', "mathord{-}"),
];

#[rustfmt::skip]
pub(super) const TEXT: [(char, &str); 27] = [
    ('\\', r"\textbackslash{}"), ('{', r"\{"), ('}', r"\}"), ('%', r"\%"), ('&', r"\&"),
    ('#', r"\#"), ('_', r"\_"), ('^', r"\textasciicircum{}"), ('~', r"\textasciitilde{}"),
    ('<', r"\textless{}"), ('>', r"\textgreater{}"), ('|', r"\textbar{}"), ('"', "\\texttt{\"}"),
    ('`', "{`}"), ('‘', "{`}"), ('’', "{'}"), ('“', "{``}"), ('”', "{''}"), ('–', "{--}"),
    ('—', "{---}"), ('ß', r"\ss{}"), ('æ', r"\ae{}"), ('Æ', r"\AE{}"), ('œ', r"\oe{}"),
    ('Œ', r"\OE{}"), ('ø', r"\o{}"), ('Ø', r"\O{}"),
];

/// What KaTeX's italic text lacks, as math mode has it.
#[rustfmt::skip]
const NOT_IN_ITALIC: [(char, &str); 7] = [
    ('\\', r"\backslash"), ('{', r"\{"), ('}', r"\}"), ('<', "<"), ('>', ">"), ('|', "|"),
    ('"', "\\mathtt{\"}"),
];

#[rustfmt::skip]
pub(super) const ACCENTS: [(char, char); 12] = [
    ('\u{300}', '`'), ('\u{301}', '\''), ('\u{302}', '^'), ('\u{303}', '~'), ('\u{304}', '='),
    ('\u{306}', 'u'), ('\u{307}', '.'), ('\u{308}', '"'), ('\u{30A}', 'r'), ('\u{30B}', 'H'),
    ('\u{30C}', 'v'), ('\u{327}', 'c'),
];

fn find<T: Copy>(table: &[(char, T)], c: char) -> Option<T> {
    table.iter().find(|(known, _)| *known == c).map(|(_, spelling)| *spelling)
}

/// The markup for `c`, if only math mode has it.
pub(super) fn math_symbol(c: char) -> Option<String> {
    if c.is_ascii() && c != '$' { None } else { plain_symbol(c).or_else(|| styled_letter(c)) }
}

pub(super) fn plain_symbol(c: char) -> Option<String> {
    match find(&GREEK, c).or_else(|| find(&MATH, c)) {
        Some(command) => Some(format!("\\{command}")),
        None => find(&LOOKALIKES, c).map(String::from),
    }
}

/// Appends `text` for math mode.
pub(super) fn push_text(text: &str, out: &mut String) {
    push_runs(text, r"\text", |_| false, out);
}

/// Appends `name` for the inside of `\mathrm` or the like, with `font` for what is text there.
pub(super) fn push_word(name: &str, font: &str, out: &mut String) {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return out.push_str(name);
    }
    push_runs(name, font, |c| c.is_ascii_alphanumeric() || c == '_', out);
}

fn push_runs(text: &str, font: &str, is_math: impl Fn(char) -> bool, out: &mut String) {
    let (mut in_text, mut previous) = (false, None);
    for c in text.nfc() {
        let stand_in = find(&NOT_IN_ITALIC, c).filter(|_| font == r"\textit");
        let symbol = stand_in.map(String::from).or_else(|| math_symbol(c));
        let is_text = symbol.is_none() && !is_math(c);
        match (in_text, is_text) {
            (false, true) => out.extend([font, "{"]),
            (true, false) => out.push('}'),
            _ => {}
        }
        in_text = is_text;
        let c = if c.is_whitespace() { ' ' } else { c };
        match symbol {
            // The braces keep an operator's spacing away, and a following letter off the command.
            Some(symbol) => out.extend(["{", &symbol, "}"]),
            None => push_character(c, previous, out),
        }
        previous = Some(c);
    }
    if in_text {
        out.push('}');
    }
}

fn push_character(c: char, previous: Option<char>, out: &mut String) {
    let is_repeated = previous == Some(c);
    match c {
        _ if c.is_ascii_alphanumeric() => out.push(c),
        ' ' if is_repeated => out.push_str(r"\ "),
        // Two of these would join into a dash or a quotation mark.
        '-' | '\'' if is_repeated => out.extend(['{', '}', c]),
        // Text that reads `[U+0041]` is not the spelling of a character.
        '+' if out.ends_with("[U") => out.push_str("{+}"),
        _ if let Some(escape) = find(&TEXT, c) => out.push_str(escape),
        ' '..='~' => out.push(c),
        _ => {
            // Writing to a string cannot fail.
            let _ = match accented(c) {
                Some((accent, 'i')) if accent != 'c' => write!(out, "\\{accent}{{\\i}}"),
                Some((accent, letter)) => write!(out, "\\{accent}{{{letter}}}"),
                None => write!(out, "[U+{:04X}]", u32::from(c)),
            };
        }
    }
}

/// The accent command and the letter, if `c` is an ASCII letter with one accent.
fn accented(c: char) -> Option<(char, char)> {
    let mut parts = Vec::new();
    decompose_canonical(c, |part| parts.push(part));
    match parts[..] {
        [letter, mark] if letter.is_ascii_alphabetic() => Some((find(&ACCENTS, mark)?, letter)),
        _ => None,
    }
}
