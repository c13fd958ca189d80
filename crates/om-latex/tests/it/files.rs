//! Phrasebooks as people save them.

use std::fs;

use om_latex::{Phrasebook, Writer};

use crate::{parse, written};

fn with(phrasebook: Phrasebook, popcorn: &str) -> String {
    written(&Writer::new().phrasebook(phrasebook), &parse(popcorn))
}

#[test]
fn any_encoding_and_line_ending() {
    let text = "# größer\n[variables]\n'é' = 'E'\n";
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: [(Vec<u8>, usize); 6] = [
        (text.into(), 0),
        (format!("\u{FEFF}{text}").into(), 0),
        (text.replace('\n', "\r\n").into(), 0),
        (text.replace('\n', "\r").into(), 0),
        (utf16(&format!("\u{FEFF}{text}")), 0),
        (text.chars().map(|c| c as u8).collect(), 1),
    ];
    for (bytes, warnings) in files {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, &bytes).unwrap();
        let mut phrasebook = Phrasebook::latex();
        assert_eq!(phrasebook.load(&file).unwrap().len(), warnings);
        assert_eq!(with(phrasebook, "$é"), "E", "{bytes:?}");
    }
}

#[test]
fn an_accent_matches_however_it_is_composed() {
    let mut phrasebook = Phrasebook::latex();
    phrasebook.add_str("variables.'e\u{301}' = 'E'\nvariables.'ö' = 'O'").unwrap();
    let [composed, decomposed] =
        ["é", "o\u{308}"].map(|name| om_core::Object::variable(name).unwrap());
    assert_eq!(written(&Writer::new().phrasebook(phrasebook), &(composed + decomposed)), "E + O");
}

#[test]
fn a_folder_is_read_in_order_and_a_mistake_names_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name, text| fs::write(folder.path().join(name), text).unwrap();
    let mut phrasebook = Phrasebook::latex();
    assert!(phrasebook.load(&folder).unwrap_err().read_error().is_io());

    save("b.TOML", "variables.x = 'b'");
    save("a.toml", "variables = { x = 'a', y = 'c' }");
    save("notes.txt", "not TOML");
    save(".#a.toml", "not TOML");
    phrasebook.load(&folder).unwrap();
    assert_eq!(with(phrasebook, "$x + $y"), "b + c");

    save("c.toml", "\n  variables.x = 1");
    let mut phrasebook = Phrasebook::latex();
    let error = phrasebook.load(&folder).unwrap_err();
    assert!(error.to_string().contains("c.toml: line 2, column 17: "), "{error}");
    assert_eq!(with(phrasebook, "$x"), "x");
}
