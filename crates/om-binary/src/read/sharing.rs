//! The sharing flag, and references.

use std::collections::HashSet;

use om_core::{Diagnostic, Kind, Name, Object, Uri};

use super::cursor::{self, Cursor, Step, Stop, syntax};
use super::parser::Parser;
use crate::{Dialect, tag};

/// What the sharing flag means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Scheme {
    /// Not known yet. Most objects never raise the question.
    #[default]
    Undecided,
    /// A symbol, variable or string repeats an earlier one, as in OpenMath 1. Under the header
    /// `0x18`, anything else has an id.
    Tables,
    /// The object has an id.
    Ids,
    /// The object can be referred to, but has no id.
    Numbers,
}

impl Scheme {
    pub(super) fn of(dialect: Dialect, versioned: bool) -> Self {
        match dialect {
            Dialect::Standard if versioned => Self::Ids,
            Dialect::Standard | Dialect::OpenMath1 => Self::Tables,
            Dialect::NoIds => Self::Numbers,
            Dialect::Gap => Self::Ids,
        }
    }
}

/// What the flag of one token turned out to say.
#[derive(Default)]
pub(super) enum Mark {
    #[default]
    Unshared,
    Unnamed,
    Named(Name),
}

#[derive(Default)]
pub(super) struct Sharing {
    pub(super) scheme: Scheme,
    /// The ids of the flagged objects, in the order that they ended. A list of attributes or of
    /// bound variables takes a number but is no object.
    numbered: Vec<Option<Name>>,
    /// Under the header `0x18`, the same ids again.
    ids: HashSet<Name>,
    /// The first 256 variables, Latin-1 strings, UTF-16 strings and symbols.
    tables: [Vec<Object>; 4],
    /// Whether there is an id or a reference to check.
    pub(super) is_used: bool,
}

impl Sharing {
    pub(super) fn reset(&mut self, scheme: Scheme) {
        if self.is_used || self.scheme == Scheme::Tables {
            *self = Self::default();
        }
        self.scheme = scheme;
    }

    /// Decides between the two readings of a flagged `tag`.
    pub(super) fn is_back_reference(&self, tag: u8, versioned: bool) -> Step<bool> {
        let could_be = tag::is_back_reference(tag);
        match self.scheme {
            _ if tag == tag::VERSIONED_OBJECT => Ok(false),
            Scheme::Undecided if could_be || versioned => Err(Stop::Contested),
            Scheme::Tables if versioned && !could_be => Err(Stop::Malformed(syntax(format!(
                "OpenMath 1 cannot share {}",
                tag::describe(tag)
            )))),
            scheme => Ok(could_be && scheme == Scheme::Tables),
        }
    }

    pub(super) fn remember(&mut self, identifier: u8, object: &Object) {
        if self.scheme == Scheme::Tables {
            let table = &mut self.tables[usize::from(identifier - tag::VARIABLE)];
            table.extend((table.len() < 256).then(|| object.clone()));
        }
    }

    pub(super) fn earlier(&self, identifier: u8, index: usize) -> Step<Object> {
        let table = &self.tables[usize::from(identifier - tag::VARIABLE)];
        let what = ["variable", "Latin-1 string", "UTF-16 string", "symbol"];
        let what = what[usize::from(identifier - tag::VARIABLE)];
        Ok(table.get(index).cloned().ok_or_else(|| no_target(what, index, table.len()))?)
    }
}

#[cold]
fn no_target(what: &str, index: usize, count: usize) -> Diagnostic {
    let message = format!("this refers to {what} number {index}, but there are {count} so far");
    Diagnostic::error("invalid-reference", message).with_help("numbers start at 0")
}

impl Parser {
    /// The length of the token's id, which follows its other lengths.
    pub(super) fn id_length(&self, token: &mut Cursor<'_>) -> Step<usize> {
        let has_id = token.has(tag::SHARED) && self.sharing.scheme != Scheme::Numbers;
        if has_id { token.length() } else { Ok(0) }
    }

    /// Reads the token's id. A bad one most likely means that the lengths were misread.
    pub(super) fn mark(&self, token: &mut Cursor<'_>, id_length: usize) -> Step<Mark> {
        Ok(match token.take_name(id_length)? {
            [] if token.has(tag::SHARED) => Mark::Unnamed,
            [] => Mark::Unshared,
            id => Mark::Named(cursor::name(id).map_err(Stop::Malformed)?),
        })
    }

    /// Numbers an object that has just ended, if it is flagged, and returns its id.
    #[inline]
    pub(super) fn number(&mut self, mark: Mark) -> Option<Name> {
        let sharing = &mut self.sharing;
        let id = match mark {
            Mark::Unshared => return None,
            Mark::Named(id) => id,
            Mark::Unnamed => Name::new(&format!("s{}", sharing.numbered.len() + 1))
                .expect("a letter and digits are a name"),
        };
        sharing.is_used = true;
        sharing.numbered.push(Some(id.clone()));
        sharing.ids.extend((!self.versioned).then(|| id.clone()));
        Some(id)
    }

    /// Numbers a list of attributes or of bound variables, if it is flagged.
    pub(super) fn number_list(&mut self, is_flagged: bool) {
        self.sharing.is_used |= is_flagged;
        self.sharing.numbered.extend(is_flagged.then_some(None));
    }

    pub(super) fn reference(&mut self, token: &mut Cursor<'_>) -> Step {
        let number = token.length()?;
        let uri = if token.tag & tag::IDENTIFIER == tag::INTERNAL_REFERENCE {
            let numbered = &self.sharing.numbered;
            match numbered.get(number) {
                Some(Some(id)) => Uri::local(id),
                Some(None) => {
                    let message = "this refers to a list of attributes or variables, not an object";
                    return Err(Diagnostic::error("invalid-reference", message).into());
                }
                None => return Err(no_target("shared object", number, numbered.len()).into()),
            }
        } else {
            // GAP leaves out the `#`.
            let uri = cursor::uri(token.take(number)?)?;
            let is_gap = self.dialect.map_or(!self.options.strict, |named| named == Dialect::Gap);
            self.sharing.ids.get(uri.as_str()).filter(|_| is_gap).map_or(uri, Uri::local)
        };
        self.sharing.is_used = true;
        self.finish(Kind::Reference(uri).into(), None, token.span());
        Ok(())
    }
}
