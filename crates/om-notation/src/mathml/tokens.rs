//! `mi`, `mn`, `mo` and `mtext`. Writers use them loosely, so what counts is the text.

use std::borrow::Cow;

use unicode_normalization::char::is_combining_mark;

use super::elements::{Element, Formula, children};
use crate::layout::{self, Bracket, Gap, Kind, Place};
use crate::problems::{Result, ambiguous, misplaced};
use om_core::letters::Font;

pub(super) fn font_named(variant: &str) -> Option<Font> {
    Some(match variant.trim() {
        "normal" => Font::Upright,
        "italic" => Font::Italic,
        "bold" => Font::Bold,
        "bold-italic" => Font::BoldItalic,
        "script" | "bold-script" => Font::Script,
        "fraktur" | "bold-fraktur" => Font::Fraktur,
        "double-struck" => Font::DoubleStruck,
        "monospace" => Font::Typewriter,
        variant => variant.contains("sans-serif").then_some(Font::Sans)?,
    })
}

pub(super) fn text_of(token: Element<'_>) -> Cow<'_, str> {
    match token.first_child() {
        Some(only) if only.is_text() && only.next_sibling().is_none() => {
            only.text().unwrap_or_default().into()
        }
        _ => token
            .children()
            .filter(|child| child.is_text())
            .filter_map(|text| text.text())
            .collect(),
    }
}

/// The token that `element` is, or is nothing but rows around.
pub(super) fn only_token(mut element: Element<'_>) -> Option<Element<'_>> {
    while matches!(element.tag_name().name(), "mrow" | "mstyle") {
        let mut inside = children(element);
        element = inside.next().filter(|_| inside.next().is_none())?;
    }
    super::TOKENS.contains(&element.tag_name().name()).then_some(element)
}

fn bar_of(token: Element<'_>) -> Option<Bracket> {
    let (bracket, side) = Bracket::of(text_of(token).trim().parse().ok()?)?;
    side.is_none().then_some(bracket)
}

/// The node of a bar that says which side it is on, or stands at an end of a row between two.
fn sided_bar<'t>(token: Element<'_>) -> Option<Kind<'t>> {
    let (bracket, parent) = (bar_of(token)?, token.parent_element()?);
    let (first, last) = (children(parent).next()?, children(parent).next_back()?);
    let is_pair = (token == first || token == last)
        && bar_of(first) == bar_of(last)
        && children(parent).nth(2).is_some()
        && (children(parent).filter(|&it| bar_of(it).is_some()).count() == 2
            || token.attribute("fence") == Some("true"));
    match token.attribute("form") {
        _ if is_pair => {
            Some(if token == first { Kind::Open(bracket) } else { Kind::Close(bracket) })
        }
        // A relation has no reason to say whether it grows.
        _ if token.has_attribute("fence") || token.has_attribute("stretchy") => {
            Some(Kind::Bar(bracket))
        }
        _ => None,
    }
}

