//! Whatever either writer writes is valid, and reads back as the same object.

use om_core::{Binding, Foreign, ForeignContent, Kind, Name, Object, SymbolFacts, Value, symbol};
use om_mathml::{Profile, Reader, Validator, Writer};
use om_testkit::{for_all, objects};
use proptest::collection::vec;
use proptest::sample::select;
use proptest::strategy::Strategy;

use crate::{cases, read};

const CASES: u32 = 500;

/// Returns whether the Strict writer could hold `object`.
fn check(object: &Object, compact: bool) -> bool {
    let mut is_held = true;
    for (strict, profile) in [(false, Profile::Mathml3), (true, Profile::Strict)] {
        let mut out = Vec::new();
        if let Err(error) = Writer::new().strict(strict).compact(compact).write(object, &mut out) {
            assert_eq!(error.diagnostic().code(), "unrepresentable");
            assert!(out.is_empty() && is_beyond_mathml(object, strict), "{object:?}: {error}");
            is_held = false;
            continue;
        }
        let text = String::from_utf8(out).unwrap();
        let again =
            Reader::new().read(&text).single().unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(again.object(), object, "{text}");
        let validation = Validator::new().profile(profile).validate(&text);
        let mut errors = validation.diagnostics().iter().filter(|problem| problem.is_error());
        assert!(errors.all(|error| error.code() == "reference-cycle"), "{validation:?}\n{text}");
    }
    is_held
}

/// The documented gaps.
fn is_beyond_mathml(object: &Object, strict: bool) -> bool {
    let is_foreign = |value: &Value| value.as_object().is_none();
    object.descendants().any(|part| match part.kind() {
        Kind::Error(error) => {
            error.arguments().iter().any(is_foreign)
                || strict && error.symbol().custom_cdbase().is_some()
        }
        Kind::Attribution(attribution) => {
            let mut pairs = attribution.attributes().iter();
            pairs.any(|pair| is_foreign(pair.value()) && pair.key_object().id().is_some())
        }
        _ => false,
    })
}

#[test]
fn arbitrary_objects() {
    let profile = om_testkit::Profile { empty_bindings: true, ..om_testkit::Profile::XML };
    let held = std::cell::Cell::new(0);
    for_all(CASES, (objects(profile), proptest::bool::ANY), |(object, compact)| {
        held.set(held.get() + u32::from(check(&object, compact)));
    });
    assert!(held.get() > CASES * 2 / 3, "only {} objects were written", held.get());
}

#[test]
fn every_official_symbol_in_each_position() {
    let x = Object::variable("x").unwrap();
    for facts in SymbolFacts::all() {
        let calls = (0..4).map(|count| facts.symbol().apply(vec![x.clone(); count]));
        let binding = Binding::new(facts.symbol(), [Name::new("x").unwrap()], &x);
        let uses = calls.chain([facts.symbol().into(), facts.symbol().apply([1]), binding.into()]);
        assert!(check(&symbol!("list1", "list").apply(uses), true));
    }
}

/// A qualifier or container must not be used for an object that only resembles what it reads as.
#[test]
fn each_rule_and_its_near_misses() {
    let class = Foreign::new(ForeignContent::Text("c".into())).with_encoding("text/plain");
    let changes: [&dyn Fn(Object) -> Object; 6] = [
        &|part| {
            if part.id().is_some() { part } else { part.with_id(Name::new("changed").unwrap()) }
        },
        &|part| part.with_attribute(symbol!("mathmlattr", "class"), class.clone()),
        &|_| Object::variable("R").unwrap(),
        &|_| Object::variable("x").unwrap(),
        &|_| 1.into(),
        &|_| read("<interval>#0 #1</>"),
    ];
    for case in cases(include_str!("expressions.txt")) {
        let object = read(case);
        assert!(check(&object, false), "{case}");
        for target in 0..object.descendants().count() {
            for change in changes {
                let mut index = 0;
                let changed = object.rewrite(|part| {
                    index += 1;
                    if index == target + 1 { change(part) } else { part }
                });
                check(&changed, true);
            }
        }
    }
}

#[test]
fn an_annotation_that_looks_like_a_cdbase_stays_an_annotation() {
    let url = Foreign::new(ForeignContent::Text("http://example.org/cd/my#f".into()));
    let symbol = Object::from(symbol!("my", "f"));
    let key = symbol!("mathmlattr", "definitionURL");
    assert!(check(&symbol.with_attribute(key, url.with_encoding("text/plain")), true));
}

#[test]
fn one_prefix_may_have_two_meanings() {
    let units = |namespace| format!("<cn xmlns:u='{namespace}' u:units='m'>1</>");
    let (first, second) = (units("urn:a"), units("urn:b"));
    let nested = format!("<list>{first}<list xmlns:u='urn:b' u:k='v'>{first}{second}</>{first}</>");
    assert!(check(&read(&nested), true));
}

/// Any operator or container with any qualifiers, most of it valid and much of it nonsense.
fn markup() -> impl Strategy<Value = String> {
    let leaf = select(vec![
        " $x ",
        " $y ",
        " $R ",
        " #1 ",
        " #2.5 ",
        "<plus/>",
        "<tendsto/>",
        "<reals/>",
        "<ci type='real'>x</>",
        "<ci class='c'>y</>",
        "<ci><mi>x</><mn>1</></>",
    ]);
    let heads = "plus minus root log moment selector lt subset max mean forall exists int sum limit \
                 diff partialdiff tendsto union sin";
    let heads: Vec<_> = heads.split(' ').map(|name| format!("<apply><{name}/>")).collect();
    let others =
        ["<set>", "<list>", "<vector>", "<lambda>", "<apply> $f ", "<bind> $f ", "<declare>"];
    let openers = [heads, others.map(String::from).to_vec()].concat();
    leaf.prop_map(String::from).prop_recursive(3, 24, 3, move |inner| {
        let variable = select(vec!["[$x]", "[$y]", "[<ci type='real'>x</>]", "[$x<degree>#2</>]"]);
        let qualifier = select(vec![
            "<lowlimit>@</>",
            "<lowlimit>#0</><uplimit>@</>",
            "<condition>@</>",
            "<degree>@</>",
            "<domainofapplication>@</>",
            "<interval>#0 @</>",
            "<condition>(<tendsto/> $x @)</>",
        ]);
        let qualifier =
            (qualifier, inner.clone()).prop_map(|(form, content)| form.replace('@', &content));
        (select(openers.clone()), vec(variable, 0..3), vec(qualifier, 0..2), vec(inner, 0..3))
            .prop_map(|(opener, variables, qualifiers, arguments)| {
                [opener, variables.concat(), qualifiers.concat(), arguments.concat()].concat()
                    + "</>"
            })
    })
}

#[test]
fn whatever_is_read_from_arbitrary_markup() {
    let count = std::cell::Cell::new(0);
    for_all(CASES, markup(), |case| {
        if let Ok(object) = om_mathml::from_str(&crate::math(&case)) {
            assert!(check(&object, true));
            count.set(count.get() + u32::from(object.is_compound()));
        }
    });
    assert!(count.get() > CASES / 8, "only {} compound objects were read", count.get());
}
