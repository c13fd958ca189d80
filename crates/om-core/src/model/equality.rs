//! Equality and hashing. Both look at a shared part once, and need little stack at any depth.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::discriminant;

use super::{Kind, Object, Value};

/// Parts below this many levels are set aside, and compared from the top of the stack.
const DEEPEST: usize = 64;
/// Remembering what was compared pays only past this many compound parts.
const FEW: usize = 64;

impl PartialEq for Object {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id() && self.kind() == other.kind()
    }
}

impl Eq for Object {}

impl PartialEq for Kind {
    fn eq(&self, other: &Self) -> bool {
        if self.allocation().is_none() {
            return same_shell(self, other);
        }
        let mut comparison = Comparison::default();
        let mut next = Some([self, other]);
        while let Some(pair) = next {
            if !comparison.equal(pair, true, 0) {
                return false;
            }
            next = comparison.aside.pop();
        }
        true
    }
}

impl Eq for Kind {}

#[derive(Default)]
struct Comparison<'a> {
    aside: Vec<[&'a Kind; 2]>,
    /// The addresses of the pairs that are equal, unless the whole comparison fails anyway.
    seen: BTreeSet<[usize; 2]>,
    count: usize,
}

impl<'a> Comparison<'a> {
    fn equal(&mut self, [a, b]: [&'a Kind; 2], is_shared: bool, depth: usize) -> bool {
        let (Some(x), Some(y)) = (a.allocation(), b.allocation()) else { return same_shell(a, b) };
        if depth == DEEPEST {
            self.aside.push([a, b]);
            return true;
        }
        self.count += 1;
        let may_recur = self.count > FEW && is_shared;
        if x.address == y.address || may_recur && !self.seen.insert([x.address, y.address]) {
            return true;
        }
        let equal = |(a, b): (&'a Object, &'a Object)| {
            let is_shared = |it: &Object| it.allocation().is_some_and(|parts| parts.is_shared);
            a.id() == b.id()
                && self.equal([a.kind(), b.kind()], is_shared(a) || is_shared(b), depth + 1)
        };
        same_shell(a, b)
            && match (a, b) {
                (Kind::Application(a), Kind::Application(b)) => {
                    a.parts.iter().zip(&*b.parts).all(equal)
                }
                _ => a.children().zip(b.children()).all(equal),
            }
    }
}

/// Whether two kinds are equal apart from the objects inside them.
pub(crate) fn same_shell(a: &Kind, b: &Kind) -> bool {
    match (a, b) {
        (Kind::Integer(a), Kind::Integer(b)) => a == b,
        (Kind::Float(a), Kind::Float(b)) => a.to_bits() == b.to_bits(),
        (Kind::String(a), Kind::String(b)) => a == b,
        (Kind::Bytes(a), Kind::Bytes(b)) => a == b,
        (Kind::Variable(a), Kind::Variable(b)) => a == b,
        (Kind::Symbol(a), Kind::Symbol(b)) => a == b,
        (Kind::Reference(a), Kind::Reference(b)) => a == b,
        (Kind::Application(a), Kind::Application(b)) => a.parts.len() == b.parts.len(),
        (Kind::Binding(a), Kind::Binding(b)) => a.variables().len() == b.variables().len(),
        (Kind::Attribution(_), Kind::Attribution(_)) | (Kind::Error(_), Kind::Error(_)) => {
            a.values().map(Value::as_foreign).eq(b.values().map(Value::as_foreign))
        }
        _ => false,
    }
}

impl Hash for Object {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id().hash(state);
        self.kind().hash(state);
    }
}

impl Hash for Kind {
    fn hash<H: Hasher>(&self, state: &mut H) {
        if self.allocation().is_none() {
            return hash_shell(self, state);
        }
        // Each part has a digest of its own, so that the result does not depend on what is shared.
        state.write_u64(Object::from(self.clone()).fold(|object, parts: &[u64]| {
            let mut digest = DefaultHasher::new();
            (object.id(), parts).hash(&mut digest);
            hash_shell(object.kind(), &mut digest);
            digest.finish()
        }));
    }
}

fn hash_shell(kind: &Kind, state: &mut impl Hasher) {
    discriminant(kind).hash(state);
    match kind {
        Kind::Integer(integer) => integer.hash(state),
        Kind::Float(float) => float.to_bits().hash(state),
        Kind::String(text) => text.hash(state),
        Kind::Bytes(bytes) => bytes.hash(state),
        Kind::Variable(name) => name.hash(state),
        Kind::Symbol(symbol) => symbol.hash(state),
        Kind::Reference(uri) => uri.hash(state),
        Kind::Application(_) | Kind::Binding(_) => {}
        Kind::Attribution(_) | Kind::Error(_) => {
            kind.values().for_each(|value| value.as_foreign().hash(state))
        }
    }
}
