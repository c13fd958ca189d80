//! From bytes to text: byte-order marks, UTF-16, declared encodings and undeclared Windows-1252.

use std::io::{ErrorKind, Read};
use std::ops::RangeInclusive;

use encoding_rs::{
    DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_874, WINDOWS_1252, WINDOWS_1254,
};

#[cfg(all(feature = "hosted-decoding", target_family = "wasm"))]
use super::hosted::{Decoder, new_decoder};
#[cfg(not(all(feature = "hosted-decoding", target_family = "wasm")))]
use encoding_rs::Decoder;

use crate::Diagnostic;
use crate::input::Stream;
use crate::wording::quote;

const CHUNK: usize = 64 << 10;
/// An XML declaration is looked for this far into the input.
const DECLARATION_REACH: usize = 1024;

/// The bytes as text, if they are UTF-8 and claim to be nothing else.
pub(super) fn as_plain_utf8(bytes: &[u8]) -> Option<&str> {
    let plain =
        matches!(sniff(bytes), Ok(None)) || matches!(sniff(bytes), Ok(Some(e)) if e == UTF_8);
    if plain { std::str::from_utf8(bytes).ok() } else { None }
}

/// The encoding that the first bytes show or declare.
fn sniff(head: &[u8]) -> Result<Option<&'static Encoding>, Diagnostic> {
    let unsupported = |name: &str| {
        Diagnostic::error("encoding", format!("the encoding {} is not supported", quote(name)))
            .with_label(0..0, "")
            .with_help("save the file as UTF-8")
    };
    match head {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(unsupported("UTF-32")),
        _ if Encoding::for_bom(head).is_some() => Ok(Encoding::for_bom(head).map(|found| found.0)),
        [1..=0x7F, 0, ..] => Ok(Some(UTF_16LE)),
        [0, 1..=0x7F, ..] => Ok(Some(UTF_16BE)),
        _ => match declared_label(head) {
            None => Ok(None),
            Some(label) => match Encoding::for_label_no_replacement(label) {
                // A declaration that was legible as ASCII cannot be UTF-16: the file was converted.
                Some(encoding) => Ok(encoding.is_ascii_compatible().then_some(encoding)),
                None => Err(unsupported(&String::from_utf8_lossy(label))),
            },
        },
    }
}

/// The `encoding` of the XML declaration that `head` starts with.
pub(crate) fn declared_label(head: &[u8]) -> Option<&[u8]> {
    let head =
        head[..head.len().min(DECLARATION_REACH)].trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = &head[..memchr::memchr(b'>', head)?];
    let after_key =
        &declaration[memchr::memmem::find(declaration, b"encoding")? + "encoding".len()..];
    after_key.split(|&byte| byte == b'"' || byte == b'\'').nth(1)
}

/// Whether more bytes could change what [`sniff`] says. A slow pipe may send one at a time.
fn may_be_cut_short(head: &[u8]) -> bool {
    let text = head.trim_ascii_start();
    let in_declaration =
        b"<?xml".starts_with(text) || text.starts_with(b"<?xml") && !text.contains(&b'>');
    head.len() < 2
        || head.len() < 4 && !head.is_ascii()
        || in_declaration && head.len() < DECLARATION_REACH
}

/// A declared encoding that is read, as in browsers, as the Windows code page that extends it.
struct Extended {
    label: String,
    /// The bytes that are characters only in the code page.
    added: RangeInclusive<u8>,
}

impl Extended {
    fn declared_in(head: &[u8], encoding: &'static Encoding) -> Option<Self> {
        let label = String::from_utf8_lossy(declared_label(head)?).into_owned();
        let lower = label.to_ascii_lowercase();
        let is_named = ["125", "874"].iter().any(|page| lower.contains(page));
        let is_ascii = lower.contains("ascii") || lower.starts_with("ansi");
        let is_extended =
            [WINDOWS_1252, WINDOWS_1254, WINDOWS_874].contains(&encoding) && !is_named;
        is_extended.then_some(Self { label, added: 0x80..=if is_ascii { 0xFF } else { 0x9F } })
    }

    /// The warning for the first such byte of `bytes`, which decode to `text` at `offset`.
    fn warning(&self, bytes: &[u8], text: &str, offset: usize, page: &str) -> Option<Diagnostic> {
        let index = bytes.iter().position(|byte| self.added.contains(byte))?;
        let (at, c) = text.char_indices().nth(index)?;
        let (byte, label) = (bytes[index], quote(&self.label));
        let message =
            format!("the byte 0x{byte:02X} is no text in {label}, so it is read as {page}");
        let span = offset + at..offset + at + c.len_utf8();
        let warning = Diagnostic::warning("encoding", message);
        let help = format!("declare `encoding=\"{page}\"`, or save the file as UTF-8");
        Some(warning.with_label(span, "check that this character is right").with_help(help))
    }
}

