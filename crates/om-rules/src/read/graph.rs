//! Rules from the vocabulary `mathrl:`.

use om_core::{Diagnostic, Object, Prefixes, Symbol, Uri};
use om_rdf::graph::{Edge, Graph, TermId};
use om_rdf::iri::from_absolute;
use rustc_hash::FxHashSet;

use super::formula::Formulas;
use super::merged::{GraphText, Merged};
use crate::model::respanned;
use crate::names::{add_standard_prefixes, merge_prefixes, rebase};
use crate::vocabulary::{
    DECLARE, EXPRESSION, EXPRESSION_STRING, IMPORTS, NAMESPACE, ON_PROPERTY, ONTOLOGY, OWL_CLASS,
    OWN, PREFIX, PREFIXES, RDFS_CLASS, SUB_CLASS_OF, TYPE, VERSION_IRI,
};
use crate::{Rule, RuleKind, RuleSet, numerateweb};

const HOW_TO_DECLARE: &str = "give the constraint `sh:prefixes` with a node that has \
                              `sh:declare [ sh:prefix \"name\" ; sh:namespace \"IRI\" ]`";

/// The starts of the namespaces in which rules are stated, rather than what they are about.
pub(super) const MACHINERY: &[&str] = &[
    "http://numerateweb.org/vocab/math",
    "http://openmath.org/vocab/math",
    "http://www.w3.org/ns/shacl#",
    "http://purl.org/dc/terms/",
    Symbol::DEFAULT_CDBASE,
    OWN,
];

type Outcome<T> = Result<T, Diagnostic>;

/// The rules of the texts of `merged`. Each problem has the number of its text.
pub(super) fn read(merged: &Merged<'_>) -> (RuleSet, Vec<(usize, Diagnostic)>) {
    let (graph, mut rules) = (&merged.decoder.graph, RuleSet::new());
    let mut reading = GraphReading { graph, merged, problems: Vec::new(), placed: Vec::new() };
    rules.prefixes = reading.own_prefixes();
    for &subject in graph.subjects() {
        if let Err(error) = reading.subject(subject, &mut rules) {
            reading.problems.push(error.at(graph.span(subject)));
        }
        reading.place_problems(subject);
    }
    (rules, reading.placed)
}

struct GraphReading<'a> {
    graph: &'a Graph,
    merged: &'a Merged<'a>,
    /// Their spans count through all the texts.
    problems: Vec<Diagnostic>,
    placed: Vec<(usize, Diagnostic)>,
}

impl<'a> GraphReading<'a> {
    /// Those of `sh:declare`, then those of each text of rules that has none and that name the
    /// user's things. What a text with no rules declares counts if a rule asks for it.
    fn own_prefixes(&mut self) -> Prefixes {
        let (mut prefixes, mut standard) = (Prefixes::new(), Prefixes::new());
        let mut declares = vec![false; self.merged.texts.len()];
        for &subject in self.graph.subjects() {
            let text = self.merged.text_of(subject);
            // A fault is reported by the rules that use the declaration.
            let asked = self.declared_for(subject).unwrap_or_default();
            let own = self.declared_by(subject).ok().filter(|_| self.merged.texts[text].has_rules);
            for declared in [own.unwrap_or_default(), asked] {
                declares[text] |= declared.iter().next().is_some();
                merge_prefixes(&mut prefixes, &declared);
            }
        }
        add_standard_prefixes(&mut standard);
        for (index, text) in self.merged.texts.iter().enumerate() {
            let usable =
                self.merged.prefixes[index].iter().filter(|_| text.has_rules && !declares[index]);
            for (name, iri) in usable {
                let is_machinery = MACHINERY.iter().any(|start| iri.starts_with(start));
                if prefixes.get(name).is_none() && standard.get(name) != Some(iri) && !is_machinery
                {
                    let _ = prefixes.insert(name, &from_absolute(iri));
                }
            }
        }
        prefixes
    }

    /// Those that have no span of their own go to the text of `node`.
    fn place_problems(&mut self, node: TermId) {
        let merged = self.merged;
        self.placed.extend(self.problems.drain(..).map(|problem| merged.place(problem, node)));
    }

