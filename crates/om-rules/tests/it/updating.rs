use std::cell::Cell;
use std::collections::{BTreeSet, HashSet};

use om_rules::oxrdf::Triple;
use om_rules::{Data, Engine};
use om_testkit::for_all;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{rules, run, triples};

/// Inheritance with ties, branches, cycles through the data, sets, and every kind of description.
const RULES: &str = "
    Class: A Constraint:
      v = @n + 1,
      total = sum(@@n, $x -> $x) + sum(@@link, $x -> @total($x)),
      pick = if set1:size(@@n) > 0 then @v else sum(@@link[A], $x -> @pick($x)) endif
    Class: B SubClassOf: A Constraint:
      v = sum(@@n, $x -> 6 / $x),
      friend = @@link[v some xsd:decimal[> 1]]
    Class: C Constraint:
      v = set1:size(@@[A and not B]),
      friend = @@[not (link some owl:Thing)],
      liked = @@[inverse friend some B or inverse link min 2]";

fn all_triples() -> Vec<Triple> {
    let mut body = String::from(
        ":C rdfs:subClassOf :A, :B . :D rdfs:subClassOf :B, :C . :A rdfs:subClassOf :D .",
    );
    for resource in [":p", ":q", ":r", ":s"] {
        body += &format!(
            "{resource} a :A, :B, :C, :D ; :n 0, 1, 2.5 ; :link :p, :q, :r, :s ; :v 2 ; :friend :p ."
        );
    }
    triples(&body)
}

/// Everything that a user can see of an engine, apart from order.
fn state(engine: &Engine) -> (BTreeSet<String>, usize, BTreeSet<String>) {
    let (mut causes, mut cycles) = (BTreeSet::new(), 0);
    for problem in engine.problems() {
        let diagnostic = problem.diagnostic();
        // Which value of a cycle stands for it depends on the order of the data.
        if diagnostic.code() == "rule-cycle" {
            cycles += problem.values().len() + 100 * problem.dependents();
        } else {
            let place =
                format!("{} {:?} {}", diagnostic.code(), diagnostic.span(), problem.dependents());
            causes.extend(problem.values().iter().map(|(r, p)| format!("{r} {p} {place}")));
        }
    }
    (causes, cycles, engine.triples().map(|triple| triple.to_string()).collect())
}

#[test]
fn any_sequence_of_updates_equals_a_fresh_run() {
    let rules = rules(RULES);
    let some = |most| vec(select(all_triples()), 0..most);
    let seen = Cell::new((0, 0, 0));
    for_all(
        250,
        (some(14), vec((vec(any::<prop::sample::Index>(), 0..3), some(3)), 1..10)),
        |(start, steps)| {
            let fresh = |triples: &[Triple]| {
                let mut data = Data::new();
                triples.iter().for_each(|triple| data.insert(triple));
                Engine::run(&rules, data)
            };
            let (mut engine, mut current) = (fresh(&start), start);
            for (removed, inserted) in steps {
                let removed = removed.iter().filter(|_| !current.is_empty());
                let removed: Vec<_> = removed.map(|index| index.get(&current).clone()).collect();
                let before: HashSet<_> = engine.triples().collect();
                let changes = engine.update(&removed, &inserted);
                current.retain(|triple| !removed.contains(triple));
                current.extend(inserted);
                let now = state(&engine);
                assert_eq!(now, state(&fresh(&current)));

                let after: HashSet<_> = engine.triples().collect();
                for (reported, actual) in
                    [(changes.removed(), &before - &after), (changes.inserted(), &after - &before)]
                {
                    assert_eq!(
                        (reported.len(), reported.iter().cloned().collect()),
                        (actual.len(), actual)
                    );
                }
                let (failures, cycles, changed) = seen.get();
                seen.set((
                    failures + now.0.len(),
                    cycles + usize::from(now.1 > 0),
                    changed + changes.inserted().len(),
                ));
            }
        },
    );
    let (failures, cycles, changed) = seen.get();
    assert!(
        failures > 100 && cycles > 100 && changed > 100,
        "the cases are too tame: {:?}",
        seen.get()
    );
}

#[test]
fn only_what_depends_on_a_change_is_recomputed() {
    let mut engine = run(
        "Class: A Constraint: rounded = floor(@n), double = @rounded * 2, other = @m + 1",
        ":a a :A ; :n 1.2 ; :m 1 . :b a :A ; :n 1.2 ; :m 1 .",
    );
    let mut update = |removed, inserted| {
        let changes = engine.update(&triples(removed), &triples(inserted));
        (changes.recomputed(), changes.removed().to_vec(), changes.inserted().to_vec())
    };
    assert_eq!(update(":a :n 1.2 .", ":a :n 1.7 ."), (1, vec![], vec![]));
    assert_eq!(
        update(":a :n 1.7 .", ":a :n 2.1 ."),
        (2, triples(":a :rounded 1 . :a :double 2 ."), triples(":a :rounded 2 . :a :double 4 ."))
    );
    assert_eq!(
        update(":never :seen 1 .", ":a :unrelated 1 ; :rounded 9 ; a :Other ."),
        (0, vec![], vec![])
    );
    assert_eq!(update(":b :m 1 .", ""), (1, triples(":b :other 2 ."), vec![]));
}
