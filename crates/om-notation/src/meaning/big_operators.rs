//! Sums, products, limits and the like: their ranges and their bodies.

use om_core::{Name, Object, symbol};

use super::{Interpreter, Link, lambda, notation};
use crate::grammar::{Form, Nodes, Phrase};
use crate::layout::{Kind, Node};
use crate::problems::{Result, misplaced};
use crate::vocabulary::{Big, Level, Role};
use om_core::letters::Font;

/// So many terms in a row that do not use a big operator's variable end the search for one that does.
const MOST_SKIPPED_TERMS: usize = 8;

fn letter(node: &Node<'_>) -> Option<char> {
    if let Kind::Letter(letter, Font::Math) = node.kind { Some(letter) } else { None }
}

fn is_variable(node: &Node<'_>) -> bool {
    node.is_name() && node.sup.is_none()
}

impl<'t> Interpreter<'t> {
    pub(super) fn big_operator(
        &mut self,
        big: Big,
        operator: &'t Node<'t>,
        operand: &Phrase<'t>,
    ) -> Result<Object> {
        let longer = self.longer_body.filter(|(its, _)| std::ptr::eq(*its, operator));
        let body = |it: &mut Self| match longer {
            Some((_, nodes)) => it.nodes(nodes, operator.place),
            None => it.operand(operand, operator),
        };
        let Some(entry) = operator.entry().filter(|_| operator.primes == 0) else {
            return Err(misplaced(operator.place, "a prime on this operator has no known meaning"));
        };
        let symbol = self.spanned(entry.symbol.clone().into(), operator.place);
        match big {
            Big::Series | Big::Fold if let Some((variables, range)) = self.range(operator)? => {
                let function = lambda(variables.clone(), self.binding(&variables, true, body)?);
                Ok(match big {
                    Big::Series => symbol.apply([range, function]),
                    _ => symbol!("fns2", "apply_to_list")
                        .apply([symbol, symbol!("list1", "map").apply([function, range])]),
                })
            }
            Big::Limit if let Some((variable, point, side)) = self.approach(operator)? => {
                let function = lambda([variable.clone()], self.binding(&[variable], true, body)?);
                Ok(symbol.apply([point, side, function]))
            }
            _ => {
                let sign = match (big, operator.sign()) {
                    (_, Some('⋃')) => symbol!("notation1", "big_union").into(),
                    (_, Some('⋂')) => symbol!("notation1", "big_intersection").into(),
                    (Big::Fold, _) => {
                        return Err(misplaced(
                            operator.place,
                            "expected a range under this, such as `k = 1`",
                        ));
                    }
                    _ => symbol,
                };
                let sign = self.with_limits(sign, operator)?;
                Ok(notation!("operate", sign, self.with_indices_of(operator, body)?))
            }
        }
    }

    /// `sign` with the limits of `operator`, whatever they say.
    pub(super) fn with_limits(&mut self, sign: Object, operator: &'t Node<'t>) -> Result<Object> {
        let sign =
            self.with_indices_of(operator, |it| it.subscripted(sign, operator.sub, operator))?;
        Ok(match operator.sup {
            Some(sup) => notation!("superscript", sign, self.row(sup, operator.place)?),
            None => sign,
        })
    }

    /// What `read` gives where the letters under `operator` are indices.
    pub(super) fn with_indices_of(
        &mut self,
        operator: &'t Node<'t>,
        read: impl FnOnce(&mut Self) -> Result<Object>,
    ) -> Result<Object> {
        let is_integral =
            matches!(operator.role(), Some(Role::Big(Big::Integral(_) | Big::Contour)));
        let letters = self
            .layout
            .script(operator.sub)
            .iter()
            .filter(|it| letter(it).is_some_and(|it| it != 'π') && !is_integral);
        let names: Vec<_> = letters.take(8).filter_map(|it| self.declared(it).ok()).collect();
        self.binding(&names, true, read)
    }

