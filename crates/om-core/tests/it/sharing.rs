//! Objects whose parts are shared in memory, or nested very deep. Walking either as a tree on the
//! call stack would never end, or crash.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use om_core::{Binding, Limits, Name, Object, symbol};
use om_testkit::{Profile, deep_objects, for_all, objects, on_small_stack};

use crate::object;

fn name(text: &str) -> Name {
    Name::new(text).unwrap()
}

/// 2^100 leaves.
fn squared(leaf: &str) -> Object {
    (0..100).fold(object(leaf), |g, _| &g * &g)
}

#[test]
fn shared_parts_are_looked_at_once() {
    let (g, h) = (squared("$x + 1"), squared("$y + 1"));
    assert!(g == squared("$x + 1") && g != h && g.alpha_eq(&squared("$x + 1")));
    assert_eq!(HashSet::from([g.clone(), squared("$x + 1"), h.clone()]).len(), 2);
    assert_eq!(g.free_variables(), ["x"]);

    let (x, y) = (object("$x"), object("$y"));
    assert!(g.rewrite(|part| if part == x { y.clone() } else { part }) == h);
    assert!(g.rewrite_in_scope(|part, _| if part == x { y.clone() } else { part }) == h);
    assert!(g.rewrite_top_down(|part| (*part == x).then(|| y.clone())) == h);
    assert!(g.substitute([(name("x"), &y)]) == h);
    assert!(g.substitute([(name("x"), object("$y:a"))]).without_ids() == h);
    assert!(g.expand_references(&Limits::default()).unwrap() == g);
    let referred = g.clone().with_id(name("a")) + object("#a");
    assert_eq!(
        referred.expand_references(&Limits::default()).unwrap_err().code(),
        "limit-expansion"
    );
    let nested = |t: &str| {
        let lambda =
            |body: &Object| Object::from(Binding::new(symbol!("fns1", "lambda"), [name(t)], body));
        (0..100).fold(name(t).into(), |g: Object, _| lambda(&g) * lambda(&g))
    };
    assert!(nested("s").alpha_eq(&nested("t")));
    assert!((nested("x") + &x).substitute([(name("x"), &y)]) == nested("x") + &y);
    let renamed = (nested("x") + &y).substitute([(name("y"), &x)]);
    assert_eq!(renamed.free_variables(), ["x"]);
    assert_eq!(g.share_subtrees().descendants().count(), 304);
}

#[test]
fn a_shared_part_is_rewritten_for_each_scope() {
    let g = squared("$x");
    let bound =
        |body: &Object| Object::from(Binding::new(symbol!("fns1", "lambda"), [name("x")], body));
    let (both, expected) = (&g + bound(&g) + &g, squared("1") + bound(&g) + squared("1"));
    assert!(both.substitute([(name("x"), 1)]) == expected);
    let is_free =
        |part: &Object, scope: &om_core::Scope| part.as_variable().is_some_and(|x| !scope.binds(x));
    assert!(
        both.rewrite_in_scope(|part, scope| if is_free(&part, scope) { 1.into() } else { part })
            == expected
    );
    let renamed = Binding::new(symbol!("fns1", "lambda"), [name("y")], &g);
    assert!(!(&g + bound(&g)).alpha_eq(&(&g + renamed)));
}

#[test]
fn a_small_repeat_is_passed_to_a_rule_each_time() {
    let (sum, mut count) = (object("$x + 1"), 0);
    let numbered = (&sum * &sum).rewrite(|part| match part.as_variable() {
        Some(_) => (count += 1, count.into()).1,
        None => part,
    });
    assert_eq!(numbered, object("(1 + 1) * (2 + 1)"));
}

#[test]
fn equal_objects_hash_alike_whatever_they_share() {
    let hasher = RandomState::new();
    for_all(300, objects(Profile::ALL), |one| {
        let one = one.without_ids();
        let copy = || om_popcorn::from_str(&om_popcorn::to_string(&one).unwrap()).unwrap();
        let (shared, apart) = (one.clone().apply([&one]), copy().apply([copy()]));
        assert_eq!((&shared, hasher.hash_one(&shared)), (&apart, hasher.hash_one(&apart)));
        assert_ne!(hasher.hash_one(&shared), hasher.hash_one(one.clone().apply([&one, &one])));
    });
}

#[test]
fn no_operation_needs_a_deep_stack() {
    on_small_stack(|| {
        for (deep, twin) in deep_objects(12_000).into_iter().zip(deep_objects(12_000)) {
            let hasher = RandomState::new();
            assert!(
                deep == twin
                    && deep.alpha_eq(&twin)
                    && hasher.hash_one(&deep) == hasher.hash_one(&twin)
            );
            assert!(deep.to_string().len() > 12_000);
            let changed = deep.substitute([(name("x"), 1)]).without_ids();
            assert!(changed.free_variables().is_empty());
            let limits = Limits::default().with(om_core::Limit::Depth, 40_000);
            assert!(
                (&deep + &twin).share_subtrees().expand_references(&limits).unwrap()
                    == &deep + &deep
            );
        }
    });
}
