//! From offsets in UTF-8 to the offsets, lines and columns of a JavaScript string.

use om_core::Span;
use serde_json::{Value as Json, json};

/// An index of one input.
pub(crate) enum Places {
    /// An input that is neither text nor bytes.
    Nowhere,
    /// Binary input, whose offsets stay bytes.
    Bytes,
    Text {
        /// The offset in UTF-8 at which each line starts.
        lines: Vec<usize>,
        /// The offsets in UTF-8 and in UTF-16 after each character beyond ASCII.
        wide: Vec<(usize, usize)>,
        /// 1 if the string starts with a byte-order mark, which spans do not count.
        mark: usize,
    },
}

impl Places {
    pub(crate) fn of(text: &str) -> Self {
        let (text, mark) = text.strip_prefix('\u{feff}').map_or((text, 0), |rest| (rest, 1));
        let (mut lines, mut wide, mut units) = (vec![0], Vec::new(), 0);
        for (at, character) in text.char_indices() {
            let after = at + character.len_utf8();
            units += character.len_utf16();
            match character {
                '\r' if text[after..].starts_with('\n') => {}
                '\r' | '\n' => lines.push(after),
                _ if character.is_ascii() => {}
                _ => wide.push((after, units)),
            }
        }
        Self::Text { lines, wide, mark }
    }

    /// An object with the `line`, `column`, `start` and `end` of `span`.
    pub(crate) fn place(&self, span: Option<Span>) -> Json {
        let (Self::Text { lines, wide, mark }, Some(span)) = (self, &span) else {
            let span = span.filter(|_| matches!(self, Self::Bytes));
            let (start, end) = span.map(|span| (span.start, span.end)).unzip();
            return json!({ "line": null, "column": null, "start": start, "end": end });
        };
        let units = |offset: usize| {
            let before = &wide[..wide.partition_point(|(bytes, _)| *bytes <= offset)];
            before.last().map_or(offset, |(bytes, units)| units + offset - bytes)
        };
        let line = lines.partition_point(|start| *start <= span.start);
        json!({
            "line": line,
            "column": 1 + units(span.start) - units(lines[line - 1]),
            "start": mark + units(span.start),
            "end": mark + units(span.end),
        })
    }
}
