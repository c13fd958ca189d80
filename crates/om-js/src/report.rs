//! The diagnostics of one call, and the ways in which it can fail.

use std::fmt::Display;

use om_core::{Diagnostic, ReadError};
use serde_json::{Value as Json, json};

use crate::places::Places;

pub(crate) type Outcome<T> = Result<T, Stop>;

pub(crate) enum Stop {
    /// An error is in the report.
    Reported,
    /// An option has a value that makes no sense.
    Misuse(String),
}

impl Stop {
    pub(crate) fn misuse(problem: impl Display) -> Self {
        Self::Misuse(problem.to_string())
    }

    pub(crate) fn bad_option(option: &str, problem: impl Display) -> Self {
        Self::Misuse(format!("the option `{option}` is not valid: {problem}"))
    }
}

#[derive(Default)]
pub(crate) struct Report {
    pub(crate) is_strict: bool,
    pub(crate) diagnostics: Vec<Json>,
}

impl Report {
    /// Adds what was `found` in the input called `source`, and stops the call at an error.
    pub(crate) fn add(
        &mut self,
        source: &str,
        places: &Places,
        found: &[Diagnostic],
    ) -> Outcome<()> {
        let described = self.describe(source, places, found);
        self.diagnostics.extend(described);
        if found.iter().any(|it| self.is_error(it)) { Err(Stop::Reported) } else { Ok(()) }
    }

    /// Adds the warnings or the errors of reading `text`, which is an option's.
    pub(crate) fn add_about_text<T>(
        &mut self,
        source: &str,
        text: &str,
        outcome: Result<(T, Vec<Diagnostic>), ReadError>,
    ) -> Outcome<T> {
        let places = Places::of(text);
        match outcome {
            Ok((value, warnings)) => self.add(source, &places, &warnings).map(|()| value),
            Err(error) => self.add(source, &places, error.diagnostics()).and(Err(Stop::Reported)),
        }
    }

    pub(crate) fn describe(
        &self,
        source: &str,
        places: &Places,
        found: &[Diagnostic],
    ) -> Vec<Json> {
        let describe = |diagnostic: &Diagnostic| {
            let labels = diagnostic.labels().iter().map(
                |label| json!({ "place": places.place(Some(label.span())), "message": label.message() }),
            );
            json!({
                "severity": if self.is_error(diagnostic) { "error" } else { "warning" },
                "code": diagnostic.code(),
                "message": diagnostic.message(),
                "help": diagnostic.help(),
                "setting": diagnostic.setting(),
                "source": source,
                "labels": labels.collect::<Json>(),
            })
        };
        found.iter().map(describe).collect()
    }

    fn is_error(&self, diagnostic: &Diagnostic) -> bool {
        self.is_strict || diagnostic.is_error()
    }
}
