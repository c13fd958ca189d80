//! Text inside a formula: words that join statements, units, and signs that were typed as text.

use super::{Builder, Gap, Kind, Place};
use crate::problems::Result;
use crate::vocabulary::connective;
use om_core::letters::Font;

/// Single words that describe what stands before them, and are no factor.
const ADJECTIVES: [&str; 7] =
    ["even", "odd", "prime", "positive", "negative", "converges", "diverges"];

/// The longest connective has this many words.
const LONGEST_CONNECTIVE: usize = 4;

impl Builder<'_> {
    /// Pushes `text`, whose letters are in `font`.
    pub(crate) fn push_text(&mut self, text: &str, font: Font, place: Place) -> Result<()> {
        let ends = |at_end: Option<char>| match at_end {
            Some('\u{2001}' | '\u{2003}') => Gap::EDGE | Gap::SPACE | Gap::WIDE,
            Some(c) if c.is_whitespace() => Gap::EDGE | Gap::SPACE,
            _ => Gap::EDGE,
        };
        self.gap(ends(text.chars().next()));
        let words: Vec<_> = text.split_whitespace().collect();
        self.push_words(&words, font, place)?;
        self.gap(ends(text.chars().next_back()));
        Ok(())
    }

    fn push_words(&mut self, mut words: &[&str], font: Font, place: Place) -> Result<()> {
        if let [comma @ ("," | ";"), rest @ ..] = words {
            self.push_characters(comma, font, place)?;
            words = rest;
        }
        for length in (1..=words.len().min(LONGEST_CONNECTIVE)).rev() {
            let phrase = words[..length].join(" ");
            let phrase = phrase.strip_suffix([',', ':']).unwrap_or(&phrase);
            if let Some(entry) =
                connective(phrase).or_else(|| connective(phrase.strip_suffix('.')?))
            {
                self.push_known(entry, phrase, place);
                words = &words[length..];
                break;
            }
        }
        let is_word = |word: &&&str| word.chars().filter(|c| c.is_alphabetic()).count() > 1;
        let is_prose = match words {
            // `(rounded)`
            [only]
                if only.len() > 6
                    && only.starts_with('(')
                    && only.ends_with(')')
                    && !only.contains('/') =>
            {
                true
            }
            [only] => ADJECTIVES.contains(&only.trim_end_matches([',', '.'])),
            // `12 feet` is a number and its unit.
            [first, _] if first.starts_with(|c: char| c.is_ascii_digit()) => false,
            _ => words.iter().filter(is_word).count() > 0,
        };
        if is_prose {
            let text = self.store_text(&words.join(" "));
            self.push(Kind::Prose(text), place);
            return Ok(());
        }
        for (index, word) in words.iter().enumerate() {
            if index > 0 {
                self.gap(Gap::SPACE);
            }
            // The point of `ft.` belongs to the abbreviation.
            let short = word.strip_suffix('.').filter(|it| it.ends_with(char::is_alphabetic));
            self.push_characters(short.unwrap_or(word), font, place)?;
        }
        Ok(())
    }
}
