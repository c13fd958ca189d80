//! What a request can ask for.

use om_core::{Diagnostic, Object, Parsed};
use om_eval::{Comparer, Evaluator};
use om_formats::{Checker, Entry, Format, om_cd};
use serde::Deserialize;
use serde_json::{Value as Json, json};

use crate::evaluation::Definitions;
use crate::options::{self, Options};
use crate::report::{Outcome, Report, Stop};
use crate::source::{Kind, Source};
use crate::writing::Writing;
use crate::{playground, values};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Command {
    Formats,
    Detect,
    Convert,
    Parse,
    List,
    Evaluate,
    Check,
    Compare,
    Decode,
    Unknowns,
    EvaluateSubject,
    Sample,
}

pub(crate) struct Call<'a> {
    pub(crate) options: &'a Options,
    pub(crate) inputs: Vec<(&'a [u8], Kind)>,
    pub(crate) report: &'a mut Report,
    pub(crate) written: &'a mut Vec<u8>,
}

impl<'a> Call<'a> {
    pub(crate) fn run(mut self, command: Command) -> Outcome<Json> {
        match command {
            Command::Formats => Ok(Format::ALL.iter().map(|format| describe(*format)).collect()),
            Command::Detect => Ok(self.source()?.format.name().into()),
            Command::Convert if self.options.at.is_none() => self.convert_all(),
            Command::Convert | Command::Parse => self.convert_one(),
            Command::List => self.list(),
            Command::Evaluate => self.evaluate(|formula| formula),
            Command::Check => self.check(),
            Command::Compare => self.compare(),
            Command::Decode => self.decode(),
            Command::Unknowns => self.unknowns(),
            Command::EvaluateSubject => self.evaluate(playground::subject),
            Command::Sample => self.sample(),
        }
    }

