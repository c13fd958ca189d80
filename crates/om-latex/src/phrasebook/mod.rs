//! Notation as data: what a phrasebook holds, and the order in which it is asked.

mod builtin;
pub(crate) mod entry;
mod file;
mod forms;
mod load;
pub(crate) mod pattern;
mod scanner;
pub(crate) mod settings;
pub(crate) mod template;

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use om_core::{Diagnostic, Name, Object, ReadError, Symbol};
use unicode_normalization::UnicodeNormalization;

use crate::Phrase;
use entry::Entry;
use file::{File, Subject};
pub use load::LoadError;
use settings::Settings;

/// The notation that a [`Writer`](crate::Writer) uses: a base, and what users add over it.
///
/// For a symbol, what was added for the symbol itself is asked first, then what was added for its
/// dictionary, then the base, and last the defaults. Of two additions for the
/// same thing, the later is asked first. Cloning is cheap.
///
/// ```
/// use om_core::{Object, Symbol};
/// use om_latex::{Phrasebook, Writer};
///
/// let mut phrasebook = Phrasebook::latex();
/// phrasebook.add_str(r"
///     [symbols.mine]
///     join = { infix = '\sqcup', precedence = 'operation' }
///
///     [variables]
///     eps = '\varepsilon'
/// ")?;
///
/// let formula = Symbol::new("mine", "join")?.apply([Object::variable("eps")?, 1.into()]);
/// let formatted = Writer::new().phrasebook(phrasebook).format(&formula)?;
/// assert_eq!(formatted.simple(), r"\varepsilon \sqcup 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Phrasebook(Arc<Contents>);

/// Entries for one subject, the latest first.
type Entries = Vec<Arc<Entry>>;

#[derive(Clone, Default)]
struct Contents {
    has_latex_base: bool,
    symbols: HashMap<Symbol, Entries>,
    /// By name, then by `cdbase`.
    dictionaries: HashMap<Name, HashMap<String, Entries>>,
    /// By name, with accents composed.
    variables: HashMap<String, Entries>,
    defaults: Entries,
    settings: Settings,
}

impl Phrasebook {
    /// The built-in LaTeX notation. A dictionary's part of it is read when first needed.
    pub fn latex() -> Self {
        builtin::latex_base().clone()
    }

    /// No notation for any symbol, and plain text such as `f(x, 1)` for the rest: the base for a
    /// language other than LaTeX.
    pub fn plain() -> Self {
        builtin::plain_base().clone()
    }

    /// Adds the text of a phrasebook file, and returns the warnings. On failure nothing is added.
    pub fn add_str(&mut self, toml: &str) -> Result<Vec<Diagnostic>, ReadError> {
        self.add_text(toml.strip_prefix('\u{FEFF}').unwrap_or(toml), Vec::new())
    }

    /// Adds a formatter for `symbol`. It is given the symbol itself, and each application,
    /// binding and error that it heads, and each attribution (of one attribute) that it is the key
    /// of. It returns `None` to leave the object to the notation underneath.
    pub fn add_symbol(
        &mut self,
        symbol: Symbol,
        formatter: impl Fn(&Object) -> Option<Phrase> + Send + Sync + 'static,
    ) {
        self.insert(Subject::Symbol(symbol), Entry::from_formatter(formatter));
    }

    /// Like [`add_symbol`](Self::add_symbol), for every symbol of the dictionary `cd` under
    /// `cdbase`, which is most often [`Symbol::DEFAULT_CDBASE`].
    pub fn add_dictionary(
        &mut self,
        cdbase: &str,
        cd: Name,
        formatter: impl Fn(&Object) -> Option<Phrase> + Send + Sync + 'static,
    ) {
        self.insert(Subject::Dictionary(cdbase.into(), cd), Entry::from_formatter(formatter));
    }

    /// Like [`add_symbol`](Self::add_symbol), for the variables called `name`.
    pub fn add_variable(
        &mut self,
        name: Name,
        formatter: impl Fn(&Object) -> Option<Phrase> + Send + Sync + 'static,
    ) {
        self.insert(Subject::Variable(name), Entry::from_formatter(formatter));
    }

    fn add_text(
        &mut self,
        toml: &str,
        warnings: Vec<Diagnostic>,
    ) -> Result<Vec<Diagnostic>, ReadError> {
        let (file, warnings) = File::read(toml, self.settings().clone(), warnings)?;
        Arc::make_mut(&mut self.0).settings = file.settings;
        for (subject, entry) in file.entries {
            self.insert(subject, entry);
        }
        Ok(warnings)
    }

    fn insert(&mut self, subject: Subject, entry: Entry) {
        let contents = Arc::make_mut(&mut self.0);
        let entries = match subject {
            Subject::Symbol(symbol) => contents.symbols.entry(symbol).or_default(),
            Subject::Dictionary(cdbase, cd) => {
                contents.dictionaries.entry(cd).or_default().entry(cdbase).or_default()
            }
            Subject::Variable(name) => {
                contents.variables.entry(composed(&name).into_owned()).or_default()
            }
            Subject::Everything => &mut contents.defaults,
        };
        entries.insert(0, Arc::new(entry));
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.0.settings
    }

    /// The entries for `symbol`, short of the defaults.
    pub(crate) fn for_symbol(&self, symbol: &Symbol) -> Chain<'_> {
        let Contents { symbols, dictionaries, has_latex_base, .. } = &*self.0;
        let dictionary = dictionaries.get(symbol.cd()).and_then(|bases| bases.get(symbol.cdbase()));
        let listed = symbol.alias_of();
        let listed = listed.as_ref().unwrap_or(symbol);
        let base = if *has_latex_base { builtin::entry(listed) } else { None };
        let own = symbols.get(symbol).or_else(|| symbols.get(listed));
        let added = [own, dictionary].map(|e| e.map_or(&[][..], Vec::as_slice));
        Chain { added, base }
    }

    /// The entries for the variable `name`, short of the defaults.
    pub(crate) fn for_variable(&self, name: &Name) -> Chain<'_> {
        let entries = |name: &str| self.0.variables.get(&*composed(name));
        // LaTeXML may put `normal-` before a sign, such as an accent.
        let is_sign = |rest: &&str| !rest.starts_with(|c: char| c.is_ascii_alphanumeric());
        let sign = || entries(name.strip_prefix("normal-").filter(is_sign)?);
        Chain::of(entries(name).or_else(sign).map_or(&[], Vec::as_slice))
    }

    pub(crate) fn defaults(&self) -> Chain<'_> {
        Chain::of(&self.0.defaults)
    }
}

fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect::<String>().into() }
}

/// [`Phrasebook::latex`].
impl Default for Phrasebook {
    fn default() -> Self {
        Self::latex()
    }
}

impl fmt::Debug for Phrasebook {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Phrasebook").field("latex", &self.0.has_latex_base).finish_non_exhaustive()
    }
}

/// Entries in the order in which they are asked.
#[derive(Clone, Copy, Default)]
pub(crate) struct Chain<'p> {
    added: [&'p [Arc<Entry>]; 2],
    base: Option<&'p Entry>,
}

impl<'p> Chain<'p> {
    fn of(entries: &'p [Arc<Entry>]) -> Self {
        Self { added: [entries, &[]], base: None }
    }
}

impl<'p> Iterator for Chain<'p> {
    type Item = &'p Entry;

    fn next(&mut self) -> Option<&'p Entry> {
        let added = self.added.iter_mut().find_map(|entries| entries.split_off_first());
        added.map(Arc::as_ref).or_else(|| self.base.take())
    }
}
