//! The threads that work on pieces. None starts before it has something to do.

use std::num::NonZero;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread::{self, Scope};

use super::Prepare;
use super::piece::{Piece, Results};

/// As much as the main thread has.
const STACK: usize = 8 << 20;

type Order = (Piece, SyncSender<Results>, Arc<AtomicBool>);

pub(super) struct Workers<'scope, 'env> {
    scope: &'scope Scope<'scope, 'env>,
    prepare: Prepare<'env>,
    keeps_going: bool,
    orders: Sender<Order>,
    queue: Arc<Mutex<Receiver<Order>>>,
    started: usize,
    pub(super) count: usize,
}

/// The results of a piece that are yet to come. Dropping this cancels the work.
pub(super) struct Ticket {
    results: Receiver<Results>,
    is_cancelled: Arc<AtomicBool>,
}

/// One for each core, or as many as rayon is told to use for several files.
pub(super) fn usual_count() -> usize {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    asked.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get)
}

impl<'scope, 'env> Workers<'scope, 'env> {
    pub(super) fn new(
        scope: &'scope Scope<'scope, 'env>,
        prepare: Prepare<'env>,
        keeps_going: bool,
        count: usize,
    ) -> Self {
        let (orders, queue) = mpsc::channel();
        Self {
            scope,
            prepare,
            keeps_going,
            orders,
            queue: Arc::new(Mutex::new(queue)),
            started: 0,
            count,
        }
    }

    pub(super) fn have_started(&self) -> bool {
        self.started > 0
    }

    /// `None` if the system allows no thread.
    pub(super) fn order(&mut self, piece: Piece) -> Option<Ticket> {
        if self.started < self.count {
            self.start();
        }
        let ((sender, results), is_cancelled) = (mpsc::sync_channel(1), Arc::default());
        self.have_started()
            .then(|| self.orders.send((piece, sender, Arc::clone(&is_cancelled))).ok())??;
        Some(Ticket { results, is_cancelled })
    }

    fn start(&mut self) {
        let (queue, prepare, keeps_going) = (self.queue.clone(), self.prepare, self.keeps_going);
        let next = move || queue.lock().ok()?.recv().ok();
        let work = move || {
            while let Some((piece, results, is_cancelled)) = next() {
                // Nobody waits for a piece that is cancelled.
                let _ = results.send(piece.work(prepare, keeps_going, &is_cancelled));
            }
        };
        match thread::Builder::new().stack_size(STACK).spawn_scoped(self.scope, work) {
            Ok(_) => self.started += 1,
            Err(_) => self.count = self.started,
        }
    }
}

impl Ticket {
    pub(super) fn wait(&self) -> Results {
        self.results.recv().unwrap_or_default()
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        self.is_cancelled.store(true, Relaxed);
    }
}
