//! The three kinds of file, right and wrong.

use om_cd::{Content, Passage, Reader, from_str};
use om_core::{Arity, Role};
use om_testkit::render;

use crate::SHAPES;

#[test]
fn a_dictionary_is_read_whole() {
    let Ok(Content::Dictionary(shapes)) = from_str(SHAPES) else { panic!("not a dictionary") };
    assert_eq!((shapes.name().as_str(), shapes.cdbase()), ("shapes1", "http://example.org/cd"));
    assert_eq!((shapes.status(), shapes.version()), (Some("private"), (1, 2)));
    let [rectangle, area, square] = shapes.definitions() else { panic!("not three") };
    assert_eq!(
        rectangle.description(),
        "The rectangle with a given width and height.\n\nIts sides are parallel to the axes."
    );
    let door = rectangle.symbol().clone().apply([om_core::Object::from(0.9), 2.into()]);
    let example = [Passage::Text("A door, in metres:".into()), Passage::Object(door)];
    assert_eq!(rectangle.examples()[0].passages(), example);
    assert!(matches!(area.properties(), [Passage::Text(_), Passage::Object(_)]));
    assert_eq!(square.role(), Some(Role::Constant));
}

#[test]
fn files_as_people_save_them_read_alike() {
    let text = SHAPES.replace("A door", "Une porte à");
    let latin_1 = format!("<?xml version='1.0' encoding='ISO-8859-1'?>\n{text}");
    let saved: [Vec<u8>; 5] = [
        format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into(),
        format!("\n\n<?xml version='1.0'?>{}", text.replace('à', "&agrave;")).into(),
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        latin_1.chars().map(|c| c as u8).collect(),
        text.replace(r#" xmlns="http://www.openmath.org/OpenMathCD""#, "").into(),
    ];
    for bytes in saved {
        let parsed = Reader::new().read(&bytes).unwrap();
        assert_eq!(parsed.content, from_str(&text).unwrap());
    }
}

#[test]
fn signatures_give_arities() {
    let mapsto = |parts: &str| format!("<OMA><OMS cd='sts' name='mapsto'/>{parts}</OMA>");
    let (set, many) =
        ("<OMV name='S'/>", "<OMA><OMS cd='sts' name='nassoc'/><OMV name='S'/></OMA>");
    let cases = [
        (set.to_owned(), None),
        (mapsto(""), None),
        (mapsto(set), Some(Arity::Exactly(0))),
        (mapsto(&[set, &mapsto(&set.repeat(3))].concat()), Some(Arity::Exactly(1))),
        (mapsto(&[many, set].concat()), Some(Arity::AtLeast(0))),
        (mapsto(&[set, many, set].concat()), Some(Arity::AtLeast(1))),
    ];
    for (signature, arity) in cases {
        let xml = format!(
            "<CDSignatures cd='c'><Signature name='f'><OMOBJ>{signature}</OMOBJ></Signature></CDSignatures>"
        );
        let Ok(Content::Signatures(all)) = from_str(&xml) else { panic!("not signatures") };
        assert_eq!(all.signatures()[0].arity(), arity, "{signature}");
    }
}

#[test]
fn faults_point_at_their_element() {
    let in_dictionary = |body: &str| format!("<CD><CDName>c</CDName>\n{body}</CD>");
    let inputs = [
        String::new(),
        "<OMOBJ><OMI>1</OMI></OMOBJ>".into(),
        "<CD><CDName>c</CD>".into(),
        "<CD><CDname>c</CDname></CD>".into(),
        "<CD><CDName>my cd</CDName></CD>".into(),
        in_dictionary("").repeat(2),
        in_dictionary("<CDVersion>1.5</CDVersion>"),
        in_dictionary("<CDDefinition><Role>constant</Role></CDDefinition>"),
        in_dictionary("<CDDefinition><Name>f</Name><Role>function</Role></CDDefinition>"),
        in_dictionary(&"<CDDefinition><Name>f</Name></CDDefinition>\n".repeat(2)),
        in_dictionary("<CDDefinition><Name>f</Name><FMP><OMI>x</OMI></FMP></CDDefinition>"),
        "<CDSignatures><Signature/></CDSignatures>".into(),
        "<CDGroup><CDGroupName>g</CDGroupName><CDGroupMember/></CDGroup>".into(),
    ];
    let outcome = |input: &String| match Reader::new().read(input) {
        Ok(parsed) => {
            assert!(Reader::new().strict(true).read(input).is_err(), "{input}");
            render(&parsed.warnings)
        }
        Err(error) => render(error.diagnostics()),
    };
    insta::assert_snapshot!(inputs.iter().map(outcome).collect::<String>());
}
