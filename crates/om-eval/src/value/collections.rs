use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use om_core::plumbing::with_stack;

use super::Value;

/// Values in order. Build one with `collect`, and read it as a slice.
#[derive(Clone)]
pub struct List(Arc<Members>);

struct Members {
    values: Box<[Value]>,
    // Kept so that checking a limit never walks a collection, whose parts may be shared.
    size: usize,
    depth: usize,
    holds_function: bool,
}

/// A finite set. Build one with `collect`, and read it as a slice.
///
/// The members are in a fixed order that does not depend on how the set was built: numbers
/// ascend, and strings and references go by their text. Of two numbers with the same value, the
/// exact one is kept.
///
/// ```
/// use om_eval::{Set, Value};
///
/// let set: Set = [Value::from(2.0), Value::from(2), Value::from(0.5)].into_iter().collect();
/// assert_eq!(*set, [Value::from(0.5), Value::from(2)]);
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Set(List);

impl List {
    pub(crate) fn size(&self) -> usize {
        self.0.size
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.depth
    }

    pub(crate) fn holds_function(&self) -> bool {
        self.0.holds_function
    }
}

impl Set {
    /// Whether a member equals `value`, as `relation1.eq` decides it.
    pub fn contains(&self, value: &Value) -> bool {
        // A float equals the fractions that round to it, and those sort right beside it.
        let place = self.partition_point(|member| member.rank_against(value).is_lt());
        self[place.saturating_sub(1)..].iter().take(2).any(|member| member.equals(value))
    }

    pub(crate) fn as_list(&self) -> &List {
        &self.0
    }
}

impl FromIterator<Value> for List {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        let values: Box<[Value]> = values.into_iter().collect();
        let (mut size, mut depth, mut holds_function) = (0usize, 1, false);
        for value in &values {
            size = size.saturating_add(value.size());
            depth = depth.max(value.depth() + 1);
            holds_function |= value.holds_function();
        }
        Self(Arc::new(Members { values, size, depth, holds_function }))
    }
}

impl FromIterator<Value> for Set {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        let mut values: Vec<Value> = values.into_iter().collect();
        values.sort_unstable_by(|a, b| a.rank_against(b).then_with(|| a.exactness_against(b)));
        values.dedup_by(|later, kept| later.rank_against(kept).is_eq());
        Self(values.into_iter().collect())
    }
}

impl Deref for List {
    type Target = [Value];

    #[inline]
    fn deref(&self) -> &[Value] {
        &self.0.values
    }
}

impl Deref for Set {
    type Target = [Value];

    #[inline]
    fn deref(&self) -> &[Value] {
        &self.0
    }
}

impl PartialEq for List {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || with_stack(|| **self == **other)
    }
}

impl Eq for List {}

impl Hash for List {
    fn hash<H: Hasher>(&self, state: &mut H) {
        with_stack(|| (**self).hash(state));
    }
}

impl fmt::Debug for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        with_stack(|| (**self).fmt(f))
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Drop for Members {
    fn drop(&mut self) {
        if self.depth > 1 {
            with_stack(|| self.values = Box::default());
        }
    }
}
