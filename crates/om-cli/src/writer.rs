//! The writer that the arguments ask for.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use om_formats::{Format, Writer};
use om_latex::Phrasebook;

use crate::arguments::{InputArguments, OutputArguments, has_extension};
use crate::failure::{Failure, Outcome};
use crate::in_place;
use crate::notation::NotationArguments;
use crate::reporter::Reporter;

/// The formats that are made with the LaTeX phrasebook.
pub(crate) const TYPESET: &[Format] = &[Format::Latex, Format::PresentationMathml, Format::Html];

const CODE: &[Format] = &[Format::NumPy, Format::SymPy, Format::C, Format::JavaScript];

pub(crate) fn configure(
    format: Format,
    input: &InputArguments,
    output: &OutputArguments,
    reporter: &Reporter,
) -> Outcome<Writer> {
    let is_json_lines =
        output.output.as_deref().is_some_and(|path| has_extension(path, &["jsonl", "ndjson"]));
    let writer = Writer::new(format)
        .compact(output.compact || is_json_lines)
        .deny_warnings(input.common.strict)
        .limits(input.common.read_options().limits)
        .prefixes(input.prefixes())
        .vocabulary(output.vocabulary.into())
        .binary_dialect(output.to_binary_dialect);
    check_options(format, output)?;
    keep_macros(&input.notation, output.output.as_deref())?;
    if let Some(language) = format.language() {
        let code = om_code::Writer::new(language)
            .phrasebook(code_phrasebook(output, reporter)?)
            .standalone(output.standalone);
        return Ok(writer.code(code));
    }
    if !TYPESET.contains(&format) {
        return Ok(writer);
    }
    let latex = om_latex::Writer::new()
        .phrasebook(phrasebook(output, reporter)?)
        .full(output.full)
        .altenc(output.altenc)
        .units(output.units)
        .standalone(output.standalone);
    let writer = writer.latex(latex).annotations(!output.no_annotations).inline(output.inline);
    Ok(match (&input.files[..], &input.expressions[..]) {
        ([file], []) => titled(writer, file),
        _ => writer,
    })
}

/// `writer`, with the name of `file` as the title of a page.
pub(crate) fn titled(writer: Writer, file: &Path) -> Writer {
    let name = file.file_stem().filter(|stem| *stem != "-").map(OsStr::to_string_lossy);
    name.into_iter().fold(writer, Writer::title)
}

/// Refuses an option that `format` has no use for.
fn check_options(format: Format, output: &OutputArguments) -> Outcome {
    let options: [(_, _, &[Format]); _] = [
        (!output.phrasebooks.is_empty(), "phrasebook", &[TYPESET, CODE].concat()),
        (output.no_default_phrasebook, "no-default-phrasebook", TYPESET),
        (output.full, "full", TYPESET),
        (output.standalone, "standalone", &[&[Format::Latex, Format::Html], CODE].concat()),
        (output.altenc, "altenc", TYPESET),
        (output.units, "units", TYPESET),
        (output.no_annotations, "no-annotations", &[Format::PresentationMathml, Format::Html]),
        (output.inline, "inline", &[Format::PresentationMathml]),
    ];
    match options.iter().find(|(given, _, formats)| *given && !formats.contains(&format)) {
        Some((_, option, formats)) => {
            let flags: Vec<_> = formats.iter().map(|format| format!("`--to {format}`")).collect();
            Err(Failure::Trouble(format!("`--{option}` needs {}", flags.join(" or "))))
        }
        None => Ok(()),
    }
}

fn phrasebook(output: &OutputArguments, reporter: &Reporter) -> Outcome<Phrasebook> {
    let base = if output.no_default_phrasebook { Phrasebook::plain() } else { Phrasebook::latex() };
    extended(base, &output.phrasebooks, output.output.as_deref(), reporter)
}

/// `phrasebook` with the files at `paths`, none of which may be the `output`.
pub(crate) fn extended(
    mut phrasebook: Phrasebook,
    paths: &[PathBuf],
    output: Option<&Path>,
    reporter: &Reporter,
) -> Outcome<Phrasebook> {
    for path in paths {
        refuse_to_replace("phrasebook", path, output)?;
        match phrasebook.load(path) {
            Ok(warnings) => warnings.iter().try_for_each(|(file, warning)| {
                reporter.report(&file.display().to_string(), [warning])
            })?,
            Err(error) => reporter
                .report(&error.path().display().to_string(), error.read_error().diagnostics())?,
        }
    }
    Ok(phrasebook)
}

fn code_phrasebook(output: &OutputArguments, reporter: &Reporter) -> Outcome<om_code::Phrasebook> {
    let mut phrasebook = om_code::Phrasebook::new();
    let unreadable = |path: &Path, error| Failure::io("read", path.display(), &error);
    for path in &output.phrasebooks {
        refuse_to_replace("phrasebook", path, output.output.as_deref())?;
        for file in Phrasebook::files(path).map_err(|error| unreadable(path, error))? {
            let bytes = std::fs::read(&file).map_err(|error| unreadable(&file, error))?;
            let problems =
                phrasebook.add_slice(&bytes).unwrap_or_else(|error| error.into_diagnostics());
            reporter.report(&file.display().to_string(), &problems)?;
        }
    }
    Ok(phrasebook)
}

/// Refuses an `output` that is one of the files of macros.
pub(crate) fn keep_macros(notation: &NotationArguments, output: Option<&Path>) -> Outcome {
    notation.macros.iter().try_for_each(|it| refuse_to_replace("macros in", &it.path, output))
}

fn refuse_to_replace(what: &str, loaded: &Path, output: Option<&Path>) -> Outcome {
    match output.filter(|target| in_place::is_loaded_with(target, loaded)) {
        Some(target) => {
            Err(Failure::Trouble(format!("`-o` would replace the {what} {}", target.display())))
        }
        None => Ok(()),
    }
}
