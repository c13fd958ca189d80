//! Applying a symbol to terms.

use om_core::{Arity, Symbol, symbol, with_stack};

use super::{Callable, Item, Lifter};
use crate::builtins::{self, Builtin};
use crate::calculus::terms::{Node, Term};
use crate::fault::wrong_arity;
use crate::machine::Outcome;
use crate::{Rational, Value};

/// Whether `symbol` makes a list, vector or matrix, which is differentiated member by member.
pub(in crate::calculus) fn is_array(symbol: &Symbol) -> bool {
    symbol.is("list1", "list")
        || ["vector", "matrix", "matrixrow"].iter().any(|n| symbol.is("linalg2", n))
}

impl Lifter<'_, '_, '_> {
    pub(super) fn operator(&mut self, symbol: &Symbol, arguments: &[Item]) -> Outcome<Item> {
        if self.terms.machine.is_redefined(symbol) {
            return Err(self.unreadable(&format!("`{symbol}`, which the program defines")));
        }
        let builtin = builtins::find(symbol).or_else(|| builtins::models::find(symbol));
        let arity = match builtin.and_then(Builtin::arity) {
            Some(arity) => arity,
            _ if super::series::is_oriented(symbol) => Arity::Exactly(2),
            _ => Arity::AtLeast(0),
        };
        if !arity.accepts(arguments.len()) {
            return Err(wrong_arity(&format!("`{symbol}`"), arity, arguments.len()).into());
        }
        let cd = if symbol.custom_cdbase().is_none() { symbol.cd() } else { "" };
        match (cd, symbol.name()) {
            ("fns1", "identity") => Ok(arguments[0].clone()),
            ("fns1", "left_compose") => {
                Ok(Callable::Chain(arguments.iter().rev().cloned().collect()).into())
            }
            ("fns2", "right_compose") => Ok(Callable::Chain(arguments.to_vec()).into()),
            ("fns2", "apply_to_list" | "predicate_on_list") => self.on_list(symbol, arguments),
            ("list1" | "set1", "map") => self.map(symbol, arguments).map(Item::Term),
            ("arith1", "sum" | "product") => self.series(symbol, arguments).map(Item::Term),
            ("calculus1", "defint") => self.integral(&arguments[0], &arguments[1]).map(Item::Term),
            ("calculus1" | "veccalc1", _) => self.inner_derivative(symbol, arguments),
            ("linalg2", "vector") if matches!(arguments, [Item::Function(_), ..]) => {
                Ok(Callable::Vector(arguments.to_vec()).into())
            }
            ("set1", "suchthat") => Ok(Callable::Restricted(arguments.to_vec()).into()),
            (cd, name) => {
                let terms = arguments.iter().cloned().map(Item::into_term);
                let terms = terms.collect::<Outcome<Vec<_>>>();
                let terms =
                    terms.map_err(|_| self.unreadable(&format!("`{symbol}` of a function")))?;
                self.on_terms(symbol, (cd, name), &terms).map(Item::Term)
            }
        }
    }

    /// The symbol and the members of a list, a vector or a matrix.
    pub(super) fn array(&self, term: Term) -> Option<(Symbol, Vec<Term>)> {
        match &*self.terms.node(term) {
            Node::Call(symbol, members) if is_array(symbol) => {
                Some((symbol.clone(), members.clone()))
            }
            _ => None,
        }
    }

    pub(super) fn on_terms(
        &mut self,
        symbol: &Symbol,
        name: (&str, &str),
        parts: &[Term],
    ) -> Outcome<Term> {
        if is_array(symbol)
            || super::series::is_oriented(symbol)
            || name == ("set1", "cartesian_product")
        {
            return self.terms.call(symbol.clone(), parts);
        }
        if parts.iter().any(|part| !self.is_scalar(*part)) {
            return self.on_collections(symbol, name, parts);
        }
        let terms = &mut *self.terms;
        let term = match (name, parts) {
            (("arith1", "plus"), _) => terms.plus(parts)?,
            (("arith1", "minus"), &[a, b]) => terms.minus(a, b)?,
            (("arith1", "unary_minus"), &[a]) => terms.scaled(a, -1)?,
            (("arith1", "times"), _) => terms.times(parts)?,
            (("arith1", "divide") | ("nums1", "rational"), &[a, b]) => {
                terms.require_nonzero(b, &mut self.guards)?;
                terms.over(a, b)?
            }
            (("arith1", "power"), &[base, exponent]) => {
                if terms.as_number(exponent).and_then(Value::to_f64).is_some_and(|n| n < 0.0) {
                    terms.require_nonzero(base, &mut self.guards)?;
                }
                terms.power(base, exponent)?
            }
            (("complex1", "complex_cartesian" | "complex_polar"), &[a, b]) => {
                let i = terms.insert(Node::Named(symbol!("nums1", "i")))?;
                let turned = terms.times(&[i, b])?;
                if name.1 == "complex_cartesian" {
                    terms.plus(&[a, turned])?
                } else {
                    let direction = terms.elementary("exp", turned)?;
                    terms.times(&[a, direction])?
                }
            }
            (("s_data1" | "s_dist1", "mean"), _) => {
                let share = Rational::new(1, parts.len()).unwrap_or(Rational::ONE);
                let total = terms.plus(parts)?;
                terms.scaled(total, share)?
            }
            (("relation1", _), [_, _, _, ..]) if name.1 != "neq" => {
                let links = parts.windows(2).map(|pair| terms.folded(symbol.clone(), pair));
                let links = links.collect::<Outcome<Vec<_>>>()?;
                terms.all(&links)?
            }
            _ => terms.folded(symbol.clone(), parts)?,
        };
        if name.0 == "transc1" {
            terms.require_defined(term, &mut self.guards)?;
        }
        Ok(term)
    }

    /// Whether sums and products of `term` may be reordered.
    fn is_scalar(&self, term: Term) -> bool {
        match &*self.terms.node(term) {
            Node::Constant(Value::Boolean(_)) => self.terms.machine.is_under_ieee(),
            Node::Constant(_) => self.terms.as_number(term).is_some(),
            Node::Call(symbol, _) => {
                !matches!(symbol.cd(), "linalg1" | "linalg2" | "list1" | "list2" | "interval1")
                    && !symbol.is("set1", "set")
            }
            Node::Cases { pieces, .. } => {
                with_stack(|| pieces.first().is_none_or(|p| self.is_scalar(p.0)))
            }
            _ => true,
        }
    }

    fn on_collections(
        &mut self,
        symbol: &Symbol,
        name: (&str, &str),
        parts: &[Term],
    ) -> Outcome<Term> {
        let arrays: Vec<_> = parts.iter().filter_map(|part| self.array(*part)).collect();
        let is_linear = match (name, &arrays[..]) {
            (_, [(kind, _), ..]) if kind.is("list1", "list") => false,
            (("arith1", "plus" | "minus" | "unary_minus"), [first, ..]) => {
                arrays.len() == parts.len()
                    && arrays
                        .iter()
                        .all(|other| other.0 == first.0 && other.1.len() == first.1.len())
            }
            (("arith1", "times"), [_]) => {
                parts.iter().filter(|p| !self.is_scalar(**p)).count() == 1
            }
            (("arith1", "divide"), [_]) => self.is_scalar(parts[1]),
            _ => false,
        };
        if is_linear {
            let mut members = Vec::new();
            for at in 0..arrays[0].1.len() {
                let mut arrays = arrays.iter();
                let pick = |part: &Term| match self.is_scalar(*part) {
                    true => *part,
                    false => arrays.next().map_or(*part, |array| array.1[at]),
                };
                let operands: Vec<_> = parts.iter().map(pick).collect();
                members.push(with_stack(|| self.on_terms(symbol, name, &operands))?);
            }
            return self.terms.call(arrays[0].0.clone(), &members);
        }
        let index = |at: usize| {
            let index = self.terms.as_number(*parts.get(at)?)?.to_i64()?;
            usize::try_from(index).ok()?.checked_sub(1)
        };
        let picked = match (name, &arrays[..]) {
            (("list2", "list_selector") | ("linalg1", "vector_selector"), [(_, members)]) => {
                index(0).and_then(|at| members.get(at).copied())
            }
            (("linalg1", "matrix_selector"), [(_, rows)]) => index(0)
                .and_then(|at| self.array(*rows.get(at)?))
                .and_then(|(_, row)| row.get(index(1)?).copied()),
            _ => None,
        };
        match (name, parts, &arrays[..]) {
            _ if let Some(member) = picked => Ok(member),
            (("minmax1", _) | ("s_data1" | "s_dist1", "mean"), &[only], _)
                if let Node::Call(kind, members) = &*self.terms.node(only)
                    && (kind.is("list1", "list")
                        || name.0 == "minmax1" && kind.is("set1", "set"))
                    && !members.is_empty() =>
            {
                with_stack(|| self.on_terms(symbol, name, members))
            }
            (("linalg1", "scalarproduct"), _, [(_, a), (_, b)])
                if a.len() == b.len() && !parts.iter().any(|part| self.terms.is_complex(*part)) =>
            {
                let products = a.iter().zip(b).map(|(a, b)| self.terms.times(&[*a, *b]));
                let products = products.collect::<Outcome<Vec<_>>>()?;
                self.terms.plus(&products)
            }
            (("set1", "in" | "notin"), &[member, set], _)
                if !self.terms.variables(member).is_empty()
                    && let Some(inside) = self.membership(member, set)? =>
            {
                if name.1 == "in" {
                    Ok(inside)
                } else {
                    self.terms.not(inside)
                }
            }
            _ => {
                let call = self.terms.call(symbol.clone(), parts)?;
                match self.terms.value(call)? {
                    Some(value) => self.of_value(value)?.into_term(),
                    None if name.0 == "arith1" || name.0.starts_with("linalg") => {
                        Err(self.unreadable(&format!("`{symbol}` of these operands")))
                    }
                    None => Ok(call),
                }
            }
        }
    }
}
