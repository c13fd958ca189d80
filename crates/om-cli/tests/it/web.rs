//! Presentation MathML, HTML, `--units` and `--drop-attributes`.

use std::fs;

use crate::{FORMATS, folder_with, om, om_in};

const MODEL: &str = r#"<model xmlns="http://www.cellml.org/cellml/1.1#" xmlns:cellml="http://www.cellml.org/cellml/1.1#">
<math xmlns="http://www.w3.org/1998/Math/MathML">
  <apply><eq/><ci>k1</ci><cn cellml:units="mV">-65</cn></apply>
  <apply><eq/><ci>k_1</ci><apply><ln/><cn cellml:units="dimensionless">2</cn></apply></apply>
</math></model>"#;

#[test]
fn a_model_becomes_a_page_that_reads_back() {
    let folder = folder_with(&[("a&b.cellml", MODEL)]);
    let run = |arguments| om_in(folder.path(), arguments, "").clean();
    run("convert a&b.cellml --units -o page.html");
    let page = fs::read_to_string(folder.path().join("page.html")).unwrap();
    assert!(page.contains("<title>a&amp;b</title>") && page.contains("<mi>mV</mi>"));
    assert!(page.contains(">k_1</mi>"), "names are kept apart across formulas");
    assert_eq!(run("convert page.html --strict --to xml"), run("convert a&b.cellml --to xml"));
    run("check page.html");

    let refused = om_in(folder.path(), "convert page.html -o page.html", "");
    assert_eq!(refused.status, 2, "{}", refused.stderr);
}

#[test]
fn each_page_of_a_folder_has_its_own_title() {
    let folder = folder_with(&[("first.pop", "1"), ("second.pop", "2")]);
    om_in(folder.path(), "convert first.pop second.pop --to html --out-dir site", "").clean();
    let page = fs::read_to_string(folder.path().join("site/second.html")).unwrap();
    assert!(page.contains("<title>second</title>"));
}

#[test]
fn presentation_mathml_is_a_stream_that_reads_back() {
    let mathml = om("convert --to presentation-mathml --compact", MODEL).clean();
    assert_eq!(mathml.lines().count(), 2);
    let original = om("convert --to json", MODEL).clean();
    for from in ["", "--from presentation-mathml"] {
        assert_eq!(om(&format!("convert {from} --to json"), &mathml).clean(), original);
    }
}

#[test]
fn one_phrasebook_changes_latex_and_mathml() {
    let with = "convert --phrasebook crates/om-latex/examples/house-style.toml --no-annotations";
    for format in ["presentation-mathml", "html"] {
        let output = om(&format!("{with} --to {format}"), MODEL).clean();
        assert!(output.contains("<mi>log</mi>") && !output.contains("<annotation"), "{output}");
    }
}

#[test]
fn a_bad_object_leaves_a_whole_page_with_keep_going() {
    let objects = "1\n\"\\u0001\"\n3\n";
    let run = om("convert --lines --from popcorn --to html --keep-going", objects);
    assert!(run.status == 1 && run.stderr.contains("`--no-annotations`"), "{}", run.stderr);
    assert_eq!(om("convert --to popcorn", run.stdout).clean(), "1\n3\n");
    om("convert --lines --from popcorn --to html --no-annotations", objects).clean();
}

#[test]
fn attributes_are_dropped_in_every_format() {
    let plain = "$k1 = -65\n$k_1 = transc1.ln(2)\n";
    for format in FORMATS.into_iter().chain(["presentation-mathml", "html"]) {
        let written = om(&format!("convert --drop-attributes --share --to {format}"), MODEL);
        let lines = if format.starts_with("popcorn") { "--lines" } else { "" };
        let back = om(&format!("convert --from {format} {lines} --to popcorn"), written.bytes);
        assert_eq!(back.clean(), plain, "{format}");
    }
}

#[test]
fn an_option_that_would_do_nothing_is_refused() {
    for (options, complaint) in [
        ("--to xml --units", "`--units` needs `--to latex` or"),
        ("--to latex --no-annotations", "`--no-annotations` needs `--to presentation-mathml` or"),
        ("--to presentation-mathml --standalone", "`--to html`"),
        ("--to latex --units --drop-attributes", "cannot be used with"),
    ] {
        let run = om(&format!("convert -e 1 {options}"), "");
        assert!(run.status == 2 && run.stderr.contains(complaint), "{options}: {}", run.stderr);
    }
}

#[test]
fn a_printed_page_is_closed_after_a_bad_object() {
    let run = om("convert --from popcorn --lines --to html", "1\n)\n2\n");
    assert_eq!((run.status, run.stdout.matches("<math").count()), (1, 1), "{}", run.stdout);
    assert!(run.stdout.trim_end().ends_with("</html>"), "{}", run.stdout);
}
