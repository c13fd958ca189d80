//! The points where pieces meet and yet there is a derivative, as `x·|x|` has at 0.
//!
//! A joint is recognised where two linear functions of the variable with exact coefficients cross.
//! It counts as smooth only if the values and the slopes on both sides are exactly equal.

use om_core::with_stack;
use rustc_hash::FxHashMap;

use super::Deriver;
use crate::calculus::terms::{Node, Term};
use crate::machine::Outcome;
use crate::{Rational, Value};

/// With more joints than this, none is examined.
const MOST_JOINTS: usize = 100;

/// A formula just below a joint (-1), at it (0) or just above it (1).
struct Side<'j> {
    joint: &'j Rational,
    direction: i64,
    known: FxHashMap<Term, Option<Term>>,
}

impl Deriver<'_, '_, '_> {
    /// `derivative`, which is that of `term`, with a piece for each joint that is smooth.
    pub(super) fn with_smooth_joints(&mut self, term: Term, derivative: Term) -> Outcome<Term> {
        if self.terms.variables(term) != [self.variable] {
            return Ok(derivative);
        }
        let mut pieces = Vec::new();
        for joint in self.joints(term)? {
            let slope = self.slope_at(term, &joint);
            if let Some(slope) =
                slope.or_else(|stop| if stop.is_fatal() { Err(stop) } else { Ok(None) })?
            {
                let sides = [self.variable, self.terms.constant(joint)?];
                pieces.push((slope, self.terms.call(om_core::symbol!("relation1", "eq"), &sides)?));
            }
        }
        match &*self.terms.node(derivative) {
            _ if pieces.is_empty() => return Ok(derivative),
            Node::Cases { pieces: own, .. } => pieces.extend(own),
            _ => pieces.push((derivative, Term::TRUE)),
        }
        self.terms.cases(pieces, None)
    }

    fn joints(&mut self, term: Term) -> Outcome<Vec<Rational>> {
        let mut joints = Vec::new();
        for part in self.terms.reach(&[term], |terms, term| terms.node(term).parts())? {
            let Node::Call(symbol, arguments) = &*self.terms.node(part) else { continue };
            let (a, b) = match (symbol.cd(), symbol.name(), &arguments[..]) {
                ("arith1", "abs", &[u]) => (u, Term::ZERO),
                ("relation1" | "minmax1", _, &[a, b]) => (a, b),
                _ => continue,
            };
            if let Some([slope, height]) = self.line(a, b)? {
                joints.extend(slope.reciprocal().map(|inverse| height.negated().times(&inverse)));
            }
        }
        joints.sort();
        joints.dedup();
        Ok(if joints.len() > MOST_JOINTS { Vec::new() } else { joints })
    }

    /// The slope of `a - b` and its value at 0, if it is linear with exact coefficients.
    fn line(&mut self, a: Term, b: Term) -> Outcome<Option<[Rational; 2]>> {
        let difference = self.terms.linear(vec![(a, 1.into()), (b, (-1).into())], true)?;
        let terms = match &*self.terms.node(difference) {
            Node::Sum(terms) => terms.clone(),
            Node::Constant(number) => vec![(Term::ONE, number.clone())],
            _ => vec![(difference, 1.into())],
        };
        let mut line = [Rational::ZERO, Rational::ZERO];
        for (term, coefficient) in terms {
            match coefficient.to_exact() {
                Some(exact) if term == self.variable => line[0] = exact,
                Some(exact) if term == Term::ONE => line[1] = exact,
                _ => return Ok(None),
            }
        }
        Ok(Some(line))
    }

    fn slope_at(&mut self, term: Term, joint: &Rational) -> Outcome<Option<Term>> {
        let at = [(self.variable, self.terms.constant(joint.clone())?)];
        let (mut values, mut slopes) = (Vec::new(), Vec::new());
        for direction in [-1, 0, 1] {
            let side = &mut Side { joint, direction, known: FxHashMap::default() };
            let Some(formula) = self.on_side(term, side)? else { return Ok(None) };
            values.push(self.exactly_at(formula, &at)?);
            if direction != 0 {
                let slope = self.where_it_exists(formula)?;
                slopes.push(self.exactly_at(slope, &at)?);
            }
        }
        let is_smooth = values[0] == values[1] && values[1] == values[2] && slopes[0] == slopes[1];
        Ok(is_smooth.then_some(slopes[0]))
    }

    /// The term for the value of `formula`, or an error if it has none.
    fn exactly_at(&mut self, formula: Term, at: &[(Term, Term); 1]) -> Outcome<Term> {
        let function = self.terms.write_function(&[at[0].0], formula)?;
        let point = self.terms.evaluate(at[0].1)?;
        match self.terms.machine.call(&function, &[point], self.terms.site.object())? {
            Value::Float(float) if !float.is_finite() => Err(super::no_rule("an infinity")),
            _ => self.terms.substitute(formula, at),
        }
    }

    /// `term` with the choices made that can be.
    fn on_side(&mut self, term: Term, side: &mut Side<'_>) -> Outcome<Option<Term>> {
        self.terms.charge(4)?;
        if let Some(known) = side.known.get(&term) {
            return Ok(*known);
        }
        let chosen = with_stack(|| self.choose(term, side))?;
        side.known.insert(term, chosen);
        Ok(chosen)
    }

    fn choose(&mut self, term: Term, side: &mut Side<'_>) -> Outcome<Option<Term>> {
        let node = self.terms.node(term);
        match &*node {
            _ if !self.varies(term) => return Ok(Some(term)),
            Node::Over { .. } => return Ok(None),
            Node::Cases { pieces, .. } => {
                for &(value, condition) in pieces {
                    let Some(condition) = self.on_side(condition, side)? else { break };
                    match self.terms.decide(condition)? {
                        Some(true) => return self.on_side(value, side),
                        Some(false) => {}
                        None => break,
                    }
                }
                return Ok(None);
            }
            _ => {}
        }
        let parts = node.parts().into_iter().map(|part| self.on_side(part, side));
        let Some(parts) = parts.collect::<Outcome<Option<Vec<_>>>>()? else { return Ok(None) };
        if let Node::Call(symbol, _) = &*node {
            match (symbol.cd(), symbol.name(), &parts[..]) {
                ("arith1", "abs", &[u]) if let Some(sign) = self.sign(u, Term::ZERO, side)? => {
                    return self.terms.scaled(u, if sign < 0 { -1 } else { 1 }).map(Some);
                }
                ("minmax1", name, &[a, b]) if let Some(sign) = self.sign(a, b, side)? => {
                    return Ok(Some(if (sign < 0) == (name == "min") { a } else { b }));
                }
                ("relation1", _, &[a, b]) if let Some(sign) = self.sign(a, b, side)? => {
                    let sign = self.terms.constant(sign)?;
                    return self.terms.folded(symbol.clone(), &[sign, Term::ZERO]).map(Some);
                }
                _ => {}
            }
        }
        self.terms.rebuilt(term, parts).map(Some)
    }

    /// The sign of `a - b` on this side, if that is linear.
    fn sign(&mut self, a: Term, b: Term, side: &Side<'_>) -> Outcome<Option<i64>> {
        let sign = |number: &Rational| number.cmp(&Rational::ZERO) as i64;
        Ok(self.line(a, b)?.map(|[slope, height]| {
            match sign(&slope.times(side.joint).plus(&height)) {
                0 => sign(&slope) * side.direction,
                sign => sign,
            }
        }))
    }
}
