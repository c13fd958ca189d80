//! The values of a node's properties: exactly one, at most one, or a list.

use om_core::Diagnostic;
use oxrdf::LiteralRef;
use oxrdf::vocab::rdf;

use super::{Builder, Outcome};
use crate::Vocabulary;
use crate::graph::{Edge, TermId};
use crate::read::decoder::word;
use crate::vocabulary::Property;

impl<'d> Builder<'d> {
    pub(super) fn required(&self, node: TermId, property: Property) -> Outcome<&'d Edge> {
        self.optional(node, property)?.ok_or_else(|| {
            self.fault("missing-property", node, &format!("has no {}", word(property.name())))
        })
    }

    pub(super) fn optional(&self, node: TermId, property: Property) -> Outcome<Option<&'d Edge>> {
        at_most_one(self.decoder.values(node, property)).map_err(|edges| {
            let what = format!("has more than one {}", word(property.name()));
            self.with_both(self.fault("repeated-property", node, &what), edges)
        })
    }

    pub(super) fn literal(&self, edge: &Edge, property: Property) -> Outcome<LiteralRef<'d>> {
        self.decoder.graph.terms.literal(edge.object).ok_or_else(|| {
            let what = format!("has a {} that is not a literal", word(property.name()));
            self.fault("unexpected-node", edge.subject, &what).at(edge.span.clone())
        })
    }

    /// The edges to the items of a list. A missing list is empty.
    pub(super) fn list(&mut self, node: TermId, property: Property) -> Outcome<Vec<&'d Edge>> {
        let graph = &self.decoder.graph;
        let mut items = Vec::new();
        let Some(mut link) = self.optional(node, property)? else {
            return self.misnamed_list(node, property).map_or(Ok(items), Err);
        };
        self.lists += 1;
        while graph.terms.iri(link.object) != Some(rdf::NIL.as_str()) {
            let (cell, position) = (link.object, items.len() + 1);
            let earlier = self.cells.insert(cell, self.lists);
            let broken = |code, what: &str| {
                let (list, cell) = (word(property.name()), graph.name(cell));
                let owner = self.name(node);
                let message = format!("in the {list} of {owner}, cell {position} ({cell}) {what}");
                Diagnostic::error(code, message)
            };
            if earlier == Some(self.lists) {
                let error = broken("graph-cycle", "is an earlier cell, so the list never ends");
                return Err(error.with_label(link.span.clone(), "this closes the cycle"));
            }
            let only = |iri: &'static str, name| match at_most_one(graph.values(cell, iri)) {
                Ok(Some(edge)) => Ok(edge),
                Ok(None) => Err(broken("broken-list", &format!("has no `{name}`"))
                    .at(graph.span(cell).filter(|_| position > 1).or(link.span.clone()))
                    .with_help("in Turtle, write the items in round brackets: `( a b )`")),
                Err(edges) => {
                    let error = broken("broken-list", &format!("has more than one `{name}`"));
                    Err(self.with_both(error, edges))
                }
            };
            items.push(only(rdf::FIRST.as_str(), "rdf:first")?);
            link = only(rdf::REST.as_str(), "rdf:rest")?;
            self.add(usize::from(earlier.is_some()))?;
        }
        Ok(items)
    }

    /// A list that `node` has under a wrong name, where leaving it out would change the meaning.
    fn misnamed_list(&self, node: TermId, property: Property) -> Option<Diagnostic> {
        let graph = &self.decoder.graph;
        let edge = graph.edges(node).iter().find(|edge| {
            let iri = graph.terms.text(edge.predicate);
            let is_meant = Vocabulary::ALL.iter().any(|under| iri.starts_with(under.namespace()))
                || iri.rsplit(['#', '/', ':']).next() == Some(property.name());
            is_meant && graph.values(edge.object, rdf::FIRST.as_str()).next().is_some()
        })?;
        let (expected, found) = (word(property.name()), graph.name(edge.predicate));
        let what = format!("has no {expected}, but a list under {found}");
        Some(self.fault("missing-property", node, &what).at(edge.span.clone()))
    }

    fn with_both(&self, error: Diagnostic, [first, second]: [&Edge; 2]) -> Diagnostic {
        let [one, other] = [first, second].map(|edge| self.decoder.graph.name(edge.object));
        if first.span == second.span {
            return error.with_label(first.span.clone(), format!("{one} and {other}"));
        }
        error.with_label(second.span.clone(), other).with_label(first.span.clone(), one)
    }
}

/// The only edge, or two that differ. A triple that is stated twice is one triple.
fn at_most_one<'e>(
    mut edges: impl Iterator<Item = &'e Edge>,
) -> Result<Option<&'e Edge>, [&'e Edge; 2]> {
    let Some(first) = edges.next() else { return Ok(None) };
    edges
        .find(|edge| edge.object != first.object)
        .map_or(Ok(Some(first)), |other| Err([first, other]))
}
