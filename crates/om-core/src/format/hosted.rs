//! Decoding in WebAssembly with no tables of East Asian encodings, which are a tenth of a download.
//! A JavaScript engine has them already. Unicode's own encodings are decoded here.

use std::sync::OnceLock;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// From the name of an encoding and some bytes to their text, with U+FFFD for bad bytes. It gives
/// `None` for an encoding that it lacks.
pub type Host = fn(&str, &[u8]) -> Option<String>;

/// What decodes every encoding but UTF-8 and UTF-16.
pub static HOST: OnceLock<Host> = OnceLock::new();

/// Stands in for the decoder of encoding_rs. A character may lie across two chunks, so where it can
/// have several bytes, all are kept until the last.
#[derive(Debug)]
pub struct Decoder {
    encoding: &'static Encoding,
    kept: Vec<u8>,
    is_at_start: bool,
}

/// Only at the start of an input does a byte-order mark count.
pub fn new_decoder(encoding: &'static Encoding, is_at_start: bool) -> Decoder {
    Decoder { encoding, kept: Vec::new(), is_at_start }
}

impl Decoder {
    /// The encoding, which a byte-order mark may have changed.
    pub fn encoding(&self) -> &'static Encoding {
        self.encoding
    }

    /// Appends the text up to the first bad byte. The first chunk must hold all of a byte-order mark.
    pub fn decode_to_string_without_replacement(
        &mut self,
        mut bytes: &[u8],
        text: &mut String,
        is_last: bool,
    ) -> (DecoderResult, usize) {
        let read = bytes.len();
        if std::mem::take(&mut self.is_at_start)
            && let Some((encoding, length)) = Encoding::for_bom(bytes)
        {
            (self.encoding, bytes) = (encoding, &bytes[length..]);
        }
        self.kept.extend(bytes);
        let is_due = is_last || self.encoding.is_single_byte();
        let is_good = !is_due || append(self.encoding, &std::mem::take(&mut self.kept), text);
        (if is_good { DecoderResult::InputEmpty } else { DecoderResult::Malformed(1, 0) }, read)
    }
}

/// Whether all the bytes were good.
fn append(encoding: &'static Encoding, bytes: &[u8], text: &mut String) -> bool {
    if encoding == UTF_8 {
        let good = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        text.push_str(good);
        return good.len() == bytes.len();
    }
    if encoding == UTF_16LE || encoding == UTF_16BE {
        let unit = if encoding == UTF_16LE { u16::from_le_bytes } else { u16::from_be_bytes };
        let (pairs, odd) = bytes.as_chunks();
        let mut characters = char::decode_utf16(pairs.iter().copied().map(unit));
        return characters.all(|it| it.map(|it| text.push(it)).is_ok()) && odd.is_empty();
    }
    let Some(all) = HOST.get().and_then(|host| host(encoding.name(), bytes)) else { return false };
    let bad = all.find(char::REPLACEMENT_CHARACTER);
    text.push_str(&all[..bad.unwrap_or(all.len())]);
    bad.is_none()
}
