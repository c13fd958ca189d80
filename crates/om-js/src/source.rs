//! One input of a call, and the formulas in it.

use std::cell::OnceCell;

use om_core::format::TextBuffer;
use om_core::{Diagnostic, Input, Parsed, ReadError};
use om_formats::{Format, Reader};
use serde::Deserialize;

use crate::options::Options;
use crate::places::Places;
use crate::report::{Outcome, Report, Stop};

/// What an input was in JavaScript.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Kind {
    Text,
    Bytes,
    /// An OpenMath object, which comes as JSON that the user has never seen.
    Object,
}

pub(crate) struct Source<'a> {
    /// What diagnostics call it.
    pub(crate) name: &'static str,
    pub(crate) reader: Reader,
    pub(crate) format: Format,
    bytes: &'a [u8],
    /// The same, if it was a string.
    text: Option<&'a str>,
    options: &'a Options,
    places: OnceCell<Places>,
}

impl<'a> Source<'a> {
    pub(crate) fn open(
        name: &'static str,
        (bytes, kind): (&'a [u8], Kind),
        reader: Reader,
        options: &'a Options,
        report: &mut Report,
    ) -> Outcome<Self> {
        let text = (kind != Kind::Bytes)
            .then(|| str::from_utf8(bytes))
            .transpose()
            .map_err(Stop::misuse)?;
        let (reader, places) = match (kind, options.for_inputs(reader)?) {
            (Kind::Object, reader) => (reader.format(Format::Json), Places::Nowhere.into()),
            (_, reader) => (reader, OnceCell::new()),
        };
        let mut source =
            Self { name, reader, format: Format::Popcorn, bytes, text, options, places };
        let detected = source.reader.detect(&mut source.input()?);
        source.format = source.or_report(detected, report)?;
        Ok(source)
    }

    pub(crate) fn input(&self) -> Outcome<Input<'a>> {
        let bytes = Input::from(self.bytes);
        match (self.text, &self.options.encoding) {
            (Some(text), _) => Ok(text.into()),
            (None, None) => Ok(bytes),
            (None, Some(label)) => {
                bytes.with_encoding(label).map_err(|error| Stop::bad_option("encoding", error))
            }
        }
    }

    pub(crate) fn places(&self) -> &Places {
        self.places.get_or_init(|| match self.text {
            _ if !self.format.is_text() => Places::Bytes,
            Some(text) => Places::of(text),
            None => self.input().map_or(Places::Bytes, |input| {
                Places::of(&decodable_start(TextBuffer::new(input, self.options.limits())))
            }),
        })
    }

    pub(crate) fn report(&self, found: &[Diagnostic], report: &mut Report) -> Outcome<()> {
        if found.is_empty() { Ok(()) } else { report.add(self.name, self.places(), found) }
    }

    pub(crate) fn or_report<T>(
        &self,
        outcome: Result<T, impl Into<ReadError>>,
        report: &mut Report,
    ) -> Outcome<T> {
        outcome.or_else(|error| {
            self.report(error.into().diagnostics(), report).and(Err(Stop::Reported))
        })
    }

    /// The only formula, or the one that the option `at` names.
    pub(crate) fn formula(&self, report: &mut Report) -> Outcome<Parsed> {
        let formula = match &self.options.at {
            None => self.reader.read(self.input()?).single().map_err(with_advice),
            Some(address) => {
                let listing = self.or_report(self.reader.list(self.input()?), report)?;
                self.report(listing.warnings(), report)?;
                let entry = self.or_report(listing.get(address), report)?;
                entry.formula().cloned().map_err(Clone::clone)
            }
        };
        let formula = self.or_report(formula, report)?;
        self.report(&formula.warnings, report).map(|()| formula)
    }
}

/// The text up to the first bad byte, which is all that a diagnostic can point at.
fn decodable_start(mut buffer: TextBuffer<'_>) -> String {
    // A buffer that fails gives up its text, so that is copied as it comes.
    let mut text = String::new();
    while let Ok(has_more) = buffer.fill() {
        text.push_str(&buffer.rest()[text.len()..]);
        if !has_more {
            break;
        }
    }
    text
}

fn with_advice(error: ReadError) -> ReadError {
    if error.diagnostic().code() != "several-objects" {
        return error;
    }
    let help = "choose one by its address, which `list` gives";
    error.diagnostic().clone().with_help(help).with_setting("at", None).into()
}
