use std::fmt;
use std::sync::Arc;

use om_core::{Diagnostic, Limits, Name, Object, Symbol};
use rustc_hash::FxHashMap;

use crate::host::{NoHost, Relay};
use crate::machine::{Machine, Outcome, Stop};
use crate::{Arithmetic, Function, Host, Value};

/// Evaluates `object` with no variables, under the default limits.
///
/// ```
/// let half = om_eval::evaluate(&(om_core::Object::from(3) / 6))?;
/// assert_eq!(half.to_string(), "1/2");
/// # Ok::<(), om_eval::Diagnostic>(())
/// ```
pub fn evaluate(object: &Object) -> Result<Value, Diagnostic> {
    Evaluator::new().evaluate(object)
}

/// Variables, symbols and limits to evaluate objects with.
///
/// Evaluating changes nothing in it and needs no set-up, so one evaluator can serve any number
/// of formulas and threads.
///
/// ```
/// use om_core::{Diagnostic, symbol};
/// use om_eval::{Evaluator, Value};
///
/// let length = symbol!("text", "length");
/// let evaluator = Evaluator::new().function(length.clone(), |arguments| match arguments {
///     [Value::String(text)] => Ok(text.chars().count().into()),
///     _ => Err(Diagnostic::error("wrong-type", "`text.length` takes one string")),
/// });
///
/// let formula = length.apply([om_core::Object::string("naïve")]) + 1;
/// assert_eq!(evaluator.evaluate(&formula)?, Value::from(6));
/// # Ok::<(), Diagnostic>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Evaluator {
    pub(crate) variables: FxHashMap<Name, Value>,
    pub(crate) symbols: FxHashMap<Symbol, Registered>,
    pub(crate) limits: Limits,
    pub(crate) arithmetic: Arithmetic,
    pub(crate) has_float_results: bool,
    pub(crate) counts_until: bool,
}

pub(crate) type Callback = dyn Fn(&[Value]) -> Result<Value, Diagnostic> + Send + Sync;

#[derive(Clone)]
pub(crate) enum Registered {
    Constant(Value),
    Function(Arc<Callback>),
}

impl Evaluator {
    /// An evaluator with the built-in symbols and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the limits on steps, depth, digits and size. They apply to each evaluation afresh.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Sets the conventions that numbers are computed under. [`Arithmetic`] has an example.
    #[must_use]
    pub fn arithmetic(mut self, arithmetic: Arithmetic) -> Self {
        self.arithmetic = arithmetic;
        self
    }

    /// Whether the exact numbers in a result are rounded to the nearest float, once, at the end.
    /// One that is too large or too close to zero for a float is an error. In a function or a
    /// partial result, integers and exponents stay exact.
    ///
    /// ```
    /// use om_core::Object;
    ///
    /// let sum = Object::from(1) / 10 + Object::from(2) / 10;
    /// let value = om_eval::Evaluator::new().float_results(true).evaluate(&sum)?;
    /// assert_eq!(value, 0.3.into());
    /// # Ok::<(), om_eval::Diagnostic>(())
    /// ```
    #[must_use]
    pub fn float_results(mut self, floats: bool) -> Self {
        self.has_float_results = floats;
        self
    }

    /// Whether `map` and `suchthat` count through the integers of an `interval1.interval_oo`.
    ///
    /// Turn it on for formulas in POPCORN-LD, which reads `a until b` as that symbol. Anywhere
    /// else the symbol means all the real numbers between its ends, so by default this is refused.
    ///
    /// ```
    /// use om_core::symbol;
    /// use om_eval::Evaluator;
    ///
    /// let until = symbol!("interval1", "interval_oo").apply([0, 4]);
    /// let formula = symbol!("set1", "map").apply([symbol!("integer1", "factorial").into(), until]);
    /// assert_eq!(Evaluator::new().count_until(true).evaluate(&formula)?.to_string(), "{1, 2, 6}");
    /// assert!(Evaluator::new().evaluate(&formula).is_err());
    /// # Ok::<(), om_eval::Diagnostic>(())
    /// ```
    #[must_use]
    pub fn count_until(mut self, count: bool) -> Self {
        self.counts_until = count;
        self
    }

    /// Gives the free variable `name` a value.
    #[must_use]
    pub fn variable(mut self, name: Name, value: impl Into<Value>) -> Self {
        self.set_variable(name, value);
        self
    }

    /// Like [`variable`](Self::variable), in place.
    ///
    /// ```
    /// use om_core::{Name, Object};
    ///
    /// let x = Name::new("x")?;
    /// let square = Object::from(x.clone()) * Object::from(x.clone());
    /// let mut evaluator = om_eval::Evaluator::new();
    /// for n in 1..=3 {
    ///     evaluator.set_variable(x.clone(), n);
    ///     assert_eq!(evaluator.evaluate(&square)?.to_i64(), Some(n * n));
    /// }
    /// # Ok::<(), om_eval::Diagnostic>(())
    /// ```
    pub fn set_variable(&mut self, name: Name, value: impl Into<Value>) {
        self.variables.insert(name, value.into());
    }

