//! Reading the sections of a phrasebook file.

use om_core::phrasebook::{self, Field, Fields, Result, misspelt};
use om_core::{Diagnostic, InvalidValue, Name, ReadError, Symbol, Uri};

use super::entry::Entry;
use super::forms;
use super::settings::{DOCUMENT, LEAVES, MARKS, Mark, Settings};
use super::template::Vocabulary;
use crate::latex::Latex;
use crate::spelling::{Plain, Spelling};

const SECTIONS: [&str; 9] = [
    "symbols",
    "dictionaries",
    "variables",
    "iris",
    "defaults",
    "leaves",
    "marks",
    "escapes",
    "document",
];

/// What an entry gives the notation of.
pub(super) enum Subject {
    Symbol(Symbol),
    /// A `cdbase` and a name.
    Dictionary(String, Name),
    Variable(Name),
    Everything,
}

pub(super) struct File {
    pub(super) entries: Vec<(Subject, Entry)>,
    /// The settings that it was read over, with its changes.
    pub(super) settings: Settings,
    cdbase: Option<Uri>,
    problems: Vec<Diagnostic>,
}

impl File {
    /// Reads `source`, adding to `problems`. A mistake in one entry does not hide those in others.
    pub(super) fn read(
        source: &str,
        settings: Settings,
        problems: Vec<Diagnostic>,
    ) -> std::result::Result<(Self, Vec<Diagnostic>), ReadError> {
        let mut file = Self { entries: Vec::new(), settings, cdbase: None, problems: Vec::new() };
        let warnings = phrasebook::read(source, &SECTIONS, problems, |fields, cdbase| {
            file.cdbase = cdbase;
            let outcome = file.sections(fields);
            file.problems.drain(..).chain(outcome.err()).collect()
        })?;
        Ok((file, warnings))
    }

    fn sections(&mut self, fields: Fields<'_>) -> Result<()> {
        let spellings: [(&str, &'static dyn Spelling); 2] = [("latex", &Latex), ("plain", &Plain)];
        if let Some(spelling) = fields.choice("spelling", &spellings)? {
            if spelling.escapes() && !self.settings.spelling.escapes() {
                (self.settings.text_escapes, self.settings.name_escapes) = Default::default();
            }
            self.settings.spelling = spelling;
        }
        for section in &fields.0 {
            let outcome = self.section(section);
            self.problems.extend(outcome.err());
        }
        Ok(())
    }

    fn section(&mut self, section: &Field<'_>) -> Result<()> {
        match section.key {
            "symbols" => self.each(section, |file, cd| {
                Name::new(cd.key).map_err(|error| bad_key(cd, error))?;
                file.each(cd, |file, symbol| file.symbol(cd, symbol))
            }),
            "dictionaries" => self.each(section, |file, field| {
                let cdbase = file.cdbase.as_deref().unwrap_or(Symbol::DEFAULT_CDBASE).to_owned();
                file.entry(field, Name::new(field.key).map(|cd| Subject::Dictionary(cdbase, cd)))
            }),
            "variables" => self.each(section, |file, field| {
                file.entry(field, Name::new(field.key).map(Subject::Variable))
            }),
            "iris" => self.each(section, |file, field| {
                file.entry(field, Symbol::from_iri(field.key).map(Subject::Symbol))
            }),
            "defaults" => {
                section.table()?.only(&[&["symbol", "function", "forms"]])?;
                self.entry(section, Ok(Subject::Everything))
            }
            "leaves" => self.each(section, Self::leaf),
            "marks" => self.each(section, |file, field| file.mark(field, &MARKS, field.line())),
            "document" => {
                self.each(section, |file, field| file.mark(field, &DOCUMENT, field.string()))
            }
            "escapes" => {
                section.table()?.only(&[&["text", "names"]])?;
                self.each(section, |file, kind| {
                    file.each(kind, |file, field| file.escape(kind.key == "text", field))
                })
            }
            _ => Ok(()),
        }
    }

    fn each(
        &mut self,
        table: &Field<'_>,
        read: impl Fn(&mut Self, &Field<'_>) -> Result<()>,
    ) -> Result<()> {
        for field in &table.table()?.0 {
            let outcome = read(self, field);
            self.problems.extend(outcome.err());
        }
        Ok(())
    }

    fn symbol(&mut self, cd: &Field<'_>, field: &Field<'_>) -> Result<()> {
        let symbol = Symbol::new(cd.key, field.key).map_err(|error| bad_key(field, error))?;
        let symbol = self.cdbase.iter().fold(symbol, Symbol::with_cdbase);
        self.problems.extend(misspelt(&symbol).map(|slip| slip.at(field.key_span.clone())));
        self.entry(field, Ok(Subject::Symbol(symbol)))
    }

    fn entry(
        &mut self,
        field: &Field<'_>,
        subject: std::result::Result<Subject, InvalidValue>,
    ) -> Result<()> {
        let subject = subject.map_err(|error| bad_key(field, error))?;
        self.entries.push((subject, forms::entry(field, self.settings.spelling)?));
        Ok(())
    }

    fn leaf(&mut self, field: &Field<'_>) -> Result<()> {
        let index = LEAVES.iter().position(|(key, _)| *key == field.key);
        let index = index.ok_or_else(|| field.unknown_key(&LEAVES.map(|(key, _)| key)))?;
        let spelling = self.settings.spelling;
        let vocabulary = Vocabulary { names: LEAVES[index].1, in_form: false, spelling };
        self.settings.leaves[index] = Some(forms::template(field, vocabulary)?);
        Ok(())
    }

    fn mark<const N: usize>(
        &mut self,
        field: &Field<'_>,
        known: &[(&str, Mark); N],
        text: Result<&str>,
    ) -> Result<()> {
        let found = known.iter().find(|(key, _)| *key == field.key);
        let (_, mark) = found.ok_or_else(|| field.unknown_key(&known.map(|(key, _)| key)))?;
        self.settings.marks[*mark as usize] = text?.replace("\r\n", "\n").into();
        Ok(())
    }

    fn escape(&mut self, in_text: bool, field: &Field<'_>) -> Result<()> {
        let Ok(character) = field.key.parse() else {
            return Err(field.misplaced("the key of an escape is one character"));
        };
        let Settings { text_escapes, name_escapes, .. } = &mut self.settings;
        let escapes = if in_text { text_escapes } else { name_escapes };
        escapes.0.insert(character, field.line()?.into());
        Ok(())
    }
}

fn bad_key(field: &Field<'_>, error: InvalidValue) -> Diagnostic {
    Diagnostic::from(error).at(field.key_span.clone())
}
