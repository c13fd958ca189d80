//! Templates: markup with holes, such as `\frac{$a}{$b}` or `$(a ~ sum) - $(b > sign)`.

use om_core::Symbol;

use super::pattern::GIVEN;
use super::scanner::Scanner;
use crate::Precedence;
use crate::precedence::{LEVELS, Rank};
use crate::spelling::Spelling;
use om_core::phrasebook::Mistake;

#[derive(Clone, Debug)]
pub(crate) struct Template {
    pub(crate) pieces: Vec<Piece>,
    /// What the holes are filled with. Each is formatted once, however many holes show it.
    pub(crate) slots: Vec<Slot>,
    pub(crate) shape: Shape,
    pub(crate) brackets: Option<[Box<str>; 2]>,
    /// Written in its place if a slot is tall. It has the same slots.
    pub(crate) if_tall: Option<Box<Template>>,
}

/// How the result behaves inside a larger formula.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shape {
    /// `None` for a lone hole, which behaves as what fills it.
    pub(crate) precedence: Option<Precedence>,
    pub(crate) associative: bool,
    pub(crate) prefix: bool,
    pub(crate) tall: bool,
    /// It starts with a minus sign that a sum can take for its own.
    pub(crate) negative: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Markup(Box<str>),
    Hole(Hole),
    /// `$<`, `$|` and `$>`: delimiters that grow with what they enclose.
    Left,
    Middle,
    Right,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Hole {
    pub(crate) slot: usize,
    /// What holds together less tightly is bracketed.
    pub(crate) least: Rank,
    pub(crate) joint: Joint,
    /// It follows a function's name: after a space, or in brackets that end the function's reach.
    pub(crate) argument: bool,
    pub(crate) unsigned: bool,
}

/// What comes before each item in a hole.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Joint {
    #[default]
    Separator,
    Markup(Box<str>),
    Add,
    Multiply,
}

/// Each `usize` is an index into the names that the template was read with.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Slot {
    Named(usize),
    InRole(usize, Box<str>),
    LocalName(usize),
    Applied(usize, usize),
    Symbol(Symbol),
}

#[derive(Clone, Copy)]
enum Modifier {
    Join,
    Add,
    Multiply,
    Argument,
    Unsigned,
    As,
    Local,
    Of,
}

const MODIFIERS: [(&str, Modifier); 8] = [
    ("join", Modifier::Join),
    ("add", Modifier::Add),
    ("multiply", Modifier::Multiply),
    ("argument", Modifier::Argument),
    ("unsigned", Modifier::Unsigned),
    ("as", Modifier::As),
    ("local", Modifier::Local),
    ("of", Modifier::Of),
];

/// What a template may refer to.
#[derive(Clone, Copy)]
pub(super) struct Vocabulary<'a> {
    pub(super) names: &'a [&'a str],
    /// Whether it belongs to a form. Other templates name no objects, so they cannot recurse.
    pub(super) in_form: bool,
    pub(super) spelling: &'a dyn Spelling,
}

impl Template {
    /// Reads `text`, adding to `slots`. What `shape` leaves open is read off the markup.
    pub(super) fn parse(
        text: &str,
        vocabulary: Vocabulary<'_>,
        mut shape: Shape,
        slots: Vec<Slot>,
    ) -> Result<Self, Mistake> {
        let mut parser =
            Parser { scanner: Scanner::new(text), vocabulary, slots, unbounded: vec![] };
        shape.negative = parser.scanner.eat("$-");
        let mut pieces = parser.pieces()?;

        let whole = |message: &str| Mistake::new(0..text.len(), message);
        let outline: String = pieces.iter().map(outline).collect();
        if let Some(flaw) = vocabulary.spelling.flaw(&outline) {
            return Err(whole(flaw));
        }
        shape.tall |= vocabulary.spelling.is_tall(&outline);
        let is_bare = |piece: &Piece| matches!(piece, Piece::Hole(_));
        let has_bare_end =
            pieces.first().is_some_and(is_bare) || pieces.last().is_some_and(is_bare);
        match shape.precedence {
            None if pieces.len() == 1 && has_bare_end && !shape.negative => {}
            None if has_bare_end && vocabulary.in_form => {
                return Err(whole("a template that starts or ends with a hole needs a precedence")
                    .with_help("add one such as `precedence = \"sum\"`, to place the brackets"));
            }
            None => shape.precedence = Some(vocabulary.spelling.precedence(&outline)),
            Some(_) if !vocabulary.in_form => {}
            Some(level) => {
                let last = pieces.len().saturating_sub(1);
                for index in parser.unbounded.into_iter().filter(|&i| i == 0 || i == last) {
                    if let Piece::Hole(hole) = &mut pieces[index] {
                        hole.least = Rank::above(level);
                    }
                }
            }
        }
        Ok(Self { pieces, slots: parser.slots, shape, brackets: None, if_tall: None })
    }
}

