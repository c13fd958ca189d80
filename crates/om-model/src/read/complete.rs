//! What is done alike for both languages once every law is known: derivatives, missing values, cycles.

use om_core::models::is_sbml;
use om_core::wording::quote;
use om_core::{Diagnostic, Name, Object, Span};

use super::draft::Draft;
use super::formula::{as_rate, placed_like};
use crate::model::{Model, Moment, Node};
use crate::quantity::{Law, QuantityKind, scaled};
use crate::values::find_delay;

impl Draft<'_> {
    pub(super) fn complete(&mut self) {
        self.settle_functions();
        for index in self.model.states().collect::<Vec<_>>() {
            self.model.nodes.insert(self.model.name_of(Node::Rate(index)), Node::Rate(index));
        }
        let mut formulas: Vec<_> = self.model.formulas_mut().map(|it| it.clone()).collect();
        for formula in &mut formulas {
            *formula = formula.rewrite(|part| self.settled(part));
            if let Some(delay) = find_delay(formula) {
                self.obstacle("`delay`", delay.span());
            }
        }
        self.model.formulas_mut().zip(&formulas).for_each(|(old, new)| *old = new.clone());
        self.missing_values(
            formulas.iter().flat_map(Object::descendants).filter_map(Object::as_variable),
        );
        for index in 0..self.model.quantities.len() {
            if let Some(link) = self.model.quantities[index].link {
                let source = self.model.quantities[link.source].variable();
                self.model.quantities[index].law = Law::Assigned(link.applied_to(source));
            }
        }
        self.cycles();
    }

    /// `part` with one name for each quantity and each derivative.
    fn settled(&mut self, part: Object) -> Object {
        let model = &self.model;
        let index = |variable: &Object| model.index_of(variable.as_variable()?);
        let link = |variable| model.quantities[index(variable)?].link;
        let settled = if let Some(link) = link(&part).filter(|link| !link.converts()) {
            Ok(model.quantities[link.source].variable())
        } else if let Some([variable, by @ ..]) = as_rate(&part) {
            let per = by.first().and_then(link).map_or(1.0, |link| link.factor);
            let rate = index(variable).ok_or("`rateOf` takes the id of a quantity".into());
            rate.and_then(|index| model.rate(index)).map(|rate| scaled(1.0 / per, rate))
        } else if let Some(time) = model.time
            && part.as_symbol().is_some_and(|symbol| is_sbml(symbol, "time"))
        {
            Ok(model.quantities[time].variable())
        } else {
            return part;
        };
        let settled = settled.unwrap_or_else(|message| {
            self.invalid(message, part.span());
            0.into()
        });
        placed_like(settled, &part)
    }

    /// `names` are those that formulas use.
    fn missing_values<'n>(&mut self, names: impl Iterator<Item = &'n Name>) {
        // A formula with a fault has lost some of its names.
        let is_whole = !self.problems.iter().any(Diagnostic::is_error);
        let mut used = vec![false; self.model.quantities.len()];
        for name in names {
            if let Some(index) = self.model.index_of(name) {
                used[self.model.quantities[index].link.map_or(index, |link| link.source)] = true;
            }
        }
        for (index, is_used) in used.into_iter().enumerate() {
            let quantity = &mut self.model.quantities[index];
            if quantity.initial.is_some()
                || quantity.link.is_some()
                || matches!(quantity.law, Law::Assigned(_) | Law::Implicit)
            {
                continue;
            }
            let what = match quantity.kind {
                _ if quantity.is_state() => "initial value",
                QuantityKind::Compartment => "size",
                QuantityKind::Reaction => "kinetic law",
                _ => "value",
            };
            let message = format!("{} has no {what}", quote(&quantity.name));
            let warning = Diagnostic::warning("no-value", message).at(quantity.span());
            match quantity.kind {
                // Nothing needs the size of a compartment whose species are amounts.
                QuantityKind::Compartment if !is_used && !quantity.is_state() => {}
                QuantityKind::Compartment | QuantityKind::Stoichiometry if is_used => {
                    quantity.initial = Some(1.into());
                    self.lapse(warning.with_help("it is taken to be 1"));
                }
                _ if is_used || quantity.is_state() => self.lapse(warning),
                _ if is_whole => self.report(warning.with_help("no formula uses it")),
                _ => {}
            }
        }
    }

    fn cycles(&mut self) {
        let model = &self.model;
        for moment in [Moment::Always, Moment::Start] {
            let cycles = model.sorted(model.all_nodes(), moment).cycles;
            self.problems.extend(cycles.iter().map(|members| {
                cycle(members.iter().map(|&node| {
                    let quantity = &model.quantities[node.quantity()];
                    let what = if matches!(node, Node::Rate(_)) { "the rate of " } else { "" };
                    let span = model.formula(node, moment).and_then(Object::span);
                    (format!("{what}`{}`", quantity.name), span.unwrap_or(quantity.span()))
                }))
            }));
            if !cycles.is_empty() {
                return;
            }
        }
    }
}

impl Model {
    /// The derivative of the quantity at `index`, or why it has none.
    fn rate(&self, index: usize) -> Result<Object, String> {
        let quantity = &self.quantities[index];
        if let Some(link) = quantity.link {
            return Ok(scaled(link.factor, self.rate(link.source)?));
        }
        let is_sbml = quantity.kind != QuantityKind::Variable;
        match (&quantity.law, self.dilution(index)) {
            (Law::Rate(_) | Law::ImplicitRate, _) => Ok(quantity.rate_name().into()),
            (Law::Time, _) => Ok(1.into()),
            (Law::Constant | Law::Stepwise, _) if is_sbml => Ok(0.into()),
            // The concentration is `amount / size`, and both may change.
            (Law::Assigned(_), Some([_, amount, size])) => {
                let growth = quantity.variable() * self.rate(size)?;
                Ok((self.rate(amount)? - growth) / self.quantities[size].variable())
            }
            _ => Err(format!(
                "the rate of {} is used, but no differential equation gives it",
                quote(&quantity.name)
            )),
        }
    }
}

/// The error for `members`, each of which needs the next.
pub(super) fn cycle(members: impl Iterator<Item = (String, Span)>) -> Diagnostic {
    const MOST_SHOWN: usize = 6;
    let members: Vec<_> = members.collect();
    let error =
        Diagnostic::error("definition-cycle", format!("{} depends on itself", members[0].0));
    let steps = members.iter().zip(members.iter().cycle().skip(1)).take(MOST_SHOWN);
    steps.fold(error, |error, ((name, span), (next, _))| {
        error.with_label(span.clone(), format!("{name} needs {next}"))
    })
}
