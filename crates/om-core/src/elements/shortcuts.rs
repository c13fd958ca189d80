//! The commonest elements with no id or `cdbase`, for the front ends that leave faults to others.
//! `None` is any fault.

use super::build::Open;
use super::{Builder, Element};
use crate::links::noted;
use crate::{Application, Limit, Object, Span};

impl Builder {
    /// The innermost open element, and how many children it has.
    #[inline]
    pub fn place(&self) -> Option<(Element, usize)> {
        self.open.last().map(|open| (open.element, open.children))
    }

    /// Whether the outermost element has ended.
    #[inline]
    pub fn is_whole(&self) -> bool {
        self.open.is_empty() && !self.objects.is_empty()
    }

    /// The symbol `cd.name` under the `cdbase` that holds here.
    #[inline]
    pub fn symbol(&mut self, cd: &str, name: &str) -> Option<Object> {
        self.symbols.get(self.cdbases.last(), cd, name).ok().map(Object::from)
    }

    /// Adds a whole `element`, which is a number, a string, a variable or a symbol.
    #[inline(always)]
    pub fn leaf(&mut self, element: Element, leaf: Object, span: Span) -> Option<()> {
        self.count_child(element)?;
        self.push(leaf, span);
        Some(())
    }

    #[inline(always)]
    pub fn start_application(&mut self, tag: Span) -> Option<()> {
        let (element, first_object) = (Element::Application, self.objects.len());
        self.count_child(element)?;
        self.depth += 1;
        let (has_id, has_cdbase) = (false, false);
        self.open.push(Open { element, has_id, has_cdbase, tag, children: 0, first_object });
        (self.depth <= self.options.limits.get(Limit::Depth)).then_some(())
    }

    /// Ends the innermost element, which must be an application, at the offset `end`.
    #[inline(always)]
    pub fn end_application(&mut self, end: usize) -> Option<()> {
        let open = self.open.last().filter(|open| open.element == Element::Application)?;
        if open.has_id || open.has_cdbase || open.children == 0 {
            return self.end(end).ok();
        }
        let span = open.tag.start..end;
        let application = Application::from_stack(&mut self.objects, open.first_object);
        self.open.pop();
        self.depth -= 1;
        self.push(application.into(), span);
        Some(())
    }

    #[inline(always)]
    fn count_child(&mut self, element: Element) -> Option<()> {
        let Some(parent) = self.open.last_mut() else { return Some(()) };
        let is_accepted = parent.element == Element::Application
            || parent.element.accepts(parent.children, element);
        parent.children += 1;
        is_accepted.then_some(())
    }

    #[inline(always)]
    fn push(&mut self, object: Object, span: Span) {
        if self.options.spans {
            self.objects.push(noted(object, None, span, true))
        } else {
            self.objects.push(object)
        }
    }
}
