use std::cell::Cell;

use om_core::{Input, Object};
use om_json::{Dialect, Reader, Validator, Writer};
use om_testkit::{Profile, Trickle, deep_objects, for_all, objects, on_small_stack};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};

/// The object after writing and reading, unless writing failed or warned.
fn round_trip(object: &Object, dialect: Dialect, compact: bool) -> Option<Object> {
    let mut text = Vec::new();
    Writer::new()
        .dialect(dialect)
        .compact(compact)
        .write(object, &mut text)
        .ok()
        .filter(Vec::is_empty)?;
    assert_eq!(Dialect::detect(std::str::from_utf8(&text).unwrap()), dialect);
    Some(Reader::new().dialect(dialect).read(&text).single().unwrap().document.into_object())
}

#[test]
fn what_is_written_reads_back_equal() {
    let jsonml = Profile { control_characters: true, ..Profile::XML };
    for (dialect, profile) in [(Dialect::Standard, Profile::JSON), (Dialect::JsonMl, jsonml)] {
        for_all(500, (objects(profile), any::<bool>()), |(object, compact)| {
            assert_eq!(round_trip(&object, dialect, compact), Some(object));
        });
    }
}

#[test]
fn no_dialect_changes_an_object_silently() {
    for dialect in [Dialect::Standard, Dialect::JsonMl, Dialect::OpenMathJs] {
        let held = Cell::new(0);
        for_all(600, (objects(Profile::ALL), any::<bool>()), |(object, compact)| {
            if let Some(back) = round_trip(&object, dialect, compact) {
                assert_eq!(back, object);
                held.set(held.get() + 1);
            }
        });
        assert!(held.get() > 100, "{dialect:?} held only {}", held.get());
    }
}

fn pointers(value: &Value, path: &str, found: &mut Vec<String>) {
    found.push(path.to_owned());
    match value {
        Value::Array(items) => items
            .iter()
            .enumerate()
            .for_each(|(i, item)| pointers(item, &format!("{path}/{i}"), found)),
        Value::Object(map) => {
            map.iter().for_each(|(key, item)| pointers(item, &format!("{path}/{key}"), found))
        }
        _ => {}
    }
}

#[test]
fn the_schema_and_the_strict_reader_agree() {
    let keys = [
        "kind",
        "cdbase",
        "name",
        "integer",
        "decimal",
        "hexadecimal",
        "float",
        "bytes",
        "base64",
        "arguments",
        "object",
        "openmath",
        "encoding",
        "x",
    ];
    let texts = [
        "", "x", "1", "-12", "+1", "1.", ".5", "1e5", "1e+5", "INF", "xAB", "xab", "3FC00000",
        "AQ==", "AR==", "AQ", "a b", "a:b", "é", "2.0", "OMI", "OMF", "OME", "OMA", "OMATP",
    ];
    let mut values = vec![
        json!(null),
        json!(1),
        json!(1.0),
        json!(1.5),
        json!(256),
        json!([]),
        json!([7]),
        json!({}),
    ];
    values.extend(texts.map(Value::from));
    values
        .extend([json!({"kind": "OMFOREIGN", "foreign": 1}), json!({"kind": "OMV", "name": "v"})]);
    let (validator, verdicts) = (Validator::new(), [Cell::new(0), Cell::new(0)]);
    // A schema cannot follow references.
    let profile = Profile { references: false, ids: false, ..Profile::JSON };
    for_all(
        3000,
        (objects(profile), any::<Index>(), select(keys.to_vec()), select(values), 0..4),
        |(object, at, key, new, edit)| {
            let mut value: Value =
                serde_json::from_str(&om_json::to_string(&object).unwrap()).unwrap();
            let mut paths = Vec::new();
            pointers(&value, "", &mut paths);
            match (edit, value.pointer_mut(&paths[at.index(paths.len())]).unwrap()) {
                (0, _) => {}
                (1, Value::Object(map)) => drop(map.insert(key.into(), new)),
                (2, Value::Object(map)) => {
                    let last = map.keys().rfind(|key| *key != "kind").cloned().unwrap_or_default();
                    map.remove(&last);
                    map.insert(key.into(), new);
                }
                (1, Value::Array(items)) => drop(items.pop()),
                (_, place) => *place = new,
            }
            let text = value.to_string();
            let valid = validator.validate(&text).is_ok();
            assert_eq!(Reader::new().strict(true).read(&text).single().is_ok(), valid, "{text}");
            assert!(valid || edit != 0, "{text}");
            verdicts[usize::from(valid)].update(|count| count + 1);
        },
    );
    assert!(verdicts.iter().all(|count| count.get() > 500));
}

