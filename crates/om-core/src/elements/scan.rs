//! The short way from text to a faultless object, which the XML and JSON readers try first.

use super::Builder;
use crate::format::TextBuffer;
use crate::{Diagnostic, Input, Integer, Limit, Limits, Parsed, ReadOptions, Span};

/// A token longer than this is not scanned again after every read, which would be quadratic.
const LONG_TOKEN: usize = 256 << 10;

/// Reads the object that `text` starts with, step by step as it arrives. It consumes nothing, and
/// returns `None` at the first thing that a step does not know or that calls for a diagnostic.
///
/// A step that fails for want of text must leave the builder as it was.
#[inline]
pub fn read_plain(
    builder: &mut Builder,
    text: &mut TextBuffer<'_>,
    mut step: impl FnMut(&mut Scanner<'_>, &mut Builder) -> Option<()>,
) -> Result<Option<Parsed>, Diagnostic> {
    builder.reset();
    let (start, mut done) = (text.offset(), 0);
    loop {
        let base = text.offset();
        let mut scanner = Scanner { text: text.rest(), at: done, base, has_run_out: false };
        while step(&mut scanner, builder).is_some() {
            done = scanner.at;
            if builder.is_whole() {
                let parsed = builder.finish(start..base + done, &|_| false);
                return Ok(parsed.ok().filter(|parsed| parsed.warnings.is_empty()));
            }
        }
        let has_run_out = scanner.has_run_out;
        if builder.consumes_text {
            text.advance(std::mem::take(&mut done));
            builder.options.limits.check(Limit::Size, text.offset() - start)?;
        }
        let had = text.rest().len();
        if has_run_out {
            let wanted = had + if had - done > LONG_TOKEN { (had - done) / 2 } else { 1 };
            while text.rest().len() < wanted && text.fill()? {}
        }
        if text.rest().len() == had {
            builder.reset();
            return Ok(None);
        }
    }
}

/// The object of an input that holds just one, which `read` gets with [`read_plain`]. The text is
/// not kept, which saves its memory and the time to get that.
pub fn read_lone(
    input: Input<'_>,
    options: ReadOptions,
    read: fn(&mut Builder, &mut TextBuffer<'_>) -> Result<Option<Parsed>, Diagnostic>,
) -> Option<Parsed> {
    let (mut builder, mut text) = (Builder::new(options), TextBuffer::new(input, options.limits));
    builder.consumes_text = true;
    text.skip_blank().ok()?;
    let parsed = read(&mut builder, &mut text).ok()??;
    text.check_size(parsed.span.end).ok()?;
    text.advance(parsed.span.end - text.offset());
    (!text.skip_blank().ok()? && text.take_warnings().is_empty()).then_some(parsed)
}

/// A place in the text that has arrived.
#[derive(Clone, Copy, Debug)]
pub struct Scanner<'t> {
    text: &'t str,
    at: usize,
    /// Where `text` stands in the input.
    base: usize,
    /// Whether an answer so far could be another with more text.
    has_run_out: bool,
}

impl<'t> Scanner<'t> {
    /// The place in the input.
    #[inline]
    pub fn offset(&self) -> usize {
        self.base + self.at
    }

    /// From the offset `start` to here.
    #[inline]
    pub fn since(&self, start: usize) -> Span {
        start..self.offset()
    }

    /// Goes back to `earlier`, and is `false`, as the attempt was that it gives up.
    #[inline(always)]
    pub fn return_to(&mut self, earlier: Self) -> bool {
        self.at = earlier.at;
        false
    }

    #[inline]
    fn rest(&self) -> &'t [u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        let next = self.text.as_bytes().get(self.at).copied();
        self.has_run_out |= next.is_none();
        next
    }

    /// Passes `expected`, if that is next. Inlined, so that it is compared as a constant.
    #[inline(always)]
    pub fn eat(&mut self, expected: &str) -> bool {
        match self.text.as_bytes().get(self.at..self.at + expected.len()) {
            Some(next) if next == expected.as_bytes() => {
                self.at += expected.len();
                true
            }
            Some(_) => false,
            None => {
                self.has_run_out |= is_start_of(self.rest(), expected);
                false
            }
        }
    }

    /// Passes white space, and tells whether there was any.
    #[inline(always)]
    pub fn skip_blank(&mut self) -> bool {
        let (bytes, start) = (self.text.as_bytes(), self.at);
        while let Some(b' ' | b'\n' | b'\t' | b'\r') = bytes.get(self.at) {
            self.at += 1;
            while bytes.get(self.at..self.at + 4) == Some(b"    ") {
                self.at += 4;
            }
        }
        self.at > start
    }

    /// The text up to the first byte that `ends` it, which must be ASCII or start a character.
    #[inline(always)]
    pub fn until(&mut self, ends: impl Fn(u8) -> bool) -> Option<&'t str> {
        self.take(self.rest().iter().position(|&byte| ends(byte)))
    }

    /// The text up to the next `"` or control character.
    #[inline(always)]
    pub fn until_quote(&mut self) -> Option<&'t str> {
        let quotes = |word: u64| {
            let others = word ^ (ONES * u64::from(b'"'));
            others.wrapping_sub(ONES) & !others | word.wrapping_sub(ONES * 0x20) & !word
        };
        self.take(find(self.rest(), quotes, |byte| byte == b'"' || byte < b' '))
    }

    /// Decimal digits, of which there may be none.
    #[inline(always)]
    pub fn digits(&mut self) -> Option<&'t str> {
        let others = |word: u64| {
            let values = word ^ (ONES * u64::from(b'0'));
            values.wrapping_add(ONES * 0x76) | values
        };
        self.take(find(self.rest(), others, |byte| !byte.is_ascii_digit()))
    }

    /// A decimal integer with no `+` and no leading zero.
    #[inline(always)]
    pub fn integer(&mut self, limits: &Limits) -> Option<Integer> {
        let start = self.at;
        let sign = if self.eat("-") { -1 } else { 1 };
        let digits = self.digits()?.as_bytes();
        if matches!(digits, [] | [b'0', _, ..]) || digits.len() > limits.get(Limit::Digits) {
            return None;
        }
        let append = |value: i64, digit: &u8| value * 10 + i64::from(digit - b'0');
        match digits.len() {
            ..=18 => Some((sign * digits.iter().fold(0, append)).into()),
            19 => self.passed(start).parse().ok(),
            _ => Some(Integer::big(self.passed(start))),
        }
    }

    /// A finite number in the syntax of JSON.
    #[inline(always)]
    pub fn float(&mut self) -> Option<f64> {
        let start = self.at;
        self.eat("-");
        if matches!(self.digits()?.as_bytes(), [] | [b'0', _, ..])
            || self.eat(".") && self.digits()?.is_empty()
        {
            return None;
        }
        if self.eat("e") || self.eat("E") {
            let _ = self.eat("-") || self.eat("+");
            self.digits()?;
        }
        self.passed(start).parse().ok().filter(|float: &f64| float.is_finite())
    }

    #[inline]
    fn passed(&self, start: usize) -> &'t str {
        &self.text[start..self.at]
    }

    /// The next `length` bytes. With no `length`, the end of the text came before that of the token.
    #[inline(always)]
    fn take(&mut self, length: Option<usize>) -> Option<&'t str> {
        self.has_run_out |= length.is_none();
        let token = self.text.get(self.at..self.at + length?)?;
        self.at += token.len();
        Some(token)
    }
}

#[cold]
fn is_start_of(rest: &[u8], expected: &str) -> bool {
    expected.as_bytes().starts_with(rest)
}

const ONES: u64 = u64::from_le_bytes([1; 8]);

/// The first of `bytes` that `is_wanted`. Of eight at once, `mark` sets the top bit of the first
/// such byte, and of none before it.
#[inline(always)]
fn find(bytes: &[u8], mark: impl Fn(u64) -> u64, is_wanted: impl Fn(u8) -> bool) -> Option<usize> {
    let mut at = 0;
    while let Some(word) = bytes[at..].first_chunk() {
        let marks = mark(u64::from_le_bytes(*word)) & (ONES << 7);
        if marks != 0 {
            return Some(at + marks.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    Some(at + bytes[at..].iter().position(|&byte| is_wanted(byte))?)
}
