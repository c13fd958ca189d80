use std::collections::HashMap;

use super::rewrite::same_shell;
use crate::plumbing::with_stack;
use crate::{Kind, Name, Object};

impl Object {
    /// Whether the two are equal up to the names of bound variables.
    ///
    /// ```
    /// use om_core::{Binding, Name, Object, symbol};
    ///
    /// let identity = |x: Name| Object::from(Binding::new(symbol!("fns1", "lambda"), [x.clone()], x));
    /// assert!(identity(Name::new("x")?).alpha_eq(&identity(Name::new("y")?)));
    /// # Ok::<(), om_core::InvalidValue>(())
    /// ```
    pub fn alpha_eq(&self, other: &Object) -> bool {
        Scopes::default().equal([self, other], false)
    }
}

/// For each side, the serial numbers of the declarations that are in scope, by name.
#[derive(Default)]
struct Scopes<'a> {
    sides: [HashMap<&'a Name, Vec<usize>>; 2],
    declarations: usize,
}

impl<'a> Scopes<'a> {
    fn equal(&mut self, [a, b]: [&'a Object; 2], declares: bool) -> bool {
        a.id() == b.id() && with_stack(|| self.equal_kinds(a, b, declares))
    }

    fn equal_kinds(&mut self, a: &'a Object, b: &'a Object, declares: bool) -> bool {
        match (a.kind(), b.kind()) {
            (Kind::Variable(x), Kind::Variable(y)) if declares => {
                self.declarations += 1;
                for (side, name) in self.sides.iter_mut().zip([x, y]) {
                    side.entry(name).or_default().push(self.declarations);
                }
                true
            }
            (Kind::Variable(x), Kind::Variable(y)) => {
                let find =
                    |side: usize, name| self.sides[side].get(name).and_then(|all| all.last());
                find(0, x) == find(1, y) && (find(0, x).is_some() || x == y)
            }
            _ if !same_shell(a, b) => false,
            (Kind::Binding(x), Kind::Binding(y)) => {
                let mut variables = x.variables().iter().zip(y.variables());
                let equal = self.equal([x.binder(), y.binder()], false)
                    && variables.all(|(x, y)| self.equal([x.as_object(), y.as_object()], true))
                    && self.equal([x.body(), y.body()], false);
                for (side, binding) in self.sides.iter_mut().zip([x, y]) {
                    for variable in binding.variables() {
                        side.entry(variable.name()).or_default().pop();
                    }
                }
                equal
            }
            _ => {
                // The last child of an attribution is the one that may be a declaration.
                let mut pairs = a.children().zip(b.children()).peekable();
                while let Some((x, y)) = pairs.next() {
                    if !self.equal([x, y], declares && pairs.peek().is_none()) {
                        return false;
                    }
                }
                true
            }
        }
    }
}
