use om_core::{Limit, Limits};
use om_popcorn::{Dialect, Reader, to_string};
use om_testkit::{deep_objects, on_small_stack, transcript};

fn reports(reader: &Reader, cases: &[&str]) -> String {
    cases.iter().map(|text| format!("# {text:?}\n{}\n", transcript(reader.read(*text)))).collect()
}

#[test]
fn messages() {
    let cases = [
        "/* nothing */",
        "x + 1",
        "sine($x)",
        "mean([1])",
        "1 +",
        "2 $x",
        "2($x + 1)",
        "1\n2",
        "1\n-2",
        "sin($x",
        "[1, 2)",
        "1)",
        "$f(1,)",
        "$f(1 2, * 3, y)",
        "-$x^2",
        "not $a = $b",
        "2^3^2",
        "1<2<3",
        "$n!",
        "$x -> 1",
        "$a == $b",
        "2 × 3",
        "\"abc",
        r#""\q""#,
        "$'a b'",
        "$ + 1",
        "0f123",
        "%a%",
        "if $c then 1 endif",
        "if $c 1 else 2",
        "$b[1 -> 2]",
        "$b[$x]",
        "1{2 -> 3}",
        "1{}",
        "$f!(1)",
        "`<a/>` + 1",
        "c.e!(`plain`)",
        "[1:a, 2:a, #b]",
        "(1:a):b",
        "@p",
        "1 /* open",
    ];
    insta::assert_snapshot!(reports(&Reader::new(), &cases));
}

#[test]
fn messages_of_the_linked_dialect() {
    let cases = [
        "@area",
        "@geo:area",
        "width",
        "sum($s, $w -> $w)",
        "2^3^2",
        "@@[owl:Thing and]",
        "@@[owl:Thing",
        "@<urn:p>(1, 2)",
        "@()",
    ];
    insta::assert_snapshot!(reports(&Reader::new().dialect(Dialect::LinkedData), &cases));
}

#[test]
fn the_depth_limit_counts_objects() {
    let reader = Reader::new().limits(Limits::default().with(Limit::Depth, 20));
    for depth in [20, 21, 200] {
        for object in deep_objects(depth) {
            let outcome = reader.read(&to_string(&object).unwrap()).single();
            assert_eq!(
                outcome.err().map(|error| error.diagnostic().code()),
                (depth > 20).then_some("limit-depth")
            );
        }
    }
}

#[test]
fn runaway_nesting_ends_in_one_error() {
    on_small_stack(|| {
        let reader = crate::linked::reader().limits(Limits::default().with(Limit::Depth, 500));
        for piece in ["(", "[", "-", "not ", "$x -> ", "if ", "$f[", "1-", "@p(", "1{"] {
            let error = reader.read(&(piece.repeat(5000) + "1")).single().unwrap_err();
            assert_eq!(
                error.diagnostics().iter().map(|d| d.code()).collect::<Vec<_>>(),
                ["limit-depth"],
                "{piece}"
            );
        }
    });
}

#[test]
fn size_and_digits_are_limited() {
    for limit in [Limit::Digits, Limit::Size] {
        let reader = Reader::new().limits(Limits::default().with(limit, 5));
        assert!(reader.read("12345").single().is_ok());
        assert!(
            reader.read("123456").single().unwrap_err().diagnostic().code().starts_with("limit-")
        );
    }
}

#[test]
fn likely_slips_in_the_default_prefix_are_warned_of() {
    insta::assert_snapshot!(reports(
        &crate::linked::reader(),
        &["2pi", "pi-1", "arith1.gcd", ":2pi + half-life"]
    ));
}

#[test]
fn errors_are_capped() {
    for piece in ["?", ")", "x+", "1 1,", "-,"] {
        let error = om_popcorn::from_str(&format!("$f({}", piece.repeat(5000))).unwrap_err();
        assert_eq!(
            (error.diagnostics().len(), error.diagnostics()[100].code()),
            (101, "too-many-errors"),
            "{piece}"
        );
    }
}
