use std::iter;
use std::sync::Arc;

use super::Object;

/// With more parts than this, a second copy of them would show in the peak of memory.
const WIDE: usize = 1 << 15;

/// A head applied to any number of arguments.
///
/// ```
/// use om_core::{Application, Object, symbol};
///
/// let gcd = Application::new(symbol!("arith1", "gcd"), [12, 18]);
/// assert_eq!(gcd.arguments()[1], Object::from(18));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Application {
    // The head, then the arguments: one allocation a call.
    pub(crate) parts: Arc<[Object]>,
}

impl Application {
    /// Applies `head` to `arguments`.
    pub fn new(
        head: impl Into<Object>,
        arguments: impl IntoIterator<Item = impl Into<Object>>,
    ) -> Self {
        let arguments = arguments.into_iter().map(Into::into);
        Self { parts: iter::once(head.into()).chain(arguments).collect() }
    }

    /// Moves `stack[head..]`, which is not empty, into an application with one allocation.
    #[doc(hidden)]
    #[inline]
    pub fn from_stack(stack: &mut Vec<Object>, head: usize) -> Self {
        assert!(head < stack.len(), "an application needs a head");
        if stack.len() - head > WIDE {
            return Self::from_wide_stack(stack, head);
        }
        Self { parts: stack.drain(head..).collect() }
    }

    /// The stack gives its memory back as the parts move, so that they are never there twice.
    #[cold]
    fn from_wide_stack(stack: &mut Vec<Object>, head: usize) -> Self {
        stack[head..].reverse();
        let count = stack.len() - head;
        let step = count.div_ceil(32);
        let move_part = |left: usize| {
            if left.is_multiple_of(step) {
                stack.shrink_to_fit();
            }
            stack.pop().expect("the parts were counted")
        };
        Self { parts: (0..count).rev().map(move_part).collect() }
    }

    /// What is applied.
    #[inline]
    pub fn head(&self) -> &Object {
        &self.parts[0]
    }

    /// The arguments, in order.
    #[inline]
    pub fn arguments(&self) -> &[Object] {
        &self.parts[1..]
    }
}
