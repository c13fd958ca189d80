//! Keyword arguments, whose names the Python half has checked.

use std::collections::BTreeMap;

use om_core::{Limit, Limits, Name, Prefixes, ReadOptions};
use om_formats::{Format, om_binary, om_rdf};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::problems::OrRaise;

#[derive(FromPyObject)]
pub(crate) struct Options<'py>(Bound<'py, PyDict>);

impl<'py> Options<'py> {
    pub(crate) fn py(&self) -> Python<'py> {
        self.0.py()
    }

    /// The value of `key`. `None` counts as not given.
    pub(crate) fn get<T: FromPyObjectOwned<'py>>(&self, key: &str) -> PyResult<Option<T>> {
        let Some(value) = self.0.get_item(key)?.filter(|it| !it.is_none()) else { return Ok(None) };
        value.extract::<T>().map(Some).map_err(|error| {
            let error: PyErr = error.into();
            let message = format!("argument '{key}': {}", error.value(self.py()));
            match error.is_instance_of::<PyTypeError>(self.py()) {
                true => PyTypeError::new_err(message),
                false => PyValueError::new_err(message),
            }
        })
    }

    pub(crate) fn or_default<T: FromPyObjectOwned<'py> + Default>(&self, key: &str) -> PyResult<T> {
        Ok(self.get(key)?.unwrap_or_default())
    }

    pub(crate) fn flag(&self, key: &str) -> PyResult<bool> {
        self.0.get_item(key)?.map_or(Ok(false), |value| value.is_truthy())
    }

    /// The one of `choices` that `key` names.
    pub(crate) fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> PyResult<Option<T>> {
        let Some(given) = self.get::<String>(key)? else { return Ok(None) };
        let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&given));
        found.map(|(_, choice)| Some(*choice)).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|(name, _)| format!("'{name}'")).collect();
            PyValueError::new_err(format!("{key} is '{given}', not one of {}", names.join(", ")))
        })
    }

    pub(crate) fn format(&self, key: &str) -> PyResult<Option<Format>> {
        self.get::<String>(key)?.map(|name| name.parse()).transpose().or_raise(self.py())
    }

    pub(crate) fn names(&self, key: &str) -> PyResult<Vec<Name>> {
        let names: Vec<String> = self.or_default(key)?;
        names.iter().map(|name| Name::new(name).or_raise(self.py())).collect()
    }

    pub(crate) fn limits(&self) -> PyResult<Limits> {
        let keys = [
            (Limit::Depth, "max_depth"),
            (Limit::Size, "max_size"),
            (Limit::Digits, "max_digits"),
            (Limit::Expansion, "max_expansion"),
            (Limit::EntitySize, "max_entity_size"),
            (Limit::Steps, "max_steps"),
        ];
        keys.into_iter().try_fold(Limits::default(), |limits, (limit, key)| {
            Ok(self.get(key)?.map_or(limits, |most| limits.with(limit, most)))
        })
    }

    pub(crate) fn reading(&self) -> PyResult<ReadOptions> {
        let mut options = ReadOptions::default();
        (options.strict, options.limits) = (self.flag("strict")?, self.limits()?);
        Ok(options)
    }

    pub(crate) fn prefixes(&self) -> PyResult<Prefixes> {
        let given: BTreeMap<String, String> = self.or_default("prefixes")?;
        let declare =
            |prefixes: Prefixes, (name, iri): (&String, &String)| prefixes.with(name, iri);
        given.iter().try_fold(Prefixes::new(), declare).or_raise(self.py())
    }

    pub(crate) fn arithmetic(&self) -> PyResult<Option<om_eval::Arithmetic>> {
        let all = om_eval::Arithmetic::ALL.iter().map(|it| (it.name(), *it));
        self.choice("arithmetic", &Vec::from_iter(all))
    }

    pub(crate) fn binary_dialect(&self, key: &str) -> PyResult<Option<om_binary::Dialect>> {
        self.choice(key, &Vec::from_iter(om_binary::Dialect::ALL.iter().map(|it| (it.name(), *it))))
    }

    pub(crate) fn vocabulary(&self) -> PyResult<om_rdf::Vocabulary> {
        use om_rdf::Vocabulary::{NumerateWeb, OpenMath};
        let choices = [("numerateweb", NumerateWeb), ("openmath", OpenMath)];
        Ok(self.choice("vocabulary", &choices)?.unwrap_or_default())
    }
}
