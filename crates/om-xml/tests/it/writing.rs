use om_core::{Binding, Document, Name, Object, Uri, symbol};
use om_xml::{Reader, Writer, to_string};

#[test]
fn floats_keep_their_bits_and_have_no_plus() {
    let cases = [
        (3e25, r#"dec="3e25""#),
        (4.0, r#"dec="4.0""#),
        (-0.0, r#"dec="-0.0""#),
        (f64::NEG_INFINITY, r#"dec="-INF""#),
        (f64::from_bits(0x7FF8_0000_0000_0001), r#"hex="7FF8000000000001""#),
    ];
    for (float, expected) in cases {
        let xml = to_string(&float.into()).unwrap();
        assert!(xml.contains(expected), "{xml}");
    }
}

#[test]
fn the_wrapper_keeps_its_labels() {
    let document = Document::new(Object::string("p<q&r]]>\n"))
        .with_id(Name::new("top").unwrap())
        .with_version("1.1")
        .with_cdgroup(Uri::new("urn:g?a&b").unwrap());
    let mut xml = Vec::new();
    Writer::new().compact(true).write(&document, &mut xml).unwrap();
    insta::assert_snapshot!(String::from_utf8_lossy(&xml), @r#"<OMOBJ xmlns="http://www.openmath.org/OpenMath" version="1.1" cdgroup="urn:g?a&amp;b" id="top"><OMSTR>p&lt;q&amp;r]]&gt;&#10;</OMSTR></OMOBJ>"#);
    assert_eq!(Reader::new().read(&xml).single().unwrap().document, document);
}

#[test]
fn what_xml_cannot_hold_is_named_and_nothing_is_written() {
    let named = Object::from(1).with_id(Name::new("a").unwrap());
    let cases = [
        (Object::string("\u{1}"), "XML cannot hold the character U+0001"),
        (
            Binding::new(symbol!("a", "b"), Vec::<Name>::new(), 1).into(),
            "XML cannot hold a binding with no variable",
        ),
        (&named + &named, "the id `a` is used twice"),
    ];
    for (object, message) in cases {
        let mut sink = Vec::new();
        assert_eq!(Writer::new().write(object, &mut sink).unwrap_err().to_string(), message);
        assert!(sink.is_empty());
    }
}
