//! Names that are given a value, though the text was read with a constant of that name.
//!
//! `om eval` knows the values before it reads. Here an object is read first, so the value of the `i`
//! in `i R` would be ignored, and the result wrong.

use std::collections::{HashMap, HashSet};

use om_core::{Diagnostic, Name, Object, Span, Symbol};
use om_formats::{Format, Reader};

use crate::node::Node;
use crate::problems::Problems;

/// Fails at the first of `names` that `formula` has only as a constant.
pub(crate) fn refuse_constants<'a>(
    formula: &Node,
    names: impl IntoIterator<Item = &'a Name>,
) -> Result<(), Problems> {
    // Only where a constant is written as a bare name. Text such as `2*e` is taken for Popcorn.
    let format = formula.origin.format.filter(|it| it.is_notation() || *it == Format::Popcorn);
    let mut names = names.into_iter().peekable();
    let Some(format) = format.filter(|_| names.peek().is_some()) else { return Ok(()) };
    let constants = constants(&formula.object);
    if constants.is_empty() {
        return Ok(());
    }
    let free = HashSet::<Name>::from_iter(formula.object.free_variables());
    for name in names.filter(|name| !free.contains(*name)) {
        if let Some(span) = place(name, format, &constants) {
            let message = format!("`{name}` is given a value, but was read as a constant");
            return Err(formula.problems([Diagnostic::error("ambiguous", message)
                .at(span.clone())
                .with_help("read it as a variable")
                .with_setting("variable", Some(name))]));
        }
    }
    Ok(())
}

type Constants<'a> = HashMap<&'a Symbol, Option<Span>>;

/// The symbols that stand alone or as arguments, each with a place.
fn constants(formula: &Object) -> Constants<'_> {
    let mut found = Constants::from_iter(formula.as_symbol().map(|it| (it, formula.span())));
    formula.fold(|part, _: &[()]| {
        // The first child of these is a head, a binder or a key.
        for child in part.children().skip(1) {
            if let Some(symbol) = child.as_symbol() {
                found.entry(symbol).or_insert(child.span());
            }
        }
    });
    found
}

/// Where the constant is that `name` stands for in `format`.
fn place<'a>(
    name: &Name,
    format: Format,
    constants: &'a Constants<'_>,
) -> Option<&'a Option<Span>> {
    if matches!(format, Format::Infix | Format::SbmlInfix) {
        let parsed = Reader::new().format(format).read(name.as_str()).single().ok()?;
        let symbol = parsed.object().as_symbol()?;
        return constants.iter().find(|(it, _)| **it == symbol).map(|(_, span)| span);
    }
    let is_bare = |it: &Symbol| format == Format::Popcorn || ["e", "i", "pi"].contains(&it.name());
    constants.iter().find(|(it, _)| *name == it.name() && is_bare(it)).map(|(_, span)| span)
}
