//! Finds each object of an input, and the dialect that it is in.

use om_core::links::check_ids;
use om_core::{Diagnostic, Document, Limit, Object, Parsed, ReadError, ReadOptions};

use super::cursor::{Stop, syntax};
use super::parser::{Parser, unexpected};
use super::sharing::Scheme;
use super::source::Source;
use crate::{Dialect, tag};

pub(super) struct Stream<'a> {
    pub(super) source: Source<'a>,
    pub(super) parser: Parser,
    /// The dialect of the last object that showed one. It is tried first.
    likeliest: Dialect,
    /// The bytes that were read under the wrong dialect.
    wasted: usize,
    /// Whether the last object took a choice among the dialects, which those before it bear on.
    pub(super) has_chosen: bool,
    pub(super) ended: bool,
}

/// An object as one dialect reads it.
struct Reading {
    object: Object,
    length: usize,
    has_ids: bool,
    warnings: Vec<Diagnostic>,
}

impl Iterator for Stream<'_> {
    type Item = Result<Parsed, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ended {
            return None;
        }
        self.next_object().unwrap_or_else(|error| {
            self.ended = true;
            Some(Err(error.into()))
        })
    }
}

impl<'a> Stream<'a> {
    pub(super) fn new(source: Source<'a>, options: ReadOptions, dialect: Option<Dialect>) -> Self {
        let (parser, likeliest) = (Parser::new(options, dialect), Dialect::Standard);
        Self { source, parser, likeliest, wasted: 0, has_chosen: false, ended: false }
    }

    /// The outer error is one that reading cannot go on after.
    fn next_object(&mut self) -> Result<Option<Result<Parsed, ReadError>>, Diagnostic> {
        self.has_chosen = false;
        let Some(versioned) = self.header()? else { return Ok(None) };
        let scheme = self.parser.dialect.map(|dialect| Scheme::of(dialect, versioned));
        let scheme = scheme.unwrap_or_default();
        let mut reading = match self.attempt(versioned, scheme, None) {
            Ok(reading) => reading,
            Err(Stop::Contested) => self.choose(versioned)?,
            Err(Stop::Invalid(error)) => {
                let error = self.pinpoint(versioned, scheme, error);
                self.skip_rest();
                return Ok(Some(Err(error.into())));
            }
            Err(Stop::Malformed(error)) => return Err(self.pinpoint(versioned, scheme, error)),
            Err(stop) => return Err(self.explain(stop)),
        };
        let mut document = Document::new(reading.object);
        if let [tag::VERSIONED_OBJECT, major, minor, ..] = *self.source.bytes() {
            document = document.with_version(&format!("{major}.{minor}"));
        }
        let span = self.source.offset()..self.source.offset() + reading.length;
        if reading.has_ids {
            reading.warnings.extend(check_ids(&document, &span, &|_| false));
        }
        self.source.advance(reading.length);
        Ok(Some(Parsed::checked(document, span, reading.warnings)))
    }

    /// Waits for the next header, and tells whether it has a version.
    fn header(&mut self) -> Result<Option<bool>, Diagnostic> {
        loop {
            match *self.source.bytes() {
                [tag::OBJECT, ..] => return Ok(Some(false)),
                [tag::VERSIONED_OBJECT, _, _, ..] => return Ok(Some(true)),
                [] if self.source.is_complete() => return Ok(None),
                [tag::VERSIONED_OBJECT, ..] if self.source.is_complete() => {
                    return Err(self.truncated());
                }
                [] | [tag::VERSIONED_OBJECT, ..] => drop(self.source.fill()?),
                // Shells and editors like to end a file with a line break.
                [blank, ..] if blank.is_ascii_whitespace() && !self.parser.options.strict => {
                    self.source.advance(1);
                }
                [other, ..] => {
                    let error = unexpected("the header of an object (0x18 or 0x58)", other);
                    return Err(error.at(self.source.offset()..self.source.offset() + 1));
                }
            }
        }
    }

    /// Reads the object under `scheme`, from no more than `bound` bytes if there is a bound.
    fn attempt(
        &mut self,
        versioned: bool,
        scheme: Scheme,
        bound: Option<usize>,
    ) -> Result<Reading, Stop> {
        self.parser.begin(self.source.offset(), versioned, scheme);
        let object = self.resume(bound)?;
        let (length, has_ids) = (self.parser.position, self.parser.sharing.is_used);
        Ok(Reading { object, length, has_ids, warnings: std::mem::take(&mut self.parser.warnings) })
    }

    fn resume(&mut self, bound: Option<usize>) -> Result<Object, Stop> {
        let most = bound.unwrap_or(self.parser.options.limits.get(Limit::Size));
        loop {
            let bytes = self.source.bytes();
            let visible = bytes.len().min(most.max(self.parser.position));
            match self.parser.run(&bytes[..visible]) {
                Err(Stop::Need(count)) if count <= most => match self.source.fill() {
                    Ok(true) => {}
                    Ok(false) => return Err(Stop::Need(count)),
                    Err(error) => return Err(Stop::Malformed(error.into())),
                },
                outcome => return outcome,
            }
        }
    }

