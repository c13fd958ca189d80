//! The notation of one symbol, dictionary or variable.

use om_core::Object;

use super::pattern::Pattern;
use super::template::Template;
use crate::Phrase;

pub(crate) type Formatter = dyn Fn(&Object) -> Option<Phrase> + Send + Sync;

#[derive(Default)]
pub(crate) struct Entry {
    /// The symbol on its own.
    pub(crate) symbol: Option<Template>,
    /// What stands for `symbol` where a variable looks the same.
    pub(crate) distinct: Option<Template>,
    /// The symbol as the name of a function.
    pub(crate) head: Option<Template>,
    pub(crate) forms: Vec<Form>,
    pub(crate) formatter: Option<Box<Formatter>>,
    /// Whether `r(a, b, c)` is written as the chain `a r b r c`.
    pub(crate) is_relation: bool,
    /// Whether a power of its value may be written on its name, as in `sin² x`.
    pub(crate) power_on_name: bool,
}

impl Entry {
    pub(super) fn from_formatter(
        formatter: impl Fn(&Object) -> Option<Phrase> + Send + Sync + 'static,
    ) -> Self {
        Self { formatter: Some(Box::new(formatter)), ..Self::default() }
    }
}

/// How to write the objects that match a pattern.
pub(crate) struct Form {
    pub(crate) pattern: Pattern,
    /// The form is used only for a hole that asks for this role.
    pub(crate) role: Option<Box<str>>,
    /// An attribute is shown even in the simple form.
    pub(crate) always: bool,
    pub(crate) action: Action,
}

impl Form {
    pub(super) fn new(pattern: Pattern, action: Action) -> Self {
        Self { pattern, role: None, always: false, action }
    }
}

pub(crate) enum Action {
    Write(Template),
    /// Like `Write`, but the same operator among the operands may go without brackets.
    Infix(Template, Associativity),
    Layout(Layout),
    /// Go straight to the defaults.
    Call,
}

/// A built-in formatter that a phrasebook names.
pub(crate) type Layout = fn(&Object) -> Option<Phrase>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Associativity {
    None,
    Left,
    Right,
    Both,
}
