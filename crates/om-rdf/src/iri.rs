//! RDF holds only absolute IRIs. Any other `cdbase` or reference is kept under a reserved host.

use std::borrow::Cow;
use std::fmt::Write;

use oxrdf::NamedNodeRef;

/// The base of a text that has none of its own.
pub(crate) const DEFAULT_BASE: &str = "http://relative.invalid/";
/// After the default base: what follows is percent-encoded.
const ESCAPED: &str = "?=";

pub(crate) fn is_absolute(text: &str) -> bool {
    NamedNodeRef::new(text).is_ok()
}

/// The absolute IRI that [`from_absolute`] turns back into `text`.
pub fn to_absolute<'a>(text: impl Into<Cow<'a, str>>) -> Cow<'a, str> {
    let text = text.into();
    if is_absolute(&text) && !text.starts_with(DEFAULT_BASE) {
        return text;
    }
    let joined = [DEFAULT_BASE, &text].concat();
    // Other programs remove dot segments.
    let has_dots = text.split(['/', '?', '#']).any(|segment| matches!(segment, "." | ".."));
    if is_absolute(&joined) && !has_dots && !text.starts_with(ESCAPED) {
        return joined.into();
    }
    let mut escaped = [DEFAULT_BASE, ESCAPED].concat();
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || b"-._~/:".contains(&byte) {
            escaped.push(byte.into());
        } else {
            let _ = write!(escaped, "%{byte:02X}");
        }
    }
    escaped.into()
}

/// The `cdbase` or reference, perhaps relative, that `iri` stands for.
pub fn from_absolute(iri: &str) -> Cow<'_, str> {
    let Some(relative) = iri.strip_prefix(DEFAULT_BASE) else { return iri.into() };
    relative.strip_prefix(ESCAPED).and_then(unescape).map_or(relative.into(), Cow::Owned)
}

fn unescape(text: &str) -> Option<String> {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(rest.bytes());
    }
    String::from_utf8(bytes).ok()
}
