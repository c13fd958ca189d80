//! What every writer does alike.

use crate::{Diagnostic, Document};

/// Deeper levels are indented no further, so that output stays linear in the object.
const INDENTATION: &str =
    "\n                                                                                ";

/// Appends a line break and two spaces a level.
#[inline]
pub fn push_line_break(out: &mut String, level: usize) {
    out.push_str(&INDENTATION[..INDENTATION.len().min(1 + 2 * level)]);
}

/// The error for something that `format` has no way to say.
pub fn cannot_hold(format: &str, what: &str) -> Diagnostic {
    Diagnostic::error("unrepresentable", format!("{format} cannot hold {what}"))
}

/// The warning for a label, such as an id's name, that `format` has no place for.
pub fn dropped_label(format: &str, what: &str) -> Diagnostic {
    Diagnostic::warning(
        "label-dropped",
        format!("{format} has no place for {what}, so it is dropped"),
    )
}

/// The warnings of a format that holds the object but nothing of its wrapper.
pub fn dropped_wrapper_labels(format: &str, document: &Document) -> Vec<Diagnostic> {
    let labels = [
        document.id().map(|id| format!("the wrapper's id `{id}`")),
        (document.version() != "2.0")
            .then(|| format!("the version {}", super::quote(document.version()))),
        document.cdgroup().map(|group| format!("the cdgroup {}", super::quote(group))),
    ];
    labels.iter().flatten().map(|what| dropped_label(format, what)).collect()
}