/// A piece as it might come out.
fn outline(piece: &Piece) -> String {
    match piece {
        Piece::Markup(markup) => markup.to_string(),
        Piece::Hole(Hole { joint: Joint::Markup(joint), .. }) => format!("0{joint}0"),
        Piece::Hole(_) => "0".to_owned(),
        Piece::Left | Piece::Middle | Piece::Right => String::new(),
    }
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    vocabulary: Vocabulary<'a>,
    slots: Vec<Slot>,
    /// The pieces that are holes with no precedence of their own.
    unbounded: Vec<usize>,
}

impl Parser<'_> {
    fn pieces(&mut self) -> Result<Vec<Piece>, Mistake> {
        let (mut pieces, mut open) = (Vec::new(), Vec::new());
        while !self.scanner.rest().is_empty() {
            let mark = self.scanner.at..self.scanner.at + 2;
            let unopened = || Mistake::new(mark.clone(), "this has no `$<` before it");
            pieces.push(if self.scanner.eat("$$") {
                Piece::Markup("$".into())
            } else if self.scanner.eat("$<") {
                open.push(mark);
                Piece::Left
            } else if self.scanner.eat("$|") {
                open.last().map(|_| Piece::Middle).ok_or_else(unopened)?
            } else if self.scanner.eat("$>") {
                open.pop().map(|_| Piece::Right).ok_or_else(unopened)?
            } else if self.scanner.eat("$") {
                Piece::Hole(self.hole(pieces.len())?)
            } else {
                Piece::Markup(self.scanner.take_while(|c| c != '$').into())
            });
        }
        open.pop().map_or(Ok(pieces), |mark| Err(Mistake::new(mark, "this has no `$>` after it")))
    }

    /// hole = "$" name | "$(" (name | symbol) bound? modifier* ")"
    fn hole(&mut self, position: usize) -> Result<Hole, Mistake> {
        let (mut hole, mut least) = (Hole::default(), None);
        let slot = if self.scanner.eat("(") {
            self.scanner.skip_spaces();
            let subject = self.scanner.rest().split([' ', ')']).next().unwrap_or_default();
            let mut slot = if self.vocabulary.in_form && subject.contains('.') {
                Slot::Symbol(self.scanner.symbol()?)
            } else {
                Slot::Named(self.name()?)
            };
            least = self.bound()?;
            while !self.scanner.token(")") {
                self.modifier(&mut hole, &mut slot)?;
            }
            slot
        } else if self.scanner.rest().starts_with(|c: char| c.is_ascii_alphanumeric()) {
            Slot::Named(self.name()?)
        } else {
            return Err(self
                .scanner
                .expected("a name after `$`")
                .with_help("a template is already in math mode; for a dollar sign, write `$$`"));
        };
        self.unbounded.extend(least.is_none().then_some(position));
        let known = self.slots.iter().position(|other| *other == slot);
        hole.slot = known.unwrap_or(self.slots.len());
        self.slots.extend(known.is_none().then_some(slot));
        Ok(Hole { least: least.unwrap_or_default(), ..hole })
    }

    /// bound = (">=" | ">" | "~") precedence
    fn bound(&mut self) -> Result<Option<Rank>, Mistake> {
        let rank = match [">=", ">", "~"].into_iter().find(|sign| self.scanner.token(sign)) {
            Some(">=") => Rank::of,
            Some(">") => Rank::above,
            Some(_) => Rank::associative,
            None => return Ok(None),
        };
        Ok(Some(rank(self.scanner.choice("precedence", &LEVELS)?)))
    }

    fn modifier(&mut self, hole: &mut Hole, slot: &mut Slot) -> Result<(), Mistake> {
        let start = self.scanner.at;
        if !self.scanner.rest().starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Err(self.scanner.expected("`)`"));
        }
        let modifier = self.scanner.choice("option", &MODIFIERS)?;
        let captured = match *slot {
            Slot::Named(index) if self.vocabulary.in_form && index >= GIVEN.len() => Ok(index),
            _ => Err(Mistake::new(start..self.scanner.at, "this option does not apply here")
                .with_help("one of `as`, `local` and `of` can follow a capture of the pattern")),
        };
        match modifier {
            Modifier::Join => hole.joint = Joint::Markup(self.scanner.quoted()?.into()),
            Modifier::Add => hole.joint = Joint::Add,
            Modifier::Multiply => hole.joint = Joint::Multiply,
            Modifier::Argument => hole.argument = true,
            Modifier::Unsigned => hole.unsigned = true,
            Modifier::Local => *slot = Slot::LocalName(captured?),
            Modifier::As => match self.scanner.keyword() {
                (_, "") => return Err(self.scanner.expected("the name of a role")),
                (_, role) => *slot = Slot::InRole(captured?, role.into()),
            },
            Modifier::Of => {
                self.scanner.skip_spaces();
                let (start, arguments) = (self.scanner.at, self.name()?);
                if arguments < GIVEN.len() {
                    return Err(Mistake::new(start..self.scanner.at, "this is not a capture"));
                }
                *slot = Slot::Applied(captured?, arguments);
            }
        }
        Ok(())
    }

    fn name(&mut self) -> Result<usize, Mistake> {
        let (span, name) = self.scanner.name()?;
        let names = self.vocabulary.names;
        let index = names.iter().position(|known| *known == name);
        index.ok_or_else(|| Mistake::unknown(span, "name", name, names))
    }
}
