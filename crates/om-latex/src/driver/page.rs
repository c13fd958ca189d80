//! Text under construction. A long part is linked into its parent rather than copied, so that
//! deep nesting costs linear time and a shared part is stored once.

use std::ops::Range;

use crate::spelling::Spelling;

/// Copying a part up to this long is cheaper than linking it.
const LONGEST_COPY: usize = 96;

/// A finished piece of text on a [`Page`].
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Run {
    start: usize,
    end: usize,
    first_link: usize,
    last_link: usize,
    /// The length with all links followed.
    pub(super) length: usize,
    starts_with_letter: bool,
    absorbs_letters: bool,
}

pub(super) struct Page {
    text: String,
    /// Each run that belongs at an offset of `text`.
    links: Vec<(usize, Run)>,
    open: Run,
    spelling: &'static dyn Spelling,
}

impl Page {
    pub(super) fn new(spelling: &'static dyn Spelling) -> Self {
        Self { text: String::with_capacity(256), links: Vec::new(), open: Run::default(), spelling }
    }

    /// Whether nothing was added since the last [`finish`](Self::finish).
    pub(super) fn is_blank(&self) -> bool {
        self.open.length == 0
    }

    pub(super) fn stored(&self) -> usize {
        self.text.len()
    }

    pub(super) fn push(&mut self, markup: &str) {
        let Some(first) = markup.as_bytes().first() else { return };
        self.grow(markup.len(), first.is_ascii_alphabetic());
        self.text.push_str(markup);
        self.open.absorbs_letters = markup.ends_with(|c: char| c.is_ascii_alphabetic())
            && self.spelling.absorbs_letters(markup);
    }

    pub(super) fn push_run(&mut self, run: Run) {
        if run.length == 0 {
            return;
        }
        self.grow(run.length, run.starts_with_letter);
        if run.length <= LONGEST_COPY {
            self.text.extend_from_within(run.start..run.end);
        } else {
            self.links.push((self.text.len(), run));
        }
        self.open.absorbs_letters = run.absorbs_letters;
    }

    fn grow(&mut self, length: usize, starts_with_letter: bool) {
        if self.is_blank() {
            self.open.starts_with_letter = starts_with_letter;
        } else if starts_with_letter && self.open.absorbs_letters {
            self.text.push(' ');
            self.open.length = self.open.length.saturating_add(1);
        }
        self.open.length = self.open.length.saturating_add(length);
    }

    /// Everything that was added since the last call.
    pub(super) fn finish(&mut self) -> Run {
        let (end, last_link) = (self.text.len(), self.links.len());
        let next = Run { start: end, first_link: last_link, ..Run::default() };
        Run { end, last_link, ..std::mem::replace(&mut self.open, next) }
    }

    pub(super) fn write(&self, run: Run, out: &mut String) {
        out.reserve(run.length + 1);
        let whole = |run: Run| (run.start..run.end, run.first_link..run.last_link);
        let mut pending: Vec<(Range<usize>, Range<usize>)> = Vec::new();
        let (mut text, mut links) = whole(run);
        loop {
            (text, links) = match links.next().map(|index| self.links[index]) {
                Some((offset, linked)) => {
                    out.push_str(&self.text[text.start..offset]);
                    pending.push((offset..text.end, links));
                    whole(linked)
                }
                None => {
                    out.push_str(&self.text[text]);
                    let Some(resumed) = pending.pop() else { return };
                    resumed
                }
            };
        }
    }

    pub(super) fn text(&self, run: Run) -> String {
        let mut text = String::new();
        self.write(run, &mut text);
        text
    }
}
