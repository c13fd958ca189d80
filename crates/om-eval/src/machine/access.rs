//! What calculus and the compiler need of the machine. They read a formula where it would run one.

use om_core::{BoundVariable, Name, Object, Symbol};

use super::variables::Frame;
use super::{Machine, Outcome, Site, Stop};
use crate::Value;
use crate::builtins::members::Members;
use crate::meter::{MEMBER, Meter};
use crate::value::Scope;

/// A value, and the condition under which it is taken.
pub(crate) type Piece<'o> = (&'o Object, &'o Object);

impl<'a> Site<'a> {
    pub(crate) fn new(symbol: &'a Symbol, call: &'a Object) -> Self {
        Self { symbol, call }
    }

    pub(crate) fn symbol(self) -> &'a Symbol {
        self.symbol
    }

    pub(crate) fn object(self) -> &'a Object {
        self.call
    }
}

impl Stop {
    /// Whether it ends the evaluation, where another error only says that one point has no value.
    pub(crate) fn is_fatal(&self) -> bool {
        match self {
            Self::Error(error) => error.code().starts_with("limit-"),
            Self::Host => true,
        }
    }
}

impl<'a> Machine<'a> {
    #[inline]
    pub(crate) fn meter(&mut self) -> &mut Meter<'a> {
        &mut self.meter
    }

    pub(crate) fn is_under_ieee(&self) -> bool {
        self.meter.is_ieee()
    }

    pub(crate) fn scope(&self) -> Scope {
        self.frame.scope.clone()
    }

    /// Whether the program gave `symbol` a meaning of its own.
    pub(crate) fn is_redefined(&self, symbol: &Symbol) -> bool {
        self.evaluator.symbols.contains_key(symbol)
    }

    /// The value that `name` has for a function that captured `scope`, if it has one.
    pub(crate) fn look_up(&mut self, scope: &Scope, name: &Name) -> Outcome<Option<Value>> {
        let (passed, local) = scope.find(name);
        self.meter.charge(passed / 4)?;
        match local.or_else(|| self.global(name)) {
            Some(value) => Ok(Some(value.clone())),
            None => self.host.value_of(&name.clone().into()),
        }
    }

    pub(crate) fn evaluate_in(&mut self, scope: Scope, object: &Object) -> Outcome {
        self.within(Frame::capturing(scope), |machine| machine.evaluate(object))
    }

    /// `object`, without the references and attributes that leave its value as it is.
    pub(crate) fn bare(&mut self, object: &Object) -> Outcome<Object> {
        self.resolve(object).cloned()
    }

    pub(crate) fn evaluator(&self) -> &'a crate::Evaluator {
        self.evaluator
    }

    /// The members of `collection` that `variables` run over.
    pub(crate) fn members(
        &mut self,
        site: Site<'_>,
        variables: &[BoundVariable],
        collection: Value,
    ) -> Outcome<Vec<Value>> {
        let collection = self.narrowed(site, &variables.iter().collect::<Vec<_>>(), collection)?;
        let members = site.blame(&[], Members::of(&mut self.meter, &collection))?;
        // They are stored twice over, so refuse now what there are no steps to go through.
        self.meter.afford(members.len().saturating_mul(4 * MEMBER))?;
        self.meter.charge(members.len().saturating_mul(MEMBER + members.steps_each()))?;
        Ok(members.collect())
    }

    /// The value and the condition of each `piece` among `parts`, and the value of any `otherwise`.
    pub(crate) fn pieces<'o>(
        &mut self,
        parts: &'o [Object],
    ) -> Outcome<(Vec<Piece<'o>>, Option<&'o Object>)>
    where
        'a: 'o,
    {
        let (mut pieces, mut otherwise) = (Vec::new(), None);
        for part in parts {
            let bare = self.resolve(part)?;
            let conditional = self.arguments_of(bare, "piece1", "piece")?;
            match (conditional, self.arguments_of(bare, "piece1", "otherwise")?) {
                (Some([value, condition]), _) => pieces.push((value, condition)),
                (_, Some([value])) if otherwise.is_none() => otherwise = Some(value),
                _ => return Err(super::control::not_a_piece(part)),
            }
        }
        Ok((pieces, otherwise))
    }
}
