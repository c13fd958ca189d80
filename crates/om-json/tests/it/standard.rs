use om_core::{Binding, BoundVariable, Document, Input, Object, Uri, symbol};
use om_json::{Reader, Writer, from_str, to_string};
use om_testkit::{Trickle, transcript};

/// JSON with single quotes for double ones, `<X>` for a variable and `<K>` for a symbol.
pub(crate) fn json(text: &str) -> String {
    text.replace("<X>", "{'kind':'OMV','name':'x'}")
        .replace("<K>", "{'kind':'OMS','cd':'t','name':'k'}")
        .replace('\'', "\"")
}

#[test]
fn every_form_reads_as_its_object() {
    let cases = [
        ("{'kind':'OMV','id':'v','name':'t'}", "$t:v"),
        ("{'kind':'OMOBJ','openmath':'2.0','object':{'kind':'OMI','integer':8}}", "8"),
        ("{'name':'cos','cd':'transc1','kind':'OMS'}", "transc1.cos"),
        ("{'\\u006bind':'OM\\u0056','name':'\\u03b1','id':null}", "$α"),
        ("{'kind':'OMI','integer':-255}", "-255"),
        ("{'kind':'OMI','decimal':'-255'}", "-255"),
        ("{'kind':'OMI','hexadecimal':'-xFF'}", "-255"),
        ("{'kind':'OMI','hexadecimal':'xA'}", "10"),
        (
            "{'kind':'OMI','integer':123456789012345678901234567890123}",
            "123456789012345678901234567890123",
        ),
        ("{'kind':'OMI','integer':2.50e2}", "250"),
        ("{'kind':'OMI','integer':-0.0}", "0"),
        ("{'kind':'OMF','float':2.5e-7}", "2.5e-7"),
        ("{'kind':'OMF','float':4}", "4.0"),
        ("{'kind':'OMF','float':-0}", "-0.0"),
        ("{'kind':'OMF','decimal':'2.50e-7'}", "2.5e-7"),
        ("{'kind':'OMF','hexadecimal':'4004000000000000'}", "2.5"),
        ("{'kind':'OMF','hexadecimal':'40200000'}", "2.5"),
        ("{'kind':'OMB','bytes':[111, 109]}", "bytes[111, 109]"),
        ("{'kind':'OMB','bytes':[ ]}", "bytes[]"),
        ("{'kind':'OMB','base64':'b20='}", "bytes[111, 109]"),
        ("{'kind':'OMSTR','string':'a}\\n{'}", r#""a}\n{""#),
        ("{'kind':'OMA','applicant':<K>,'arguments':[<X>,<X>]}", "t.k($x, $x)"),
        (
            "{'arguments':[<X>],'applicant':{'kind':'OMA','applicant':<K>},'kind':'OMA'}",
            "t.k()($x)",
        ),
        ("{'kind':'OMATTR','attributes':[[<K>,<K>]],'object':<X>}", "$x{t.k -> t.k}"),
        (
            "{'kind':'OMBIND','binder':<K>,'variables':[{'kind':'OMATTR','attributes':[[<K>,<K>]],'object':<X>}],'object':<X>}",
            "t.k[$x{t.k -> t.k} -> $x]",
        ),
        ("{'kind':'OME','error':<K>,'arguments':[<X>]}", "t.k!($x)"),
        ("{'kind':'OME','error':<K>}", "t.k!()"),
        (
            "{'kind':'OMA','applicant':{'kind':'OMV','id':'a','name':'g'},'arguments':[{'kind':'OMR','href':'#a'}]}",
            "$g:a(ref(#a))",
        ),
        (
            "{'object':{'kind':'OMA','applicant':<K>,'arguments':[\
             {'kind':'OMS','cd':'t','name':'k','cdbase':'http://www.openmath.org/cd'},\
             {'kind':'OMA','applicant':<K>,'cdbase':'urn:inner'}]},'cdbase':'urn:late','kind':'OMOBJ'}",
            r#"t.k@"urn:late"(t.k, t.k@"urn:inner"())"#,
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(format!("{:?}", from_str(&json(text)).unwrap()), expected, "{text}");
    }
}

#[test]
fn foreign_content_is_text_markup_or_json() {
    let cases = [
        (r"'\\sqrt{2} < 2'", r#"Text("\\sqrt{2} < 2")"#),
        ("'<b >x</b >'", r#"Markup(Markup("<b>x</b>"))"#),
        ("{ 'z': [1.10, 'a b'] }", r#"Json(JsonValue("{\"z\":[1.10,\"a b\"]}"))"#),
    ];
    for (content, expected) in cases {
        let text = format!(
            "{{'kind':'OME','error':<K>,'arguments':[{{'kind':'OMFOREIGN','encoding':'e','foreign':{content}}}]}}"
        );
        let object = format!("{:?}", from_str(&json(&text)).unwrap());
        assert!(object.contains(expected), "{object}");
    }
}

#[test]
fn numbers_are_written_so_that_javascript_reads_them() {
    let cases = [
        (Object::from((1_i64 << 53) - 1), r#""integer": 9007199254740991"#),
        (Object::from(-(1_i64 << 53)), r#""decimal": "-9007199254740992""#),
        (Object::from(4.0), r#""float": 4.0"#),
        (Object::from(f64::INFINITY), r#""hexadecimal": "7FF0000000000000""#),
    ];
    for (object, expected) in cases {
        assert!(to_string(&object).unwrap().contains(expected), "{object:?}");
    }
}

#[test]
fn what_json_reshapes_or_drops_is_warned_of() {
    let x = Object::variable("x").unwrap();
    let twice =
        x.clone().with_attribute(symbol!("t", "inner"), 1).with_attribute(symbol!("t", "outer"), 2);
    let binding = Binding::new(symbol!("t", "k"), [BoundVariable::try_from(twice).unwrap()], x);
    let mut text = Vec::new();
    let warnings = Writer::new()
        .write(Document::new(binding).with_cdgroup(Uri::new("urn:g").unwrap()), &mut text)
        .unwrap();
    assert_eq!(
        warnings.iter().map(|w| w.code()).collect::<Vec<_>>(),
        ["label-dropped", "attributions-merged"]
    );
    assert_eq!(
        transcript(Reader::new().strict(true).read(&text)),
        "t.k[$x{t.inner -> 1, t.outer -> 2} -> $x]\n"
    );
}

#[test]
fn lines_and_arrays_go_on_after_a_bad_object_from_a_string_or_a_stream() {
    let text = json(
        "<X>\r\n{'kind':'OMI','integer':1.5}\n{'kind':'OMSTR','string':'cu\n{'kind':'OMV'\n<X><X>\n[<X>, {'kind':'?'},\n<X>] []",
    );
    let summary = |input| -> Vec<String> {
        let describe = |item: Result<om_core::Parsed, om_json::ReadError>| match item {
            Ok(parsed) => format!("{:?} {}", parsed.object(), parsed.position.unwrap().line),
            Err(error) => error.diagnostic().code().to_owned(),
        };
        Reader::new().read(input).map(describe).collect()
    };
    let expected = [
        "$x 1",
        "wrong-type",
        "json-syntax",
        "json-syntax",
        "$x 5",
        "$x 5",
        "$x 6",
        "unknown-kind",
        "$x 7",
    ];
    assert_eq!(summary(Input::from(&text)), expected);
    for step in [1, 3, 50] {
        assert_eq!(summary(Input::from_reader(Trickle { bytes: text.as_bytes(), step })), expected);
    }
}

#[test]
fn spans_cover_each_part() {
    let text =
        json("{ 'arguments': [ {'kind':'OMSTR','string':'}{'} ], 'kind':'OMA', 'applicant': <X> }");
    let parsed = Reader::new().spans(true).read(&text).single().unwrap();
    let parts: Vec<_> =
        parsed.object().descendants().map(|part| &text[part.span().unwrap()]).collect();
    assert_eq!(parts, [&text, &json("<X>"), &json("{'kind':'OMSTR','string':'}{'}")]);
}
