//! XML for the crates that read or write it: documents in a row, entities, escaping and fragments.

mod documents;
mod entities;
mod escape;
mod fragment;
mod frame;
mod host;
mod markup_events;

pub use documents::Documents;
pub use escape::{is_xml_char, push_attribute, push_text};
pub(crate) use fragment::parse_fragment;
pub use fragment::{
    foreign_content, foreign_from_string, foreign_to_string, markup_events, markup_of_element,
    push_markup,
};
pub use host::{Edge, Host, edges};
pub use markup_events::MarkupEvent;

pub use super::elements::OPENMATH_NAMESPACE;
