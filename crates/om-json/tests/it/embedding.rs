use om_core::Object;
use om_json::Embedded;
use om_testkit::{Profile, deep_objects, for_all, objects, on_small_stack};
use serde::{Deserialize, Serialize};

#[derive(Debug, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
struct Plain {
    formula: Embedded,
}

/// An internally tagged enum buffers its content, so it stands for any other format.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type")]
enum Tagged {
    Formula {
        #[serde(with = "om_json")]
        formula: Object,
    },
}

#[test]
fn any_object_survives_as_a_field() {
    for_all(200, objects(Profile::JSON), |object| {
        let plain = Plain { formula: object.into() };
        assert_eq!(
            serde_json::from_str::<Plain>(&serde_json::to_string_pretty(&plain).unwrap()).unwrap(),
            plain
        );
    });
    for_all(200, objects(Profile { foreign_json: false, ..Profile::JSON }), |formula| {
        let tagged = Tagged::Formula { formula };
        assert_eq!(
            serde_json::from_value::<Tagged>(serde_json::to_value(&tagged).unwrap()).unwrap(),
            tagged
        );
    });
}

#[test]
fn other_formats_work_too() {
    let plain = Plain { formula: (Object::from(0.5) + (1_u128 << 100)).into() };
    assert_eq!(toml::from_str::<Plain>(&toml::to_string(&plain).unwrap()).unwrap(), plain);
}

#[test]
fn a_huge_integer_is_exact_or_refused() {
    let text =
        r#"{"type":"Formula","formula":{"kind":"OMI","integer":1267650600228229401496703205377}}"#;
    assert_eq!(
        serde_json::from_str::<Plain>(text).unwrap().formula.0,
        Object::from((1_u128 << 100) + 1)
    );
    assert!(serde_json::from_str::<Tagged>(text).unwrap_err().to_string().contains("rounded"));
}

#[test]
fn a_deep_field_works_on_a_small_stack() {
    on_small_stack(|| {
        let plain = Plain { formula: deep_objects(10_000).swap_remove(0).into() };
        assert!(
            serde_json::from_str::<Plain>(&serde_json::to_string(&plain).unwrap()).unwrap()
                == plain
        );
    });
}

#[test]
fn the_schema_of_a_type_includes_the_encoding() {
    let schema = schemars::schema_for!(Plain);
    assert_eq!(schema.pointer("/properties/formula/$ref").unwrap(), "#/$defs/OMElement");
    assert!(schema.pointer("/$defs/OMBIND").is_some());
}