    /// Gives `symbol` a value, in place of any built-in meaning.
    #[must_use]
    pub fn constant(mut self, symbol: Symbol, value: impl Into<Value>) -> Self {
        self.symbols.insert(symbol, Registered::Constant(value.into()));
        self
    }

    /// Makes `symbol` a function of its evaluated arguments, in place of any built-in meaning.
    /// An error with no label is given the span of the call.
    #[must_use]
    pub fn function(
        mut self,
        symbol: Symbol,
        function: impl Fn(&[Value]) -> Result<Value, Diagnostic> + Send + Sync + 'static,
    ) -> Self {
        self.symbols.insert(symbol, Registered::Function(Arc::new(function)));
        self
    }

    /// The value of `object`. An error points at the part at fault, if that part has a span.
    pub fn evaluate(&self, object: &Object) -> Result<Value, Diagnostic> {
        self.run(object, &mut NoHost, |machine| machine.run())
    }

    /// What may not mean what its author intended in `object`, though it has a value: a derivative
    /// that is 0 only because its variable does not occur in it.
    ///
    /// ```
    /// let dy_dx = om_popcorn::from_str("diff(lambda[$x -> $y])")?;
    /// assert_eq!(om_eval::Evaluator::new().warnings(&dy_dx)[0].code(), "ambiguous");
    /// # Ok::<(), om_popcorn::ReadError>(())
    /// ```
    pub fn warnings(&self, object: &Object) -> Vec<Diagnostic> {
        crate::calculus::doubts(object, |name| self.variables.contains_key(name))
    }

    /// Computes what it can of `object`, and leaves the variables that have no value in place.
    /// Evaluating the result with values for those gives what evaluating `object` would.
    ///
    /// A branch that may not be taken is not evaluated, but has the known values written in. A
    /// program whose assignments or recursion depend on an unknown is left whole, after assignments
    /// of the known variables. A [`function`](Self::function) of yours must have no effects.
    ///
    /// ```
    /// use om_core::{Name, Object};
    ///
    /// let (a, x) = (Name::new("a")?, Object::variable("x")?);
    /// let formula = (Object::from(a.clone()) + 1) * &x;
    /// let rest = om_eval::Evaluator::new().variable(a, 2).evaluate_partially(&formula)?;
    /// assert_eq!(rest, 3 * &x);
    /// # Ok::<(), om_eval::Diagnostic>(())
    /// ```
    pub fn evaluate_partially(&self, object: &Object) -> Result<Object, Diagnostic> {
        self.run(object, &mut NoHost, |machine| machine.run_partially())
    }

    /// Applies `function` to `arguments`, with the variables, symbols and limits of this evaluator.
    ///
    /// ```
    /// use om_core::symbol;
    /// use om_eval::{Arithmetic, Evaluator, Value};
    ///
    /// let evaluator = Evaluator::new().arithmetic(Arithmetic::Textbook);
    /// let Value::Function(root) = evaluator.evaluate(&symbol!("arith1", "root").into())? else {
    ///     panic!("`root` is a function");
    /// };
    /// assert_eq!(evaluator.call(&root, &[(-8).into(), 3.into()])?, Value::from(-2));
    /// # Ok::<(), om_eval::Diagnostic>(())
    /// ```
    pub fn call(&self, function: &Function, arguments: &[Value]) -> Result<Value, Diagnostic> {
        self.run(function.as_object(), &mut NoHost, |machine| machine.run_call(function, arguments))
    }

    /// Like [`evaluate`](Self::evaluate), with `host` to supply what this evaluator lacks.
    pub fn evaluate_with<H: Host + ?Sized>(
        &self,
        object: &Object,
        host: &mut H,
    ) -> Result<Value, H::Error> {
        self.run(object, host, |machine| machine.run_with_host())
    }

    pub(crate) fn run<H: Host + ?Sized, T>(
        &self,
        root: &Object,
        host: &mut H,
        task: impl FnOnce(Machine<'_>) -> Outcome<T>,
    ) -> Result<T, H::Error> {
        let mut relay = Relay { host, error: None };
        let outcome = task(Machine::new(self, &mut relay, root));
        outcome.map_err(|stop| match stop {
            Stop::Error(diagnostic) => diagnostic.into(),
            Stop::Host => relay.error.expect("the relay keeps the error that it reported"),
        })
    }
}

impl fmt::Debug for Registered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant(value) => value.fmt(f),
            Self::Function(_) => f.write_str("a function"),
        }
    }
}
