//! Links in both directions, lists, and the axioms about them.

use std::collections::BTreeSet;
use std::fmt::Write;

use om_rules::{Data, Engine, Reader, Runner, Syntax};

use crate::{
    assert_results, computed, data, explained, rendered, rendered_problems, rules, run, triples,
};

#[test]
fn a_property_can_be_followed_backwards() {
    let data =
        ":a :order :it ; :n 10 ; a :Rush . :b :order :it ; :n 10 . :c :order :other ; :owns :it .";
    assert_results(
        data,
        &[
            ("$this", ":it"),
            ("@@^order", ":a, :b"),
            ("sum(@@^order, $line -> @n($line))", "20"),
            ("@@^order[Rush]", ":a"),
            ("@@^order(@order(@^owns))", ":c"),
            ("set1:in($this, @@order(@(a)))", "true"),
            ("sum({1, 2}, $this -> $this)", "3"),
            ("@@^none", ""),
            ("@^order", "several-values"),
            ("@^none", "missing-value"),
        ],
    );
    let engine = run(
        "Class: Line Constraint: order = @(o) Class: Order Constraint: lines = @@^order",
        ":a a :Line ; :order :p . :b :order :o . :o a :Order . :p a :Order .",
    );
    assert_eq!(computed(&engine), ":a :order :o . :o :lines :a, :b .");
    insta::assert_snapshot!(
        [
            explained(&engine, "o", "lines"),
            rendered_problems(&run(
                "Class: A Constraint:\n  v = @^part",
                ":x a :A . :y a :A . :p :part :y . :q :part :y ."
            )),
        ]
        .join("\n\n")
    );
}

#[test]
fn a_property_may_be_optional() {
    assert_results(
        ":it :n 2 ; :many 1, 2 ; :next :other ; :steps (1 2) . :other :n 5 .",
        &[
            ("[bound(@n), bound(@many), bound(@^next(@next))]", "( true true true )"),
            ("[bound(@none), bound(@n(@none)), bound(@none(@next))]", "( false false false )"),
            ("coalesce(@none, @n(@none), @n(@next), 1 / 0)", "5"),
            ("sum({$this, @next}, $r -> coalesce(@n(@next($r)), 100))", "105"),
            ("coalesce(@n(coalesce(@none, @next)), 0) + sum(coalesce(@steps, []))", "8"),
            ("group_concat(@@many, ', ')", "\"1, 2\""),
            ("coalesce(@many, 0)", "several-values"),
            ("coalesce(@none, @nor)", "missing-value"),
            ("coalesce(@none + 1, 0)", "wrong-type"),
            ("map(bound, {1})", "wrong-type"),
        ],
    );
}

#[test]
fn a_new_line_recomputes_its_own_order_alone() {
    let mut body = String::new();
    (0..2_000).for_each(|n| {
        write!(body, ":o{n} a :Order . :l{n} a :Line ; :order :o{n} ; :of :o{n} .").unwrap()
    });
    for (rule, recomputed) in [("", 1), ("Class: Line Constraint: order = @of", 2)] {
        let mut engine = run(&format!("Class: Order Constraint: n = size(@@^order) {rule}"), &body);
        let changes = engine.insert(&triples(":new a :Line ; :order :o7 ; :of :o7 ."));
        assert_eq!(
            (changes.recomputed(), changes.removed()),
            (recomputed, &triples(":o7 :n 1 .")[..])
        );
    }
}

const RDF: &str = "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .";

