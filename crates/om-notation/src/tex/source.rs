//! The formulas of an input: one, one a line, or those of a document.

use std::collections::VecDeque;
use std::sync::Arc;
use std::vec;

use om_core::format::{TextBuffer, TextParser};
use om_core::pieces::{Forkable, State, line_end};
use om_core::{Diagnostic, Parsed, ReadError, ReadOptions, Span};

use super::definitions::{Definition, Definitions};
use super::document::{self, Piece};
use super::formula::Formula;
use super::kinds::{Style, is_document};
use super::tokens::{Tokens, line_length};
use crate::layout::Builder;
use crate::meaning::{self, Outcome};
use crate::problems::ambiguous;
use om_core::letters::Font;

/// Each byte that is read earns macros this many tokens, so that only runaway ones meet the limit.
const TOKENS_EARNED_A_BYTE: usize = 8;

pub(crate) struct Formulas {
    options: ReadOptions,
    lines: bool,
    definitions: Arc<Definitions>,
    /// How often the definitions may have changed.
    lessons: usize,
    expanded: usize,
    /// What is left of the document that the buffer starts with, and its length.
    document: Option<(vec::IntoIter<Piece>, Style, usize)>,
    ready: VecDeque<Outcome>,
    /// Warnings that go with the next formula.
    notes: Vec<Diagnostic>,
}

impl TextParser for Formulas {
    fn next(&mut self, text: &mut TextBuffer<'_>) -> Option<Result<Parsed, ReadError>> {
        while self.ready.is_empty() {
            if self.document.is_some() {
                self.next_piece(text);
                continue;
            }
            match text.next_length(self.lines) {
                Ok(length) => self.start(text, length?),
                Err(error) => return Some(Err(error.into())),
            }
        }
        // A line such as `$x$` is done with its last formula.
        if self.lines && self.document.as_ref().is_some_and(|(left, ..)| left.len() == 0) {
            self.next_piece(text);
        }
        self.ready.pop_front()
    }

    fn as_forkable(&mut self) -> Option<&mut dyn Forkable> {
        Some(self)
    }
}

impl Forkable for Formulas {
    fn state(&self, _: usize) -> Option<State> {
        let is_settled = self.document.is_none() && self.ready.is_empty() && self.notes.is_empty();
        (self.lines && is_settled).then_some(State { epoch: self.lessons, carry: self.expanded })
    }

    fn boundary(&self, text: &[u8]) -> Option<usize> {
        line_end(text)
    }

    fn fork(&self) -> Box<dyn TextParser + Send> {
        let fresh = Self::new(self.options, self.lines, self.definitions.clone());
        Box::new(Self { lessons: self.lessons, expanded: self.expanded, ..fresh })
    }

    fn carry(&mut self, expanded: usize) {
        self.expanded = expanded;
    }
}

impl Formulas {
    pub(crate) fn new(options: ReadOptions, lines: bool, definitions: Arc<Definitions>) -> Self {
        Self {
            options,
            lines,
            definitions,
            lessons: 0,
            expanded: 0,
            document: None,
            ready: VecDeque::new(),
            notes: Vec::new(),
        }
    }

    fn learn(&mut self) -> &mut Definitions {
        self.lessons += 1;
        Arc::make_mut(&mut self.definitions)
    }

    fn start(&mut self, text: &mut TextBuffer<'_>, length: usize) {
        let offset = text.offset();
        text.pass_over(
            offset..offset + line_length(text.rest()).min(length),
            crate::problems::LOOKS,
        );
        let source = &text.rest()[..length];
        if self.lines && source.starts_with("# ") {
            return text.advance(length);
        }
        if is_document(source) {
            let style = Style::of(source);
            let mut pieces = document::pieces(source, style);
            if let Some(error) =
                outside(source, &pieces).and_then(|span| left_out(source, &pieces, span))
            {
                pieces = vec![Piece::Problem(error)];
            }
            self.document = Some((pieces.into_iter(), style, length));
            return;
        }
        let is_plain = !source.starts_with('%');
        self.read(
            (source, offset),
            offset..offset + source.trim_end().len(),
            false,
            is_plain,
            true,
        );
        text.advance(length);
    }

