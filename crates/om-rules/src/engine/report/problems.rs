//! Failures and overridden values, as diagnostics.

use std::collections::BTreeMap;
use std::fmt;

use om_core::Diagnostic;
use om_eval::{Set, Value};
use oxrdf::{NamedNode, NamedOrBlankNode};

use super::groups::Group;
use super::{SHOWN, Wording, listed};
use crate::Rule;
use crate::engine::Engine;
use crate::engine::store::SlotId;
use crate::engine::values::{are_equal, from_term, members, to_term};

/// Something that went wrong in the same way, at the same place in the rules, for one or more
/// resources.
///
/// ```
/// use om_rules::{Data, Engine, Reader};
///
/// let rules = om_rules::from_str("Prefix: : <urn:x:>\nClass: Box\nConstraint: net = @gross - 1")?;
/// let mut data = Data::new();
/// Reader::new().read_data("@prefix : <urn:x:> . :a a :Box . :b a :Box .", &mut data)?;
///
/// let problems = Engine::run(&rules, data).problems();
/// assert_eq!(problems[0].values().len(), 2);
/// assert_eq!(
///     problems[0].to_string(),
///     "line 3, column 19: cannot compute `net` of `a`: `a` has no `gross` (and 1 more like it)"
/// );
/// # Ok::<(), om_rules::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    diagnostic: Diagnostic,
    rule: Rule,
    values: Vec<(NamedOrBlankNode, NamedNode)>,
    chain: Vec<(NamedOrBlankNode, NamedNode)>,
    dependents: usize,
}

impl Problem {
    /// The problem in words, located in the [file](Rule::file) of the rule. It is an error if values
    /// are missing from the result or a check fails, and a warning if stored values were overridden.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }

    /// The rule at which it happened.
    pub fn rule(&self) -> &Rule {
        &self.rule
    }

    /// Each resource and property that has this problem. A cycle counts once.
    pub fn values(&self) -> &[(NamedOrBlankNode, NamedNode)] {
        &self.values
    }

    /// The values that led to the first of those: each needs the next.
    pub fn chain(&self) -> &[(NamedOrBlankNode, NamedNode)] {
        &self.chain
    }

    /// How many other values are missing only because they need one of these.
    pub fn dependents(&self) -> usize {
        self.dependents
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic.fmt(f)
    }
}

impl std::error::Error for Problem {}

impl From<Problem> for Diagnostic {
    fn from(problem: Problem) -> Self {
        problem.diagnostic
    }
}

impl Engine {
    /// Why values are missing, which checks fail, and where a rule gave another value than the stored one. This goes
    /// over all values, so its cost is that of the data and not of the last update.
    pub fn problems(&self) -> Vec<Problem> {
        let wording = Wording::new(self);
        let failures = self.failure_groups().into_iter().map(|group| wording.failure(group));
        let mut overridden = BTreeMap::<_, Vec<_>>::new();
        for slot in
            self.computed().flat_map(|(_, slots)| slots).filter(|&slot| self.overrides(slot))
        {
            overridden.entry(self.choice(slot)).or_default().push(slot);
        }
        let overridden = overridden.into_values().map(|slots| wording.overridden(slots));
        let mut problems: Vec<_> =
            failures.chain(wording.failed_checks()).chain(overridden).collect();
        locate(&mut problems);
        problems
    }

    /// Whether stored values differ from the computed ones, as those are written.
    pub(super) fn overrides(&self, slot: SlotId) -> bool {
        let stored = &self.store[slot].stored;
        if stored.iter().next().is_none() {
            return false;
        }
        let Some(value) = self.result_in(slot) else { return false };
        let read = |term| {
            self.stored_list(term)
                .or_else(|| from_term(self.store.terms.get(term), &self.program.limits).ok())
        };
        let written: Option<Set> =
            members(value).iter().map(|member| self.read_back(member)).collect();
        let stored: Option<Set> = stored.iter().map(read).collect();
        written
            .zip(stored)
            .is_none_or(|(written, stored)| !are_equal(&Value::Set(written), &Value::Set(stored)))
    }

    fn read_back(&self, value: &Value) -> Option<Value> {
        match value {
            Value::List(items) => items
                .iter()
                .map(|item| self.read_back(item))
                .collect::<Option<_>>()
                .map(Value::List),
            single => from_term(to_term(single)?.as_ref(), &self.program.limits).ok(),
        }
    }

    pub(super) fn rule_of(&self, slot: SlotId) -> Option<&Rule> {
        Some(&self.program.rules[self.choice(slot)?.rule()].rule)
    }
}

