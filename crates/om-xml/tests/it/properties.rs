use om_testkit::{Profile, deep_objects, for_all, objects, on_small_stack};
use om_xml::{Reader, Writer, from_str, to_string};
use proptest::prelude::*;
use proptest::sample::{Index, select};

#[test]
fn what_is_written_reads_back_equal() {
    for_all(600, objects(Profile::XML), |object| {
        assert_eq!(from_str(&to_string(&object).unwrap()).unwrap(), object);
        let mut line = Vec::new();
        Writer::new().compact(true).write(&object, &mut line).unwrap();
        assert_eq!(line.iter().filter(|&&byte| byte == b'\n').count(), 1);
        assert_eq!(Reader::new().read(&line).single().unwrap().object(), &object);
    });
}

/// A DOCTYPE sends a document to roxmltree, and as many spaces send it to the streaming front end.
#[test]
fn both_front_ends_agree_on_good_and_damaged_input() {
    let pieces = [
        "", "", " ", "\r", "\u{1}", "\u{C}", "<", ">", "&", "\"", "/", "=", "]]>", "&#0;",
        "&#x41;", "&#+65;", " id='z'", "x",
    ];
    let edit = (any::<Index>(), 0..2_usize, select(pieces.to_vec()));
    let plain = Profile { foreign: false, ..Profile::XML };
    let cases = (objects(plain), edit, any::<(bool, bool)>());
    for_all(6000, cases, |(object, (at, cut, piece), (strict, spans))| {
        let mut xml = to_string(&object).unwrap();
        let start = xml.floor_char_boundary(1 + at.index(xml.len() - 1));
        xml.replace_range(start..xml.ceil_char_boundary(start + cut), piece);
        let read = |prolog: &str| {
            let parsed = Reader::new()
                .strict(strict)
                .spans(spans)
                .read(&(prolog.to_owned() + &xml))
                .single()
                .ok()?;
            let spans: Vec<_> = parsed.object().descendants().map(om_core::Object::span).collect();
            Some((parsed.document, parsed.span, spans, parsed.warnings.len()))
        };
        assert_eq!(read("            "), read("<!DOCTYPE a>"), "{xml}");
    });
}

/// The streaming front end has a short cut for the usual spelling of a leaf.
#[test]
fn both_front_ends_agree_on_every_small_change_to_a_leaf() {
    let leaves = [
        r#"<OMS cd="arith1" name="abs"/>"#,
        r#"<OMV name="xy" />"#,
        r#"<OMF dec="1.5"/>"#,
        "<OMI>-9223372036854775808</OMI>",
        "<OMSTR>&lt;&#x41;</OMSTR>",
    ];
    let pieces = ["", " ", "\"", "'", "<", "&#49;", "\u{C}", "e", r#" id="z""#, r#"" name="z"#];
    for (leaf, cdbase) in leaves.iter().flat_map(|leaf| [(leaf, ""), (leaf, " cdbase='urn:a'")]) {
        for (at, cut) in (0..leaf.len()).flat_map(|at| [(at, 0), (at, 1)]) {
            for piece in pieces {
                let xml = format!("<OMA{cdbase}>{}{piece}{}</OMA>", &leaf[..at], &leaf[at + cut..]);
                assert_eq!(
                    from_str(&xml).ok(),
                    from_str(&format!("<!DOCTYPE a>{xml}")).ok(),
                    "{xml}"
                );
            }
        }
    }
}

#[test]
fn the_deepest_objects_work_on_a_small_stack() {
    on_small_stack(|| {
        for object in deep_objects(10_000) {
            let xml = to_string(&object).unwrap();
            assert!(from_str(&xml).unwrap() == object);
            assert!(from_str(&format!("<host>{xml}</host>")).unwrap() == object);
        }
    });
}
