//! The arguments of commands and scripts.

use om_core::with_stack;

use super::formula::{Formula, Until};
use super::tokens::{Kind, Token};
use crate::layout::{self, Gap, Place, Row, Script};
use crate::problems::{Result, ambiguous, dropped_note, misplaced, unclosed};
use om_core::letters::Font;

impl<'s> Formula<'_, 's> {
    /// Adds the argument of the command at `user` to the current row, and returns where it ends.
    pub(super) fn inline_argument(&mut self, user: Place) -> Result<Place> {
        let token = self.tokens.next_visible()?;
        match token.kind {
            Kind::Open => self.rest_of_group(token.place),
            Kind::Close
            | Kind::End
            | Kind::Character('&' | '^' | '_')
            | Kind::Command("right" | "end" | "\\") => {
                Err(misplaced(user, "an argument is missing after this"))
            }
            Kind::Character('(' | '[') => {
                Err(misplaced(user.to(token.place), "the argument is only this bracket")
                    .with_help(r"put the argument in braces, as in `\sqrt{5}` and `x^{n+1}`"))
            }
            _ => {
                self.builder.enter(token.place)?;
                with_stack(|| self.item(token))?;
                self.builder.leave();
                Ok(self.builder.last().map_or(token.place, |last| last.place.to(token.place)))
            }
        }
    }

    pub(super) fn argument(&mut self, user: Place) -> Result<(Row, Place)> {
        let outer = self.builder.begin_row();
        let end = self.inline_argument(user)?;
        Ok((self.builder.end_row(outer)?, end))
    }

    /// An argument that what follows could be taken for a part of.
    pub(super) fn last_argument(&mut self, user: Place) -> Result<(Row, Place)> {
        let first = self.tokens.next_visible()?;
        let letter = |kind| matches!(kind, Kind::Character('a'..='z' | 'A'..='Z'));
        let digit = |kind| matches!(kind, Kind::Character('0'..='9'));
        let (second, third) = match first.kind {
            Kind::Character(_) => (self.tokens.peek(0), self.tokens.peek(1)),
            _ => (Kind::End, Kind::End),
        };
        let place = user.to(first.place);
        if first.kind == Kind::Character('-') && (digit(second) || letter(second)) {
            return Err(misplaced(place, "the argument is only this sign")
                .with_help("put it in braces, as in `x^{-1}`"));
        }
        let is_cut = digit(first.kind)
            && (digit(second) || second == Kind::Character('.') && digit(third))
            || [first.kind, second, third].into_iter().all(letter);
        if is_cut {
            self.builder.warn(ambiguous(
                place,
                "without braces, the argument is one character",
                "read as TeX shows it: the rest is a factor",
                r"write `2^{34}` or `2^3 \cdot 4`",
            ));
        }
        self.tokens.put_back(first);
        self.argument(user)
    }

    pub(super) fn script(&mut self, script: Script, place: Place) -> Result<()> {
        self.builder.prepare_base(script, place)?;
        let (row, end) = self.last_argument(place)?;
        self.builder.attach(script, row, place.to(end));
        Ok(())
    }

    pub(super) fn styled(&mut self, font: Font, place: Place) -> Result<()> {
        let font =
            if (self.font, font) == (Font::BoldItalic, Font::Upright) { Font::Bold } else { font };
        let (outer, start) = (std::mem::replace(&mut self.font, font), self.builder.position());
        self.builder.gap(Gap::EDGE);
        let end = self.inline_argument(place)?;
        self.builder.widen(start, place, end);
        self.builder.gap(Gap::EDGE);
        self.font = outer;
        Ok(())
    }

    pub(super) fn root(&mut self, place: Place) -> Result<()> {
        let mut degree = None;
        if let Some(opener) = self.tokens.take('[')? {
            let outer = self.builder.begin_row();
            if self.nested(opener, Until::Character(']'))?.kind != Kind::Character(']') {
                return Err(unclosed(opener, "this bracket"));
            }
            degree = Some(self.builder.end_row(outer)?).filter(|&row| !self.builder.is_blank(row));
        }
        let (row, end) = self.last_argument(place)?;
        self.builder.push(layout::Kind::Root(row, degree), place.to(end));
        Ok(())
    }

    /// `√` is typed before a number, a letter or brackets.
    pub(super) fn root_sign(&mut self, degree: &str, place: Place) -> Result<()> {
        let outer = self.builder.begin_row();
        self.builder.push_characters(degree, Font::Math, place)?;
        let degree = Some(self.builder.end_row(outer)?).filter(|_| !degree.is_empty());
        let outer = self.builder.begin_row();
        let end =
            if let Some(opener) = self.tokens.take('(')? {
                self.builder.push_character('(', self.font, opener)?;
                self.up_to_round_closer(opener)?
            } else {
                let mut end = self.inline_argument(place)?;
                while self.builder.last().is_some_and(|last| {
                    last.is_number() || matches!(last.kind, layout::Kind::Point)
                }) && matches!(
                    (self.tokens.peek(0), self.tokens.peek(1)),
                    (Kind::Character('0'..='9'), _)
                        | (Kind::Character('.'), Kind::Character('0'..='9'))
                ) {
                    end = self.inline_argument(place)?;
                }
                end
            };
        let row = self.builder.end_row(outer)?;
        self.builder.push(layout::Kind::Root(row, degree), place.to(end));
        Ok(())
    }

    fn up_to_round_closer(&mut self, opener: Place) -> Result<Place> {
        let mut depth = 1_usize;
        self.builder.enter(opener)?;
        loop {
            let token = self.tokens.next()?;
            match token.kind {
                Kind::Character('(') => depth += 1,
                Kind::Character(')') => depth -= 1,
                Kind::Close | Kind::End => return Err(unclosed(opener, "this bracket")),
                _ => {}
            }
            with_stack(|| self.item(token))?;
            if depth == 0 {
                self.builder.leave();
                return Ok(token.place);
            }
        }
    }

    pub(super) fn skip_arguments(&mut self, count: u8, user: Place) -> Result<()> {
        if count > 0 {
            self.tokens.take('*')?;
            self.tokens.raw_option()?;
        }
        (0..count).try_for_each(|_| self.tokens.raw_argument(user).map(drop))
    }

    /// A space of a given width.
    pub(super) fn skip(&mut self, is_braced: bool, place: Place) -> Result<()> {
        self.tokens.take('*')?;
        let character =
            |token: &Token<'_>| if let Kind::Character(c) = token.kind { Some(c) } else { None };
        let mut width = String::new();
        if is_braced {
            width.extend(self.tokens.raw_argument(place)?.0.iter().filter_map(character));
        }
        // A number, and a unit of two letters.
        while !is_braced && width.bytes().filter(u8::is_ascii_alphabetic).count() < 2 {
            let next = character(&self.tokens.next_visible()?).filter(|_| width.len() < 32);
            width.push(
                next.ok_or_else(|| misplaced(place, "expected a width after this, such as `3pt`"))?,
            );
        }
        self.builder.gap(Gap::of_width(&width));
        Ok(())
    }

    /// Skips the `[3pt]` of a line break, but not a bracket that starts the next line.
    pub(super) fn skip_break_option(&mut self) -> Result<()> {
        if self.tokens.peek(0) != Kind::Character('[') {
            return Ok(());
        }
        let is_width = |c: char| c.is_ascii_digit() || "-+.".contains(c);
        let digits = (1..12)
            .take_while(|&at| matches!(self.tokens.peek(at), Kind::Character(c) if is_width(c)))
            .count();
        if let [Kind::Character(a), Kind::Character(b), Kind::Character(']')] =
            [1, 2, 3].map(|at| self.tokens.peek(digits + at))
            && digits > 0
            && ["pt", "em", "ex", "mm", "cm", "in"].contains(&String::from_iter([a, b]).as_str())
        {
            self.tokens.raw_option()?;
        }
        Ok(())
    }

    pub(super) fn drop_note(&mut self, user: Place) -> Result<()> {
        let (note, end) = self.tokens.raw_argument(user)?;
        if let Some(first) = note.first() {
            self.builder.warn(dropped_note(first.place.to(end)));
        }
        Ok(())
    }

    /// `\underbrace{a + b}_{note}`, which holds its argument together.
    pub(super) fn brace_with_note(&mut self, place: Place) -> Result<()> {
        let (row, end) = self.argument(place)?;
        self.builder.push_unseen_fence(row, place.to(end));
        match self.tokens.take('_')? {
            Some(script) => self.drop_note(script),
            None => self.tokens.take('^')?.map_or(Ok(()), |script| self.drop_note(script)),
        }
    }

    pub(super) fn cancelled(&mut self, place: Place) -> Result<()> {
        let place = place.to(self.inline_argument(place)?);
        match self.tokens.peek(0) {
            Kind::Character('^' | '_') => Err(misplaced(
                place,
                "the script on this could be a power, or what cancelling leaves",
            )),
            _ => Ok(()),
        }
    }

    /// `\overset{note}{=}`, and `\underset{x \to 0}{\lim}`, whose note is a limit.
    pub(super) fn stack(&mut self, is_under: bool, place: Place) -> Result<()> {
        let (note, end) = self.tokens.raw_argument(place)?;
        self.inline_argument(place)?;
        if !self.builder.takes_limits() {
            self.builder.warn(dropped_note(place.to(end)));
            return Ok(());
        }
        self.tokens.put_back_group(&note, end);
        self.script(if is_under { Script::Sub } else { Script::Sup }, place)
    }
}
