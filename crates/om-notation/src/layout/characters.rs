//! From a character to its node.

use om_core::Diagnostic;
use om_core::wording::quote;
use unicode_normalization::char::compose;

use super::{Bracket, Builder, Gap, Kind, Node, Place, Script, Text};
use crate::problems::Result;
use crate::vocabulary::{CURL, DIVERGENCE, Entry, NEGATIONS, SYNONYMS, built_in};
use om_core::letters::{Font, unstyled};

#[rustfmt::skip]
const BRACKETS: [(char, char, Bracket); 6] = [
    ('(', ')', Bracket::Round), ('[', ']', Bracket::Square), ('{', '}', Bracket::Curly),
    ('⟨', '⟩', Bracket::Angle), ('⌊', '⌋', Bracket::Floor), ('⌈', '⌉', Bracket::Ceiling),
];

const SCRIPTED: &str = "0123456789+-()ni";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱ";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙᵢ";

/// Signs that are typed as two, and the one that they make.
#[rustfmt::skip]
const LIGATURES: [(char, char, char); 6] = [
    (':', '=', '≔'), ('<', '=', '≤'), ('>', '=', '≥'), ('=', '=', '='), ('<', '<', '≪'), ('>', '>', '≫'),
];

/// Relations that have a sign of their own when they are crossed out.
const CROSSED: [(char, char); 4] = [('=', '≠'), ('∈', '∉'), ('⊆', '⊈'), ('⊂', '⊄')];

pub(crate) fn canonical(c: char) -> char {
    SYNONYMS.iter().find(|(synonyms, _)| synonyms.contains(c)).map_or(c, |(_, sign)| *sign)
}

impl Script {
    /// The character that `c` shows raised or lowered.
    pub(crate) fn of(c: char) -> Option<(Self, char)> {
        let plain = |all: &str| SCRIPTED.chars().nth(all.chars().position(|it| it == c)?);
        match c {
            '²'..='¹' | '\u{1D62}' | '\u{2070}'..='\u{2099}' => (plain(RAISED)
                .map(|c| (Self::Sup, c)))
            .or_else(|| Some((Self::Sub, plain(LOWERED)?))),
            _ => None,
        }
    }
}

impl Bracket {
    /// The bracket that `c` is, and whether it opens, unless it is a bar.
    pub(crate) fn of(c: char) -> Option<(Self, Option<bool>)> {
        match if c.is_ascii() { c } else { canonical(c) } {
            '|' | '∣' | '│' => Some((Self::Bar, None)),
            '‖' | '∥' => Some((Self::DoubleBar, None)),
            c => BRACKETS.iter().find_map(|&(open, close, bracket)| {
                (c == open || c == close).then_some((bracket, Some(c == open)))
            }),
        }
    }
}

impl<'t> Builder<'t> {
    /// Pushes each character of `text`, which all stands at `place`.
    pub(crate) fn push_characters(&mut self, text: &str, font: Font, place: Place) -> Result<()> {
        let mut characters = text.chars().peekable();
        while let Some(c) = characters.next() {
            let Some((script, first)) = Script::of(c) else {
                self.push_character(c, font, place)?;
                continue;
            };
            let mut run = String::from(first);
            while let Some((_, c)) =
                characters.peek().and_then(|&c| Script::of(c)).filter(|(it, _)| *it == script)
            {
                run.push(c);
                characters.next();
            }
            self.attach_characters(script, &run, place)?;
        }
        Ok(())
    }

    pub(crate) fn attach_characters(
        &mut self,
        script: Script,
        run: &str,
        place: Place,
    ) -> Result<()> {
        self.prepare_base(script, place)?;
        let outer = self.begin_row();
        run.chars().try_for_each(|c| self.push_character(c, Font::Math, place))?;
        let row = self.end_row(outer)?;
        self.attach(script, row, place);
        Ok(())
    }

    pub(crate) fn push_character(&mut self, c: char, font: Font, place: Place) -> Result<()> {
        let kind = match c {
            'a'..='z' | 'A'..='Z' if self.vocabulary.signs.is_empty() => Kind::Letter(c, font),
            '0'..='9' => Kind::Digit(c),
            '(' => Kind::Open(Bracket::Round),
            ')' => Kind::Close(Bracket::Round),
            '.' => Kind::Point,
            '|' | '│' => Kind::Bar(Bracket::Bar),
            '‖' => Kind::Bar(Bracket::DoubleBar),
            '\'' => return self.add_prime(place),
            _ if let Some(entry) = self.vocabulary.sign(c) => {
                self.push_sign(entry, place);
                return Ok(());
            }
            _ => return self.push_rare_character(c, font, place),
        };
        self.push(kind, place);
        Ok(())
    }

