//! A stream of small objects on all cores.
//!
//! The main thread keeps the one true reader and writer. Workers run forks of both over pieces of
//! the input ahead. An object of theirs is used only if it raised no diagnostic and the true reader
//! and writer arrive at it in the state that the forks had. The main thread does every other
//! object itself, so output and diagnostics are those of one core.

mod piece;
mod workers;

use std::collections::VecDeque;
use std::io::Write;
use std::thread::Scope;
use std::time::{Duration, Instant};

use om_core::pieces::{Divisible, State};
use om_core::{Diagnostic, Document, Objects, Span};
use om_formats::Output;

use crate::arrival::Arrival;
use piece::{Piece, Product, Record, Results, Text};
use workers::{Ticket, Workers};

/// A piece is cut to take about this long, and a shorter run starts no thread.
const PIECE_TIME: Duration = Duration::from_millis(2);
/// With larger ones, the text that is read ahead no longer stays in a cache.
const LARGEST_PIECE: usize = 96 << 10;
/// The end of an object is looked for this far past the end of a piece.
const REACH: usize = 1 << 20;
/// A mark between two objects is no longer than this.
const LONGEST_MARK: usize = 64;
/// With this much input at hand, more is likely to be on its way.
const BUSY: usize = 32 << 10;
const PIECES_A_WORKER: usize = 3;

/// All that happens to an object between reading and writing. It returns the warnings too.
pub(crate) type Prepare<'a> =
    &'a (dyn Fn(Document) -> Result<(Document, Vec<Diagnostic>), Diagnostic> + Sync);

/// What workers have done of the objects that are next.
pub(crate) enum Done<'a> {
    /// The output of this many.
    Written(&'a [u8], usize),
    /// One that is ready for the writer, and its span.
    Prepared(Document, Span),
}

pub(crate) struct Parallel<'scope, 'env> {
    phase: Phase<'scope, 'env>,
    arrival: &'env Arrival,
    /// In the order of the input.
    ordered: VecDeque<Ordered>,
    current: Results,
    current_epochs: Epochs,
    /// How many records of `current` are behind the reader.
    passed: usize,
    spare: Vec<Results>,
    piece_size: usize,
    /// Where the last piece ends.
    cut_up_to: usize,
    /// How far the end of the next piece has been looked for.
    searched: usize,
    /// No piece could be cut, and trying again is not worth it before this offset.
    next_try: usize,
}

enum Phase<'scope, 'env> {
    /// It is not yet known that there is enough to do.
    Waiting(Instant, &'scope Scope<'scope, 'env>, Prepare<'env>, bool),
    Working(Workers<'scope, 'env>),
    Off,
}

/// Those of the reader and the writer.
type Epochs = (usize, Option<usize>);

struct Ordered {
    range: Span,
    epochs: Epochs,
    ticket: Ticket,
}

impl<'scope, 'env> Parallel<'scope, 'env> {
    pub(crate) fn new(
        scope: &'scope Scope<'scope, 'env>,
        prepare: Prepare<'env>,
        keeps_going: bool,
        arrival: &'env Arrival,
    ) -> Self {
        Self {
            phase: Phase::Waiting(Instant::now(), scope, prepare, keeps_going),
            arrival,
            ordered: VecDeque::new(),
            current: Results::default(),
            current_epochs: Epochs::default(),
            passed: 0,
            spare: Vec::new(),
            piece_size: 1,
            cut_up_to: 0,
            searched: 0,
            next_try: 0,
        }
    }

