//! Which nodes contain which. These walks accept any graph; faults are reported when an object is
//! built.

use hashbrown::HashSet;
use oxrdf::vocab::rdf;

use super::Decoder;
use crate::graph::TermId;
use crate::vocabulary::{Class, Property};

impl Decoder {
    /// The objects that nothing contains, and one node of each cycle that none of those contains.
    pub(super) fn roots(&self) -> Vec<TermId> {
        let count = self.graph.terms.count();
        let objects = || {
            let is_object = |node: &TermId| self.class(*node).is_some_and(|c| c != Class::Pair);
            self.graph.subjects().iter().copied().filter(is_object)
        };
        let (mut parents, mut seen) = (vec![None; count], vec![false; count]);
        for object in objects() {
            let mut enter = |node: TermId, parent| {
                parents[node.index()].get_or_insert(parent);
                !std::mem::replace(&mut seen[node.index()], true)
            };
            self.walk(object, &mut enter);
        }

        let (mut is_root, mut reached) = (vec![false; count], vec![false; count]);
        let free = objects().filter(|node| parents[node.index()].is_none());
        for mut node in free.chain(objects()) {
            if reached[node.index()] {
                continue;
            }
            let mut climbed = HashSet::new();
            while let Some(parent) = parents[node.index()]
                && (climbed.insert(node) || matches!(self.class(node), None | Some(Class::Pair)))
            {
                node = parent;
            }
            (is_root[node.index()], reached[node.index()]) = (true, true);
            self.walk(node, &mut |part, _| !std::mem::replace(&mut reached[part.index()], true));
        }
        // Foreign content that belongs to no object is not one itself.
        objects()
            .filter(|node| is_root[node.index()] && self.class(*node) != Some(Class::Foreign))
            .collect()
    }

    /// Calls `enter` with each part or list cell under `root` and what holds it. The walk goes on
    /// into the part if `enter` says so.
    pub(super) fn walk(&self, root: TermId, enter: &mut dyn FnMut(TermId, TermId) -> bool) {
        // Each node to visit, with the application whose arguments it starts.
        let mut pending = vec![(root, None)];
        while let Some((node, application)) = pending.pop() {
            let class = self.class(node);
            if matches!(class, Some(Class::Reference | Class::Symbol | Class::Variable)) {
                continue;
            }
            for edge in self.graph.edges(node).iter().rev() {
                let property = self.property(edge);
                let contains = match (class, property) {
                    (Some(_), property) => property.is_some(),
                    (None, _) => match self.graph.terms.text(edge.predicate) {
                        first if first == rdf::FIRST.as_str() => !application
                            .is_some_and(|call| self.is_resource_argument(call, edge.object)),
                        other => other == rdf::REST.as_str(),
                    },
                };
                if contains && enter(edge.object, node) {
                    let starts = property == Some(Property::Arguments);
                    pending.push((edge.object, starts.then_some(node)));
                }
            }
        }
    }
}
