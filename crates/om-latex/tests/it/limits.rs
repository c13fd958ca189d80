use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use om_core::{Limit, Limits, Name, Object, symbol};
use om_latex::{PerlWriter, Phrasebook, Writer};
use om_testkit::{deep_objects, on_small_stack};

use crate::{customised, parse, written};

#[track_caller]
fn refusal(writer: &Writer, object: &Object) -> &'static str {
    let mut sink = Vec::new();
    let error = writer.write(object, &mut sink).unwrap_err();
    assert!(sink.is_empty());
    error.diagnostic().code()
}

/// A list of `levels` sums, each of two references to the one before.
fn doubling(first: Object, levels: usize) -> Object {
    let id = |level| Name::new(&format!("s{level}")).unwrap();
    let sum = |level: usize| {
        let earlier = Object::reference(&format!("#s{}", level - 1)).unwrap();
        (&earlier + &earlier).with_id(id(level))
    };
    symbol!("list1", "list").apply([first.with_id(id(0))].into_iter().chain((1..=levels).map(sum)))
}

#[test]
fn deep_objects_are_written_whole() {
    on_small_stack(|| {
        for object in deep_objects(10_000) {
            let formatted = Writer::new().format(&object).unwrap();
            assert!((10_000..1_000_000).contains(&formatted.full().len()));
            let mut perl = Vec::new();
            PerlWriter::new().compact(true).write(&object, &mut perl).unwrap();
            assert!(perl.ends_with(b" },\n") && perl.len() > 100_000);
        }
    });
}

#[test]
fn long_parts_keep_their_order() {
    let nested = (1..=300).fold(Object::from(0), |inner, n| Object::from(n) / inner + n);
    let expected =
        (1..=300).fold("0".to_owned(), |inner, n| format!(r"\frac{{{n}}}{{{inner}}} + {n}"));
    assert_eq!(written(&Writer::new(), &nested), expected);
}

#[test]
fn a_shared_subtree_is_formatted_once() {
    let calls = Arc::new(AtomicUsize::new(0));
    let (counter, mut phrasebook) = (calls.clone(), Phrasebook::latex());
    phrasebook.add_symbol(symbol!("my", "f"), move |object| {
        counter.fetch_add(usize::from(object.is_compound()), Ordering::Relaxed);
        None
    });
    let latex = written(&Writer::new().phrasebook(phrasebook), &doubling(parse("my.f(1)"), 10));
    assert_eq!(latex.matches("{f}").count(), 2047);
    // Once where it stands, and once for all the references.
    assert!(calls.load(Ordering::Relaxed) <= 2);
}

#[test]
fn references_are_followed_within_the_limits() {
    let small = Writer::new().limits(Limits::default().with(Limit::Size, 10_000));
    assert_eq!(refusal(&Writer::new(), &doubling(1.into(), 100)), "limit-expansion");
    assert_eq!(refusal(&Writer::new(), &parse("(1 + #s):s")), "reference-cycle");
    assert_eq!(refusal(&small, &doubling(Object::string("a".repeat(1000)), 5)), "limit-size");
}

#[test]
fn a_template_that_repeats_a_hole_cannot_exhaust_memory() {
    let writer = customised(&["symbols.my.f.forms = [{ match = '($x)', write = '[$x $x]' }]"]);
    let nested = (0..200).fold(Object::from(1), |inner, _| symbol!("my", "f").apply([inner]));
    assert_eq!(refusal(&writer, &nested), "limit-size");
}
