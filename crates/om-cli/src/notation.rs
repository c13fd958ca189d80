//! The options for mathematics as people write it.

use std::path::PathBuf;
use std::sync::OnceLock;

use clap::Args;
use clap::builder::{PathBufValueParser, TypedValueParser};
use om_core::{Input, Integer, Limits, Name, Object, symbol};
use om_formats::Reader;

/// What the names in a formula stand for.
#[derive(Args)]
#[command(next_help_heading = "Written mathematics")]
pub(crate) struct NotationArguments {
    /// Take NAME for a function of your own; may be repeated
    #[arg(long = "function", value_name = "NAME", value_parser = name, value_delimiter = ',')]
    pub(crate) functions: Vec<Name>,

    /// Take NAME for a variable, and not for a constant such as `e` or a function; may be repeated
    #[arg(long = "variable", id = "variable_names", value_name = "NAME", value_parser = name, value_delimiter = ',')]
    pub(crate) variables: Vec<Name>,

    /// The base of a `log` that shows none: a number, or `e`
    #[arg(long, value_name = "B", value_parser = base, allow_negative_numbers = true)]
    log_base: Option<Object>,

    /// Learn the commands that a LaTeX file defines, with `\newcommand` and the like; may be repeated
    #[arg(long, value_name = "FILE", value_parser = PathBufValueParser::new().try_map(Macros::load))]
    pub(crate) macros: Vec<Macros>,

    /// It is made once, however many inputs there are.
    #[arg(skip)]
    reader: OnceLock<Reader>,
}

/// A file of definitions, which is read once and has no fault.
#[derive(Clone)]
pub(crate) struct Macros {
    pub(crate) path: PathBuf,
    text: String,
}

impl Macros {
    fn load(path: PathBuf) -> Result<Self, String> {
        let bytes = std::fs::read(&path).map_err(|error| error.to_string())?;
        let decoded = Input::from(&bytes[..]).decode(Limits::default());
        let text = decoded.map_err(|error| error.to_string())?.0.into_owned();
        Reader::new().macros(&text).map_err(|error| match error.diagnostic().help() {
            Some(help) => format!("{error}; {help}"),
            None => error.to_string(),
        })?;
        Ok(Self { path, text })
    }
}

impl NotationArguments {
    /// A reader that knows these names and macros.
    pub(crate) fn reader(&self) -> Reader {
        self.reader.get_or_init(|| self.taught()).clone()
    }

    fn taught(&self) -> Reader {
        let reader =
            self.functions.iter().fold(Reader::new(), |reader, name| reader.function(name));
        let reader = self.variables.iter().fold(reader, |reader, name| reader.variable(name));
        let learn =
            |reader: Reader, file: &Macros| reader.macros(&file.text).expect("it was checked");
        let reader = self.macros.iter().fold(reader, learn);
        self.log_base.iter().fold(reader, Reader::log_base)
    }

    /// A name that is given both ways.
    pub(crate) fn clash(&self) -> Option<&Name> {
        self.functions.iter().find(|name| self.variables.contains(name))
    }
}

fn name(text: &str) -> Result<Name, String> {
    if text.contains('=') {
        return Err("expected a name alone; `--var NAME=EXPR` gives a variable a value".into());
    }
    Name::new(text.trim().trim_start_matches(['$', '\\'])).map_err(|error| error.to_string())
}

fn base(text: &str) -> Result<Object, &'static str> {
    match text.parse::<f64>() {
        _ if text == "e" => Ok(symbol!("nums1", "e").into()),
        Ok(base) if base.is_finite() && base > 0.0 && base != 1.0 => {
            Ok(text.parse::<Integer>().map_or(base.into(), Object::from))
        }
        _ => Err("expected a positive number other than 1, or `e`"),
    }
}
