//! Refuses runaway nesting in Turtle before the parser fills the memory with its triples.

use om_core::{Diagnostic, Limit, Limits};

/// The decoder counts objects exactly. An object takes several brackets, and other data may nest
/// too, so this bound is generous.
pub(super) fn check_turtle_depth(text: &str, limits: &Limits) -> Result<(), Diagnostic> {
    let deepest = limits.get(Limit::Depth).saturating_mul(8).saturating_add(10_000);
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0_usize);
    while let Some(rest @ [first, ..]) = bytes.get(at..) {
        let up_to = |ends: &[u8]| rest.iter().position(|byte| ends.contains(byte));
        match first {
            b'(' | b'[' if depth == deepest => {
                return Err(limits.exceeded(Limit::Depth).at(at..at + 1));
            }
            b'(' | b'[' => depth += 1,
            b')' | b']' => depth = depth.saturating_sub(1),
            b'\\' => at += 1,
            b'#' => at += up_to(b"\n\r").unwrap_or(rest.len()),
            b'<' => at += up_to(b">").unwrap_or(rest.len()),
            b'"' | b'\'' => at += string_length(rest) - 1,
            _ => {}
        }
        at += 1;
    }
    Ok(())
}

fn string_length(text: &[u8]) -> usize {
    let quote = if text.starts_with(&[text[0]; 3]) { &text[..3] } else { &text[..1] };
    let mut at = quote.len();
    while text.get(at..).is_some_and(|rest| !rest.is_empty() && !rest.starts_with(quote)) {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    at + quote.len()
}