#[test]
fn an_rdf_list_is_a_list() {
    let data = format!("{RDF} :it :steps (2 2 5) ; :none () ; :grid ((1 2) (3)) ; :parts (:b :a) ; :node [ :n 1 ] ;
        :ring _:r ; :torn [ rdf:first 1 ] . _:r rdf:first 1 ; rdf:rest _:r . :a :n 1 . :b :n 2 .");
    assert_results(
        &data,
        &[
            ("sum(@steps)", "9"),
            ("@steps = [2, 2, 5]", "true"),
            ("size(@none)", "0"),
            ("sum(@grid, $row -> sum($row))", "6"),
            ("list1:map($p -> @n($p), @parts)", "( 2 1 )"),
            ("@none", "rdf:nil"),
            ("@n(@node)", "1"),
            ("@<http://www.w3.org/1999/02/22-rdf-syntax-ns#first>(@steps)", "2"),
            ("@ring", "broken-list"),
            ("@torn", "broken-list"),
            ("[{1}]", "unrepresentable"),
        ],
    );
    let engine = run("Class: A Constraint: total = sum(@steps)", ":a a :A ; :steps (2 2 5) .");
    assert_eq!(
        explained(&engine, "a", "total"),
        "total of a = 9\n│  A: sum(@steps)\n└─ steps of a = [2, 2, 5]"
    );
}

#[test]
fn rules_that_walk_the_nodes_of_a_list_still_do() {
    let engine = run(
        "Prefix: rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> Class: A Constraint:
           copy = @steps,
           second = @rdf:first(@rdf:rest(@copy)),
           total = ($t := 0; $n := @steps; while $n != @(rdf:nil) do $t := $t + @rdf:first($n); $n := @rdf:rest($n) endwhile; $t)",
        ":a a :A ; :steps (1 2 4) .",
    );
    assert_eq!(computed(&engine), ":a :copy ( 1 2 4 ) ; :second 2 ; :total 7 .");
}

#[test]
fn a_computed_list_reads_back_from_every_syntax() {
    let first =
        run("Class: A Constraint: l = [1, ['x', []], @(a), 1/4], m = {[1], [2]}", ":a a :A .");
    let check = rules("Class: A Check: @l = [1, ['x', []], @(a), 1/4], @@m = {[1], [2]}");
    for syntax in [
        Syntax::Turtle,
        Syntax::NTriples,
        Syntax::RdfXml,
        Syntax::JsonLd,
        Syntax::TriG,
        Syntax::NQuads,
    ] {
        let (mut text, mut data) = (Vec::new(), Data::new());
        first.write_with_data(syntax, &mut text).unwrap();
        Reader::new().read_data(&text, &mut data).unwrap();
        assert_eq!(data.triples().count(), first.triples().count() + 1, "{syntax:?}");
        let again = Engine::run(&rules("Class: A Constraint: m = {[1], [2]}"), data.clone());
        assert!(again.problems().is_empty(), "{syntax:?}");
        let engine = Engine::run(&check, data);
        assert!(engine.violations().is_empty() && engine.has_met_conditions(), "{syntax:?}");
    }
}

#[test]
fn results_on_blank_nodes_are_written_with_their_data_or_warned_of() {
    let engine = run(
        "Class: Line Constraint: amount = @n * 2 Default: n = 1",
        ":o :line [ a :Line ; :n 2 ; :amount 9 ], [ a :Line ] .",
    );
    let mut text = Vec::new();
    engine.write_with_data(Syntax::Turtle, &mut text).unwrap();
    insta::assert_snapshot!(
        String::from_utf8(text).unwrap()
            + &om_testkit::render(engine.detached_results().as_slice())
    );
    assert!(
        run("Class: A Constraint: n = size(@@p)", ":a a :A ; :p [] .").detached_results().is_none()
    );
    assert!(run("Class: A Constraint: q = @@p", ":a a :A ; :p [] .").detached_results().is_some());
}

#[test]
fn axioms_are_warned_of_or_applied() {
    let rules = rules(
        "Class: Kit Constraint:\n  parts = @@part,\n  spare = @(s)\nClass: Piece Constraint:\n  kit = @partOf\nDefault:\n  mass = 1",
    );
    let data = data(
        "@prefix owl: <http://www.w3.org/2002/07/owl#> .
        :wheel rdfs:subPropertyOf :moving . :moving rdfs:subPropertyOf :part . :spare rdfs:subPropertyOf :part .
        :partOf owl:inverseOf :part . :Set owl:equivalentClass :Kit . :weight owl:equivalentProperty :mass .
        :Piece owl:equivalentClass [ owl:onProperty :partOf ] . :unused rdfs:subPropertyOf :other .
        :k a :Set ; :wheel :w . :w a :Piece ; :weight 3 . :b a :Piece ; :partOf :k .",
    );
    let (plain, inferring) =
        (Engine::run(&rules, data.clone()), Runner::new().infer(true).run(&rules, data));
    let lines = |engine: &Engine| BTreeSet::from_iter(engine.triples().map(|it| it.to_string()));
    let expected =
        triples(":k :parts :b, :s, :w ; :spare :s . :w :kit :k . :b :kit :k ; :mass 1 .");
    assert_eq!(lines(&inferring), expected.iter().map(ToString::to_string).collect());
    insta::assert_snapshot!(
        [
            rendered(plain.warnings()),
            rendered(inferring.warnings()),
            explained(&inferring, "k", "parts")
        ]
        .join("\n----\n")
    );
}

#[test]
fn inference_warns_of_the_axioms_that_it_does_not_know() {
    let rules = rules("Class: Kit Constraint: n = size(@@part)");
    let data = data(
        "@prefix owl: <http://www.w3.org/2002/07/owl#> .
        :k a :Kit ; :part :a, :b . :a owl:sameAs :b . :b owl:sameAs :b .
        :part a owl:TransitiveProperty . :unused a owl:TransitiveProperty .
        :beside rdfs:subPropertyOf :part ; a owl:SymmetricProperty .",
    );
    let messages = |infers| {
        let warnings = Runner::new().infer(infers).run(&rules, data.clone()).warnings();
        Vec::from_iter(warnings.iter().map(|it| it.diagnostic().message().to_owned()))
    };
    let expected = [
        "a owl:sameAs b",
        "part rdf:type owl:TransitiveProperty",
        "beside rdf:type owl:SymmetricProperty",
    ];
    assert_eq!(
        messages(true),
        expected.map(|it| format!("the data says `{it}`, which is not applied"))
    );
    assert_eq!(
        messages(false),
        ["the data says `beside rdfs:subPropertyOf part`, which is not applied"]
    );
}

#[test]
fn a_date_is_cast_to_each_of_its_parts() {
    let engine = run(
        "Class: A Constraint: m = xsd:gMonth(@on), md = xsd:gMonthDay(@on), d = xsd:gDay(@on)",
        ":a a :A ; :on '2023-03-05Z'^^<http://www.w3.org/2001/XMLSchema#date> .",
    );
    let texts =
        engine.triples().map(|it| it.object.to_string().split('"').nth(1).unwrap().to_owned());
    assert_eq!(Vec::from_iter(texts), ["---05Z", "--03Z", "--03-05Z"]);
}
