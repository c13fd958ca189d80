//! One rule, and the text that it was read from.

use std::sync::Arc;

use om_core::{Diagnostic, Object, Prefixes, Span, Uri};

use crate::vocabulary::{CHECK, CONSTRAINT, DEFAULT, FUNCTION, THING};

/// What a [`Rule`] says with its formula.
///
/// ```
/// let rules = om_rules::from_str("Prefix: : <urn:x:> Class: Box Check: @gross > 0")?;
/// assert_eq!(rules.rules().next().unwrap().kind(), om_rules::RuleKind::Check);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RuleKind {
    /// It is the value of a property, whatever is stored.
    Constraint,
    /// It is the value of a property where none is stored.
    Default,
    /// It must be true.
    Check,
    /// It is what a name stands for in other formulas: a lambda, or any other value.
    Function,
}

om_core::choices!(RuleKind {
    Constraint "constraint",
    Default "default",
    Check "check",
    Function "function",
});

impl RuleKind {
    /// Those that belong to a class.
    pub(crate) const OF_CLASSES: [Self; 3] = [Self::Constraint, Self::Default, Self::Check];

    /// The section of a rule file.
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Constraint => "Constraint",
            Self::Default => "Default",
            Self::Check => "Check",
            Self::Function => "Function",
        }
    }

    /// The property that leads to such a rule in RDF.
    pub(crate) fn predicate(self) -> &'static str {
        match self {
            Self::Constraint => CONSTRAINT,
            Self::Default => DEFAULT,
            Self::Check => CHECK,
            Self::Function => FUNCTION,
        }
    }
}

/// A formula for every instance of one class: most often, that of one property.
///
/// ```
/// let rules = om_rules::from_str("Prefix: : <urn:x:> Class: Box Constraint: net = @gross - 1")?;
/// let rule = rules.rules().next().unwrap();
/// assert_eq!((rule.class().as_str(), rule.property().as_str()), ("urn:x:Box", "urn:x:net"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rule {
    pub(super) kind: RuleKind,
    pub(super) class: Uri,
    property: Uri,
    pub(super) formula: Object,
    span: Option<Span>,
    source: Option<Arc<Source>>,
    /// The default prefix of its file, in which the bare names of built-in functions landed.
    home: Option<Arc<str>>,
}

/// The text that rules were read from, kept so that a failure can point into it.
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
}

impl Rule {
    /// Gives `property` the value of `formula` for every instance of `class`.
    pub fn new(class: Uri, property: Uri, formula: impl Into<Object>) -> Self {
        Self::of_kind(RuleKind::Constraint, class, property, formula.into())
    }

    /// Like [`new`](Self::new), but only for the instances that have no stored value.
    pub fn default_value(class: Uri, property: Uri, formula: impl Into<Object>) -> Self {
        Self::of_kind(RuleKind::Default, class, property, formula.into())
    }

    /// Requires `condition` to be true of every instance of `class`.
    pub fn check(class: Uri, condition: impl Into<Object>) -> Self {
        Self::of_kind(RuleKind::Check, class, Uri::new(CHECK).expect("an IRI"), condition.into())
    }

    /// Makes the symbol with the IRI `name` stand for `formula`, which is usually a lambda.
    pub fn function(name: Uri, formula: impl Into<Object>) -> Self {
        Self::of_kind(RuleKind::Function, Uri::new(THING).expect("an IRI"), name, formula.into())
    }

    pub(crate) fn of_kind(kind: RuleKind, class: Uri, property: Uri, formula: Object) -> Self {
        Self { kind, class, property, formula, span: None, source: None, home: None }
    }

    /// What the formula says.
    pub fn kind(&self) -> RuleKind {
        self.kind
    }

    /// The IRI of the class. For a function, it is that of `owl:Thing`.
    pub fn class(&self) -> &Uri {
        &self.class
    }

    /// The IRI of the property or function. For a check, it is `urn:openmath-toolkit:rules:check`.
    pub fn property(&self) -> &Uri {
        &self.property
    }

    /// The formula. If it was read from text, its parts have their spans.
    pub fn formula(&self) -> &Object {
        &self.formula
    }

    /// Where the rule stands in its input.
    pub fn span(&self) -> Option<Span> {
        self.span.clone()
    }

    /// The name that its input was [given](crate::Reader::file).
    pub fn file(&self) -> Option<&str> {
        self.source.as_deref().map(|source| &*source.name).filter(|name| !name.is_empty())
    }

    pub(crate) fn placed(
        self,
        span: Option<Span>,
        source: &Arc<Source>,
        prefixes: &Prefixes,
    ) -> Self {
        Self { span, source: Some(source.clone()), home: prefixes.get("").map(Arc::from), ..self }
    }

    pub(crate) fn home(&self) -> Option<&str> {
        self.home.as_deref()
    }

    /// How `part` of the formula is written in its file.
    pub(crate) fn text_of(&self, part: &Object) -> Option<&str> {
        self.source.as_ref()?.text.get(part.span()?)
    }

    pub(crate) fn shares_source_with(&self, other: &Self) -> bool {
        self.source.as_ref().map(Arc::as_ptr) == other.source.as_ref().map(Arc::as_ptr)
    }

    pub(crate) fn source(&self) -> Option<&Arc<Source>> {
        self.source.as_ref()
    }

    /// Gives lines and columns to a diagnostic about this rule, or puts it at the rule.
    pub(crate) fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        let placed = diagnostic.at(self.span());
        self.source.iter().fold(placed, |placed, source| placed.located(&source.text))
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, &self.class, &self.property, &self.formula)
            == (other.kind, &other.class, &other.property, &other.formula)
    }
}

impl Eq for Rule {}

impl std::fmt::Debug for Source {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Source").field("name", &self.name).finish_non_exhaustive()
    }
}

/// `formula` with each span moved, or dropped where `place` gives none.
pub(crate) fn respanned(formula: &Object, place: impl Fn(Span) -> Option<Span>) -> Object {
    formula.rewrite(|part| match part.span().map(&place) {
        Some(Some(span)) => part.with_span(span),
        Some(None) => Object::from(part.kind().clone()).with_id(part.id().cloned()),
        None => part,
    })
}
