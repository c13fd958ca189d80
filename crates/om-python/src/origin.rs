//! Where an object came from. That gives its errors a place, and its numbers an arithmetic.

use std::sync::Arc;

use om_core::{Diagnostic, Input, Limit, Limits};
use om_eval::Arithmetic;
use om_formats::Format;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

use crate::problems::{OrRaise, Problems};

/// A whole input.
#[pyclass(frozen, from_py_object, module = "openmath_toolkit._native")]
#[derive(Clone)]
pub(crate) struct Source(Arc<Content>);

struct Content {
    name: Option<String>,
    data: Data,
    encoding: Option<String>,
}

enum Data {
    Text(String),
    Bytes(Vec<u8>),
}

#[pymethods]
impl Source {
    #[new]
    fn new(
        data: &Bound<'_, PyAny>,
        name: Option<String>,
        encoding: Option<String>,
    ) -> PyResult<Self> {
        encoded(Input::from(""), encoding.as_deref()).or_raise(data.py())?;
        let data = match data.cast::<PyString>() {
            Ok(text) => Data::Text(text.to_str()?.into()),
            Err(_) => Data::Bytes(data.cast::<PyBytes>()?.as_bytes().into()),
        };
        Ok(Self(Arc::new(Content { name, data, encoding })))
    }
}

impl Source {
    pub(crate) fn name(&self) -> Option<&str> {
        self.0.name.as_deref()
    }

    pub(crate) fn input(&self) -> Input<'_> {
        match &self.0.data {
            Data::Text(text) => text.into(),
            Data::Bytes(bytes) => {
                encoded(bytes.into(), self.0.encoding.as_deref()).expect("the label was checked")
            }
        }
    }

    /// Diagnostics that have their positions already.
    pub(crate) fn problems(&self, found: impl IntoIterator<Item = Diagnostic>) -> Problems {
        Problems::of(self.name(), found)
    }

    pub(crate) fn text(&self, limits: Limits) -> Result<String, Problems> {
        let decoded = self.input().decode(limits);
        decoded.map(|(text, _)| text.into_owned()).map_err(|error| self.problems([error]))
    }
}

pub(crate) fn encoded<'a>(input: Input<'a>, label: Option<&str>) -> Result<Input<'a>, Diagnostic> {
    Ok(label.into_iter().try_fold(input, Input::with_encoding)?)
}

/// What an object remembers of its input. It has no part in equality.
#[derive(Clone, Default)]
pub(crate) struct Origin {
    pub(crate) format: Option<Format>,
    pub(crate) spans: Spans,
}

/// What the spans of an object's parts point into.
#[derive(Clone, Default)]
pub(crate) enum Spans {
    #[default]
    Absent,
    Into(Source),
    /// Several inputs, or one that is gone. No span can be trusted.
    Lost,
}

impl Origin {
    pub(crate) fn read(format: Format, source: &Source) -> Self {
        let spans = if format.is_text() { Spans::Into(source.clone()) } else { Spans::Lost };
        Self { format: Some(format), spans }
    }

    pub(crate) fn arithmetic(&self) -> Arithmetic {
        let name = self.format.map(Format::arithmetic);
        name.map_or(Arithmetic::Standard, |name| name.parse().expect("the name of an arithmetic"))
    }

    /// The origin of what is made of both. The format that says more about numbers prevails.
    pub(crate) fn join(self, other: &Self) -> Self {
        let weight = |it: &Self| {
            let is_notation = it.format.is_some_and(Format::is_notation);
            (it.arithmetic() == Arithmetic::Ieee, is_notation, it.format == Some(Format::PopcornLd))
        };
        let format = if weight(other) > weight(&self) { other.format } else { self.format };
        Self { format, spans: self.spans.join(&other.spans) }
    }

    /// Gives `found` their places, if these are known.
    pub(crate) fn problems(&self, mut found: Vec<Diagnostic>) -> Problems {
        match &self.spans {
            _ if found.is_empty() => Problems::default(),
            Spans::Into(source) => {
                let whole = Limits::default().with(Limit::Size, usize::MAX);
                if let Ok((text, _)) = source.input().decode(whole) {
                    Diagnostic::locate_all(&mut found, &text);
                }
                source.problems(found)
            }
            Spans::Absent | Spans::Lost => Problems::of(None, found.iter().map(without_place)),
        }
    }
}

impl Spans {
    pub(crate) fn join(self, other: &Self) -> Self {
        match (self, other) {
            (Self::Absent, other) => other.clone(),
            (own, Self::Absent) => own,
            (Self::Into(own), Self::Into(other)) if Arc::ptr_eq(&own.0, &other.0) => {
                Self::Into(own)
            }
            _ => Self::Lost,
        }
    }
}

fn without_place(it: &Diagnostic) -> Diagnostic {
    let bare = Diagnostic::error(it.code(), it.message()).with_severity(it.severity());
    let helped = it.help().into_iter().fold(bare, Diagnostic::with_help);
    it.setting().into_iter().fold(helped, |so_far, (name, value)| so_far.with_setting(name, value))
}
