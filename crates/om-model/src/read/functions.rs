//! The order of SBML's functions, and writing out those that depend on more than their arguments.

use om_core::models::is_sbml;
use om_core::{Diagnostic, Limit, Name, Object};
use rustc_hash::FxHashMap;

use super::complete::cycle;
use super::draft::Draft;
use super::formula::placed_like;
use crate::model::Function;
use crate::order::sort;

impl Draft<'_> {
    /// Leaves only functions of their arguments, each after those that it calls.
    pub(super) fn settle_functions(&mut self) {
        let functions = std::mem::take(&mut self.model.functions);
        let indices: FxHashMap<_, _> = functions.iter().map(|it| &it.name).zip(0..).collect();
        let sorted = sort(0..functions.len(), |index| {
            let heads = functions[index].body.descendants().filter_map(called);
            heads.filter_map(|name| indices.get(name).copied()).collect()
        });
        for members in &sorted.cycles {
            let members = members.iter().map(|&index| &functions[index]);
            self.report(cycle(members.map(|it| (format!("`{}`", it.name), it.span.clone()))));
        }
        let mut inliner = Inliner { limits: self.model.limits, ..Inliner::default() };
        let outcome = sorted.order.iter().try_for_each(|&index| {
            let body = inliner.inline(&functions[index].body)?;
            let symbols = body.descendants().filter_map(Object::as_symbol);
            let needs_model = { symbols }
                .any(|symbol| ["time", "rateOf", "delay"].iter().any(|it| is_sbml(symbol, it)));
            let function = Function { body, ..functions[index].clone() };
            if needs_model {
                inliner.functions.insert(function.name.clone(), function);
            } else {
                self.model.functions.push(function);
            }
            Ok(())
        });
        let outcome = outcome.and_then(|()| {
            self.model.formulas_mut().try_for_each(|it| inliner.inline(it).map(|new| *it = new))
        });
        self.problems.extend(outcome.err());
    }
}

#[derive(Default)]
struct Inliner {
    functions: FxHashMap<Name, Function>,
    limits: om_core::Limits,
    written: usize,
}

impl Inliner {
    fn inline(&mut self, formula: &Object) -> Result<Object, Diagnostic> {
        if self.functions.is_empty() {
            return Ok(formula.clone());
        }
        formula.try_rewrite(|part| {
            let function = called(&part).and_then(|name| self.functions.get(name));
            let (Some(function), Some(call)) = (function, part.as_application()) else {
                return Ok(part);
            };
            let body =
                function.body.substitute(function.parameters.iter().cloned().zip(call.arguments()));
            let room = self.limits.get(Limit::Expansion).saturating_sub(self.written);
            self.written += body.descendants().take(room.saturating_add(1)).count();
            self.limits.check(Limit::Expansion, self.written).map_err(|it| it.at(part.span()))?;
            Ok(placed_like(body, &part))
        })
    }
}

fn called(part: &Object) -> Option<&Name> {
    part.as_application()?.head().as_variable()
}
