//! Formulas as a graph in which equal parts are one node, so that work on a part is done once.

mod algebra;
mod conditions;
mod layout;
mod substitute;
mod write;

use std::rc::Rc;

use om_core::{Name, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::machine::{Machine, Outcome, Site};
use crate::{Function, Rational, Value};

/// A node of [`Terms`]. It is greater than its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(u32);

impl Term {
    pub(super) const ZERO: Self = Self(0);
    pub(super) const ONE: Self = Self(1);
    pub(super) const FALSE: Self = Self(2);
    pub(super) const TRUE: Self = Self(3);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// Any value that holds no function.
    Constant(Value),
    /// A constant that is written by its name, such as π.
    Named(Symbol),
    /// A variable that has no value, and that nothing binds.
    Free(Name),
    /// A bound variable. The number tells it from others of its name.
    Bound(Name, usize),
    /// Terms in ascending order, each with a coefficient that is not zero.
    Sum(Vec<(Term, Value)>),
    /// Bases in ascending order, each with its exponent.
    Product(Vec<(Term, Rational)>),
    Call(Symbol, Vec<Term>),
    /// The first value whose condition holds. If `open_in` is a variable, the conditions exclude
    /// one another, and each that holds goes on holding when the variable moves a little.
    Cases {
        pieces: Vec<(Term, Term)>,
        open_in: Option<Term>,
    },
    /// A sum, product or integral that is not worked out.
    Over {
        symbol: Symbol,
        domain: Term,
        variable: Term,
        body: Term,
    },
    /// Its content, which is kept from being multiplied out.
    Group(Term),
    /// A function that has no value, differentiated `orders` times by each argument.
    Unknown {
        name: Name,
        orders: Vec<usize>,
        arguments: Vec<Term>,
    },
    /// A function that can be called, but not read.
    Opaque(Function, Vec<Term>),
}

impl Node {
    pub(super) fn parts(&self) -> Vec<Term> {
        match self {
            Self::Constant(_) | Self::Named(_) | Self::Free(_) | Self::Bound(..) => Vec::new(),
            Self::Sum(terms) => terms.iter().map(|term| term.0).collect(),
            Self::Product(factors) => factors.iter().map(|factor| factor.0).collect(),
            Self::Call(_, arguments)
            | Self::Unknown { arguments, .. }
            | Self::Opaque(_, arguments) => arguments.clone(),
            Self::Cases { pieces, .. } => pieces.iter().flat_map(|&(a, b)| [a, b]).collect(),
            Self::Over { domain, body, .. } => vec![*domain, *body],
            Self::Group(content) => vec![*content],
        }
    }
}

struct Entry {
    node: Rc<Node>,
    /// The variables that it depends on, in ascending order.
    variables: Vec<Term>,
    /// Whether a number that is not real is written in it.
    is_complex: bool,
}

/// The steps for making a node, which pay for its memory too.
const NODE: usize = 64;

pub(super) struct Terms<'m, 'a> {
    pub(super) machine: &'m mut Machine<'a>,
    pub(super) site: Site<'m>,
    /// The highest order of a derivative that has been taken.
    pub(super) highest_order: usize,
    entries: Vec<Entry>,
    known: FxHashMap<Rc<Node>, Term>,
}

impl<'m, 'a> Terms<'m, 'a> {
    pub(super) fn new(machine: &'m mut Machine<'a>, site: Site<'m>) -> Outcome<Self> {
        let mut terms = Self {
            machine,
            site,
            highest_order: 0,
            entries: Vec::new(),
            known: FxHashMap::default(),
        };
        for value in [Value::from(0), 1.into(), false.into(), true.into()] {
            terms.insert(Node::Constant(value))?;
        }
        Ok(terms)
    }

    pub(super) fn count(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn all_terms(&self) -> Vec<Term> {
        (0..).map(Term).take(self.count()).collect()
    }

    #[inline]
    pub(super) fn charge(&mut self, steps: usize) -> Outcome<()> {
        Ok(self.machine.meter().charge(steps)?)
    }

    pub(super) fn is_ieee(&self) -> bool {
        self.machine.is_under_ieee()
    }

    #[inline]
    pub(super) fn node(&self, term: Term) -> Rc<Node> {
        self.entries[term.index()].node.clone()
    }

    pub(super) fn variables(&self, term: Term) -> &[Term] {
        &self.entries[term.index()].variables
    }

    pub(super) fn depends(&self, term: Term, variable: Term) -> bool {
        self.variables(term).binary_search(&variable).is_ok()
    }

    pub(super) fn is_complex(&self, term: Term) -> bool {
        self.entries[term.index()].is_complex
    }

    pub(super) fn as_number(&self, term: Term) -> Option<&Value> {
        match &*self.entries[term.index()].node {
            Node::Constant(value @ (Value::Rational(_) | Value::Float(_) | Value::Complex(_))) => {
                Some(value)
            }
            _ => None,
        }
    }

    /// The arguments, if `term` applies this symbol.
    pub(super) fn arguments_of(&self, term: Term, cd: &str, name: &str) -> Option<&[Term]> {
        match &*self.entries[term.index()].node {
            Node::Call(symbol, arguments) if symbol.is(cd, name) => Some(arguments),
            _ => None,
        }
    }

    pub(super) fn insert(&mut self, node: Node) -> Outcome<Term> {
        let parts = node.parts();
        self.charge(4 + 2 * parts.len())?;
        if let Some(known) = self.known.get(&node) {
            return Ok(*known);
        }
        let term = Term(u32::try_from(self.entries.len()).unwrap_or(u32::MAX));
        let mut variables: Vec<_> =
            parts.iter().flat_map(|part| self.variables(*part)).copied().collect();
        self.charge(NODE + 8 * parts.len() + variables.len())?;
        variables.sort_unstable();
        variables.dedup();
        let mut is_complex = parts.iter().any(|part| self.is_complex(*part));
        match &node {
            Node::Free(_) | Node::Bound(..) => variables.push(term),
            Node::Unknown { name, .. } => {
                let function = self.known.get(&Node::Free(name.clone())).copied();
                variables.extend(function.filter(|function| !variables.contains(function)));
                variables.sort_unstable();
            }
            Node::Over { variable, .. } => variables.retain(|other| other != variable),
            Node::Constant(value) => is_complex = matches!(value, Value::Complex(_)),
            Node::Named(symbol) => is_complex = symbol.is("nums1", "i"),
            Node::Sum(terms) => {
                is_complex |= terms.iter().any(|t| matches!(t.1, Value::Complex(_)))
            }
            Node::Call(symbol, _) => match (symbol.cd(), symbol.name()) {
                ("arith1", "abs") | ("complex1", "real" | "imaginary" | "argument") => {
                    is_complex = false;
                }
                ("complex1", "complex_polar" | "complex_cartesian") => is_complex = true,
                _ => {}
            },
            _ => {}
        }
        let node = Rc::new(node);
        self.known.insert(node.clone(), term);
        self.entries.push(Entry { node, variables, is_complex });
        Ok(term)
    }

    pub(super) fn constant(&mut self, value: impl Into<Value>) -> Outcome<Term> {
        let value = match value.into() {
            // Every number is a double there, and a whole one is tidier as an integer.
            Value::Float(whole) if self.is_ieee() && whole.fract() == 0.0 && whole.abs() < 1e15 => {
                (whole as i64).into()
            }
            value => value,
        };
        self.machine.meter().charge_reading(&value)?;
        self.insert(Node::Constant(value))
    }

    pub(super) fn fresh(&mut self, name: &Name) -> Outcome<Term> {
        self.insert(Node::Bound(name.clone(), self.count()))
    }

    pub(super) fn call(&mut self, symbol: Symbol, arguments: &[Term]) -> Outcome<Term> {
        self.insert(Node::Call(symbol, arguments.to_vec()))
    }

    /// The terms that are reached from `roots` by the parts that `follow` gives, in ascending order.
    pub(super) fn reach(
        &mut self,
        roots: &[Term],
        follow: impl Fn(&Self, Term) -> Vec<Term>,
    ) -> Outcome<Vec<Term>> {
        let (mut seen, mut pending) = (FxHashSet::default(), roots.to_vec());
        while let Some(term) = pending.pop() {
            self.charge(2)?;
            if seen.insert(term) {
                pending.extend(follow(self, term));
            }
        }
        let mut reached: Vec<_> = seen.into_iter().collect();
        reached.sort_unstable();
        Ok(reached)
    }

    /// The parts that are evaluated whenever `term` is.
    pub(super) fn certain_parts(&self, term: Term) -> Vec<Term> {
        match &*self.node(term) {
            Node::Cases { pieces, .. } => match pieces[..] {
                // It has no value if its one piece does not apply.
                [(value, condition)] => vec![value, condition],
                _ => pieces.iter().take(1).map(|piece| piece.1).collect(),
            },
            Node::Over { domain, .. } => vec![*domain],
            Node::Call(symbol, operands) if symbol.cd() == "logic1" => {
                operands.iter().take(1).copied().collect()
            }
            node => node.parts(),
        }
    }

    /// The value of `term`, if it has no variables.
    pub(super) fn value(&mut self, term: Term) -> Outcome<Option<Value>> {
        if let Node::Constant(value) = &*self.node(term) {
            return Ok(Some(value.clone()));
        }
        if !self.variables(term).is_empty() {
            return Ok(None);
        }
        self.evaluate(term).map(Some)
    }

    /// The value of `term`, or else the error that the machine has for it.
    pub(super) fn evaluate(&mut self, term: Term) -> Outcome {
        let function = self.write_function(&[], term)?;
        self.machine.call(&function, &[], self.site.object())
    }
}
