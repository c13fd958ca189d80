//! TOML values with their positions, and the errors for values of the wrong sort.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Mistake, choose};
use crate::wording::quote;
use crate::{Diagnostic, Span};

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// A value and the key that it stands under.
#[derive(Clone, Debug)]
pub struct Field<'a> {
    pub key: &'a str,
    pub key_span: Span,
    value: &'a Spanned<DeValue<'a>>,
    source: &'a str,
}

/// The fields of a table, in the order of the file.
#[derive(Debug)]
pub struct Fields<'a>(pub Vec<Field<'a>>);

impl<'a> Fields<'a> {
    pub(super) fn of(table: &'a DeTable<'a>, source: &'a str) -> Self {
        let field = |(key, value): (&'a Spanned<toml::de::DeString<'a>>, _)| Field {
            key: key.get_ref(),
            key_span: key.span(),
            value,
            source,
        };
        let mut fields: Vec<_> = table.iter().map(field).collect();
        fields.sort_by_key(|field| field.key_span.start);
        Self(fields)
    }

    /// Fails at the first key that is not in one of the `known` groups.
    pub fn only(self, known: &[&[&str]]) -> Result<Self> {
        let known = known.concat();
        match self.0.iter().find(|field| !known.contains(&field.key)) {
            Some(field) => Err(field.unknown_key(&known)),
            None => Ok(self),
        }
    }

    pub fn get(&self, key: &str) -> Option<&Field<'a>> {
        self.0.iter().find(|field| field.key == key)
    }

    pub fn flag(&self, key: &str) -> Result<bool> {
        let read = |field: &Field<'_>| {
            field.value.get_ref().as_bool().ok_or_else(|| field.mistyped("`true` or `false`"))
        };
        self.get(key).map_or(Ok(false), read)
    }

    pub fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
        let read = |field: &Field<'_>| {
            field.parse("invalid-phrasebook", |typed| choose(0..typed.len(), key, typed, choices))
        };
        self.get(key).map(read).transpose()
    }
}

impl<'a> Field<'a> {
    /// Where the value is.
    pub fn span(&self) -> Span {
        self.value.span()
    }

    pub fn is_string(&self) -> bool {
        self.value.get_ref().is_str()
    }

    pub fn table(&self) -> Result<Fields<'a>> {
        let table = self.value.get_ref().as_table().ok_or_else(|| self.mistyped("a table"))?;
        Ok(Fields::of(table, self.source))
    }

    /// The table of a field that could have been a string.
    pub fn long_form(&self) -> Result<Fields<'a>> {
        self.table().map_err(|_| self.mistyped("a string or a table"))
    }

    pub fn array(&self) -> Result<Vec<Self>> {
        let array = self.value.get_ref().as_array().ok_or_else(|| self.mistyped("an array"))?;
        Ok(array.iter().map(|value| Self { value, key_span: value.span(), ..*self }).collect())
    }

    pub fn count(&self) -> Result<usize> {
        let integer = self.value.get_ref().as_integer();
        let count = integer.and_then(|n| usize::from_str_radix(n.as_str(), n.radix()).ok());
        count.ok_or_else(|| self.mistyped("a whole number"))
    }

    pub fn string(&self) -> Result<&'a str> {
        self.value.get_ref().as_str().ok_or_else(|| self.mistyped("a string"))
    }

    /// A string that fits on the line of an object.
    pub fn line(&self) -> Result<&'a str> {
        let text = self.string()?;
        if !text.contains(char::is_control) {
            return Ok(text);
        }
        let help = "in double quotes, TOML reads `\\f` of `\\frac` as one; use single quotes";
        Err(self.invalid("this string holds a line break or control character").with_help(help))
    }

    /// Reads a string, placing any mistake within it.
    pub fn parse<T>(
        &self,
        code: &'static str,
        parse: impl FnOnce(&'a str) -> std::result::Result<T, Mistake>,
    ) -> Result<T> {
        let text = if self.key == "match" { self.string() } else { self.line() }?;
        parse(text).map_err(|mut mistake| {
            let span = self.value.span();
            // With escapes, the text is not in the file letter for letter.
            let within = self.source.get(span.start + 1..span.end).and_then(|raw| raw.find(text));
            mistake.span = within.map_or(span.clone(), |offset| {
                let start = span.start + 1 + offset;
                start + mistake.span.start..start + mistake.span.end
            });
            diagnostic(code, mistake)
        })
    }

    pub fn unknown_key(&self, known: &[&str]) -> Diagnostic {
        diagnostic("unknown-key", Mistake::unknown(self.key_span.clone(), "key", self.key, known))
    }

    /// An error at the value.
    pub fn invalid(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error("invalid-phrasebook", message).at(self.value.span())
    }

    /// An error at the key.
    pub fn misplaced(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error("invalid-phrasebook", message).at(self.key_span.clone())
    }

    fn mistyped(&self, wanted: &str) -> Diagnostic {
        self.invalid(format!("expected {wanted} for {}", quote(self.key)))
    }
}

fn diagnostic(code: &'static str, mistake: Mistake) -> Diagnostic {
    let diagnostic = Diagnostic::error(code, mistake.message).at(mistake.span);
    mistake.help.into_iter().fold(diagnostic, Diagnostic::with_help)
}
