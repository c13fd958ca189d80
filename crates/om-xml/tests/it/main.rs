//! The XML encoding, through its public API.

mod errors;
mod inputs;
mod properties;
mod reading;
mod writing;