enum State {
    Start,
    /// Nothing was declared and all was ASCII so far.
    Undecided,
    Decoding(Decoder),
    Malformed(&'static Encoding),
}

#[cfg(not(all(feature = "hosted-decoding", target_family = "wasm")))]
fn new_decoder(encoding: &'static Encoding, is_at_start: bool) -> Decoder {
    if is_at_start { encoding.new_decoder() } else { encoding.new_decoder_without_bom_handling() }
}

pub(super) struct StreamDecoder<'a> {
    source: Stream<'a>,
    given: Option<&'static Encoding>,
    state: State,
    extended: Option<Extended>,
    chunk: Vec<u8>,
    /// How many bytes at the start of `chunk` are waiting to be decoded.
    pending: usize,
}

impl<'a> StreamDecoder<'a> {
    pub(super) fn new(source: Stream<'a>, given: Option<&'static Encoding>) -> Self {
        Self {
            source,
            given,
            state: State::Start,
            extended: None,
            chunk: vec![0; CHUNK],
            pending: 0,
        }
    }

    pub(super) fn encoding(&self) -> Option<&'static Encoding> {
        match &self.state {
            State::Decoding(decoder) if self.given.is_none() => Some(decoder.encoding()),
            _ => None,
        }
    }

    /// Reads once and appends what that decodes to; `false` at the end of the input. `text`
    /// starts at `offset`. Bad bytes are an error of the next call, so the text before them is read.
    pub(super) fn decode_more(
        &mut self,
        text: &mut String,
        offset: usize,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<bool, Diagnostic> {
        if let State::Malformed(encoding) = self.state {
            let end = offset + text.len();
            return Err(Diagnostic::error(
                "encoding",
                format!("the input is not valid {}", encoding.name()),
            )
            .with_label(end..end, "the next bytes are no character in that encoding")
            .with_help("save the file as UTF-8, or name its encoding")
            .with_setting("encoding", None));
        }
        let more = self.read()?;
        if let State::Start = self.state {
            let head = &self.chunk[..self.pending];
            if more && may_be_cut_short(head) {
                return Ok(true);
            }
            let encoding = if self.given.is_some() { self.given } else { sniff(head)? };
            let declared = encoding.filter(|_| self.given.is_none());
            self.extended = declared.and_then(|encoding| Extended::declared_in(head, encoding));
            self.state =
                encoding.map_or(State::Undecided, |e| State::Decoding(new_decoder(e, true)));
        }
        if let State::Undecided = self.state {
            self.decide(text, offset, more, warnings);
        }
        if let State::Decoding(decoder) = &mut self.state {
            let bytes = &self.chunk[..std::mem::take(&mut self.pending)];
            // encoding_rs touches all the spare capacity of a string, so it gets a small one.
            let mut piece = String::with_capacity(3 * bytes.len() + 16);
            let (result, _) =
                decoder.decode_to_string_without_replacement(bytes, &mut piece, !more);
            let (start, page) = (offset + text.len(), decoder.encoding().name());
            if let Some(warning) =
                self.extended.as_ref().and_then(|e| e.warning(bytes, &piece, start, page))
            {
                warnings.push(warning);
                self.extended = None;
            }
            text.push_str(&piece);
            if result != DecoderResult::InputEmpty {
                self.state = State::Malformed(decoder.encoding());
                return Ok(true);
            }
        }
        Ok(more)
    }

    /// Passes ASCII on, and lets the first other bytes choose between UTF-8 and Windows-1252.
    fn decide(
        &mut self,
        text: &mut String,
        offset: usize,
        more: bool,
        warnings: &mut Vec<Diagnostic>,
    ) {
        let ascii = Encoding::ascii_valid_up_to(&self.chunk[..self.pending]);
        text.push_str(std::str::from_utf8(&self.chunk[..ascii]).unwrap_or_default());
        self.chunk.copy_within(ascii..self.pending, 0);
        self.pending -= ascii;
        let encoding = match std::str::from_utf8(&self.chunk[..self.pending]) {
            Ok("") => return,
            Err(error) if error.valid_up_to() == 0 && error.error_len().is_none() && more => return,
            Err(error) if error.valid_up_to() == 0 => {
                let here = offset + text.len();
                warnings.push(
                    Diagnostic::warning(
                        "encoding",
                        "the input is not UTF-8, so it is read as Windows-1252",
                    )
                    .with_label(here..here, "check that this character is right")
                    .with_help("save the file as UTF-8, or name its encoding")
                    .with_setting("encoding", None),
                );
                WINDOWS_1252
            }
            _ => UTF_8,
        };
        self.state = State::Decoding(new_decoder(encoding, false));
    }

    fn read(&mut self) -> Result<bool, Diagnostic> {
        loop {
            match self.source.read(&mut self.chunk[self.pending..]) {
                Ok(count) => {
                    self.pending += count;
                    return Ok(count > 0);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
    }
}
