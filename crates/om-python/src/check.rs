//! Every problem of an input.

use std::path::PathBuf;

use om_formats::{Checker, om_mathml::Profile};
use pyo3::prelude::*;

use crate::options::Options;
use crate::origin::Source;
use crate::problems::Problems;
use crate::read::reader;

#[pyfunction]
pub(crate) fn check<'py>(
    source: &Source,
    options: Options<'py>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let profiles = Vec::from_iter(Profile::ALL.iter().map(|it| (it.name(), *it)));
    let mut checker = Checker::new()
        .reader(reader(&options, source.name())?.fall_back(false))
        .profile(options.choice("profile", &profiles)?);
    let dictionaries: Vec<PathBuf> = options.or_default("dictionaries")?;
    if !dictionaries.is_empty() {
        checker = checker.library(library(&dictionaries, &options)?);
    }
    let checked = options.py().detach(|| checker.check(source.input()));
    source.problems(checked.into_diagnostics()).into_list(options.py())
}

fn library(paths: &[PathBuf], options: &Options<'_>) -> PyResult<om_cd::Library> {
    let reader = om_cd::Reader::new().limits(options.limits()?);
    let (mut library, mut problems) = (om_cd::Library::new(), Problems::default());
    options.py().detach(|| {
        for path in paths {
            for found in library.load_with(path, &reader).unwrap_or_else(|error| vec![error]) {
                problems.add(found.path().to_str(), [found.diagnostic().clone()]);
            }
        }
    });
    problems.report(options.py())?;
    Ok(library)
}
