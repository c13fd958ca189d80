//! Triples into [`Data`], without those that state rules.

use om_core::{Diagnostic, Input, Prefixes, ReadError};
use om_rdf::graph::{Edge, TermId, Terms};
use om_rdf::iri::to_absolute;
use om_rdf::triples::parse;
use om_rdf::{Syntax, Vocabulary};
use oxrdf::TermRef;
use rustc_hash::{FxHashMap, FxHashSet};

use super::merged::{GraphText, Merged};
use super::{Format, Reader, graph};
use crate::names::resolve_name;
use crate::vocabulary::{DECLARE, IMPORTS, NAMESPACE, OPENERS, OWN, PREFIX, PREFIXES, VERSION_IRI};
use crate::{Data, RuleKind, RuleSet};

/// What the inputs so far have said of rules. A later one may complete it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Inputs {
    parts: Vec<Part>,
    /// Each `owl:imports`, from and to.
    imports: Vec<[String; 2]>,
    /// The nodes that rules are made of.
    rule_nodes: FxHashSet<TermId>,
    pub(super) graphs: Graphs,
}

#[derive(Clone, Debug)]
enum Part {
    Text(RuleSet),
    Graph(GraphText),
}

/// Where graphs are chosen: the names of those that inputs have, and the choices that were met.
#[derive(Clone, Debug, Default)]
pub(super) struct Graphs {
    pub(super) present: Vec<String>,
    pub(super) met: Vec<String>,
}

/// How much some [`Data`] held.
#[derive(Default)]
pub(super) struct Extent {
    triples: usize,
    parts: usize,
    imports: usize,
}

impl Extent {
    pub(super) fn lacks(&self, part: usize) -> bool {
        part >= self.parts
    }
}

impl Reader {
    /// Adds `input` to `data` with its rules unresolved, and returns its warnings and prefixes.
    pub(super) fn gather(
        &self,
        input: Input<'_>,
        data: &mut Data,
    ) -> Result<(Vec<Diagnostic>, Prefixes), ReadError> {
        let (text, mut problems) = Input::decode(input, self.options.limits)?;
        let (before, mut prefixes) = (data.extent(), Prefixes::new());
        match self.format.unwrap_or_else(|| Format::detect(&text)) {
            Format::NwRules => {
                data.inputs
                    .parts
                    .push(Part::Text(self.rules(&text, Format::NwRules, &mut problems).0));
            }
            Format::Rdf(syntax) => {
                let add = &mut |edge: Edge| {
                    data.triples.push([edge.subject, edge.predicate, edge.object])
                };
                match self.triples(&text, syntax, &mut data.terms, add) {
                    Ok((declared, graphs)) => {
                        prefixes = declared;
                        data.inputs.graphs.present.extend(graphs.present);
                        data.inputs.graphs.met.extend(graphs.met);
                        self.note_rules(&text, syntax, data, before.triples);
                    }
                    Err(error) => problems.push(error),
                }
            }
        }
        Ok((self.finish(problems, &text).inspect_err(|_| data.cut_back(&before))?, prefixes))
    }

    /// Keeps `text` if its triples, those from `start` on, may be part of a rule.
    fn note_rules(&self, text: &str, syntax: Syntax, data: &mut Data, start: usize) {
        let (terms, triples) = (&data.terms, &data.triples[start..]);
        let predicates: FxHashSet<_> = triples.iter().map(|triple| triple[1]).collect();
        let predicates: Vec<_> = predicates.into_iter().map(|term| terms.text(term)).collect();
        let is_of_rules = |iri: &&str| {
            let formulas =
                [Vocabulary::NumerateWeb, Vocabulary::OpenMath].map(Vocabulary::namespace);
            formulas.iter().any(|namespace| iri.starts_with(namespace.trim_end_matches('#')))
                || iri.starts_with(OWN)
                || [DECLARE, PREFIXES, PREFIX, NAMESPACE].contains(iri)
        };
        if predicates.iter().any(is_of_rules) {
            let has_rules = RuleKind::ALL.iter().any(|kind| predicates.contains(&kind.predicate()));
            let (source, reader) = (self.source(text), self.clone());
            data.inputs.parts.push(Part::Graph(GraphText { source, syntax, reader, has_rules }));
        }
        if predicates.contains(&IMPORTS) {
            let imports = triples.iter().filter(|triple| terms.text(triple[1]) == IMPORTS);
            let named = |&[from, _, to]: &[TermId; 3]| {
                Some([terms.iri(from).unwrap_or(OWN).into(), terms.iri(to)?.into()])
            };
            data.inputs.imports.extend(imports.filter_map(named));
        }
    }

    /// Hands on the triples of the graphs that are chosen.
    pub(super) fn triples(
        &self,
        text: &str,
        syntax: Syntax,
        terms: &mut Terms,
        sink: &mut dyn FnMut(Edge),
    ) -> Result<(Prefixes, Graphs), Diagnostic> {
        let (mut held, mut graphs) = (Vec::new(), Graphs::default());
        // The name of a graph may need a prefix, and those are known at the end.
        let take = &mut |edge, graph| {
            if self.graphs.is_empty() { sink(edge) } else { held.push((edge, graph)) }
        };
        let prefixes = parse(text, Some(syntax), &self.around, &self.options.limits, terms, take)
            .map_err(with_own_help)?;
        let mut names: Vec<_> = held.iter().filter_map(|(_, graph)| *graph).collect();
        names.sort_unstable();
        names.dedup();
        let mut chosen = Vec::from_iter(names.is_empty().then_some(None));
        for choice in &self.graphs {
            let resolved = resolve_name(choice, &prefixes).ok().map(to_absolute);
            let is_it = |name: &&TermId| {
                [resolved.as_deref(), Some(choice), choice.strip_prefix("_:")]
                    .contains(&Some(terms.text(**name)))
            };
            if let Some(graph) = if choice == "default" {
                Some(None)
            } else {
                names.iter().find(is_it).map(|name| Some(*name))
            } {
                chosen.push(graph);
                graphs.met.push(choice.clone());
            }
        }
        graphs.present = names.iter().map(|&name| terms.get(name).to_string()).collect();
        held.into_iter()
            .filter(|(_, graph)| chosen.contains(graph))
            .for_each(|(edge, _)| sink(edge));
        Ok((prefixes, graphs))
    }
}

