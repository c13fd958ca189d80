//! Pieces of a stream, for other threads to read.

use om_core::pieces::{Divisible, State};
use om_core::{Objects, Span};

use super::source::Source;
use super::stream::Stream;
use crate::tag;

impl Stream<'_> {
    fn at(&self, range: &Span) -> Option<&[u8]> {
        self.unread().get(range.start - self.offset()..range.end - self.offset())
    }
}

impl Divisible for Stream<'_> {
    fn offset(&self) -> usize {
        self.source.offset()
    }

    fn state(&mut self) -> Option<State> {
        (!self.ended && !self.has_chosen).then(State::default)
    }

    fn unread(&self) -> &[u8] {
        self.source.bytes()
    }

    fn is_complete(&self) -> bool {
        self.source.is_complete()
    }

    fn read_ahead(&mut self) -> bool {
        self.source.read_ahead()
    }

    fn boundary(&mut self, range: Span) -> Option<usize> {
        let bytes = self.at(&range)?;
        let is_end = |&end: &usize| {
            bytes[end - 1] == tag::END_OBJECT
                && matches!(
                    bytes[end..].trim_ascii_start(),
                    [tag::OBJECT, ..] | [tag::VERSIONED_OBJECT, 1..=8, ..]
                )
        };
        (1..bytes.len()).find(is_end).map(|end| range.start + end)
    }

    fn fork(&mut self, range: Span) -> Option<Objects<'static>> {
        let source = Source::piece(self.at(&range)?.into(), range.start);
        let options = self.parser.options;
        Some(Objects::from_divisible(&options, Stream::new(source, options, self.parser.dialect)))
    }

    fn skip_to(&mut self, offset: usize, _: State) {
        self.source.advance(offset - self.source.offset());
    }
}
