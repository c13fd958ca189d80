//! What a worker makes of one piece of a stream.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use om_core::pieces::State;
use om_core::{Document, Objects, Span};
use om_formats::Output;

use super::Prepare;

/// The output of a piece ends here, and the main thread does the rest.
const MOST_BYTES: usize = 4 << 20;
/// The size of objects that are held for the writer is not known, but it takes time to make them.
const LONGEST_HOLDING: Duration = Duration::from_millis(30);

pub(super) struct Piece {
    pub(super) objects: Objects<'static>,
    /// `None` if only the main thread can write.
    pub(super) output: Option<Output<Text>>,
    pub(super) records: Vec<Record>,
}

/// An object that was read, prepared and perhaps written with no diagnostic.
pub(super) struct Record {
    pub(super) from: Place,
    pub(super) to: Place,
    pub(super) result: Product,
}

/// An offset of the input, and the reader's state there.
pub(super) type Place = (usize, State);

pub(super) enum Product {
    /// These bytes of [`Results::text`].
    Written(Span),
    /// The object and its span, until the main thread takes them.
    Prepared(Option<Box<(Document, Span)>>),
}

#[derive(Default)]
pub(super) struct Results {
    pub(super) records: Vec<Record>,
    pub(super) text: Vec<u8>,
    /// How many bytes of the input took how long.
    pub(super) pace: (usize, Duration),
}

impl Piece {
    /// Goes on to the end, or until `is_cancelled`, or unless `keeps_going` to the first error.
    pub(super) fn work(
        mut self,
        prepare: Prepare<'_>,
        keeps_going: bool,
        is_cancelled: &AtomicBool,
    ) -> Results {
        let (started, (first, epoch)) = (Instant::now(), self.place());
        let (epoch, writer_epoch) = (epoch.map(|it| it.epoch), self.writer_epoch());
        let mut from = self.place();
        while !is_cancelled.load(Relaxed)
            && let Some(item) = self.objects.next()
        {
            let to = self.place();
            if to.1.is_some_and(|state| Some(state.epoch) != epoch) {
                break;
            }
            match (item, std::mem::replace(&mut from, to), to) {
                (Ok(parsed), (start, Some(before)), (end, Some(after)))
                    if parsed.warnings.is_empty() =>
                {
                    match self.product(parsed.document, parsed.span, prepare) {
                        Ok(_) if self.writer_epoch() != writer_epoch => break,
                        Ok(Some(result)) => self.records.push(Record {
                            from: (start, before),
                            to: (end, after),
                            result,
                        }),
                        Ok(None) => {}
                        Err(Failed) if keeps_going && self.writer_epoch() == writer_epoch => {}
                        Err(Failed) => break,
                    }
                }
                // An error before any object may come from a wrong cut.
                (Err(_), ..) if !keeps_going && !self.records.is_empty() => break,
                _ => {}
            }
            let has_enough = match &mut self.output {
                Some(output) => output.sink().is_full,
                None => started.elapsed() > LONGEST_HOLDING,
            };
            if has_enough {
                break;
            }
        }
        let text = self.output.map(|mut output| std::mem::take(&mut output.sink().bytes));
        let pace = (from.0 - first, started.elapsed());
        Results { records: self.records, text: text.unwrap_or_default(), pace }
    }

    fn place(&mut self) -> (usize, Option<State>) {
        let reader = self.objects.as_divisible().expect("a fork can be divided");
        (reader.offset(), reader.state())
    }

    fn writer_epoch(&self) -> Option<usize> {
        self.output.as_ref()?.epoch()
    }

    /// `None` if there is a warning.
    fn product(
        &mut self,
        document: Document,
        span: Span,
        prepare: Prepare<'_>,
    ) -> Result<Option<Product>, Failed> {
        let (document, warnings) = prepare(document).map_err(|_| Failed)?;
        Ok(match &mut self.output {
            _ if !warnings.is_empty() => None,
            Some(output) => {
                let start = output.sink().bytes.len();
                let warnings = output.write(document).map_err(|_| Failed)?;
                warnings.is_empty().then(|| Product::Written(start..output.sink().bytes.len()))
            }
            None => Some(Product::Prepared(Some(Box::new((document, span))))),
        })
    }
}

/// An error, which the main thread will meet and report.
struct Failed;

/// The output of a piece, within [`MOST_BYTES`].
pub(super) struct Text {
    bytes: Vec<u8>,
    is_full: bool,
}

impl Text {
    /// Uses the memory of `bytes` again.
    pub(super) fn over(mut bytes: Vec<u8>) -> Self {
        bytes.clear();
        Self { bytes, is_full: false }
    }
}

impl Write for Text {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.is_full |= self.bytes.len() + bytes.len() > MOST_BYTES;
        if self.is_full { Err(io::ErrorKind::OutOfMemory.into()) } else { self.bytes.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
