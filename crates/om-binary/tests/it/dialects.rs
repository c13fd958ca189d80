//! The meanings of the sharing flag.

use om_binary::{Dialect, Reader};

use crate::transcript;

const INPUTS: &[&str] = &[
    // OpenMath 1: a table each for variables, symbols and the two kinds of string.
    "18 10 08 01 01 'ab 05 01 'x 06 01 's 07 01 00 't 48 00 45 00 46 00 47 00 11 19",
    "58 02 00 10 05 01 'f 05 01 'x 45 01 11 19",
    // The grammar. Shared objects are numbered as they end.
    "58 02 00 10 05 01 'f 50 02 't1 05 01 'g 50 02 't2 05 01 'h 11 1E 00 11 9E 00 00 00 01 11 19",
    "58 02 00 10 48 01 01 02 'abi1 45 01 02 'xi2 46 01 02 'si3 47 01 02 00 's 'i4 42 01 02 '+7i5 \
     43 02 'i6 3F F8 00 00 00 00 00 00 C1 00 00 00 02 'i7 00 00 01 00 1E 06 11 19",
    "58 02 00 10 D0 00 00 00 00 05 01 'f 11 1E 00 11 19",
    "58 02 00 1A 05 01 'f 5C 02 'vs 05 01 'x 1D 45 01 02 'xid 1B 19",
    // The figure.
    "58 02 00 10 05 01 'f 50 05 01 'g 50 05 01 'h 11 1E 00 11 1E 01 11 19",
    // GAP and the Java library.
    "18 10 05 01 'f 50 04 'ring 05 01 'g 11 1F 04 'ring 1F 05 '#ring 11 19",
    "18 10 45 01 02 'fid 1F 03 '#id 11 19",
    "18 06 02 'é 19",
    // Two readings.
    "58 02 00 50 01 'a 05 01 'f 11 19",
    "18 10 06 01 's 46 00 01 'a 11 19",
    // None.
    "18 10 05 01 'f 45 01 11 19",
];

#[test]
fn the_dialect_is_found() {
    insta::assert_snapshot!(transcript(&Reader::new(), INPUTS));
}

#[test]
fn a_named_dialect_decides() {
    let contested = &INPUTS[9..12];
    let of = |&dialect: &Dialect| {
        format!("{dialect}\n{}", transcript(&Reader::new().dialect(dialect), contested))
    };
    insta::assert_snapshot!(Dialect::ALL.iter().map(of).collect::<String>());
}

#[test]
fn strict_mode_takes_only_the_standard_or_the_named_dialect() {
    let accepted = |reader: Reader| -> Vec<usize> {
        let is_read = |&index: &usize| reader.read(&crate::bytes(INPUTS[index])).single().is_ok();
        (0..INPUTS.len()).filter(is_read).collect()
    };
    assert_eq!(accepted(Reader::new().strict(true)), [0, 2, 3, 4]);
    assert!(accepted(Reader::new().strict(true).dialect(Dialect::NoIds)).contains(&6));
    assert!(accepted(Reader::new().strict(true).dialect(Dialect::Gap)).contains(&7));
}

#[test]
fn one_input_may_mix_dialects() {
    let separately = INPUTS[..9].iter().map(|input| crate::bytes(input));
    let objects: Vec<_> = separately.map(|bytes| om_binary::from_slice(&bytes).unwrap()).collect();
    let together = crate::bytes(&INPUTS[..9].join(" "));
    let read = Reader::new().read(&together).map(|item| item.unwrap().document.into_object());
    assert_eq!(read.collect::<Vec<_>>(), objects);
}
