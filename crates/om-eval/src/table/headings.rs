//! Which column a variable comes from.

use om_core::wording::{nearest, quote};
use om_core::{Diagnostic, Name};
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::records::{Record, Records, trimmed};

/// A variable of the formula.
#[derive(Clone, Debug)]
pub(super) struct Wanted {
    pub(super) variable: Name,
    /// The heading that the caller chose for it.
    pub(super) heading: Option<String>,
    /// A variable that the formula assigns may do without a column.
    pub(super) is_required: bool,
}

/// A column that is read.
pub(super) struct Source {
    pub(super) variable: Name,
    pub(super) index: usize,
    pub(super) heading: String,
}

/// The columns of a header, by their headings and by the names that stand for those.
pub(super) struct Headings<'r> {
    record: &'r Record,
    exact: FxHashMap<&'r str, Vec<usize>>,
    derived: FxHashMap<String, Vec<usize>>,
    lower_case: FxHashMap<String, Vec<usize>>,
}

impl<'r> Headings<'r> {
    pub(super) fn of(record: &'r Record) -> Self {
        let (exact, derived, lower_case) = Default::default();
        let mut this = Self { record, exact, derived, lower_case };
        for (index, heading) in record.texts().enumerate() {
            this.exact.entry(heading).or_default().push(index);
            let heading = &composed(heading);
            this.lower_case.entry(identifier(heading).to_lowercase()).or_default().push(index);
            let escaped = Name::escaping(heading).map(|name| name.as_str().to_owned());
            for name in escaped.into_iter().chain([identifier(heading), heading.clone()]) {
                let columns = this.derived.entry(name).or_default();
                columns.extend((columns.last() != Some(&index)).then_some(index));
            }
        }
        this
    }

    pub(super) fn matches(&self, wanted: &Wanted) -> &[usize] {
        let name = wanted.heading.as_deref().unwrap_or(&wanted.variable);
        match self.named(name) {
            // `Mass` is `mass`, but `T` is not `t`, nor `T_max` `t_max`.
            [] if name.chars().take_while(|c| c.is_alphabetic()).count() > 2 => {
                self.lower_case.get(&composed(name).to_lowercase()).map_or(&[], Vec::as_slice)
            }
            columns => columns,
        }
    }

    pub(super) fn named(&self, name: &str) -> &[usize] {
        let derived = || self.derived.get(&composed(name));
        self.exact.get(name.trim()).or_else(derived).map_or(&[], Vec::as_slice)
    }

    /// The column of `wanted`, unless it has none and needs none.
    pub(super) fn source(
        &self,
        wanted: &Wanted,
        records: &Records<'_, '_>,
    ) -> Result<Option<Source>, Diagnostic> {
        let variable = &wanted.variable;
        match *self.matches(wanted) {
            [] if wanted.is_required => Err(self.missing(wanted)),
            [] => Ok(None),
            [index] => {
                let heading = trimmed(&self.record.cells[index]).to_owned();
                Ok(Some(Source { variable: variable.clone(), index, heading }))
            }
            [first, second, ..] => {
                let message = format!("`${variable}` could come from more than one column");
                Err(Diagnostic::error("column-clash", message)
                    .with_label(records.cell_span(self.record, first), "this one")
                    .with_label(records.cell_span(self.record, second), "or this one")
                    .with_help("rename one of them"))
            }
        }
    }

    fn missing(&self, wanted: &Wanted) -> Diagnostic {
        let variable = &wanted.variable;
        let name = wanted.heading.as_deref().unwrap_or(variable);
        let message = format!("the table has no column {}", quote(name));
        let error = Diagnostic::error("missing-column", message)
            .with_label(self.record.span.clone(), "this row is most like a header");
        let starts_alike = |heading: &&str| {
            let first = heading.split(|c: char| !c.is_alphanumeric()).next();
            first.is_some_and(|word| word.to_lowercase() == name.to_lowercase())
        };
        // Any two single letters are near each other.
        let near = || nearest(name, self.record.texts()).filter(|_| name.chars().count() > 2);
        match self.record.texts().find(starts_alike).or_else(near) {
            Some(heading) => error
                .with_help(format!("take `${variable}` from the column {}", quote(heading)))
                .with_setting("bind", Some(&format!("{variable}={heading}"))),
            None => error
                .with_help(format!("give `${variable}` a value, or name the column that it is in"))
                .with_setting("bind", Some(&format!("{variable}=HEADING"))),
        }
    }
}

/// Keyboards and systems differ in whether an accent and its letter are one character.
fn composed(text: &str) -> String {
    if text.is_ascii() { text.into() } else { text.nfc().collect() }
}

/// The words of a heading, joined by `_`: `Mass (kg)` is `Mass_kg`, and `2024` is `_2024`.
fn identifier(heading: &str) -> String {
    let words = heading.split(|c: char| !c.is_alphanumeric() && c != '_');
    let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    if name.starts_with(|c: char| c.is_ascii_digit()) { format!("_{name}") } else { name }
}
