//! Reading objects from a whole input, or from a stream.

use std::io::{self, Read};
use std::sync::Mutex;

use om_core::format::Detection;
use om_core::{Diagnostic, Input, Limits, Objects, Parsed, ReadError};
use om_formats::{Format, Reader};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::node::Node;
use crate::options::Options;
use crate::origin::{Origin, Source, Spans, encoded};
use crate::problems::{OrRaise, Problems};

/// The reader that `options` ask for, for the file `name`.
pub(crate) fn reader(options: &Options<'_>, name: Option<&str>) -> PyResult<Reader> {
    let (py, reading) = (options.py(), options.reading()?);
    let (functions, variables) = (options.names("functions")?, options.names("variables")?);
    if let Some(name) = functions.iter().find(|name| variables.contains(name)) {
        return Err(PyValueError::new_err(format!("'{name}' is in both functions and variables")));
    }
    let mut reader = Reader::new()
        .options(reading)
        .format(options.format("format")?)
        .prefixes(options.prefixes()?)
        .lines(options.flag("lines")?)
        .binary_dialect(options.binary_dialect("binary_dialect")?);
    reader = name.into_iter().fold(reader, Reader::file_name);
    reader = options.get::<String>("base")?.into_iter().fold(reader, Reader::base);
    reader = functions.iter().fold(reader, |reader, name| reader.function(name));
    reader = variables.iter().fold(reader, |reader, name| reader.variable(name));
    reader = options.names("given")?.iter().fold(reader, |reader, name| reader.given(name));
    for macros in options.or_default::<Vec<Source>>("macros")? {
        let text = macros.text(reading.limits).map_err(|problems| problems.raise(py))?;
        let taught = reader.macros(&text);
        reader = taught.map_err(|error| macros.problems(error.into_diagnostics()).raise(py))?;
    }
    let log_base = options.get::<Node>("log_base")?.map(|base| base.object);
    Ok(log_base.into_iter().fold(reader, Reader::log_base))
}

/// The objects of one input, and what is needed to make nodes of them.
pub(crate) struct Reading<'a> {
    pub(crate) objects: Objects<'a>,
    pub(crate) format: Format,
    /// A dictionary need not have examples.
    is_dictionary: bool,
}

impl<'a> Reading<'a> {
    pub(crate) fn start(reader: &Reader, mut input: Input<'a>) -> Result<Self, ReadError> {
        let format = reader.detect(&mut input)?;
        let is_dictionary = format == Format::Xml
            && input.detect(&Limits::default(), om_cd::detect).map_err(Diagnostic::from)?
                == Detection::Yes(());
        Ok(Self { objects: reader.read(input), format, is_dictionary })
    }
}

impl Iterator for Reading<'_> {
    type Item = Result<Parsed, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let is_empty = |error: &ReadError| error.diagnostic().code() == "no-object";
        self.objects
            .next()
            .filter(|item| !(self.is_dictionary && item.as_ref().is_err_and(is_empty)))
    }
}

#[pyfunction]
pub(crate) fn detect(py: Python<'_>, source: &Source, options: Options<'_>) -> PyResult<String> {
    let reader = reader(&options, source.name())?;
    Ok(py.detach(|| reader.detect(&mut source.input())).or_raise(py)?.to_string())
}

/// The one object of `source`.
#[pyfunction]
pub(crate) fn parse(py: Python<'_>, source: &Source, options: Options<'_>) -> PyResult<Node> {
    let reader = reader(&options, source.name())?.spans(true);
    let read = py.detach(|| {
        let reading = Reading::start(&reader, source.input())?;
        Ok::<_, ReadError>((reading.objects.single()?, reading.format))
    });
    let (parsed, format) =
        read.map_err(|error| source.problems(error.into_diagnostics()).raise(py))?;
    source.problems(parsed.warnings).report(py)?;
    Ok(Node::new(parsed.document.into_object(), Origin::read(format, source)))
}

/// All the objects of `source`.
#[pyfunction]
pub(crate) fn read(py: Python<'_>, source: &Source, options: Options<'_>) -> PyResult<Vec<Node>> {
    let reader = reader(&options, source.name())?.spans(true);
    let keep_going = options.flag("keep_going")?;
    let (mut nodes, mut found) = (Vec::new(), Vec::new());
    let started = py.detach(|| {
        let reading = Reading::start(&reader, source.input())?;
        let origin = Origin::read(reading.format, source);
        for item in reading {
            let is_last = item.is_err() && !keep_going;
            nodes.extend(node_of(item, &origin, &mut found));
            if is_last {
                break;
            }
        }
        Ok::<_, ReadError>(())
    });
    started.map_err(|error| source.problems(error.into_diagnostics()).raise(py))?;
    source.problems(found).keep_going(keep_going).report(py)?;
    Ok(nodes)
}

fn node_of(
    item: Result<Parsed, ReadError>,
    origin: &Origin,
    found: &mut Vec<Diagnostic>,
) -> Option<Node> {
    let parsed = item.map_err(|error| found.extend(error.into_diagnostics())).ok()?;
    found.extend(parsed.warnings);
    Some(Node::new(parsed.document.into_object(), origin.clone()))
}

/// The objects of a Python file, read as they are asked for.
#[pyclass(frozen, module = "openmath_toolkit._native")]
pub(crate) struct Stream {
    reading: Mutex<Reading<'static>>,
    name: Option<String>,
    keep_going: bool,
}

#[pymethods]
impl Stream {
    /// `read` takes a number, and gives at most that many bytes.
    #[new]
    fn new(read: Py<PyAny>, name: Option<String>, options: Options<'_>) -> PyResult<Self> {
        let (py, reader) = (options.py(), reader(&options, name.as_deref())?);
        let encoding = options.get::<String>("encoding")?;
        let input =
            encoded(Input::from_send_reader(Pull(read)), encoding.as_deref()).or_raise(py)?;
        let reading = py.detach(|| Reading::start(&reader, input));
        let reading = reading
            .map_err(|error| Problems::of(name.as_deref(), error.into_diagnostics()).raise(py));
        Ok(Self { reading: Mutex::new(reading?), name, keep_going: options.flag("keep_going")? })
    }

    fn next(&self, py: Python<'_>) -> PyResult<Option<Node>> {
        loop {
            let mut found = Vec::new();
            let next = py.detach(|| {
                let mut reading = self.reading.lock().expect("reading does not panic");
                let origin = Origin { format: Some(reading.format), spans: Spans::Absent };
                reading.next().map(|item| node_of(item, &origin, &mut found))
            });
            let goes_on = self.keep_going && found.iter().all(|it| it.io_error().is_none());
            Problems::of(self.name.as_deref(), found).keep_going(goes_on).report(py)?;
            match next {
                Some(None) => {}
                other => return Ok(other.flatten()),
            }
        }
    }
}

struct Pull(Py<PyAny>);

impl Read for Pull {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // The Python half keeps the exception, and raises it in place of ours.
        Python::attach(|py| {
            let bytes = self.0.bind(py).call1((buffer.len(),))?;
            Ok::<_, PyErr>(bytes.extract::<&[u8]>()?.read(buffer)?)
        })
        .map_err(io::Error::other)
    }
}
