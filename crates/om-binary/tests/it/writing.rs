//! What is written, and that it reads back.

use om_binary::{Dialect, Reader, Writer, from_slice, to_vec};
use om_core::{Attribute, Attribution, Document, Kind, Limits, Name, Object, Symbol, Uri, symbol};
use om_testkit::{Profile, for_all, objects};

use crate::{bytes, describe};

const HELD: Profile = Profile { foreign_json: false, text_like_markup: false, ..Profile::ALL };

fn named(object: impl Into<Object>, id: &str) -> Object {
    object.into().with_id(Name::new(id).unwrap())
}

fn call(arguments: impl IntoIterator<Item = Object>) -> Object {
    Object::variable("f").unwrap().apply(arguments)
}

fn reference(uri: &str) -> Object {
    Object::reference(uri).unwrap()
}

fn custom(cdbase: &str) -> Symbol {
    symbol!("a", "b").with_cdbase(&Uri::new(cdbase).unwrap())
}

fn written(dialect: Dialect, document: impl Into<Document>) -> (Vec<u8>, Vec<String>) {
    let mut bytes = Vec::new();
    let problems = Writer::new().dialect(dialect).write(document, &mut bytes);
    let problems = problems.unwrap_or_else(|error| vec![error.into()]);
    (bytes, problems.iter().map(describe).collect())
}

#[test]
fn objects_round_trip() {
    for_all(1500, objects(HELD), |object| {
        // A reference has no place for an id.
        let object = object.rewrite(|part| match part.kind() {
            Kind::Reference(_) => part.with_id(None),
            _ => part,
        });
        assert_eq!(from_slice(&to_vec(&object).unwrap()).unwrap(), object);
        let (for_gap, _) = written(Dialect::Gap, &object);
        let read = Reader::new().dialect(Dialect::Gap).read(&for_gap).single().unwrap();
        assert_eq!((for_gap[0], read.object()), (0x18, &object));
    });
}

#[test]
fn shared_objects_keep_their_meaning_without_ids() {
    for_all(200, objects(Profile { ids: false, references: false, ..HELD }), |part| {
        let object = call([call([part.clone(), part.clone()]), call([part.clone(), part])]);
        let (bytes, _) = written(Dialect::NoIds, object.share_subtrees());
        let read = Reader::new().dialect(Dialect::NoIds).read(&bytes).single().unwrap();
        assert_eq!(read.object().expand_references(&Limits::default()).unwrap(), object);
    });
}

#[test]
fn the_shortest_form_that_gap_reads_is_chosen() {
    let cases: [(Document, &str); 14] = [
        (127.into(), "18 01 7F 19"),
        ((-129).into(), "18 81 FF FF FF 7F 19"),
        ((1i64 << 31).into(), "18 02 0A '+2147483648 19"),
        ((-1i128 << 64).into(), "18 02 14 '-18446744073709551616 19"),
        (Object::string("é").into(), "18 06 01 E9 19"),
        (Object::string("Ã©").into(), "18 07 02 00 C3 00 A9 19"),
        (Object::string("𝕏").into(), "18 07 02 D8 35 DD 4F 19"),
        (named(call([]), "a").into(), "18 50 01 'a 05 01 'f 11 19"),
        (named(Name::new("x").unwrap(), "id").into(), "58 02 00 45 01 02 'xid 19"),
        (
            call([named(call([]), "t1"), reference("#t1")]).into(),
            "58 02 00 10 05 01 'f 50 02 't1 05 01 'f 11 1E 00 11 19",
        ),
        (
            call([named(call([]), "a"), reference("#a")]).into(),
            "58 02 00 10 05 01 'f D0 00 00 00 01 'a 05 01 'f 11 1E 00 11 19",
        ),
        (
            call([reference("#t1"), named(1, "t1")]).into(),
            "58 02 00 10 05 01 'f 1F 03 '#t1 41 02 't1 01 11 19",
        ),
        (Document::new(1).with_version("2.1"), "58 02 01 01 01 19"),
        (
            Object::from(1).with_attribute(custom("u:1"), 2).into(),
            "18 09 03 'u:1 12 14 08 01 01 'ab 01 02 15 01 01 13 19",
        ),
    ];
    for (document, expected) in cases {
        assert_eq!(written(Dialect::Standard, &document), (bytes(expected), vec![]));
        assert_eq!(Reader::new().read(&bytes(expected)).single().unwrap().document, document);
    }
}

