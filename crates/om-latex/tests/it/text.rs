//! Users' names and strings stay text.

use om_core::{Object, Symbol, symbol};
use om_latex::{Writer, to_string};
use om_testkit::{Profile, for_all, objects};
use proptest::prelude::*;

#[test]
fn strings() {
    let cases = [
        (r"\input{x}", r"\text{\textbackslash{}input\{x\}}"),
        ("5% of $3", r"\text{5\% of }{\$}\text{3}"),
        ("}", r"\text{\}}"),
        ("a\r\nb", r"\text{a \ b}"),
        ("^^5c", r"\text{\textasciicircum{}\textasciicircum{}5c}"),
        ("p<q&r]]>", r"\text{p\textless{}q\&r]]\textgreater{}}"),
        ("--x", r"\text{-{}-x}"),
        ("", r"\text{{``}{''}}"),
        ("naïve cafe\u{301}", r#"\text{na\"{\i}ve caf\'{e}}"#),
        ("5 µm", r"\text{5 }{\mu}\text{m}"),
        ("数\0", r"\text{[U+6570][U+0000]}"),
    ];
    for (text, expected) in cases {
        assert_eq!(to_string(&Object::string(text)).unwrap(), expected);
    }
}

#[test]
fn names() {
    let cases = [
        ("input", r"\mathit{input}"),
        ("_", r"\mathit{\_}"),
        ("a__b", r"\mathit{a\_\_b}"),
        ("a-1", r"\mathit{a\textit{-}1}"),
        ("Δt", r"\mathit{{\Delta}t}"),
        ("größe", r#"\mathit{gr\textit{\"{o}\ss{}}e}"#),
        ("я", r"\mathit{\textit{[U+044F]}}"),
    ];
    for (name, expected) in cases {
        assert_eq!(to_string(&Object::variable(name).unwrap()).unwrap(), expected);
    }
}

/// The names of the commands in `latex`, which must be one balanced line of ASCII with nothing
/// in it that ends math mode or starts a comment.
fn commands(latex: &str) -> Vec<&str> {
    let (mut commands, mut depth, mut rest) = (Vec::new(), 0usize, latex);
    assert!(latex.bytes().all(|byte| matches!(byte, b' '..=b'~')), "{latex}");
    while let Some(special) = rest.find(['\\', '{', '}', '$', '%', '#']) {
        let (mark, after) = rest[special..].split_at(1);
        let letters = after.bytes().take_while(u8::is_ascii_alphabetic).count();
        rest = after;
        match mark {
            "{" => depth += 1,
            "}" => depth = depth.checked_sub(1).expect(latex),
            "\\" if letters == 0 => rest = &after[1..],
            "\\" => commands.push(&after[..letters]),
            _ => panic!("a bare {mark} in {latex}"),
        }
    }
    assert_eq!(depth, 0, "{latex}");
    commands
}

#[test]
fn no_text_becomes_a_command() {
    let pieces =
        vec![r"\", "zap", "{", "}", "$", "%", "#", "^", "_", "\n", "é", "α", "я", " ", "-", "1"];
    let texts = prop::collection::vec(prop::sample::select(pieces), 0..6);
    for_all(2000, texts.prop_map(|pieces| pieces.concat()), |text| {
        let mut uses = vec![Object::string(&*text)];
        uses.extend(Object::variable(&text));
        uses.extend(Symbol::new("mine", &text).map(|symbol| symbol.clone().apply([symbol])));
        if let Ok(reference) = Object::reference(&text) {
            uses.extend([symbol!("rdf", "value").apply([&reference]), reference]);
        }
        let latex = to_string(&symbol!("arith1", "times").apply(uses)).unwrap();
        assert!(commands(&latex).iter().all(|command| !command.contains("zap")), "{latex}");
    });
}

#[test]
fn any_object_is_one_balanced_line() {
    for_all(300, objects(Profile::ALL), |object| match Writer::new().format(&object) {
        Ok(formatted) => _ = [formatted.simple(), formatted.full()].map(commands),
        Err(error) => assert_eq!(error.diagnostic().code(), "reference-cycle"),
    });
}
