//! From Content MathML to objects. Comments name the rules of the transformation to Strict.

mod annotations;
mod calculus;
mod cdbases;
mod containers;
mod convert;
mod declarations;
mod identifiers;
mod math;
mod numbers;
mod operators;
mod qualifiers;
mod shares;
mod sympy;

use std::vec;

use om_core::format::{TextBuffer, TextParser};
use om_core::pieces::{Forkable, State};
use om_core::xml::Documents;
use om_core::{Diagnostic, Input, Object, Objects, Parsed, ReadError, ReadOptions, Severity};

use crate::producers::sympy_tags;
pub use math::{Embedded, read_host};

type Result<T, E = Diagnostic> = std::result::Result<T, E>;

/// Reads the one content expression of `text`.
///
/// Warnings are dropped. [`from_str_strict`] fails on them, and a [`Reader`] returns them.
///
/// ```
/// let call = om_mathml::from_str("<math><apply><ci>g</ci><cn>2</cn></apply></math>")?;
/// assert_eq!(call, om_core::Object::variable("g")?.apply([2]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn from_str(text: &str) -> Result<Object, ReadError> {
    Ok(Reader::new().read(text).single()?.document.into_object())
}

/// Like [`from_str`], but fails on any warning, and on the deviations that are otherwise read.
///
/// ```
/// let doubtful = "<apply><sign/><cn>2</cn></apply>";
/// assert!(om_mathml::from_str(doubtful).is_ok() && om_mathml::from_str_strict(doubtful).is_err());
/// ```
pub fn from_str_strict(text: &str) -> Result<Object, ReadError> {
    Ok(Reader::new().strict(true).read(text).single()?.document.into_object())
}

/// Reads each expression of each `math` element in one or more XML documents.
///
/// ```
/// let model = "<model><math><ci>x</ci><ci>y</ci></math><math><pi/></math></model>";
/// assert_eq!(om_mathml::Reader::new().read(model).filter(Result::is_ok).count(), 3);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    options: ReadOptions,
}

impl Reader {
    om_core::reader_options!();

    /// The objects of `input`, in order.
    pub fn read<'a>(&self, input: impl Into<Input<'a>>) -> Objects<'a> {
        let (options, ready) = (self.options, Vec::new().into_iter());
        Objects::from_text(
            input.into(),
            &options,
            Parser { options, documents: sympy_tags::documents(), ready },
        )
    }
}

struct Parser {
    options: ReadOptions,
    documents: Documents,
    /// The rest of the document that was parsed last.
    ready: vec::IntoIter<Result<Parsed, ReadError>>,
}

impl TextParser for Parser {
    fn next(&mut self, text: &mut TextBuffer<'_>) -> Option<Result<Parsed, ReadError>> {
        if self.ready.as_slice().is_empty() {
            let options = self.options;
            let outcome = self
                .documents
                .next(text, &options.limits, |host| math::read_host(host, options))?;
            let mut outcomes = outcome.unwrap_or_else(|error| vec![Err(error.into())]);
            warn_of_repairs(&mut outcomes, &self.documents.take_repairs());
            self.ready = outcomes.into_iter();
        }
        self.ready.next()
    }

    fn as_forkable(&mut self) -> Option<&mut dyn Forkable> {
        Some(self)
    }
}

impl Forkable for Parser {
    fn state(&self, _: usize) -> Option<State> {
        self.documents.state().filter(|_| self.ready.as_slice().is_empty())
    }

    fn boundary(&self, text: &[u8]) -> Option<usize> {
        self.documents.boundary(text)
    }

    fn fork(&self) -> Box<dyn TextParser + Send> {
        let (options, ready) = (self.options, Vec::new().into_iter());
        Box::new(Self { options, documents: self.documents.fork(), ready })
    }
}

/// Warns once for each object that has one of the `faults` in or before it.
fn warn_of_repairs(outcomes: &mut [Result<Parsed, ReadError>], mut faults: &[Diagnostic]) {
    let mut objects = outcomes.iter_mut().flatten().peekable();
    while let Some(parsed) = objects.next() {
        let end = if objects.peek().is_some() { parsed.span.end } else { usize::MAX };
        let own;
        let is_own = |fault: &Diagnostic| fault.span().is_some_and(|span| span.start < end);
        (own, faults) = faults.split_at(faults.partition_point(is_own));
        if let Some(fault) = own.first() {
            let warning = fault.clone().with_severity(Severity::Warning);
            parsed.warnings.insert(0, warning);
        }
    }
}
