//! Derivatives, as Leibniz, Lagrange and Newton write them.

use om_core::{Integer, Name, Object, symbol};

use super::integrals::only_variable;
use super::survey::looks_like_arguments;
use super::{Interpreter, lambda, list};
use crate::grammar::{Form, Nodes, Phrase};
use crate::layout::{Bracket, Kind, Node, Row, is_differential_sign};
use crate::problems::{Result, misplaced};
use om_core::letters::Font;

/// The variables of a denominator, each with its order if that shows.
type Orders = Vec<(Name, Option<Object>)>;

fn derivative_of(variable: Name, order: Option<Object>, body: Object) -> Object {
    let function = lambda([variable.clone()], body);
    let derivative = match order {
        Some(order) => symbol!("calculus1", "nthdiff").apply([order, function]),
        None => symbol!("calculus1", "diff").apply([function]),
    };
    derivative.apply([variable])
}

fn small(order: Option<&Object>) -> Option<i64> {
    order.map_or(Some(1), |it| it.as_integer()?.to_i64().filter(|it| (1..=1 << 20).contains(it)))
}

fn partial_derivative(orders: Orders, total: Option<Object>, body: Object) -> Object {
    const MOST_LISTED: i64 = 16;
    let mut variables = Vec::<Name>::new();
    let is_listed = orders.len() as i64 <= MOST_LISTED
        && orders
            .iter()
            .all(|(_, order)| small(order.as_ref()).is_some_and(|it| it <= MOST_LISTED));
    let (mut indices, mut degrees) = (Vec::new(), Vec::new());
    for (name, order) in orders {
        let earlier = if is_listed { variables.iter().position(|it| *it == name) } else { None };
        let at = earlier.unwrap_or(variables.len());
        variables.extend((at == variables.len()).then_some(name));
        indices.extend(
            (0..small(order.as_ref()).filter(|_| is_listed).unwrap_or(0))
                .map(|_| Object::from(Integer::from(at as i64 + 1))),
        );
        degrees.push(order.unwrap_or(1.into()));
    }
    let function = lambda(variables.clone(), body);
    let derivative = match is_listed {
        true => symbol!("calculus1", "partialdiff").apply([list(indices), function]),
        false => symbol!("calculus1", "partialdiffdegree").apply([
            list(degrees),
            total.unwrap_or(1.into()),
            function,
        ]),
    };
    derivative.apply(variables)
}

