//! The options of every command, whose names and types the TypeScript has checked.

use om_core::{Integer, Limit, Limits, Name, Object, Prefixes, symbol};
use om_formats::om_binary::Dialect;
use om_formats::{Format, Reader};
use serde::Deserialize;

use crate::report::{Outcome, Report, Stop};

/// The engine's stack cannot grow. docs/javascript.md has the depths at which it runs out.
const DEPTH: usize = 100;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub(crate) struct Options {
    pub(crate) from: Option<String>,
    pub(crate) file_name: Option<String>,
    pub(crate) encoding: Option<String>,
    pub(crate) strict: bool,
    pub(crate) lines: bool,
    pub(crate) at: Option<String>,
    pub(crate) prefixes: Vec<(String, String)>,
    pub(crate) base: Option<String>,
    pub(crate) binary_dialect: Option<String>,
    pub(crate) function_names: Vec<String>,
    pub(crate) variable_names: Vec<String>,
    pub(crate) log_base: Option<String>,
    pub(crate) macros: Option<String>,

    pub(crate) max_depth: Option<usize>,
    pub(crate) max_size: Option<usize>,
    pub(crate) max_digits: Option<usize>,
    pub(crate) max_expansion: Option<usize>,
    pub(crate) max_entity_size: Option<usize>,
    pub(crate) max_steps: Option<usize>,

    pub(crate) to: Option<String>,
    pub(crate) compact: bool,
    pub(crate) share: bool,
    pub(crate) expand: bool,
    pub(crate) drop_attributes: bool,
    pub(crate) vocabulary: Option<String>,
    pub(crate) to_binary_dialect: Option<String>,
    pub(crate) phrasebooks: Vec<String>,
    pub(crate) default_phrasebook: Option<bool>,
    pub(crate) full: bool,
    pub(crate) standalone: bool,
    pub(crate) altenc: bool,
    pub(crate) units: bool,
    pub(crate) annotations: Option<bool>,
    pub(crate) inline: bool,
    pub(crate) title: Option<String>,

    pub(crate) variables: Vec<Variable>,
    pub(crate) arithmetic: Option<String>,
    pub(crate) float: bool,
    pub(crate) partial: bool,

    pub(crate) seed: u64,
    pub(crate) integers: Vec<String>,
    pub(crate) positive: bool,
    pub(crate) same_domain: bool,

    pub(crate) profile: Option<String>,
    pub(crate) dictionaries: Vec<String>,

    /// For the playground: the variable of a plot, and the values to give it.
    pub(crate) along: Option<(String, Vec<f64>)>,
}

/// A name, or an IRI in angle brackets, and what it stands for.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Variable {
    pub(crate) name: String,
    pub(crate) text: String,
    /// Whether the text is the JSON of a JavaScript value, and not a formula of the user's.
    pub(crate) is_value: bool,
}

impl Options {
    pub(crate) fn limits(&self) -> Limits {
        let given = [
            (Limit::Depth, self.max_depth.or(Some(DEPTH))),
            (Limit::Size, self.max_size),
            (Limit::Digits, self.max_digits),
            (Limit::Expansion, self.max_expansion),
            (Limit::EntitySize, self.max_entity_size),
            (Limit::Steps, self.max_steps),
        ];
        given.into_iter().fold(Limits::default(), |limits, (limit, most)| {
            most.map_or(limits, |most| limits.with(limit, most))
        })
    }

    pub(crate) fn prefixes(&self) -> Outcome<Prefixes> {
        let mut declarations = self.prefixes.iter();
        let declared =
            declarations.try_fold(Prefixes::new(), |all, (name, iri)| all.with(name, iri));
        declared.map_err(|error| Stop::bad_option("prefixes", error))
    }

    /// A reader of any formula of the call, in whatever format.
    pub(crate) fn reader(&self, report: &mut Report) -> Outcome<Reader> {
        let mut reader =
            Reader::new().strict(self.strict).limits(self.limits()).prefixes(self.prefixes()?);
        let functions = names("functionNames", &self.function_names)?;
        let variables = names("variableNames", &self.variable_names)?;
        if let Some(both) = functions.iter().find(|name| variables.contains(name)) {
            return Err(Stop::misuse(format!("`{both}` is named as a function and as a variable")));
        }
        reader = functions.iter().fold(reader, |reader, name| reader.function(name));
        reader = variables.iter().fold(reader, |reader, name| reader.variable(name));
        reader = self.log_base.iter().map(|base| log_base(base)).fold(reader, Reader::log_base);
        let Some(macros) = &self.macros else { return Ok(reader) };
        report.add_about_text("macros", macros, reader.macros(macros).map(|it| (it, Vec::new())))
    }

    /// `reader` with the settings that only concern the call's own inputs.
    pub(crate) fn for_inputs(&self, reader: Reader) -> Outcome<Reader> {
        let reader = self.file_name.iter().fold(reader, Reader::file_name);
        let reader = self.base.iter().fold(reader, Reader::base);
        Ok(reader
            .format(self.from.as_deref().map(format).transpose()?)
            .binary_dialect(binary_dialect(&self.binary_dialect))
            .lines(self.lines)
            .spans(true))
    }
}

pub(crate) fn format(name: &str) -> Outcome<Format> {
    name.parse().map_err(Stop::misuse)
}

pub(crate) fn binary_dialect(name: &Option<String>) -> Option<Dialect> {
    Dialect::ALL.iter().copied().find(|dialect| Some(dialect.name()) == name.as_deref())
}

pub(crate) fn name(option: &str, text: &str) -> Outcome<Name> {
    Name::new(text.trim_start_matches(['$', '\\'])).map_err(|error| Stop::bad_option(option, error))
}

pub(crate) fn names(option: &str, texts: &[String]) -> Outcome<Vec<Name>> {
    texts.iter().map(|text| name(option, text)).collect()
}

/// A number, or `e`.
fn log_base(text: &str) -> Object {
    let number = text.parse::<Integer>().map(Object::from);
    number
        .or_else(|_| text.parse::<f64>().map(Object::from))
        .unwrap_or(symbol!("nums1", "e").into())
}
