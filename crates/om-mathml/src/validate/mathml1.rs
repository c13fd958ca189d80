//! The content markup validation grammar of 1998. Comments name its productions.

use std::ops::RangeInclusive;

use om_core::{Diagnostic, Severity};

use super::Checker;
use super::checker::Visit;
use crate::elements::{Class, Tag};
use crate::tree::Item;

const ANY: RangeInclusive<usize> = 0..=usize::MAX;
const MANY: usize = usize::MAX;
const ARGUMENT: &str = "a token, application or constructor";

/// The qualifiers that a production allows, in its order, each with how many it allows.
type Slots = &'static [(Tag, usize)];

const SUCH_THAT: Slots = &[(Tag::Bvar, MANY), (Tag::Condition, 1)];

impl<'a> Checker<'a> {
    /// Checks one element against its production, and queues its children.
    pub(super) fn check_1998(&mut self, visit: Visit<'a>, children: &mut Vec<Item<'a>>) {
        let item = visit.item;
        let has_presentation = self.gather_content(item, children);
        self.pending.extend(children.iter().rev().map(|&item| Visit { item, ..visit }));
        match item.tag() {
            Tag::Math | Tag::MatrixRow | Tag::Presentation => {
                self.each(item, children, "content markup", |tag| tag != Tag::Math);
            }
            // _mdatai, _mdatan
            Tag::Ci => self.each(item, children, "text or presentation markup", |_| false),
            Tag::Cn => self.each(item, children, "text or `sep`", |tag| tag == Tag::Sep),
            Tag::Apply | Tag::Reln => match children.split_first() {
                Some((&head, rest)) if item.tag() == Tag::Apply => {
                    self.apply_body(item, head, rest)
                }
                Some((&head, rest)) => self.reln_body(item, head, rest),
                None if item.tag() == Tag::Apply => self.missing(item, "an operator"),
                None => self.missing(item, "a relation"),
            },
            // _fnbody
            Tag::Fn if has_presentation && children.is_empty() => {}
            Tag::Fn => self.only(item, item, children, ARGUMENT, is_container),
            Tag::Condition => self.only(item, item, children, "`reln`, `apply` or `set`", |tag| {
                matches!(tag, Tag::Reln | Tag::Apply | Tag::Set)
            }),
            // _lambdabody
            Tag::Lambda => {
                let body = self.qualifiers(item, children, &[(Tag::Bvar, MANY)]);
                self.require(item, children, Tag::Bvar, "a `bvar`");
                self.only(item, item, &body, ARGUMENT, is_container);
            }
            // _declarebody
            Tag::Declare => self.ci_then(item, children, "`fn` or a constructor", |tag| {
                tag == Tag::Fn || is_constructor(tag)
            }),
            Tag::Bvar => self.ci_then(item, children, "`degree`", |tag| tag == Tag::Degree),
            // _lsbody
            Tag::Set | Tag::List => self.listed_or_selected(item, item, children),
            Tag::Matrix => self.each(item, children, "`matrixrow`", |tag| tag == Tag::MatrixRow),
            Tag::Vector => self.arguments(item, item, children, ANY),
            Tag::Interval => self.arguments(item, item, children, 2..=2),
            Tag::Lowlimit | Tag::Uplimit | Tag::Degree | Tag::Logbase => {
                self.arguments(item, item, children, 1..=1);
            }
            // _relation, _operator, sep
            _ => self.each(item, children, "nothing", |_| false),
        }
    }

    /// Collects the children, looking through presentation tags, which are white space (`S`).
    /// Returns whether there were any.
    fn gather_content(&mut self, parent: Item<'a>, children: &mut Vec<Item<'a>>) -> bool {
        let holds_text = matches!(parent.tag(), Tag::Ci | Tag::Cn | Tag::Presentation);
        let mut has_presentation = false;
        for node in parent.node.children() {
            if node.is_element() {
                let child = parent.below(node);
                if child.tag() != Tag::Presentation {
                    children.push(child);
                    continue;
                }
                has_presentation = true;
                let mut inside: Vec<_> = child.children().rev().collect();
                while let Some(inner) = inside.pop() {
                    match inner.tag() {
                        Tag::Presentation => inside.extend(inner.children().rev()),
                        _ => children.push(inner),
                    }
                }
            } else if !holds_text && node.is_text() {
                self.check_blank(parent, node);
            }
        }
        has_presentation
    }

