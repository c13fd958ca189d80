//! Names that occur nowhere else.

use std::collections::{BTreeMap, BTreeSet};

use om_core::wording::nearest;
use om_core::{Diagnostic, Span};
use om_rdf::graph::TermId;

use super::Found;
use super::slips::{Neighbours, is_one_slip_from};
use crate::engine::Engine;
use crate::engine::classes::Role;
use crate::engine::report::{Wording, local_name};
use crate::vocabulary::{OWL, RDF, RDFS, XSD};
use crate::{Rule, RuleKind};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::engine) enum Occasion {
    /// `@p` with no value is an error there, and needs no warning.
    Run,
    Check,
    /// Every stored property is then unknown, so only near misses count.
    CheckWithNoData,
}

/// The first place at which the rules use a name, and how they use it in all.
pub(super) struct Mention<'e> {
    pub(super) rule: &'e Rule,
    pub(super) span: Option<Span>,
    pub(super) name: TermId,
    pub(super) role: Role,
    count: usize,
    /// Whether some use gives a value although nothing has the name.
    is_silent: bool,
    /// Whether only the head of a frame names it.
    is_frame: bool,
}

/// By term: the roles in which the data has it, or the rules define it.
struct Known(Vec<u8>);

impl Known {
    fn add(&mut self, term: TermId, role: Role) {
        self.0[term.index()] |= 1 << role as u8;
    }

    fn has(&self, term: TermId, role: Option<Role>) -> bool {
        self.0[term.index()] & role.map_or(u8::MAX, |role| 1 << role as u8) != 0
    }
}

