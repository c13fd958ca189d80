use om_core::{Prefixes, Uri};
use om_rules::{Engine, Format, Rule, RuleSet, Syntax, Writer};
use om_testkit::{Profile, for_all, objects};

use crate::{BICYCLE_RULES, computed, data, rules};

fn written(writer: &Writer, rules: &RuleSet) -> String {
    let mut text = Vec::new();
    writer.write(rules, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

fn rdf(syntax: Syntax) -> Writer {
    Writer::new().format(Format::Rdf(syntax))
}

#[test]
fn rules_come_back_the_same_through_every_format() {
    let header = "Prefix: : <urn:x:> Prefix: u: <urn:unused:> Ontology: <urn:o> <urn:o:1> Import: <urn:i> Class: A";
    let relative = "Prefix: : <#> Class: A Constraint: a = @b";
    for text in [BICYCLE_RULES, header, relative, "Class: <urn:A> Constraint: <urn:p> = pi", ""] {
        let rules = om_rules::from_str(text).unwrap();
        let syntaxes = [Syntax::Turtle, Syntax::NTriples, Syntax::RdfXml, Syntax::JsonLd];
        let writers = syntaxes.into_iter().flat_map(|s| [rdf(s), rdf(s).expression_strings(true)]);
        for writer in writers.chain([Writer::new()]) {
            let text = written(&writer, &rules);
            assert_eq!(om_rules::from_str(&text).unwrap(), rules, "{text}");
        }
    }
}

#[test]
fn any_formula_survives_between_other_rules() {
    let iri = |name: &str| Uri::new(&format!("urn:x:{name}")).unwrap();
    for_all(300, (objects(Profile::ALL), objects(Profile::ALL)), |(first, second)| {
        let mut rules = RuleSet::new();
        rules.add_prefixes(&Prefixes::new().with("", "urn:x:").unwrap());
        for (class, property, formula) in
            [("A", "p", &first), ("A", "q", &second), ("B", "p", &first)]
        {
            rules.add_rule(Rule::new(iri(class), iri(property), formula));
        }
        for writer in
            [Writer::new(), rdf(Syntax::Turtle), rdf(Syntax::Turtle).expression_strings(true)]
        {
            let text = written(&writer, &rules);
            assert_eq!(
                om_rules::from_str(&text).unwrap_or_else(|e| panic!("{e}\n{text}")),
                rules,
                "{text}"
            );
        }
    });
}

#[test]
fn the_layout_in_turtle() {
    let rules = rules("Class: A SubClassOf: B Constraint: a = @b * 2, c = @@[B]");
    let writers = [rdf(Syntax::Turtle), rdf(Syntax::Turtle).expression_strings(true)];
    insta::assert_snapshot!(writers.map(|writer| written(&writer, &rules)).join("\n"));
}

#[test]
fn merged_rules_keep_their_meaning_when_prefixes_clash() {
    let mut merged = rules("Class: A Constraint: mine = @@[K]");
    merged.merge(
        om_rules::from_str(
            "Prefix: : <urn:y:> Class: <urn:x:A> Constraint: <urn:x:theirs> = @@[K]",
        )
        .unwrap(),
    );
    let printed = om_rules::from_str(&om_rules::to_string(&merged).unwrap()).unwrap();
    let engine = Engine::run(&printed, data(":a a :A . :x a :K . :y a <urn:y:K> ."));
    assert_eq!(computed(&engine), ":a :mine :x ; :theirs :y .");
}
