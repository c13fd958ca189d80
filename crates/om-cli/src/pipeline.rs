//! Reads every object, transforms it and writes it: the body of `convert` and `eval`.

use std::collections::{HashMap, HashSet};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use om_core::{Diagnostic, Document, Object};
use om_formats::{Format, Writer};
use rayon::prelude::*;

use crate::arguments::{InputArguments, OutputArguments};
use crate::conversion::{Conversion, Sink};
use crate::destination::Destination;
use crate::failure::{Failure, Outcome, worst};
use crate::in_place;
use crate::reporter::Reporter;
use crate::source::{Origin, Reading, Source};

/// What to make of each object of one input, and the warnings about it.
pub(crate) type Step = Box<dyn Fn(&Object) -> Result<(Object, Vec<Diagnostic>), Diagnostic> + Sync>;

/// Chooses the step for an input that is about to be read.
pub(crate) type Transform<'a> = &'a (dyn Fn(&mut Reading<'_>) -> Outcome<Step> + Sync);

pub(crate) struct Pipeline<'a> {
    pub(crate) input: &'a InputArguments,
    pub(crate) output: &'a OutputArguments,
    pub(crate) reporter: Reporter,
    pub(crate) transform: Option<Transform<'a>>,
}

impl Pipeline<'_> {
    /// Runs to the format that was asked for, or else to `default`.
    pub(crate) fn run(mut self, default: Option<Format>) -> Outcome {
        let path = self.output.output.as_deref();
        let format = self.output.format().or(default).ok_or_else(|| {
            Failure::Trouble(
                "name the output's format with `--to`, such as `--to popcorn`; `--help` lists them"
                    .into(),
            )
        })?;
        let writer = crate::writer::configure(format, self.input, self.output, &self.reporter)?;
        if let Some(folder) = &self.output.out_dir {
            return self.run_file_by_file(folder, format, &writer);
        }
        let destination = Destination::open(path)?;
        if !format.is_text()
            && matches!(destination, Destination::Stdout)
            && std::io::stdout().is_terminal()
        {
            return Err(Failure::Trouble(
                "binary is not written to a terminal; use `-o` or a pipe".into(),
            ));
        }
        self.fill(destination, &Origin::all(self.input), &writer)
    }

    fn run_file_by_file(&mut self, folder: &Path, format: Format, writer: &Writer) -> Outcome {
        let jobs = targets(&self.input.files, folder, format)?;
        std::fs::create_dir_all(folder)
            .map_err(|error| Failure::io("create", folder.display(), &error))?;
        let bar = self.reporter.progress_bar(jobs.len(), "files");
        let convert = |(file, target): &(&Path, PathBuf)| {
            let writer = crate::writer::titled(writer.clone(), file);
            let outcome = Destination::open(Some(target))
                .and_then(|to| self.fill(to, &[Origin::File(file)], &writer));
            bar.inc(1);
            outcome
        };
        let outcomes: Vec<_> = jobs.par_iter().map(convert).collect();
        bar.finish_and_clear();
        worst(outcomes)
    }

    /// Writes the objects of all `origins` to one destination.
    fn fill(
        &self,
        mut destination: Destination,
        origins: &[Origin<'_>],
        writer: &Writer,
    ) -> Outcome {
        let name = destination.name();
        let is_printed_page =
            self.output.to == Some(Format::Html) && matches!(destination, Destination::Stdout);
        let mut sink = Sink { output: writer.start(&mut destination), name: &name, written: 0 };
        let mut outcomes = (1..)
            .zip(origins)
            .map(|(n, origin)| self.convert(*origin, n == origins.len(), &mut sink));
        let outcome = if self.output.keep_going {
            worst(outcomes)
        } else {
            outcomes.try_for_each(|outcome| outcome)
        };
        if sink.written == 0 {
            return outcome;
        } else if outcome.is_err() && !self.output.keep_going {
            // What has been printed cannot be taken back, so it is left a whole page.
            if is_printed_page {
                let _ = sink.output.finish();
            }
            return outcome;
        }
        let finished = sink.output.finish().map(drop).or_else(|error| match error.io_error() {
            Some(error) => Err(Failure::io("write", &name, error)),
            None => self.reporter.report("", [error.diagnostic()]),
        });
        let committed = finished.and_then(|()| {
            if outcome.is_ok() { destination.commit() } else { destination.commit_partial() }
        });
        worst([outcome, committed])
    }

    fn convert(&self, origin: Origin<'_>, is_last: bool, sink: &mut Sink<'_>) -> Outcome {
        let is_replaced = in_place::replaces(self.output.output.as_deref(), origin);
        // A transformation needs spans.
        let may_read = self.transform.is_none() && !is_replaced;
        let (mut source, lone) = Source::open_objects(origin, self.input, may_read)?;
        let arrival = std::mem::take(&mut source.arrival);
        let mut reading = source.reading(self.input)?;
        let transform = self.transform.map(|choose| choose(&mut reading)).transpose()?;
        let (name, is_dictionary) = (reading.name.clone(), reading.is_dictionary()?);
        let spans = transform.is_some() || reading.is_small()?;
        let lone = lone.filter(|(format, _)| reading.format().is_ok_and(|real| real == *format));
        let conversion = Conversion {
            is_lone: lone.is_some(),
            objects: reading.objects(spans),
            sink,
            prepare: &|document| self.prepare(document, transform.as_ref()),
            reporter: &self.reporter,
            arrival: &arrival,
            name: &name,
            is_dictionary,
            is_replaced,
            keeps_going: self.output.keep_going,
            has_all_cores: self.output.out_dir.is_none() || self.input.files.len() == 1,
            is_last: is_last && self.output.out_dir.is_none(),
        };
        conversion.run(lone.map(|(_, parsed)| parsed))
    }

    /// What is to be written for `document`, and the warnings.
    fn prepare(
        &self,
        mut document: Document,
        transform: Option<&Step>,
    ) -> Result<(Document, Vec<Diagnostic>), Diagnostic> {
        let mut warnings = Vec::new();
        if let Some(transform) = transform {
            let result;
            (result, warnings) = transform(document.object())?;
            document = document.with_object(result);
        }
        let limits = || self.input.common.read_options().limits;
        if self.output.drop_attributes {
            let plain = om_formats::drop_attributes(document.object(), &limits())?;
            document = document.with_object(plain);
        }
        if self.output.expand {
            let expanded = document.object().expand_references(&limits())?;
            document = document.with_object(expanded);
        } else if self.output.share {
            document = document.share_subtrees();
        }
        Ok((document, warnings))
    }
}

/// Each file with its place in `folder`. No two may land on the same one.
fn targets<'a>(
    files: &'a [PathBuf],
    folder: &Path,
    format: Format,
) -> Outcome<Vec<(&'a Path, PathBuf)>> {
    let inputs: HashSet<_> = files.iter().filter_map(|file| file.canonicalize().ok()).collect();
    let mut taken = HashMap::new();
    let place = |file: &'a PathBuf| {
        let name = file.file_name().filter(|name| *name != "-");
        let name = name.ok_or_else(|| {
            Failure::Trouble(format!("`--out-dir` needs files, and `{}` is none", file.display()))
        })?;
        let target = folder.join(name).with_extension(format.extensions()[0]);
        if target.canonicalize().is_ok_and(|target| inputs.contains(&target)) {
            let file = target.display();
            return Err(Failure::Trouble(format!(
                "`--out-dir` would replace the input {file}; to do that, name it with `-o`"
            )));
        }
        match taken.insert(target.clone(), file) {
            Some(other) => Err(Failure::Trouble(format!(
                "{} and {} would both be written to {}",
                other.display(),
                file.display(),
                target.display()
            ))),
            None => Ok((file.as_path(), target)),
        }
    };
    files.iter().map(place).collect()
}
