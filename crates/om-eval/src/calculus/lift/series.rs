//! Sums, products and integrals, and the sets that they run over.

use om_core::{Diagnostic, Symbol, symbol, with_stack};

use super::{Callable, Item, Lifter};
use crate::Value;
use crate::calculus::terms::{Node, Term};
use crate::fault::Fault;
use crate::machine::{Outcome, Site};

/// The examples of `calculus1` have `ordered_interval`, which is an older name.
pub(super) fn is_oriented(symbol: &Symbol) -> bool {
    symbol.is("interval1", "oriented_interval") || symbol.is("interval1", "ordered_interval")
}

impl Lifter<'_, '_, '_> {
    /// The collection and the function, which may come in either order.
    fn traversal<'i>(&self, arguments: &'i [Item]) -> Outcome<(Term, &'i Item)> {
        match arguments {
            [Item::Term(collection), function @ Item::Function(_)]
            | [function @ Item::Function(_), Item::Term(collection)] => Ok((*collection, function)),
            [Item::Term(collection), unknown] => Ok((*collection, unknown)),
            _ => Err(self.unreadable("a collection that depends on a condition")),
        }
    }

    /// The value of `function` at each member of `collection`, if the members are known.
    fn images(
        &mut self,
        symbol: &Symbol,
        collection: Term,
        function: &Item,
    ) -> Outcome<Option<Vec<Term>>> {
        let variables = match function {
            Item::Function(callable) if let Callable::Lambda { lambda, .. } = &**callable => {
                lambda.variables()
            }
            _ => &[],
        };
        let members = match self.array(collection) {
            Some((_, members)) if !self.terms.variables(collection).is_empty() => members,
            _ => {
                let Some(collection) = self.terms.value(collection)? else { return Ok(None) };
                let site = Site::new(symbol, self.terms.site.object());
                let collection = crate::machine::functional::integers_of(collection);
                let members = self.terms.machine.members(site, variables, collection)?;
                members
                    .into_iter()
                    .map(|m| self.of_value(m)?.into_term())
                    .collect::<Outcome<_>>()?
            }
        };
        let mut images = Vec::new();
        for member in members {
            let tuple = self.array(member).filter(|_| variables.len() > 1);
            let arguments = tuple.map_or_else(|| vec![member], |tuple| tuple.1);
            let arguments: Vec<_> = arguments.into_iter().map(Item::Term).collect();
            images.push(self.apply(function, &arguments)?.into_term()?);
        }
        Ok(Some(images))
    }

    pub(super) fn series(&mut self, symbol: &Symbol, arguments: &[Item]) -> Outcome<Term> {
        let (domain, function) = self.traversal(arguments)?;
        if let Some(images) = self.images(symbol, domain, function)? {
            let join = if symbol.name() == "sum" {
                symbol!("arith1", "plus")
            } else {
                symbol!("arith1", "times")
            };
            return self.on_terms(&join, ("arith1", join.name()), &images);
        }
        let [variable] = self.parameters(function, 1)?[..] else {
            return Err(self.unreadable("a sum or product over tuples that are not known"));
        };
        let body = self.body(function, &[variable])?;
        self.terms.insert(Node::Over { symbol: symbol.clone(), domain, variable, body })
    }

    pub(super) fn map(&mut self, symbol: &Symbol, arguments: &[Item]) -> Outcome<Term> {
        let (collection, function) = self.traversal(arguments)?;
        let is_listed = self.array(collection).is_some()
            || matches!(&*self.terms.node(collection), Node::Constant(Value::Interval(range)) if range.is_counted());
        let images = if is_listed { self.images(symbol, collection, function)? } else { None };
        let images =
            images.ok_or_else(|| self.unreadable(&format!("`{symbol}` over this collection")))?;
        let kind =
            if symbol.cd() == "set1" { symbol!("set1", "set") } else { symbol!("list1", "list") };
        self.terms.call(kind, &images)
    }

    pub(super) fn on_list(&mut self, symbol: &Symbol, arguments: &[Item]) -> Outcome<Item> {
        let list = self.array(arguments[1].clone().into_term()?);
        let (_, members) =
            list.ok_or_else(|| self.unreadable(&format!("`{symbol}` of this list")))?;
        let members: Vec<_> = members.into_iter().map(Item::Term).collect();
        if symbol.name() == "apply_to_list" {
            return self.apply(&arguments[0], &members);
        }
        let links = members.windows(2).map(|pair| self.apply(&arguments[0], pair)?.into_term());
        let links = links.collect::<Outcome<Vec<_>>>()?;
        self.terms.all(&links).map(Item::Term)
    }

    /// The symbol and the ends of an interval of real numbers.
    fn interval(&mut self, set: Term) -> Outcome<Option<(Symbol, [Term; 2])>> {
        let found = match &*self.terms.node(set) {
            Node::Call(symbol, ends) if symbol.cd() == "interval1" => {
                (symbol.clone(), [ends[0], ends[1]])
            }
            Node::Constant(Value::Interval(interval)) => {
                let ends = interval.ends().clone().map(|end| self.terms.constant(end));
                let [start, end] = ends;
                (interval.symbol(), [start?, end?])
            }
            Node::Constant(set) if set.number_set() == Some("R") => {
                let ends =
                    [self.terms.constant(f64::NEG_INFINITY)?, self.terms.constant(f64::INFINITY)?];
                (symbol!("interval1", "interval_oo"), ends)
            }
            _ => return Ok(None),
        };
        Ok(Some(found).filter(|found| found.0.name() != "integer_interval"))
    }

    /// The comparisons that say whether `member` is in `set`, if that is an interval.
    pub(super) fn membership(&mut self, member: Term, set: Term) -> Outcome<Option<Term>> {
        let Some((symbol, [start, end])) = self.interval(set)? else { return Ok(None) };
        let mut side = |open: [&str; 2], a, b| match open.contains(&symbol.name()) {
            true => self.terms.less(a, b),
            false => self.terms.call(symbol!("relation1", "leq"), &[a, b]),
        };
        let above = side(["interval_oo", "interval_oc"], start, member)?;
        let below = side(["interval_oo", "interval_co"], member, end)?;
        self.terms.all(&[above, below]).map(Some)
    }

    /// An integral over an interval, or one inside another for each variable of a region.
    pub(super) fn integral(&mut self, region: &Item, function: &Item) -> Outcome<Term> {
        let variables = self.parameters(function, 1)?;
        let body = self.body(function, &variables)?;
        self.over_region(region, &variables, body)
    }

    pub(in crate::calculus) fn over_region(
        &mut self,
        region: &Item,
        variables: &[Term],
        mut body: Term,
    ) -> Outcome<Term> {
        let region = match region {
            Item::Function(set) if let Callable::Restricted(parts) = &**set => {
                let inside = self.body(&parts[1], variables)?;
                let body =
                    self.terms.cases(vec![(body, inside), (Term::ZERO, Term::TRUE)], None)?;
                // MathML's `condition` with no domain is read as a condition on the members of `$R`.
                let whole = match &parts[0] {
                    Item::Term(set) if matches!(&*self.terms.node(*set), Node::Free(name) if *name == "R") =>
                    {
                        let line =
                            self.terms.constant(Value::Opaque(symbol!("setname1", "R").into()))?;
                        let lines = vec![line; variables.len()];
                        Item::Term(self.terms.call(symbol!("set1", "cartesian_product"), &lines)?)
                    }
                    whole => whole.clone(),
                };
                return with_stack(|| self.over_region(&whole, variables, body));
            }
            region => region.clone().into_term()?,
        };
        let sides = self.terms.arguments_of(region, "set1", "cartesian_product");
        let sides = sides.map_or_else(|| vec![region], <[Term]>::to_vec);
        if sides.len() != variables.len() {
            let message = format!(
                "the range has {} dimensions, but the function has {} variables",
                sides.len(),
                variables.len()
            );
            return Err(Diagnostic::error("wrong-arity", message).into());
        }
        for (side, variable) in sides.iter().zip(variables).rev() {
            let Some((kind, ends)) = self.interval(*side)? else {
                let other = self.terms.evaluate(*side)?;
                let fault = Fault::expected("an interval of real numbers", &other);
                return self.terms.site.blame(&[], Err(fault));
            };
            let kind =
                if is_oriented(&kind) { symbol!("interval1", "oriented_interval") } else { kind };
            let (symbol, domain) = (symbol!("calculus1", "defint"), self.terms.call(kind, &ends)?);
            body = self.terms.insert(Node::Over { symbol, domain, variable: *variable, body })?;
        }
        Ok(body)
    }
}
