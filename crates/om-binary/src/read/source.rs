use std::borrow::Cow;
use std::io::{self, ErrorKind, Read};

use om_core::Input;

const CHUNK: usize = 64 << 10;

/// The bytes from the start of the current object on. The buffer grows only as bytes arrive.
pub(super) struct Source<'a> {
    buffer: Cow<'a, [u8]>,
    start: usize,
    end: usize,
    /// Where `start` is in the input.
    offset: usize,
    stream: Option<Box<dyn Read + Send + 'a>>,
    failure_ahead: Option<io::Error>,
}

impl<'a> Source<'a> {
    pub(super) fn new(input: Input<'a>) -> Self {
        let (bytes, stream) = match input.as_bytes() {
            Some(bytes) => (bytes, None),
            None => (&[][..], Some(input.into_reader())),
        };
        Self {
            buffer: bytes.into(),
            start: 0,
            end: bytes.len(),
            offset: 0,
            stream,
            failure_ahead: None,
        }
    }

    /// Just the `bytes`, which stand at `offset` in the input.
    pub(super) fn piece(bytes: Vec<u8>, offset: usize) -> Self {
        Self { end: bytes.len(), buffer: bytes.into(), offset, ..Self::new(b"".into()) }
    }

    /// Like [`fill`](Self::fill), for bytes that are not needed yet. A failure waits until they are.
    pub(super) fn read_ahead(&mut self) -> bool {
        self.fill().unwrap_or_else(|error| {
            self.failure_ahead = Some(error);
            false
        })
    }

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    pub(super) fn is_complete(&self) -> bool {
        self.stream.is_none()
    }

    pub(super) fn advance(&mut self, count: usize) {
        self.start += count;
        self.offset += count;
    }

    /// Waits for at least one more byte; false at the end of the input.
    pub(super) fn fill(&mut self) -> io::Result<bool> {
        self.failure_ahead.take().map_or(Ok(()), Err)?;
        let Some(stream) = &mut self.stream else { return Ok(false) };
        let buffer = self.buffer.to_mut();
        if self.start >= self.end - self.start {
            buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        if buffer.len() - self.end < CHUNK / 2 {
            buffer.resize(self.end + CHUNK, 0);
        }
        let count = loop {
            match stream.read(&mut buffer[self.end..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.end += count;
        if count == 0 {
            self.stream = None;
        }
        Ok(count > 0)
    }
}