/// Here a context can also be given apart from the file.
fn with_own_help(error: Diagnostic) -> Diagnostic {
    match error.help().is_some_and(|help| help.starts_with("remote contexts")) {
        true => error
            .with_help("contexts are never fetched; give a local copy")
            .with_setting("context", Some("IRI=PATH")),
        false => error,
    }
}

impl Inputs {
    fn texts(&self) -> impl Iterator<Item = (usize, &GraphText)> {
        self.parts.iter().enumerate().filter_map(|(index, part)| match part {
            Part::Graph(text) => Some((index, text)),
            Part::Text(_) => None,
        })
    }

    pub(super) fn has_grown_since(&self, before: &Extent) -> bool {
        (self.parts.len(), self.imports.len()) != (before.parts, before.imports)
    }

    /// The name of the RDF text that is this part.
    pub(super) fn file(&self, part: usize) -> &str {
        self.texts().find(|(index, _)| *index == part).map_or("", |(_, text)| &text.source.name)
    }

    pub(super) fn rule_files(&self) -> impl Iterator<Item = &RuleSet> {
        self.parts.iter().filter_map(|part| match part {
            Part::Text(rules) => Some(rules),
            Part::Graph(_) => None,
        })
    }

    /// The IRIs that any input imports.
    pub(super) fn imports(&self) -> impl Iterator<Item = &str> {
        let of_texts = self.rule_files().flat_map(RuleSet::imports);
        of_texts.map(|iri| iri.as_str()).chain(self.imports.iter().map(|[_, to]| to.as_str()))
    }

    /// The rules of all parts, and each problem of those in RDF with the number of its part.
    pub(super) fn resolve(&self) -> (RuleSet, Vec<(usize, Diagnostic)>) {
        let (parts, texts): (Vec<_>, Vec<_>) = self.texts().unzip();
        let (mut of_graph, found) = match texts.iter().any(|text| text.has_rules) {
            true => match Merged::new(texts.clone(), &self.imports) {
                Ok(merged) => graph::read(&merged),
                Err(error) => (RuleSet::new(), vec![error]),
            },
            false => Default::default(),
        };
        // These links are triples of the data, which an update may remove.
        of_graph.frames.iter_mut().for_each(|frame| frame.superclasses.clear());
        let (mut rules, mut problems) = (RuleSet::new(), Vec::new());
        for part in &self.parts {
            match part {
                Part::Text(own) => rules.merge(own.clone()),
                Part::Graph(text) if text.has_rules => rules.merge(std::mem::take(&mut of_graph)),
                Part::Graph(_) => {}
            }
        }
        for (index, (part, text)) in parts.into_iter().zip(texts).enumerate() {
            let own =
                found.iter().filter(|(at, _)| *at == index).map(|(_, problem)| problem.clone());
            let located = text.reader.located(own.collect(), &text.source.text);
            problems.extend(located.into_iter().map(|problem| (part, problem)));
        }
        (rules, problems)
    }
}

impl Data {
    pub(super) fn extent(&self) -> Extent {
        let Inputs { parts, imports, .. } = &self.inputs;
        Extent { triples: self.triples.len(), parts: parts.len(), imports: imports.len() }
    }

    pub(super) fn cut_back(&mut self, before: &Extent) {
        self.triples.truncate(before.triples);
        self.inputs.parts.truncate(before.parts);
        self.inputs.imports.truncate(before.imports);
    }

    /// Takes over any newly resolved `rules`, and takes the triples that state rules out of the data.
    /// Otherwise the nodes of the formulas would be resources that a class description can find.
    pub(super) fn take_rules(&mut self, rules: Option<RuleSet>, before: &Extent) {
        let Self { terms, triples, inputs, .. } = self;
        let start = if rules.is_some() { 0 } else { before.triples };
        if let Some(rules) = rules {
            self.rules = rules;
        }
        if !inputs.texts().any(|(_, text)| text.has_rules) {
            return;
        }
        let own = triples.split_off(start);
        let openers = OPENERS.map(|iri| terms.find_iri(iri));
        let (mut pending, mut parts) =
            (Vec::from_iter(inputs.rule_nodes.drain()), FxHashMap::<_, Vec<_>>::default());
        for &[subject, predicate, object] in &own {
            if openers.contains(&Some(predicate)) {
                pending.push(object);
            } else if matches!(terms.get(object), TermRef::BlankNode(_)) {
                parts.entry(subject).or_default().push(object);
            }
        }
        while let Some(node) = pending.pop() {
            inputs.rule_nodes.insert(node);
            pending.extend(parts.remove(&node).unwrap_or_default());
        }
        let header = [IMPORTS, VERSION_IRI].map(|iri| terms.find_iri(iri));
        let symbol_classes = [Vocabulary::NumerateWeb, Vocabulary::OpenMath]
            .map(|vocabulary| terms.find_iri(&[vocabulary.namespace(), "Symbol"].concat()));
        triples.extend(own.into_iter().filter(|&[subject, predicate, object]| {
            !inputs.rule_nodes.contains(&subject)
                && !openers.contains(&Some(predicate))
                && !header.contains(&Some(predicate))
                && !symbol_classes.contains(&Some(object))
        }));
    }
}
