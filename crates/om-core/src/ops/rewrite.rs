use std::convert::Infallible;

use crate::plumbing::with_stack;
use crate::{
    Application, Attribute, Attribution, Binding, BoundVariable, ErrorObject, Foreign, Kind,
    Object, Value,
};

/// What may stand where an object stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    /// Any object.
    Free,
    /// A key or an error's head: only a symbol.
    Symbol,
    /// A bound variable or an attribution around one.
    Declaration,
}

impl Object {
    /// Passes every part to `rule`, children before parents, and builds an object of the results.
    ///
    /// Keys, error symbols and the variables of a binding are not passed, because only a symbol
    /// or a variable may stand there.
    ///
    /// ```
    /// use om_core::Object;
    ///
    /// let x = Object::variable("x")?;
    /// let simplified = ((&x + 0) * 2).rewrite(|part| match part.arguments_of("arith1", "plus") {
    ///     Some([term, zero]) if *zero == Object::from(0) => term.clone(),
    ///     _ => part,
    /// });
    /// assert_eq!(simplified, x * 2);
    /// # Ok::<(), om_core::InvalidValue>(())
    /// ```
    #[must_use]
    pub fn rewrite(&self, mut rule: impl FnMut(Object) -> Object) -> Object {
        let Ok(object) = self.try_rewrite(|part| Ok::<_, Infallible>(rule(part)));
        object
    }

    /// Like [`rewrite`](Self::rewrite), but stops at the first error of `rule`.
    pub fn try_rewrite<E>(
        &self,
        mut rule: impl FnMut(Object) -> Result<Object, E>,
    ) -> Result<Object, E> {
        self.rewrite_at(Place::Free, &mut rule)
    }

    /// The same object with no id anywhere. References to those ids no longer resolve, so
    /// [expand them](Self::expand_references) first.
    #[must_use]
    pub fn without_ids(&self) -> Object {
        let Ok(object) = self.map_parts(Place::Free, without_id, &mut |part, _| {
            Ok::<_, Infallible>(part.without_ids())
        });
        if object.id().is_some() { object.with_id(None) } else { object }
    }

    fn rewrite_at<E>(
        &self,
        place: Place,
        rule: &mut impl FnMut(Object) -> Result<Object, E>,
    ) -> Result<Object, E> {
        let object =
            self.map_parts(place, Foreign::clone, &mut |part, place| part.rewrite_at(place, rule))?;
        if place == Place::Free { rule(object) } else { Ok(object) }
    }

    /// Rebuilds this object from its mapped children, in the order of [`Object::children`].
    /// `map` must return what the place it is given allows.
    pub(crate) fn map_parts<'a, E>(
        &'a self,
        place: Place,
        map_foreign: fn(&Foreign) -> Foreign,
        map: &mut dyn FnMut(&'a Object, Place) -> Result<Object, E>,
    ) -> Result<Object, E> {
        if !self.is_compound() {
            return Ok(self.clone());
        }
        with_stack(|| Ok(self.with_kind(map_kind(self.kind(), place, map_foreign, map)?)))
    }
}

pub(super) fn without_id(foreign: &Foreign) -> Foreign {
    foreign.clone().with_id(None)
}

fn map_kind<'a, E>(
    kind: &'a Kind,
    place: Place,
    map_foreign: fn(&Foreign) -> Foreign,
    map: &mut dyn FnMut(&'a Object, Place) -> Result<Object, E>,
) -> Result<Kind, E> {
    const KEPT: &str = "the mapping keeps what each place allows";
    let map_value = |value: &'a Value, map: &mut dyn FnMut(&'a Object, Place) -> _| match value {
        Value::Object(object) => Result::map(map(object, Place::Free), Value::Object),
        Value::Foreign(foreign) => Ok(Value::Foreign(map_foreign(foreign))),
    };
    Ok(match kind {
        Kind::Application(call) => {
            let parts = call.parts.iter().map(|part| map(part, Place::Free));
            Kind::Application(Application { parts: parts.collect::<Result<_, E>>()? })
        }
        Kind::Binding(binding) => {
            let binder = map(binding.binder(), Place::Free)?;
            let mut variables = Vec::with_capacity(binding.variables().len());
            for variable in binding.variables() {
                let mapped = map(variable.as_object(), Place::Declaration)?;
                variables.push(BoundVariable::try_from(mapped).expect(KEPT));
            }
            Kind::Binding(Binding::new(binder, variables, map(binding.body(), Place::Free)?))
        }
        Kind::Attribution(attribution) => {
            let mut attributes = Vec::with_capacity(attribution.attributes().len());
            for attribute in attribution.attributes() {
                let key = map(attribute.key_object(), Place::Symbol)?;
                let value = map_value(attribute.value(), map)?;
                attributes.push(Attribute::try_new(key, value).expect(KEPT));
            }
            let object = map(attribution.object(), place)?;
            Kind::Attribution(Attribution::new(object, attributes).expect(KEPT))
        }
        Kind::Error(error) => {
            let symbol = map(error.symbol_object(), Place::Symbol)?;
            let arguments = error.arguments().iter().map(|value| map_value(value, map));
            let arguments = arguments.collect::<Result<Vec<_>, E>>()?;
            Kind::Error(ErrorObject::try_new(symbol, arguments).expect(KEPT))
        }
        leaf => leaf.clone(),
    })
}

/// Whether two objects are equal apart from their ids and the objects inside them.
pub(super) fn same_shell(a: &Object, b: &Object) -> bool {
    let same_values = || {
        a.values().count() == b.values().count()
            && a.values().zip(b.values()).all(|pair| match pair {
                (Value::Object(_), Value::Object(_)) => true,
                (a, b) => a == b,
            })
    };
    match (a.kind(), b.kind()) {
        (Kind::Application(a), Kind::Application(b)) => a.parts.len() == b.parts.len(),
        (Kind::Binding(a), Kind::Binding(b)) => a.variables().len() == b.variables().len(),
        (Kind::Attribution(_), Kind::Attribution(_)) | (Kind::Error(_), Kind::Error(_)) => {
            same_values()
        }
        (a, b) => a == b,
    }
}
