use std::hash::{BuildHasher, RandomState};

use om_core::{
    Attribute, Attribution, BoundVariable, ErrorObject, Integer, JsonValue, Markup, Name, Object,
    Symbol, SymbolFacts, Uri, symbol,
};
use om_testkit::{deep_objects, for_all, on_small_stack};
use proptest::prelude::*;

use crate::object;

#[test]
fn a_node_is_small_and_can_cross_threads() {
    fn size<T: Send + Sync>() -> usize {
        size_of::<T>()
    }
    assert!(size::<Object>() <= 32);
}

#[test]
fn what_the_standard_forbids_cannot_be_built() {
    let errors = [
        Name::new("").unwrap_err(),
        Name::new("a:b").unwrap_err(),
        Symbol::new("1cd", "a").unwrap_err(),
        Uri::new("a\nb").unwrap_err(),
        Attribute::try_new(1.into(), 2).unwrap_err(),
        Attribution::new(1, []).unwrap_err(),
        ErrorObject::try_new(object("$e"), [1]).unwrap_err(),
        BoundVariable::try_from(object("1{c.k -> $x}")).unwrap_err(),
        Markup::parse("no element").unwrap_err(),
        Markup::parse("</fragment><fragment><a/>").unwrap_err(),
        JsonValue::parse("\"text\"").unwrap_err(),
        "1_000".parse::<Integer>().unwrap_err(),
        Integer::from_hex("+1").unwrap_err(),
    ];
    insta::assert_snapshot!(errors.map(|error| error.to_string()).join("\n"));
}

#[test]
fn operators_build_applications() {
    let x = Object::variable("x").unwrap();
    assert_eq!(-(1 - &x * 2.5) / x.pow(2) + true, object("-(1 - $x * 2.5) / $x^2 + true"));
}

#[test]
fn equality_counts_bits_and_ids_but_not_spans() {
    let hash = RandomState::new();
    let same = |a: Object, b: Object| {
        assert!(a != b || hash.hash_one(&a) == hash.hash_one(&b));
        a == b
    };
    assert!(same(f64::NAN.into(), f64::NAN.into()));
    assert!(!same(0.0.into(), (-0.0).into()));
    assert!(!same(1.into(), 1.0.into()));
    assert!(!same(object("1:a"), object("1")));
    assert!(same(object("1").with_span(3..4), object("1")));
    assert!(same(symbol!("my", "f").into(), object("my.f@\"http://www.openmath.org/cd\"")));
}

#[test]
fn integers_agree_with_machine_integers() {
    let near_the_edge = (-3..3_i128, prop_oneof![Just(0), Just(1 << 63), Just(-1 << 63)])
        .prop_map(|(step, edge): (_, i128)| edge + step);
    let values = prop_oneof![near_the_edge, any::<i128>().prop_map(|value| value / 2)];
    for_all(1000, (values.clone(), values), |(a, b)| {
        let integer = Integer::from(a);
        assert_eq!(format!("{integer:+040}").parse(), Ok(integer.clone()));
        assert_eq!((integer.to_i64(), integer.to_f64()), (a.try_into().ok(), a as f64));
        assert_eq!(integer.cmp(&b.into()), a.cmp(&b));
        assert_eq!(-integer, (-a).into());
        assert_eq!(Integer::from_hex(&format!("{:x}", a.abs())), Ok(a.abs().into()));
        assert_eq!(Integer::from_be_bytes(&a.abs().to_be_bytes()), a.abs().into());
    });
}

#[test]
fn every_official_symbol_is_found() {
    assert_eq!(SymbolFacts::all().len(), 294);
    for facts in SymbolFacts::all() {
        assert_eq!(Symbol::new(facts.cd(), facts.name()).unwrap().facts(), Some(facts));
        assert_eq!(facts.symbol().with_cdbase(&Uri::new("urn:other").unwrap()).facts(), None);
    }
    assert_eq!(SymbolFacts::find("arith1", "sin"), None);
}

#[test]
fn any_iri_is_a_symbol_and_comes_back() {
    for iri in [
        "http://a/cd/c#f",
        "http://a/f",
        "http://a/2nd",
        "http://a/",
        "urn:12",
        "http://a/_iri#f",
        "http://a/c#1",
        "c#f",
        "",
    ] {
        assert_eq!(Symbol::from_iri(iri).unwrap().to_iri().as_deref(), Some(iri));
    }
}

#[test]
fn the_deepest_objects_work_on_a_small_stack() {
    on_small_stack(|| {
        let hash = RandomState::new();
        for (a, b) in deep_objects(10_000).into_iter().zip(deep_objects(10_000)) {
            assert!(a.clone() == b && hash.hash_one(&a) == hash.hash_one(&b) && a.alpha_eq(&b));
            assert!(format!("{a:#?}").len() < 400_000);
            assert!(a.rewrite(|part| part).without_ids() == a);
            assert!(a.substitute([(Name::new("x").unwrap(), 1)]).free_variables().is_empty());
            let twice = (&a + &b).share_subtrees();
            let roomy = om_core::Limits::default().with(om_core::Limit::Depth, 10_001);
            assert!(twice.expand_references(&roomy).unwrap() == &a + &b);
        }
    });
}
