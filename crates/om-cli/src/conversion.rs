//! The objects of one input on their way to an output, with their diagnostics.

use std::io::Write;
use std::time::Duration;

use om_core::{Diagnostic, Document, Objects, Parsed, ReadError, Span};
use om_formats::Output;

use crate::arrival::Arrival;
use crate::destination::Destination;
use crate::failure::{Failure, Outcome, worst};
use crate::in_place;
use crate::parallel::{Done, Parallel, Prepare};
use crate::reporter::Reporter;

/// Freeing an object of this many bytes of input takes time worth saving.
const LARGE: usize = 1 << 20;
const AHEAD: usize = 16 << 10;

/// An output, and how many objects have gone into it.
pub(crate) struct Sink<'a> {
    pub(crate) output: Output<&'a mut Destination>,
    pub(crate) name: &'a str,
    pub(crate) written: usize,
}

pub(crate) struct Conversion<'a, 'input, 'output> {
    pub(crate) objects: Objects<'input>,
    pub(crate) sink: &'a mut Sink<'output>,
    pub(crate) prepare: Prepare<'a>,
    pub(crate) reporter: &'a Reporter,
    pub(crate) arrival: &'a Arrival,
    pub(crate) name: &'a str,
    pub(crate) is_dictionary: bool,
    /// Whether the output will take the place of the input.
    pub(crate) is_replaced: bool,
    pub(crate) keeps_going: bool,
    /// Whether no other input is converted at the same time.
    pub(crate) has_all_cores: bool,
    /// Whether the process ends after this input.
    pub(crate) is_last: bool,
    /// Whether the only object was read by other means, and not from `objects`.
    pub(crate) is_lone: bool,
}

impl Conversion<'_, '_, '_> {
    pub(crate) fn run(mut self, lone: Option<Parsed>) -> Outcome {
        if let Some(parsed) = lone {
            let diagnostics = self.convert(parsed)?;
            return self.reporter.report(self.name, &diagnostics).map(|()| self.sink.written += 1);
        }
        let (prepare, arrival, keeps_going) = (self.prepare, self.arrival, self.keeps_going);
        std::thread::scope(|scope| {
            // Workers do not note what the input holds beside its objects.
            let is_parallel = self.has_all_cores && !self.is_replaced;
            let parallel = is_parallel.then(|| Parallel::new(scope, prepare, keeps_going, arrival));
            self.convert_all(parallel)
        })
    }

    fn convert_all(&mut self, mut parallel: Option<Parallel<'_, '_>>) -> Outcome {
        let mut outcome = Ok(());
        loop {
            let done =
                parallel.as_mut().and_then(|it| it.next(&mut self.objects, &self.sink.output));
            let diagnostics = match done {
                Some(Done::Written(bytes, count)) => match self.sink.output.sink().write_all(bytes)
                {
                    Ok(()) => {
                        self.sink.written += count;
                        continue;
                    }
                    Err(error) => Err(Failure::io("write", self.sink.name, &error)),
                },
                Some(Done::Prepared(document, span)) => {
                    self.write(Ok((document, Vec::new())), span, Vec::new())
                }
                None => match self.read() {
                    Some(Ok(parsed)) => self.convert(parsed),
                    Some(Err(error)) if self.excuses(&error) => continue,
                    Some(Err(error)) => Ok(error.into_diagnostics()),
                    None => break,
                },
            };
            let diagnostics = match diagnostics {
                Ok(diagnostics) => diagnostics,
                Err(failure) => return worst([outcome, Err(failure)]),
            };
            let loss = || self.objects.passed_over().or_else(|| in_place::loss(&diagnostics));
            if let Some(loss) = self.is_replaced.then(loss).flatten() {
                return in_place::refuse(self.reporter, self.name, loss);
            }
            match self.reporter.report(self.name, &diagnostics) {
                Ok(()) => self.sink.written += 1,
                Err(Failure::BadInput) if self.keeps_going => outcome = Err(Failure::BadInput),
                failed => return worst([outcome, failed]),
            }
        }
        match self.objects.passed_over().filter(|_| self.is_replaced) {
            Some(loss) => in_place::refuse(self.reporter, self.name, loss),
            None => outcome,
        }
    }

    /// A file is read a little ahead, so that the excerpt of a diagnostic is the same however far
    /// the workers have had it read.
    fn read(&mut self) -> Option<Result<Parsed, ReadError>> {
        if let (Arrival::Always, Some(reader)) = (self.arrival, self.objects.as_divisible()) {
            while reader.unread().len() < AHEAD && reader.read_ahead() {}
        }
        self.objects.next()
    }

    /// A dictionary need not have examples, and passes a check without. This says so.
    fn excuses(&self, error: &ReadError) -> bool {
        let is_excused = self.is_dictionary && error.diagnostic().code() == "no-object";
        if is_excused {
            let _ = writeln!(std::io::stderr(), "note: {} holds no object", self.name);
        }
        is_excused
    }

    fn convert(
        &mut self,
        Parsed { document, span, warnings, .. }: Parsed,
    ) -> Outcome<Vec<Diagnostic>> {
        let kept = (self.is_last && span.len() > LARGE).then(|| document.clone());
        let diagnostics = self.write((self.prepare)(document), span, warnings);
        // The end of the process frees it at once.
        std::mem::forget(kept.filter(|_| self.is_lone || self.is_at_end()));
        diagnostics
    }

    /// Whether no other object follows, if that can be told without waiting.
    fn is_at_end(&mut self) -> bool {
        let Some(reader) = self.objects.as_divisible() else { return false };
        // One read brings the last line break, and the next the end.
        for _ in 0..2 {
            if reader.unread().trim_ascii().is_empty() && self.arrival.is_ready(Duration::ZERO) {
                reader.read_ahead();
            }
        }
        reader.is_complete() && reader.unread().trim_ascii().is_empty()
    }

    /// Writes the object at `span`, and returns its diagnostics after the `warnings` of reading.
    fn write(
        &mut self,
        prepared: Result<(Document, Vec<Diagnostic>), Diagnostic>,
        span: Span,
        mut warnings: Vec<Diagnostic>,
    ) -> Outcome<Vec<Diagnostic>> {
        let later =
            match prepared.map(|(document, earlier)| (earlier, self.sink.output.write(document))) {
                Ok((mut earlier, Ok(later))) => {
                    earlier.extend(later);
                    earlier
                }
                Ok((_, Err(error))) => match error.io_error() {
                    Some(error) => return Err(Failure::io("write", self.sink.name, error)),
                    None => vec![error.into()],
                },
                Err(error) => vec![error],
            };
        if !later.is_empty() {
            // A cycle is a warning to the reader, and an error to `--expand`.
            warnings.retain(|w| !later.iter().any(|e| e.is_error() && e.code() == w.code()));
            warnings.extend(later.into_iter().map(|diagnostic| diagnostic.at(span.clone())));
            if self.is_lone {
                // Only now is its text needed.
                self.objects.next();
            }
            self.objects.locate(&mut warnings);
        }
        Ok(warnings)
    }
}
