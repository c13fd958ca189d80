//! Faults that users have reported in other tools.

use om_core::{Kind, Object, symbol};
use om_mathml::{Profile, from_str, to_strict_string, to_string};

use crate::{math, problems, read};

/// OpenMath/py-openmath#31, grzegorzmazur/yacas#298 and #304
#[test]
fn floats_and_strings_survive() {
    for write in [to_string, to_strict_string] {
        for object in [Object::from(3e25), Object::from(4.0), Object::string("p<q&r]]>")] {
            let written = write(&object).unwrap();
            assert!(!written.contains('+') && !written.contains("]]>"), "{written}");
            assert_eq!(from_str(&written).unwrap(), object);
        }
    }
}

/// cellml/libcellml#1398
#[test]
fn cos_takes_one_argument() {
    assert_eq!(
        problems(Profile::Mathml3, &math("(<cos/> #1 #2)")),
        ["warning[argument-count] `cos` takes 1 argument, found 2 @ <cos/>"]
    );
}

/// cellml/libcellml#175
#[test]
fn units_keep_a_namespace_that_was_declared_outside() {
    let model = format!("<model xmlns:u='urn:units'>{}</model>", math("<cn u:units='m'>2</>"));
    let object = from_str(&model).unwrap();
    let quadruple = ["urn:units", "u", "units", "m"].map(Object::string);
    let units = symbol!("mathmlattr", "foreign_attribute").apply(quadruple);
    assert_eq!(object, Object::from(2).with_attribute(symbol!("mathmlattr", "foreign"), units));
    let written = to_string(&object).unwrap();
    assert!(
        written.contains(r#"xmlns:u="urn:units""#) && written.contains(r#"<cn u:units="m">2</cn>"#)
    );
}

/// SciML/MathML.jl#17
#[test]
fn an_identifier_can_be_applied() {
    let call = from_str("<apply><ci>g</ci><cn>2</cn></apply>").unwrap();
    assert_eq!(call, Object::variable("g").unwrap().apply([2]));
}

/// SciML/MathML.jl#134
#[test]
fn a_root_has_its_degree_second() {
    let root = read("(<root/><degree>#3</> #8)");
    assert_eq!(root, symbol!("arith1", "root").apply([8, 3]));
    assert_eq!(om_eval::evaluate(&root).unwrap(), 2.into());
}

/// AMICI-dev/AMICI#1081
#[test]
fn subscripted_identifiers_are_distinct_variables() {
    let v = |index| read(&format!("<ci><msub><mi>v</><mi>{index}</></></>"));
    assert_eq!(v(0).free_variables(), ["v0"]);
    assert_eq!(v(1).free_variables(), ["v1"]);
    assert!(matches!(v(0).kind(), Kind::Attribution(_)));
    assert!(to_string(&v(0)).unwrap().contains("<mi>v</mi><mi>0</mi></msub>"));
}

/// brucemiller/LaTeXML#928
#[test]
fn text_is_not_an_argument() {
    assert_eq!(
        problems(Profile::Mathml3, &math("(<abs/><mtext>w</>)")),
        [
            "error[misplaced-element] expected a content expression in `apply`, found the presentation element `mtext` @ <mtext>"
        ]
    );
}
