//! `\text` and `\operatorname`, whose arguments are words.

use unicode_normalization::UnicodeNormalization;

use super::commands::{self, Command};
use super::formula::{Formula, Until, unknown_command};
use super::tokens::Kind;
use crate::layout::{self, Gap, Place};
use crate::problems::{Result, misplaced, unclosed};
use om_core::letters::Font;

/// The commands of text mode, with their characters. Those of an accent combine.
#[rustfmt::skip]
const CHARACTERS: [(&str, char); 32] = [
    ("&", '&'), ("#", '#'), ("textbackslash", '\\'), ("textasciicircum", '^'),
    ("textasciitilde", '~'), ("textless", '<'), ("textgreater", '>'), ("textbar", '|'),
    ("textendash", '–'), ("textmu", 'μ'), ("textperiodcentered", '·'), ("ss", 'ß'), ("ae", 'æ'),
    ("AE", 'Æ'), ("oe", 'œ'), ("OE", 'Œ'), ("o", 'ø'), ("O", 'Ø'), ("i", 'i'), ("aa", 'å'),
    ("`", '\u{300}'), ("'", '\u{301}'), ("^", '\u{302}'), ("~", '\u{303}'), ("=", '\u{304}'),
    ("u", '\u{306}'), (".", '\u{307}'), ("\"", '\u{308}'), ("r", '\u{30A}'), ("H", '\u{30B}'),
    ("v", '\u{30C}'), ("c", '\u{327}'),
];

/// A run of text, and what ends it.
struct Run {
    text: String,
    end: Place,
    /// A `$`, and not the last brace.
    starts_math: bool,
}

impl Formula<'_, '_> {
    /// Puts braces around an argument that has none, and consumes the first.
    fn open_text(&mut self, user: Place) -> Result<Place> {
        let first = self.tokens.next_visible()?;
        if first.kind != Kind::Open {
            self.tokens.put_back(first);
            let (only, end) = self.tokens.raw_argument(user)?;
            self.tokens.put_back_group(&only, end);
            self.tokens.next()?;
        }
        Ok(first.place)
    }

    fn text_run(&mut self, opener: Place, depth: &mut usize) -> Result<Run> {
        let (mut text, mut accent) = (String::new(), None);
        loop {
            let token = self.tokens.next()?;
            let c = match token.kind {
                Kind::End => return Err(unclosed(opener, "this brace")),
                Kind::Close | Kind::Character('$') if *depth == 0 || token.kind != Kind::Close => {
                    let text = if text.is_ascii() { text } else { text.nfc().collect() };
                    return Ok(Run {
                        text,
                        end: token.place,
                        starts_math: token.kind != Kind::Close,
                    });
                }
                Kind::Open | Kind::Close => {
                    *depth = if token.kind == Kind::Open { *depth + 1 } else { *depth - 1 };
                    None
                }
                Kind::Blank | Kind::Newline | Kind::Character('~') => Some(' '),
                Kind::Character(c) => Some(c),
                Kind::Command(name) => self.text_command(name, token.place)?,
            };
            match c {
                // A command stands before its letter, and a typed accent after it.
                Some('\u{300}'..='\u{36F}') if matches!(token.kind, Kind::Command(_)) => accent = c,
                Some(c) => text.extend([c].into_iter().chain(accent.take())),
                None => {}
            }
        }
    }

    fn text_command(&mut self, name: &str, place: Place) -> Result<Option<char>> {
        if let Some(&(_, c)) = CHARACTERS.iter().find(|(known, _)| *known == name) {
            return Ok(Some(c));
        }
        Ok(match commands::find(name).ok_or_else(|| unknown_command(name, place))? {
            Command::Character(c) => Some(c),
            Command::Space(gap) => Some(if gap.has(Gap::WIDE) { '\u{2003}' } else { ' ' }),
            Command::Looks(arguments) => self.skip_arguments(arguments, place).map(|()| None)?,
            Command::Text(_) | Command::Switch(_) | Command::Styled(_) => None,
            _ => {
                return Err(misplaced(place, "this command cannot stand in text")
                    .with_help("put it between `$` and `$`"));
            }
        })
    }

    pub(super) fn text(&mut self, font: Font, command: Place) -> Result<()> {
        let (opener, mut depth, mut start) = (self.open_text(command)?, 0, command);
        loop {
            let run = self.text_run(opener, &mut depth)?;
            let place = start.to(run.end);
            if !run.starts_math && self.is_inside_word(&run.text, font) {
                run.text
                    .chars()
                    .for_each(|c| self.builder.push(layout::Kind::Letter(c, self.font), place));
                return Ok(());
            }
            // Bold type makes a letter a vector, and only stresses a word.
            let is_word = run.text.trim().chars().nth(1).is_some();
            let font = if font == Font::Bold && is_word { Font::Upright } else { font };
            self.builder.push_text(&run.text, font, place)?;
            if !run.starts_math {
                return Ok(());
            }
            let outer = std::mem::take(&mut self.font);
            let last = self.nested(run.end, Until::Character('$'))?;
            if last.kind != Kind::Character('$') {
                return Err(unclosed(run.end, "this `$`"));
            }
            (self.font, start) = (outer, last.place);
        }
    }

    /// Whether `text` is a part of a name that math mode cannot show, as in `\mathit{a\textit{.}b}`.
    fn is_inside_word(&self, text: &str, font: Font) -> bool {
        let goes_on = matches!(self.tokens.peek(0), Kind::Character(c) if c.is_alphanumeric());
        font == self.font
            && !text.contains(|c: char| c.is_ascii_alphanumeric())
            && (font != Font::Upright
                || goes_on && self.builder.is_in_word() && matches!(text, " " | "." | "-"))
    }

    pub(super) fn operator_name(&mut self, command: Place) -> Result<()> {
        self.tokens.take('*')?;
        let opener = self.open_text(command)?;
        let run = self.text_run(opener, &mut 0)?;
        let (name, place) = (run.text.split_whitespace().collect::<String>(), command.to(run.end));
        if run.starts_math || name.is_empty() {
            return Err(misplaced(place, "expected the name of an operator here"));
        }
        self.builder.push_operator_name(&name, place);
        Ok(())
    }

    /// `\mathop{\rm name}` is the older `\operatorname{name}`.
    pub(super) fn math_op(&mut self, command: Place) -> Result<()> {
        let (tokens, end) = self.tokens.raw_argument(command)?;
        let is_letter = |kind| matches!(kind, Kind::Character(c) if c.is_alphabetic());
        let is_name = tokens.iter().any(|token| is_letter(token.kind))
            && tokens.iter().all(|token| {
                is_letter(token.kind)
                    || matches!(
                        token.kind,
                        Kind::Open
                            | Kind::Close
                            | Kind::Blank
                            | Kind::Command("rm" | "mathrm" | "text" | ",")
                    )
            });
        self.tokens.put_back_group(&tokens, end);
        if is_name { self.operator_name(command) } else { self.inline_argument(command).map(drop) }
    }
}
