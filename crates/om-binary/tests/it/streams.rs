//! Pipes, and damaged input.

use std::io::{self, Read};

use om_binary::{Reader, to_vec};
use om_core::Input;
use om_testkit::{Profile, Trickle, for_all, objects};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::bytes;

/// A pipe whose writer has gone quiet.
struct Stalled;

impl Read for Stalled {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("would wait"))
    }
}

#[test]
fn an_object_is_yielded_with_its_last_byte() {
    let inputs = [
        "18 01 01 19",
        // Without ids, this one would be the start of a long byte array.
        "58 02 00 50 04 'name 05 01 'f 11 19",
        // With ids, this one would have a long id.
        "58 02 00 50 1A 05 01 'f 1C 1D 01 01 1B 11 19",
    ];
    for (input, step) in inputs.into_iter().flat_map(|input| [(input, 1), (input, 100)]) {
        let bytes = bytes(input);
        let pipe = Trickle { bytes: &bytes, step }.chain(Stalled);
        let mut objects = Reader::new().read(Input::from_reader(pipe));
        assert_eq!(objects.next().unwrap().unwrap().span, 0..bytes.len());
        assert!(objects.next().unwrap().unwrap_err().is_io());
        assert!(objects.next().is_none());
    }
}

#[test]
fn objects_straddle_the_buffer() {
    let mut formulas = om_testkit::workloads::small_formulas(1500);
    formulas.insert(700, om_testkit::workloads::polynomial(3000));
    let bytes: Vec<u8> = formulas.iter().flat_map(|formula| to_vec(formula).unwrap()).collect();
    let read = Reader::new().read(Input::from_reader(&bytes[..]));
    assert!(read.map(|item| item.unwrap().document.into_object()).eq(formulas));
}

#[test]
fn damaged_bytes_are_an_error_or_an_object_that_round_trips() {
    let damage = vec((any::<prop::sample::Index>(), prop_oneof![0..32u8, any::<u8>()]), 1..4);
    for_all(1500, (objects(Profile::ALL), damage), |(object, damage)| {
        let Ok(mut bytes) = to_vec(&object) else { return };
        for (place, byte) in damage {
            *place.get_mut(&mut bytes) = byte;
        }
        for item in Reader::new().read(&bytes) {
            match item {
                Ok(parsed) => {
                    let again = om_binary::from_slice(&to_vec(parsed.object()).unwrap());
                    assert_eq!(&again.unwrap(), parsed.object());
                }
                Err(error) => assert!(error.diagnostic().span().unwrap().end <= bytes.len()),
            }
        }
    });
}
