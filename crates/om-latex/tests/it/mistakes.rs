use om_latex::{Phrasebook, Writer};
use om_testkit::{for_all, render};
use proptest::prelude::*;

use crate::{parse, written};

fn report(file: &str) -> String {
    match Phrasebook::latex().add_str(file) {
        Ok(warnings) => render(&warnings),
        Err(error) => render(error.diagnostics()),
    }
}

#[test]
fn in_the_file() {
    let files = [
        "version = 2\n[new]",
        "[symbol.my]",
        "[symbols.my]\nf = \"\\sin\"",
        "[symbols.my]\nf = \"\\beta\"",
        "[symbols.my]\nf = ‘x’",
        "[symbols.my]\nf = 3\n'a b' = 'x'",
        "[symbols.arith1]\nplsu = 'x'",
        "[symbols.my.f]\nfuction = 'f'",
        "[symbols.my.f]\ninfix = '+'",
        "[symbols.my.f]\ninfix = '+'\nprecedence = 'summ'",
        "[symbols.my.f]\nfunction = 'f'\nrelation = '<'",
        "[symbols.my.f]\nfunction = 'f'\nprecedence = 'sum'",
        "[symbols.my.f]\nforms = [{ write = 'f' }]",
        "[marks]\ntime = 'x'",
        "[escapes.text]\nab = 'x'",
    ];
    insta::assert_snapshot!(files.map(report).join("\n"));
}

fn form(pattern: &str, template: &str) -> String {
    format!("[[symbols.my.f.forms]]\nmatch = '{pattern}'\nwrite = '{template}'\n")
}

#[test]
fn in_a_form() {
    let forms = [
        ("f($a)", "x"),
        ("($a $b)", "x"),
        ("(a)", "x"),
        ("($a:integr)", "x"),
        ("($a..., $b...)", "x"),
        ("($head)", "x"),
        ("($base)", "f($bsae)"),
        ("($a)", r"\frac{$a}{2"),
        ("($a)", "f($a)%"),
        ("($a, $b)", "$a + $b"),
        ("($a)", "f($(a > summ))"),
        ("($a)", "f($(a jion))"),
        ("($a)", "f($(head of a))"),
        ("($a)", "$<($a)"),
        ("($a)", r"$\alpha$"),
    ];
    insta::assert_snapshot!(forms.map(|(m, w)| report(&form(m, w))).join("\n"));
}

#[test]
fn a_file_with_a_mistake_adds_nothing() {
    let mut phrasebook = Phrasebook::latex();
    phrasebook.add_str("marks.plus = '?'\nvariables.x = 'y'\nvariables.z = 1").unwrap_err();
    assert_eq!(written(&Writer::new().phrasebook(phrasebook), &parse("$x + 1")), "x + 1");
}

#[test]
fn any_form_is_refused_or_can_be_used() {
    let soup = |pieces: &'static str, most| {
        let pieces = prop::sample::select(pieces.split('~').collect::<Vec<_>>());
        prop::collection::vec(pieces, 0..most).prop_map(|pieces| pieces.concat())
    };
    let inside = soup("$a~$a~$b~$b...~$a...~, ~, ~_~(~)~fns1.lambda[$a -> $b]~é~-~1", 4);
    let shapes = prop::sample::select(vec!["(?)", "($a)(?)", "[? -> $b]", "{?}", "!(?)", "?"]);
    let patterns = (shapes, inside).prop_map(|(shape, inside)| shape.replace('?', &inside));
    let templates = soup("$a~$b~$head~$(a of b)~$(b local)~$(a as x)~$(b add)~$-~$<~$>~$(~é~x", 4);
    let uses = parse(
        "[my.f(), my.f(-1), my.f(my.f, my.f), my.f($x)($x), my.f(fns1.lambda[$x -> $x], 1),
          my.f[$x -> $x], $x{my.f -> 1}, my.f!(1, 2), my.f[$x{my.f -> $x}, $y -> 1]]",
    );
    for_all(3000, (patterns, templates), |(pattern, template)| {
        let mut phrasebook = Phrasebook::latex();
        match phrasebook.add_str(&(form(&pattern, &template) + "precedence = 'sum'")) {
            Ok(_) => _ = Writer::new().phrasebook(phrasebook).format(&uses).unwrap(),
            Err(error) => assert!(error.position().is_some()),
        }
    });
}
