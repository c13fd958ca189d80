//! Documents, macros, infix, models, tables and rules, as people save them, read like clean ones.

use crate::{folder_with, om_in};

const TEX: &str = r"% Größe
\documentclass{article}
\def\half
{\frac{1}{2}}
\begin{document}
Größe $v_{\text{été}} = \half × \mathrm{größe} % or 3
 + 1$
\begin{align}
  a &= b \\
    &= c.
\end{align}
\end{document}
";

const MARKDOWN: &str = "# Größe

It costs $5 and
$x$ is small. Pay $ now

and $y$ later.

> $$
> a +
> b
> $$

```math
\\sqrt{2}
```
";

const PAGE: &str = "<p>Größe<br><math>\n<mi>größe</mi>\n<mo>×</mo>\n<mtext>été</mtext>\n</math>\n";

const RULES: &str = "Prefix: : <urn:x:>
# Größe
Class: C
Default: größe = 1 + # one
  2
Check: @größe > 0
";

const SBML: &str = r#"<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
<!-- Größe -->
<model><listOfParameters><parameter id="p" constant="false"/></listOfParameters><listOfRules>
  <assignmentRule variable="p">
    <math xmlns="http://www.w3.org/1998/Math/MathML">
      <cn>
        1.5
      </cn>
    </math>
  </assignmentRule>
</listOfRules></model></sbml>
"#;

const CELLML: &str = concat!("<!-- Größe -->\n", include_str!("../../../../docs/leak.cellml"));
const TABLE: &str = "Liste\nname;größe;unit price\n\"été; 2\";1 000,5;2\n";

type Saving = (&'static str, fn(&str) -> Vec<u8>);

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(unit).collect()
}

/// These leave every character as it is.
const ENCODINGS: [Saving; 6] = [
    ("a byte-order mark", |text| format!("\u{FEFF}{text}").into()),
    ("UTF-16LE", |text| utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes)),
    ("UTF-16BE", |text| utf16(text, u16::to_be_bytes)),
    ("Windows-1252", |text| text.chars().map(|c| u8::try_from(c).unwrap()).collect()),
    ("CRLF", |text| text.replace('\n', "\r\n").into()),
    ("CR", |text| text.replace('\n', "\r").into()),
];

const TYPINGS: [Saving; 5] = [
    ("no final newline", |text| text.trim_end().into()),
    ("blank lines", |text| format!("\n\n{text}\n\n").into()),
    ("trailing spaces", |text| text.replace('\n', "  \n").into()),
    ("decomposed accents", |text| text.replace('ö', "o\u{308}").replace('é', "e\u{301}").into()),
    ("non-breaking spaces", |text| {
        let text = text.replace(" + ", "\u{A0}+\u{A0}").replace(" = ", "\u{202F}=\u{202F}");
        text.replace(": ", ":\u{A0}").into()
    }),
];

/// The output of `arguments`, in which `{}` is a file with `bytes` and an awkward name.
fn output(arguments: &str, extension: &str, bytes: &[u8], how: &str) -> Vec<u8> {
    let name = format!("Größe (copy 2).{extension}");
    let folder = folder_with(&[(&name, bytes), ("d.ttl", b"<urn:x:a> a <urn:x:C> .")]);
    let run = om_in(folder.path(), &arguments.replace("{}", &format!("'{name}'")), "");
    let is_clean = run.stderr.is_empty() || how == "Windows-1252" && run.stderr.contains(how);
    assert!(run.status == 0 && is_clean, "{arguments} of {extension} with {how}: {}", run.stderr);
    run.bytes
}

#[test]
fn each_input_reads_like_the_clean_one() {
    let convert = "convert {} --to infix";
    let cases = [
        (convert, "TEX", TEX, "v_été = 1/2*größe + 1\na = b\nb = c\n"),
        (convert, "md", MARKDOWN, "x\ny\na + b\nsqrt(2)\n"),
        (r"convert -e '\half' --macros {} --to infix", "sty", TEX, "1/2\n"),
        (convert, "HTML", PAGE, "größe*été\n"),
        (convert, "infix", "größe + 2\n  * été\n", "größe + 2*été\n"),
        ("convert {} --lines --to infix", "txt", "größe + 2\nsin(x)\n", "größe + 2\nsin(x)\n"),
        ("model equations {} --to infix", "SBML", SBML, "p = 1.5\n"),
        ("model values {}", "cellml", CELLML, "-65"),
        ("list {}", "xml", SBML, "1.5"),
        ("rules run {} d.ttl", "nwrules", RULES, ":größe 3"),
        ("check {}", "txt", RULES, "checked 2 rules"),
    ];
    for (arguments, extension, text, expected) in cases {
        for (how, save) in ENCODINGS.into_iter().chain(TYPINGS) {
            let got = String::from_utf8(output(arguments, extension, &save(text), how)).unwrap();
            let is_right = got == expected || !expected.ends_with('\n') && got.contains(expected);
            assert!(is_right, "{arguments} of {extension} with {how}: {got}");
        }
    }
}

#[test]
fn what_is_written_back_is_saved_as_the_input_was() {
    let table = "eval -e 'größe * unit_price' --table {}";
    let cases = [
        ("replace {} --at rule/p -e '2 * sin(3)' -o -", "xml", SBML),
        ("replace {} --at membrane/i_L -e 'i_L = V' -o -", "cellml", CELLML),
        (table, "CSV", TABLE),
    ];
    for (arguments, extension, text) in cases {
        let clean = String::from_utf8(output(arguments, extension, text.as_bytes(), "")).unwrap();
        assert_ne!(clean, text);
        for (how, save) in ENCODINGS {
            let got = output(arguments, extension, &save(text), how);
            assert_eq!(got, save(&clean), "{arguments} with {how}");
        }
    }
    for (how, save) in TYPINGS {
        let got = String::from_utf8(output(table, "csv", &save(TABLE), how)).unwrap();
        assert!(got.contains(";2001"), "{how}: {got}");
    }
}
