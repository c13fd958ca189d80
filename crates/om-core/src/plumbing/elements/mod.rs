//! Objects as the elements of the XML encoding, whether those are written as XML or as JSONML.

mod build;
mod faults;
mod leaf;
mod table;
mod write;

pub use build::Builder;
pub use leaf::{Attributes, Fault, is_space};
pub use table::{Element, Key};
pub use write::{ElementSink, write_elements};

/// The namespace of OpenMath's XML encoding.
pub const OPENMATH_NAMESPACE: &str = "http://www.openmath.org/OpenMath";
