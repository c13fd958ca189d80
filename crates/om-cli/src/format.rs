//! The names and file extensions of the formats.

use std::path::Path;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Xml,
    Json,
    Popcorn,
    PopcornLd,
    Binary,
    Turtle,
    Ntriples,
    Rdfxml,
    Jsonld,
    Mathml,
    StrictMathml,
    Jsonml,
    OpenmathJs,
    Latex,
    Perl,
}

/// The first of a format's extensions is the one that `--out-dir` writes.
const EXTENSIONS: [(Format, &[&str]); 15] = [
    (Format::Xml, &["xml", "om", "ocd", "omdoc"]),
    (Format::Json, &["json", "jsonl", "ndjson"]),
    (Format::Popcorn, &["pop", "popcorn"]),
    (Format::PopcornLd, &["popld"]),
    (Format::Binary, &["omb", "bin"]),
    (Format::Turtle, &["ttl"]),
    (Format::Ntriples, &["nt"]),
    (Format::Rdfxml, &["rdf", "owl"]),
    (Format::Jsonld, &["jsonld"]),
    (Format::Mathml, &["mml", "mathml"]),
    (Format::StrictMathml, &["mml"]),
    (Format::Jsonml, &["jsonml"]),
    (Format::OpenmathJs, &["json"]),
    (Format::Latex, &["tex"]),
    (Format::Perl, &["pl"]),
];

impl Format {
    /// Parses the name of a format that can be read.
    pub(crate) fn readable() -> impl TypedValueParser<Value = Self> {
        let formats = Self::value_variants().iter().filter(|format| format.is_readable());
        PossibleValuesParser::new(formats.filter_map(ValueEnum::to_possible_value))
            .try_map(|name| <Self as ValueEnum>::from_str(&name, true))
    }

    pub(crate) fn is_readable(self) -> bool {
        !matches!(self, Self::Latex | Self::Perl)
    }

    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        EXTENSIONS
            .iter()
            .find(|(_, extensions)| has_extension(path, extensions))
            .map(|(format, _)| *format)
    }

    pub(crate) fn extension(self) -> &'static str {
        EXTENSIONS[self as usize].1[0]
    }

    pub(crate) fn rdf_syntax(self) -> Option<om_rdf::Syntax> {
        match self {
            Self::Turtle => Some(om_rdf::Syntax::Turtle),
            Self::Ntriples => Some(om_rdf::Syntax::NTriples),
            Self::Rdfxml => Some(om_rdf::Syntax::RdfXml),
            Self::Jsonld => Some(om_rdf::Syntax::JsonLd),
            _ => None,
        }
    }

    pub(crate) fn json_dialect(self) -> om_json::Dialect {
        match self {
            Self::Jsonml => om_json::Dialect::JsonMl,
            Self::OpenmathJs => om_json::Dialect::OpenMathJs,
            _ => om_json::Dialect::Standard,
        }
    }

    pub(crate) fn popcorn_dialect(self) -> om_popcorn::Dialect {
        if self == Self::PopcornLd {
            om_popcorn::Dialect::LinkedData
        } else {
            om_popcorn::Dialect::Standard
        }
    }
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| {
        extensions.iter().any(|extension| found.eq_ignore_ascii_case(extension))
    })
}
