//! Walks a formula as the machine would, and records what it does to the parameters.

mod apply;
mod collections;
mod constants;
mod control;
mod membership;
mod numbers;
mod statistics;
mod term;
mod variables;

use om_core::{Application, Diagnostic, Kind, Limit, Name, Object, Symbol, with_stack};
use rustc_hash::FxHashMap;

use super::Parameter;
use super::graph::{Graph, Number};
use super::op::Op;
use crate::fault::describe;
use crate::machine::{Machine, Outcome, Stop};
use crate::{Evaluator, Value};
use term::Term;
use variables::Frame;

/// As in the machine: a call may have this many levels on average.
const LEVELS_A_CALL: usize = 10;
/// An operation has at most four slots, and their numbers have 32 bits.
const MOST_NODES: usize = 1 << 29;

#[derive(Clone, Copy)]
pub(super) enum Results {
    One,
    List,
}

pub(super) struct Lowering<'a> {
    evaluator: &'a Evaluator,
    machine: Machine<'a>,
    graph: Graph,
    /// The parameters, and the variables assigned outside any function.
    globals: FxHashMap<Name, Term>,
    symbols: FxHashMap<Symbol, Number>,
    frame: Frame,
    /// The unknown conditions under which the present part is reached.
    guards: Vec<Number>,
    /// How many assignments there have been. What was computed before one may be out of date.
    assignments: usize,
    depth: usize,
    calls: usize,
}

impl<'a> Lowering<'a> {
    pub(super) fn new(machine: Machine<'a>, parameters: &[Parameter]) -> Result<Self, Diagnostic> {
        let (mut globals, mut symbols) = (FxHashMap::default(), FxHashMap::default());
        for (index, parameter) in parameters.iter().enumerate() {
            let number = Number::Parameter(index);
            let is_repeated = match parameter {
                Parameter::Variable(name) => {
                    globals.insert(Name::new(name)?, number.into()).is_some()
                }
                Parameter::Symbol(symbol) => symbols.insert(symbol.clone(), number).is_some(),
            };
            if is_repeated {
                let message = format!("`{parameter}` is named twice as a parameter");
                return Err(Diagnostic::error("invalid-name", message));
            }
        }
        let (graph, frame, guards, assignments, depth, calls) = Default::default();
        let evaluator = machine.evaluator();
        Ok(Self {
            evaluator,
            machine,
            graph,
            globals,
            symbols,
            frame,
            guards,
            assignments,
            depth,
            calls,
        })
    }

    pub(super) fn run(
        mut self,
        formula: &Object,
        results: Results,
    ) -> Outcome<(Graph, Vec<Number>)> {
        let term = with_stack(|| self.lower(formula))?;
        let terms = match (results, &term) {
            (Results::One, _) => vec![term],
            (Results::List, Term::List(_) | Term::Known(Value::List(_))) => {
                self.members(&term, &[], formula)?
            }
            (Results::List, _) => return Err(mismatch("a list", &term, formula)),
        };
        let numbers = terms.iter().map(|term| number(term, formula)).collect::<Outcome<_>>()?;
        Ok((self.graph, numbers))
    }

    fn lower(&mut self, object: &Object) -> Outcome<Term> {
        self.charge(1)?;
        let outcome = self.machine.resolve(object).and_then(|bare| {
            let outcome = match bare.kind() {
                Kind::Variable(name) => self.variable(name, bare),
                Kind::Symbol(symbol) if let Some(number) = self.symbols.get(symbol) => {
                    Ok((*number).into())
                }
                Kind::Application(call) => self.once(call, bare),
                Kind::Binding(_) if self.is_lambda(bare)? => {
                    Ok(Term::function(bare, self.frame.scope.clone(), None))
                }
                Kind::Binding(_) | Kind::Attribution(_) => self.fold_part(bare),
                _ => self.machine.evaluate(bare).map(|value| Term::from(&value)),
            };
            outcome.map_err(|stop| stop.at(bare))
        });
        outcome.map_err(|stop| stop.at(object))
    }

    fn lower_number(&mut self, object: &Object) -> Outcome<Number> {
        number(&self.lower(object)?, object)
    }

    /// Lowers a part that is shared in memory or by a reference only the first time.
    fn once(&mut self, call: &Application, object: &Object) -> Outcome<Term> {
        let (address, assignments) = (std::ptr::from_ref(call.head()), self.assignments);
        if let Some((_, when, term)) = self.frame.lowered.get(&address)
            && *when == assignments
        {
            return Ok(term.clone());
        }
        let term = self.nested(|this| this.application(call, object))?;
        self.frame.lowered.insert(address, (object.clone(), assignments, term.clone()));
        Ok(term)
    }

    fn is_lambda(&mut self, bare: &Object) -> Outcome<bool> {
        let Some(binding) = bare.as_binding() else { return Ok(false) };
        Ok(self.machine.resolve(binding.binder())?.is_symbol("fns1", "lambda"))
    }

    fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.check_depth(self.depth / LEVELS_A_CALL + 1)?;
        self.depth += 1;
        let outcome = with_stack(|| step(self));
        self.depth -= 1;
        outcome
    }

    /// Both sides of an unknown condition are followed, so a recursion that it ends never does.
    fn check_depth(&self, depth: usize) -> Outcome<()> {
        match self.evaluator.limits.check(Limit::Depth, depth) {
            Err(_) if self.calls > 1 && self.guards.len() > 1 => {
                Err(cannot_compile("a recursion whose depth depends on the parameters").into())
            }
            outcome => Ok(outcome?),
        }
    }

    fn charge(&mut self, steps: usize) -> Outcome<()> {
        Ok(self.machine.meter().charge(steps)?)
    }

    fn emit(&mut self, op: Op, operands: &[Number]) -> Outcome<Number> {
        let (before, number) = (self.graph.len(), self.graph.add(op, operands));
        let most = self.evaluator.limits.get(Limit::Expansion).min(MOST_NODES);
        if self.graph.len() > most {
            let message =
                format!("the compiled formula has more than the limit of {most} operations");
            let error = Diagnostic::error("limit-expansion", message).with_help("raise the limit");
            return Err(error.with_setting("max-expansion", None).into());
        }
        // A node is paid for as storage.
        self.charge(if self.graph.len() > before { 32 } else { 1 })?;
        Ok(number)
    }
}

fn cannot_compile(what: &str) -> Diagnostic {
    Diagnostic::error("cannot-compile", format!("{what} cannot be compiled"))
        .with_help("evaluate the formula at each point instead")
}

/// The number that `term` is; `object` is where it came from.
fn number(term: &Term, object: &Object) -> Outcome<Number> {
    term.number().ok_or_else(|| mismatch("a real number", term, object))
}

fn mismatch(expected: &str, term: &Term, object: &Object) -> Stop {
    let found = match term {
        Term::Unusable(error) => return error.clone().into(),
        Term::Known(value) => &describe(value),
        Term::Number(_) => "a number",
        Term::List(_) => "a list",
        Term::Set(_) => "a set that depends on the parameters",
        Term::Interval(..) => "a range whose ends depend on the parameters",
        Term::Function(_) => "a function",
    };
    let message = format!("a compiled formula needs {expected} here, not {found}");
    Diagnostic::error("cannot-compile", message).at(object.span()).into()
}
