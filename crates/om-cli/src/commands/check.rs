//! `om check`

use std::io::Write;
use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use om_cd::Library;
use om_formats::Checker;
use om_mathml::Profile;

use super::rules::{are_rules_and_data, check_files};
use crate::arguments::{CommonArguments, InputArguments, MessageFormat};
use crate::destination::Stdout;
use crate::failure::{Failure, Outcome, worst};
use crate::reporter::Reporter;
use crate::source::{Origin, Source};

#[derive(Args)]
pub(crate) struct Check {
    /// Validate the input as MathML of this profile [default for MathML: mathml3]; what is valid but cannot be converted is then only a warning
    #[arg(long, value_parser = profile())]
    profile: Option<Profile>,

    /// Also check against a dictionary, signature or group file, or a folder of them; may be repeated
    #[arg(long = "cd", value_name = "PATH")]
    dictionaries: Vec<PathBuf>,

    /// Has no effect: a check always goes on
    #[arg(long, hide = true)]
    keep_going: bool,

    #[command(flatten)]
    input: InputArguments,
}

fn profile() -> impl TypedValueParser<Value = Profile> {
    PossibleValuesParser::new(Profile::ALL.iter().map(|profile| profile.name()))
        .try_map(|name| name.parse::<Profile>())
}

/// The built-in facts, and what the files at `paths` add.
pub(super) fn library(
    paths: &[PathBuf],
    common: &CommonArguments,
    reporter: &Reporter,
) -> Outcome<Library> {
    let (mut library, reader) =
        (Library::new(), om_cd::Reader::new().limits(common.read_options().limits));
    library.add(om_cd::from_str(om_notation::DICTIONARY).expect("our dictionary is valid"));
    for path in paths {
        let problems = library.load_with(path, &reader).unwrap_or_else(|error| vec![error]);
        worst(problems.iter().map(|problem| {
            reporter.report(&problem.path().display().to_string(), [problem.diagnostic()])
        }))?;
    }
    Ok(library)
}

/// Prints how many things called `noun` were checked, and what was found.
pub(super) fn summarize(
    checked: usize,
    noun: &str,
    outcome: Outcome,
    common: &CommonArguments,
    reporter: &Reporter,
) -> Outcome {
    if common.message_format == MessageFormat::Json || checked == 0 {
        return outcome;
    }
    let count = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let findings = match reporter.counts() {
        (0, 0) => "no problems".into(),
        (errors, warnings) => format!("{}, {}", count(errors, "error"), count(warnings, "warning")),
    };
    let printed = writeln!(Stdout, "checked {}: {findings}", count(checked, noun));
    worst([outcome, printed.map_err(Failure::from_stdout)])
}

impl Check {
    pub(super) fn run(self) -> Outcome {
        let is_about_objects =
            self.profile.is_some() || !self.dictionaries.is_empty() || self.input.from.is_some();
        if !is_about_objects
            && self.input.expressions.is_empty()
            && are_rules_and_data(&self.input.files)
        {
            return check_files(self.input);
        }
        let reporter = Reporter::new(&self.input.common);
        let mut checker = Checker::new().profile(self.profile);
        if !self.dictionaries.is_empty() {
            checker = checker.library(library(&self.dictionaries, &self.input.common, &reporter)?);
        }
        let mut objects = 0;
        let origins = Origin::all(&self.input).into_iter();
        let outcome = worst(origins.map(|origin| {
            let mut source = Source::open(origin)?;
            let mut reading = source.reading(&self.input)?;
            // A file that cannot be read is trouble, and no finding.
            reading.format()?;
            let (name, mut outcome) = (reading.name.clone(), Ok(()));
            let (reader, input) = reading.without_fallback();
            objects += checker.clone().reader(reader).check_each(input, |found| {
                let reported = reporter.report(&name, &found);
                let is_closed = matches!(reported, Err(Failure::ClosedPipe));
                outcome = worst([std::mem::replace(&mut outcome, Ok(())), reported]);
                if is_closed { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            outcome
        }));
        summarize(objects, "object", outcome, &self.input.common, &reporter)
    }
}