    /// Reads an object that uses the sharing flag in each dialect that could have written it.
    ///
    /// Once one dialect has found the end, the others get no further bytes. A pipe is thus never
    /// kept waiting for an object that is complete.
    fn choose(&mut self, versioned: bool) -> Result<Reading, Diagnostic> {
        self.has_chosen = true;
        let mut dialects = match versioned {
            true => vec![Dialect::Standard, Dialect::NoIds, Dialect::OpenMath1],
            false => vec![Dialect::Standard, Dialect::Gap],
        };
        dialects.sort_by_key(|dialect| *dialect != self.likeliest);
        // Time stays linear even if every object is made to mislead for a long way.
        if self.wasted / 16 > self.source.offset() + (1 << 20) {
            dialects.truncate(1);
        }
        let (mut fitting, mut doubtful) = (None::<(Dialect, Reading)>, None);
        let mut furthest = None::<(usize, Scheme, Diagnostic)>;
        for dialect in dialects {
            let (scheme, bound) =
                (Scheme::of(dialect, versioned), fitting.as_ref().map(|f| f.1.length));
            let outcome = self.attempt(versioned, scheme, bound);
            self.wasted += self.parser.position;
            match (outcome, &fitting) {
                (Ok(reading), _) if !self.could_end_at(reading.length) => {
                    doubtful.get_or_insert((dialect, reading));
                }
                (Ok(reading), None) => fitting = Some((dialect, reading)),
                (Ok(reading), Some((first, other))) if reading.object != other.object => {
                    return Err(self.ambiguous([*first, dialect], other.length));
                }
                (Err(Stop::Malformed(error)), _) if error.code() == "io" => return Err(error),
                (Err(stop), None)
                    if furthest.as_ref().is_none_or(|f| f.0 < self.parser.position) =>
                {
                    furthest = Some((self.parser.position, scheme, self.explain(stop)));
                }
                _ => {}
            }
        }
        let Some((dialect, mut reading)) = fitting.or(doubtful) else {
            let (_, scheme, error) = furthest.expect("a dialect that does not fit has failed");
            return Err(self.pinpoint(versioned, scheme, error));
        };
        self.likeliest = dialect;
        if dialect == Dialect::OpenMath1
            || dialect != Dialect::Standard && self.parser.options.strict
        {
            let message = format!("the object is in the dialect `{dialect}`, not the standard's");
            let warning = Diagnostic::warning("binary-dialect", message);
            let warning = warning
                .with_help("to accept it, name the dialect")
                .with_setting("binary-dialect", Some(dialect.name()));
            reading.warnings.push(warning.at(self.span(reading.length)));
        }
        Ok(reading)
    }

    /// Whether what has arrived after `length` bytes could follow an object.
    fn could_end_at(&self, length: usize) -> bool {
        self.source.bytes().get(length).is_none_or(|&next| {
            matches!(next, tag::OBJECT | tag::VERSIONED_OBJECT) || next.is_ascii_whitespace()
        })
    }

    /// Reads a faulty object again with spans, so that the error points at the part at fault.
    fn pinpoint(&mut self, versioned: bool, scheme: Scheme, error: Diagnostic) -> Diagnostic {
        if error.code() == "io" {
            return error;
        }
        let spans = std::mem::replace(&mut self.parser.options.spans, true);
        let again = self.attempt(versioned, scheme, None);
        self.parser.options.spans = spans;
        if let Err(Stop::Invalid(precise) | Stop::Malformed(precise)) = again {
            precise
        } else {
            error
        }
    }

    /// Passes over the rest of an object that has an invalid part.
    fn skip_rest(&mut self) {
        loop {
            self.parser.finish_placeholder();
            match self.resume(None) {
                Ok(_) => return self.source.advance(self.parser.position),
                Err(Stop::Invalid(_)) => {}
                Err(_) => return self.ended = true,
            }
        }
    }

    fn explain(&self, stop: Stop) -> Diagnostic {
        let limits = &self.parser.options.limits;
        match stop {
            Stop::Invalid(error) | Stop::Malformed(error) => error,
            Stop::Need(count) if count > self.source.bytes().len() && self.source.is_complete() => {
                let token = self.span(self.parser.position).end;
                let unfinished = match self.parser.open.last() {
                    _ if self.parser.position < self.source.bytes().len() => Some(token),
                    open => open.map(|open| open.start),
                };
                self.truncated().with_label(unfinished.map(|at| at..at + 1), "this is unfinished")
            }
            Stop::Need(_) | Stop::Contested => {
                limits.exceeded(Limit::Size).at(self.span(self.parser.position))
            }
        }
    }

    fn truncated(&self) -> Diagnostic {
        let end = self.span(self.source.bytes().len()).end;
        syntax("the input ends before the object does").with_label(end..end, "the input ends here")
    }

    fn ambiguous(&self, [first, second]: [Dialect; 2], length: usize) -> Diagnostic {
        let message = format!("the dialects `{first}` and `{second}` read this object differently");
        Diagnostic::error("ambiguous-dialect", message)
            .at(self.span(length))
            .with_help("name one of them")
            .with_setting("binary-dialect", None)
    }

    /// The first `length` bytes of the current object.
    fn span(&self, length: usize) -> om_core::Span {
        self.source.offset()..self.source.offset() + length
    }
}
