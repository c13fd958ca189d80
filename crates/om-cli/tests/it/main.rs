//! The real `om` binary, end to end.

mod check;
mod code;
mod comparison;
mod convert;
mod docs;
mod evaluation;
mod faults;
mod files;
mod fixtures;
mod help;
mod in_place;
mod infix;
mod interrupted;
mod limits;
mod limits_at_the_edge;
mod misreadings;
mod models;
mod producers;
mod released;
mod reported_faults;
mod rules;
mod rules_options;
mod saved_files;
mod saved_notations;
mod streams;
mod tables;
mod typeset;
mod web;
mod written;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// What a run of `om` gave.
#[derive(Debug)]
struct Run {
    status: i32,
    bytes: Vec<u8>,
    stdout: String,
    stderr: String,
}

impl Run {
    /// The output of a run that succeeded without a warning.
    #[track_caller]
    fn clean(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (0, ""), "{}", self.stdout);
        self.stdout
    }
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// `om` with the words of `arguments`, split as a shell would, to run in `folder`.
fn command(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_om"));
    command.current_dir(folder).args(shlex::split(arguments).expect("balanced quotes"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn om_in(folder: &Path, arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
    let mut child = command(folder, arguments).spawn().unwrap();
    let (mut pipe, stdin) = (child.stdin.take().unwrap(), stdin.as_ref());
    let output = std::thread::scope(|scope| {
        // `om` may end without reading everything.
        scope.spawn(move || drop(pipe.write_all(stdin)));
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into_owned());
    Run { status: output.status.code().expect("no signal"), bytes: output.stdout, stdout, stderr }
}

/// Runs `om` at the root of the repository.
fn om(arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
    om_in(&repository(), arguments, stdin)
}

/// A temporary folder with these files in it.
fn folder_with<T: AsRef<[u8]>>(files: &[(&str, T)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        std::fs::write(folder.path().join(name), content).unwrap();
    }
    folder
}

/// The formats that can be both written and read.
const FORMATS: [&str; 13] = [
    "popcorn",
    "popcorn-ld",
    "xml",
    "json",
    "jsonml",
    "openmath-js",
    "binary",
    "mathml",
    "strict-mathml",
    "turtle",
    "ntriples",
    "rdfxml",
    "jsonld",
];
