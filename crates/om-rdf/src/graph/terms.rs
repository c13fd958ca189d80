//! Each IRI, blank node and literal stored once, under a small number.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use oxrdf::{BlankNodeRef, LiteralRef, NamedNodeRef, TermRef};

/// Starts the labels that are made up for blank nodes written without one.
const ANONYMOUS: &str = "anon";

/// A term of some [`Terms`]. Terms are numbered in the order in which they were first seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(u32);

impl TermId {
    /// The number of the term, from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Tag {
    Iri,
    Blank,
    Typed(TermId),
    Tagged(TermId),
    /// Not a term itself: the language of a literal.
    Language,
}

/// A table of terms.
#[derive(Clone, Debug, Default)]
pub struct Terms {
    text: String,
    /// Where the text of each term ends.
    entries: Vec<(usize, Tag)>,
    table: HashTable<TermId>,
    hasher: DefaultHashBuilder,
    labels_made: usize,
}

impl Terms {
    /// The number of `term`, which is added if it is new.
    pub fn intern(&mut self, term: TermRef<'_>) -> TermId {
        match term {
            TermRef::Literal(literal) => {
                let tag = match literal.language() {
                    Some(language) => Tag::Tagged(self.insert(language, Tag::Language)),
                    None => Tag::Typed(self.intern_iri(literal.datatype().as_str())),
                };
                self.insert(literal.value(), tag)
            }
            TermRef::NamedNode(iri) => self.intern_iri(iri.as_str()),
            TermRef::BlankNode(blank) => self.insert(blank.as_str(), Tag::Blank),
            // A triple term, if another crate of the build turns on RDF 1.2, is opaque.
            #[allow(unreachable_patterns)]
            other => self.intern(LiteralRef::new_simple_literal(&other.to_string()).into()),
        }
    }

    /// The number of the IRI, which is added if it is new.
    pub fn intern_iri(&mut self, iri: &str) -> TermId {
        self.insert(iri, Tag::Iri)
    }

    /// A blank node unlike any other. It keeps `label` if that is free.
    pub(crate) fn fresh_blank(&mut self, label: Option<&str>) -> TermId {
        let mut label = label.map(String::from);
        loop {
            if let Some(label) = label.filter(|label| self.lookup(label, Tag::Blank).is_none()) {
                return self.insert(&label, Tag::Blank);
            }
            self.labels_made += 1;
            label = Some(format!("{ANONYMOUS}{}", self.labels_made));
        }
    }

    /// The number of `term`, if it has one.
    pub fn find(&self, term: TermRef<'_>) -> Option<TermId> {
        match term {
            TermRef::Literal(literal) => {
                let tag = match literal.language() {
                    Some(language) => Tag::Tagged(self.lookup(language, Tag::Language)?),
                    None => Tag::Typed(self.find_iri(literal.datatype().as_str())?),
                };
                self.lookup(literal.value(), tag)
            }
            TermRef::NamedNode(iri) => self.find_iri(iri.as_str()),
            TermRef::BlankNode(blank) => self.lookup(blank.as_str(), Tag::Blank),
            #[allow(unreachable_patterns)]
            other => self.find(LiteralRef::new_simple_literal(&other.to_string()).into()),
        }
    }

    /// The number of the IRI, if it has one.
    pub fn find_iri(&self, iri: &str) -> Option<TermId> {
        self.lookup(iri, Tag::Iri)
    }

    /// The term with this number.
    pub fn get(&self, id: TermId) -> TermRef<'_> {
        match entry(&self.text, &self.entries, id) {
            (text, Tag::Iri) => NamedNodeRef::new_unchecked(text).into(),
            (text, Tag::Blank) => BlankNodeRef::new_unchecked(text).into(),
            (text, Tag::Language) => LiteralRef::new_simple_literal(text).into(),
            (text, Tag::Typed(datatype)) => {
                let datatype = NamedNodeRef::new_unchecked(self.text(datatype));
                LiteralRef::new_typed_literal(text, datatype).into()
            }
            (text, Tag::Tagged(language)) => {
                LiteralRef::new_language_tagged_literal_unchecked(text, self.text(language)).into()
            }
        }
    }

    /// The IRI, the label or the lexical form.
    #[inline]
    pub fn text(&self, id: TermId) -> &str {
        entry(&self.text, &self.entries, id).0
    }

    /// The IRI, if the term is one.
    pub fn iri(&self, id: TermId) -> Option<&str> {
        (self.entries[id.index()].1 == Tag::Iri).then(|| self.text(id))
    }

    /// The literal, if the term is one.
    #[inline]
    pub fn literal(&self, id: TermId) -> Option<LiteralRef<'_>> {
        if matches!(self.entries[id.index()].1, Tag::Iri | Tag::Blank) {
            return None;
        }
        let TermRef::Literal(literal) = self.get(id) else { return None };
        Some(literal)
    }

    /// Whether this is a blank node whose label is not in the input.
    pub fn is_anonymous(&self, id: TermId) -> bool {
        let number = self.text(id).strip_prefix(ANONYMOUS).map(str::parse::<usize>);
        self.entries[id.index()].1 == Tag::Blank && matches!(number, Some(Ok(_)))
    }

    /// One more than the highest number.
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// Every number, in order.
    pub fn ids(&self) -> impl Iterator<Item = TermId> + use<> {
        (0..self.entries.len() as u32).map(TermId)
    }

    fn lookup(&self, text: &str, tag: Tag) -> Option<TermId> {
        let is_it = |&id: &TermId| entry(&self.text, &self.entries, id) == (text, tag);
        self.table.find(self.hasher.hash_one((text, tag)), is_it).copied()
    }

    fn insert(&mut self, text: &str, tag: Tag) -> TermId {
        if let Some(id) = self.lookup(text, tag) {
            return id;
        }
        let id = TermId(u32::try_from(self.entries.len()).expect("fewer than 2^32 terms"));
        self.text.push_str(text);
        self.entries.push((self.text.len(), tag));
        let hash = |&id: &TermId| self.hasher.hash_one(entry(&self.text, &self.entries, id));
        self.table.insert_unique(hash(&id), id, hash);
        id
    }
}

#[inline]
fn entry<'a>(text: &'a str, entries: &[(usize, Tag)], id: TermId) -> (&'a str, Tag) {
    let start = id.index().checked_sub(1).map_or(0, |previous| entries[previous].0);
    let (end, tag) = entries[id.index()];
    (&text[start..end], tag)
}
