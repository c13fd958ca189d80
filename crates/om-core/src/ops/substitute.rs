use std::collections::{HashMap, HashSet};
use std::convert::Infallible;

use super::rewrite::Place;
use crate::plumbing::with_stack;
use crate::{Foreign, Kind, Name, Object};

impl Object {
    /// The variables that no binding in this object binds, in the order they first occur.
    /// References are not followed.
    pub fn free_variables(&self) -> Vec<Name> {
        let mut search = FreeVariables::default();
        search.visit(self, false);
        search.found
    }

    /// Replaces free variables, all at once. A bound variable that would capture a variable of
    /// a replacement is renamed. References are not followed.
    ///
    /// ```
    /// use om_core::{Binding, Name, Object, symbol};
    ///
    /// let (x, y) = (Name::new("x")?, Name::new("y")?);
    /// let add_y = Binding::new(symbol!("fns1", "lambda"), [x.clone()], Object::from(x.clone()) + y.clone());
    /// let add_x = Object::from(add_y).substitute([(y, x)]);
    /// assert_eq!(format!("{add_x:?}"), "fns1.lambda[$x_1 -> arith1.plus($x_1, $x)]");
    /// # Ok::<(), om_core::InvalidValue>(())
    /// ```
    #[must_use]
    pub fn substitute(
        &self,
        replacements: impl IntoIterator<Item = (Name, impl Into<Object>)>,
    ) -> Object {
        let free: HashSet<Name> = self.free_variables().into_iter().collect();
        let wanted = replacements.into_iter().filter(|(name, _)| free.contains(name));
        let replacements: HashMap<Name, Object> =
            wanted.map(|(name, object)| (name, object.into())).collect();
        let incoming: HashSet<Name> =
            replacements.values().flat_map(Object::free_variables).collect();
        let mut taken = incoming.clone();
        taken.extend(self.descendants().filter_map(Object::as_variable).cloned());
        let bound = HashMap::new();
        Substitution { replacements, incoming, taken, bound, declared: Vec::new(), suffix: 0 }
            .apply(self, Place::Free)
    }
}

#[derive(Default)]
struct FreeVariables<'a> {
    bound: HashMap<&'a Name, usize>,
    seen: HashSet<&'a Name>,
    found: Vec<Name>,
}

impl<'a> FreeVariables<'a> {
    fn visit(&mut self, object: &'a Object, declares: bool) {
        with_stack(|| match object.kind() {
            Kind::Variable(name) if declares => *self.bound.entry(name).or_default() += 1,
            Kind::Variable(name) => {
                if self.bound.get(name).is_none_or(|&count| count == 0) && self.seen.insert(name) {
                    self.found.push(name.clone());
                }
            }
            Kind::Attribution(attribution) => {
                let values = object.values().filter_map(|value| value.as_object());
                values.for_each(|value| self.visit(value, false));
                self.visit(attribution.object(), declares);
            }
            Kind::Binding(binding) => {
                self.visit(binding.binder(), false);
                binding.variables().iter().for_each(|v| self.visit(v.as_object(), true));
                self.visit(binding.body(), false);
                for variable in binding.variables() {
                    self.bound.entry(variable.name()).and_modify(|count| *count -= 1);
                }
            }
            _ => object.children().for_each(|child| self.visit(child, false)),
        });
    }
}

struct Substitution {
    replacements: HashMap<Name, Object>,
    /// The free variables of the replacements, which no binding may capture.
    incoming: HashSet<Name>,
    taken: HashSet<Name>,
    /// For each name, what its enclosing bindings now call it, the innermost last.
    bound: HashMap<Name, Vec<Name>>,
    declared: Vec<Name>,
    suffix: usize,
}

impl Substitution {
    fn apply(&mut self, object: &Object, place: Place) -> Object {
        if let Some(name) = object.as_variable() {
            if place == Place::Declaration {
                self.declare(name);
            }
            return match (
                self.bound.get(name).and_then(|names| names.last()),
                self.replacements.get(name),
            ) {
                (Some(renamed), _) => object.with_kind(Kind::Variable(renamed.clone())),
                (None, Some(new)) if object.id().is_some() => object.with_kind(new.kind().clone()),
                (None, Some(new)) => new.clone(),
                (None, None) => object.clone(),
            };
        }
        let outer = self.declared.len();
        let Ok(mapped) = object.map_parts(place, Foreign::clone, &mut |part, place| {
            Ok::<_, Infallible>(self.apply(part, place))
        });
        if matches!(object.kind(), Kind::Binding(_)) {
            for name in self.declared.drain(outer..) {
                self.bound.entry(name).or_default().pop();
            }
        }
        mapped
    }

    fn declare(&mut self, name: &Name) {
        let mut new = name.clone();
        if self.incoming.contains(name) {
            while !self.taken.insert(new.clone()) {
                self.suffix += 1;
                new = Name::new(&format!("{name}_{}", self.suffix)).expect("a name and digits");
            }
        }
        self.bound.entry(name.clone()).or_default().push(new);
        self.declared.push(name.clone());
    }
}
