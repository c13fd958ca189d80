use om_core::{Limit, Limits};
use om_json::{Dialect, Reader, Validator, Writer};
use om_testkit::{deep_objects, render, transcript};

use crate::standard::json;

#[test]
fn messages() {
    let cases = [
        " ",
        "{'kind':'OMA','applicant':",
        "<X> trailing",
        "[<X>,]",
        "{'kind':'OMF','hexaecimal':'4004000000000000'}",
        "{'kind':'OMV','name':'x','name':'y'}",
        "{'name':'x','integer':1,'kind':'OMV'}",
        "{'kind':'OMINT','integer':1}",
        "{'name':'x'}",
        "{'kind':'OMS','cd':'arith1'}",
        "{'kind':'OMI','integer':1,'decimal':'1'}",
        "{'kind':'OMI','integer':'1'}",
        "{'kind':'OMI','integer':1e30}",
        "{'kind':'OMI','decimal':''}",
        "{'kind':'OMF','decimal':''}",
        "{'kind':'OMB','bytes':[1, 256]}",
        "{'kind':'OMA','applicant':<X>,'arguments':[12]}",
        "{'kind':'OMA','applicant':<X>,'arguments':<X>}",
        "{'kind':'OMFOREIGN','foreign':'x'}",
        "{'kind':'OMATTR','attributes':[[<K>]],'object':<X>}",
        "{'kind':'OMBIND','binder':<K>,'variables':[<K>],'object':<X>}",
        "{'kind':'OMA','id':'a','applicant':{'kind':'OMV','name':'f','id':'a'}}",
        "{“kind”:'OMV'}",
    ];
    let reports =
        cases.map(|text| format!("# {text}\n{}", transcript(Reader::new().read(&json(text)))));
    insta::assert_snapshot!(reports.join("\n"));
}

#[test]
fn the_validator_points_at_the_value_at_fault() {
    let text =
        json("{'kind':'OMA','applicant':<K>,'arguments':[<X>,\n{'kind':'OMI','decimal':'1.5'}]}");
    insta::assert_snapshot!(render(Validator::new().validate(&text).unwrap_err().diagnostics()));
}

#[test]
fn the_validator_is_quick_on_a_deep_fault() {
    let validator = Validator::new();
    for object in deep_objects(30) {
        let text = om_json::to_string(&object).unwrap();
        assert!(validator.validate(&text).is_ok());
        assert!(validator.validate(&text.replace("\"x\"", "\"1\"")).is_err());
    }
}

#[test]
fn the_depth_limit_counts_objects_in_every_dialect() {
    let limits = Limits::default().with(Limit::Depth, 20);
    for dialect in [Dialect::Standard, Dialect::JsonMl, Dialect::OpenMathJs] {
        for depth in [20, 21, 200] {
            for object in deep_objects(depth) {
                let mut text = Vec::new();
                if Writer::new().dialect(dialect).write(&object, &mut text).is_ok() {
                    let outcome =
                        Reader::new().dialect(dialect).limits(limits).read(&text).single();
                    assert_eq!(
                        outcome.err().map(|e| e.diagnostic().code()),
                        (depth > 20).then_some("limit-depth")
                    );
                }
            }
        }
    }
    let bare = json(&("{'kind':'OMA','applicant':".repeat(21) + "<X>" + &"}".repeat(21)));
    assert!(Reader::new().limits(limits).read(&bare).single().is_err());
}

#[test]
fn size_and_digits_are_limited() {
    for (limit, most) in [(Limit::Digits, 5), (Limit::Size, 30)] {
        let reader = Reader::new().limits(Limits::default().with(limit, most));
        assert!(reader.read(&json("{'kind':'OMI','integer':12345}")).single().is_ok());
        let error = reader.read(&json("{'kind':'OMI','integer':123456}")).single().unwrap_err();
        assert!(error.diagnostic().code().starts_with("limit-"), "{error}");
    }
}