impl<'t> Interpreter<'t> {
    /// `None` if `below` is no row of differentials.
    fn orders(&mut self, below: Nodes<'t>) -> Result<Option<Orders>> {
        let is_differential = |pair: Nodes<'_>| matches!(pair, [d, x] if is_differential_sign(d) && x.is_name() && (d.sup.is_none() || x.sup.is_none()));
        if !below.chunks(2).all(is_differential) {
            return Ok(None);
        }
        let mut order = |pair: Nodes<'t>| {
            let order =
                pair[1].sup.or(pair[0].sup).map(|sup| self.row(sup, pair[1].place)).transpose()?;
            Ok((self.declared(&pair[1])?, order))
        };
        below.chunks(2).map(&mut order).collect::<Result<_>>().map(Some)
    }

    /// The fraction `node`, which applies to `operand` if it has none of its own.
    pub(super) fn derivative(
        &mut self,
        above: Row,
        below: Row,
        node: &'t Node<'t>,
        operand: Option<&[Phrase<'t>]>,
    ) -> Result<Object> {
        match self.leibniz(self.nodes_of(above), self.nodes_of(below), operand)? {
            Some(derivative) => Ok(derivative),
            None => {
                let quotient = self.row(above, node.place)? / self.row(below, node.place)?;
                Ok(match operand {
                    Some(operand) => quotient * self.rest_of_run(operand)?,
                    None => quotient,
                })
            }
        }
    }

    fn leibniz(
        &mut self,
        above: Nodes<'t>,
        below: Nodes<'t>,
        operand: Option<&[Phrase<'t>]>,
    ) -> Result<Option<Object>> {
        let (Some(orders), [d, own @ ..]) = (self.orders(below)?, above) else {
            return Ok(None);
        };
        let place = d.place.to(super::place_of(below));
        let total = d.sup.map(|sup| self.row(sup, d.place)).transpose()?;
        let sum: Option<i64> = orders.iter().map(|(_, order)| small(order.as_ref())).sum();
        if let (Some(total), Some(sum)) = (small(total.as_ref()), sum)
            && total != sum
        {
            return Err(misplaced(
                place,
                format!("the order of this derivative is {total} above and {sum} below"),
            )
            .with_help("if `d` is a variable, say so"));
        }
        let names: Vec<_> = orders.iter().map(|(name, _)| name.clone()).collect();
        let body = match (own, operand) {
            ([], Some(operand)) => self.binding(&names, false, |it| it.rest_of_run(operand))?,
            ([], None)
                if d.is('∂')
                    || orders[0].0.len() == 1 && "xyzt".contains(orders[0].0.as_str())
                    || total.is_some() =>
            {
                let signs = |it: &mut Self, nodes| it.nodes(nodes, place);
                return Ok(Some(super::notation!(
                    "derivative_operator",
                    signs(self, above)?,
                    signs(self, below)?
                )));
            }
            ([], None) => return Ok(None),
            // The `e` and `i` of `di/dt` vary.
            ([only], _)
                if self.constant(only).is_some() && !only.has_scripts() && !only.is('π') =>
            {
                self.declared(only)?.into()
            }
            _ => self.binding(&names, false, |it| it.nodes(own, place))?,
        };
        Ok(Some(match &orders[..] {
            [(variable, order)] if !d.is('∂') => {
                derivative_of(variable.clone(), order.clone().or(total), body)
            }
            _ => partial_derivative(orders, total, body),
        }))
    }

    /// What a derivative at the start of `run` means with later factors, and how many that takes.
    pub(super) fn derivative_in_run(
        &mut self,
        above: Row,
        below: Row,
        run: &[Phrase<'t>],
    ) -> Result<Option<(Object, usize)>> {
        let (node, next) = (&run[0].nodes[0], &run[1].nodes[0]);
        if node.has_scripts() {
            return Ok(None);
        }
        if let [_, function] = self.nodes_of(above) {
            // `\frac{df}{dx}(3)`
            let inside = next.in_round().map_or(&[][..], |row| self.nodes_of(row));
            let is_point =
                looks_like_arguments(inside) || matches!(inside, [only] if only.is_number());
            if !is_point || next.has_scripts() || run[1].atom().is_none() || !function.is_name() {
                return Ok(None);
            }
            let (help, place) =
                (r"write `f'(a)`, or `\frac{df}{dx} \cdot a`", node.place.to(next.place));
            let is_call =
                self.is_function_name(function) || !matches!(inside, [only] if only.is_number());
            if !self.is_function_name(function) {
                self.doubt(
                    place,
                    "this could be a call or a product",
                    if is_call { "read as a call" } else { "read as a product" },
                    help,
                );
            }
            let derivative = self.derivative(above, below, node, None)?;
            let Some(call) = derivative.as_application().filter(|_| is_call) else {
                return Ok(None);
            };
            let head =
                match (call.head().arguments_of("calculus1", "diff"), self.declared(function)?) {
                    (Some(_), name) => symbol!("calculus1", "diff").apply([name]),
                    _ => derivative.clone(),
                };
            return Ok(Some((head.apply(self.arguments(inside, next.place)?), 2)));
        }
        if self.nodes_of(above).len() > 1 {
            return Ok(None);
        }
        let is_operator = |it: &Phrase<'t>| matches!(it.nodes[0].kind, Kind::Derivative(above, _) if self.nodes_of(above).len() == 1);
        let first = 1 + run[1..].iter().take(64).take_while(|it| is_operator(it)).count();
        let length = match run.get(first).map(|it| it.nodes[0].kind) {
            Some(Kind::Fence(open @ (Bracket::Round | Bracket::Square), ..)) => {
                if open == Bracket::Round && first + 1 < run.len() {
                    let help = r"write `\frac{d}{dx}[u v]` or `\left(\frac{d}{dx} u\right) v`";
                    self.doubt(
                        node.place.to(run[first].place()),
                        "nothing shows how far this derivative reaches",
                        "read as ending here",
                        help,
                    );
                }
                first + 1
            }
            _ => run.len(),
        };
        Ok(Some((self.derivative(above, below, node, Some(&run[1..length]))?, length)))
    }

    /// Warns of `\frac{d}{dx} u \cdot v`.
    pub(super) fn check_scope_of_derivative(&mut self, before: &Phrase<'t>, after: &Phrase<'t>) {
        let Form::Run(run) = &before.form else { return };
        let is_operator = |it: &Phrase<'t>| matches!(it.nodes[0].kind, Kind::Derivative(above, _) if self.nodes_of(above).len() == 1);
        let is_closed = matches!(run[run.len() - 1].nodes[0].kind, Kind::Fence(..))
            && is_operator(&run[run.len() - 2]);
        if !is_closed && run.iter().any(is_operator) {
            let help = r"write `\frac{d}{dx}[u \cdot v]` or `\left(\frac{d}{dx} u\right) \cdot v`";
            self.doubt(
                before.place().to(after.place()),
                "nothing shows how far this derivative reaches",
                "read as ending at the operator",
                help,
            );
        }
    }

    /// `dy/dx`
    pub(super) fn slashed_derivative(
        &mut self,
        above: &Phrase<'t>,
        below: &Phrase<'t>,
    ) -> Result<Option<Object>> {
        let is_differential =
            |nodes: Nodes<'_>| matches!(nodes, [d, x] if is_differential_sign(d) && x.is_name());
        if !is_differential(above.nodes)
            || !is_differential(below.nodes)
            || self.vocabulary.is_variable("d")
        {
            return Ok(None);
        }
        self.leibniz(above.nodes, below.nodes, None)
    }

    pub(super) fn time_derivative(&mut self, order: usize, body: Object) -> Result<Object> {
        let time = Name::new("t").map_err(|_| misplaced(Default::default(), "`t` is no name"))?;
        Ok(derivative_of(time, (order > 1).then(|| Integer::from(order as i64).into()), body))
    }

    /// `base` with the primes of `node`, which no arguments follow.
    pub(super) fn primed(&mut self, base: Object, node: &'t Node<'t>) -> Result<Object> {
        let is_function = |it: &Self| {
            matches!(node.kind, Kind::Letter('y' | 'u' | 'v' | 'w', Font::Math))
                && !it.survey.has_primed_name
                && it.said_to_be_function(node).is_none()
                || it.is_function_name(node)
                || it.survey.is_called(node)
        };
        let orders = 0..node.primes;
        match (node.kind, base.as_variable()) {
            (Kind::Number(..), _) => {
                Err(misplaced(node.place, "a prime on a number has no known meaning"))
            }
            (_, Some(name)) if node.is_name() && !is_function(self) => {
                let primed = Name::escaping(&format!("{name}{}", "'".repeat(orders.len())));
                let primed = primed.map_err(|_| misplaced(node.place, "this is no name"))?;
                if !self.bound.iter().rev().take(64).any(|(bound, _)| *bound == primed)
                    && !self.vocabulary.variables.contains(name)
                {
                    let help = "say whether the name is a function or a variable";
                    self.doubt(
                        node.place,
                        "this prime could mark a derivative",
                        "read as a part of the name",
                        help,
                    );
                }
                Ok(primed.into())
            }
            (_, None)
                if let Some(variable) = only_variable(&self.copy(&base, node.place)?)
                    && base.arguments_of("calculus1", "diff").is_none() =>
            {
                Ok(derivative_of(
                    variable,
                    (orders.len() > 1).then(|| i32::from(node.primes).into()),
                    base,
                ))
            }
            _ => {
                Ok(orders.fold(base, |function, _| symbol!("calculus1", "diff").apply([function])))
            }
        }
    }

    /// The `n` of `f^{(n)}`.
    pub(super) fn order_of_derivative(&self, node: &'t Node<'t>) -> Option<Row> {
        let is_function = matches!(node.kind, Kind::Letter('y', Font::Math))
            || self.is_function_name(node)
            || self.survey.is_called(node);
        let is_order = |row: &Row| {
            self.nodes_of(*row)
                .iter()
                .enumerate()
                .all(|(at, it)| it.is_name() || self.digits(it).is_some() || at > 0 && it.is_sign())
        };
        match self.sup_of(node) {
            [only] if is_function && !only.has_scripts() => only.in_round().filter(is_order),
            _ => None,
        }
    }

    pub(super) fn nth_derivative(
        &mut self,
        function: Object,
        order: Row,
        node: &'t Node<'t>,
    ) -> Result<Object> {
        Ok(symbol!("calculus1", "nthdiff").apply([self.row(order, node.place)?, function]))
    }
}
