//! Each limit, just below and just above.

use om_binary::{Reader, from_slice, to_vec};
use om_core::{Input, Limit, Limits};
use om_testkit::{deep_objects, on_small_stack};

use crate::bytes;

fn code<'a>(limits: Limits, input: impl Into<Input<'a>>) -> Option<&'static str> {
    Reader::new().limits(limits).read(input).single().err().map(|error| error.diagnostic().code())
}

#[test]
fn depth() {
    on_small_stack(|| {
        for object in deep_objects(10_000) {
            assert_eq!(from_slice(&to_vec(&object).unwrap()).unwrap(), object);
        }
        for object in deep_objects(10_001) {
            assert_eq!(code(Limits::default(), &to_vec(&object).unwrap()), Some("limit-depth"));
        }
    });
}

#[test]
fn digits() {
    let limits = Limits::default().with(Limit::Digits, 5);
    for fits in ["02 05 '-12345", "02 02 AB FF FF", "21 01 01 00"] {
        assert_eq!(code(limits, &bytes(&format!("18 {fits} 19"))), None);
    }
    for long in ["02 06 '+123456", "22 03 '+123 02 03 '+456", "02 04 AB 01 00 00 00"] {
        assert_eq!(code(limits, &bytes(&format!("18 {long} 19"))), Some("limit-digits"));
    }
}

#[test]
fn size() {
    let input = bytes("18 06 04 'text 19");
    assert_eq!(code(Limits::default().with(Limit::Size, 8), &input), None);
    for size in [0, 7] {
        assert_eq!(code(Limits::default().with(Limit::Size, size), &input), Some("limit-size"));
    }
}

#[test]
fn a_claimed_length_is_not_believed() {
    let input = bytes("18 87 FF FF FF FF 00 41 19");
    assert_eq!(code(Limits::default(), &input), Some("binary-syntax"));
    assert_eq!(code(Limits::default(), Input::from_reader(&input[..])), Some("limit-size"));
    let unlimited = Limits::default().with(Limit::Size, usize::MAX);
    assert_eq!(code(unlimited, Input::from_reader(&input[..])), Some("binary-syntax"));
}
