//! Diagnostics as Python's exceptions and warnings.

use om_core::{Diagnostic, Severity};
use pyo3::exceptions::PySystemError;
use pyo3::prelude::*;

const ERRORS: &str = "openmath_toolkit._errors";

/// What a diagnostic calls an input that has no name.
const UNNAMED: &str = "<string>";

/// Diagnostics in the order in which they were found, each with the name of its file.
#[derive(Default)]
pub(crate) struct Problems(Vec<(Option<String>, Diagnostic)>);

impl Problems {
    pub(crate) fn of(file: Option<&str>, found: impl IntoIterator<Item = Diagnostic>) -> Self {
        let mut problems = Self::default();
        problems.add(file, found);
        problems
    }

    pub(crate) fn add(&mut self, file: Option<&str>, found: impl IntoIterator<Item = Diagnostic>) {
        let file = file.filter(|name| !name.is_empty());
        self.0.extend(found.into_iter().map(|it| (file.map(String::from), it)));
    }

    pub(crate) fn append(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    pub(crate) fn has_error(&self) -> bool {
        self.0.iter().any(|(_, diagnostic)| diagnostic.is_error())
    }

    /// With `strict`, every one is an error.
    pub(crate) fn strict(self, strict: bool) -> Self {
        if strict { self.with_severity(Severity::Error) } else { self }
    }

    /// With `keep_going`, none is raised.
    pub(crate) fn keep_going(self, keep_going: bool) -> Self {
        if keep_going { self.with_severity(Severity::Warning) } else { self }
    }

    fn with_severity(self, severity: Severity) -> Self {
        Self(self.0.into_iter().map(|(file, it)| (file, it.with_severity(severity))).collect())
    }

    /// Issues the warnings, and then raises the errors.
    pub(crate) fn report(self, py: Python<'_>) -> PyResult<()> {
        if !self.0.is_empty() {
            py.import(ERRORS)?.call_method1("report", (self.into_list(py)?,))?;
        }
        Ok(())
    }

    /// The exception for problems among which there is an error.
    pub(crate) fn raise(self, py: Python<'_>) -> PyErr {
        self.report(py).err().unwrap_or_else(|| PySystemError::new_err("a failure with no error"))
    }

    pub(crate) fn into_list(self, py: Python<'_>) -> PyResult<Vec<Bound<'_, PyAny>>> {
        let class = py.import(ERRORS)?.getattr("Diagnostic")?;
        let convert = |(file, diagnostic): (Option<String>, Diagnostic)| {
            let it = with_keyword(diagnostic);
            let text = it.render(file.as_deref().unwrap_or(UNNAMED), false);
            let (line, column) = it.position().map(|at| (at.line, at.column)).unzip();
            let (severity, text) = (it.severity().to_string(), text.trim_end());
            class.call1((severity, it.code(), it.message(), it.help(), file, line, column, text))
        };
        self.0.into_iter().map(convert).collect()
    }
}

/// Raising an error that is about no input.
pub(crate) trait OrRaise<T> {
    fn or_raise(self, py: Python<'_>) -> PyResult<T>;
}

impl<T, E: Into<Diagnostic>> OrRaise<T> for Result<T, E> {
    fn or_raise(self, py: Python<'_>) -> PyResult<T> {
        self.map_err(|error| Problems::of(None, [error.into()]).raise(py))
    }
}

/// Raises or warns of a problem that the Python half has found, at `node` if there is one.
#[pyfunction]
pub(crate) fn fail(
    py: Python<'_>,
    code: &str,
    message: &str,
    help: Option<&str>,
    node: Option<&crate::node::Node>,
) -> PyResult<()> {
    let problem = match code {
        "ambiguous" => Diagnostic::warning("ambiguous", message),
        "limit-depth" => Diagnostic::error("limit-depth", message),
        "limit-digits" => Diagnostic::error("limit-digits", message),
        _ => Diagnostic::error("unrepresentable", message),
    };
    let problem = help.into_iter().fold(problem, Diagnostic::with_help);
    match node {
        Some(node) => node.problems([problem]),
        None => Problems::of(None, [problem]),
    }
    .report(py)
}

/// Adds to the help the keyword argument for the setting that it is about.
fn with_keyword(diagnostic: Diagnostic) -> Diagnostic {
    let (Some(help), Some((setting, value))) = (diagnostic.help(), diagnostic.setting()) else {
        return diagnostic;
    };
    let name = setting.replace('-', "_");
    let keyword = match (setting, value) {
        ("variable", None) => return diagnostic,
        (_, Some(value)) if let Some((key, example)) = value.rsplit_once('=') => match setting {
            "prefix" => format!("prefixes={{{key:?}: {example}}}"),
            "import" => format!("imports={{{key:?}: {example}}}"),
            "context" => format!("contexts={{{key}: {example}}}"),
            _ => format!("{{{key:?}: {example}}}"),
        },
        ("function" | "variable", Some(value)) => format!("{name}s=[{value:?}]"),
        ("phrasebook", _) => "phrasebooks=[PATH]".into(),
        ("annotations", _) => "annotations=False".into(),
        ("lines", _) => "parse_all(…, lines=True)".into(),
        (_, Some(value)) => format!("{name}={value:?}"),
        ("binary-dialect" | "encoding" | "format", None) => format!("{name}=…"),
        (_, None) if setting.starts_with("max-") => format!("{name}=…"),
        (_, None) => format!("{name}=True"),
    };
    // Any further lines are notes on how the problem came about.
    let (advice, notes) = help.split_at(help.find('\n').unwrap_or(help.len()));
    let help = format!("{advice} (`{keyword}`){notes}");
    diagnostic.with_help(help)
}
