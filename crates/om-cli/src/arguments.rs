//! The groups of options that several commands share.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use om_core::{Input, InvalidValue, Limit, Limits, Prefixes, ReadOptions};
use om_formats::Format;

use crate::notation::NotationArguments;

/// What to read, and how.
#[derive(Args)]
pub(crate) struct InputArguments {
    /// The files to read; with none, or with `-`, standard input
    #[arg(value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,

    /// Read TEXT itself, before any file; may be repeated
    #[arg(short = 'e', long = "expression", value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) expressions: Vec<String>,

    /// The format of the input [default: detected]
    #[arg(short, long, value_name = "FORMAT", value_parser = format(Format::is_readable), ignore_case = true)]
    pub(crate) from: Option<Format>,

    /// Read one formula a line
    #[arg(long)]
    pub(crate) lines: bool,

    /// Declare a prefix for POPCORN-LD and RDF; `=IRI` is the default prefix
    #[arg(long = "prefix", value_name = "NAME=IRI", value_parser = prefix, help_heading = "Linked data")]
    prefixes: Vec<(String, String)>,

    /// Resolve the relative IRIs of RDF input against IRI
    #[arg(long, value_name = "IRI", help_heading = "Linked data")]
    pub(crate) base: Option<String>,

    /// The dialect of binary input, where the bytes cannot tell
    #[arg(long, value_name = "DIALECT", value_parser = binary_dialect(), help_heading = "Binary")]
    pub(crate) binary_dialect: Option<om_binary::Dialect>,

    #[command(flatten)]
    pub(crate) notation: NotationArguments,

    #[command(flatten)]
    pub(crate) common: CommonArguments,
}

/// How any input is decoded, limited and reported on.
#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct CommonArguments {
    /// Turn warnings into errors, and refuse harmless deviations
    #[arg(long)]
    pub(crate) strict: bool,

    /// The encoding of text that does not show or declare its own, such as `shift_jis`
    #[arg(long, value_name = "LABEL", value_parser = encoding)]
    pub(crate) encoding: Option<String>,

    /// How to print diagnostics; `json` is one a line, on standard output
    #[arg(long, value_name = "KIND", default_value = "human")]
    pub(crate) message_format: MessageFormat,

    /// The most levels of nesting [default: 10000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_depth: Option<usize>,

    /// The most bytes of one object's text; K, M and G multiply by 1024 [default: 1G]
    #[arg(long, value_name = "BYTES", value_parser = bytes, help_heading = "Limits")]
    max_size: Option<usize>,

    /// The most digits of an integer [default: 1000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_digits: Option<usize>,

    /// The most nodes added by expanding references [default: 10000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_expansion: Option<usize>,

    /// The most bytes added by XML entities [default: 10M]
    #[arg(long, value_name = "BYTES", value_parser = bytes, help_heading = "Limits")]
    max_entity_size: Option<usize>,

    /// The most steps of one evaluation [default: 100000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_steps: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum MessageFormat {
    Human,
    Json,
}

/// What to write, and where.
#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub(crate) struct OutputArguments {
    /// The format of the output [default: by the extension of -o]
    #[arg(short, long, value_name = "FORMAT", value_parser = format(|_| true), ignore_case = true)]
    pub(crate) to: Option<Format>,

    /// Write to PATH, which is replaced only on success and may be an input
    #[arg(short, long, value_name = "PATH")]
    pub(crate) output: Option<PathBuf>,

    /// Write one file for each input file into FOLDER, in parallel
    #[arg(long, value_name = "FOLDER", conflicts_with_all = ["output", "expressions"], requires = "files")]
    pub(crate) out_dir: Option<PathBuf>,

    /// Write each object on one line
    #[arg(long)]
    pub(crate) compact: bool,

    /// Report each bad object, and convert the rest
    #[arg(long)]
    pub(crate) keep_going: bool,

    /// Store each repeated subtree once, with references to it
    #[arg(long)]
    pub(crate) share: bool,

    /// Replace references within an object by their targets
    #[arg(long, conflicts_with = "share")]
    pub(crate) expand: bool,

    /// Leave out the attributes that do not change the meaning, such as units
    #[arg(long, conflicts_with_all = ["units", "altenc"])]
    pub(crate) drop_attributes: bool,

    /// The namespace of the OpenMath-RDF vocabulary to write
    #[arg(long, value_name = "NAME", default_value = "numerateweb", help_heading = "Linked data")]
    pub(crate) vocabulary: Vocabulary,

    /// The dialect of binary output [default: standard]
    #[arg(long, value_name = "DIALECT", value_parser = binary_dialect(), help_heading = "Binary")]
    pub(crate) to_binary_dialect: Option<om_binary::Dialect>,

    /// Add notation, or code for symbols, from a TOML file, or a folder of them; may be repeated
    #[arg(long = "phrasebook", value_name = "PATH", help_heading = "LaTeX, the web and code")]
    pub(crate) phrasebooks: Vec<PathBuf>,

    /// Use the given phrasebooks in place of the LaTeX one
    #[arg(long, requires = "phrasebooks", help_heading = "LaTeX, the web and code")]
    pub(crate) no_default_phrasebook: bool,

    /// Show attributions and bindings in full
    #[arg(long, help_heading = "LaTeX, the web and code")]
    pub(crate) full: bool,

    /// Write a whole document for pdflatex, or a whole module of code with a function for each object
    #[arg(long, help_heading = "LaTeX, the web and code")]
    pub(crate) standalone: bool,

    /// Use the LaTeX that an object carries as an attribute; only for input that you trust
    #[arg(long, help_heading = "LaTeX, the web and code")]
    pub(crate) altenc: bool,

    /// Write the CellML or SBML units of a number after it
    #[arg(long, help_heading = "LaTeX, the web and code")]
    pub(crate) units: bool,

    /// Leave the content markup and the LaTeX out of Presentation MathML and HTML
    #[arg(long, help_heading = "LaTeX, the web and code")]
    pub(crate) no_annotations: bool,

    /// Write Presentation MathML for a line of text, and not as a block
    #[arg(long, help_heading = "LaTeX, the web and code")]
    pub(crate) inline: bool,
}

