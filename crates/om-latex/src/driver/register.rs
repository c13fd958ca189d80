//! Who has which look in one output, so that a name keeps its spelling from object to object.

use std::collections::HashMap;

use om_core::{Name, Symbol};

/// About how many bytes the register may take before it stops growing.
const CAPACITY: usize = 16 << 20;
/// What a table spends on an entry besides its text.
const OVERHEAD: usize = 64;

/// How a variable is spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Choice {
    Plain,
    Verbatim,
    Numbered(usize),
}

/// Symbols may share a look, as the unions of sets and of multisets do. A variable shares none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Owner {
    Variable,
    Symbols,
}

/// Looks are filed by their [appearance](crate::spelling::Spelling::appearance).
#[derive(Clone, Debug, Default)]
pub(crate) struct Register {
    choices: HashMap<Name, Choice>,
    owners: HashMap<String, Owner>,
    /// The last number that was tried on each look, for a variable.
    variable_numbers: HashMap<String, usize>,
    /// The number that symbols add to a look which a variable has.
    symbol_numbers: HashMap<String, usize>,
    /// The number that each IRI adds to its last part, and how many IRIs end in each.
    iri_numbers: HashMap<Symbol, usize>,
    iri_namesakes: HashMap<String, usize>,
    size: usize,
    is_full: bool,
}

impl Register {
    /// The register fills up only between objects, so one object's names always fit.
    pub(crate) fn end_object(&mut self) {
        self.is_full = self.size > CAPACITY;
    }

    /// About how many bytes it takes. Each change adds to that.
    pub(crate) fn size(&self) -> usize {
        self.size
    }

    /// A full register takes nothing more, and so gives the same answers for ever.
    pub(super) fn is_full(&self) -> bool {
        self.is_full
    }

    pub(super) fn choice(&self, name: &Name) -> Option<Choice> {
        self.choices.get(name).copied()
    }

    pub(super) fn choose(&mut self, name: &Name, choice: Choice) {
        if self.admits(name) {
            self.choices.insert(name.clone(), choice);
        }
    }

    /// Gives `look` to `owner` unless it is in the way of another, and says whether it did.
    pub(super) fn claim(&mut self, look: &str, owner: Owner) -> bool {
        if let Some(&earlier) = self.owners.get(look) {
            return (earlier, owner) == (Owner::Symbols, Owner::Symbols);
        }
        if self.admits(look) {
            self.owners.insert(look.to_owned(), owner);
        }
        true
    }

    /// The least number that is worth trying on `look`.
    pub(super) fn first_number(&self, look: &str, owner: Owner) -> usize {
        match owner {
            Owner::Variable => self.variable_numbers.get(look).map_or(1, |last| last + 1),
            Owner::Symbols => self.symbol_numbers.get(look).copied().unwrap_or(1),
        }
    }

    pub(super) fn note_number(&mut self, look: String, owner: Owner, number: usize) {
        let is_noted = owner == Owner::Symbols && self.symbol_numbers.contains_key(&look);
        if !is_noted && self.admits(&look) {
            match owner {
                Owner::Variable => self.variable_numbers.insert(look, number),
                Owner::Symbols => self.symbol_numbers.insert(look, number),
            };
        }
    }

    /// How many IRIs had `look` before this one, unless it is new and the register is full.
    pub(super) fn iri_number(&mut self, iri: &Symbol, look: String) -> Option<usize> {
        if let Some(&number) = self.iri_numbers.get(iri) {
            return Some(number);
        }
        if ![iri.cdbase(), iri.cd(), &look].into_iter().all(|text| self.admits(text)) {
            return None;
        }
        let namesakes = self.iri_namesakes.entry(look).or_default();
        let number = std::mem::replace(namesakes, *namesakes + 1);
        self.iri_numbers.insert(iri.clone(), number);
        Some(number)
    }

    fn admits(&mut self, text: &str) -> bool {
        if !self.is_full {
            self.size += text.len() + OVERHEAD;
        }
        !self.is_full
    }
}
