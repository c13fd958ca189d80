//! `forall` and `exists` over finite collections.
//!
//! The collections are found in the condition: `forall[$x -> $x in S ==> P]` and
//! `exists[$x -> $x in S and P]`, which is also how MathML's qualifiers are read.

use om_core::{Binding, Diagnostic, Name, Object};

use super::variables::Frame;
use super::{Machine, Outcome, Site};
use crate::builtins::sets::Members;

/// A search for values that meet the conditions and, for `forall`, break the claim.
struct Search<'a> {
    site: Site<'a>,
    domains: Vec<(&'a Name, &'a Object)>,
    conditions: Vec<&'a Object>,
    claim: Option<&'a Object>,
}

impl<'a> Machine<'a> {
    pub(super) fn quantify<'o>(&mut self, site: Site<'o>, binding: &'o Binding) -> Outcome
    where
        'a: 'o,
    {
        let universal = site.symbol.name() == "forall";
        let mut search = Search { site, domains: Vec::new(), conditions: Vec::new(), claim: None };
        let mut body = self.resolve(binding.body())?;
        if universal {
            while let Some([premise, conclusion]) = body.arguments_of("logic1", "implies") {
                self.split_conjunction(premise, &mut search.conditions)?;
                body = self.resolve(conclusion)?;
            }
            search.claim = Some(body);
        } else {
            self.split_conjunction(body, &mut search.conditions)?;
        }
        self.find_domains(binding, &mut search)?;
        let found = self.search(&search, &search.domains);
        Ok((found.map_err(|stop| stop.within_loop(site.call))? != universal).into())
    }

    fn split_conjunction<'o>(
        &mut self,
        whole: &'o Object,
        parts: &mut Vec<&'o Object>,
    ) -> Outcome<()>
    where
        'a: 'o,
    {
        let mut pending = vec![whole];
        while let Some(object) = pending.pop() {
            let object = self.resolve(object)?;
            match object.arguments_of("logic1", "and") {
                Some(conjuncts) => pending.extend(conjuncts.iter().rev()),
                None => parts.push(object),
            }
        }
        Ok(())
    }

    /// Takes from the conditions one `$x in S` for each variable, such that no `S` mentions a
    /// variable whose turn comes later.
    fn find_domains<'o>(&mut self, binding: &'o Binding, search: &mut Search<'o>) -> Outcome<()>
    where
        'a: 'o,
    {
        let mut waiting: Vec<_> = binding.variables().iter().collect();
        while let Some(first) = waiting.first() {
            let mut found = None;
            for (index, condition) in search.conditions.iter().enumerate() {
                self.meter.charge(waiting.len())?;
                let Some([member, set]) = condition.arguments_of("set1", "in") else { continue };
                let (member, set) = (self.resolve(member)?.as_variable(), self.resolve(set)?);
                let Some(turn) = waiting.iter().position(|v| Some(v.name()) == member) else {
                    continue;
                };
                self.meter.charge(set.descendants().count() * (waiting.len() + 2))?;
                let free = set.free_variables();
                let infinite = set.as_symbol().is_some_and(|set| set.cd() == "setname1");
                if !infinite && !waiting.iter().any(|variable| free.contains(variable.name())) {
                    found = Some((index, turn, set));
                    break;
                }
            }
            let Some((index, turn, set)) = found else {
                return Err(no_domain(search.site, first.name())
                    .at(first.as_object().span())
                    .into());
            };
            search.conditions.remove(index);
            search.domains.push((waiting.remove(turn).name(), set));
        }
        Ok(())
    }

    fn search(&mut self, search: &Search<'_>, domains: &[(&Name, &Object)]) -> Outcome<bool> {
        let Some((&(name, domain), rest)) = domains.split_first() else {
            for condition in &search.conditions {
                if !self.condition(search.site, condition)? {
                    return Ok(false);
                }
            }
            return search.claim.map_or(Ok(true), |claim| Ok(!self.condition(search.site, claim)?));
        };
        let collection = self.evaluate(domain)?;
        let at_domain = Site { call: domain, ..search.site };
        let members = at_domain.blame(&[], Members::of(&collection))?;
        let steps_each = members.steps_each();
        for member in members {
            self.meter.charge(steps_each)?;
            let mut frame = Frame::capturing(self.frame.scope.clone());
            frame.declare(name, member);
            if self.within(frame, |this| this.nested(|this| this.search(search, rest)))? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

#[cold]
fn no_domain(site: Site<'_>, name: &Name) -> Diagnostic {
    let (quantifier, joint) =
        if site.symbol.name() == "forall" { ("forall", "==>") } else { ("exists", "and") };
    let message = format!("`{}` gives `${name}` no finite collection to run over", site.symbol);
    Diagnostic::error("cannot-evaluate", message).with_help(format!(
        "write `quant1.{quantifier}[${name} -> set1.in(${name}, 1..10) {joint} …]`"
    ))
}
