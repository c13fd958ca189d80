use om_core::{ForeignContent, Kind, Object, Value};
use om_xml::{Reader, from_str};

#[test]
fn every_form_reads_as_its_object() {
    let cases = [
        ("<OMI> 1 000\n000 </OMI>", "1000000"),
        ("<OMI>-x7F</OMI>", "-127"),
        ("<OMI>xffffffffffffffffff</OMI>", "4722366482869645213695"),
        ("<OMI>-000000000000000000000000012</OMI>", "-12"),
        ("<OMI>1<!-- and -->2</OMI>", "12"),
        ("<OMF dec='.5'/>", "0.5"),
        ("<OMF dec='4'/>", "4.0"),
        ("<OMF dec='1e+20'/>", "1e20"),
        ("<OMF dec=' -INF '/>", "-inf"),
        ("<OMF dec='NaN'/>", "0f7FF8000000000000"),
        ("<OMF hex='3FF8000000000000'/>", "1.5"),
        ("<OMF hex='3FC00000'/>", "1.5"),
        ("<OMSTR> a&#13;\r\n<![CDATA[<b>]]>&lt; </OMSTR>", r#"" a\r\n<b>< ""#),
        ("<OMSTR/>", r#""""#),
        ("<OMB>AQ\n ID</OMB>", "bytes[1, 2, 3]"),
        ("<OMV name='q'/>", "$q"),
        ("<om:OMV xmlns:om='http://www.openmath.org/OpenMath' xml:id='v' name='q'/>", "$q:v"),
        ("<OMR href='other.om#a'/>", "ref(other.om#a)"),
        ("<OMA><OMV name='f'/></OMA>", "$f()"),
        (
            "<OMA cdbase='urn:a'><OMS cd='c' name='f'/><OMS cdbase='http://www.openmath.org/cd' cd='c' name='f'/><OMS cd='c' name='f'/></OMA>",
            r#"c.f@"urn:a"(c.f, c.f@"urn:a")"#,
        ),
        (
            "<OMBIND><OMS cd='q' name='all'/><OMBVAR><OMATTR><OMATP><OMS cd='t' name='k'/><OMI>1</OMI></OMATP><OMV name='x'/></OMATTR><OMV name='y'/></OMBVAR><OMV name='x'/></OMBIND>",
            "q.all[$x{t.k -> 1}, $y -> $x]",
        ),
        ("<OME><OMS id='k' cd='e' name='oops'/><OMI>1</OMI></OME>", "e.oops:k!(1)"),
        ("<!DOCTYPE OMOBJ [<!ENTITY one '<OMI>1</OMI>'>]><OMOBJ>&one;</OMOBJ>", "1"),
        (
            "<!DOCTYPE html SYSTEM 'x.dtd'><html>&nbsp;<OMOBJ><OMSTR>&pi;</OMSTR></OMOBJ></html>",
            r#""π""#,
        ),
        (
            "\n\n<?xml version='1.0'?>\n<?scscp start ?><OMOBJ><OMI>1</OMI></OMOBJ><?scscp end ?>",
            "1",
        ),
    ];
    for (xml, expected) in cases {
        assert_eq!(format!("{:?}", from_str(xml).unwrap()), expected, "{xml}");
    }
}

fn foreign(xml: &str) -> ForeignContent {
    let object = from_str(xml).unwrap();
    let Kind::Error(error) = object.kind() else { panic!("{object:?}") };
    let [Value::Foreign(foreign)] = error.arguments() else { panic!("{object:?}") };
    foreign.content().clone()
}

#[test]
fn foreign_markup_keeps_what_it_inherited() {
    let content = foreign(
        "<doc xmlns:m='urn:m' xmlns:t='urn:t' xmlns:unused='urn:u'>\
         <OME xmlns='http://www.openmath.org/OpenMath' cdbase='urn:base'><OMS cd='e' name='e'/>\
         <OMFOREIGN>a<m:mi type='t:real'><![CDATA[<]]></m:mi><OMS cd='c' name='s'></OMS></OMFOREIGN></OME></doc>",
    );
    let ForeignContent::Markup(markup) = content else { panic!("{content:?}") };
    assert_eq!(
        markup.as_str(),
        "a<m:mi xmlns:m=\"urn:m\" xmlns:t=\"urn:t\" type=\"t:real\">&lt;</m:mi>\
         <OMS xmlns=\"http://www.openmath.org/OpenMath\" cd=\"c\" name=\"s\" cdbase=\"urn:base\"/>"
    );
}

#[test]
fn foreign_content_with_no_element_is_text() {
    let content = foreign("<OME><OMS cd='e' name='e'/><OMFOREIGN> &lt;a/> </OMFOREIGN></OME>");
    assert_eq!(content, ForeignContent::Text(" <a/> ".into()));
}

#[test]
fn objects_come_in_order_with_their_positions() {
    let xml = "<?xml version='1.0'?><OMI>1</OMI>\n<?xml version='1.0'?>\n<p>é <OMOBJ><OMI>2</OMI></OMOBJ>\r\n\
               <q><OMOBJ><OMI>3</OMI></OMOBJ></q></p>";
    let found: Vec<_> = Reader::new().read(xml).map(Result::unwrap).collect();
    let summary: Vec<_> =
        found.iter().map(|p| format!("{:?} at {}", p.object(), p.position.unwrap())).collect();
    assert_eq!(
        summary,
        ["1 at line 1, column 22", "2 at line 3, column 6", "3 at line 4, column 4"]
    );
    assert_eq!(&xml[found[1].span.clone()], "<OMOBJ><OMI>2</OMI></OMOBJ>");
}

#[test]
fn a_reference_may_point_elsewhere_in_the_host() {
    let xml = "<p><OMOBJ><OMI id='n'>2</OMI></OMOBJ><OMOBJ><OMR href='#n'/></OMOBJ></p>";
    assert_eq!(
        Reader::new().read(xml).map(|p| p.unwrap().warnings.len()).collect::<Vec<_>>(),
        [0, 0]
    );
}

#[test]
fn spans_cover_each_part() {
    let xml = "<OMA><OMV name='f'/> <OMI>1</OMI></OMA>";
    let parsed = Reader::new().spans(true).read(xml).single().unwrap();
    let parts: Vec<_> =
        parsed.object().descendants().map(|part| &xml[part.span().unwrap()]).collect();
    assert_eq!(parts, [xml, "<OMV name='f'/>", "<OMI>1</OMI>"]);
    assert_eq!(*parsed.object(), Object::variable("f").unwrap().apply([1]));
}

#[test]
fn strict_mode_refuses_each_deviation() {
    let wrap = |inner| format!("<OMOBJ xmlns='http://www.openmath.org/OpenMath'>{inner}</OMOBJ>");
    let strict = Reader::new().strict(true);
    assert!(strict.read(&wrap("<OMI>xFF</OMI>")).single().is_ok());
    let inner = [
        "<OMI>xff</OMI>",
        "<OMI>+1</OMI>",
        "<OMF dec='inf'/>",
        "<OMB>AQ</OMB>",
        "<OMV name='x' class='a'/>",
    ];
    let whole =
        ["<OMOBJ><OMI>1</OMI></OMOBJ>", "<OMI xmlns='http://www.openmath.org/OpenMath'>1</OMI>"];
    for xml in inner.map(wrap).into_iter().chain(whole.map(String::from)) {
        assert!(from_str(&xml).is_ok(), "{xml}");
        assert!(strict.read(&xml).single().is_err(), "{xml}");
    }
}
