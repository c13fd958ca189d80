//! `calculus1` and `veccalc1`: symbolic derivatives and numeric integrals.
//!
//! A function is first lifted into [`terms`], which has no calls of lambdas and no names left.
//! Derivatives are made there and written back as lambdas. Integrals are sampled there.

mod derive;
mod doubts;
mod integrate;
mod lift;
mod orders;
mod terms;

pub(crate) use doubts::{differentiated, doubts};
use om_core::Arity::Exactly;
use om_core::{Diagnostic, Name, Object, symbol};

use crate::builtins::Builtin::{self, Form, Functional};
use crate::fault::Fault;
use crate::host::NoHost;
use crate::machine::{Machine, Outcome, Site};
use crate::{Evaluator, Value};
use lift::{Item, Lifter, Names};
use terms::Terms;

pub(crate) fn find(cd: &str, name: &str) -> Option<Builtin> {
    Some(match (cd, name) {
        ("calculus1", "diff") | ("veccalc1", "grad" | "divergence" | "curl" | "Laplacian") => {
            Functional(Exactly(1), differentiate)
        }
        ("calculus1", "nthdiff" | "partialdiff") => Functional(Exactly(2), differentiate),
        ("calculus1", "partialdiffdegree") => Functional(Exactly(3), differentiate),
        ("calculus1", "defint") => Form(Exactly(2), integrate::defint),
        _ => return None,
    })
}

fn differentiate(machine: &mut Machine<'_>, site: Site<'_>, arguments: &[Value]) -> Outcome {
    let (function, degrees) = arguments.split_last().expect("the arity has been checked");
    if !matches!(function, Value::Function(_) | Value::Vector(_)) || !function.holds_function() {
        return site.blame(arguments, Err(Fault::expected("a function", function)));
    }
    let terms = &mut Terms::new(machine, site)?;
    let mut lifter = Lifter::new(terms);
    let function = lifter.of_value(function.clone())?;
    let (parameters, body) = lifter.derivative(site.symbol(), degrees, &function)?;
    Ok(terms.write_function(&parameters, body)?.into())
}

/// The derivative of `formula` by `variable`, with no variables given and under the default limits.
///
/// ```
/// use om_core::{Name, Object, symbol};
///
/// let name = Name::new("x")?;
/// let x = Object::from(name.clone());
/// let derivative = om_eval::derivative(&(x.pow(3) + symbol!("transc1", "sin").apply([&x])), &name)?;
/// assert_eq!(derivative, 3 * x.pow(2) + symbol!("transc1", "cos").apply([&x]));
/// # Ok::<(), om_eval::Diagnostic>(())
/// ```
pub fn derivative(formula: &Object, variable: &Name) -> Result<Object, Diagnostic> {
    Evaluator::new().derivative(formula, std::slice::from_ref(variable))
}

impl Evaluator {
    /// The derivative of `formula` by each of `variables` in turn. Repeat one for a higher order.
    ///
    /// Any other variable is a constant, which is replaced by its value if this evaluator has one.
    /// The result has no value at a point where the derivative does not exist.
    ///
    /// ```
    /// use om_core::{Name, Object};
    /// use om_eval::Evaluator;
    ///
    /// let (x, n) = (Name::new("x")?, Name::new("n")?);
    /// let power = Object::from(x.clone()).pow(n.clone());
    /// let second = Evaluator::new().variable(n, 3).derivative(&power, &[x.clone(), x.clone()])?;
    /// assert_eq!(second, 6 * Object::from(x));
    /// # Ok::<(), om_eval::Diagnostic>(())
    /// ```
    pub fn derivative(&self, formula: &Object, variables: &[Name]) -> Result<Object, Diagnostic> {
        self.run(formula, &mut NoHost, |mut machine| {
            let symbol = symbol!("calculus1", "diff");
            let terms = &mut Terms::new(&mut machine, Site::new(&symbol, formula))?;
            let (mut names, mut declared, mut by) = (Names::default(), Vec::new(), Vec::new());
            for run in variables.chunk_by(|a, b| a == b) {
                terms.charge(declared.len())?;
                let known = declared.iter().position(|(name, _)| *name == &run[0]);
                if known.is_none() {
                    let variable = terms.fresh(&run[0])?;
                    names.declare(&run[0], Item::Term(variable));
                    declared.push((&run[0], variable));
                }
                by.push((declared[known.unwrap_or(declared.len() - 1)].1, run.len()));
            }
            let body = Lifter::new(terms).guarding(|lifter| lifter.term(formula, &mut names))?;
            let derivative = terms.differentiate(body, &by).map_err(|stop| stop.at(formula))?;
            let variables: Vec<_> = declared.iter().map(|variable| variable.1).collect();
            terms.write_object(&variables, derivative)
        })
    }
}
