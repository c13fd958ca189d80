//! The code that users supply for symbols.

mod entry;
mod file;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use om_core::{Diagnostic, Input, Limits, ReadError, Symbol};

pub(crate) use entry::{Entry, Form};

use crate::names::identifiers;

/// Code for symbols that a language lacks, or in place of the built-in code. It is read from the
/// part of the phrasebook format that makes sense for code. Cloning is cheap.
///
/// ```
/// use om_code::{Language, Phrasebook, Writer};
///
/// let mut phrasebook = Phrasebook::new();
/// phrasebook.add_str("symbols.special.erf = { function = 'erf', arity = 1 }")?;
///
/// let formula = om_core::Symbol::new("special", "erf")?.apply([1]);
/// assert_eq!(Writer::new(Language::C).phrasebook(phrasebook).to_string(formula)?, "erf(1.0)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Phrasebook(Arc<Contents>);

#[derive(Clone, Debug, Default)]
struct Contents {
    /// The latest comes last.
    entries: HashMap<Symbol, Vec<Entry>>,
    openings: Vec<String>,
    /// The identifiers of the entries, and the macros of the openings.
    needed: HashSet<String>,
    /// The identifiers of the openings.
    mentioned: HashSet<String>,
}

impl Phrasebook {
    /// A phrasebook that adds nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the text of a phrasebook file, and returns the warnings. Its entries are asked before
    /// the earlier ones. On failure nothing is added.
    pub fn add_str(&mut self, toml: &str) -> Result<Vec<Diagnostic>, ReadError> {
        self.add_input(toml.into())
    }

    /// Like [`add_str`](Self::add_str), for a file in any text encoding.
    pub fn add_slice(&mut self, toml: &[u8]) -> Result<Vec<Diagnostic>, ReadError> {
        self.add_input(toml.into())
    }

    fn add_input(&mut self, toml: Input<'_>) -> Result<Vec<Diagnostic>, ReadError> {
        let (text, warnings) = toml.decode(Limits::default())?;
        let (file, warnings) = file::read(&text, warnings)?;
        let contents = Arc::make_mut(&mut self.0);
        for (symbol, entry) in file.entries {
            contents.needed.extend(entry.texts().flat_map(identifiers).map(String::from));
            contents.entries.entry(symbol).or_default().push(entry);
        }
        if let Some(opening) = file.opening {
            let macros = opening.split("#define").skip(1).filter_map(|it| identifiers(it).next());
            contents.needed.extend(macros.map(String::from));
            contents.mentioned.extend(identifiers(&opening).map(String::from));
            contents.openings.push(opening);
        }
        Ok(warnings)
    }

    /// The entries for `symbol`, in the order in which they are asked.
    pub(crate) fn entries(&self, symbol: &Symbol) -> impl Iterator<Item = &Entry> + use<'_> {
        self.0.entries.get(symbol).into_iter().flatten().rev()
    }

    pub(crate) fn openings(&self) -> impl Iterator<Item = &str> {
        self.0.openings.iter().map(String::as_str)
    }

    /// Whether a variable called `identifier` would break an entry.
    pub(crate) fn needs(&self, identifier: &str) -> bool {
        self.0.needed.contains(identifier)
    }

    /// Whether a function called `identifier` might break an opening.
    pub(crate) fn mentions(&self, identifier: &str) -> bool {
        self.0.mentioned.contains(identifier)
    }
}