impl<'a> Formula<'a, '_> {
    pub(super) fn token(&mut self, token: Element<'a>, place: Place) -> Result<()> {
        // KaTeX wraps whole operators in a token.
        if children(token).next().is_some() && text_of(token).trim().is_empty() {
            return self.contents(token);
        }
        if let Some(inner) = children(token).find(|it| it.tag_name().name() != "malignmark") {
            return Err(misplaced(self.place(inner), "an element stands inside a token"));
        }
        let whole = text_of(token);
        let text = whole.trim_ascii();
        let is_single = text.chars().skip(1).all(is_combining_mark);
        let font = match self.font {
            Some(Font::Italic) if is_single => Font::Math,
            font => font.unwrap_or(if is_single { Font::Math } else { Font::Upright }),
        };
        match token.tag_name().name() {
            // KaTeX's negative space
            "mtext"
                if text.contains('\u{2063}')
                    && text.chars().all(|c| c == '\u{2063}' || c.is_whitespace()) =>
            {
                Ok(())
            }
            "mi" | "mtext" if let ("∣" | "∥", Some(bracket)) = (text, bar_of(token)) => {
                self.builder.push(Kind::Bar(bracket), place);
                Ok(())
            }
            "mi" | "mo"
                if let joined = text.split_whitespace().collect::<String>()
                    && joined.len() < text.len()
                    && self.builder.is_function_word(&joined) =>
            {
                self.builder.push_operator_name(&joined, place);
                Ok(())
            }
            "mtext" | "ms" => {
                self.builder.push_text(&whole, self.font.unwrap_or(Font::Upright), place)
            }
            "mo" if text == super::BARE_LESS => self.characters("<", font, place),
            "mn" => self.number(text, place),
            "mo" if let Some(bar) = sided_bar(token) => {
                self.builder.push(bar, place);
                Ok(())
            }
            "mo" if text.len() > 1 && text.bytes().all(|it| it.is_ascii_alphabetic())
                || text == "d" =>
            {
                match crate::vocabulary::connective(text) {
                    Some(entry) => self.builder.push_known(entry, text, place),
                    None => self.builder.push_operator_name(text, place),
                }
                Ok(())
            }
            "mi" if font == Font::Upright && self.builder.is_function_word(text) => {
                self.builder.push_operator_name(text, place);
                Ok(())
            }
            _ if is_single => self.characters(text, font, place),
            _ if text.contains(char::is_whitespace) => self.builder.push_text(text, font, place),
            _ => {
                if font == Font::Italic
                    && text.len() <= 3
                    && text.bytes().all(|it| it.is_ascii_lowercase())
                {
                    let help = "give each factor of a product an `mi` of its own";
                    self.builder.warn(ambiguous(
                        place,
                        "these letters could be a product",
                        "read as one name",
                        help,
                    ));
                }
                self.builder.gap(Gap::EDGE);
                self.characters(text, font, place)?;
                self.builder.gap(Gap::EDGE);
                Ok(())
            }
        }
    }

    fn characters(&mut self, text: &str, font: Font, place: Place) -> Result<()> {
        if text.chars().any(|c| layout::root_sign(c).is_some()) {
            return Err(misplaced(place, "nothing shows how far this root reaches")
                .with_help("write `msqrt`"));
        }
        self.builder.push_characters(text, font, place)
    }

    fn number(&mut self, text: &str, place: Place) -> Result<()> {
        let unsigned = text.trim_start_matches(['-', '−', '+']);
        if unsigned.starts_with(|c: char| c.is_ascii_digit()) && unsigned.contains(['e', 'E']) {
            let digits = unsigned.replace('−', "-");
            if digits.parse::<f64>().is_ok() {
                self.builder.push_characters(
                    &text[..text.len() - unsigned.len()],
                    Font::Math,
                    place,
                )?;
                self.builder.push_number(&digits, place);
                return Ok(());
            }
        }
        // After a bracket, one token often holds a whole pair such as `2,3`.
        let is_in_list = self.builder.open_bracket().is_some_and(|it| it != Bracket::Bar);
        let mut parts = text.split(',');
        self.characters(parts.next().unwrap_or_default(), Font::Upright, place)?;
        for part in parts {
            let digits = part.bytes().take_while(u8::is_ascii_digit).count();
            let is_in_number =
                digits > 0 && self.builder.last().is_some_and(|last| last.is_number());
            if is_in_number && digits != 3 {
                let label =
                    if is_in_list { "read as several numbers" } else { "read as a decimal comma" };
                let help = "write a decimal point, or give each number an `mn` of its own";
                self.builder.warn(ambiguous(
                    place,
                    "this comma could part a list or start decimals",
                    label,
                    help,
                ));
            }
            match is_in_number && !is_in_list {
                true => self.builder.push_braced_comma(place),
                false => self.builder.push_character(',', Font::Math, place)?,
            }
            self.characters(part, Font::Upright, place)?;
        }
        Ok(())
    }
}