impl Engine {
    pub(in crate::engine) fn doubtful_names(&self, occasion: Occasion) -> Vec<Found<'_>> {
        let (mentions, wording) = (self.mentions(), Wording::new(self));
        let known = self.known_names();
        let unknown = mentions.iter().enumerate().filter(|(_, it)| !known.has(it.name, None));
        let slips = unknown.filter_map(|(index, mention)| {
            let warning = self.slip(index, &mentions, &known, occasion, &wording)?;
            Some((mention.rule, warning.at(mention.span.clone())))
        });
        let mut found: Vec<_> = slips.collect();
        found.extend(self.slips_in_data(&mentions, &known, &wording));
        found.extend(self.ignored_axioms(&mentions, &wording));
        found.extend(self.axioms_beyond_inference(&mentions, &wording));
        found
    }

    fn mentions(&self) -> Vec<Mention<'_>> {
        let (mut mentions, mut places) = (Vec::<Mention<'_>>::new(), BTreeMap::new());
        for unit in self.units() {
            let rule = &unit.rule;
            let mention = |name, role, span, is_silent, is_frame| Mention {
                rule,
                span,
                name,
                role,
                count: 0,
                is_silent,
                is_frame,
            };
            let class = (rule.kind() != RuleKind::Function)
                .then(|| mention(unit.class, Role::Class, None, false, true));
            let has_property = matches!(rule.kind(), RuleKind::Constraint | RuleKind::Default);
            let property =
                has_property.then(|| mention(unit.property, Role::Property, None, false, false));
            let used = self
                .uses(unit)
                .into_iter()
                .map(|it| mention(it.name, it.role, it.span, !it.is_single, false));
            for next in class.into_iter().chain(property).chain(used) {
                let (index, is_silent, is_frame) = (
                    *places.entry(next.name).or_insert(mentions.len()),
                    next.is_silent,
                    next.is_frame,
                );
                if index == mentions.len() {
                    mentions.push(next);
                }
                let first = &mut mentions[index];
                (first.count, first.is_silent, first.is_frame) =
                    (first.count + 1, first.is_silent || is_silent, first.is_frame && is_frame);
            }
        }
        mentions
    }

    fn known_names(&self) -> Known {
        let mut known = Known(vec![0; self.store.terms.count()]);
        for [subject, predicate, object] in self.store.triples() {
            let is_link = predicate == self.plans.sub_class_of;
            known.add(subject, if is_link { Role::Class } else { Role::Resource });
            known.add(predicate, Role::Property);
            known.add(
                object,
                if is_link || predicate == self.plans.rdf_type {
                    Role::Class
                } else {
                    Role::Resource
                },
            );
            if let Some(datatype) =
                self.store.terms.literal(object).map(|literal| literal.datatype())
                && !datatype.as_str().starts_with(XSD)
                && let Some(datatype) = self.store.terms.find_iri(datatype.as_str())
            {
                known.add(datatype, Role::Class);
            }
        }
        self.program.rules.iter().for_each(|rule| known.add(rule.property, Role::Property));
        self.plans.linked_classes().for_each(|class| known.add(class, Role::Class));
        known
    }

    /// The warning for the mention at `index`, whose name is not known.
    fn slip(
        &self,
        index: usize,
        mentions: &[Mention<'_>],
        known: &Known,
        occasion: Occasion,
        wording: &Wording<'_>,
    ) -> Option<Diagnostic> {
        let (terms, mention) = (&self.store.terms, &mentions[index]);
        let (iri, local) = (terms.text(mention.name), local_name(terms.text(mention.name)));
        let is_standard = [OWL, RDF, RDFS, XSD].iter().any(|namespace| iri.starts_with(namespace));
        let has_frame = self.program.rules.iter().any(|rule| rule.class == mention.name);
        if is_standard || occasion == Occasion::Run && !mention.is_silent && !has_frame {
            return None;
        }
        // A class may have no instance today, and a resource may be only a name for a result.
        let needs_near_miss =
            occasion == Occasion::CheckWithNoData || has_frame || mention.role == Role::Resource;
        // Of two names that only the rules have, the rarer or else the later is taken for the slip.
        let in_rules = mentions.iter().enumerate().filter(|(other, it)| {
            (occasion == Occasion::CheckWithNoData || it.role == Role::Resource)
                && it.role == mention.role
                && (it.count, index) > (mention.count, *other)
                && !has_frame
        });
        let in_data = terms
            .ids()
            .filter(|&term| known.has(term, Some(mention.role)) && terms.iri(term).is_some());
        // Two classes with frames are both meant.
        let in_data = in_data
            .filter(|term| !has_frame || self.program.rules.iter().all(|rule| rule.class != *term));
        let candidates: Vec<_> = in_data
            .chain(in_rules.map(|(_, it)| it.name))
            .map(|term| (local_name(terms.text(term)), term))
            .collect();
        let close = candidates
            .iter()
            .map(|(name, _)| *name)
            .filter(|name| !needs_near_miss || is_one_slip_from(local, name));
        let near = nearest(local, close)
            .filter(|near| local.len() > 3 || near.eq_ignore_ascii_case(local));
        let near = candidates
            .iter()
            .find(|(name, _)| Some(*name) == near)
            .map(|(_, term)| wording.name(*term));
        let name = wording.name(mention.name);
        let help = match near {
            Some(near) => format!("did you mean `{near}`?"),
            None if needs_near_miss => return None,
            None if mention.role == Role::Class => format!(
                "if it is right, declare it in the data, as `{} a rdfs:Class`",
                wording.in_turtle(mention.name)
            ),
            None => format!(
                "if it is right, declare it in the data, as `{} a rdf:Property`",
                wording.in_turtle(mention.name)
            ),
        };
        let message = match (mention.is_frame, occasion) {
            (true, _) => format!("nothing in the data is a `{name}`"),
            (_, Occasion::CheckWithNoData) => format!("`{name}` looks like a slip"),
            _ => format!("`{name}` occurs nowhere in the data, and no rule defines it"),
        };
        Some(Diagnostic::warning("unknown-term", message).with_help(help))
    }

    /// A warning for each class or property of the data that no rule uses and nothing declares, if
    /// it is one slip from a name that the rules do use. What has it is left out of their results.
    fn slips_in_data<'e>(
        &self,
        mentions: &[Mention<'e>],
        known: &Known,
        wording: &Wording<'_>,
    ) -> Vec<Found<'e>> {
        let terms = &self.store.terms;
        let local = |term| local_name(terms.text(term));
        let namespace = |term| terms.text(term).strip_suffix(local(term));
        let meant: BTreeSet<_> =
            mentions.iter().map(|it| it.name).chain(self.plans.linked_classes()).collect();
        // A name that the data lacks altogether has had its warning.
        let used = mentions.iter().filter(|it| known.has(it.name, Some(it.role)));
        let used = Neighbours::of(used.map(|mention| (local(mention.name), mention)));
        let is_stray = |term: &TermId| {
            known.has(*term, None)
                && !known.has(*term, Some(Role::Resource))
                && !meant.contains(term)
        };
        let warning = |stray| {
            let mention = used.near(local(stray)).find(|it| {
                known.has(stray, Some(it.role)) && namespace(stray) == namespace(it.name)
            })?;
            let (name, near) = (wording.name(stray), wording.name(mention.name));
            let kind = if mention.role == Role::Class { "rdfs:Class" } else { "rdf:Property" };
            let message = format!("the data has `{name}`, which no rule uses; was `{near}` meant?");
            let help = format!(
                "if it is right, declare it in the data, as `{} a {kind}`",
                wording.in_turtle(stray)
            );
            let warning = Diagnostic::warning("unknown-term", message).at(mention.span.clone());
            Some((mention.rule, warning.with_help(help)))
        };
        terms.ids().filter(is_stray).filter_map(warning).collect()
    }
}
