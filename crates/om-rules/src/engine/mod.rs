//! Runs rules.
//!
//! Everything that a formula can read is a *slot* of the [`Store`]. A slot that is computed has a
//! *cell*, and *links* lead from each slot to the cells that read it. An update follows the links
//! to mark cells, and [`compute`] brings marked cells up to date on demand.

mod axioms;
mod classes;
mod compute;
mod datatypes;
mod functions;
mod hierarchy;
mod links;
mod lint;
mod output;
mod plans;
mod program;
mod report;
mod store;
mod temporal;
mod update;
mod values;

use std::fmt;

use om_core::{Limits, Prefixes};
use om_eval::{Arithmetic, Value};
use om_rdf::graph::TermId;
use oxrdf::{NamedNodeRef, NamedOrBlankNodeRef};

pub use report::{Explanation, Problem, Violation};
pub use update::Changes;

use crate::names::merge_prefixes;
use crate::{Data, Finding, RuleSet};
use compute::Scheduler;
use plans::Plans;
use program::Program;
use store::{SlotId, Store};

/// Rules and data, with every value that follows from them.
///
/// Each value is computed once, exactly. One that cannot be computed is left out and
/// [reported](Self::problems); the others do not suffer.
///
/// ```
/// use om_rules::oxrdf::NamedNode;
///
/// let rules = om_rules::from_str("Prefix: : <urn:x:> Class: Box Constraint: net = @gross - 1")?;
/// let mut data = om_rules::Data::new();
/// om_rules::Reader::new().read_data("<urn:x:a> a <urn:x:Box> ; <urn:x:gross> 5 .", &mut data)?;
/// let engine = om_rules::Engine::run(&rules, data);
/// let net = engine.value(&NamedNode::new("urn:x:a")?, &NamedNode::new("urn:x:net")?);
/// assert_eq!(net, Some(&4.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Engine {
    program: Program,
    store: Store,
    plans: Plans,
    /// Those of the rules, then those of the data.
    prefixes: Prefixes,
}

/// Starts an [`Engine`] with options.
///
/// ```
/// use om_core::{Limit, Limits};
/// use om_rules::{Data, RuleSet, Runner};
///
/// let engine = Runner::new()
///     .limits(Limits::default().with(Limit::Steps, 10_000))
///     .progress(|done, total| eprintln!("{done} of {total} values"))
///     .run(&RuleSet::new(), Data::new());
/// assert_eq!(engine.triples().count(), 0);
/// ```
#[derive(Default)]
pub struct Runner<'a> {
    limits: Limits,
    arithmetic: Arithmetic,
    infers: bool,
    progress: Option<Box<dyn FnMut(usize, usize) + 'a>>,
}

impl<'a> Runner<'a> {
    /// The default limits, and no word of progress.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the limits. They apply to each value afresh.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets how the numbers in formulas are taken. Under [`Arithmetic::Textbook`], `1.1` is exactly
    /// 11/10, so `ceiling(100 * 1.1)` is 110.
    #[must_use]
    pub fn arithmetic(self, arithmetic: Arithmetic) -> Self {
        Self { arithmetic, ..self }
    }

    /// Applies the data's `rdfs:subPropertyOf`, `owl:inverseOf`, `owl:equivalentProperty` and
    /// `owl:equivalentClass` to what formulas read. The triples that follow are not results.
    #[must_use]
    pub fn infer(self, infers: bool) -> Self {
        Self { infers, ..self }
    }

    /// Calls `report` now and then with the number of values that are done, and of all values.
    /// The last call has the two equal.
    #[must_use]
    pub fn progress(self, report: impl FnMut(usize, usize) + 'a) -> Self {
        Self { progress: Some(Box::new(report)), ..self }
    }

    /// Computes every value that `rules`, and any rules that `data` holds, define.
    pub fn run(mut self, rules: &RuleSet, data: Data) -> Engine {
        let (mut engine, cells) = self.prepare(rules, data);
        let mut report = |done| self.progress.iter_mut().for_each(|tell| tell(done, cells.len()));
        engine.scheduler(&mut report).settle_all(&cells);
        report(cells.len());
        engine.store.changed = Some(Vec::new());
        engine
    }

    /// What is wrong with the rules, with no value computed: unknown functions, wrong numbers of
    /// arguments, unbound variables, cycles within one resource, ties, and names that occur nowhere
    /// else. `data` may be empty. [`Finding`] has an example.
    pub fn check(self, rules: &RuleSet, data: Data) -> Vec<Finding> {
        self.prepare(rules, data).0.lint()
    }

    /// The engine with all its data, and the slots that are to be computed.
    fn prepare(&self, rules: &RuleSet, data: Data) -> (Engine, Vec<SlotId>) {
        let Data { mut terms, triples, prefixes: data_prefixes, rules: more, .. } = data;
        let mut rules = rules.clone();
        rules.merge(more);
        let mut prefixes = rules.prefixes.clone();
        merge_prefixes(&mut prefixes, &data_prefixes);

        let program = Program::new(&rules, self.limits, self.arithmetic, &mut terms);
        let plans = Plans::new(&rules, &program, &mut terms);
        let mut engine = Engine { program, store: Store::new(terms, self.infers), plans, prefixes };
        let cells = engine.apply(&[], &triples);
        (engine, cells)
    }
}

impl Engine {
    /// Computes every value, under the default limits. A [`Runner`] has options.
    pub fn run(rules: &RuleSet, data: Data) -> Self {
        Runner::new().run(rules, data)
    }

    /// The exact value that a rule computed, if one did. A default does so only where nothing is stored.
    pub fn value<'a>(
        &self,
        resource: impl Into<NamedOrBlankNodeRef<'a>>,
        property: impl Into<NamedNodeRef<'a>>,
    ) -> Option<&Value> {
        self.result_in(self.find(resource.into(), property.into())?)
    }

    fn find(
        &self,
        resource: NamedOrBlankNodeRef<'_>,
        property: NamedNodeRef<'_>,
    ) -> Option<SlotId> {
        let terms = &self.store.terms;
        self.store.find(terms.find(resource.into())?, terms.find_iri(property.as_str())?)
    }

    /// Every resource that has a value by rule, with the slots of those values.
    fn computed(&self) -> impl Iterator<Item = (TermId, impl Iterator<Item = SlotId>)> {
        self.store.subjects().filter_map(move |resource| {
            let bindings = &self.plans.of(resource)?.bindings;
            let slot = move |binding: &plans::Binding| self.store.find(resource, binding.property);
            Some((resource, bindings.iter().filter_map(slot)))
        })
    }

    fn scheduler<'a>(&'a mut self, progress: &'a mut dyn FnMut(usize)) -> Scheduler<'a> {
        Scheduler::new(&self.program, &mut self.store, &self.plans, &self.prefixes, progress)
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Engine").field("rules", &self.program.rules.len()).finish_non_exhaustive()
    }
}

impl fmt::Debug for Runner<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Runner").field("limits", &self.limits).finish_non_exhaustive()
    }
}
