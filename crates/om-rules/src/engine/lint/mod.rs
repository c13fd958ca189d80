//! What can be told of rules without computing a value.

mod axioms;
mod cycles;
mod formulas;
mod names;
mod slips;
mod uses;

use om_core::Diagnostic;
use om_rdf::graph::TermId;

pub(super) use names::Occasion;

use super::Engine;
use super::program::Compiled;
use crate::vocabulary::is_schema_class;
use crate::{Finding, Rule};

/// A diagnostic, and the rule whose file it points into.
type Found<'e> = (&'e Rule, Diagnostic);

impl Engine {
    /// The errors, then the warnings. No value need have been computed.
    pub(super) fn lint(&self) -> Vec<Finding> {
        let mut found: Vec<_> = self.units().flat_map(|unit| self.faults_in(unit)).collect();
        found.extend(self.cycles_and_ties());
        // An ontology's own header and declarations are no data.
        let is_domain_class = |class: &TermId| {
            !self.plans.tops.contains(class) && !is_schema_class(self.store.terms.text(*class))
        };
        let mut plans = self.store.universe().filter_map(|resource| self.plans.of(resource));
        let has_data = plans.any(|plan| plan.classes.iter().any(is_domain_class));
        found.extend(self.doubtful_names(if has_data {
            Occasion::Check
        } else {
            Occasion::CheckWithNoData
        }));
        found.sort_by_key(|(_, diagnostic)| !diagnostic.is_error());
        Finding::in_rules(found)
    }

    /// The functions, then the other rules.
    fn units(&self) -> impl Iterator<Item = &Compiled> {
        self.program.functions.iter().chain(&self.program.rules)
    }
}
