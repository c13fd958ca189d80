//! One evaluation: a walk over the object, with its variables and its meter.

pub(crate) mod access;
mod apply;
mod attributes;
mod cancellation;

pub(crate) mod control;
mod conventions;
mod export;
pub(crate) mod functional;
mod grid;
mod jitter;
mod partial;
mod quantifiers;
mod references;
pub(crate) mod restrictions;
mod rounding;
mod ties;
mod variables;

use om_core::{Binding, Diagnostic, Kind, Limit, Name, Object, Symbol, with_stack};
use rustc_hash::FxHashMap;

use crate::builtins::{self, Builtin};
use crate::evaluator::Registered;
use crate::fault::{Computed, unknown_symbol, wrong_type};
use crate::host::AnyHost;
use crate::ieee::scalar::is_true;
use crate::meter::Meter;
use crate::value::{Closure, NODE_SIZE};
use crate::{Arithmetic, Evaluator, Function, Rational, Value};
use variables::Frame;

pub(crate) struct Machine<'a> {
    evaluator: &'a Evaluator,
    host: &'a mut dyn AnyHost,
    meter: Meter<'a>,
    root: &'a Object,
    /// The objects with ids, gathered when the first reference is met.
    targets: Option<FxHashMap<&'a str, &'a Object>>,
    /// The variables assigned outside any function.
    globals: FxHashMap<Name, Value>,
    frame: Frame,
    /// The compound objects being evaluated, those of calling functions included.
    depth: usize,
    calls: usize,
    /// The source of added rounding errors, when formulas are compared.
    jitter: Option<crate::compare::Random>,
    /// Whether the values of variables get none.
    spares_variables: bool,
    /// Whether `e` and `pi` are left as they are, in a partial evaluation.
    keeps_constants: bool,
    /// Only a partial evaluation has them.
    terms: Option<Box<partial::Terms>>,
    /// Whether the evaluation is whole, and under the standard arithmetic.
    is_plain: bool,
    /// Whether the host is the program's own.
    has_host: bool,
}

/// Why an evaluation ends early.
pub(crate) enum Stop {
    Error(Diagnostic),
    /// The host failed, and its relay has the error.
    Host,
}

pub(crate) type Outcome<T = Value> = Result<T, Stop>;

impl From<Diagnostic> for Stop {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Error(diagnostic)
    }
}

impl Stop {
    /// Points at `object`, unless a part of it is blamed already.
    #[cold]
    pub(crate) fn at(self, object: &Object) -> Self {
        match self {
            Self::Error(diagnostic) => diagnostic.at(object.span()).into(),
            Self::Host => self,
        }
    }

    /// Where the steps happen to run out says little, so the loops around that spot are shown.
    #[cold]
    fn within_loop(self, repeating: &Object) -> Self {
        match self {
            Self::Error(error) if error.code() == "limit-steps" && error.labels().len() < 3 => {
                let known = error.labels().iter().any(|seen| Some(seen.span()) == repeating.span());
                error.with_label(repeating.span().filter(|_| !known), "in this loop").into()
            }
            _ => self,
        }
    }
}

/// The symbol being applied, and the object to blame if that fails.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    symbol: &'a Symbol,
    call: &'a Object,
}

impl Site<'_> {
    #[inline]
    pub(crate) fn blame<T>(self, arguments: &[Value], result: Computed<T>) -> Outcome<T> {
        result.map_err(|fault| fault.explain(self.symbol, arguments, self.call).into())
    }
}

/// Recursion may nest as many calls as [`Limit::Depth`], with this many levels in each on average.
const LEVELS_A_CALL: usize = 10;

impl<'a> Machine<'a> {
    pub(crate) fn new(
        evaluator: &'a Evaluator,
        host: &'a mut dyn AnyHost,
        root: &'a Object,
    ) -> Self {
        Self {
            evaluator,
            host,
            meter: Meter::new(&evaluator.limits).under(evaluator.arithmetic),
            root,
            targets: None,
            globals: FxHashMap::default(),
            frame: Frame::default(),
            depth: 0,
            calls: 0,
            jitter: None,
            spares_variables: false,
            keeps_constants: false,
            terms: None,
            has_host: false,
            is_plain: evaluator.arithmetic == Arithmetic::Standard,
        }
    }

    pub(crate) fn run_with_host(mut self) -> Outcome {
        self.has_host = true;
        self.run()
    }

    pub(crate) fn run(mut self) -> Outcome {
        let root = self.root;
        // The guard is for hosts that nest evaluations of bare variables or symbols.
        let value = with_stack(|| self.evaluate(root))?;
        self.export_result(value).map_err(|stop| stop.at(root))
    }

    /// Applies `function`, whose object is the root.
    pub(crate) fn run_call(mut self, function: &Function, arguments: &[Value]) -> Outcome {
        let value = with_stack(|| self.call(function, arguments, self.root))?;
        self.export_result(value)
    }