    /// Moves `objects` past what workers have done. With `None`, the next object is the caller's.
    /// It never waits for input.
    pub(crate) fn next(
        &mut self,
        objects: &mut Objects<'_>,
        output: &Output<impl Write>,
    ) -> Option<Done<'_>> {
        if let Phase::Off = self.phase {
            return None;
        }
        let reader = objects.as_divisible()?;
        let (offset, state) = (reader.offset(), reader.state()?);
        if let Phase::Waiting(started, scope, prepare, keeps_going) = self.phase {
            let time = Some(started.elapsed()).filter(|time| *time > PIECE_TIME)?;
            self.phase = match workers::usual_count() {
                1 => Phase::Off,
                count => Phase::Working(Workers::new(scope, prepare, keeps_going, count)),
            };
            self.set_pace((offset, time));
        }
        let epochs = (state.epoch, output.epoch());
        loop {
            let ahead = &self.current.records[self.passed..];
            self.passed += ahead.iter().take_while(|record| record.from.0 < offset).count();
            if self.passed < self.current.records.len() && self.current_epochs == epochs {
                return self.take(reader, (offset, state));
            }
            self.ordered.retain(|piece| piece.range.end > offset && piece.epochs == epochs);
            if offset >= self.next_try || !self.ordered.is_empty() {
                while self.order(reader, output, epochs).is_some() {}
            }
            let piece = self.ordered.pop_front_if(|piece| piece.range.start <= offset)?;
            let results = piece.ticket.wait();
            self.set_pace(results.pace);
            self.spare.push(std::mem::replace(&mut self.current, results));
            (self.current_epochs, self.passed) = (epochs, 0);
        }
    }

    /// The records that follow one another from `place`.
    fn take(&mut self, reader: &mut dyn Divisible, place: (usize, State)) -> Option<Done<'_>> {
        let (first, later) = self.current.records[self.passed..].split_first_mut()?;
        if first.from != place {
            return None;
        }
        let (mut to, mut count) = (first.to, 1);
        let done = match &mut first.result {
            Product::Prepared(prepared) => {
                let (document, span) = *prepared.take()?;
                Done::Prepared(document, span)
            }
            Product::Written(bytes) => {
                let mut bytes = bytes.clone();
                for record in later {
                    let Record { result: Product::Written(more), .. } = &*record else { break };
                    if record.from != to || more.start != bytes.end {
                        break;
                    }
                    (to, bytes.end, count) = (record.to, more.end, count + 1);
                }
                Done::Written(&self.current.text[bytes], count)
            }
        };
        self.passed += count;
        reader.skip_to(to.0, to.1);
        Some(done)
    }

    /// Hands one more piece to the workers, if they need one and it has arrived.
    fn order(
        &mut self,
        reader: &mut dyn Divisible,
        output: &Output<impl Write>,
        epochs: Epochs,
    ) -> Option<()> {
        let Phase::Working(workers) = &self.phase else { return None };
        // Pieces that were dropped are the main thread's, which must not be left ever further behind.
        let is_behind = self.ordered.is_empty() && reader.offset() < self.cut_up_to;
        if is_behind || self.ordered.len() >= PIECES_A_WORKER * workers.count {
            return None;
        }
        self.next_try = reader.offset() + self.piece_size / 8;
        let range = self.cut(reader)?;
        let Results { mut records, text, .. } = self.spare.pop().unwrap_or_default();
        records.clear();
        let piece = Piece {
            objects: reader.fork(range.clone())?,
            output: output.fork(Text::over(text)),
            records,
        };
        let Phase::Working(workers) = &mut self.phase else { return None };
        if !workers.have_started() {
            self.arrival.widen();
            // After a block of this size, glibc keeps the memory of one piece for the next.
            drop(std::hint::black_box(Vec::<u8>::with_capacity(2 << 20)));
        }
        self.ordered.push_back(Ordered { range, epochs, ticket: workers.order(piece)? });
        Some(())
    }

    /// The next piece. No text is in two, so the work stays linear even if all of it is dropped.
    fn cut(&mut self, reader: &mut dyn Divisible) -> Option<Span> {
        let (start, started) = (self.cut_up_to.max(reader.offset()), Instant::now());
        loop {
            let from = (start + self.piece_size).max(self.searched.saturating_sub(LONGEST_MARK));
            let arrived = reader.offset() + reader.unread().len();
            let to = arrived.min(start + self.piece_size + REACH);
            if let Some(end) = (from < to).then(|| reader.boundary(from..to)).flatten() {
                (self.cut_up_to, self.searched) = (end, end);
                return Some(start..end);
            }
            if from < to {
                self.searched = to;
            }
            // One who sends a formula and waits for the answer is not kept waiting in turn.
            let is_busy = reader.unread().len() >= BUSY;
            let patience =
                if is_busy { PIECE_TIME.saturating_sub(started.elapsed()) } else { Duration::ZERO };
            if to < arrived || !self.arrival.is_ready(patience) || !reader.read_ahead() {
                return None;
            }
        }
    }

    fn set_pace(&mut self, (bytes, time): (usize, Duration)) {
        let fitting = bytes as f64 * PIECE_TIME.as_secs_f64() / time.as_secs_f64().max(1e-6);
        self.piece_size = (fitting as usize).clamp(self.piece_size.div_ceil(2), LARGEST_PIECE);
    }
}

#[cfg(test)]
mod tests {
    use om_formats::{Format, Input, Reader, Writer};

    use super::*;

    /// Tests through the binary compare results, and would pass if workers never did anything.
    #[test]
    fn workers_do_nearly_all_of_a_faultless_stream() {
        use Format::{Binary, Infix, Json, Latex, Mathml, Popcorn, Turtle, Xml};
        let pairs = [(Xml, Json), (Json, Latex), (Binary, Turtle), (Mathml, Xml)];
        for (from, to) in pairs.into_iter().chain([Popcorn, Infix, Latex].map(|it| (it, Binary))) {
            let formula = om_formats::from_str("$x + 123456789").unwrap();
            let stream = Writer::new(from).to_vec(formula).unwrap().repeat(3000);
            let reader = Reader::new().format(from).lines(true);
            let mut objects = reader.read(Input::from_send_reader(&stream[..]));
            let (mut output, mut own, mut others) = (Writer::new(to).start(Vec::new()), 0, 0);
            let prepare: Prepare<'_> = &|document| Ok((document, Vec::new()));
            std::thread::scope(|scope| {
                let mut parallel = Parallel::new(scope, prepare, false, &Arrival::Always);
                parallel.phase = Phase::Working(Workers::new(scope, prepare, false, 2));
                loop {
                    // So that the last piece, which is the main thread's, is small.
                    parallel.piece_size = parallel.piece_size.min(stream.len() / 100);
                    match parallel.next(&mut objects, &output) {
                        Some(Done::Written(_, count)) => others += count,
                        Some(Done::Prepared(..)) => others += 1,
                        None => {
                            let Some(parsed) = objects.next() else { break };
                            output.write(parsed.unwrap().document).unwrap();
                            own += 1;
                        }
                    }
                }
            });
            assert!(own + others == 3000 && own < 1000, "{from} to {to}: {own} and {others}");
        }
    }
}
