//! Files as people save them read like clean ones.

use crate::{FORMATS, folder_with, om, om_in};

const FORMULA: &str = "$'é' + \"Größe\"\n";

fn windows_1252(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

/// `text` in other encodings and line endings, none of which deserves a warning.
pub(crate) fn resaved(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(unit).collect()
    };
    let texts = [
        format!("\u{FEFF}{text}"),
        text.replace('\n', "\r\n"),
        format!("\n\n{text}\n\n"),
        text.trim_end().into(),
    ];
    texts
        .map(Vec::from)
        .into_iter()
        .chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)])
        .collect()
}

#[test]
fn in_every_text_format_under_any_name() {
    for format in FORMATS.into_iter().filter(|format| *format != "binary") {
        let clean = om(&format!("convert --to {format}"), FORMULA).clean();
        for (index, bytes) in resaved(&clean).iter().enumerate() {
            let name = ["f.XML", "f.json", "f.txt"][index % 3];
            let folder = folder_with(&[(name, bytes)]);
            assert_eq!(
                om_in(folder.path(), &format!("convert {name} --to popcorn"), "").clean(),
                FORMULA,
                "{format} {index}"
            );
        }
        let undeclared =
            clean.replace(" encoding=\"UTF-8\"", "").replace(" encoding=\"utf-8\"", "");
        let run = om("convert --to popcorn", windows_1252(&undeclared));
        assert!(run.stdout == FORMULA && run.stderr.contains("Windows-1252"), "{format}: {run:?}");
        assert_eq!(
            om("convert --to popcorn --encoding latin1", windows_1252(&undeclared)).clean(),
            FORMULA
        );
    }
}

#[test]
fn with_a_declared_encoding() {
    for format in ["xml", "mathml"] {
        let clean = om(&format!("convert --to {format}"), FORMULA).clean();
        let declared =
            windows_1252(&format!("<?xml version='1.0' encoding='ISO-8859-1'?>\n{clean}"));
        assert_eq!(om("convert --to popcorn", declared).clean(), FORMULA);
    }
}

#[test]
fn a_phrasebook_too() {
    for bytes in resaved("[symbols.transc1]\nln = { operator = '\\log' }\n") {
        let folder = folder_with(&[("mine.TOML", bytes)]);
        assert_eq!(
            om_in(folder.path(), "convert --to latex --phrasebook .", "ln($x)").clean(),
            "\\log x\n"
        );
    }
}

#[test]
fn a_decomposed_accent_is_composed_where_it_was_typed_and_named_elsewhere() {
    assert_eq!(om("convert --to popcorn", "$e\u{301}").clean(), "$'é'\n");
    assert!(om("check", "<OMV name='e\u{301}'/>").stderr.starts_with("warning[decomposed-name]"));
}
