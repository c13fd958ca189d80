//! The `om` command.
fn main() {}
