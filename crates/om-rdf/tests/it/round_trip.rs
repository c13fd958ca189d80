use om_core::{Limit, Limits, Object, Uri, symbol};
use om_rdf::{Reader, Syntax, Vocabulary, Writer};
use om_testkit::{Profile, deep_objects, for_all, objects, on_small_stack};
use proptest::collection::vec;

use crate::{SYNTAXES, written};

fn check(writer: &Writer, objects: &[Object]) {
    let text = written(writer, objects);
    let read = Reader::new().read(&text).map(|parsed| match parsed {
        Ok(parsed) => parsed.object().clone(),
        Err(error) => panic!("{error}\n{text}"),
    });
    assert_eq!(read.collect::<Vec<_>>(), objects, "{text}");
}

#[test]
fn generated_objects_come_back_equal_and_in_order() {
    for syntax in SYNTAXES {
        let profile = Profile { control_characters: syntax != Syntax::RdfXml, ..Profile::ALL };
        for_all(150, vec(objects(profile), 1..4), |objects| {
            let writer = Writer::new().syntax(syntax);
            check(&writer, &objects);
            check(&writer.compact(true).vocabulary(Vocabulary::OpenMath), &objects[..1]);
        });
    }
}

#[test]
fn generated_objects_come_back_from_triples() {
    for_all(200, objects(Profile::ALL), |object| {
        let triples = Writer::new().to_triples(&object).unwrap();
        let graph: om_rdf::oxrdf::Graph = triples.iter().collect();
        assert_eq!(Reader::new().read_triples(&graph).single().unwrap().object(), &object);
    });
}

#[test]
fn a_lone_symbol_survives_alone_repeated_and_beside_its_uses() {
    let pi = Object::from(symbol!("nums1", "pi"));
    for syntax in SYNTAXES {
        let writer = Writer::new().syntax(syntax);
        check(&writer, std::slice::from_ref(&pi));
        check(&writer, &[pi.clone(), &pi + 1, pi.clone()]);
    }
}

#[test]
fn any_text_survives_as_a_cdbase_or_a_reference() {
    let texts = [
        "",
        "a b",
        "#",
        "../x",
        "?=%41",
        "100%",
        "http://a/b/../c",
        "http://a/#b#c",
        "http://a/<>\"{}|\\^`",
        "http://relative.invalid/x",
        "http://relative.invalid/?=x",
        "http://www.w3.org/1999/02/22-rdf-syntax-ns#nil",
        "http://example.org/é.",
    ];
    for text in texts {
        let symbol = symbol!("cd", "f").with_cdbase(&Uri::new(text).unwrap());
        let reference = Object::reference(text).unwrap();
        let value = symbol!("rdf", "value").apply([&reference, &reference]);
        let of_symbol = symbol!("rdf", "value").apply([symbol.clone()]);
        for syntax in SYNTAXES {
            check(&Writer::new().syntax(syntax), &[symbol.clone().apply([&value, &of_symbol])]);
        }
    }
}

#[test]
fn depth_is_safe_up_to_the_limit_and_refused_past_it() {
    on_small_stack(|| {
        check(&Writer::new().compact(true), &deep_objects(10_000)[..1]);
        let reader = |most| Reader::new().limits(Limits::default().with(Limit::Depth, most));
        for syntax in SYNTAXES {
            for object in deep_objects(100) {
                let text = written(&Writer::new().syntax(syntax), std::slice::from_ref(&object));
                assert_eq!(reader(100).read(&text).single().unwrap().object(), &object);
                let error = reader(99).read(&text).single().unwrap_err();
                assert_eq!(error.diagnostic().code(), "limit-depth");
            }
        }
    });
}

#[test]
fn a_long_list_needs_no_stack() {
    on_small_stack(|| check(&Writer::new(), &[symbol!("list1", "list").apply(0..10_000)]));
}
