//! What the phrasebooks for typesetting and for code share: the TOML file, its header and its slips.

mod fields;
mod mistake;

use toml::de::DeTable;

pub use fields::{Field, Fields, Result};
pub use mistake::{Mistake, choose};

use crate::wording::{nearest, quote};
use crate::{Diagnostic, ReadError, Symbol, SymbolFacts, Uri};

const VERSION: usize = 1;
const HEADER: [&str; 3] = ["version", "cdbase", "spelling"];

/// Gives `read` the fields of the file `source`, which may have the header and the `sections`, and
/// its `cdbase`. `read` returns the problems that it found. Returns all warnings, located.
pub fn read(
    source: &str,
    sections: &[&str],
    mut problems: Vec<Diagnostic>,
    read: impl FnOnce(Fields<'_>, Option<Uri>) -> Vec<Diagnostic>,
) -> std::result::Result<Vec<Diagnostic>, ReadError> {
    // TOML knows LF and CRLF, but not a lone CR. No position changes.
    let lines: Vec<_> = source.split("\r\n").map(|line| line.replace('\r', "\n")).collect();
    let source = &lines.join("\r\n");
    let table = DeTable::parse(source).map_err(|error| syntax_error(&error, source));
    let found = table.and_then(|table| {
        let (fields, cdbase) = header(Fields::of(table.get_ref(), source), sections)?;
        Ok(read(fields, cdbase))
    });
    problems.extend(found.unwrap_or_else(|error| vec![error]));
    Diagnostic::locate_all(&mut problems, source);
    ReadError::from_diagnostics(problems).map_or_else(Ok, Err)
}

fn header<'a>(fields: Fields<'a>, sections: &[&str]) -> Result<(Fields<'a>, Option<Uri>)> {
    // A later version may have keys that are unknown here, so this check comes first.
    if let Some(field) = fields.get("version")
        && let version = field.count()?
        && version != VERSION
    {
        let message = format!("the phrasebook is in version {version} of the format");
        return Err(field.invalid(message).with_help("this release reads version 1"));
    }
    let fields = fields.only(&[&HEADER, sections])?;
    let uri = |field: &Field<'_>| {
        Uri::new(field.string()?).map_err(|error| field.invalid(error.to_string()))
    };
    let cdbase = fields.get("cdbase").map(uri).transpose()?;
    Ok((fields, cdbase))
}

/// The warning for a symbol that its official dictionary lacks.
pub fn misspelt(symbol: &Symbol) -> Option<Diagnostic> {
    let siblings = SymbolFacts::all().iter().filter(|facts| facts.cd() == symbol.cd());
    let names: Vec<_> = siblings.map(SymbolFacts::name).collect();
    if names.is_empty() || names.contains(&symbol.name()) || symbol.custom_cdbase().is_some() {
        return None;
    }
    let message = format!("`{}` defines no symbol {}", symbol.cd(), quote(symbol.name()));
    let help = nearest(symbol.name(), names).map(|meant| format!("did you mean `{meant}`?"));
    let warning = Diagnostic::warning("unknown-symbol", message);
    Some(help.into_iter().fold(warning, Diagnostic::with_help))
}

fn syntax_error(error: &toml::de::Error, source: &str) -> Diagnostic {
    let span = error.span().unwrap_or_default();
    let (before, after) = source.split_at(source.floor_char_boundary(span.start));
    let message = format!("this is not TOML: {}", error.message());
    let diagnostic = Diagnostic::error("invalid-phrasebook", message).at(span);
    let line = after.lines().next().unwrap_or_default();
    if before.ends_with('\\') || error.message().contains("unicode") {
        diagnostic.with_help("put LaTeX in single quotes, where a backslash is no escape")
    } else if line.contains(['‘', '’', '“', '”']) {
        diagnostic.with_help("TOML takes straight quotes, not curly ones")
    } else if line.contains('\u{A0}') {
        diagnostic.with_help("this line holds a no-break space; type an ordinary one")
    } else {
        diagnostic
    }
}
