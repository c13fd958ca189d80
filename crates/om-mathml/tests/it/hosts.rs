//! MathML inside other documents, and files as people save them.

use om_core::Input;
use om_mathml::{Reader, Validator};
use om_testkit::{Trickle, transcript};

use crate::{NAMESPACE, math, read};

#[test]
fn each_child_of_each_math_is_an_object() {
    let model = format!(
        "<model xmlns='urn:model' xmlns:m='{NAMESPACE}'>
  <m:math><m:ci>a</m:ci><m:ci id='b'>b</m:ci></m:math>
  <m:math/>
  <math><share src='#b'/></math>
  <m:math><m:apply/><m:pi/></m:math>
  <math><formula>not MathML</formula></math>
</model>"
    );
    insta::assert_snapshot!(transcript(Reader::new().read(&model)));
}

#[test]
fn a_document_with_no_expression_is_an_error() {
    for (input, code) in
        [("<model/>", "no-math"), ("<math/>", "no-object"), ("<a><math/></a>", "no-object")]
    {
        assert_eq!(om_mathml::from_str(input).unwrap_err().diagnostic().code(), code, "{input}");
    }
}

#[test]
fn a_declaration_holds_in_its_math_unless_it_is_global() {
    let declarations = math("<declare>$a #1</><declare scope='global'>$b #2</><list>$a $b</>");
    let host = format!("<host>{declarations}{}</host>", math("<list>$a $b</>"));
    assert_eq!(transcript(Reader::new().read(&host)), "list1.list(1, 2)\nlist1.list($a, 2)\n");
}

#[test]
fn encodings_and_entities_do_not_matter() {
    let expected = read("(<times/> #π $é)");
    let text = "<math>\r\n<apply><times/><cn>&pi;</cn><ci>é</ci></apply></math>";
    let utf16: Vec<u8> =
        [0xFEFF].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let declared = format!("\n<?xml version='1.0' encoding='ISO-8859-1'?>{text}");
    let latin1: Vec<u8> = declared.chars().map(|c| c as u8).collect();
    for bytes in [format!("\u{FEFF}{text}").into_bytes(), utf16, latin1] {
        assert_eq!(Reader::new().read(&bytes).single().unwrap().object(), &expected);
        assert!(Validator::new().validate(&bytes).is_valid());
    }
}

#[test]
fn a_stream_reads_like_the_whole_text() {
    let text = [math("$a $b"), math("(<oops/>)"), math("(<cos/>)")].join("\n");
    let stream = || Input::from_reader(Trickle { bytes: text.as_bytes(), step: 7 });
    assert_eq!(transcript(Reader::new().read(stream())), transcript(Reader::new().read(&text)));
    let places = |input: Input<'_>| {
        let problems = Validator::new().validate(input).into_diagnostics();
        problems.iter().map(ToString::to_string).collect::<Vec<_>>()
    };
    assert_eq!(places(stream()), places((&text).into()));
}
