//! What is reported about objects, and where.

use om_cd::{Library, from_str};
use om_core::{Diagnostic, Object, symbol};
use om_testkit::{deep_objects, on_small_stack, render};

use crate::shapes;

fn problems(library: &Library, xml: &str) -> Vec<Diagnostic> {
    let parsed = om_xml::Reader::new().spans(true).read(xml).single().unwrap();
    let mut problems = library.check(parsed.document);
    Diagnostic::locate_all(&mut problems, xml);
    problems
}

fn codes(library: &Library, object: impl Into<Object>) -> Vec<&'static str> {
    library.check(object.into()).iter().map(Diagnostic::code).collect()
}

#[test]
fn problems_point_at_the_symbol() {
    let inputs = [
        "<OMS cd='relation1' name='le'/>",
        "<OMS cd='calculus1' name='defintint'/>",
        "<OMS cd='set1' name='max'/>",
        "<OMS cd='arith1' name='frobnicate'/>",
        "<OMS cd='shapes1' name='Area' cdbase='http://example.org/cd'/>",
        "<OMA><OMS cd='transc1' name='cos'/><OMI>1</OMI><OMI>2</OMI></OMA>",
        "<OMA cdbase='http://example.org/cd'><OMS cd='shapes1' name='rectangle'/></OMA>",
        "<OME><OMS cd='error' name='unhandled_symbol'/></OME>",
        "<OMA><OMS cd='nums1' name='pi'/><OMI>1</OMI></OMA>",
        "<OMBIND><OMS cd='arith1' name='sum'/><OMBVAR><OMV name='x'/></OMBVAR><OMI>1</OMI></OMBIND>",
        "<OMATTR><OMATP><OMS cd='logic1' name='true'/><OMI>1</OMI></OMATP><OMI>1</OMI></OMATTR>",
        "<OME><OMS cd='fns1' name='lambda'/></OME>",
        "<OMA><OMV name='e\u{301}'/><OMV name='é'/><OMV name='e\u{301}'/></OMA>",
        "<OMA id='a'><OMV name='f'/><OMR href='#b'/><OMR href='#a'/></OMA>",
    ];
    let library = shapes();
    insta::assert_snapshot!(inputs.map(|xml| render(&problems(&library, xml))).concat());
}

#[test]
fn what_is_right_or_unknowable_is_no_problem() {
    let inputs = [
        "<OMA><OMS cd='nowhere1' name='f'/></OMA>",
        "<OMS cd='shapes1' name='circle'/>",
        "<OMA cdbase='http://example.org/cd'><OMS cd='arith1' name='minus'/></OMA>",
        "<OMA><OMS cd='list1' name='list'/><OMS cd='fns1' name='lambda'/></OMA>",
        "<OMA><OMS cd='scscp1' name='call_id'/></OMA>",
        "<OMATTR><OMATP><OMS cd='sts' name='type'/><OMI>1</OMI></OMATP><OMV name='é'/></OMATTR>",
        "<OMA><OMV name='f' id='f'/><OMR href='#f'/><OMR href='other.om#g'/></OMA>",
    ];
    let library = shapes();
    for xml in inputs {
        assert_eq!(problems(&library, xml), [], "{xml}");
    }
    assert_eq!(codes(&library, symbol!("s_data1", "moment").apply([2, 0, 1, 2, 3])), [""; 0]);
}

fn dictionary(cd: &str, version: u32, definitions: &[(&str, &str)]) -> om_cd::Content {
    let definitions: String = definitions
        .iter()
        .map(|(name, role)| {
            format!("<CDDefinition><Name>{name}</Name><Role>{role}</Role></CDDefinition>")
        })
        .collect();
    from_str(&format!(
        "<CD><CDName>{cd}</CDName><CDVersion>{version}</CDVersion>{definitions}</CD>"
    ))
    .unwrap()
}

#[test]
fn both_names_of_assignment_are_known() {
    let mut library = Library::new();
    library.add(dictionary("prog1", 1, &[("assignment", "application")]));
    assert_eq!(codes(&library, symbol!("prog1", "assign").apply([1, 2])), [""; 0]);
    assert_eq!(codes(&library, symbol!("prog1", "assigned")), ["unknown-symbol"]);
}

#[test]
fn versions_of_a_dictionary_are_merged() {
    let mut library = Library::new();
    library.add(dictionary("mine", 2, &[("f", "application")]));
    library.add(dictionary("mine", 1, &[("f", "constant"), ("g", "constant")]));
    library.add(dictionary("arith1", 9, &[("hypot", "application")]));
    assert_eq!(codes(&library, symbol!("mine", "f").apply([1])), [""; 0]);
    assert_eq!(codes(&library, symbol!("mine", "g").apply([1])), ["wrong-role"]);
    assert_eq!(codes(&library, symbol!("arith1", "hypot").apply([3, 4]) + 1), [""; 0]);
}

#[test]
fn signatures_alone_give_arities_but_no_list_of_names() {
    let mut library = Library::new();
    library.add(from_str(include_str!("../../../../fixtures/dictionaries/shapes1.sts")).unwrap());
    assert_eq!(codes(&library, symbol!("shapes1", "rectangle").apply([1])), ["wrong-arity"]);
    assert_eq!(codes(&library, symbol!("shapes1", "area").apply([1])), [""; 0]);
}

#[test]
fn suggestions_reach_other_dictionaries() {
    let library = shapes();
    let suggested = |cd, name| -> Vec<String> {
        library.suggest(cd, name).iter().map(|one| format!("{}.{}", one.cd(), one.name())).collect()
    };
    assert_eq!(suggested("arith", "plus"), ["arith1.plus"]);
    assert_eq!(suggested("shapes", "aera"), ["shapes1.area"]);
    assert_eq!(suggested("", "mean"), ["s_data1.mean", "s_dist1.mean"]);
    assert_eq!(library.find("shapes1", "area").unwrap().symbol().cdbase(), "http://example.org/cd");
}

#[test]
fn deep_objects_are_checked() {
    on_small_stack(|| {
        for object in deep_objects(10_000) {
            assert_eq!(codes(&Library::new(), object), [""; 0]);
        }
    });
}
