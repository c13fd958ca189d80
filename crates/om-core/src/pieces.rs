//! Reading pieces of a stream ahead of their turn, on other threads.
//!
//! A fork of a reader reads a piece that was cut where objects seem to end. What it finds counts
//! only where the reader itself arrives at the same offset in the same [`State`], so a wrong cut
//! costs time and nothing else.

use crate::format::TextParser;
use crate::reading::{Feed, Item};
use crate::{Objects, ReadOptions, Span};

/// All that the next object depends on besides its own bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// Changes with what only reading the input can change, such as macros. Once a fork has
    /// another than it began with, it cannot be compared with its reader.
    pub epoch: usize,
    /// A number that each object hands on to the next.
    pub carry: usize,
}

/// A reader between two objects.
pub trait Divisible {
    /// How much of the input is consumed.
    fn offset(&self) -> usize;

    /// `None` if the next object must be read by the reader itself.
    fn state(&mut self) -> Option<State>;

    /// What has arrived and is not consumed.
    fn unread(&self) -> &[u8];

    /// Whether all of the input has arrived.
    fn is_complete(&self) -> bool;

    /// Reads from the stream once; `false` if there is no more. A failure is kept for its turn.
    fn read_ahead(&mut self) -> bool;

    /// The first offset within `range` at which an object seems to end.
    fn boundary(&mut self, range: Span) -> Option<usize>;

    /// The objects of `range` alone, read from the present state. They have no positions.
    fn fork(&mut self, range: Span) -> Option<Objects<'static>>;

    /// Consumes the objects up to `offset`, after which a fork was in `state`. What they
    /// [pass over](Objects::passed_over) is not noted.
    fn skip_to(&mut self, offset: usize, state: State);
}

/// What a [`TextParser`] adds to be [`Divisible`].
pub trait Forkable {
    /// The state at `offset`, unless the parser is in the middle of something.
    fn state(&self, offset: usize) -> Option<State>;

    /// Where the first object of `text` seems to end. `text` may start anywhere.
    fn boundary(&self, text: &[u8]) -> Option<usize>;

    /// A parser in the same state.
    fn fork(&self) -> Box<dyn TextParser + Send>;

    /// Takes over [`State::carry`].
    fn carry(&mut self, _: usize) {}
}

/// The [`boundary`](Forkable::boundary) of a format that has an object a line.
pub fn line_end(text: &[u8]) -> Option<usize> {
    memchr::memchr2(b'\n', b'\r', text)
}

impl<'a> Objects<'a> {
    /// Like [`from_items`](Self::from_items), for a reader that can be divided.
    #[doc(hidden)]
    pub fn from_divisible(
        options: &ReadOptions,
        items: impl Iterator<Item = Item> + Divisible + Send + 'a,
    ) -> Self {
        Self::from_feed(options, DivisibleItems(items))
    }
}

struct DivisibleItems<I>(I);

impl<I: Iterator<Item = Item> + Divisible> Feed for DivisibleItems<I> {
    fn next(&mut self) -> Option<Item> {
        self.0.next()
    }

    fn as_divisible(&mut self) -> Option<&mut dyn Divisible> {
        Some(&mut self.0)
    }
}