    pub(crate) fn source(&mut self) -> Outcome<Source<'a>> {
        let reader = self.options.reader(self.report)?;
        Source::open("input", self.input(0)?, reader, self.options, self.report)
    }

    fn input(&self, index: usize) -> Outcome<(&'a [u8], Kind)> {
        self.inputs.get(index).copied().ok_or(Stop::misuse("an input is missing"))
    }

    fn convert_all(mut self) -> Outcome<Json> {
        let source = self.source()?;
        let mut writing = Writing::start(self.options, self.written, self.report)?;
        for item in source.reader.read(source.input()?) {
            let parsed = source.or_report(item, self.report)?;
            source.report(&parsed.warnings, self.report)?;
            writing.write(parsed.document, parsed.span, &source, self.report)?;
        }
        writing.finish(&source, self.report).map(|()| Json::Null)
    }

    fn convert_one(mut self) -> Outcome<Json> {
        let source = self.source()?;
        let formula = source.formula(self.report)?;
        self.write(formula, &source)
    }

    fn write(self, formula: Parsed, source: &Source<'_>) -> Outcome<Json> {
        let mut writing = Writing::start(self.options, self.written, self.report)?;
        writing.write(formula.document, formula.span, source, self.report)?;
        writing.finish(source, self.report).map(|()| Json::Null)
    }

    fn list(mut self) -> Outcome<Json> {
        let source = self.source()?;
        let listing = source.or_report(source.reader.list(source.input()?), self.report)?;
        source.report(listing.warnings(), self.report)?;
        let describe = |entry: &Entry| {
            let (span, object, found) = match entry.formula() {
                Err(error) => (error.diagnostic().span(), None, error.diagnostics().to_vec()),
                Ok(Parsed { document, span, warnings, .. }) => {
                    let mut found = warnings.clone();
                    let object = values::as_json(document.clone());
                    let object = object.map_err(|error| found.push(error.at(span.clone()))).ok();
                    (Some(span.clone()), object, found)
                }
            };
            json!({
                "address": entry.address(),
                "owner": entry.owner(),
                "place": source.places().place(span),
                "object": object,
                "diagnostics": self.report.describe(source.name, source.places(), &found),
            })
        };
        Ok(listing.entries().iter().map(describe).collect())
    }

    /// The formula of the input, and the evaluator for it.
    pub(crate) fn evaluable(&mut self) -> Outcome<(Source<'a>, Parsed, Evaluator)> {
        let (definitions, reader) = Definitions::read(self.options, self.report)?;
        let source = Source::open("input", self.input(0)?, reader, self.options, self.report)?;
        let formula = source.formula(self.report)?;
        let evaluator = definitions.evaluator(&[source.format], self.report)?;
        Ok((source, formula, evaluator.float_results(self.options.float)))
    }

    fn evaluate(mut self, part: fn(&Object) -> &Object) -> Outcome<Json> {
        let (source, mut formula, evaluator) = self.evaluable()?;
        let (object, span) = (part(formula.object()).clone(), formula.span.clone());
        let placed = |problem: Diagnostic| problem.at(span.clone());
        let warnings: Vec<_> = evaluator.warnings(&object).into_iter().map(placed).collect();
        source.report(&warnings, self.report)?;
        if self.options.to.is_none() && !self.options.partial {
            let value = evaluator.evaluate(&object).and_then(|value| values::encode(&value));
            return source.or_report(value.map_err(placed), self.report);
        }
        let result = match self.options.partial {
            true => evaluator.evaluate_partially(&object),
            false => evaluator.evaluate(&object).map(|value| value.to_object()),
        };
        let result = source.or_report(result.map_err(placed), self.report)?;
        formula.document = formula.document.with_object(result);
        self.write(formula, &source)
    }

    fn check(mut self) -> Outcome<Json> {
        let source = self.source()?;
        let profile = self.options.profile.as_deref().map(str::parse).transpose();
        let profile = profile.map_err(|error| Stop::bad_option("profile", error))?;
        let mut checker = Checker::new().reader(source.reader.clone()).profile(profile);
        if !self.options.dictionaries.is_empty() {
            let mut library = om_cd::Library::new();
            for (index, text) in self.options.dictionaries.iter().enumerate() {
                let read = om_cd::Reader::new().limits(self.options.limits()).read(&**text);
                let read = read.map(|parsed| (parsed.content, parsed.warnings));
                library.add(self.report.add_about_text(
                    &format!("dictionaries[{index}]"),
                    text,
                    read,
                )?);
            }
            checker = checker.library(library);
        }
        let checked = checker.check(source.input()?);
        Ok(json!({
            "valid": checked.is_valid(),
            "objects": checked.objects(),
            "diagnostics": self.report.describe(source.name, source.places(), checked.diagnostics()),
        }))
    }

    fn compare(self) -> Outcome<Json> {
        let options = self.options;
        let (definitions, reader) = Definitions::read(options, self.report)?;
        let integers = options::names("integers", &options.integers)?;
        let reader = integers.iter().fold(reader, |reader, name| reader.given(name));
        let first = Source::open("first", self.input(0)?, reader.clone(), options, self.report)?;
        let second = Source::open("second", self.input(1)?, reader, options, self.report)?;
        let formulas = [first.formula(self.report)?, second.formula(self.report)?];
        let comparer = Comparer::new()
            .evaluator(definitions.evaluator(&[first.format, second.format], self.report)?)
            .seed(options.seed)
            .positive(options.positive)
            .same_domain(options.same_domain);
        let comparer = integers.into_iter().fold(comparer, Comparer::integer);
        let comparison = comparer.compare(formulas[0].object(), formulas[1].object());
        first.or_report(values::encode_comparison(&comparison), self.report)
    }
}

fn describe(format: Format) -> Json {
    json!({
        "name": format.name(),
        "extensions": format.extensions(),
        "readable": format.is_readable(),
        "arithmetic": format.arithmetic(),
    })
}
