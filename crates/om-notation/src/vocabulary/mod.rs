//! What signs and words mean: the built-in tables, and what the user adds to them.

mod signs;
mod words;

use std::sync::LazyLock;

use om_core::{Name, Object, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use signs::{COLON, CURL, DIVERGENCE, NEGATIONS, SIGNS, SYNONYMS};
pub(crate) use words::{OTHERWISE, QUALIFIER};

/// A symbol, and how it takes its arguments.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub role: Role,
    pub symbol: Symbol,
    /// The character that writes it, where several share a symbol and differ in grammar.
    pub sign: char,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Constant,
    Function(Takes),
    Big(Big),
    Infix(Level, Operands),
    Not,
    Quantifier,
    Postfix,
}

/// What a function is applied to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Takes {
    One,
    /// One argument, and a base in the subscript.
    Base,
    Several,
    /// A set, which may be written as several arguments.
    Set,
}

/// An operator with limits and a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Big {
    /// The symbol takes a range and a function, as a sum does.
    Series,
    /// The symbol is an operation that is applied to all the terms, as a union is.
    Fold,
    Limit,
    /// With so many signs.
    Integral(u8),
    /// An integral that the official dictionaries lack.
    Contour,
    /// Any other that they lack.
    Other,
}

/// How tightly an infix operator binds, from the loosest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Qualifier,
    Separator,
    MapsTo,
    Implication,
    Or,
    And,
    Relation,
    Operation,
    Sum,
    Product,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operands {
    Any,
    Two,
    /// Two, and the right one is the symbol's first.
    Swapped,
}

static BY_SIGN: LazyLock<FxHashMap<char, &'static Entry>> =
    LazyLock::new(|| SIGNS.iter().map(|(_, entry)| (entry.sign, entry)).collect());

static BY_WORD: LazyLock<FxHashMap<&'static str, &'static Entry>> = LazyLock::new(|| {
    let spellings =
        |(words, entry): &'static (&str, Entry)| words.split(' ').map(move |w| (w, entry));
    words::WORDS.iter().flat_map(spellings).collect()
});

/// The built-in entry of a character.
pub(crate) fn built_in(sign: char) -> Option<&'static Entry> {
    BY_SIGN.get(&sign).copied()
}

/// The inverse of a trigonometric or hyperbolic function.
pub(crate) fn inverse(function: &Symbol) -> Option<&'static Symbol> {
    let entry = BY_WORD.get(format!("arc{}", function.name()).as_str())?;
    (function.cd() == "transc1").then_some(&entry.symbol)
}

/// The words of the built-in table.
pub(crate) fn known_words() -> impl Iterator<Item = &'static str> {
    words::WORDS.iter().flat_map(|(words, _)| words.split(' '))
}

/// The entry of a word that joins two statements, such as "for" or "and".
pub(crate) fn connective(phrase: &str) -> Option<&'static Entry> {
    let among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(phrase));
    match phrase {
        _ if among(&["and"]) => built_in('∧'),
        _ if among(&["or"]) => built_in('∨'),
        _ if among(&["iff", "if and only if"]) => built_in('⟺'),
        _ if among(&["implies"]) => built_in('⟹'),
        _ if among(&["for all", "for every", "for each", "for any"]) => built_in('∀'),
        _ if among(&["for some", "there exists", "there is"]) => built_in('∃'),
        _ if among(&["otherwise", "else", "elsewhere"]) => Some(&OTHERWISE),
        // `As` and `If` may be symbols of chemistry or physics.
        _ => words::QUALIFIERS.contains(&phrase).then_some(&QUALIFIER),
    }
}

/// The built-in tables, with what the user says of names, words and signs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    pub functions: FxHashSet<Name>,
    pub variables: FxHashSet<Name>,
    /// Each start of those names, and whether it is all that one has before its subscript.
    pub stems: FxHashMap<String, bool>,
    pub log_base: Option<Object>,
    pub words: FxHashMap<String, Entry>,
    pub signs: FxHashMap<char, Entry>,
}

impl Vocabulary {
    pub(crate) fn add_function(&mut self, name: &str) {
        let name = self.with_stem(name);
        self.functions.extend(name);
    }

    pub(crate) fn add_variable(&mut self, name: &str) {
        let name = self.with_stem(name);
        self.variables.extend(name);
    }

    fn with_stem(&mut self, name: &str) -> Option<Name> {
        let name = Name::escaping(name).ok()?;
        let stem = name.split('_').next().unwrap_or_default();
        for (end, _) in stem.char_indices().skip(1) {
            self.stems.entry(stem[..end].into()).or_default();
        }
        self.stems.insert(stem.into(), true);
        Some(name)
    }

    pub(crate) fn sign(&self, sign: char) -> Option<&Entry> {
        self.signs.get(&sign).or_else(|| built_in(sign))
    }

    pub(crate) fn word(&self, word: &str) -> Option<&Entry> {
        self.words.get(word).or_else(|| BY_WORD.get(word).copied())
    }

    pub(crate) fn is_variable(&self, name: &str) -> bool {
        !self.variables.is_empty() && Name::new(name).is_ok_and(|it| self.variables.contains(&it))
    }
}