    fn subject(&mut self, subject: TermId, rules: &mut RuleSet) -> Outcome<()> {
        let graph = self.graph;
        let iris =
            |predicate| graph.values(subject, predicate).filter_map(|e| iri(graph, e.object));
        let is_a = |class| iris(TYPE).any(|own| own == class);
        if is_a(ONTOLOGY) {
            if rules.ontology.is_none() {
                (rules.ontology, rules.version) = (iri(graph, subject), iris(VERSION_IRI).next());
            }
            iris(IMPORTS).for_each(|import| rules.add_import(import));
        }
        let mut seen = FxHashSet::default();
        let stated = RuleKind::ALL
            .iter()
            .copied()
            .flat_map(|kind| graph.values(subject, kind.predicate()).map(move |edge| (kind, edge)));
        let mut stated = stated.filter(|(kind, edge)| seen.insert((*kind, edge.object)));
        let Some(class) = iri(graph, subject) else {
            let Some((_, edge)) = stated.next() else { return Ok(()) };
            let message = "a class with constraints must have an IRI";
            return Err(Diagnostic::error("invalid-rule", message).at(edge.span.clone()));
        };
        if is_a(OWL_CLASS) || is_a(RDFS_CLASS) {
            rules.frame(&class);
        }
        iris(SUB_CLASS_OF).for_each(|superclass| rules.add_superclass(class.clone(), superclass));
        for (kind, edge) in stated {
            match self.rule(kind, &class, edge, &rules.prefixes) {
                Ok(rule) => rules.add_rule(rule),
                Err(error) => {
                    self.problems.push(error.at(graph.span(edge.object)).at(edge.span.clone()))
                }
            }
            let is_described = !graph.edges(edge.object).is_empty();
            self.place_problems(if is_described { edge.object } else { subject });
        }
        Ok(())
    }

    /// The rule that `edge` leads to from its `owner`, a class or the name of a function.
    fn rule(
        &mut self,
        kind: RuleKind,
        owner: &Uri,
        edge: &Edge,
        own_prefixes: &Prefixes,
    ) -> Outcome<Rule> {
        let (graph, node, noun) = (self.graph, edge.object, kind.name());
        let mut what = format!("a {noun} of {}", graph.name(edge.subject));
        let mut on_property = None;
        if matches!(kind, RuleKind::Constraint | RuleKind::Default) {
            let on = self.only(node, ON_PROPERTY, &what)?;
            let on = on.ok_or_else(|| missing(&what, "`mathrl:onProperty`"))?;
            let property = iri(graph, on.object).ok_or_else(|| {
                let message = format!("the `mathrl:onProperty` of {what} is not an IRI");
                Diagnostic::error("invalid-rule", message).at(on.span.clone())
            })?;
            what =
                format!("the {noun} of {} on {}", graph.name(edge.subject), graph.name(on.object));
            on_property = Some((property, on.span.clone()));
        }
        let as_nodes = self.only(node, EXPRESSION, &what)?;
        let stating = match as_nodes {
            Some(edge) => edge,
            None => self.only(node, EXPRESSION_STRING, &what)?.ok_or_else(|| {
                missing(&what, "`mathrl:expression` or `mathrl:expressionString`")
            })?,
        };
        let text = self.merged.text_at(stating.span.as_ref(), node);
        let prefixes = self.prefixes_of(node, text)?;
        let mut formula = match as_nodes {
            Some(edge) => respanned(&self.expression(edge)?, |span| self.merged.within(text, span)),
            None => self.expression_string(stating, text, &prefixes)?,
        };
        if self.merged.texts[text].reader.numerateweb {
            formula = numerateweb::as_meant(&formula, |_| true);
        }
        let formula = rebase(&formula, &prefixes, own_prefixes);
        let (property, span) = on_property.unzip();
        let mut spans = span.flatten().into_iter().chain(stating.span.clone());
        let span = spans.find_map(|span| self.merged.within(text, span));
        let rule = match property {
            Some(property) => Rule::of_kind(kind, owner.clone(), property, formula),
            None if kind == RuleKind::Check => Rule::check(owner.clone(), formula),
            None => Rule::function(owner.clone(), formula),
        };
        Ok(rule.placed(span, &self.merged.texts[text].source, &prefixes))
    }

