//! Tests of `om-binary` through its public API.

mod dialects;
mod limits;
mod streams;
mod tokens;
mod writing;

use om_binary::Reader;
use om_core::Diagnostic;

/// Bytes from hexadecimal pairs and `'text`, separated by spaces.
fn bytes(spelled: &str) -> Vec<u8> {
    let of_word = |word: &str| match word.strip_prefix('\'') {
        Some(text) => text.as_bytes().to_vec(),
        None => vec![u8::from_str_radix(word, 16).unwrap()],
    };
    spelled.split_whitespace().flat_map(of_word).collect()
}

fn describe(diagnostic: &Diagnostic) -> String {
    let spans: Vec<_> = diagnostic.labels().iter().map(|label| label.span()).collect();
    format!("{}[{}] {spans:?} {}", diagnostic.severity(), diagnostic.code(), diagnostic.message())
}

/// Each object and diagnostic of an input, on one line.
fn outcome<'a>(reader: &Reader, input: impl Into<om_core::Input<'a>>) -> String {
    let mut parts = Vec::new();
    for item in reader.read(input) {
        match item {
            Ok(parsed) => {
                parts.extend(parsed.warnings.iter().map(describe));
                parts.push(format!("{:?}", parsed.object()));
            }
            Err(error) => parts.extend(error.diagnostics().iter().map(describe)),
        }
    }
    parts.join(" | ")
}

/// What `reader` makes of each input. A slow pipe and spans must make no difference.
fn transcript(reader: &Reader, inputs: &[&str]) -> String {
    let line = |spelled: &&str| {
        let bytes = bytes(spelled);
        let whole = outcome(reader, &bytes);
        let pipe = om_core::Input::from_reader(om_testkit::Trickle { bytes: &bytes, step: 1 });
        assert_eq!(outcome(reader, pipe), whole, "{spelled}");
        assert_eq!(outcome(&reader.clone().spans(true), &bytes), whole, "{spelled}");
        format!("{spelled}\n    {whole}\n")
    };
    inputs.iter().map(line).collect()
}
