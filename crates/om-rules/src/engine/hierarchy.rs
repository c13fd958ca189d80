//! Walks over the links between classes, which may have cycles.

use std::collections::BTreeSet;

use om_rdf::graph::TermId;
use rustc_hash::{FxHashMap, FxHashSet};

/// Links between classes. One that both the rules and the data state is there twice.
pub(super) type Edges = FxHashMap<TermId, Vec<TermId>>;

/// `starts`, and every class that `edges` lead to from them.
pub(super) fn closure(edges: &Edges, starts: impl IntoIterator<Item = TermId>) -> BTreeSet<TermId> {
    let (mut reached, mut pending) = (BTreeSet::new(), Vec::from_iter(starts));
    while let Some(class) = pending.pop() {
        if reached.insert(class) {
            pending.extend(edges.get(&class).into_iter().flatten());
        }
    }
    reached
}

/// A set that has, of `classes`, just those with none of the others strictly beneath them. Every
/// class is beneath the `tops`. It takes time linear in the links above the `classes`.
pub(super) fn lowest(
    classes: impl Iterator<Item = TermId>,
    up: &Edges,
    tops: &[TermId],
) -> BTreeSet<TermId> {
    let above = |class: TermId| up.get(&class).into_iter().flatten().chain(tops).copied();
    // Marks all that is above `start`, unless an earlier climb got to `start` itself.
    let climb = |start: TermId, reached: &mut FxHashSet<TermId>| {
        let is_new = reached.insert(start);
        let mut pending = Vec::from_iter(is_new.then_some(start));
        while let Some(class) = pending.pop() {
            pending.extend(above(class).filter(|&next| reached.insert(next)));
        }
        is_new
    };
    // No start is above an earlier one, so a second round from the last finds those above none.
    let (mut first_round, mut second_round) = Default::default();
    let starts: Vec<_> = classes.filter(|&class| climb(class, &mut first_round)).collect();
    let bottoms = starts.into_iter().rev().filter(|&class| climb(class, &mut second_round));
    // One of `classes` that is beneath a bottom is in a cycle with it, and so is as low.
    let mut down = Edges::default();
    for &class in &first_round {
        above(class).for_each(|higher| down.entry(higher).or_default().push(class));
    }
    closure(&down, bottoms)
}

#[cfg(test)]
mod tests {
    use om_rdf::graph::Terms;
    use proptest::collection::vec;

    use super::*;

    #[test]
    fn the_lowest_classes_are_those_of_the_definition() {
        let mut terms = Terms::default();
        let ids: Vec<_> = (0..8).map(|n| terms.intern_iri(&format!("urn:{n}"))).collect();
        let cases = (vec((0..8_usize, 0..8_usize), 0..10), vec(0..8_usize, 1..6));
        om_testkit::for_all(2000, cases, |(links, classes)| {
            let (mut up, tops) = (Edges::default(), &ids[..2]);
            links.iter().for_each(|&(from, to)| up.entry(ids[from]).or_default().push(ids[to]));
            let classes = || classes.iter().map(|&class| ids[class]);
            let is_beneath = |a, b| closure(&up, [a, tops[0], tops[1]]).contains(&b);
            let found = lowest(classes(), &up, tops);
            for class in classes() {
                let is_lowest = classes().all(|it| !is_beneath(it, class) || is_beneath(class, it));
                assert_eq!(found.contains(&class), is_lowest);
            }
        });
    }
}
