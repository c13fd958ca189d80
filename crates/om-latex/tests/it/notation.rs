use om_core::{Object, Role, Symbol, SymbolFacts, symbol};
use om_latex::{Phrasebook, Precedence, Writer, to_string};

use crate::{check, parse, written};

#[test]
fn simple_forms() {
    check(&Writer::new(), include_str!("notation.txt"));
}

#[test]
fn the_full_form_shows_every_attribute() {
    check(
        &Writer::new().full(true),
        r"
        $x{my.a -> 1, my.b -> 2}       ⇒ x \text{ with } \mathrm{a} = 1 \text{ with } \mathrm{b} = 2
        $z{sts.type -> setname1.C} + 1 ⇒ (z : \mathbb{C}) + 1
        2{mathmlattr.foreign -> mathmlattr.foreign_attribute($ns, $c, $u, $V)} ⇒ 2 \text{ with } u = V
        sin{my.a -> 1}($x)             ⇒ (\sin \text{ with } \mathrm{a} = 1)(x)
        fns1.lambda[$x -> fns1.lambda[$x{my.a -> $x} -> $x]] ⇒ x \mapsto (x_{1} \text{ with } \mathrm{a} = x) \mapsto x_{1}
        linalg2.matrix(linalg2.matrixrow(1, 2){my.a -> 1}) ⇒ \begin{pmatrix} (1, 2) \text{ with } \mathrm{a} = 1 \end{pmatrix}
        ",
    );
}

#[test]
fn a_formatted_object_knows_how_to_be_placed() {
    let formatted = Writer::new().format(&parse("-($x{my.a -> 1})")).unwrap();
    assert_eq!(formatted.simple(), "-x");
    assert_eq!(formatted.full(), r"-(x \text{ with } \mathrm{a} = 1)");
    assert_eq!((formatted.precedence(), formatted.brackets()), (Precedence::Sign, ("(", ")")));
}

#[test]
fn latex_attributes_are_used_only_on_request() {
    let given = |latex: &str| {
        parse("$a + $b").with_attribute(symbol!("altenc", "LaTeX_encoding"), Object::string(latex))
    };
    let writer = Writer::new().altenc(true);
    assert_eq!(to_string(&given(r"\input{x}")).unwrap(), "a + b");
    assert_eq!(written(&writer, &given("$b % swapped\n + a$").pow(2)), "(b + a)^{2}");

    let mut line = Vec::new();
    let warnings = writer.write(given("{a"), &mut line).unwrap();
    assert_eq!((&line[..], warnings[0].code()), (&b"a + b\n"[..], "unusable-altenc"));
}

#[test]
fn a_latex_attribute_is_bracketed_by_its_own_operators() {
    check(
        &Writer::new().altenc(true),
        r#"
        $x{altenc.LaTeX_encoding -> "a+b"}^2       ⇒ (a+b)^{2}
        2 * $x{altenc.LaTeX_encoding -> "a-b"}     ⇒ 2 (a-b)
        $x{altenc.LaTeX_encoding -> "2\\pi"}^2     ⇒ (2\pi)^{2}
        $x{altenc.LaTeX_encoding -> "a=b"} + 1     ⇒ (a=b) + 1
        $x{altenc.LaTeX_encoding -> "f(a+b)"}^2    ⇒ f(a+b)^{2}
        $x{altenc.LaTeX_encoding -> "\\hat x_i"}^2 ⇒ \hat x_i^{2}
        $x{altenc.LaTeX_encoding -> "12.5"}^2      ⇒ 12.5^{2}
        "#,
    );
}

