use om_core::{Limit, Limits};
use om_infix::{Dialect, Reader, Writer};
use om_testkit::{deep_objects, on_small_stack};

use crate::sbml;

fn code(reader: &Reader, text: &str) -> Option<&'static str> {
    reader.read(text).single().err().map(|error| error.diagnostic().code())
}

fn nest(before: &str, after: &str, depth: usize) -> String {
    format!("{}x{}", before.repeat(depth), after.repeat(depth))
}

#[test]
fn nesting_is_read_up_to_the_limit_and_no_further() {
    let both = [("sin(", ")"), ("-", ""), ("x^", ""), ("", "-1"), ("(1+", ")")];
    let plain = [("sin ", ""), ("|", "|"), ("x->", ""), ("", "! "), ("[", ",]")];
    let cases = both.iter().chain(&plain).map(|it| (Reader::new(), it));
    on_small_stack(|| {
        for (reader, (before, after)) in cases.chain(both.iter().map(|it| (sbml(), it))) {
            let reader = reader.spans(true).limits(Limits::default().with(Limit::Depth, 3000));
            assert_eq!(code(&reader, &nest(before, after, 3000)), None, "{before}");
            for depth in [3001, 30_000] {
                assert_eq!(
                    code(&reader, &nest(before, after, depth)),
                    Some("limit-depth"),
                    "{before}"
                );
            }
        }
    });
}

#[test]
fn deep_objects_are_written_or_refused() {
    on_small_stack(|| {
        for dialect in [Dialect::Plain, Dialect::Sbml] {
            let writer = Writer::new().dialect(dialect);
            let written =
                deep_objects(10_000).iter().filter(|it| writer.to_string(*it).is_ok()).count();
            assert_eq!(written, 4);
        }
    });
}

#[test]
fn a_long_sum_is_not_deep() {
    let sum = om_infix::from_str(&nest("", " + 2|x|", 20_000)).unwrap();
    assert_eq!(sum.arguments_of("arith1", "plus").unwrap().len(), 20_001);
    let reader = sbml().limits(Limits::default().with(Limit::Expansion, 100));
    for after in [" + a)", " < a)"] {
        assert_eq!(code(&reader, &nest("+(", after, 1000)), None, "nothing is copied for{after}");
    }
}

#[test]
fn repeated_parts_and_digits_are_bounded() {
    let limits = Limits::default().with(Limit::Expansion, 10_000).with(Limit::Digits, 30);
    let plain = Reader::new().limits(limits);
    for text in [nest("sign(", ")", 99), nest("", " % 2", 99), nest("(0 < ", " < 1)", 99)] {
        assert_eq!(code(&plain, &text), Some("limit-expansion"), "{text}");
    }
    assert_eq!(code(&sbml().limits(limits), &nest("", " % 2", 99)), Some("limit-expansion"));
    for text in ["7".repeat(31), format!("0.{}", "7".repeat(31))] {
        assert_eq!(code(&plain, &text), Some("limit-digits"));
    }
}

#[test]
fn errors_are_not_endless() {
    let error = om_infix::from_str(&"§ ".repeat(1000)).unwrap_err();
    assert_eq!(error.diagnostics().len(), 21);
    assert_eq!(error.diagnostics()[20].code(), "too-many-errors");
}
