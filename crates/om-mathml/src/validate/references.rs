//! Ids, and the `share` elements that point at them.

use std::collections::{HashMap, HashSet};

use om_core::Diagnostic;
use om_core::plumbing::quote;
use roxmltree::{Attribute, Node, NodeId};

use super::Checker;
use crate::tree::Item;

impl<'a> Checker<'a> {
    /// The reader checks the ids of the object that it builds instead.
    pub(super) fn note_id(&mut self, item: Item<'a>, attribute: Attribute<'a, 'a>) {
        if self.rules.is_reading() {
            return;
        }
        let id = attribute.value().trim_ascii();
        if let Some(other) = self.ids.insert(id, item.node).filter(|other| *other != item.node) {
            let error =
                Diagnostic::error("duplicate-id", format!("the id {} is used twice", quote(id)))
                    .with_label(self.host.span(attribute.range()), "used again here");
            self.report(error.with_label(self.host.tag_span(other), "used here before"));
        }
    }

    /// Reports each `share` that points at nothing, or at something that leads back to it.
    pub(super) fn check_references(&mut self) {
        let shares = std::mem::take(&mut self.shares);
        let mut targets = HashMap::new();
        for &share in &shares {
            let Some(id) = share.target().and_then(|uri| uri.strip_prefix('#')) else { continue };
            match self.ids.get(id) {
                Some(&target) => drop(targets.insert(share.node.id(), target)),
                None => {
                    let message = format!("no element has the id {}", quote(id));
                    let warning = Diagnostic::warning("dangling-reference", message);
                    self.report(warning.with_label(self.span(share), "this resolves to nothing"));
                }
            }
        }
        let mut done = HashSet::new();
        for share in shares {
            if let Some(share) = find_cycle(share.node, &targets, &mut done) {
                let error =
                    Diagnostic::error("reference-cycle", "this `share` leads back to itself");
                self.report(error.at(self.host.tag_span(share)));
            }
        }
    }
}

/// Searches depth first from `start`, into children and along references, for a `share` on a cycle.
fn find_cycle<'a>(
    start: Node<'a, 'a>,
    targets: &HashMap<NodeId, Node<'a, 'a>>,
    done: &mut HashSet<NodeId>,
) -> Option<Node<'a, 'a>> {
    let successors = |node: Node<'a, 'a>| {
        node.children().filter(Node::is_element).chain(targets.get(&node.id()).copied())
    };
    let mut open = HashSet::from([start.id()]);
    let mut path = vec![(start, successors(start))];
    done.insert(start.id()).then_some(())?;
    while let Some((node, rest)) = path.last_mut() {
        match rest.next() {
            Some(next) if open.contains(&next.id()) => {
                let mut backwards = path.iter().rev().map(|(node, _)| *node);
                return backwards.find(|node| targets.contains_key(&node.id()));
            }
            Some(next) if done.insert(next.id()) => {
                open.insert(next.id());
                path.push((next, successors(next)));
            }
            Some(_) => {}
            None => {
                open.remove(&node.id());
                path.pop();
            }
        }
    }
    None
}
