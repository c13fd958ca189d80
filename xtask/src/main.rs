//! Development tasks of the workspace. Run `cargo xtask --help`.

mod ci;
#[cfg(test)]
mod codes;
mod compatibility;
mod complex_values;
mod conformance;
mod corpus;
mod generated;
mod interop;
mod python;
mod report;
mod rustdoc;
mod tools;
mod web;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "Development tasks of the workspace")]
enum Task {
    /// Regenerate the JSON Schema and the TypeScript types in schema/
    Schema {
        /// Change nothing; print the differences and fail if there are any
        #[arg(long)]
        check: bool,
    },
    /// Regenerate the snapshots, and the output shown in the documentation
    Fixtures {
        /// Change nothing; print the differences and fail if there are any
        #[arg(long)]
        check: bool,
    },
    /// Check that the public Rust API has only grown since each release
    Compatibility {
        /// Record the API and the output of this build in fixtures/released/NAME instead
        #[arg(long, value_name = "NAME")]
        record: Option<String>,
    },
    /// Run the criterion benchmarks
    Bench {
        /// Run only those whose names match this regular expression
        filter: Option<String>,
    },
    /// Build the npm package in target/npm, and the playground in target/web
    Web {
        /// Also lint them, and test them in Node and Chromium
        #[arg(long)]
        check: bool,
    },
    /// Run every check but the plain `cargo test --workspace`
    Ci {
        /// The corpus; docs/conformance.md describes its layout [default: ../shared/corpus, if it is there]
        corpus: Option<PathBuf>,
    },
    /// Build the Python package, and run its lints and tests
    Python,
    /// Run a corpus of public files and print its counts
    Conformance {
        /// The corpus; docs/conformance.md describes its layout
        corpus: PathBuf,
        /// Run only this area
        #[arg(long, value_name = "AREA")]
        only: Option<String>,
    },
    /// Exchange objects with other programs; .ci/install-tools installs them
    Interop {
        /// The corpus; docs/conformance.md describes its layout
        #[arg(default_value = "../shared/corpus")]
        corpus: PathBuf,
        /// Run only this area
        #[arg(long, value_name = "AREA")]
        only: Option<String>,
    },
}

fn main() -> ExitCode {
    match run(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(task: Task) -> Result<()> {
    match task {
        Task::Schema { check } => generated::schema(check),
        Task::Fixtures { check } => generated::fixtures(check),
        Task::Compatibility { record: None } => {
            compatibility::check(&rustdoc::Libraries::document()?)
        }
        Task::Compatibility { record: Some(name) } => compatibility::record(&name),
        Task::Bench { filter } => {
            tools::run(tools::cargo(&["bench", "--workspace", "--bench", "*", "--"]).args(filter))
        }
        Task::Web { check: false } => web::build(),
        Task::Web { check: true } => web::check(),
        Task::Ci { corpus } => ci::all(corpus),
        Task::Python => python::check(),
        Task::Conformance { corpus, only } => {
            report::run(conformance::AREAS, &corpus, only.as_deref())
        }
        Task::Interop { corpus, only } => report::run(interop::AREAS, &corpus, only.as_deref()),
    }
}