    /// The variables under `operator`, and what they run over.
    pub(super) fn range(&mut self, operator: &'t Node<'t>) -> Result<Option<(Vec<Name>, Object)>> {
        let (sub, place) = (self.layout.script(operator.sub), operator.place);
        let is_part = |nodes: Nodes<'_>| {
            !nodes.iter().any(|it| {
                it.level().is_some_and(|it| it <= Level::Relation) || matches!(it.kind, Kind::Break)
            })
        };
        let integers = |low, high| symbol!("interval1", "integer_interval").apply([low, high]);
        // A maximum may as well be over real numbers.
        let counts = !operator.is_function();
        let inward = |end: Object, relation: &Node<'_>, step: i32| match end
            .as_integer()
            .and_then(|it| it.to_i64()?.checked_add(step.into()))
        {
            _ if !relation.is('<') && !relation.is('>') => end,
            Some(end) => om_core::Integer::from(end).into(),
            None if step > 0 => end + 1,
            None => end - 1,
        };
        let (variable, range) = match (sub, operator.sup) {
            ([variable, equals, low @ ..], Some(high))
                if is_variable(variable) && equals.is('=') && is_part(low) =>
            {
                (variable, integers(self.nodes(low, place)?, self.row(high, place)?))
            }
            ([variable, from, low @ ..], None)
                if counts
                    && is_variable(variable)
                    && (from.is('≥') || from.is('>'))
                    && is_part(low) =>
            {
                (
                    variable,
                    integers(
                        inward(self.nodes(low, place)?, from, 1),
                        symbol!("nums1", "infinity").into(),
                    ),
                )
            }
            ([variables, is_in, set @ ..], None)
                if is_in.is('∈') && is_part(set) && !set.is_empty() =>
            {
                let Some(variables) = self.variables(std::slice::from_ref(variables)) else {
                    return Ok(None);
                };
                return Ok(Some((variables, self.as_set(&self.parse(set)?)?)));
            }
            (_, None) if counts && !sub.is_empty() => {
                let is_below = |it: &Node<'_>| it.is('≤') || it.is('<');
                let Form::Chain(Level::Relation, low, links) = &self.parse(sub)?.form else {
                    return Ok(None);
                };
                let [(from, middle), (to, high)] = &links[..] else { return Ok(None) };
                let Some(variable) =
                    middle.atom().filter(|it| is_variable(it) && is_below(from) && is_below(to))
                else {
                    return Ok(None);
                };
                (
                    variable,
                    integers(
                        inward(self.operand(low, from)?, from, 1),
                        inward(self.operand(high, to)?, to, -1),
                    ),
                )
            }
            _ => return Ok(None),
        };
        Ok(Some((vec![self.declared(variable)?], self.spanned(range, place))))
    }

    /// The variable of a limit, the point that it tends to, and the side.
    fn approach(&mut self, operator: &'t Node<'t>) -> Result<Option<(Name, Object, Object)>> {
        let [variable, arrow, point @ ..] = self.layout.script(operator.sub) else {
            return Ok(None);
        };
        let (Some(last), true) = (point.last(), is_variable(variable) && operator.sup.is_none())
        else {
            return Ok(None);
        };
        let (mark, point) = match (self.sup_of(last), point) {
            ([only], _) if only.is('+') || only.is('-') => (only.sign(), point),
            (_, [rest @ .., _]) if !rest.is_empty() && (last.is('+') || last.is('-')) => {
                (last.sign(), rest)
            }
            _ => (None, point),
        };
        let side = match (arrow.sign(), mark) {
            (Some('↓'), None) | (Some('→'), Some('+')) => symbol!("limit1", "above"),
            (Some('↑'), None) | (Some('→'), Some('-')) => symbol!("limit1", "below"),
            (Some('→'), None) => symbol!("limit1", "both_sides"),
            _ => return Ok(None),
        };
        let outer = std::mem::replace(&mut self.spent_sup, mark.map(|_| last));
        let point = self.nodes(point, arrow.place);
        self.spent_sup = outer;
        Ok(Some((self.declared(variable)?, point?, side.into())))
    }

    /// The letter that `node` binds in what follows it.
    fn bound_letter(&self, node: &Node<'t>) -> Option<char> {
        let binds = matches!(node.role(), Some(Role::Big(Big::Series | Big::Fold | Big::Limit)));
        self.layout.script(node.sub.filter(|_| binds)).first().and_then(letter)
    }

    /// Whether `nodes` use `variable`, or `None` if they bind it anew first.
    fn uses(&mut self, nodes: Nodes<'t>, variable: char) -> Result<Option<bool>> {
        let mut rows = vec![nodes];
        while let Some(row) = rows.pop() {
            self.repeat(row.len(), super::place_of(nodes))?;
            for node in row {
                let is_integrated = matches!(node.kind, Kind::Integral(_, _, over) if self.nodes_of(over).iter().any(|it| letter(it) == Some(variable)));
                if self.bound_letter(node) == Some(variable) || is_integrated {
                    return Ok(None);
                }
                if letter(node) == Some(variable) && node.sub.is_none() {
                    return Ok(Some(true));
                }
                rows.extend(node.rows().map(|row| self.nodes_of(row)));
            }
        }
        Ok(Some(false))
    }

    /// The big operator that `term` ends in the body of, and how many `later` terms it takes in.
    pub(super) fn terms_taken_in(
        &mut self,
        term: &Phrase<'t>,
        later: &[Link<'t>],
    ) -> Result<Option<(&'t Node<'t>, usize)>> {
        let (mut last, mut best) = (term, None);
        while !later.is_empty() {
            last = match &last.form {
                Form::Run(run) => &run[run.len() - 1],
                Form::Chain(_, _, links) => &links[links.len() - 1].1,
                Form::Prefix(operand) => {
                    let operator = &last.nodes[0];
                    let mut count = 0;
                    for (index, (_, phrase)) in later.iter().enumerate() {
                        let Some(variable) = self.bound_letter(operator) else { break };
                        match self.uses(phrase.nodes, variable)? {
                            Some(true) => count = index + 1,
                            Some(false) if index - count < MOST_SKIPPED_TERMS => {}
                            _ => break,
                        }
                    }
                    // Inner operators get their turn when the longer body is read.
                    best = (count > 0).then_some((operator, count));
                    if best.is_some() {
                        break;
                    }
                    operand
                }
                _ => break,
            };
        }
        Ok(best)
    }
}
