mod compound;
mod convert;
mod debug;
mod document;
mod foreign;
mod integer;
mod iri;
mod name;
mod object;
mod symbol;
mod uri;

pub use compound::{
    Application, Attribute, Attribution, Binding, BoundVariable, ErrorObject, Value,
};
pub use document::Document;
pub use foreign::{Foreign, ForeignContent, JsonValue, Markup};
pub use integer::Integer;
pub use name::Name;
pub use object::{Kind, Object};
pub use symbol::Symbol;
pub use uri::Uri;