impl OutputArguments {
    /// The format that is named, or else that of the file to write.
    pub(crate) fn format(&self) -> Option<Format> {
        self.to.or_else(|| Format::from_path(self.output.as_ref()?))
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Vocabulary {
    Numerateweb,
    Openmath,
}

impl From<Vocabulary> for om_rdf::Vocabulary {
    fn from(vocabulary: Vocabulary) -> Self {
        match vocabulary {
            Vocabulary::Numerateweb => Self::NumerateWeb,
            Vocabulary::Openmath => Self::OpenMath,
        }
    }
}

impl InputArguments {
    pub(crate) fn prefixes(&self) -> Prefixes {
        prefixes(&self.prefixes)
    }
}

impl CommonArguments {
    pub(crate) fn read_options(&self) -> ReadOptions {
        let given = [
            (Limit::Depth, self.max_depth),
            (Limit::Size, self.max_size),
            (Limit::Digits, self.max_digits),
            (Limit::Expansion, self.max_expansion),
            (Limit::EntitySize, self.max_entity_size),
            (Limit::Steps, self.max_steps),
        ];
        let mut options = ReadOptions::default();
        options.strict = self.strict;
        options.limits = given.into_iter().fold(Limits::default(), |limits, (limit, most)| {
            most.map_or(limits, |most| limits.with(limit, most))
        });
        options
    }

    /// `input` with the encoding that was asked for.
    pub(crate) fn decoded<'a>(&self, input: Input<'a>) -> Input<'a> {
        match &self.encoding {
            Some(label) => input.with_encoding(label).expect("checked with the arguments"),
            None => input,
        }
    }
}

/// The prefixes that [`prefix`] has checked.
pub(crate) fn prefixes(declarations: &[(String, String)]) -> Prefixes {
    let declared = declarations
        .iter()
        .try_fold(Prefixes::new(), |prefixes, (name, iri)| prefixes.with(name, iri));
    declared.expect("checked with the arguments")
}

/// Reads `NAME=IRI`. Those who know Turtle may add its colon and angle brackets.
pub(crate) fn prefix(text: &str) -> Result<(String, String), String> {
    let (name, iri) =
        text.split_once('=').ok_or("expected NAME=IRI, or =IRI for the default prefix")?;
    let name = name.strip_suffix(':').unwrap_or(name);
    let iri = iri.strip_prefix('<').and_then(|iri| iri.strip_suffix('>')).unwrap_or(iri);
    Prefixes::new().insert(name, iri).map_err(|error| error.to_string())?;
    Ok((name.into(), iri.into()))
}

/// Parses the name of a format that `is_allowed`.
pub(crate) fn format(is_allowed: fn(Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let allowed = Format::ALL.iter().copied().filter(|format| is_allowed(*format));
    PossibleValuesParser::new(allowed.map(Format::name)).try_map(|name| name.parse::<Format>())
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|found| extensions.iter().any(|own| found.eq_ignore_ascii_case(own)))
}

fn encoding(label: &str) -> Result<String, InvalidValue> {
    Input::from("").with_encoding(label).map(|_| label.into())
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let (digits, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let shift = match unit.to_ascii_uppercase().trim_end_matches("IB") {
        "" => Some(0),
        "K" => Some(10),
        "M" => Some(20),
        "G" => Some(30),
        _ => None,
    };
    let count = digits
        .parse::<usize>()
        .ok()
        .zip(shift)
        .and_then(|(count, shift)| count.checked_mul(1 << shift));
    count.ok_or("expected a number of bytes, such as 4096 or 64M")
}

fn binary_dialect() -> impl TypedValueParser<Value = om_binary::Dialect> {
    let all = om_binary::Dialect::ALL;
    PossibleValuesParser::new(all.iter().map(|dialect| dialect.name())).try_map(move |name| {
        all.iter().copied().find(|dialect| dialect.name() == name).ok_or("unknown dialect")
    })
}