    // _applybody
    fn apply_body(&mut self, apply: Item<'a>, head: Item<'a>, rest: &[Item<'a>]) {
        let class = if head.tag() == Tag::Fn { Some(Class::Nary) } else { head.element.class() };
        let (slots, arity): (Slots, _) = match class {
            _ if !self.knows(head) => return,
            None => return self.misplaced(head, apply, "an operator or `fn`"),
            Some(Class::Relation | Class::Chain | Class::TendsTo | Class::Constant) => {
                let message =
                    format!("`{}` is a relation, which `apply` does not take", head.name());
                let error = Diagnostic::error("misplaced-element", message).at(self.span(head));
                return self.report(error.with_help("write `reln` for `apply`"));
            }
            Some(Class::Nary | Class::Extremum | Class::Statistic | Class::Selector) => {
                return self.listed_or_selected(apply, head, rest);
            }
            Some(Class::Integral | Class::Series) => return self.ranged(apply, head, rest),
            Some(Class::Quantifier) => {
                let body = self.qualifiers(head, rest, SUCH_THAT);
                self.require(head, rest, Tag::Bvar, "a `bvar`");
                let is_statement = |tag| matches!(tag, Tag::Reln | Tag::Apply);
                return self.only(apply, head, &body, "`reln` or `apply`", is_statement);
            }
            Some(class @ (Class::Unary | Class::Binary | Class::Minus)) => (&[], class.arity()),
            Some(Class::Derivative | Class::Partial) => (&[(Tag::Bvar, MANY)], 1..=1),
            Some(Class::Log) => (&[(Tag::Logbase, 1)], 1..=1),
            Some(Class::Moment) => (&[(Tag::Degree, 1)], ANY),
            Some(Class::Root) => (&[(Tag::Degree, 1)], 1..=1),
            Some(Class::Limit) => {
                (&[(Tag::Bvar, MANY), (Tag::Lowlimit, 1), (Tag::Condition, 1)], 1..=1)
            }
        };
        if rest.iter().any(|item| item.tag().is_qualifier()) {
            let arguments = self.qualifiers(head, rest, slots);
            self.arguments(apply, head, &arguments, arity);
        } else {
            self.arguments(apply, head, rest, arity);
        }
    }

    // _relnbody
    fn reln_body(&mut self, reln: Item<'a>, head: Item<'a>, rest: &[Item<'a>]) {
        match head.element.class() {
            Some(class @ (Class::Relation | Class::Chain | Class::TendsTo)) => {
                let arguments = self.qualifiers(head, rest, SUCH_THAT);
                self.arguments(reln, head, &arguments, class.arity());
            }
            _ => self.misplaced(head, reln, "a relation"),
        }
    }

    // _mmlarg* | bvar* condition _mmlarg
    fn listed_or_selected(&mut self, parent: Item<'a>, owner: Item<'a>, items: &[Item<'a>]) {
        if !items.iter().any(|item| item.tag().is_qualifier()) {
            return self.arguments(parent, owner, items, ANY);
        }
        let arguments = self.qualifiers(owner, items, SUCH_THAT);
        let selects = items.iter().any(|item| matches!(item.tag(), Tag::Bvar | Tag::Condition));
        if selects {
            self.require(owner, items, Tag::Condition, "a `condition` after its `bvar`");
        }
        self.arguments(parent, owner, &arguments, if selects { 1..=1 } else { ANY });
    }

    // _ispop bvar? _ispdomain? _mmlarg
    fn ranged(&mut self, apply: Item<'a>, head: Item<'a>, rest: &[Item<'a>]) {
        // An `interval` is the domain only if an argument follows it.
        let last = rest.iter().rposition(|item| is_container(item.tag()));
        let is_domain = |index: usize| {
            rest[index].tag().is_domain()
                || rest[index].tag() == Tag::Interval && Some(index) < last
        };
        let domain = (0..rest.len()).find(|&index| is_domain(index)).map(|index| rest[index]);
        let slots: Slots = match domain.map(Item::tag) {
            Some(Tag::Interval) => &[(Tag::Bvar, 1), (Tag::Interval, 1)],
            Some(Tag::Condition) => &[(Tag::Bvar, 1), (Tag::Condition, 1)],
            _ => &[(Tag::Bvar, 1), (Tag::Lowlimit, 1), (Tag::Uplimit, 1)],
        };
        let mut items = Vec::new();
        for (index, &item) in rest.iter().enumerate() {
            match domain {
                Some(first)
                    if is_domain(index) && slots.iter().all(|(tag, _)| *tag != item.tag()) =>
                {
                    let (name, other) = (item.name(), first.name());
                    let message =
                        format!("`{}` takes `{other}` or `{name}`, not both", head.name());
                    self.report(
                        Diagnostic::error("unexpected-qualifier", message).at(self.span(item)),
                    );
                }
                _ => items.push(item),
            }
        }
        let arguments = self.qualifiers(head, &items, slots);
        self.arguments(apply, head, &arguments, 1..=1);
    }

    /// Checks the qualifiers among `items` against `slots`, and returns the other items.
    fn qualifiers(&mut self, owner: Item<'a>, items: &[Item<'a>], slots: Slots) -> Vec<Item<'a>> {
        // The first item in each slot; the arguments are the last slot.
        let mut firsts: [Option<Item<'a>>; 4] = [None; 4];
        let last = items.iter().rposition(|item| is_container(item.tag()));
        let mut others = Vec::new();
        for (index, &item) in items.iter().enumerate() {
            let slot = slots.iter().position(|(tag, _)| *tag == item.tag() && Some(index) != last);
            match slot {
                None if item.tag().is_qualifier() && self.knows(item) => {
                    self.report(self.not_taken(item, owner.name()));
                }
                None if item.tag().is_qualifier() => {}
                None => {
                    firsts[slots.len()].get_or_insert(item);
                    others.push(item);
                }
                Some(slot) => {
                    if let Some(first) = firsts[slot].filter(|_| slots[slot].1 == 1) {
                        self.report(self.repeated(item, first, owner.name()));
                    } else if let Some(&earlier) = firsts[slot + 1..].iter().flatten().next() {
                        self.out_of_order(item, earlier);
                    }
                    firsts[slot].get_or_insert(item);
                }
            }
        }
        others
    }

    // _mmlarg ::= declare* _container declare*
    fn arguments(
        &mut self,
        parent: Item<'a>,
        owner: Item<'a>,
        items: &[Item<'a>],
        allowed: RangeInclusive<usize>,
    ) {
        let count = items.iter().filter(|item| item.tag() != Tag::Declare).count();
        self.each(parent, items, ARGUMENT, |tag| {
            is_container(tag) || tag == Tag::Declare && count > 0
        });
        self.check_count(owner, owner.name(), allowed, count, Severity::Error);
    }

    fn only(
        &mut self,
        parent: Item<'a>,
        owner: Item<'a>,
        items: &[Item<'a>],
        expected: &str,
        allowed: impl Fn(Tag) -> bool,
    ) {
        self.each(parent, items, expected, allowed);
        self.check_count(owner, owner.name(), 1..=1, items.len(), Severity::Error);
    }

    /// Checks a `ci` and perhaps one more child.
    fn ci_then(
        &mut self,
        parent: Item<'a>,
        items: &[Item<'a>],
        expected: &str,
        allowed: impl Fn(Tag) -> bool,
    ) {
        match items {
            [] => self.missing(parent, "a `ci`"),
            [first, second] if second.tag() == Tag::Ci && allowed(first.tag()) => {
                self.out_of_order(*second, *first);
            }
            [first, rest @ ..] => {
                let (second, surplus) = rest.split_at(rest.len().min(1));
                self.each(parent, &[*first], "`ci`", |tag| tag == Tag::Ci);
                self.each(parent, second, expected, allowed);
                self.each(parent, surplus, "nothing more", |_| false);
            }
        }
    }

    fn require(&mut self, owner: Item<'a>, items: &[Item<'a>], tag: Tag, expected: &str) {
        if !items.iter().any(|item| item.tag() == tag) {
            self.missing(owner, expected);
        }
    }
}

// _container ::= _token | _special | _constructor
fn is_container(tag: Tag) -> bool {
    matches!(tag, Tag::Ci | Tag::Cn | Tag::Apply | Tag::Lambda | Tag::Reln) || is_constructor(tag)
}

fn is_constructor(tag: Tag) -> bool {
    matches!(tag, Tag::Interval | Tag::List | Tag::Matrix | Tag::MatrixRow | Tag::Set | Tag::Vector)
}
