//! Which cell read which slot. Linked lists in one vector: no allocation for a slot, and a link is
//! removed in constant time even from a slot that every cell reads.

use super::store::SlotId;

const NONE: u32 = u32::MAX;

struct Link {
    source: SlotId,
    reader: SlotId,
    previous_reader: u32,
    next_reader: u32,
    /// The reader's next link or, for a link that is not in use, the next such link.
    next_read: u32,
}

#[derive(Clone, Copy)]
struct Heads {
    readers: u32,
    reads: u32,
}

pub(super) struct Links {
    links: Vec<Link>,
    heads: Vec<Heads>,
    free: u32,
}

/// A place among the reads of a cell.
#[derive(Clone, Copy)]
pub(super) struct Cursor(u32);

impl Links {
    pub(super) fn new() -> Self {
        Self { links: Vec::new(), heads: Vec::new(), free: NONE }
    }

    pub(super) fn add_slot(&mut self) {
        self.heads.push(Heads { readers: NONE, reads: NONE });
    }

    /// Replaces what `reader` read.
    pub(super) fn set_reads(&mut self, reader: SlotId, sources: &[SlotId]) {
        let mut index = std::mem::replace(&mut self.heads[reader.index()].reads, NONE);
        while index != NONE {
            index = self.release(index);
        }
        for &source in sources.iter().rev() {
            let next_reader = self.heads[source.index()].readers;
            let next_read = self.heads[reader.index()].reads;
            let index = self.acquire(Link {
                source,
                reader,
                previous_reader: NONE,
                next_reader,
                next_read,
            });
            if let Some(next) = self.links.get_mut(next_reader as usize) {
                next.previous_reader = index;
            }
            self.heads[source.index()].readers = index;
            self.heads[reader.index()].reads = index;
        }
    }

    pub(super) fn readers(&self, source: SlotId) -> impl Iterator<Item = SlotId> {
        let link = |index: u32| self.links.get(index as usize);
        let first = link(self.heads[source.index()].readers);
        std::iter::successors(first, move |at| link(at.next_reader)).map(|link| link.reader)
    }

    /// What `reader` read, in order.
    pub(super) fn reads(&self, reader: SlotId) -> impl Iterator<Item = SlotId> {
        let mut cursor = self.first_read(reader);
        std::iter::from_fn(move || self.next_read(&mut cursor))
    }

    pub(super) fn first_read(&self, reader: SlotId) -> Cursor {
        Cursor(self.heads[reader.index()].reads)
    }

    pub(super) fn next_read(&self, cursor: &mut Cursor) -> Option<SlotId> {
        let link = self.links.get(cursor.0 as usize)?;
        cursor.0 = link.next_read;
        Some(link.source)
    }

    fn acquire(&mut self, link: Link) -> u32 {
        let index = self.free;
        match self.links.get_mut(index as usize) {
            Some(unused) => self.free = std::mem::replace(unused, link).next_read,
            None => {
                self.links.push(link);
                return u32::try_from(self.links.len()).expect("fewer than 2^32 links") - 1;
            }
        }
        index
    }

    /// Takes a link out of its source's list, and returns the reader's next one.
    fn release(&mut self, index: u32) -> u32 {
        let Link { source, previous_reader, next_reader, .. } = self.links[index as usize];
        match self.links.get_mut(previous_reader as usize) {
            Some(previous) => previous.next_reader = next_reader,
            None => self.heads[source.index()].readers = next_reader,
        }
        if let Some(next) = self.links.get_mut(next_reader as usize) {
            next.previous_reader = previous_reader;
        }
        let free = std::mem::replace(&mut self.free, index);
        std::mem::replace(&mut self.links[index as usize].next_read, free)
    }
}
