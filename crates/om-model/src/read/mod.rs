//! From a document to a model. `sbml` and `cellml` fill in a draft, and `complete` finishes it.

mod cellml;
mod complete;
mod draft;
mod formula;
mod functions;
mod sbml;

use om_core::format::{Detection, Sample, TextBuffer};
use om_core::models::CELLML_NAMESPACES;
use om_core::wording::quote;
use om_core::xml::{Documents, Host, outline};
use om_core::{Diagnostic, Input, ReadError, ReadOptions, Severity};

use crate::Model;
use draft::Draft;

/// Reads the SBML or CellML document `text`. What is doubtful is in [`Model::warnings`].
///
/// ```
/// let error = om_model::from_str("<html/>").unwrap_err();
/// assert_eq!(error.diagnostic().code(), "not-a-model");
/// ```
pub fn from_str(text: &str) -> Result<Model, ReadError> {
    Reader::new().read(text)
}

/// Like [`from_str`], but fails on any warning.
///
/// ```
/// let text = r#"<sbml level="2"><model><listOfParameters><parameter id="k"/></listOfParameters></model></sbml>"#;
/// assert!(om_model::from_str(text).is_ok() && om_model::from_str_strict(text).is_err());
/// ```
pub fn from_str_strict(text: &str) -> Result<Model, ReadError> {
    Reader::new().strict(true).read(text)
}

/// Whether an input is an SBML or CellML document.
///
/// ```
/// use om_core::format::{Detection, Sample};
///
/// assert_eq!(om_model::detect(&Sample::new(b"<sbml level='3'>", false)), Detection::Yes(()));
/// ```
pub fn detect(sample: &Sample<'_>) -> Detection<()> {
    match outline::root(sample) {
        Detection::Yes(("sbml", _)) => Detection::Yes(()),
        Detection::Yes(("model", tag)) if tag.contains(CELLML_NAMESPACES) => Detection::Yes(()),
        Detection::NeedsMore => Detection::NeedsMore,
        _ => Detection::No,
    }
}

/// Reads SBML Levels 2 and 3, and CellML 1.0, 1.1 and 2.0. Formulas always keep their spans.
///
/// ```
/// let text = r#"<sbml level="3"><model><listOfRules><rateRule variable="x"/></listOfRules></model></sbml>"#;
/// let problems = om_model::Reader::new().check(text);
/// assert_eq!(problems[0].message(), "`x` is not defined");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    options: ReadOptions,
}

impl Reader {
    om_core::reader_options!();

    /// The model of `input`, or every problem that was found.
    pub fn read<'a>(&self, input: impl Into<Input<'a>>) -> Result<Model, ReadError> {
        let (model, problems) = self.run(input.into(), Severity::Warning);
        match ReadError::from_diagnostics(problems) {
            Ok(error) => Err(error),
            Err(warnings) => Ok(Model { warnings, ..model }),
        }
    }

    /// Every problem of `input`. What [`read`](Self::read) works around with a warning, such as a
    /// value that is needed and not given, is an error here.
    pub fn check<'a>(&self, input: impl Into<Input<'a>>) -> Vec<Diagnostic> {
        self.run(input.into(), Severity::Error).1
    }

    fn run(&self, input: Input<'_>, lapses: Severity) -> (Model, Vec<Diagnostic>) {
        let limits = self.options.limits;
        let (text, mut problems) = match input.decode(limits) {
            Ok(decoded) => decoded,
            Err(error) => return (Model::default(), vec![error]),
        };
        let mut buffer = TextBuffer::new(Input::from(&*text), limits);
        let mut documents = Documents::default();
        let outcome = documents.next(&mut buffer, &limits, |host| self.read_host(host, lapses));
        let empty = || Diagnostic::error("not-a-model", "the input is empty").at(0..0);
        let (model, found) = outcome
            .unwrap_or_else(|| Err(empty()))
            .unwrap_or_else(|error| (Model::default(), vec![error]));
        problems.extend(found);
        if !problems.iter().any(Diagnostic::is_error) {
            let second = documents.next(&mut buffer, &limits, |host| {
                Diagnostic::error("not-a-model", "a second document follows the model")
                    .at(host.tag_span(host.document.root_element()))
            });
            problems.extend(second.map(|outcome| outcome.unwrap_or_else(|error| error)));
        }
        if self.options.strict {
            problems = problems.into_iter().map(|it| it.with_severity(Severity::Error)).collect();
        }
        problems.sort_by_key(|problem| problem.span().map(|span| span.start));
        problems.dedup();
        Diagnostic::locate_all(&mut problems, &text);
        (Model { text: text.to_string(), ..model }, problems)
    }

    fn read_host<'a>(&self, host: &'a Host<'a>, lapses: Severity) -> (Model, Vec<Diagnostic>) {
        let mut draft = Draft::new(host, self.options, lapses);
        let root = host.document.root_element();
        let namespace = root.tag_name().namespace().unwrap_or_default();
        match root.tag_name().name() {
            "sbml" => sbml::read(&mut draft, root),
            "model" if namespace.starts_with(CELLML_NAMESPACES) => cellml::read(&mut draft, root),
            name => draft.report(
                Diagnostic::error("not-a-model", "this is neither SBML nor CellML")
                    .with_label(draft.span(root), format!("the root is {}", quote(name)))
                    .with_help("expected `sbml`, or `model` in a namespace of CellML"),
            ),
        }
        draft.complete();
        (draft.model, draft.problems)
    }
}
