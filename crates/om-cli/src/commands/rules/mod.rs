//! `om rules`

mod convert;
mod files;
mod formats;
mod model;

use std::path::PathBuf;

use clap::Subcommand;
use om_rules::Syntax;

use crate::failure::Outcome;
use convert::Convert;
use formats::{GraphFormat, syntax_of};
use model::Model;

#[derive(Subcommand)]
pub(crate) enum Rules {
    /// Compute every value that the rules define, and write the triples
    Run {
        /// The syntax of the output [default: by the extension of -o, or turtle]
        #[arg(short, long, value_name = "FORMAT", ignore_case = true)]
        to: Option<GraphFormat>,
        /// Write to PATH, even if some values fail; after any other error it is left as it was
        #[arg(short, long, value_name = "PATH")]
        output: Option<PathBuf>,
        #[command(flatten)]
        model: Model,
    },
    /// Show how one value comes about, as a tree of formulas and values
    Explain {
        /// The resource: a bare name, `prefix:name`, `<IRI>` or `_:label`
        #[arg(long, value_name = "NAME")]
        resource: String,
        /// Its property, named likewise
        #[arg(long, value_name = "NAME")]
        property: String,
        #[command(flatten)]
        model: Model,
    },
    /// Write rules as a rule file or as RDF
    Convert(Convert),
}

impl Rules {
    pub(super) fn run(self) -> Outcome {
        match self {
            Self::Run { model, to, output } => {
                let syntax = to.map(Syntax::from).or_else(|| syntax_of(output.as_deref()?));
                model.write_values(syntax.unwrap_or_default(), output.as_deref())
            }
            Self::Explain { model, resource, property } => model.explain(&resource, &property),
            Self::Convert(convert) => convert.run(),
        }
    }
}
