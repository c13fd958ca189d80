//! From the tokens of a formula to its layout.

use om_core::wording::{nearest, quote};
use om_core::{Diagnostic, with_stack};

use super::commands::{self, Command};
use super::tokens::{Kind, Token, Tokens};
use crate::layout::{self, Bracket, Builder, Gap, Place, Script};
use crate::problems::{Result, misplaced, unclosed, unmatched};
use om_core::letters::Font;

pub(super) struct Formula<'t, 's> {
    pub tokens: Tokens<'s>,
    pub builder: Builder<'t>,
    pub font: Font,
    /// The first line break of the source that may have been meant to end a formula.
    pub doubtful_break: Option<Place>,
}

/// What ends a list of items, besides `}`, `\right` and `\end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Until {
    Closer,
    /// `&` and `\\`
    Cell,
    Character(char),
}

/// The error for a token that ends something else than what is open.
pub(super) fn stray(token: Token<'_>) -> Diagnostic {
    match token.kind {
        Kind::Command(name) => unmatched(token.place, &format!("this `\\{name}`")),
        _ => unmatched(token.place, "this brace"),
    }
}

impl<'s> Formula<'_, 's> {
    pub(super) fn whole(&mut self) -> Result<()> {
        let last = self.items(Until::Closer)?;
        if last.kind == Kind::End { Ok(()) } else { Err(stray(last)) }
    }

    /// Reads items, one level deeper, and returns the token that ends them.
    pub(super) fn nested(&mut self, opener: Place, until: Until) -> Result<Token<'s>> {
        let font = self.font;
        self.builder.enter(opener)?;
        let last = with_stack(|| self.items(until))?;
        self.builder.leave();
        if std::mem::replace(&mut self.font, font) != font {
            self.builder.gap(Gap::EDGE);
        }
        Ok(last)
    }

    fn items(&mut self, until: Until) -> Result<Token<'s>> {
        let start = self.builder.position();
        loop {
            let token = self.tokens.next()?;
            let command = match token.kind {
                Kind::Close | Kind::End => return Ok(token),
                Kind::Character('&') if until == Until::Cell => return Ok(token),
                Kind::Character(c) if until == Until::Character(c) => return Ok(token),
                Kind::Command(name) => self.command_named(name, token.place)?,
                _ => {
                    self.item(token)?;
                    continue;
                }
            };
            match command {
                Command::Right | Command::End => return Ok(token),
                Command::Break if until == Until::Cell => return Ok(token),
                Command::Over { has_rule } => {
                    return self.over(start, has_rule, token.place, until);
                }
                _ => self.command(command, token)?,
            }
        }
    }

    fn over(
        &mut self,
        start: usize,
        has_rule: bool,
        place: Place,
        until: Until,
    ) -> Result<Token<'s>> {
        let outer = self.builder.begin_row_at(start);
        let above = self.builder.end_row(outer)?;
        let outer = self.builder.begin_row();
        let last = self.nested(place, until)?;
        let below = self.builder.end_row(outer)?;
        let place = self.builder.covering(place, &[above, below]);
        match has_rule {
            true => self.builder.push_fraction(above, below, place),
            false => self.builder.push(layout::Kind::Binomial(above, below), place),
        }
        Ok(last)
    }

    /// Reads what `token` starts.
    pub(super) fn item(&mut self, token: Token<'s>) -> Result<()> {
        let place = token.place;
        match token.kind {
            Kind::Blank => self.builder.gap(Gap::BLANK),
            Kind::Newline => {
                let ends_formula = self.builder.could_end_here();
                if ends_formula && self.doubtful_break.is_none() {
                    let next = self.tokens.next_visible()?;
                    self.doubtful_break = Some(next.place).filter(|_| may_start_formula(next));
                    self.tokens.put_back(next);
                }
                self.builder.gap(Gap::BLANK);
            }
            Kind::Open => self.braces(place)?,
            Kind::Character('^') => self.script(Script::Sup, place)?,
            Kind::Character('_') => self.script(Script::Sub, place)?,
            Kind::Character('&') => self.builder.push(layout::Kind::Tab, place),
            Kind::Character('~') => self.builder.gap(Gap::SPACE),
            Kind::Character('$') => {
                return Err(misplaced(place, "`$` stands inside a formula")
                    .with_help(r"write `\$` for a dollar"));
            }
            Kind::Character(c) if c.is_ascii() => {
                self.builder.push_character(c, self.font, place)?
            }
            Kind::Character(c) => self.rare_character(c, place)?,
            Kind::Command(name) => {
                let command = self.command_named(name, place)?;
                self.command(command, token)?;
            }
            Kind::Close | Kind::End => return Err(stray(token)),
        }
        Ok(())
    }

    fn rare_character(&mut self, c: char, mut place: Place) -> Result<()> {
        if let Some(degree) = layout::root_sign(c) {
            return self.root_sign(degree, place);
        }
        let mut run = String::from(c);
        while let Kind::Character(next) = self.tokens.peek(0)
            && Script::of(c).is_some()
            && Script::of(next).is_some()
        {
            run.push(next);
            place = place.to(self.tokens.next()?.place);
        }
        self.builder.push_characters(&run, self.font, place)
    }

    fn braces(&mut self, opener: Place) -> Result<()> {
        if self.tokens.peek(0) == Kind::Character(',') && self.tokens.peek(1) == Kind::Close {
            self.tokens.next()?;
            let place = opener.to(self.tokens.next()?.place);
            self.builder.push_braced_comma(place);
            return Ok(());
        }
        let start = self.builder.position();
        self.rest_of_group(opener)?;
        match self.tokens.peek(0) {
            Kind::Character('^' | '_') => self.builder.mark_base(start),
            _ => self.builder.mark_arguments(start),
        }
        self.builder.end_group(start);
        Ok(())
    }

    /// Reads up to the brace that closes `opener`, and returns where that is.
    pub(super) fn rest_of_group(&mut self, opener: Place) -> Result<Place> {
        let last = self.nested(opener, Until::Closer)?;
        if last.kind == Kind::Close { Ok(last.place) } else { Err(unclosed(opener, "this brace")) }
    }

    fn command_named(&self, name: &str, place: Place) -> Result<Command> {
        let is_taught = self.builder.vocabulary.words.contains_key(name);
        let command = if is_taught { Some(Command::Word) } else { commands::find(name) };
        command.ok_or_else(|| unknown_command(name, place))
    }

    fn command(&mut self, command: Command, token: Token<'s>) -> Result<()> {
        let place = token.place;
        let name = if let Kind::Command(name) = token.kind { name } else { "" };
        match command {
            Command::Character(c) => self.builder.push_character(c, self.font, place)?,
            Command::Word => self.builder.push_operator_name(name, place),
            Command::Space(gap) => self.builder.gap(gap),
            Command::Looks(arguments) => self.skip_arguments(arguments, place)?,
            Command::Skip { is_braced } => self.skip(is_braced, place)?,
            Command::Styled(font) => self.styled(font, place)?,
            Command::Bold => self.styled(Font::BoldItalic, place)?,
            Command::Switch(font) => {
                self.font = font;
                self.builder.gap(Gap::EDGE);
            }
            Command::Text(font) => self.text(font, place)?,
            Command::OperatorName => self.operator_name(place)?,
            Command::MathOp => self.math_op(place)?,
            Command::Wrapper(skipped) => {
                self.tokens.raw_option()?;
                self.skip_arguments(skipped, place)?;
                self.inline_argument(place)?;
            }
            Command::Cancel => self.cancelled(place)?,
            Command::Accent(accent) => {
                let (row, end) = self.argument(place)?;
                self.builder.push_accent(accent, row, place.to(end));
            }
            Command::Brace => self.brace_with_note(place)?,
            Command::Stack => self.stack(name == "underset", place)?,
            Command::Arrow(arrow) => {
                self.tokens.raw_option()?;
                self.drop_note(place)?;
                self.builder.push_character(arrow, self.font, place)?;
            }
            Command::Fraction | Command::Binomial => {
                let ((above, _), (below, end)) =
                    (self.argument(place)?, self.last_argument(place)?);
                match command {
                    Command::Fraction => self.builder.push_fraction(above, below, place.to(end)),
                    _ => self.builder.push(layout::Kind::Binomial(above, below), place.to(end)),
                }
            }
            Command::Root => self.root(place)?,
            Command::Left => self.left_right(place)?,
            Command::Big(side) => self.sized(side, place)?,
            Command::Delimiter(bracket, side) => self.push_delimiter(bracket, Some(side), place)?,
            Command::Fenced(open, close) => self.fenced(open, close, place)?,
            Command::Not => self.builder.gap(Gap::NOT),
            Command::Modulus => {
                let (row, end) = self.argument(place)?;
                self.builder.push(layout::Kind::Modulus(row), place.to(end));
            }
            Command::Begin => self.environment(place)?,
            Command::Break => {
                self.skip_break_option()?;
                self.builder.push(layout::Kind::Break, place);
            }
            Command::Right | Command::End => return Err(stray(token)),
            Command::Over { .. } => {
                return Err(misplaced(place, "this needs braces around it and both its parts"));
            }
        }
        Ok(())
    }

    fn fenced(&mut self, open: Bracket, close: Bracket, place: Place) -> Result<()> {
        self.tokens.take('*')?;
        if self.tokens.peek(0) == Kind::Character('(') {
            return Err(misplaced(place, "this command takes its argument in braces"));
        }
        self.builder.push(layout::Kind::Open(open), place);
        let end = self.inline_argument(place)?;
        self.builder.push(layout::Kind::Close(close), end);
        Ok(())
    }
}

