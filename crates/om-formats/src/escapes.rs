//! LaTeX in a string literal that was not raw, where `\t` of `\theta` has become a tab.

use om_core::Diagnostic;

/// A longer text comes from a file, and not from a literal.
const LONGEST: usize = 4096;

/// Each control character, the letter of its escape, and the rest of the commands that start so.
const SWALLOWED: [(u8, char, &[&str]); 7] = [
    (0x07, 'a', &["lpha", "pprox", "rcsin", "rccos", "rctan"]),
    (0x08, 'b', &["eta", "ar", "egin", "inom", "mod"]),
    (b'\t', 't', &["an", "anh", "au", "ext", "frac", "heta", "ilde", "imes"]),
    (b'\n', 'n', &["abla", "eq", "otin"]),
    (0x0B, 'v', &["ec", "arphi", "arepsilon"]),
    (0x0C, 'f', &["rac", "orall"]),
    (b'\r', 'r', &["ho", "ight", "angle", "floor", "ceil"]),
];

/// A warning if `text` has what a programming language made of a LaTeX command.
pub(crate) fn swallowed_command(text: &[u8]) -> Option<Diagnostic> {
    let found = |(at, byte): (usize, &u8)| {
        let (_, letter, rests) = SWALLOWED.iter().find(|(control, ..)| control == byte)?;
        let after = &text[at + 1..];
        let word = &after[..after.iter().take_while(|it| it.is_ascii_alphabetic()).count()];
        let rest = rests.iter().find(|rest| rest.as_bytes() == word)?;
        let message = format!(
            r"this looks like `\{letter}{rest}`, whose `\{letter}` has become a control character"
        );
        let warning = Diagnostic::warning("ambiguous", message).at(at + 1..at + 1 + rest.len());
        Some(warning.with_help("write the formula as a raw string, or double its backslashes"))
    };
    (text.len() <= LONGEST).then(|| text.iter().enumerate().find_map(found))?
}
