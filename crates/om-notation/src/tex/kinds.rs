//! What kind of text an input is: LaTeX at all, a document, and whether that is TeX or Markdown.

use super::environments::DISPLAYS;
use super::tokens::{command_name, line_length};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Tex,
    Markdown,
    /// It shows neither.
    Plain,
}

impl Style {
    pub(super) fn of(text: &str) -> Self {
        let marks =
            [r"\documentclass", r"\usepackage", r"\begin{document}", r"\section", r"\chapter", "%"];
        let style = |line: &str| match line.trim_start() {
            line if marks.iter().any(|mark| line.starts_with(mark)) => Some(Self::Tex),
            line if ["# ", "## ", "```", "~~~"].iter().any(|mark| line.starts_with(mark)) => {
                Some(Self::Markdown)
            }
            _ => None,
        };
        text.split(['\n', '\r']).find_map(style).unwrap_or(Self::Plain)
    }
}

/// Whether `text` has a command, math delimiters or a script in braces, which Popcorn has only in
/// strings and by chance.
pub(crate) fn resembles(text: &str) -> bool {
    let (bytes, mut in_string, mut dollars) = (text.as_bytes(), false, 0);
    let has_variables = text.contains('$');
    (0..bytes.len()).any(|at| {
        let (before, next) =
            (at.checked_sub(1).map(|it| bytes[it]), bytes.get(at + 1).copied().unwrap_or(b' '));
        match bytes[at] {
            b'"' => in_string ^= before != Some(b'\\'),
            b'\n' | b'\r' if !has_variables => in_string = false,
            b'\\' if !in_string => return next.is_ascii_alphabetic() || b"([{,;%".contains(&next),
            b'^' | b'_' if !in_string => return next == b'{' && !has_variables,
            b'$' if !in_string => {
                dollars += 1;
                let starts_name =
                    next.is_ascii_alphanumeric() || !next.is_ascii() || b"_'".contains(&next);
                return dollars % 2 == 0
                    && !starts_name
                    && (before != Some(b' ') || text.trim().starts_with("$ "));
            }
            _ => {}
        }
        false
    })
}

/// Whether `text` has math delimiters outside all braces, or is a whole document.
pub(super) fn is_document(text: &str) -> bool {
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(found) = text[at..].find(['\\', '$', '{', '}', '%', '`']) {
        let rest = &text[at + found..];
        at += found + 1;
        match rest.as_bytes()[0] {
            b'$' | b'`' if depth == 0 => return true,
            b'{' => depth += 1,
            b'}' => depth = depth.saturating_sub(1),
            b'%' if !text[..at - 1].ends_with(char::is_alphanumeric) => at += line_length(rest) - 1,
            b'\\' => {
                let name = command_name(&rest[1..]);
                at += name.len();
                let is_display = || {
                    environment(&text[at..])
                        .is_some_and(|(it, _)| it == "document" || display(it).is_some())
                };
                if depth == 0
                    && (matches!(name, "(" | "[" | "documentclass")
                        || name == "begin" && is_display())
                {
                    return true;
                }
            }
            _ => {}
        }
    }
    false
}

/// The name in the braces that `text` starts with, and their length.
pub(super) fn environment(text: &str) -> Option<(&str, usize)> {
    let inside = text.trim_start_matches(' ').strip_prefix('{')?;
    let length = inside.bytes().take_while(|it| it.is_ascii_alphabetic() || *it == b'*').count();
    inside[length..]
        .starts_with('}')
        .then(|| (&inside[..length], text.len() - inside.len() + length + 1))
}

/// Whether each row of the environment is a formula, if it displays any.
pub(super) fn display(name: &str) -> Option<bool> {
    DISPLAYS.iter().find(|(it, _)| *it == name.trim_end_matches('*')).map(|(_, has_rows)| *has_rows)
}