fn may_start_formula(token: Token<'_>) -> bool {
    match token.kind {
        Kind::Character(c) => c.is_alphanumeric() || "(-|".contains(c),
        Kind::Command(name) => match commands::find(name) {
            Some(Command::Character(c)) => c.is_alphabetic() || "∑∏∫".contains(c),
            Some(Command::Space(_) | Command::Looks(_) | Command::Break | Command::Over { .. }) => {
                false
            }
            _ => true,
        },
        _ => false,
    }
}

#[cold]
pub(super) fn unknown_command(name: &str, place: Place) -> Diagnostic {
    let error = Diagnostic::error(
        "unknown-name",
        format!("unknown command {}", quote(&format!("\\{name}"))),
    );
    let names = commands::names();
    let run_together = || {
        let is_start = |known: &&&str| {
            known.len() > 1 && name.starts_with(**known) && name.len() <= known.len() + 2
        };
        names.iter().rfind(is_start).map(|known| format!("{known} {}", &name[known.len()..]))
    };
    let similar =
        || nearest(name, names.iter().copied()).filter(|_| name.len() > 2).map(String::from);
    error.at(place).with_help(match run_together().or_else(similar) {
        Some(known) => format!("did you mean `\\{known}`? Or define it with `\\newcommand`"),
        None => r"define it with `\newcommand`".into(),
    })
}
