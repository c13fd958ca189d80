//! Whether two formulas are the same.

mod agreement;
mod boundaries;
mod branches;
mod caveats;
mod landmarks;
mod points;
mod search;
mod trial;
mod verdict;

use om_core::{Limit, Name, Object};

use crate::{Evaluator, Value};
pub(crate) use agreement::{has_float, to_complex};
pub(crate) use points::Random;
use points::Unknown;
use search::Search;
use trial::Trial;
pub use verdict::{Comparison, Sameness, Sample, Verdict};

/// Compares two formulas as a new [`Comparer`] does.
///
/// ```
/// use om_core::Object;
/// use om_eval::Verdict;
///
/// let x = Object::variable("x")?;
/// let expanded = x.pow(2) + 2 * &x + 1;
/// assert_eq!(om_eval::compare(&(&x + 1).pow(2), &expanded).verdict, Verdict::Equal);
/// # Ok::<(), om_core::InvalidValue>(())
/// ```
pub fn compare(first: &Object, second: &Object) -> Comparison {
    Comparer::new().compare(first, second)
}

/// Tells whether two formulas are the same: as objects, up to the names of bound variables, or in
/// value. Values are compared at sample points, so agreement is strong evidence and not a proof.
///
/// ```
/// use om_core::{Object, symbol};
/// use om_eval::{Comparer, Verdict};
///
/// let x = Object::variable("x")?;
/// let root = symbol!("arith1", "root").apply([x.pow(2), 2.into()]);
/// assert_eq!(
///     Comparer::new().compare(&root, &x).to_string(),
///     "different: at x = -1, the first is 1 and the second is -1"
/// );
/// assert_eq!(Comparer::new().positive(true).compare(&root, &x).verdict, Verdict::Equal);
/// # Ok::<(), om_core::InvalidValue>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Comparer {
    evaluator: Evaluator,
    seed: u64,
    integers: Vec<Name>,
    is_positive: bool,
    needs_same_domain: bool,
}

impl Comparer {
    /// A comparer with a new [`Evaluator`] and the seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the arithmetic, the symbols, the limits and the variables that have one value. The
    /// limit on steps is for the whole comparison.
    #[must_use]
    pub fn evaluator(self, evaluator: Evaluator) -> Self {
        Self { evaluator, ..self }
    }

    /// Chooses the sample points. A seed always gives the same ones.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Gives the variable `name` only whole values.
    #[must_use]
    pub fn integer(mut self, name: Name) -> Self {
        self.integers.push(name);
        self
    }

    /// Whether all variables are given only positive values.
    #[must_use]
    pub fn positive(self, is_positive: bool) -> Self {
        Self { is_positive, ..self }
    }

    /// Whether a single point at which only one formula has a value makes them different.
    #[must_use]
    pub fn same_domain(self, needs_same_domain: bool) -> Self {
        Self { needs_same_domain, ..self }
    }

    /// Compares two formulas. What cannot be evaluated gives [`Verdict::Unknown`], with the reason.
    pub fn compare(&self, first: &Object, second: &Object) -> Comparison {
        let limits = &self.evaluator.limits;
        let [first, second] = match [first, second].map(|side| side.expand_references(limits)) {
            [Ok(first), Ok(second)] => [first.without_ids(), second.without_ids()],
            [Err(error), _] | [_, Err(error)] => return unknown(error.message()),
        };
        if first.alpha_eq(&second) {
            let sameness = if first == second { Sameness::Object } else { Sameness::BoundNames };
            return Comparison { sameness: Some(sameness), ..Comparison::new(Verdict::Equal) };
        }
        let steps = limits.get(Limit::Steps);
        if first.descendants().chain(second.descendants()).nth(steps / 100).is_some() {
            return unknown(limits.exceeded(Limit::Steps).message());
        }
        let mut formulas = [first, second];
        if let Some(sample) = self.apply_functions(&mut formulas) {
            return Comparison {
                counterexample: Some(sample),
                ..Comparison::new(Verdict::Different)
            };
        }
        let unknowns = self.unknowns(&formulas);
        let names: Vec<_> = unknowns.iter().map(|unknown| unknown.name.clone()).collect();
        let trial = Trial {
            evaluator: self.evaluator.clone().float_results(false),
            steps_each: if unknowns.is_empty() { steps } else { steps / 32 },
            unknowns,
            random: Random(self.seed),
            steps_left: steps,
            has_rounded_tie: false,
        };
        let comparison = Search::new(trial, &formulas, self.needs_same_domain).run();
        caveats::caveat(&comparison, &formulas, &names).map_or(comparison, |it| unknown(&it))
    }

    /// Replaces two functions by their values at the same new variables. If they take different
    /// numbers of arguments, they are the counter-example.
    fn apply_functions(&self, formulas: &mut [Object; 2]) -> Option<Sample> {
        let function = |formula| match self.evaluator.evaluate(formula) {
            Ok(Value::Function(function)) => Some(function),
            _ => None,
        };
        let functions = [function(&formulas[0])?, function(&formulas[1])?];
        let parameters = functions.each_ref().map(|function| {
            let lambda = function.as_object().as_binding()?;
            Some(lambda.variables().iter().map(|it| it.name().clone()).collect::<Vec<_>>())
        });
        let mut names = match &parameters {
            [Some(a), Some(b)] if a.len() != b.len() => {
                return Some(Sample {
                    variables: Vec::new(),
                    values: functions.map(|it| Ok(it.into())),
                });
            }
            [Some(names), _] | [_, Some(names)] => names.clone(),
            _ => vec![
                Name::new("x").ok()?;
                crate::builtins::least_arguments(functions[0].as_object())
            ],
        };
        let mut taken: Vec<_> =
            functions.iter().flat_map(|it| it.as_object().free_variables()).collect();
        for name in &mut names {
            while taken.contains(name) || self.evaluator.variables.contains_key(name) {
                *name = Name::new(&format!("{name}_")).ok()?;
            }
            taken.push(name.clone());
        }
        for ((formula, function), own) in formulas.iter_mut().zip(&functions).zip(parameters) {
            let function_itself = function.as_object();
            *formula = match function_itself.as_binding().zip(own) {
                _ if function.0.own_name.as_ref().is_some_and(|own| taken.contains(own)) => {
                    formula.clone().apply(names.clone())
                }
                Some((lambda, own)) => lambda.body().substitute(own.into_iter().zip(names.clone())),
                None => function_itself.clone().apply(names.clone()),
            };
        }
        None
    }

    fn unknowns(&self, formulas: &[Object; 2]) -> Vec<Unknown> {
        let mut names: Vec<_> = formulas.iter().flat_map(Object::free_variables).collect();
        names.sort_by(|a, b| a.as_str().cmp(b.as_str()));
        names.dedup();
        names.retain(|name| !self.evaluator.variables.contains_key(name));
        let unknown = |name| Unknown {
            is_whole: self.integers.contains(&name),
            is_positive: self.is_positive,
            is_truth: false,
            name,
        };
        let mut unknowns: Vec<_> = names.into_iter().map(unknown).collect();
        formulas.iter().for_each(|formula| Unknown::narrow(&mut unknowns, formula));
        unknowns
    }
}

fn unknown(reason: &str) -> Comparison {
    Comparison { reason: Some(reason.into()), ..Comparison::new(Verdict::Unknown) }
}
