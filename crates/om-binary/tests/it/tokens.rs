//! Every token of the grammar, right and wrong.

use om_binary::{Reader, from_slice, is_binary};

use crate::{bytes, transcript};

#[test]
fn every_token_is_read() {
    let cases = [
        ("01 80", "-128"),
        ("81 00 00 00 80", "128"),
        ("81 80 00 00 00", "-2147483648"),
        ("02 0A '+8589934592", "8589934592"),
        ("82 00 00 00 03 '-007", "-7"),
        ("02 08 6B 'ffffFFF1", "4294967281"),
        ("02 04 AD FF FF FF F1", "-4294967281"),
        ("02 09 AB 01 00 00 00 00 00 00 00 00", "18446744073709551616"),
        ("21 01 21 02 01 03", "16643"),
        ("21 FF 01 05", "-133"),
        ("21 80 21 00 21 00 21 00 21 00 21 00 21 00 21 00 01 01", "-9223372036854775809"),
        ("A1 00 00 00 02 81 00 00 00 01", "4294967297"),
        ("22 02 '-12 A2 00 00 00 01 '+3 02 02 '+45", "-12345"),
        ("21 01 41 01 'n 00", "128:n"),
        ("03 3D DB 7C DF D9 D7 BD BB", "1e-10"),
        ("05 02 'α", "$α"),
        ("85 00 00 00 01 'x", "$x"),
        ("88 00 00 00 01 00 00 00 02 'abc", "a.bc"),
        ("06 03 'ab E9", "\"abé\""),
        ("26 01 'a A6 00 00 00 01 'b 06 00", "\"ab\""),
        ("27 01 D8 35 07 02 DD 4F 00 41", "\"𝕏A\""),
        ("10 05 01 'f 11", "$f()"),
        ("1A 05 01 'f 1C 05 01 'x 05 01 'y 1D 01 01 1B", "$f[$x, $y -> 1]"),
        ("1F 05 'urn:a", "ref(urn:a)"),
        ("10 09 03 'u:1 08 01 01 'ab 08 01 01 'ab 11", "a.b@\"u:1\"(a.b)"),
        (
            "89 00 00 00 03 'u:1 10 09 03 'u:2 10 08 01 01 'ab 11 08 01 01 'ab 11",
            "a.b@\"u:2\"()(a.b@\"u:1\")",
        ),
    ];
    for (body, expected) in cases {
        for header in ["18", "58 02 00"] {
            let reader = Reader::new().dialect(om_binary::Dialect::Standard);
            let read = reader.read(&bytes(&format!("{header} {body} 19"))).single().unwrap();
            assert_eq!(format!("{:?}", read.object()), expected);
        }
    }
}

#[test]
fn packets_of_bytes_and_foreign_objects_are_joined() {
    let pairs = [
        ("24 02 01 02 84 00 00 00 01 03", "04 03 01 02 03"),
        (
            "16 08 01 01 'ab 2C 01 02 'e<b 2C 01 01 'e/ 0C 00 01 '> 17",
            "16 08 01 01 'ab 0C 01 04 'e<b/> 17",
        ),
    ];
    for (packets, whole) in pairs {
        let read = |body| from_slice(&bytes(&format!("18 {body} 19"))).unwrap();
        assert_eq!(read(packets), read(whole));
    }
}

#[test]
fn errors_give_the_offset() {
    let inputs = [
        "",
        "'<OMOBJ>",
        "58 02",
        "18 19",
        "18 01 01",
        "18 01 01 01 02 19",
        "18 0A 19",
        "18 90 05 01 'f 11 19",
        "18 18 01 01 19 19",
        "18 10 11 19",
        "18 10 05 01 'f 19",
        "18 10 05 01 'f 01 01",
        "18 10 05 01 'f 09 01 'u 11 19",
        "18 06 09 'short 19",
        "18 02 01 '*1 19",
        "18 02 02 '+1a 19",
        "18 02 02 '+-1 19",
        "18 02 00 '+ 19",
        "18 21 01 01 FF 19",
        "18 22 01 '+1 02 01 6B '1 19",
        "18 26 01 'a 07 01 00 41 19",
        "18 07 01 D8 00 19",
        "18 05 01 FF 19",
        "18 08 00 01 'a 19",
        "18 0C 00 01 'a 19",
        "18 16 17 19",
        "18 16 01 01 17 19",
        "18 16 08 01 01 'ab 0C 00 01 FF 17 19",
        "18 12 01 01 13 19",
        "18 12 14 15 01 01 13 19",
        "18 12 14 08 01 01 'ab 15 01 01 13 19",
        "18 12 14 01 01 01 02 15 01 01 13 19",
        "18 12 14 08 01 01 'ab 01 01 15 13 19",
        "18 1A 05 01 'f 01 01 1B 19",
        "18 1A 05 01 'f 1C 01 07 1D 01 01 1B 19",
        "18 1A 05 01 'f 1C 1D 01 01 01 02 1B 19",
        "18 1E 00 19",
        "18 1F 02 '#a 19",
        "18 10 41 01 'a 01 41 01 'a 02 11 19",
        "18 10 05 01 '1 05 01 '2 11 19 0A 18 01 07 19 0D 0A",
    ];
    insta::assert_snapshot!(transcript(&Reader::new(), &inputs));
}

#[test]
fn spans_are_byte_ranges() {
    let input = bytes("18 01 00 19 18 10 05 01 'f 26 01 'a 06 01 'b 11 19");
    let second = Reader::new().spans(true).read(&input).nth(1).unwrap().unwrap();
    let spans: Vec<_> = second.object().descendants().map(|part| part.span().unwrap()).collect();
    assert_eq!((second.span, spans), (4..17, vec![5..16, 6..9, 9..15]));
}

#[test]
fn text_is_not_taken_for_binary() {
    for binary in ["18", "18 01", "18 21 01 01 05", "58 02 00 10"] {
        assert!(is_binary(&bytes(binary)), "{binary}");
    }
    for text in ["", "'X", "'X 0A", "'X 00 '+ 00", "'<OMI>", "18 20 'a 00"] {
        assert!(!is_binary(&bytes(text)), "{text}");
    }
}
