//! References. Each means a copy of its target, so whatever looks at the shape of a formula looks
//! through them, and nothing is remembered about a target from one place to the next.

use om_core::links::find_cycle;
use om_core::wording::quote;
use om_core::{Diagnostic, Kind, Name, Object};

use super::{Machine, Outcome};

/// The steps for copying one node of a target.
const COPY: usize = 8;

impl<'a> Machine<'a> {
    /// What a form sees of `object`: the target in place of a reference, and no attributes unless
    /// they take part in its value.
    pub(crate) fn resolve<'o>(&mut self, mut object: &'o Object) -> Outcome<&'o Object>
    where
        'a: 'o,
    {
        loop {
            let inner = match object.kind() {
                Kind::Attribution(parts) => {
                    self.heed(parts).map(|order| order.is_none().then(|| parts.object()))
                }
                _ => local_id(object).map(|id| self.target(id)).transpose(),
            };
            match inner.map_err(|stop| stop.at(object))? {
                Some(inner) => object = inner,
                None => return Ok(object),
            }
            self.meter.charge(1)?;
        }
    }

    /// The arguments of a resolved `object`, if its head resolves to this symbol.
    pub(crate) fn arguments_of<'o>(
        &mut self,
        object: &'o Object,
        cd: &str,
        name: &str,
    ) -> Outcome<Option<&'o [Object]>> {
        let Kind::Application(call) = object.kind() else { return Ok(None) };
        Ok(self.resolve(call.head())?.is_symbol(cd, name).then(|| call.arguments()))
    }

    /// The target is evaluated where the reference is.
    #[inline(never)]
    pub(super) fn reference(&mut self, id: &str) -> Outcome {
        let target = self.target(id)?;
        self.nested(|machine| machine.evaluate(target))
    }

    /// The free variables of `object` and of the copies that its references stand for.
    pub(super) fn free_variables(&mut self, object: &Object) -> Outcome<Vec<Name>> {
        self.meter.charge(object.descendants().count() * 3)?;
        if object.descendants().any(|part| local_id(part).is_some()) {
            return Ok(self.detach(object)?.free_variables());
        }
        Ok(object.free_variables())
    }

    /// A copy with no ids, references to them or spans, since all of those belong to one input.
    pub(crate) fn detach(&mut self, object: &Object) -> Outcome<Object> {
        object.try_rewrite(|part| {
            self.meter.charge(COPY)?;
            match local_id(&part).map(|id| self.find_target(id)).transpose()?.flatten() {
                Some(target) => self.nested(|machine| machine.detach(target)),
                None => Ok(part.into_kind().into()),
            }
        })
    }

    pub(super) fn target(&mut self, id: &str) -> Outcome<&'a Object> {
        self.find_target(id)?.ok_or_else(|| {
            let message = format!("no object has the id {}", quote(id));
            Diagnostic::error("dangling-reference", message).into()
        })
    }

    fn find_target(&mut self, id: &str) -> Outcome<Option<&'a Object>> {
        let root = self.root;
        if self.targets.is_none() {
            find_cycle(root).map_or(Ok(()), Err)?;
        }
        let targets = self.targets.get_or_insert_with(|| {
            root.descendants().filter_map(|part| Some((part.id()?.as_str(), part))).collect()
        });
        Ok(targets.get(id).copied())
    }
}

fn local_id(object: &Object) -> Option<&str> {
    match object.kind() {
        Kind::Reference(uri) => uri.local_id(),
        _ => None,
    }
}
