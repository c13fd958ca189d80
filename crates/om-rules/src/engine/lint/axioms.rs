//! Axioms of the data that bear on the rules, and are not applied.

use std::collections::BTreeSet;

use om_core::Diagnostic;
use om_rdf::graph::TermId;

use super::Found;
use super::names::Mention;
use crate::engine::Engine;
use crate::engine::classes::Role;
use crate::engine::report::{Wording, and_more};
use crate::vocabulary::{PROPERTY_CHAIN, REFLEXIVE, SAME_AS, SYMMETRIC, TRANSITIVE, TYPE};

/// The predicate and any object of each axiom that implies values, and that inference lacks.
const BEYOND_INFERENCE: [(&str, Option<&str>); 5] = [
    (SAME_AS, None),
    (PROPERTY_CHAIN, None),
    (TYPE, Some(TRANSITIVE)),
    (TYPE, Some(SYMMETRIC)),
    (TYPE, Some(REFLEXIVE)),
];

impl Engine {
    /// One warning for each name that the rules use, with the first axiom that touches it.
    pub(super) fn ignored_axioms<'e>(
        &self,
        mentions: &[Mention<'e>],
        wording: &Wording<'_>,
    ) -> Vec<Found<'e>> {
        let (axioms, terms) = (&self.store.axioms, &self.store.terms);
        // Which rules apply follows from `rdf:type` and `rdfs:subClassOf` as they are stated.
        let is_usable = |&[subject, predicate, object]: &[TermId; 3]| match predicate
            == axioms.equivalent_class
        {
            true => terms.iri(subject).and(terms.iri(object)).is_some(),
            false => [subject, object]
                .iter()
                .all(|end| ![self.plans.rdf_type, self.plans.sub_class_of].contains(end)),
        };
        let mut left: Vec<_> = axioms
            .stated
            .iter()
            .filter(|axiom| axiom[0] != axiom[2] && !(axioms.are_applied && is_usable(axiom)))
            .collect();
        let mut found = Vec::new();
        for mention in mentions {
            if left.is_empty() {
                break;
            }
            let names = if mention.role == Role::Class {
                self.plans.subclasses(mention.name)
            } else {
                BTreeSet::from([mention.name])
            };
            let touching: Vec<_> = left
                .extract_if(.., |axiom| names.contains(&axiom[0]) || names.contains(&axiom[2]))
                .collect();
            let Some(&first) = touching.first() else { continue };
            let warning = not_applied(*first, touching.len(), wording);
            let warning = warning.with_label(
                mention.span.clone().or(mention.rule.span()),
                format!("this depends on `{}`", wording.name(mention.name)),
            );
            found.push((mention.rule, match is_usable(first) {
                true => warning.with_help("apply such axioms").with_setting("infer", None),
                false => warning.with_help("the rules of a resource follow only from its stated types and named classes"),
            }));
        }
        found
    }

    /// With inference, one warning for each kind of axiom that its user may expect to be applied.
    pub(super) fn axioms_beyond_inference<'e>(
        &self,
        mentions: &[Mention<'e>],
        wording: &Wording<'_>,
    ) -> Vec<Found<'e>> {
        let (axioms, terms) = (&self.store.axioms, &self.store.terms);
        let Some(first_mention) = mentions.first().filter(|_| axioms.are_applied) else {
            return Vec::new();
        };
        // A property may reach a formula by way of another axiom.
        let linked = axioms.stated.iter().flat_map(|axiom| [axiom[0], axiom[2]]);
        let read: BTreeSet<_> = mentions.iter().map(|it| it.name).chain(linked).collect();
        let warning = |(iri, class): (&str, Option<&str>)| {
            let predicate = terms.find_iri(iri)?;
            let class = class.map_or(Some(None), |class| terms.find_iri(class).map(Some))?;
            let stated = self.store.triples().filter(|&[subject, own, object]| {
                own == predicate
                    && class.is_none_or(|class| class == object)
                    && if iri == SAME_AS { subject != object } else { read.contains(&subject) }
            });
            let stated: Vec<_> = stated.collect();
            // By name, so that the warning does not depend on the history of the data.
            let first = *stated.iter().min_by_key(|triple| triple.map(|term| terms.text(term)))?;
            let mention = mentions.iter().find(|it| it.name == first[0]).unwrap_or(first_mention);
            let help =
                "inference does not know such axioms; add the triples that follow to the data";
            let warning = not_applied(first, stated.len(), wording).at(mention.span.clone());
            Some((mention.rule, warning.with_help(help)))
        };
        BEYOND_INFERENCE.into_iter().filter_map(warning).collect()
    }
}

/// The warning for `count` axioms, of which this is the `first`.
fn not_applied(first: [TermId; 3], count: usize, wording: &Wording<'_>) -> Diagnostic {
    let stated = first.map(|term| wording.name(term)).join(" ");
    let message = format!("the data says `{stated}`, which is not applied{}", and_more(count));
    Diagnostic::warning("axiom-ignored", message)
}
