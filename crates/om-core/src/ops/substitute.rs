use std::collections::{HashMap, HashSet};
use std::convert::Infallible;

use super::pass::{Pass, Place, State};
use crate::{Binding, Kind, Limit, Limits, Name, Object, Uri};

impl Object {
    /// The variables that no binding in this object binds, in the order they first occur.
    /// A reference to an id in this object counts as a copy of its target.
    pub fn free_variables(&self) -> Vec<Name> {
        let (mut seen, mut found) = (HashSet::new(), Vec::new());
        for object in [self].into_iter().chain(&self.expanded_if_bound(|_| true)) {
            let _ = object.rewrite_in_scope(|part, scope| {
                let free = part.as_variable().filter(|name| !scope.binds(name));
                found.extend(free.filter(|name| seen.insert((*name).clone())).cloned());
                part
            });
        }
        found
    }

    /// Replaces free variables, all at once. A bound variable that would capture a variable of
    /// a replacement is renamed. References within the object are
    /// [expanded](Self::expand_references) if a binding could give their variables another meaning.
    ///
    /// No id is repeated. The first copy of a replacement keeps those of its ids that this object
    /// does not have. Any other id is dropped, or renamed if the replacement refers to it.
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
        let expanded = self
            .expanded_if_bound(|name| replacements.contains_key(name) || incoming.contains(name));
        let target = expanded.as_ref().unwrap_or(self);
        let mut taken = incoming.clone();
        taken.extend(target.distinct_parts().filter_map(Object::as_variable).cloned());
        let ids = Ids::new(target, &replacements);
        let (bound, scopes, suffix, inner, last) = Default::default();
        let mut pass =
            Substitution { replacements, incoming, taken, bound, scopes, suffix, inner, last, ids };
        let Ok(result) = pass.run(target);
        result
    }

    /// This object with its references expanded, if it has any and binds a name that `matters`.
    fn expanded_if_bound(&self, matters: impl Fn(&Name) -> bool) -> Option<Object> {
        self.distinct_parts().find(|part| part.local_target().is_some())?;
        let mut bound =
            self.distinct_parts().filter_map(Object::as_binding).flat_map(Binding::variables);
        bound.find(|variable| matters(variable.name()))?;
        // The copies share their memory, so there is nothing to limit. A cycle has no meaning to keep.
        let unlimited =
            Limits::default().with(Limit::Expansion, usize::MAX).with(Limit::Depth, usize::MAX);
        self.expand_references(&unlimited).ok()
    }
}

/// Past this many, a variable is renamed as it was before, so that a shared part under many
/// bindings is met in the same scope again.
const MOST_FRESH_NAMES: usize = 1000;

struct Substitution {
    replacements: HashMap<Name, Object>,
    /// The free variables of the replacements, which no binding may capture.
    incoming: HashSet<Name>,
    taken: HashSet<Name>,
    /// For each name, what its enclosing bindings now call it, the innermost last.
    bound: HashMap<Name, Vec<Name>>,
    /// A number for each declaration in force. It is a new one if the declaration matters.
    scopes: Vec<usize>,
    suffix: usize,
    /// The number of the scope that a declaration, by its new name, makes of another scope.
    inner: HashMap<(usize, Name), usize>,
    /// What each name was last renamed to.
    last: HashMap<Name, Name>,
    ids: Ids,
}

impl Pass<'_> for Substitution {
    type Error = Infallible;

    fn leave(
        &mut self,
        original: &Object,
        rebuilt: Object,
        place: Place,
    ) -> Result<Object, Infallible> {
        for variable in original.as_binding().map_or(&[][..], |binding| binding.variables()) {
            self.bound.entry(variable.name().clone()).or_default().pop();
            self.scopes.pop();
        }
        let Some(name) = original.as_variable() else { return Ok(rebuilt) };
        if place == Place::Declaration {
            self.declare(name);
        }
        if let Some(renamed) = self.bound.get(name).and_then(|names| names.last()) {
            return Ok(original.with_kind(Kind::Variable(renamed.clone())));
        }
        let Some(new) = self.replacements.get(name) else { return Ok(rebuilt) };
        let copy = self.ids.copy(name, new, original.id().is_some());
        Ok(if original.id().is_some() { original.with_kind(copy.into_kind()) } else { copy })
    }

    fn state(&self) -> Option<State> {
        // A result that brought ids cannot be used again.
        Some([self.scopes.last().copied().unwrap_or(0), self.ids.placed.len()])
    }
}