#[test]
fn the_deepest_objects_work_on_a_small_stack() {
    on_small_stack(|| {
        for object in deep_objects(10_000) {
            assert!(round_trip(&object, Dialect::Standard, false).unwrap() == object);
            assert!(round_trip(&object, Dialect::JsonMl, true).unwrap() == object);
            assert!(
                round_trip(&object, Dialect::OpenMathJs, true).is_none_or(|back| back == object)
            );
        }
    });
}

/// An escape in its first key sends an object to serde_json, and as many spaces send it to the
/// streaming front end.
#[test]
fn both_front_ends_agree_on_good_and_damaged_input() {
    let pieces = [
        "",
        "",
        "",
        " ",
        "\n",
        "\u{1}",
        "\\",
        "\\n",
        "\"",
        ",",
        ":",
        "[",
        "]",
        "{",
        "}",
        "0",
        "-",
        "+",
        ".",
        "e",
        "x",
        r#","cdbase":"urn:a""#,
        r#","id":"z""#,
        r#","name":"z""#,
    ];
    let edit = (any::<Index>(), 0..2_usize, select(pieces.to_vec()));
    let plain = Profile { foreign: false, ids: false, references: false, ..Profile::JSON };
    let cases = (objects(plain), edit, any::<[bool; 3]>(), 1..40_usize);
    for_all(6000, cases, |(object, (at, cut, piece), [strict, spans, compact], step)| {
        let json = Writer::new().compact(compact).to_string(&object).unwrap();
        let mut rest = json.split_once("\"kind\"").unwrap().1.to_owned();
        let start = rest.floor_char_boundary(at.index(rest.len()));
        rest.replace_range(start..rest.ceil_char_boundary(start + cut), piece);
        let read = |opening: &str| {
            let json = opening.to_owned() + &rest;
            let input = Input::from_reader(Trickle { bytes: json.as_bytes(), step });
            let parsed = Reader::new().strict(strict).spans(spans).read(input).single().ok()?;
            let parts = parsed.object().descendants().filter(|_| spans);
            let spans: Vec<_> = parts.map(Object::span).collect();
            Some((parsed.document, parsed.span, spans, parsed.warnings.len()))
        };
        assert_eq!(read(r#"{     "kind""#), read(r#"{"\u006bind""#), "{rest}");
    });
}

#[test]
fn both_front_ends_agree_on_every_small_change_to_a_number() {
    let numbers = ["0", "-10", "9223372036854775807", "-92233720368547758080", "1.5e-3"];
    let keys =
        [("I", "integer", ""), ("I", "decimal", "\""), ("F", "float", ""), ("F", "decimal", "\"")];
    for (number, (kind, key, quote)) in numbers.iter().flat_map(|it| keys.map(|key| (it, key))) {
        for (at, cut) in (0..number.len()).flat_map(|at| [(at, 0), (at, 1)]) {
            for piece in ["", "0", "9", "-", "+", ".", "e", "E", " ", "/", ":", "é", "e999"] {
                let value = [quote, &number[..at], piece, &number[at + cut..], quote].concat();
                let rest = format!(r#""OM{kind}","{key}":{value}}}"#);
                let [plain, escaped] = [r#"{"kind":"#, r#"{"\u006bind":"#]
                    .map(|opening| om_json::from_str(&(opening.to_owned() + &rest)).ok());
                assert_eq!(plain, escaped, "{rest}");
            }
        }
    }
}
