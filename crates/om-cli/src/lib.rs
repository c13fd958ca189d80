//! The `om` command: arguments, files and reports. Formats and their detection are in the library
//! crates. This is a library only so that the Python package can bring the command; it has no API.
//!
//! ```sh
//! om convert -e 'sin($x)^2 + 1' --to latex
//! ```

mod arguments;
mod columns;
mod commands;
mod destination;
mod failure;
mod in_place;
mod notation;
mod pipeline;
mod reporter;
mod source;
mod writer;

use std::ffi::OsString;

use clap::Parser;

use commands::Command;
use failure::Failure;

/// Convert, check, typeset and evaluate OpenMath
#[derive(Parser)]
#[command(
    name = "om",
    version,
    after_help = "\
Examples:
  om convert -e 'sin($x)^2 + 1' --to latex
  om convert model.sbml --to popcorn
  om model equations model.sbml -o report.html
  om eval -e '1//2 + 1//3'

Exit status: 0 on success, warnings included; 1 for bad input; 2 for bad usage or I/O.
`om compare` has its own."
)]
struct Om {
    #[command(subcommand)]
    command: Command,
}

/// Runs a command line, which starts with the program's name, and returns the exit status.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let outcome = match Om::try_parse_from(arguments) {
        Ok(om) => om.command.run(),
        Err(usage) => {
            // Help that nobody reads is no failure.
            let _ = usage.print();
            return if usage.use_stderr() { 2 } else { 0 };
        }
    };
    let flushed = destination::flush_stdout().map_err(Failure::from_stdout);
    outcome.and(flushed).map_or_else(Failure::exit, |()| 0)
}
