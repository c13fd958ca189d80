//! Tests for the shapes that the reader builds, which have no ids of their own.

use om_core::{BoundVariable, Kind, Object, Symbol};

/// Whether `objects` are what the reader makes when it repeats `variables`.
pub(super) fn are_copies<'a>(
    objects: impl ExactSizeIterator<Item = &'a Object>,
    variables: &[BoundVariable],
) -> bool {
    objects.len() == variables.len()
        && objects.zip(variables).all(|(copy, variable)| is_copy(copy, variable.as_object()))
}

pub(super) fn is_copy(copy: &Object, original: &Object) -> bool {
    if original.is_compound() {
        copy == original && *copy == original.without_ids()
    } else {
        copy.id().is_none() && copy.kind() == original.kind()
    }
}

pub(super) fn bare_symbol(object: &Object) -> Option<&Symbol> {
    object.as_symbol().filter(|_| object.id().is_none())
}

/// The symbol and the arguments of an application whose head is a symbol with no id.
pub(super) fn bare_call(object: &Object) -> Option<(&Symbol, &[Object])> {
    let Kind::Application(call) = object.kind() else { return None };
    Some((bare_symbol(call.head())?, call.arguments()))
}

pub(super) fn bare_arguments<'a>(object: &'a Object, cd: &str, name: &str) -> Option<&'a [Object]> {
    let (symbol, arguments) = bare_call(object)?;
    (object.id().is_none() && symbol.is(cd, name)).then_some(arguments)
}

/// The variables, of which there is at least one, and the body of a lambda with no id.
pub(super) fn lambda(object: &Object) -> Option<(&[BoundVariable], &Object)> {
    let Kind::Binding(binding) = object.kind() else { return None };
    let is_lambda = object.id().is_none() && bare_symbol(binding.binder())?.is("fns1", "lambda");
    (is_lambda && !binding.variables().is_empty()).then(|| (binding.variables(), binding.body()))
}