impl Wording<'_> {
    fn failure(&self, group: Group) -> Problem {
        let (cause, mut notes) = (group.causes[0], Vec::new());
        let mut reason = self.reason(cause);
        if !group.cycle.is_empty() {
            reason.message =
                format!("it needs itself: {}", self.chain(&[&group.cycle[..], &[cause]].concat()));
        }
        let is_optional = reason.code == "missing-value" && self.engine.is_check(cause);
        let guard = is_optional
            .then(|| "to check only those that have it, start with `bound(@…) ==>`".into());
        notes.extend(reason.help.take().or(guard));
        if group.chain.len() > 1 {
            notes.push(format!("needed by way of {}", self.chain(&group.chain)));
        }
        notes.extend(self.others(&group.causes));
        match group.dependents {
            0 => {}
            1 => notes.push("1 value that depends on this is left out too".into()),
            count => notes.push(format!("{count} values that depend on this are left out too")),
        }
        let message = match self.engine.is_check(cause) {
            true => format!("cannot check {}: {}", self.holder(cause), reason.message),
            false => format!("cannot compute {}: {}", self.slot(cause, "`"), reason.message),
        };
        let error = Diagnostic::error(reason.code, message + &and_more(group.causes.len()));
        let label = |error: Diagnostic, (span, label)| error.with_label(span, label);
        let mut problem = self.problem(reason.labels.into_iter().fold(error, label), notes, group);
        if let Some(name) = reason.setting {
            problem.diagnostic = problem.diagnostic.with_setting(name, None);
        }
        problem
    }

    fn overridden(&self, slots: Vec<SlotId>) -> Problem {
        let (slot, more) = (slots[0], and_more(slots.len()));
        let computed =
            self.engine.value_in(slot).map(|value| self.value(value)).unwrap_or_default();
        let (name, stored) = (self.slot(slot, "`"), self.stored(slot));
        let message = format!("{name} is stored as {stored}, but its rule gives {computed}{more}");
        let span = self.engine.rule_of(slot).and_then(Rule::span);
        let warning = Diagnostic::warning("value-overridden", message)
            .with_label(span, "the rule takes precedence");
        let notes = self.others(&slots).into_iter().collect();
        self.problem(
            warning,
            notes,
            Group { causes: slots, dependents: 0, chain: vec![slot], cycle: vec![] },
        )
    }

    pub(super) fn problem(
        &self,
        diagnostic: Diagnostic,
        notes: Vec<String>,
        group: Group,
    ) -> Problem {
        let rule = self.engine.rule_of(group.causes[0]).expect("a cause is a property with a rule");
        let help = Some(notes.join("\n        ")).filter(|help| !help.is_empty());
        let places =
            |slots: &[SlotId]| slots.iter().filter_map(|&s| self.engine.place(s)).collect();
        Problem {
            diagnostic: help.into_iter().fold(diagnostic, Diagnostic::with_help).at(rule.span()),
            rule: rule.clone(),
            values: places(&group.causes),
            chain: places(&group.chain),
            dependents: group.dependents,
        }
    }

    /// The start and the end of a chain.
    fn chain(&self, slots: &[SlotId]) -> String {
        let join = |slots: &[SlotId]| {
            slots.iter().map(|&slot| self.slot(slot, "`")).collect::<Vec<_>>().join(" → ")
        };
        match slots.len().saturating_sub(SHOWN) {
            0 | 1 => join(slots),
            hidden => {
                let (start, end) = (&slots[..SHOWN / 2], &slots[SHOWN / 2 + hidden..]);
                format!("{} → ({hidden} more) → {}", join(start), join(end))
            }
        }
    }

    fn others(&self, slots: &[SlotId]) -> Option<String> {
        let resources = slots[1..].iter().filter_map(|&slot| self.engine.store.place(slot));
        let names = resources.map(|(resource, _)| format!("`{}`", self.name(resource)));
        (slots.len() > 1).then(|| format!("likewise for {}", listed(names, slots.len() - 1)))
    }
}

/// Gives lines and columns to the problems, in one pass over each file.
fn locate(problems: &mut [Problem]) {
    let found = problems.iter().map(|it| (&it.rule, it.diagnostic.clone())).collect();
    for (finding, problem) in crate::Finding::in_rules(found).into_iter().zip(problems) {
        problem.diagnostic = finding.into();
    }
}

pub(in crate::engine) fn and_more(count: usize) -> String {
    if count > 1 { format!(" (and {} more like it)", count - 1) } else { String::new() }
}
