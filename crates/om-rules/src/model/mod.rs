//! Rules, whichever way they were written down.

mod rule;

use std::collections::HashMap;

use om_core::{Object, Prefixes, Uri};

use crate::names::{merge_prefixes, rebase};
pub use rule::{Rule, RuleKind};
pub(crate) use rule::{Source, respanned};

/// Rules by class, with the prefixes, the ontology header and the subclass links of their file.
///
/// Two sets are equal if they say the same in the same order; where they were read does not count.
///
/// ```
/// use om_core::{Object, Uri, symbol};
/// use om_rules::{Rule, RuleSet};
///
/// let iri = |name: &str| Uri::new(&format!("urn:shape:{name}"));
/// let side = symbol!("rdf", "value").apply([Object::reference("urn:shape:side")?]);
/// let mut rules = RuleSet::new();
/// rules.add_rule(Rule::new(iri("Square")?, iri("area")?, side.pow(2)));
/// rules.add_superclass(iri("Tile")?, iri("Square")?);
/// assert_eq!(om_rules::from_str(&om_rules::to_string(&rules)?)?, rules);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RuleSet {
    pub(crate) prefixes: Prefixes,
    pub(crate) ontology: Option<Uri>,
    pub(crate) version: Option<Uri>,
    pub(crate) imports: Vec<Uri>,
    pub(crate) frames: Vec<Frame>,
    pub(crate) functions: Vec<Rule>,
    frame_of: HashMap<Uri, usize>,
}

/// All that is said about one class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    pub(crate) class: Uri,
    pub(crate) superclasses: Vec<Uri>,
    pub(crate) rules: Vec<Rule>,
}

impl RuleSet {
    /// No rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// The constraints, defaults and checks, class by class.
    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.frames.iter().flat_map(|frame| &frame.rules)
    }

    /// The functions that the formulas share.
    pub fn functions(&self) -> impl Iterator<Item = &Rule> {
        self.functions.iter()
    }

    /// The functions, then the other rules.
    pub(crate) fn all(&self) -> impl Iterator<Item = &Rule> {
        self.functions().chain(self.rules())
    }

    pub(crate) fn rewrite_formulas(&mut self, rewrite: impl Fn(&Object) -> Object) {
        let of_classes = self.frames.iter_mut().flat_map(|frame| &mut frame.rules);
        for rule in of_classes.chain(&mut self.functions) {
            rule.formula = rewrite(&rule.formula);
        }
    }

    /// Each class with a direct superclass of it.
    pub fn superclasses(&self) -> impl Iterator<Item = (&Uri, &Uri)> {
        self.frames.iter().flat_map(|frame| frame.superclasses.iter().map(|up| (&frame.class, up)))
    }

    /// The prefixes. They abbreviate output, and resolve the names in class descriptions.
    pub fn prefixes(&self) -> &Prefixes {
        &self.prefixes
    }

    /// The IRI of the ontology.
    pub fn ontology(&self) -> Option<&Uri> {
        self.ontology.as_ref()
    }

    /// The imports. They are recorded, never fetched.
    pub fn imports(&self) -> &[Uri] {
        &self.imports
    }

    /// Adds a rule of any [kind](RuleKind).
    pub fn add_rule(&mut self, rule: Rule) {
        match rule.kind {
            RuleKind::Function => self.functions.push(rule),
            _ => self.frame(&rule.class).rules.push(rule),
        }
    }

    /// Makes `class` inherit the rules of `superclass`.
    pub fn add_superclass(&mut self, class: Uri, superclass: Uri) {
        let superclasses = &mut self.frame(&class).superclasses;
        if !superclasses.contains(&superclass) {
            superclasses.push(superclass);
        }
    }

    /// Adds the prefixes whose names are still free.
    pub fn add_prefixes(&mut self, prefixes: &Prefixes) {
        let before = self.prefixes.clone();
        merge_prefixes(&mut self.prefixes, prefixes);
        if self.prefixes == before {
            return;
        }
        // A standard prefix, or a bare name, may have got another meaning.
        let after = self.prefixes.clone();
        self.rewrite_formulas(|formula| rebase(formula, &before, &after));
    }

    /// Adds all of `other`. Its rules keep their meaning even if its prefixes clash with these.
    pub fn merge(&mut self, mut other: RuleSet) {
        self.add_prefixes(&other.prefixes);
        let theirs = std::mem::take(&mut other.prefixes);
        other.rewrite_formulas(|formula| rebase(formula, &theirs, &self.prefixes));
        self.functions.append(&mut other.functions);
        if self.ontology.is_none() {
            (self.ontology, self.version) = (other.ontology, other.version);
        }
        other.imports.into_iter().for_each(|import| self.add_import(import));
        for Frame { class, superclasses, rules } in other.frames {
            self.frame(&class);
            superclasses.into_iter().for_each(|up| self.add_superclass(class.clone(), up));
            self.frame(&class).rules.extend(rules);
        }
    }

    pub(crate) fn add_import(&mut self, import: Uri) {
        if !self.imports.contains(&import) {
            self.imports.push(import);
        }
    }

    pub(crate) fn frame(&mut self, class: &Uri) -> &mut Frame {
        let index = *self.frame_of.entry(class.clone()).or_insert(self.frames.len());
        if index == self.frames.len() {
            self.frames.push(Frame { class: class.clone(), superclasses: vec![], rules: vec![] });
        }
        &mut self.frames[index]
    }
}