impl Substitution {
    fn declare(&mut self, name: &Name) {
        let mut new = name.clone();
        if let Some(last) = self.last.get(name).filter(|_| self.suffix > MOST_FRESH_NAMES) {
            new = last.clone();
        } else if self.incoming.contains(name) {
            while !self.taken.insert(new.clone()) {
                self.suffix += 1;
                new = Name::new(&format!("{name}_{}", self.suffix)).expect("a name and digits");
            }
            self.last.insert(name.clone(), new.clone());
        }
        let mut scope = self.scopes.last().copied().unwrap_or(0);
        let is_news = self.bound.get(name).and_then(|names| names.last()) != Some(&new);
        if is_news && (new != *name || self.replacements.contains_key(name)) {
            let unused = self.inner.len() + 1;
            scope = *self.inner.entry((scope, new.clone())).or_insert(unused);
        }
        self.scopes.push(scope);
        self.bound.entry(name.clone()).or_default().push(new);
    }
}

/// Keeps the ids of the result apart.
#[derive(Default)]
struct Ids {
    /// The variables whose replacements have ids.
    carriers: HashSet<Name>,
    /// The ids that the result has so far.
    placed: HashSet<Name>,
    /// Those, and all that a new one must not be.
    reserved: HashSet<String>,
    suffix: usize,
}

impl Ids {
    fn new(target: &Object, replacements: &HashMap<Name, Object>) -> Self {
        let ids_of = |object| Object::distinct_parts(object).flat_map(Object::own_ids);
        let carriers = replacements.iter().filter(|(_, object)| ids_of(object).next().is_some());
        let mut ids =
            Self { carriers: carriers.map(|(name, _)| name.clone()).collect(), ..Self::default() };
        if !ids.carriers.is_empty() {
            ids.placed.extend(ids_of(target).cloned());
            for part in replacements.values().chain([target]).flat_map(Object::distinct_parts) {
                ids.reserved.extend(
                    part.own_ids().map(Name::as_str).chain(part.local_target()).map(String::from),
                );
            }
        }
        ids
    }

    /// A copy of `replacement` whose ids are all new to the result.
    fn copy(&mut self, name: &Name, replacement: &Object, drops_own_id: bool) -> Object {
        if !self.carriers.contains(name) {
            return replacement.clone();
        }
        let replacement =
            if drops_own_id { replacement.clone().with_id(None) } else { replacement.clone() };
        let targets: HashSet<_> =
            replacement.distinct_parts().filter_map(Object::local_target).collect();
        let mut renamed = HashMap::new();
        for id in replacement.distinct_parts().filter_map(Object::id) {
            if self.placed.contains(id) && targets.contains(id.as_str()) {
                renamed.insert(id.as_str(), self.fresh(id));
            }
        }
        replacement.rewrite_every_part(|part| {
            let part = match part.local_target().and_then(|id| renamed.get(id)) {
                Some(new) => part.with_kind(Kind::Reference(Uri::local(new))),
                None => part,
            };
            let new = part.id().and_then(|id| renamed.get(id.as_str())).cloned();
            let is_taken = part.own_ids().any(|id| self.placed.contains(id));
            let own = new.or_else(|| part.id().filter(|id| !self.placed.contains(*id)).cloned());
            let part = if is_taken { part.without_own_ids().with_id(own) } else { part };
            self.placed.extend(part.own_ids().cloned());
            part
        })
    }

    fn fresh(&mut self, id: &Name) -> Name {
        loop {
            self.suffix += 1;
            let new = format!("{id}_{}", self.suffix);
            if self.reserved.insert(new.clone()) {
                return Name::new(&new).expect("a name and digits");
            }
        }
    }
}