    fn expression(&mut self, edge: &Edge) -> Outcome<Object> {
        let (formula, problems) = self.merged.decoder.decode(edge.object, edge.span.clone())?;
        self.problems.extend(problems);
        Ok(formula)
    }

    fn expression_string(
        &mut self,
        edge: &Edge,
        text: usize,
        prefixes: &Prefixes,
    ) -> Outcome<Object> {
        let Some(literal) = self.graph.terms.literal(edge.object) else {
            let message = "a `mathrl:expressionString` must be a string";
            return Err(Diagnostic::error("invalid-rule", message).at(edge.span.clone()));
        };
        let GraphText { source, reader, .. } = self.merged.texts[text];
        let line = edge.span.clone().and_then(|span| self.merged.within(text, span));
        let (formulas, mut found) = (Formulas::new(prefixes, reader, HOW_TO_DECLARE), Vec::new());
        let outcome = formulas.quoted(literal.value(), &source.text, line, &mut found);
        let moved = |problem| self.merged.among_all(text, problem);
        self.problems.extend(found.into_iter().map(moved));
        outcome.map_err(moved)
    }

    /// What `sh:prefixes` leads to, or else the prefixes of the rule's `text` and then of the others.
    fn prefixes_of(&self, rule: TermId, text: usize) -> Outcome<Prefixes> {
        let mut prefixes = self.declared_for(rule)?;
        if prefixes.iter().next().is_none() {
            prefixes = self.merged.prefixes[text].clone();
            merge_prefixes(&mut prefixes, &self.graph.prefixes);
        }
        Ok(prefixes)
    }

    /// What `sh:prefixes` leads to, as SHACL defines it.
    fn declared_for(&self, constraint: TermId) -> Outcome<Prefixes> {
        let objects = |node, predicate| self.graph.values(node, predicate).map(|edge| edge.object);
        let mut holders: Vec<_> = objects(constraint, PREFIXES).collect();
        let (mut prefixes, mut seen, mut next) = (Prefixes::new(), FxHashSet::default(), 0);
        while let Some(&holder) = holders.get(next) {
            next += 1;
            if seen.insert(holder) {
                merge_prefixes(&mut prefixes, &self.declared_by(holder)?);
                holders.extend(objects(holder, IMPORTS));
            }
        }
        Ok(prefixes)
    }

    fn declared_by(&self, holder: TermId) -> Outcome<Prefixes> {
        let mut prefixes = Prefixes::new();
        for edge in self.graph.values(holder, DECLARE) {
            let what = format!("a `sh:declare` of {}", self.graph.name(holder));
            let part = |predicate, name| -> Outcome<&str> {
                let edge = self
                    .only(edge.object, predicate, &what)?
                    .ok_or_else(|| missing(&what, name))?;
                Ok(self.graph.terms.text(edge.object))
            };
            let declared = part(PREFIX, "`sh:prefix`").and_then(|name| {
                Ok(prefixes.insert(name, &from_absolute(part(NAMESPACE, "`sh:namespace`")?))?)
            });
            declared.map_err(|error| error.at(self.graph.span(edge.object)))?;
        }
        Ok(prefixes)
    }

    fn only(&self, node: TermId, predicate: &'static str, what: &str) -> Outcome<Option<&'a Edge>> {
        let mut edges = self.graph.values(node, predicate);
        let first = edges.next();
        match edges.find(|edge| first.is_some_and(|first| first.object != edge.object)) {
            None => Ok(first),
            Some(second) => {
                let message =
                    format!("{what} has more than one {}", self.graph.name(second.predicate));
                Err(Diagnostic::error("repeated-property", message).at(second.span.clone()))
            }
        }
    }
}

fn iri(graph: &Graph, term: TermId) -> Option<Uri> {
    Uri::new(&from_absolute(graph.terms.iri(term)?)).ok()
}

fn missing(what: &str, property: &str) -> Diagnostic {
    Diagnostic::error("missing-property", format!("{what} has no {property}"))
}
