//! Deep and exploding input.

use om_core::{Limit, Limits};
use om_mathml::{Profile, Reader, Validator, Writer};
use om_testkit::{deep_objects, on_small_stack};

use crate::math;

fn code(reader: &Reader, document: &str) -> Option<&'static str> {
    reader.read(document).single().err().map(|error| error.diagnostic().code())
}

#[test]
fn the_deepest_objects_round_trip_on_a_small_stack() {
    on_small_stack(|| {
        for (index, object) in deep_objects(10_000).into_iter().enumerate() {
            let mut out = Vec::new();
            Writer::new().strict(index % 2 == 1).compact(true).write(&object, &mut out).unwrap();
            assert!(Reader::new().read(&out).single().unwrap().object() == &object);
        }
    });
}

#[test]
fn depth_counts_objects() {
    let reader = Reader::new().limits(Limits::default().with(Limit::Depth, 20));
    for (depth, expected) in [(20, None), (21, Some("limit-depth")), (500, Some("limit-depth"))] {
        for object in deep_objects(depth) {
            for write in [om_mathml::to_string, om_mathml::to_strict_string] {
                assert_eq!(code(&reader, &write(&object).unwrap()), expected, "{depth}");
            }
        }
    }
    // Each of these elements makes three levels.
    let derivatives =
        |count| math(&format!("{}$y{}", "(<diff/>[$x]".repeat(count), ")".repeat(count)));
    assert_eq!(code(&reader, &derivatives(6)), None);
    assert_eq!(code(&reader, &derivatives(7)), Some("limit-depth"));
}

#[test]
fn validation_stops_at_the_limit_on_depth() {
    on_small_stack(|| {
        for (depth, expected) in [(10_000, None), (10_001, Some("limit-depth"))] {
            let document = math(&format!("{}$x{}", "(<sin/>".repeat(depth), ")".repeat(depth)));
            for profile in [Profile::Mathml1, Profile::Mathml3] {
                let problems =
                    Validator::new().profile(profile).validate(&document).into_diagnostics();
                assert_eq!(problems.first().map(|problem| problem.code()), expected);
            }
        }
    });
}

#[test]
fn deep_presentation_markup_needs_no_stack() {
    on_small_stack(|| {
        let rows = |inside| format!("{}{inside}{}", "<mrow>".repeat(20_000), "</>".repeat(20_000));
        for document in [math(&rows("$x")), math(&format!("<ci>{}</>", rows("<mi>x</>")))] {
            assert_eq!(code(&Reader::new(), &document), None);
        }
    });
}

#[test]
fn copies_of_copies_are_refused() {
    let reader = Reader::new().limits(Limits::default().with(Limit::Expansion, 10_000));
    let doubling = |n: usize| format!("<declare>$a{} (<plus/> $a{n} $a{n})</>", n + 1);
    let declarations =
        |count| math(&format!("{} $a{count}", (0..count).map(doubling).collect::<String>()));
    let degrees = |count| {
        math(&format!(
            "{}#1{}",
            "(<partialdiff/>[$x<degree>".repeat(count),
            "</>] $y)".repeat(count)
        ))
    };
    for build in [&declarations as &dyn Fn(usize) -> String, &degrees] {
        assert_eq!(code(&reader, &build(4)), None);
        assert_eq!(code(&reader, &build(80)), Some("limit-expansion"));
    }
}

#[test]
fn long_integers_are_refused() {
    let reader = Reader::new().limits(Limits::default().with(Limit::Digits, 30));
    assert_eq!(code(&reader, &math(&format!("#-{}", "9".repeat(30)))), None);
    assert_eq!(code(&reader, &math(&format!("#{}", "9".repeat(31)))), Some("limit-digits"));
}
