//! From byte offsets to lines, columns and short excerpts.

use std::fmt;
use std::ops::Range;

use memchr::{memchr_iter, memrchr2};

use crate::Diagnostic;

/// A range of bytes of an input. For text, it counts the UTF-8 that the input decodes to,
/// after any byte-order mark.
pub type Span = Range<usize>;

/// A place in a text.
///
/// ```
/// let error = om_popcorn::from_str("1 +\n  * 2").unwrap_err();
/// let position = error.position().unwrap();
/// assert_eq!((position.line, position.column), (2, 3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line, from 1. Lines end in LF, CR or both.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// The part of a line around a label. A line can be gigabytes long, so it is clipped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Excerpt {
    pub(crate) position: Position,
    pub(crate) text: String,
    /// The offset in the input of the first byte of `text`.
    pub(crate) start: usize,
    pub(crate) clipped: (bool, bool),
}

const CONTEXT_BEFORE: usize = 100;
const CONTEXT_AFTER: usize = 120;

#[derive(Clone, Copy, Debug)]
struct Cursor {
    offset: usize,
    position: Position,
}

/// Finds positions in a window of a text. It resumes from the last one, so a run of nearby
/// questions costs one pass.
#[derive(Debug)]
pub(crate) struct Locator {
    window: Cursor,
    last: Cursor,
}

impl Default for Locator {
    fn default() -> Self {
        let start = Cursor { offset: 0, position: Position { line: 1, column: 1 } };
        Self { window: start, last: start }
    }
}

impl Locator {
    /// For a window at `offset` whose lines and columns do not matter.
    #[cfg(feature = "format")]
    pub(crate) fn at(offset: usize) -> Self {
        let start = Cursor { offset, ..Self::default().window };
        Self { window: start, last: start }
    }

    /// The offset in the input at which the window starts.
    #[cfg(feature = "format")]
    pub(crate) fn window_start(&self) -> usize {
        self.window.offset
    }

    /// Starts the window at `offset`, before the text up to there is dropped.
    #[cfg(feature = "format")]
    pub(crate) fn slide(&mut self, offset: usize, window: &str) {
        self.position(offset, window);
        self.window = self.last;
    }

    pub(crate) fn position(&mut self, offset: usize, window: &str) -> Position {
        let target = self.index(offset, window);
        let last = self.last.offset - self.window.offset;
        let mut position = self.last.position;
        let between = target.min(last)..target.max(last);
        let breaks = count_breaks(window, between.clone());
        if breaks == 0 {
            let columns = count_columns(&window[between]);
            position.column =
                if target < last { position.column - columns } else { position.column + columns };
        } else {
            position.line =
                if target < last { position.line - breaks } else { position.line + breaks };
            position.column = match line_start(window, target) {
                Some(start) => 1 + count_columns(&window[start..target]),
                None => self.window.position.column + count_columns(&window[..target]),
            };
        }
        self.last = Cursor { offset: self.window.offset + target, position };
        position
    }

    pub(crate) fn locate(&mut self, diagnostics: &mut [Diagnostic], window: &str) {
        let labels = diagnostics.iter_mut().flat_map(Diagnostic::labels_mut);
        let mut labels: Vec<_> = labels.filter(|label| label.excerpt.is_none()).collect();
        labels.retain(|label| label.span().start >= self.window.offset);
        labels.sort_by_key(|label| label.span().start);
        for label in labels {
            label.excerpt = Some(self.excerpt(label.span().start, window));
        }
    }

    fn excerpt(&mut self, offset: usize, window: &str) -> Excerpt {
        let position = self.position(offset, window);
        let at = self.index(offset, window);
        let earliest = window.floor_char_boundary(at.saturating_sub(CONTEXT_BEFORE));
        let start = window[earliest..at].rfind(['\n', '\r']).map_or(earliest, |i| earliest + i + 1);
        let latest = window.floor_char_boundary(at + CONTEXT_AFTER);
        let line_end = window[at..latest].find(['\n', '\r']).map(|i| at + i);
        let text = window[start..line_end.unwrap_or(latest)].to_owned();
        let clipped_before = position.column > 1 + window[start..at].chars().count();
        let clipped = (clipped_before, line_end.is_none() && latest < window.len());
        Excerpt { position, text, start: self.window.offset + start, clipped }
    }

    fn index(&self, offset: usize, window: &str) -> usize {
        window.floor_char_boundary(offset.saturating_sub(self.window.offset))
    }
}

/// Whether the byte at `index` ends a line. The CR of a CRLF does not; its LF does.
fn ends_line(bytes: &[u8], index: usize) -> bool {
    bytes[index] == b'\n' || bytes.get(index + 1).is_some_and(|&next| next != b'\n')
}

fn count_breaks(text: &str, range: Range<usize>) -> usize {
    let (bytes, start) = (text.as_bytes(), range.start);
    let returns = memchr_iter(b'\r', &bytes[range.clone()]);
    memchr_iter(b'\n', &bytes[range]).count()
        + returns.filter(|index| ends_line(bytes, start + index)).count()
}

fn count_columns(text: &str) -> usize {
    text.chars().count()
}

fn line_start(text: &str, mut before: usize) -> Option<usize> {
    loop {
        before = memrchr2(b'\n', b'\r', &text.as_bytes()[..before])?;
        if ends_line(text.as_bytes(), before) {
            return Some(before + 1);
        }
    }
}
