use om_core::{Document, Object};
use om_latex::PerlWriter;

use crate::parse;

#[test]
fn a_subroutine_returns_every_kind_of_object() {
    let objects = [
        "6 + $x",
        r#"my.b@"http://e.org"[$x{my.k -> `<a/>`} -> #s]:s"#,
        "my.oops!(1.5e-10, 0fFFF0000000000000, %Af8=%, my.f())",
    ];
    let (writer, mut perl) = (PerlWriter::new(), Vec::new());
    writer.begin(&mut perl).unwrap();
    for object in objects {
        assert_eq!(writer.write(parse(object), &mut perl).unwrap(), []);
    }
    writer.end(&mut perl).unwrap();
    insta::assert_snapshot!(String::from_utf8(perl).unwrap());
}

#[test]
fn strings_stay_text() {
    let cases = [
        (r"'; die; '\", r"'\'; die; \'\\'"),
        ("$x @y", "'$x @y'"),
        ("$x\n@{[é\"", r#""\x{24}x\x{0A}\x{40}\x{7B}\x{5B}\x{E9}\x{22}""#),
    ];
    for (text, quoted) in cases {
        let mut perl = Vec::new();
        PerlWriter::new().compact(true).write(Object::string(text), &mut perl).unwrap();
        let expected = format!("    {{ 'type' => 'string', 'value' => {quoted} }},\n");
        assert_eq!(String::from_utf8(perl).unwrap(), expected);
    }
}

#[test]
fn what_is_dropped_is_reported() {
    let document = Document::new(f64::from_bits(0xFFF8 << 48)).with_version("1.1");
    let warnings = PerlWriter::new().write(document, std::io::sink()).unwrap();
    assert_eq!(warnings.iter().map(|w| w.code()).collect::<Vec<_>>(), ["label-dropped"; 2]);
}

#[test]
fn a_failing_sink_is_an_error() {
    let error = PerlWriter::new().write(1, &mut [0; 4][..]).unwrap_err();
    assert!(error.io_error().is_some());
}
