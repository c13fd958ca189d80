//! A long formula is read without keeping its tokens, and a fragment always with them.

use om_core::{Diagnostic, Object, Parsed, ReadError};
use om_popcorn::{Dialect, Reader};

fn summary(outcome: Result<Parsed, ReadError>) -> impl PartialEq {
    let brief = |all: &[Diagnostic]| -> Vec<_> {
        all.iter().map(|it| (it.message().to_owned(), it.span())).collect()
    };
    outcome.map_err(|error| brief(error.diagnostics())).map(|parsed| {
        let spans: Vec<_> = parsed.object().descendants().map(Object::span).collect();
        (brief(&parsed.warnings), parsed.document, parsed.span, spans)
    })
}

#[test]
fn a_long_formula_reads_as_it_does_with_all_its_tokens() {
    let shapes =
        [("[", "1, ", "]"), ("(", "2*$x+", ")"), ("$f(", "$x, ", ")"), ("($a, ", "$x, ", ")")];
    for (open, item, close) in shapes {
        for last in ["7", "-$x^2", "$y -> $y", "* 1", "(1", "if 1 then 2"] {
            for dialect in [Dialect::Standard, Dialect::LinkedData] {
                let text = [open, &format!("{item:20}").repeat(3500), last, close].concat();
                let reader = Reader::new().dialect(dialect).spans(true);
                let (long, fragment) =
                    (reader.read(&text).single(), reader.read_fragment(&text, 0));
                assert!(summary(long) == summary(fragment), "{open}{item}…{last}{close}");
            }
        }
    }
}

#[test]
fn a_long_sum_keeps_its_terms_in_order() {
    let (plus, x) = (om_core::symbol!("arith1", "plus"), Object::variable("x").unwrap());
    for count in [33, 100, 40_000] {
        let terms: Vec<_> = (0..count).map(|n| format!("{n}*$x")).collect();
        let sum = plus.clone().apply((0..count).map(|n| n * x.clone()));
        let read = om_popcorn::from_str(&format!("$f(1, {} - 2)", terms.join("+"))).unwrap();
        assert!(read == Object::variable("f").unwrap().apply([1.into(), sum - 2]));
    }
}
