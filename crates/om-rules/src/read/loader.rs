//! Several inputs, read as if they were one.

use std::fmt;

use om_core::wording::quote;
use om_core::{Diagnostic, Input, ReadError};
use rustc_hash::FxHashSet;

use super::Reader;
use super::data::Extent;
use crate::names::merge_prefixes;
use crate::vocabulary::{ONTOLOGY, TYPE, VERSION_IRI};
use crate::{Data, Finding, RuleSet};

/// The graphs that a message lists.
const MOST_GRAPHS: usize = 8;

/// Gathers rules and data from several inputs, and resolves the rules in RDF over all of them. So
/// a constraint, its formula and its prefixes may each stand in any input, in any order.
///
/// ```
/// use om_rules::{Loader, Reader};
///
/// let header = "@prefix : <urn:x:> . @prefix r: <http://numerateweb.org/vocab/math/rules#> .";
/// let (reader, mut loader) = (Reader::new(), Loader::new());
/// loader.add(&reader, &format!("{header} :Box r:constraint :c ."))?;
/// loader.add(&reader, &format!("{header} :c r:onProperty :net ; r:expressionString '1' ."))?;
/// assert_eq!(loader.finish()?.data.rules().rules().count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Loader {
    data: Data,
    chosen_graphs: Vec<String>,
}

/// What a [`Loader`] has read.
///
/// ```
/// let loaded = om_rules::Loader::new().finish()?;
/// assert!(loaded.data.triples().next().is_none() && loaded.warnings.is_empty());
/// # Ok::<(), om_rules::LoadError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The triples, with the [rules](Data::rules).
    pub data: Data,
    /// What is doubtful in the rules in RDF.
    pub warnings: Vec<Finding>,
}

/// Why the inputs of a [`Loader`] do not make a whole.
///
/// ```
/// let mut loader = om_rules::Loader::new();
/// loader.add(&om_rules::Reader::new().graph("urn:absent"), "<urn:g> { <urn:a> <urn:n> 1 }")?;
/// assert_eq!(loader.finish().unwrap_err().findings()[0].diagnostic().code(), "unknown-graph");
/// # Ok::<(), om_rules::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct LoadError(Vec<Finding>);

impl Loader {
    /// No inputs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds `input` as `reader` reads it, and returns the warnings. After an error nothing has been
    /// added. Each input has blank nodes of its own.
    pub fn add<'a>(
        &mut self,
        reader: &Reader,
        input: impl Into<Input<'a>>,
    ) -> Result<Vec<Diagnostic>, ReadError> {
        let (warnings, prefixes) = reader.gather(input.into(), &mut self.data)?;
        merge_prefixes(&mut self.data.prefixes, &prefixes);
        for name in &reader.graphs {
            if !self.chosen_graphs.contains(name) {
                self.chosen_graphs.push(name.clone());
            }
        }
        Ok(warnings)
    }

    /// The IRIs that the inputs so far import. Nothing is fetched: [add](Self::add) those you have.
    pub fn imports(&self) -> impl Iterator<Item = &str> {
        self.data.inputs.imports()
    }

    /// What a rule file so far names after `Import:`, unless an input declares that ontology.
    ///
    /// ```
    /// let (mut loader, reader) = (om_rules::Loader::new(), om_rules::Reader::new());
    /// loader.add(&reader, "Import: <urn:units> Import: <urn:prices>")?;
    /// loader.add(&reader, "Ontology: <urn:units>")?;
    /// assert!(loader.missing_imports().eq(["urn:prices"]));
    /// # Ok::<(), om_rules::ReadError>(())
    /// ```
    pub fn missing_imports(&self) -> impl Iterator<Item = &str> {
        let Data { terms, triples, inputs, .. } = &self.data;
        let [is_a, ontology, version] =
            [TYPE, ONTOLOGY, VERSION_IRI].map(|iri| terms.find_iri(iri));
        let in_graphs = triples.iter().filter_map(|&[subject, predicate, object]| {
            match [Some(predicate), Some(object)] {
                statement if statement == [is_a, ontology] => terms.iri(subject),
                [predicate, _] if predicate == version => terms.iri(object),
                _ => None,
            }
        });
        let in_texts = inputs.rule_files().flat_map(|rules| [&rules.ontology, &rules.version]);
        let mut settled: FxHashSet<_> =
            in_texts.flatten().map(|iri| iri.as_str()).chain(in_graphs).collect();
        let imports = inputs.rule_files().flat_map(RuleSet::imports).map(|iri| iri.as_str());
        imports.filter(move |iri| settled.insert(iri))
    }

    /// Resolves the rules. It also fails if no input has a [graph](Reader::graph) that was chosen.
    pub fn finish(self) -> Result<Loaded, LoadError> {
        let Self { mut data, chosen_graphs } = self;
        let (rules, found) = data.inputs.resolve();
        let graphs = &data.inputs.graphs;
        let absent = chosen_graphs.iter().filter(|name| !graphs.met.contains(name)).map(|name| {
            let error = Diagnostic::error(
                "unknown-graph",
                format!("no input has the graph {}", quote(name)),
            );
            Finding::new(
                "",
                error.with_help(match &graphs.present[..] {
                    [] => "no input has a named graph".into(),
                    all if all.len() > MOST_GRAPHS => {
                        format!("the first of {} are {}", all.len(), all[..MOST_GRAPHS].join(", "))
                    }
                    all => format!("the graphs are {}", all.join(", ")),
                }),
            )
        });
        let found =
            found.into_iter().map(|(part, problem)| Finding::new(data.inputs.file(part), problem));
        let findings: Vec<_> = absent.chain(found).collect();
        if findings.iter().any(|finding| finding.diagnostic().is_error()) {
            return Err(LoadError(findings));
        }
        data.take_rules(Some(rules), &Extent::default());
        Ok(Loaded { data, warnings: findings })
    }
}

impl LoadError {
    /// Every error and warning. At least one is an error.
    pub fn findings(&self) -> &[Finding] {
        &self.0
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .find(|finding| finding.diagnostic().is_error())
            .map_or(Ok(()), |first| first.fmt(f))
    }
}

impl std::error::Error for LoadError {}
