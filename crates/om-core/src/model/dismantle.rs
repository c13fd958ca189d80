//! The memory of compound objects: who shares it, and freeing it at any depth on a small stack.

use std::sync::Arc;

use super::attribution::AttributionParts;
use super::binding::BindingParts;
use super::error_object::ErrorParts;
use super::{Application, Kind, Object, Value};

/// Parts below this many levels are set aside, and dropped from the top of the stack.
const DEEPEST: usize = 64;

/// Where the parts of a compound object are kept.
pub(crate) struct Allocation {
    pub(crate) address: usize,
    pub(crate) is_shared: bool,
}

impl Kind {
    #[inline]
    pub(crate) fn allocation(&self) -> Option<Allocation> {
        fn of<T: ?Sized>(parts: &Arc<T>) -> Option<Allocation> {
            let is_shared = Arc::strong_count(parts) > 1;
            Some(Allocation { address: Arc::as_ptr(parts).addr(), is_shared })
        }
        match self {
            Self::Application(call) => of(&call.parts),
            Self::Binding(binding) => of(&binding.0),
            Self::Attribution(attribution) => of(&attribution.0),
            Self::Error(error) => of(&error.0),
            _ => None,
        }
    }
}

/// What owns objects.
trait Parts {
    fn each(&mut self, visit: impl FnMut(&mut Object));

    /// Replaces each compound part by a leaf, so that dropping this goes no deeper.
    fn dismantle(&mut self) {
        let mut aside = Vec::new();
        self.each(|part| free(part, 0, &mut aside));
        while let Some(mut part) = aside.pop() {
            free(&mut part, 0, &mut aside);
        }
    }
}

#[inline]
fn free(object: &mut Object, depth: usize, aside: &mut Vec<Object>) {
    if object.is_compound() {
        free_compound(object, depth, aside);
    }
}

fn free_compound(object: &mut Object, depth: usize, aside: &mut Vec<Object>) {
    let taken = std::mem::replace(object, Kind::Float(0.0).into());
    let Some(mut kind) = taken.into_unshared_kind() else { return };
    if depth == DEEPEST {
        return aside.push(kind.into());
    }
    let visit = |part: &mut Object| free(part, depth + 1, aside);
    match &mut kind {
        Kind::Application(call) => call.each(visit),
        Kind::Binding(binding) => each_if_unshared(&mut binding.0, visit),
        Kind::Attribution(attribution) => each_if_unshared(&mut attribution.0, visit),
        Kind::Error(error) => each_if_unshared(&mut error.0, visit),
        _ => {}
    }
}

fn each_if_unshared<T: Parts + ?Sized>(parts: &mut Arc<T>, visit: impl FnMut(&mut Object)) {
    // The count spares `get_mut` its atomic write where the parts are shared anyway.
    if Arc::strong_count(parts) == 1
        && let Some(parts) = Arc::get_mut(parts)
    {
        parts.each(visit);
    }
}

impl Parts for [Object] {
    fn each(&mut self, visit: impl FnMut(&mut Object)) {
        self.iter_mut().for_each(visit);
    }
}

impl Parts for Application {
    fn each(&mut self, visit: impl FnMut(&mut Object)) {
        if Arc::strong_count(&self.parts) == 1 && self.parts.iter().any(Object::is_compound) {
            each_if_unshared(&mut self.parts, visit);
        }
    }
}

impl Parts for BindingParts {
    fn each(&mut self, visit: impl FnMut(&mut Object)) {
        let variables = self.variables.iter_mut().map(|variable| &mut variable.object);
        variables.chain([&mut self.binder, &mut self.body]).for_each(visit);
    }
}

impl Parts for AttributionParts {
    fn each(&mut self, visit: impl FnMut(&mut Object)) {
        let values = self.attributes.iter_mut().filter_map(|pair| object_of(&mut pair.value));
        values.chain([&mut self.object]).for_each(visit);
    }
}

impl Parts for ErrorParts {
    fn each(&mut self, visit: impl FnMut(&mut Object)) {
        self.arguments.iter_mut().filter_map(object_of).for_each(visit);
    }
}

fn object_of(value: &mut Value) -> Option<&mut Object> {
    match value {
        Value::Object(object) => Some(object),
        Value::Foreign(_) => None,
    }
}

macro_rules! dismantled_on_drop {
    ($($owner:ty),*) => {$(
        impl Drop for $owner {
            fn drop(&mut self) {
                self.dismantle();
            }
        }
    )*};
}

dismantled_on_drop!(Application, BindingParts, AttributionParts, ErrorParts);
