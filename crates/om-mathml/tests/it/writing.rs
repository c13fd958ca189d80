//! What the two writers write.

use om_core::{
    Document, ErrorObject, Foreign, ForeignContent, JsonValue, Markup, Name, Object, Symbol, Uri,
    symbol,
};
use om_mathml::{Reader, Writer};

use crate::{NAMESPACE, cases, math, read};

fn compact(object: &Object, strict: bool) -> String {
    let mut out = Vec::new();
    Writer::new().strict(strict).compact(true).write(object, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn what_model_tools_write_comes_back_unchanged() {
    let table = r#"
(<eq/>(<diff/>[$t]$V)(<minus/>$k))
(<diff/>[$t<degree>#2</>]$V)
(<partialdiff/>[$x<degree>#2</>][$y]$u)
<cn type="e-notation">1.5<sep/>-3</>
<cn type="rational">1<sep/>3</>
<list>#2#2.0#0.0000001#-0.0<infinity/><notanumber/><true/><pi/><exponentiale/></>
(<csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/delay">delay</>$x#1)
(<leq/>$a$b$c)
(<max/>$a$b)
(<min/>#30)
(<root/>$x)
(<root/><degree>#3</>$x)
(<log/>$x)
(<log/><logbase>#2</>$x)
<lambda>[$x][$y](<rem/>$x$y)</>
<lambda>#1</>
($f)
(<and/>)
<piecewise><piece>#0(<xor/>$p$q)</><otherwise>$x</></>
(<sum/>[$i]<lowlimit>#0</><uplimit>$n</>$i)
(<int/>[$x]<condition>$P</>$y)
(<limit/>[$x]<condition>(<tendsto type="above"/>$x#0)</>$y)
(<union/>[$S]<domainofapplication>$L</>$S)
(<selector/><ci type="matrix">A</>#1#2)
<ci>rate of change</>
"#;
    for case in cases(table) {
        let spaced = case.replace('$', " $").replace('#', " #");
        let expected = math(&spaced).replace("> <", "><");
        assert_eq!(compact(&read(&spaced), false).trim_end(), expected);
    }
}

#[test]
fn both_forms_are_indented() {
    let object = read(
        r#"(<times/><cn xmlns:c="urn:cellml" c:units="volt">2</>
           (<root/><csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">t</>))"#,
    );
    let written =
        [om_mathml::to_string(&object).unwrap(), om_mathml::to_strict_string(&object).unwrap()];
    insta::assert_snapshot!(written.join("\n"));
}

#[test]
fn markup_that_the_schema_refuses_is_escaped() {
    let annotated = |markup: &str| {
        let foreign = Foreign::new(ForeignContent::Markup(Markup::parse(markup).unwrap()));
        compact(
            &Object::from(1).with_attribute(symbol!("altenc", "MathML_encoding"), foreign),
            false,
        )
    };
    assert!(annotated(&format!("<mn xmlns='{NAMESPACE}'>1</mn>")).contains("<annotation-xml"));
    assert!(annotated("a <b>bold</b> claim").contains(r#"class="escaped-markup">a &lt;b&gt;"#));
    assert!(annotated(&format!("<math xmlns='{NAMESPACE}'/>")).contains("escaped-markup"));
}

#[test]
fn what_mathml_cannot_hold_is_named() {
    let text = || Foreign::new(ForeignContent::Text("t".into()));
    let json = Foreign::new(ForeignContent::Json(JsonValue::parse("1").unwrap()));
    let elsewhere = |symbol: Symbol| symbol.with_cdbase(&Uri::new("urn:cd").unwrap());
    let with_id = Object::from(1).with_id(Name::new("a").unwrap());
    let key_with_id = Object::from(symbol!("a", "b")).with_id(Name::new("k").unwrap());
    let pair = om_core::Attribute::try_new(key_with_id, text()).unwrap();
    let objects: [Object; 7] = [
        Object::string("\0"),
        Object::from(1).with_attribute(symbol!("a", "b"), json),
        ErrorObject::new(symbol!("a", "b"), [text()]).into(),
        ErrorObject::new(elsewhere(symbol!("a", "b")), [1]).into(),
        om_core::Attribution::new(1, [pair]).unwrap().into(),
        elsewhere(symbol!("_iri", "b")).into(),
        &with_id + &with_id,
    ];
    let errors =
        objects.map(|object| om_mathml::to_strict_string(&object).unwrap_err().to_string());
    insta::assert_snapshot!(errors.join("\n"));
}

#[test]
fn an_error_points_at_the_part() {
    let object = Object::from(1) + Object::string("\0").with_span(4..7);
    assert_eq!(om_mathml::to_string(&object).unwrap_err().diagnostic().span(), Some(4..7));
}

#[test]
fn the_wrapper_keeps_its_id_and_cdgroup() {
    let document =
        Document::new(1).with_id(Name::new("m").unwrap()).with_cdgroup(Uri::new("urn:g").unwrap());
    let mut out = Vec::new();
    let warnings = Writer::new().write(document.clone().with_version("1.0"), &mut out).unwrap();
    assert_eq!(
        warnings.iter().map(|warning| warning.code()).collect::<Vec<_>>(),
        ["label-dropped"]
    );
    assert_eq!(Reader::new().read(&out).single().unwrap().document, document);
}
