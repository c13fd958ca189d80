use om_core::{Object, symbol};
use om_json::{Dialect, Reader, Writer};
use om_testkit::transcript;

use crate::standard::json;

fn read(text: &str) -> String {
    let text = json(text);
    transcript(Reader::new().dialect(Dialect::detect(&text)).read(&text))
}

#[test]
fn the_earlier_encodings_are_detected_and_read() {
    let cases = [
        (
            "['OMOBJ',{'xmlns':'http://www.openmath.org/OpenMath'},['OMA',['OMS',{'cd':'arith1','name':'times'}],['OMV',{'name':'y'}],['OMI','7']]]",
            "arith1.times($y, 7)",
        ),
        ("[['OMI',7],['OMF',{'dec':0.5}]]", "7\n0.5"),
        (
            "['om:OMA',{'cdbase':'urn:b'},'\\n',['om:OMS',{'cd':'c','name':'f'}]]",
            r#"c.f@"urn:b"()"#,
        ),
        (
            "{'t':'a','c':[{'t':'sy','cd':'arith1','n':'times'},{'t':'v','n':'y'},{'t':'i','v':'7'}]}",
            "arith1.times($y, 7)",
        ),
        ("[{'v':7,'t':'i'},{'t':'f','v':7},{'t':'st','v':'7'}]", "7\n7.0\n\"7\""),
        ("{'t':'ba','v':{'1':2,'0':1}}{'t':'ba','v':[1,2]}", "bytes[1, 2]\nbytes[1, 2]"),
        (
            "{'t':'bi','s':{'t':'sy','cd':'c','n':'b','uri':'urn:b'},'v':[{'t':'v','n':'x'}],'b':{'t':'e','s':{'t':'sy','cd':'c','n':'e'}}}",
            r#"c.b@"urn:b"[$x -> c.e!()]"#,
        ),
        (
            r"{'t':'v','n':'x','a':{'{\'t\':\'sy\',\'n\':\'k\',\'cd\':\'c\'}':{'t':'i','v':1}}}",
            "$x{c.k -> 1}",
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(read(text).trim_end(), expected);
    }
}

#[test]
fn messages() {
    let cases = [
        "['OMOBJ',['OMX']]",
        "['OMV',{'name':'a b'}]",
        "['OME',['OMS',{'cd':'c','name':'e'}],['OMFOREIGN',['b x=\\'1\\'']]]",
        "['OMI',1,2]",
        "{'t':'q'}",
        "{'t':'v','name':'x'}",
        "{'t':'a','c':[]}",
        "{'t':'v','n':'x','a':{'type':{'t':'i','v':1}}}",
    ];
    insta::assert_snapshot!(cases.map(|text| format!("# {text}\n{}", read(text))).join("\n"));
}

#[test]
fn openmath_js_names_what_it_cannot_hold() {
    let twice =
        Object::from(1).with_attribute(symbol!("c", "k"), 1).with_attribute(symbol!("c", "k"), 2);
    let cases = [
        (Object::reference("#a").unwrap(), "a reference"),
        (Object::from(f64::NAN), "a float that is infinite or not a number"),
        (twice, "two attributes with the key `c.k`"),
    ];
    for (object, what) in cases {
        let error =
            Writer::new().dialect(Dialect::OpenMathJs).write(object, Vec::new()).unwrap_err();
        assert_eq!(error.to_string(), format!("openmath-js cannot hold {what}"));
    }
}
