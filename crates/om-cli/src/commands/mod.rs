mod check;
mod compare;
mod convert;
mod eval;
mod list;
mod model;
mod replace;
mod rules;
mod symbol;
mod table;
mod variables;

use std::io::Write;

use clap::{CommandFactory, Subcommand};

use crate::arguments::{InputArguments, OutputArguments};
use crate::destination::Stdout;
use crate::failure::{Failure, Outcome};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Convert formulas to another format, typeset them, or write them as code
    #[command(after_help = "Examples:
  om convert -e 'sin(x)^2 + 1' --to latex
  om convert paper.tex -o formulas.html
  om convert -e 'area = pi * r^2' --to c --standalone")]
    Convert {
        #[command(flatten)]
        input: InputArguments,
        #[command(flatten)]
        output: OutputArguments,
    },
    /// Compute the value of formulas, exactly where that is possible
    #[command(after_help = r"Examples:
  om eval -e '\sqrt{x} / 2' --var x=9
  om eval -e 'price * quantity' --table orders.csv")]
    Eval(eval::Eval),
    /// Tell whether two formulas are the same
    Compare(compare::Compare),
    /// Report every problem in formulas, MathML or rules
    Check(check::Check),
    /// Show an SBML or CellML model as equations, values or code, or check it
    #[command(subcommand)]
    Model(model::Model),
    /// List the formulas of a document, each with its address
    List(list::List),
    /// Put a formula at an address of an XML document
    Replace(replace::Replace),
    /// Run, explain, check or convert computation rules over RDF data
    #[command(subcommand)]
    Rules(rules::Rules),
    /// Show what is known of a symbol
    Symbol(symbol::Lookup),
    /// Print the JSON Schema of the JSON encoding
    Schema {
        /// Print it as TypeScript types
        #[arg(long)]
        typescript: bool,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub(crate) fn run(self) -> Outcome {
        match self {
            Self::Convert { input, output } => convert::run(&input, &output),
            Self::Check(check) => check.run(),
            Self::Eval(eval) => eval.run(),
            Self::Compare(compare) => compare.run(),
            Self::List(list) => list.run(),
            Self::Replace(replace) => replace.run(),
            Self::Model(model) => model.run(),
            Self::Rules(rules) => rules.run(),
            Self::Symbol(lookup) => lookup.run(),
            Self::Schema { typescript } => {
                let text = if typescript { om_json::typescript() } else { om_json::schema() };
                writeln!(Stdout, "{text}").map_err(Failure::from_stdout)
            }
            Self::Completions { shell } => {
                // clap_complete panics if its sink fails, as a closed pipe does.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut crate::Om::command(), "om", &mut script);
                Stdout.write_all(&script).map_err(Failure::from_stdout)
            }
        }
    }
}
