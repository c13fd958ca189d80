//! Pieces of messages.

use crate::Diagnostic;

const LONGEST_QUOTE: usize = 60;

/// Users' text in backticks, shortened and on one line.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from("`");
    for (count, c) in text.chars().enumerate() {
        if count == LONGEST_QUOTE {
            quoted.push('…');
            break;
        }
        if c.is_control() { quoted.extend(c.escape_default()) } else { quoted.push(c) }
    }
    quoted + "`"
}

/// The candidate that `typed` is most likely a slip for, if any is close.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = typed.to_lowercase();
    let tolerance = typed.chars().count().div_ceil(3).min(3);
    let plausible = candidates.into_iter().filter(|c| c.len().abs_diff(typed.len()) <= tolerance);
    plausible
        .map(|candidate| (strsim::osa_distance(&typed, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= tolerance)
        // Of two that are equally close, the one that starts alike for longer is the likelier.
        .min_by_key(|(distance, candidate)| {
            let alike = candidate.bytes().zip(typed.bytes()).take_while(|(a, b)| a == b).count();
            (*distance, std::cmp::Reverse(alike))
        })
        .map(|(_, candidate)| candidate)
}

/// A harmless departure from the standard, which only strict mode reports.
pub fn deviation(what: &str) -> Diagnostic {
    Diagnostic::error("nonstandard", what).with_help("this is accepted outside strict mode")
}
