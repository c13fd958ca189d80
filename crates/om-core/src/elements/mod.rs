//! Objects as the elements of the XML encoding, whether those are written as XML or as JSONML.

mod build;
mod faults;
mod leaf;
mod scan;
mod shortcuts;
mod table;
mod write;

pub use build::Builder;
pub use leaf::{Attributes, Fault, is_space};
pub use scan::{Scanner, read_lone, read_plain};
pub use table::{Element, Key};
pub use write::{ElementSink, write_elements};

pub use crate::xml::OPENMATH_NAMESPACE;