    #[inline]
    pub(crate) fn evaluate(&mut self, object: &Object) -> Outcome {
        if self.is_plain { self.evaluate_plainly(object) } else { self.evaluate_specially(object) }
    }

    fn evaluate_plainly(&mut self, object: &Object) -> Outcome {
        self.meter.charge(1)?;
        let outcome = match object.kind() {
            Kind::Integer(integer) => match integer.to_i64() {
                Some(small) => return Ok(small.into()),
                None => self.big_integer(integer),
            },
            Kind::Float(float) => return Ok(Value::Float(*float)),
            Kind::String(text) => return Ok(Value::String(text.clone())),
            Kind::Variable(name) => self.variable(name, object),
            Kind::Symbol(symbol) => self.symbol(symbol, object),
            Kind::Reference(uri) if let Some(id) = uri.local_id() => self.reference(id),
            Kind::Reference(_) | Kind::Bytes(_) => {
                return Ok(Value::Opaque(object.kind().clone().into()));
            }
            Kind::Application(call) => self.nested(|machine| machine.application(call, object)),
            Kind::Binding(binding) => self.nested(|machine| machine.binding(binding, object)),
            Kind::Attribution(parts) => self.nested(|machine| machine.attribution(parts)),
            Kind::Error(error) => Err(error_object(error.symbol())),
        };
        outcome.map_err(|stop| stop.at(object))
    }

    /// Evaluates an argument that must be true or false.
    fn condition(&mut self, site: Site<'_>, object: &Object) -> Outcome<bool> {
        let value = self.evaluate(object)?;
        self.truth(site, object, value)
    }

    #[inline]
    fn truth(&self, site: Site<'_>, object: &Object, value: Value) -> Outcome<bool> {
        match value {
            Value::Boolean(truth) => Ok(truth),
            Value::Float(number) if self.meter.is_ieee() => Ok(is_true(number)),
            other => Err(wrong_type(site.symbol, "a truth value", &other).at(object.span()).into()),
        }
    }

    #[inline]
    fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.depth / LEVELS_A_CALL >= self.meter.limits.get(Limit::Depth) {
            return Err(self.meter.limits.exceeded(Limit::Depth).into());
        }
        self.depth += 1;
        let outcome = with_stack(|| step(self));
        self.depth -= 1;
        outcome
    }

    #[inline(never)]
    fn big_integer(&mut self, integer: &om_core::Integer) -> Outcome {
        let number = Rational::from(integer);
        self.meter.charge_products(number.words())?;
        Ok(self.meter.number(number)?.into())
    }

    /// The value of a symbol that is not applied.
    fn symbol(&mut self, symbol: &Symbol, object: &Object) -> Outcome {
        let function = || Ok(Function::closed(symbol.clone().into(), NODE_SIZE).into());
        match (self.evaluator.symbols.get(symbol), builtins::find(symbol)) {
            (Some(Registered::Constant(value)), _) => Ok(value.clone()),
            (None, Some(_))
                if builtins::yields_to_host(symbol)
                    && !self.host.defines(symbol)
                    && let Some(value) = self.host.value_of(object)? =>
            {
                Ok(value)
            }
            (None, Some(Builtin::Constant(value))) => Ok(value()),
            (None, Some(Builtin::NumberSet)) => Ok(Value::Opaque(symbol.clone().into())),
            (Some(_), _) | (_, Some(_)) => function(),
            _ if self.host.defines(symbol) => function(),
            _ => match (self.host.value_of(object)?, builtins::models::find(symbol)) {
                (Some(value), _) => Ok(value),
                (None, Some(Builtin::Constant(value))) => Ok(value()),
                (None, Some(_)) => function(),
                (None, None) => Err(unknown_symbol(symbol).into()),
            },
        }
    }

    #[inline(never)]
    fn binding(&mut self, binding: &Binding, object: &Object) -> Outcome {
        let Some(symbol) = self.resolve(binding.binder())?.as_symbol() else {
            let message = "a binder that is not a symbol cannot be evaluated";
            return Err(Diagnostic::error("cannot-evaluate", message).into());
        };
        let site = Site { symbol, call: object };
        if symbol.is("fns1", "lambda") {
            self.closure(object, None)
        } else if symbol.is("quant1", "forall") || symbol.is("quant1", "exists") {
            self.quantify(site, binding)
        } else {
            Err(unknown_symbol(symbol).at(binding.binder().span()).into())
        }
    }

    fn closure(&mut self, lambda: &Object, own_name: Option<Name>) -> Outcome {
        let scope = self.frame.scope.clone();
        // Captured variables can outlive their call, so they are paid for as storage.
        self.meter.charge(if scope.is_empty() { 4 } else { 32 })?;
        Ok(Function::from(Closure {
            object: lambda.clone(),
            scope,
            own_name,
            size: None,
            is_delicate: false,
        })
        .into())
    }
}

#[cold]
fn error_object(symbol: &Symbol) -> Stop {
    Diagnostic::error("cannot-evaluate", format!("the error `{symbol}` has no value")).into()
}
