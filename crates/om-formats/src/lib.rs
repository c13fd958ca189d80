#![doc = include_str!("../README.md")]
// With some formats left out, so is the use of some settings.
#![cfg_attr(
    not(all(
        feature = "addresses",
        feature = "binary",
        feature = "code",
        feature = "infix",
        feature = "json",
        feature = "latex",
        feature = "mathml",
        feature = "popcorn",
        feature = "rdf",
        feature = "web",
        feature = "xml"
    )),
    allow(unused, unreachable_code, irrefutable_let_patterns)
)]

#[cfg(feature = "addresses")]
mod addresses;
mod attributes;
#[cfg(feature = "code")]
mod carry;
#[cfg(feature = "check")]
mod check;
mod codec;
mod detect;
mod escapes;
#[cfg(feature = "popcorn")]
mod fallback;
mod format;
mod read;
mod state;
#[cfg(feature = "web")]
mod web;
mod write;

#[cfg(feature = "addresses")]
pub use addresses::{Entry, Listing, Replaced};
pub use attributes::drop_attributes;
#[cfg(feature = "code")]
pub use carry::carry_over;
#[cfg(feature = "check")]
pub use check::{Checked, Checker};
pub use format::Format;
#[cfg(feature = "binary")]
pub use om_binary;
#[cfg(feature = "check")]
pub use om_cd;
#[cfg(feature = "code")]
pub use om_code;
pub use om_core;
pub use om_core::{Diagnostic, Document, Input, Object, Objects, Parsed, ReadError, WriteError};
#[cfg(feature = "infix")]
pub use om_infix;
#[cfg(feature = "json")]
pub use om_json;
#[cfg(feature = "latex")]
pub use om_latex;
#[cfg(feature = "mathml")]
pub use om_mathml;
#[cfg(feature = "notation")]
pub use om_notation;
#[cfg(feature = "popcorn")]
pub use om_popcorn;
#[cfg(feature = "rdf")]
pub use om_rdf;
#[cfg(feature = "xml")]
pub use om_xml;
pub use read::{Reader, from_str, from_str_strict};
pub use write::{Output, Writer, to_string};

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Guide;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/compiled.md")]
struct CompiledFormulas;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/how-to/mathml-in-rust.md")]
struct MathmlHowTo;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/web.md")]
struct Web;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/code.md")]
struct Code;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/editing.md")]
struct Editing;
