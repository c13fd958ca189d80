//! The JSON encodings, through their public API.

mod dialects;
mod embedding;
mod errors;
mod properties;
mod standard;
