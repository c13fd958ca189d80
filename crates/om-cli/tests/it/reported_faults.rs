//! Kinds of fault that users have reported in other tools. The cycle of rules is in `rules`.

use crate::{FORMATS, om};

fn convert(format: &str, text: &str) -> String {
    om(&format!("convert --to {format} --compact"), text).clean()
}

fn math(content: &str) -> String {
    format!("<math xmlns='http://www.w3.org/1998/Math/MathML'>{content}</math>")
}

#[test]
fn an_exponent_has_no_plus() {
    assert!(convert("xml", r#"<OMF dec="3e25"/>"#).contains(r#"dec="3e25""#));
}

#[test]
fn a_variable_needs_no_wrapper() {
    assert_eq!(convert("popcorn", r#"<OMV name="q"/>"#), "$q\n");
}

#[test]
fn markup_in_a_string_and_a_whole_float_survive_every_format() {
    for format in FORMATS {
        for popcorn in ["\"p<q&r]]>\"\n", "4.0\n"] {
            let written = om(&format!("convert --to {format}"), popcorn).bytes;
            assert_eq!(om("convert --to popcorn", written).clean(), popcorn, "{format}");
        }
    }
    assert_eq!(convert("popcorn", r#"<OMF dec="4"/>"#), "4.0\n");
    assert!(convert("latex", "\"p<q&r]]>\"").contains(r"\&"));
}

#[test]
fn the_base_of_a_power_is_bracketed() {
    assert_eq!(convert("popcorn", "($p/$q)^3"), "($p / $q)^3\n");
    assert_eq!(convert("latex", "($p/$q)^3"), "\\left(\\frac{p}{q}\\right)^{3}\n");
}

#[test]
fn mathml_faults_are_reported() {
    let run = om("check", math("<apply><cos/><cn>1</cn><cn>2</cn></apply>"));
    assert!(run.stderr.contains("`cos` takes 1 argument"), "{}", run.stderr);
    let run = om(
        "check --profile mathml3 --message-format json",
        math("<apply><abs/>\n<mtext>w</mtext></apply>"),
    );
    assert!(
        run.status == 1 && run.stdout.contains(r#""line":2,"column":1,"severity":"error""#),
        "{run:?}"
    );
}

#[test]
fn mathml_keeps_its_meaning() {
    assert_eq!(convert("popcorn", &math("<apply><ci>g</ci><cn>2</cn></apply>")), "$g(2)\n");
    let root = math("<apply><root/><degree><cn>3</cn></degree><cn>8</cn></apply>");
    assert_eq!(
        (convert("popcorn", &root), om("eval", &root).clean()),
        ("root(8, 3)\n".into(), "2\n".into())
    );

    let model = format!("<model xmlns:u='urn:units'>{}</model>", math("<cn u:units='m'>2</cn>"));
    let back = convert("mathml", &convert("xml", &model));
    assert!(back.contains("urn:units") && back.contains(":units=\"m\""), "{back}");

    let [v0, v1] = [0, 1].map(|n| {
        convert("popcorn", &math(&format!("<ci><msub><mi>v</mi><mi>{n}</mi></msub></ci>")))
    });
    assert!(
        v0.starts_with('$') && v0.contains("<msub") && v0.split('{').next() != v1.split('{').next(),
        "{v0}{v1}"
    );
}
