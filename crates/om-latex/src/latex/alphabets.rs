//! Unicode's mathematical alphabets, in which LaTeXML and word processors write variables.

use om_core::letters::{Font, unstyled};

use super::characters::plain_symbol;

/// `c` in its font, if it is from one of those alphabets and LaTeX has it.
pub(super) fn styled_letter(c: char) -> Option<String> {
    let (letter, font) = unstyled(c)?;
    if letter.is_ascii_digit() {
        return ('𝟎'..='𝟗').contains(&c).then(|| format!(r"\mathbf{{{letter}}}"));
    }
    let is_latin = letter.is_ascii();
    let plain = if is_latin { letter.to_string() } else { plain_symbol(letter)?.to_string() };
    let command = match font {
        // The ohm sign is a unit, and no italic letter.
        Font::Math => return (c != '\u{2126}').then_some(plain),
        // These two fonts have other signs where the small letters would be.
        Font::Script | Font::DoubleStruck if letter.is_ascii_lowercase() => return None,
        Font::Script => r"\mathcal",
        Font::DoubleStruck => r"\mathbb",
        Font::Fraktur => r"\mathfrak",
        Font::Bold if is_latin => r"\mathbf",
        Font::Bold | Font::BoldItalic => r"\boldsymbol",
        Font::Sans => r"\mathsf",
        Font::Typewriter => r"\mathtt",
        Font::Upright | Font::Italic => return None,
    };
    Some(format!("{command}{{{plain}}}"))
}
