use om_code::{Language, Phrasebook, Writer};

use crate::written;

const BOOK: &str = r#"
version = 1
document.opening = '#include "special.h"'
iris."http://www.sbml.org/sbml/symbols/time" = 'clock_now()'

[symbols.special]
erf = { function = 'erf', arity = 1 }
c = '299792458.0'
twice.forms = [{ match = '($x)', write = '$x + $x' }]
norm.forms = [{ match = '($p, $rest...)', write = 'p_norm($p, $rest)' }]

[symbols.transc1]
sin = { function = 'fast_sin' }
"#;

fn writer(book: impl AsRef<[u8]>) -> Writer {
    let mut phrasebook = Phrasebook::new();
    assert_eq!(phrasebook.add_slice(book.as_ref()).unwrap(), []);
    Writer::new(Language::C).phrasebook(phrasebook)
}

#[test]
fn entries_are_used_and_bracketed() {
    let cases = [
        ("special.erf($x + 1) * special.c", "erf(x + 1.0) * 299792458.0"),
        ("2 * special.twice($a - $b)", "2.0 * ((a - b) + (a - b))"),
        ("special.norm(2, $a, $b > 0)", "p_norm(2.0, a, (double)(b > 0.0))"),
        ("sin($fast_sin)", "fast_sin(fast_sin_)"),
    ];
    for book in [BOOK.to_owned(), BOOK.replace('\n', "\r\n"), BOOK.replace('\n', "\r")] {
        for (formula, code) in cases {
            assert_eq!(written(&writer(&book), formula).trim_end(), code);
        }
    }
}

#[test]
fn a_module_has_the_opening_and_computes_a_repeated_part_once() {
    insta::assert_snapshot!(written(&writer(BOOK).standalone(true), "special.twice(cos($x))"));
}

#[test]
fn mistakes_are_shown_where_they_are() {
    let books = [
        "version = 2",
        "[symbols.a\n",
        "spelling = 'latex'",
        "symbols.a.b = { fuction = 'f' }",
        "symbols.a.b.forms = [{ match = '($x, $x)', write = '$x' }]",
        "symbols.a.b.forms = [{ match = '($x)', write = '$y' }]",
        "symbols.transc1.sine = 'sin'",
    ];
    let report = |book: &str| {
        let problems = Phrasebook::new().add_str(book).unwrap_or_else(|it| it.into_diagnostics());
        om_testkit::render(&problems)
    };
    let wrong_count = written(&writer(BOOK), "special.erf(1, 2)");
    insta::assert_snapshot!(books.map(report).concat() + &wrong_count);
}

#[test]
fn relations_binders_and_calculus_can_be_supplied() {
    let book = r#"
        symbols.relation1.approx = { function = 'np.isclose' }
        symbols.quant1.forall = { function = 'always' }
        symbols.interval1.interval.forms = [{ match = '($a, $b)', write = '[$a, $b]' }]
        symbols.calculus1.defint.forms = [{ match = '($r, $f)', write = 'quad($f, *$r)[0]' }]
        symbols.calculus1.diff = { function = 'derivative' }
    "#;
    let cases = [
        ("relation1.approx($x, 1) or $x > 2", "np.isclose(x, 1.0) | (x > 2)"),
        ("not(forall[$x -> $x > $y])", "np.logical_not(always(lambda x: x > y))"),
        ("defint(0..1, lambda[$x -> $x^2])", "quad(lambda x: x**2, *[0.0, 1.0])[0]"),
        ("(diff(sin))($t)", "derivative(lambda x: np.sin(x))(t)"),
    ];
    for (formula, code) in cases {
        assert_eq!(written(&writer(book).language(Language::NumPy), formula).trim_end(), code);
    }
}
