use om_core::{BoundVariable, Name, Object};

use crate::Precedence;
use crate::phrasebook::template::{Hole, Piece, Shape};
use crate::precedence::Rank;

/// What a formatter written in Rust returns: markup, text, and objects for the writer to format
/// in their turn.
///
/// ```
/// use om_core::{Object, Symbol};
/// use om_latex::{Phrase, Phrasebook, Precedence, Writer};
///
/// let rising = Symbol::new("mine", "rising")?;
/// let mut phrasebook = Phrasebook::latex();
/// phrasebook.add_symbol(rising.clone(), |object| {
///     let [x, n] = object.arguments_of("mine", "rising")? else { return None };
///     let base = Phrase::new(Precedence::Power).operand(x, Precedence::Subscript);
///     Some(base.markup(r"^{\overline{").part(n).markup("}}"))
/// });
///
/// let formula = rising.apply([Object::variable("x")? + 1, 3.into()]);
/// let formatted = Writer::new().phrasebook(phrasebook).format(&formula)?;
/// assert_eq!(formatted.simple(), r"(x + 1)^{\overline{3}}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Phrase {
    pub(crate) shape: Shape,
    pub(crate) pieces: Vec<Piece>,
    /// What fills the holes among `pieces`, in order.
    pub(crate) fillings: Vec<Filling>,
    holes: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Filling {
    Object(Object),
    Text(String),
    Bind(Vec<Name>),
    Unbind,
}

impl Phrase {
    /// An empty phrase that holds together as tightly as `precedence`.
    pub fn new(precedence: Precedence) -> Self {
        let shape = Shape { precedence: Some(precedence), ..Shape::default() };
        Self { shape, pieces: Vec::new(), fillings: Vec::new(), holes: 0 }
    }

    /// The notation of another object, with its precedence and its sign. Anything appended to it
    /// makes it a [`Precedence::Statement`].
    pub fn like(object: impl Into<Object>) -> Self {
        Self { shape: Shape::default(), ..Self::new(Precedence::Atom) }.part(object)
    }

    /// Appends `markup` as it is. Anything that comes from the object belongs in
    /// [`text`](Self::text).
    pub fn markup(mut self, markup: &str) -> Self {
        self.pieces.push(Piece::Markup(markup.into()));
        self
    }

    /// Appends `text`, escaped so that it stays text.
    pub fn text(self, text: &str) -> Self {
        self.hole(Filling::Text(text.to_owned()), Rank::default())
    }

    /// Appends `object` with no brackets.
    pub fn part(self, object: impl Into<Object>) -> Self {
        self.hole(Filling::Object(object.into()), Rank::default())
    }

    /// Appends `object`, in brackets unless it holds together at least as tightly as `least`.
    pub fn operand(self, object: impl Into<Object>, least: Precedence) -> Self {
        self.hole(Filling::Object(object.into()), Rank::of(least))
    }

    /// Appends what `inside` appends, with `variables` bound in it. They then look the same
    /// throughout, and unlike any other variable in reach.
    pub fn binding(
        mut self,
        variables: &[BoundVariable],
        inside: impl FnOnce(Self) -> Self,
    ) -> Self {
        self.fillings.push(Filling::Bind(variables.iter().map(|v| v.name().clone()).collect()));
        let mut phrase = inside(self);
        phrase.fillings.push(Filling::Unbind);
        phrase
    }

    /// Says that the phrase is higher than a line of text, so that brackets around it grow.
    pub fn tall(mut self, tall: bool) -> Self {
        self.shape.tall = tall;
        self
    }

    /// Says that the phrase starts with its operator, as `∑ a` does. It then needs brackets only
    /// where something follows it.
    pub fn prefix(mut self, prefix: bool) -> Self {
        self.shape.prefix = prefix;
        self
    }

    fn hole(mut self, filling: Filling, least: Rank) -> Self {
        self.pieces.push(Piece::Hole(Hole { slot: self.holes, least, ..Hole::default() }));
        self.fillings.push(filling);
        self.holes += 1;
        self
    }
}