#[test]
fn long_forms_round_trip() {
    let long = "n".repeat(256);
    let mut parts = vec![
        Object::string("π".repeat(256)),
        Object::bytes(vec![7; 256]),
        Object::variable(&long).unwrap(),
        Symbol::new("a", &long).unwrap().into(),
        custom(&long).into(),
        reference(&long),
        "9".repeat(256).parse::<om_core::Integer>().unwrap().into(),
        named(1, &format!("{long}1")),
        named(1.5, &format!("{long}2")),
    ];
    parts.extend((0..300).map(|index| named(index, &format!("i{index}"))));
    let object = call(parts.into_iter().chain([reference("#i299")]));
    assert_eq!(from_slice(&to_vec(&object).unwrap()).unwrap(), object);
}

#[test]
fn nothing_is_lost_silently() {
    let foreign =
        |content| om_core::Foreign::new(om_core::ForeignContent::Text(String::from(content)));
    let with = |value| Object::from(1).with_attribute(symbol!("a", "b"), value).with_span(3..9);
    let keys = ["u:1", "u:2"].map(|cdbase| Attribute::new(custom(cdbase), 1));
    let shared = call([named(1, "a"), reference("#a")]);
    let cases: [(Dialect, Document); 10] = [
        (Dialect::Standard, with(foreign("<b/>")).into()),
        (Dialect::Standard, with(foreign("text").with_encoding("")).into()),
        (Dialect::Standard, call([named(1, "a"), named(2, "a")]).into()),
        (Dialect::Standard, named(reference("urn:x"), "r").into()),
        (Dialect::Standard, call([named(reference("urn:x"), "r"), reference("#r")]).into()),
        (Dialect::Standard, Attribution::new(1, keys).unwrap().into()),
        (
            Dialect::Standard,
            Document::new(1).with_version("2").with_cdgroup(Uri::new("g").unwrap()),
        ),
        (Dialect::OpenMath1, shared.clone().into()),
        (Dialect::NoIds, shared.into()),
        (Dialect::NoIds, call([reference("#a"), named(1, "a")]).into()),
    ];
    let lines = cases.map(|(dialect, document)| {
        let (bytes, problems) = written(dialect, &document);
        format!(
            "{dialect}: {:?}\n    {} bytes; {}\n",
            document.object(),
            bytes.len(),
            problems.join(" | ")
        )
    });
    insta::assert_snapshot!(lines.concat());
}

#[test]
fn to_vec_fails_unless_the_object_stays_whole() {
    let text = om_core::Foreign::new(om_core::ForeignContent::Text(String::from("text")));
    let empty_encoding = Object::from(1).with_attribute(symbol!("a", "b"), text.with_encoding(""));
    for changed in [named(reference("urn:x"), "r"), empty_encoding] {
        assert!(to_vec(&changed).unwrap_err().diagnostic().is_error());
    }
    let keys = ["u:1", "u:2"].map(|cdbase| Attribute::new(custom(cdbase), 1));
    let extended = Object::from(Attribution::new(1, keys).unwrap());
    assert_eq!(from_slice(&to_vec(&extended).unwrap()).unwrap(), extended);
}

#[test]
fn a_float_whose_bytes_look_like_the_end_of_an_object_reads_back() {
    for next in [0x18, 0x58, b'\n'] {
        let float = f64::from_be_bytes([0x3F, 1, 2, 3, 4, 0x19, next, 1]);
        let document = Document::new(named(float, "s1")).with_version("2.1");
        let mut bytes = Vec::new();
        assert!(Writer::new().write(&document, &mut bytes).unwrap().is_empty());
        assert_eq!(Reader::new().read(&bytes).single().unwrap().document, document);
    }
}
