//! Writing objects, and converting an input.

use std::path::PathBuf;

use om_core::{Diagnostic, Document, Limits, WriteError};
use om_formats::{Format, Output, Writer, om_code, om_latex};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::node::Node;
use crate::options::Options;
use crate::origin::Source;
use crate::problems::Problems;
use crate::read::{Reading, reader};

/// Writes `nodes` as one output.
#[pyfunction]
pub(crate) fn write<'py>(nodes: Vec<Node>, options: Options<'py>) -> PyResult<Bound<'py, PyAny>> {
    Job::new(&options)?.run(options.py(), |job, output, problems| {
        for node in &nodes {
            let fits = if job.shares { Ok(()) } else { node.check_expansion(&job.limits) };
            let written = fits
                .map_err(WriteError::from)
                .and_then(|()| job.write(&node.object, node.origin.format, output));
            let found = node.problems(written.unwrap_or_else(|error| vec![error.into()]));
            if job.stops_at(found, problems) {
                break;
            }
        }
    })
}

/// Writes every object of `source`, with what its document says around it.
#[pyfunction]
pub(crate) fn convert<'py>(source: &Source, options: Options<'py>) -> PyResult<Bound<'py, PyAny>> {
    let reader = reader(&options, source.name())?.spans(true);
    Job::new(&options)?.run(options.py(), |job, output, problems| {
        let mut reading = match Reading::start(&reader, source.input()) {
            Ok(reading) => reading,
            Err(error) => return problems.add(source.name(), error.into_diagnostics()),
        };
        while let Some(item) = reading.next() {
            let found = item.map_or_else(om_core::ReadError::into_diagnostics, |parsed| {
                let later = job
                    .write(parsed.document, Some(reading.format), output)
                    .unwrap_or_else(|it| vec![it.into()]);
                let mut found = parsed.warnings;
                found.extend(later.into_iter().map(|it| it.at(parsed.span.clone())));
                reading.objects.locate(&mut found);
                found
            });
            if job.stops_at(source.problems(found), problems) {
                break;
            }
        }
    })
}

/// A writer, and what is done to each object before it.
struct Job {
    format: Format,
    writer: Writer,
    limits: Limits,
    drops_attributes: bool,
    expands: bool,
    shares: bool,
    is_strict: bool,
    keeps_going: bool,
}

impl Job {
    fn new(options: &Options<'_>) -> PyResult<Self> {
        let format = options.format("to")?;
        let format = format.ok_or_else(|| PyTypeError::new_err("name the format to write"))?;
        let job = Self {
            format,
            writer: writer(format, options)?,
            limits: options.limits()?,
            drops_attributes: options.flag("drop_attributes")?,
            expands: options.flag("expand")?,
            shares: options.flag("share")?,
            is_strict: options.flag("strict")?,
            keeps_going: options.flag("keep_going")?,
        };
        if job.expands && job.shares {
            return Err(PyValueError::new_err("expand and share exclude each other"));
        }
        Ok(job)
    }

    /// Has `fill` write the objects, and gives text with no last line break, or else bytes.
    fn run<'py>(
        &self,
        py: Python<'py>,
        fill: impl FnOnce(&Self, &mut Output<Vec<u8>>, &mut Problems) + Send,
    ) -> PyResult<Bound<'py, PyAny>> {
        let mut problems = Problems::default();
        let bytes = py.detach(|| {
            let mut output = self.writer.start(Vec::new());
            fill(self, &mut output, &mut problems);
            output.finish().map_err(|error| problems.add(None, [error.into()])).unwrap_or_default()
        });
        problems.report(py)?;
        if !self.format.is_text() {
            return Ok(PyBytes::new(py, &bytes).into_any());
        }
        String::from_utf8_lossy(bytes.strip_suffix(b"\n").unwrap_or(&bytes)).into_bound_py_any(py)
    }

    fn write(
        &self,
        document: impl Into<Document>,
        from: Option<Format>,
        output: &mut Output<Vec<u8>>,
    ) -> Result<Vec<Diagnostic>, WriteError> {
        let (mut document, mut warnings) = (document.into(), Vec::new());
        if let Some(from) = from {
            let carried;
            (carried, warnings) = om_formats::carry_over(document.object(), from, self.format);
            document = document.with_object(carried);
        }
        if self.drops_attributes {
            let plain = om_formats::drop_attributes(document.object(), &self.limits)?;
            document = document.with_object(plain);
        }
        if self.expands {
            let expanded = document.object().expand_references(&self.limits)?;
            document = document.with_object(expanded);
        }
        warnings.extend(output.write(if self.shares {
            document.share_subtrees()
        } else {
            document
        })?);
        Ok(warnings)
    }

    /// Adds what was `found` of one object to `problems`, and tells whether that ends the job.
    fn stops_at(&self, found: Problems, problems: &mut Problems) -> bool {
        let found = found.strict(self.is_strict).keep_going(self.keeps_going);
        let stops = found.has_error();
        problems.append(found);
        stops
    }
}

fn writer(format: Format, options: &Options<'_>) -> PyResult<Writer> {
    let standalone = options.flag("standalone")?;
    let writer = Writer::new(format)
        .limits(options.limits()?)
        .inline(options.flag("inline")?)
        .compact(options.flag("compact")?)
        .deny_warnings(options.flag("strict")?)
        .prefixes(options.prefixes()?)
        .vocabulary(options.vocabulary()?)
        .annotations(options.get("annotations")?.unwrap_or(true))
        .binary_dialect(options.binary_dialect("to_binary_dialect")?);
    let writer = options.get::<String>("title")?.into_iter().fold(writer, Writer::title);
    Ok(match format.language() {
        Some(language) => {
            let code = om_code::Writer::new(language).phrasebook(code_phrasebook(options)?);
            writer.code(code.standalone(standalone))
        }
        None if matches!(format, Format::Latex | Format::PresentationMathml | Format::Html) => {
            let latex = om_latex::Writer::new()
                .phrasebook(phrasebook(options)?)
                .full(options.flag("full")?)
                .altenc(options.flag("altenc")?)
                .units(options.flag("units")?);
            writer.latex(latex.standalone(standalone))
        }
        None => writer,
    })
}

fn phrasebook(options: &Options<'_>) -> PyResult<om_latex::Phrasebook> {
    let mut phrasebook = match options.get("default_phrasebook")? {
        Some(false) => om_latex::Phrasebook::plain(),
        _ => om_latex::Phrasebook::latex(),
    };
    let mut problems = Problems::default();
    for path in options.or_default::<Vec<PathBuf>>("phrasebooks")? {
        match phrasebook.load(path) {
            Ok(warnings) => {
                warnings.into_iter().for_each(|(file, it)| problems.add(file.to_str(), [it]))
            }
            Err(error) => {
                problems.add(error.path().to_str(), error.read_error().diagnostics().to_vec())
            }
        }
    }
    problems.strict(options.flag("strict")?).report(options.py())?;
    Ok(phrasebook)
}

fn code_phrasebook(options: &Options<'_>) -> PyResult<om_code::Phrasebook> {
    let (mut phrasebook, mut problems) = (om_code::Phrasebook::new(), Problems::default());
    for path in options.or_default::<Vec<PathBuf>>("phrasebooks")? {
        for file in om_latex::Phrasebook::files(&path)? {
            let added = phrasebook.add_slice(&std::fs::read(&file)?);
            problems.add(file.to_str(), added.unwrap_or_else(|error| error.into_diagnostics()));
        }
    }
    problems.strict(options.flag("strict")?).report(options.py())?;
    Ok(phrasebook)
}