#[test]
fn rdf_properties_go_by_their_local_names() {
    let iri = |iri| Object::reference(iri).unwrap();
    let value = |property| symbol!("rdf", "value").apply([iri(property)]);
    let area =
        symbol!("rdf", "value").apply([iri("http://e.org/area"), value("http://e.org/base")]);
    let cases = [
        (area * value("http://e.org/ns#h"), r"\mathrm{area}(\mathrm{base}) \cdot \mathrm{h}"),
        (
            value("urn:a:h") + value("urn:b:h") + value("urn:a:h"),
            r"\mathrm{h} + \mathrm{h}_{1} + \mathrm{h}",
        ),
        (
            symbol!("rdf", "valueset").apply([iri("urn:x:part")]),
            r"\operatorname{all} \mathrm{part}",
        ),
        (
            symbol!("rdf", "resource").apply([iri("http://e.org/7")]),
            r"\langle\text{http://e.org/7}\rangle",
        ),
        (Symbol::from_iri("http://e.org/fn/cost").unwrap().apply([1]), r"\operatorname{cost}(1)"),
    ];
    for (object, expected) in cases {
        assert_eq!(to_string(&object).unwrap(), expected);
    }
}

#[test]
fn a_matrix_too_wide_for_amsmath_is_an_array() {
    let row = symbol!("linalg2", "matrixrow").apply(0..11);
    let latex = to_string(&symbol!("linalg2", "matrix").apply([row])).unwrap();
    assert!(latex.starts_with(r"\left(\begin{array}{ccccccccccc} 0 & 1 &"), "{latex}");
}

/// Also shows that the files are valid, and that every one of them is compiled in.
#[test]
fn the_built_in_files_are_an_ordinary_phrasebook() {
    let mut loaded = Phrasebook::plain();
    assert_eq!(loaded.load("phrasebooks/latex").unwrap(), []);
    let loaded = Writer::new().phrasebook(loaded);
    check(&loaded, include_str!("notation.txt"));

    for file in std::fs::read_dir("phrasebooks/latex").unwrap() {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap();
        let file: toml::Table = text.parse().unwrap();
        for (cd, symbols) in file.get("symbols").iter().flat_map(|all| all.as_table().unwrap()) {
            for name in symbols.as_table().unwrap().keys() {
                let uses = uses(Symbol::new(cd, name).unwrap());
                assert_eq!(written(&loaded, &uses), to_string(&uses).unwrap());
            }
        }
    }
}

fn uses(symbol: Symbol) -> Object {
    let applied = (1..=3).map(|count| symbol.clone().apply(2..2 + count));
    symbol!("list1", "list").apply(applied.chain([symbol.clone().into()]))
}

#[test]
fn every_mathematical_symbol() {
    let bookkeeping = ["altenc", "error", "mathml", "meta", "scscp"];
    let symbols = SymbolFacts::all().iter();
    let symbols = symbols.filter(|facts| !bookkeeping.iter().any(|cd| facts.cd().starts_with(cd)));
    let line = |facts: &'static SymbolFacts| {
        let count = match facts.arity() {
            Some(arity) => [2, 1, 3, 4].into_iter().find(|&count| arity.accepts(count)),
            None => (facts.role() == Some(Role::Application)).then_some(2),
        };
        let arguments = ["$a", "$b", "$c", "$d"].map(parse);
        let applied = count.map(|count| facts.symbol().apply(&arguments[..count]));
        let forms = [facts.symbol().into()].into_iter().chain(applied);
        let forms: Vec<_> = forms.map(|object| to_string(&object).unwrap()).collect();
        format!("{:32}{}\n", facts.symbol().to_string(), forms.join("    "))
    };
    insta::assert_snapshot!(symbols.map(line).collect::<String>());
}

#[test]
fn only_a_standalone_document_folds_long_lines() {
    let long = om_testkit::workloads::polynomial(2_000);
    let line = written(&Writer::new(), &long);
    let folded = written(&Writer::new().standalone(true), &long);
    assert!(line.len() > 30_000 && !line.contains('\n'));
    assert!(folded.lines().all(|line| line.len() < 11_000));
    assert!(folded.replace("%\n", "").contains(&line));
}

#[test]
fn a_standalone_document() {
    let (writer, mut document) = (Writer::new().standalone(true), Vec::new());
    writer.begin(&mut document).unwrap();
    writer.write(parse("6 + $x"), &mut document).unwrap();
    writer.write(parse("1 / 2"), &mut document).unwrap();
    writer.end(&mut document).unwrap();
    insta::assert_snapshot!(String::from_utf8(document).unwrap());
}