    fn next_piece(&mut self, text: &mut TextBuffer<'_>) {
        let Some((pieces, style, length)) = &mut self.document else { return };
        let (offset, is_plain) = (text.offset(), *style != Style::Tex);
        let moved = |span: Span| offset + span.start..offset + span.end;
        match pieces.next() {
            Some(Piece::Formula { outer, inner, has_rows }) => {
                // Warnings after the last formula have no later one to go with.
                if !pieces.as_slice().iter().any(|piece| matches!(piece, Piece::Formula { .. })) {
                    let warnings = pieces.as_slice().iter().filter_map(|piece| match piece {
                        Piece::Problem(problem) if !problem.is_error() => {
                            Some(problem.clone().map_spans(moved))
                        }
                        _ => None,
                    });
                    self.notes.extend(warnings);
                }
                let source = (&text.rest()[inner.clone()], offset + inner.start);
                self.read(source, moved(outer), has_rows, is_plain, false);
            }
            Some(Piece::Definition(definition)) => self.learn().add(*definition),
            Some(Piece::Problem(problem)) if problem.is_error() => {
                self.ready.push_back(Err(problem.map_spans(moved).into()));
            }
            Some(Piece::Problem(warning)) => self.notes.push(warning.map_spans(moved)),
            None => {
                text.advance(*length);
                self.document = None;
            }
        }
    }

    fn read(
        &mut self,
        source: (&str, usize),
        span: Span,
        has_rows: bool,
        is_plain: bool,
        is_bare: bool,
    ) {
        if Definition::may_be_in(source.0)
            && let Err(error) = self.learn().add_all(source.0, source.1)
        {
            return self.ready.push_back(Err(error.into()));
        }
        let (Definitions { macros, vocabulary }, limits) =
            (&*self.definitions, self.options.limits);
        let mut tokens = Tokens::new(source, macros, limits, is_plain);
        tokens.expanded = self.expanded.saturating_sub(source.0.len() * TOKENS_EARNED_A_BYTE);
        let mut later_lines =
            source.0.split(['\n', '\r']).skip(1).filter(|line| !line.is_empty()).peekable();
        tokens.is_quoted = is_plain
            && !is_bare
            && later_lines.peek().is_some()
            && later_lines.all(|line| line.starts_with('>'));
        let builder = Builder::new(vocabulary, limits);
        let mut formula = Formula { tokens, builder, font: Font::Math, doubtful_break: None };
        let outcome = formula.whole();
        let Formula { tokens, mut builder, doubtful_break, .. } = formula;
        self.expanded = tokens.expanded.min(limits.get(om_core::Limit::Expansion));
        if let Err(error) = outcome {
            return self.ready.push_back(Err(error.into()));
        }
        if builder.last().is_none() {
            return;
        }
        self.notes.drain(..).chain(tokens.warnings).for_each(|warning| builder.warn(warning));
        if let Some(place) = doubtful_break.filter(|_| is_bare) {
            let (message, help) = (
                "this line could be a formula of its own",
                "read one formula a line, or join the lines",
            );
            builder.warn(
                ambiguous(place, message, "read as a part of the one before", help)
                    .with_setting("lines", None),
            );
        }
        meaning::read(builder, span, has_rows, &self.options, &mut self.ready);
    }
}

/// The first text that is in no formula.
fn outside(source: &str, pieces: &[Piece]) -> Option<Span> {
    let formulas = pieces.iter().filter_map(|piece| match piece {
        Piece::Formula { outer, .. } => Some(outer.clone()),
        _ => None,
    });
    let mut at = 0;
    formulas.chain(std::iter::once(source.len()..source.len())).find_map(|formula| {
        let between = source[std::mem::replace(&mut at, formula.end)..formula.start].trim_start();
        let start = formula.start - between.len();
        (!between.is_empty())
            .then(|| start..start + between[..line_length(between)].trim_end().len())
    })
}

/// The error for `$x$ + 1`, where what is outside the delimiters is no prose.
fn left_out(source: &str, pieces: &[Piece], outside: Span) -> Option<Diagnostic> {
    let text = &source[outside.clone()];
    let has_word = text
        .split(|c: char| !c.is_alphabetic() && c != '\\')
        .any(|it| it.len() > 1 && !it.starts_with('\\'));
    let is_math = !has_word
        && text.contains(['+', '-', '=', '*', '/', '^', '<', '>'])
        && !text.starts_with('%');
    let only_formulas = pieces.iter().all(|piece| matches!(piece, Piece::Formula { .. }));
    (is_math && only_formulas && !source.trim_end().contains(['\n', '\r'])).then(|| {
        Diagnostic::error("unexpected-token", "this stands outside the math delimiters")
            .at(outside)
            .with_help("put the whole formula between one pair, or leave them out")
    })
}
