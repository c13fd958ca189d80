//! The `om` command: arguments, files and reports. Formats and their detection are in the library
//! crates. This is a library only so that the Python package can bring the command; it has no API.
//!
//! ```sh
//! om convert -e 'sin($x)^2 + 1' --to latex
//! ```

mod arguments;
mod arrival;
mod columns;
mod commands;
mod conversion;
mod destination;
mod failure;
mod help;
mod in_place;
mod notation;
mod parallel;
mod pipeline;
mod reporter;
mod source;
mod staged;
mod writer;

use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use commands::Command;
use failure::Failure;

/// Convert, check, typeset and compute formulas, and keep their meaning
#[derive(Parser)]
#[command(
    name = "om",
    version,
    after_help = r"Examples:
  om convert -e 'sin(x)^2 + 1' --to latex
  om eval -e '\frac{1}{2} + \frac{1}{3}'
  om compare -e '(x + 1)^2' -e 'x^2 + 2x + 1'
  om model equations model.sbml -o report.html

`om COMMAND -h` lists the common options of a command, and `--help` all of them.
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
    let arguments: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
    let outcome = match Om::try_parse_from(&arguments) {
        Ok(om) => om.command.run(),
        Err(usage) => return print_usage(usage, &arguments),
    };
    let flushed = destination::flush_stdout().map_err(Failure::from_stdout);
    outcome.and(flushed).map_or_else(Failure::exit, |()| 0)
}

/// Prints the help, the version or what is wrong with the `arguments`.
fn print_usage(mut usage: clap::Error, arguments: &[OsString]) -> u8 {
    if usage.kind() == ErrorKind::DisplayHelp {
        let is_whole = !arguments.iter().any(|argument| argument == "-h");
        let command = help::arranged(Om::command(), is_whole);
        usage = command.try_get_matches_from(arguments).err().unwrap_or(usage);
    }
    // Help that nobody reads is no failure.
    let _ = usage.print();
    if usage.use_stderr() { 2 } else { 0 }
}
