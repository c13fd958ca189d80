//! The order of qualifiers and arguments.

use om_core::Diagnostic;

use super::Checker;
use crate::elements::Tag;
use crate::tree::Item;

impl<'a> Checker<'a> {
    /// Checks `bvar*, Qualifier*, ContExp*` of the schemas, where an `uplimit` needs a `lowlimit`
    /// right in front of it.
    pub(super) fn check_order(&mut self, items: &[Item<'a>]) {
        // The first child that ends the variables, and the first that ends the qualifiers.
        let (mut after_variables, mut after_qualifiers) = (None, None);
        let last_lowlimit = items.iter().rposition(|item| item.tag() == Tag::Lowlimit);
        for (index, &item) in items.iter().enumerate() {
            let tag = item.tag();
            let obstacle = if tag == Tag::Bvar { after_variables } else { after_qualifiers };
            if let Some(earlier) = obstacle.filter(|_| tag.is_qualifier()) {
                self.out_of_order(item, earlier);
            } else if tag == Tag::Uplimit && (index == 0 || items[index - 1].tag() != Tag::Lowlimit)
            {
                match last_lowlimit.filter(|&lowlimit| lowlimit > index) {
                    Some(lowlimit) => self.out_of_order(items[lowlimit], item),
                    None if self.rules.is_reading() => {}
                    None => self.missing(item, "a `lowlimit` right before it"),
                }
            }
            if tag != Tag::Bvar && tag != Tag::Unknown {
                after_variables.get_or_insert(item);
                if !tag.is_qualifier() && tag != Tag::Interval {
                    after_qualifiers.get_or_insert(item);
                }
            }
        }
    }

    /// The meaning is clear all the same, so the reader only warns.
    pub(super) fn out_of_order(&mut self, late: Item<'a>, earlier: Item<'a>) {
        let message = format!("`{}` must come before `{}`", late.name(), earlier.name());
        let problem = match self.rules.is_reading() {
            true => Diagnostic::warning("element-order", message),
            false => Diagnostic::error("element-order", message),
        };
        self.report(
            problem.at(self.span(late)).with_label(self.span(earlier), "move it before this"),
        );
    }

    pub(super) fn repeated(&self, again: Item<'a>, first: Item<'a>, owner: &str) -> Diagnostic {
        let message = format!("`{owner}` takes only one `{}`", again.name());
        let error = Diagnostic::error("repeated-element", message).at(self.span(again));
        error.with_label(self.span(first), "the first one")
    }

    pub(super) fn not_taken(&self, qualifier: Item<'a>, owner: &str) -> Diagnostic {
        let message = format!("`{owner}` takes no `{}`", qualifier.name());
        Diagnostic::error("unexpected-qualifier", message).at(self.span(qualifier))
    }
}
