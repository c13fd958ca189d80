//! Tests of `om-cd` through its public API.

mod checking;
mod loading;
mod reading;

const FILES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/dictionaries");
const SHAPES: &str = include_str!("../../../../fixtures/dictionaries/shapes1.ocd");

fn shapes() -> om_cd::Library {
    let mut library = om_cd::Library::new();
    assert_eq!(library.load(FILES), Ok(vec![]));
    library
}
