#![doc = include_str!("../README.md")]

mod definition;
mod doubts;
mod fragment;
mod helpers;
mod language;
mod lower;
mod names;
mod phrasebook;
mod reserved;
mod template;
mod translator;
mod writer;

pub use language::Language;
pub use om_core;
pub use om_core::{Diagnostic, ReadError, WriteError};
pub use phrasebook::Phrasebook;
pub use translator::{Translation, Translator};
pub use writer::{SequenceWriter, Writer, to_string};