    fn push_sign(&mut self, entry: &'t Entry, place: Place) {
        let crossed = CROSSED.iter().find(|(plain, _)| *plain == entry.sign);
        if let Some(entry) =
            crossed.filter(|_| self.gap.has(Gap::NOT)).and_then(|it| built_in(it.1))
        {
            self.gap = self.gap.without(Gap::NOT);
            return self.push(Kind::Known(entry, Text::default()), place);
        }
        let before = self.last().filter(|last| !last.has_scripts()).and_then(|last| last.sign());
        let joined = match (before, entry.sign) {
            (Some('∇'), '·') => Some(&DIVERGENCE),
            (Some('∇'), '×') => Some(&CURL),
            (Some('!'), '=') if !self.gap.has(Gap::BLANK | Gap::SPACE) => {
                self.warn(crate::problems::ambiguous(
                    place,
                    "`!=` has two readings",
                    "read as a factorial and an equals sign",
                    r"write `n! = m` or `n \neq m`",
                ));
                None
            }
            (Some(first), second) if !self.gap.has(Gap::SPACE) => {
                let ligature = LIGATURES.iter().find(|it| (it.0, it.1) == (first, second));
                ligature.and_then(|it| built_in(it.2))
            }
            _ => None,
        };
        match (joined, self.pending.last_mut()) {
            (Some(entry), Some(last)) => {
                (last.kind, last.place) =
                    (Kind::Known(entry, Text::default()), last.place.to(place));
                self.gap = Gap::default();
            }
            _ => self.push(Kind::Known(entry, Text::default()), place),
        }
    }

    fn push_rare_character(&mut self, c: char, font: Font, place: Place) -> Result<()> {
        match c {
            _ if canonical(c) != c => return self.push_character(canonical(c), font, place),
            _ if let Some((bracket, Some(opens))) = Bracket::of(c) => {
                self.push(if opens { Kind::Open(bracket) } else { Kind::Close(bracket) }, place);
            }
            '″' | '‴' => {
                (0..if c == '″' { 2 } else { 3 }).try_for_each(|_| self.add_prime(place))?
            }
            '\u{2061}' => self.gap(Gap::CALL),
            '\u{2062}' => self.gap(Gap::TIMES),
            // An invisible plus says that a number is mixed, which it is taken for anyway.
            '\u{2064}'
            | '\u{200B}'..='\u{200D}'
            | '\u{2060}'
            | '\u{FE00}'..='\u{FE0F}'
            | '\u{FEFF}' => {}
            '\u{2001}' | '\u{2003}' => self.gap(Gap::SPACE | Gap::WIDE),
            _ if c.is_whitespace() => self.gap(Gap::SPACE),
            'ⅆ' => self.push(Kind::Letter('d', Font::Upright), place),
            'ℜ' | 'ℑ' => self.push_operator_name(if c == 'ℜ' { "Re" } else { "Im" }, place),
            '℃' | '℉' => {
                self.push_characters(if c == '℃' { "°C" } else { "°F" }, Font::Upright, place)?
            }
            '\u{338}' if let Some(sign) = self.last().and_then(|last| last.sign()) => {
                let place = self.pending.pop().map_or(place, |last| last.place.to(place));
                self.gap(Gap::NOT);
                self.push_character(sign, font, place)?;
            }
            // In a word, an accent is spelling, whether or not the file has it composed.
            '\u{300}'..='\u{36F}'
                if let Some(last) = self.last().copied().filter(|last| !last.has_scripts())
                    && let Kind::Letter(letter, own) = last.kind
                    && own.makes_words()
                    && let Some(composed) = compose(letter, c) =>
            {
                let (kind, place) = (Kind::Letter(composed, own), last.place.to(place));
                self.pending.pop();
                self.pending.push(Node { kind, place, ..last });
            }
            '\u{300}'..='\u{36F}' | '\u{20D7}'
                if self.last().is_some_and(|last| last.is_name()) =>
            {
                let outer = self.begin_row_at(self.position() - 1);
                let place = self.pending.last().map_or(place, |last| last.place.to(place));
                let row = self.end_row(outer)?;
                self.push_accent(c, row, place);
            }
            _ if let Some(&(_, _, plain)) = NEGATIONS.iter().find(|it| it.0 == c) => {
                self.gap(Gap::NOT);
                self.push_character(plain, font, place)?;
            }
            _ if let Some([above, below]) = om_core::letters::vulgar_fraction(c) => {
                let mut row = |number: u8| {
                    let outer = self.begin_row();
                    number
                        .to_string()
                        .chars()
                        .for_each(|digit| self.push(Kind::Digit(digit), place));
                    self.end_row(outer)
                };
                let (above, below) = (row(above)?, row(below)?);
                self.push_fraction(above, below, place);
            }
            _ if let Some((plain, own)) = unstyled(c) => {
                self.push_character(plain, if own == Font::Math { font } else { own }, place)?;
            }
            '_' if font.makes_words() => self.push(Kind::Letter(c, font), place),
            _ if c.is_alphabetic() => self.push(Kind::Letter(c, font), place),
            _ => {
                let message = format!("{} has no meaning here", quote(&c.to_string()));
                return Err(Diagnostic::error("unexpected-character", message).at(place));
            }
        }
        Ok(())
    }

    /// Pushes `row` under an accent, which is given as its combining character.
    pub(crate) fn push_accent(&mut self, accent: char, row: super::Row, place: Place) {
        match *self.layout.row(row) {
            [nabla] if nabla.is('∇') && accent == '\u{20D7}' => self.push(nabla.kind, place),
            _ => self.push(Kind::Accent(accent, row), place),
        }
    }
}

/// The degree of the root that `c` is the sign of, which is empty for a square root.
pub(crate) fn root_sign(c: char) -> Option<&'static str> {
    match c {
        '√' => Some(""),
        '∛' => Some("3"),
        '∜' => Some("4"),
        _ => None,
    }
}
