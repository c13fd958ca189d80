//! `\left`, `\right` and the commands that size a delimiter.

use super::commands::{self, Command, Side};
use super::formula::{Formula, Until};
use super::tokens::Kind;
use crate::layout::{self, Bracket, Place};
use crate::problems::{Result, misplaced, unclosed};

impl Formula<'_, '_> {
    /// The delimiter after the command at `user`, the side that its shape is for, and their place.
    fn delimiter(&mut self, user: Place) -> Result<(Bracket, Option<Side>, Place)> {
        let token = self.tokens.next_visible()?;
        let place = user.to(token.place);
        let character = match token.kind {
            Kind::Character('.') => return Ok((Bracket::Unseen, None, place)),
            Kind::Character(c) => Some(c),
            Kind::Command(name) => match commands::find(name) {
                Some(Command::Delimiter(bracket, side)) => return Ok((bracket, Some(side), place)),
                Some(Command::Character(c)) => Some(c),
                _ => None,
            },
            _ => None,
        };
        let angled = |c| match c {
            '<' => '⟨',
            '>' => '⟩',
            _ => c,
        };
        let (bracket, opens) = character.map(angled).and_then(Bracket::of).ok_or_else(|| {
            misplaced(place, "expected a bracket here").with_help(r"a brace is written `\{`")
        })?;
        Ok((bracket, opens.map(|opens| if opens { Side::Left } else { Side::Right }), place))
    }

    pub(super) fn left_right(&mut self, command: Place) -> Result<()> {
        // `]a, b[` is the open interval.
        let facing = |(bracket, own, place), side| match (bracket, own) {
            (Bracket::Square, Some(own)) if own != side => (Bracket::Round, place),
            _ => (bracket, place),
        };
        let first = self.delimiter(command)?;
        let ((open, place), start) = (facing(first, Side::Left), self.builder.position());
        self.builder.push(layout::Kind::Open(open), place);
        let last = self.nested(place, Until::Closer)?;
        if !matches!(last.kind, Kind::Command("right" | "mright")) {
            return Err(unclosed(place, r"this `\left`"));
        }
        // One pair of brackets is written as two where a line breaks between them.
        let second = self.delimiter(last.place)?;
        match (open, facing(second, Side::Right)) {
            (Bracket::Round, (Bracket::Round, place))
                if [first.0, second.0] == [Bracket::Square; 2] =>
            {
                self.builder.turn_outward(start);
                self.builder.push(layout::Kind::Close(Bracket::Outward), place);
            }
            (Bracket::Round | Bracket::Square, (Bracket::Unseen, _)) => {}
            (Bracket::Unseen, (Bracket::Round, place)) => {
                self.builder.forget_bracket(start);
                self.builder.push(layout::Kind::Close(Bracket::Round), place);
            }
            (_, (close, place)) => self.builder.push(layout::Kind::Close(close), place),
        }
        Ok(())
    }

    pub(super) fn sized(&mut self, side: Option<Side>, command: Place) -> Result<()> {
        if let Some(place) = self.tokens.take('/')? {
            return self.builder.push_character('/', self.font, command.to(place));
        }
        if self.tokens.peek(0) == Kind::Open {
            // `\big{(}` needs nothing more than its delimiter.
            return Ok(());
        }
        match self.delimiter(command)? {
            (Bracket::Unseen, ..) => Ok(()),
            (bracket, own, place) => self.push_delimiter(bracket, own.or(side), place),
        }
    }

    pub(super) fn push_delimiter(
        &mut self,
        bracket: Bracket,
        side: Option<Side>,
        place: Place,
    ) -> Result<()> {
        let kind = match side {
            Some(Side::Left) => layout::Kind::Open(bracket),
            Some(Side::Right) => layout::Kind::Close(bracket),
            Some(Side::Middle) => {
                let sign = if bracket == Bracket::Bar { '∣' } else { '∥' };
                return self.builder.push_character(sign, self.font, place);
            }
            None => layout::Kind::Bar(bracket),
        };
        self.builder.push(kind, place);
        Ok(())
    }
}
