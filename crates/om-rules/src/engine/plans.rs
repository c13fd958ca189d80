//! Inheritance: which rule computes which property of a resource.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use om_rdf::graph::{TermId, Terms};
use om_rdf::iri::to_absolute;
use rustc_hash::FxHashMap;

use super::hierarchy::{Edges, closure, lowest};
use super::program::Program;
use crate::vocabulary::{RESOURCE, SUB_CLASS_OF, THING, TYPE};
use crate::{RuleKind, RuleSet};

/// The rule for a property, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Choice {
    Rule(u32),
    /// Two rules differ, and neither is of a more specific class.
    Tie(u32, u32),
}

impl Choice {
    pub(super) fn rule(self) -> usize {
        let (Self::Rule(rule) | Self::Tie(rule, _)) = self;
        rule as usize
    }
}

#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub(super) property: TermId,
    pub(super) choice: Choice,
}

/// What follows from one combination of types.
#[derive(Default)]
pub(super) struct Plan {
    /// The types and all their superclasses.
    pub(super) classes: BTreeSet<TermId>,
    /// In the order of the properties' IRIs, and then the checks.
    pub(super) bindings: Vec<Binding>,
}

pub(super) struct Plans {
    pub(super) rdf_type: TermId,
    pub(super) sub_class_of: TermId,
    /// The classes that are above every other.
    pub(super) tops: [TermId; 2],
    up: Edges,
    down: Edges,
    rules_of: FxHashMap<TermId, Vec<u32>>,
    by_types: FxHashMap<Vec<TermId>, Arc<Plan>>,
    /// By term.
    assigned: Vec<Option<Arc<Plan>>>,
}

impl Plans {
    pub(super) fn new(rules: &RuleSet, program: &Program, terms: &mut Terms) -> Self {
        let mut plans = Self {
            rdf_type: terms.intern_iri(TYPE),
            sub_class_of: terms.intern_iri(SUB_CLASS_OF),
            tops: [THING, RESOURCE].map(|iri| terms.intern_iri(iri)),
            up: Edges::default(),
            down: Edges::default(),
            rules_of: FxHashMap::default(),
            by_types: FxHashMap::default(),
            assigned: Vec::new(),
        };
        for (class, superclass) in rules.superclasses() {
            let [class, superclass] =
                [class, superclass].map(|iri| terms.intern_iri(&to_absolute(iri.as_str())));
            plans.link(class, superclass, true);
        }
        for (number, rule) in (0..).zip(&program.rules) {
            plans.rules_of.entry(rule.class).or_default().push(number);
        }
        plans
    }

    pub(super) fn of(&self, resource: TermId) -> Option<&Arc<Plan>> {
        self.assigned.get(resource.index())?.as_ref()
    }

    /// Adds or removes a subclass link. Every resource must then be assigned again.
    pub(super) fn link(&mut self, class: TermId, superclass: TermId, present: bool) {
        for (edges, from, to) in
            [(&mut self.up, class, superclass), (&mut self.down, superclass, class)]
        {
            let targets = edges.entry(from).or_default();
            if present {
                targets.push(to);
            } else if let Some(index) = targets.iter().position(|&target| target == to) {
                targets.swap_remove(index);
            }
        }
        self.by_types.clear();
    }

    /// The classes that have a superclass or a subclass.
    pub(super) fn linked_classes(&self) -> impl Iterator<Item = TermId> {
        self.up.iter().flat_map(|(class, above)| above.iter().flat_map(move |up| [*class, *up]))
    }

    /// The plan of each class that has rules or superclasses, and of each combination of types in the data.
    pub(super) fn all(&self, program: &Program) -> Vec<Plan> {
        let classes =
            self.rules_of.keys().copied().chain(self.linked_classes()).map(|class| vec![class]);
        let types: BTreeSet<_> = classes.chain(self.by_types.keys().cloned()).collect();
        types.iter().map(|types| self.plan(types, program)).collect()
    }

    /// `class` and every class beneath it.
    pub(super) fn subclasses(&self, class: TermId) -> BTreeSet<TermId> {
        closure(&self.down, [class])
    }

    /// Gives `resource` the plan for `types`, and returns the plan it had.
    pub(super) fn assign(
        &mut self,
        resource: TermId,
        types: &[TermId],
        program: &Program,
    ) -> Option<Arc<Plan>> {
        if !types.is_empty() && !self.by_types.contains_key(types) {
            self.by_types.insert(types.to_vec(), Arc::new(self.plan(types, program)));
        }
        if self.assigned.len() <= resource.index() {
            self.assigned.resize(resource.index() + 1, None);
        }
        std::mem::replace(&mut self.assigned[resource.index()], self.by_types.get(types).cloned())
    }

    fn plan(&self, types: &[TermId], program: &Program) -> Plan {
        let classes = self.superclasses(types);
        let mut candidates = BTreeMap::<(Option<u32>, &str), Vec<u32>>::new();
        for &number in classes.iter().filter_map(|class| self.rules_of.get(class)).flatten() {
            // No check takes the place of another.
            let rule = &program.rules[number as usize].rule;
            let check = (rule.kind() == RuleKind::Check).then_some(number);
            candidates.entry((check, rule.property())).or_default().push(number);
        }
        let bind = |numbers: Vec<u32>| Binding {
            property: program.rules[numbers[0] as usize].property,
            choice: self.choose(numbers, program),
        };
        Plan { classes, bindings: candidates.into_values().map(bind).collect() }
    }

    /// The rule whose class is beneath the classes of all the others, or that says the same.
    fn choose(&self, mut numbers: Vec<u32>, program: &Program) -> Choice {
        let rule = |number: u32| &program.rules[number as usize];
        if let [only] = numbers[..] {
            return Choice::Rule(only);
        }
        numbers.sort_unstable();
        let lowest = lowest(numbers.iter().map(|&number| rule(number).class), &self.up, &self.tops);
        let mut specific =
            numbers.into_iter().filter(|&number| lowest.contains(&rule(number).class));
        let first = specific.next().expect("some class has none strictly beneath it");
        let says = |number| (rule(number).rule.kind(), rule(number).rule.formula());
        match specific.find(|&other| says(other) != says(first)) {
            Some(second) => Choice::Tie(first, second),
            None => Choice::Rule(first),
        }
    }

    fn superclasses(&self, classes: &[TermId]) -> BTreeSet<TermId> {
        closure(&self.up, classes.iter().copied().chain(self.tops))
    }
}
