use std::fmt::Write;

use om_rules::oxrdf::NamedNode;
use om_rules::{Data, Engine, Reader};

use crate::{BICYCLE_DATA, BICYCLE_RULES, run};

fn explain(engine: &Engine, resource: &str, property: &str) -> String {
    let property =
        NamedNode::new(engine.resolve(property).unwrap().to_string().trim_matches(['<', '>']));
    match engine.explain(&engine.resolve(resource).unwrap(), &property.unwrap()) {
        Ok(explanation) => format!("{explanation}\n(has a value: {})\n", explanation.has_value()),
        Err(error) => format!("{error}\n"),
    }
}

#[test]
fn a_derivation_is_a_tree_of_formulas_and_values() {
    let mut data = Data::new();
    Reader::new().read_data(BICYCLE_DATA, &mut data).unwrap();
    let engine = Engine::run(&om_rules::from_str(BICYCLE_RULES).unwrap(), data);
    let asked = [
        ("roadster", "retailPrice"),
        ("roadster", "heavyPart"),
        ("hub", "mass"),
        ("hub", "labour"),
    ];
    insta::assert_snapshot!(asked.map(|(r, p)| explain(&engine, r, p)).join("\n"));
}

#[test]
fn repeats_failures_cycles_and_overrides_are_shown() {
    let engine = run(
        "Class: A Constraint: third = 1 / 3, twice = @third * 2, both = @third + @twice,
         broken = @both + @absent, above = @broken, g = @h, h = @g, found = @@[A and n value 1]",
        ":x a :A ; :twice 1 ; :n 1 .",
    );
    insta::assert_snapshot!(["above", "g", "found"].map(|p| explain(&engine, "x", p)).join("\n"));
}

#[test]
fn a_deep_derivation_stays_linear() {
    let mut body = String::from(":r3000 :v 0 .");
    (0..3_000).for_each(|index| write!(body, ":r{index} a :A ; :next :r{} .", index + 1).unwrap());
    let text = explain(&run("Class: A Constraint: v = @v(@next) + 1", &body), "r0", "v");
    assert!(text.contains("[3000] v of r3000 = 0"));
    assert!(text.lines().all(|line| line.chars().count() < 140));
}

#[test]
fn names_are_resolved_as_people_write_them() {
    let engine = run(
        "Class: A Constraint: v = 1",
        ":door a :A . <http://example.org/d#gate> a :A . _:b a :A .",
    );
    for name in ["door", ":door", "<urn:x:door>", "urn:x:door"] {
        assert_eq!(engine.resolve(name).unwrap().to_string(), "<urn:x:door>");
    }
    assert_eq!(engine.resolve(":gate").unwrap().to_string(), "<http://example.org/d#gate>");
    assert_eq!(engine.resolve("_:b").unwrap().to_string(), "_:b");
    assert_eq!(engine.resolve("dor").unwrap_err().help(), Some("did you mean `door`?"));
}
