mod shapes;
mod typescript;
#[cfg(feature = "validate")]
mod validate;

use std::borrow::Cow;

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator};

use crate::Embedded;
pub use typescript::typescript;
#[cfg(feature = "validate")]
pub use validate::Validator;

/// The JSON Schema (draft 7) of the standard encoding, as indented text.
///
/// It accepts what a strict [`Reader`](crate::Reader) accepts, except that a schema cannot see
/// repeated keys and ids, dangling references, floats out of range, or limits.
///
/// ```
/// assert!(om_json::schema().contains(r#""OMBIND""#));
/// ```
pub fn schema() -> String {
    let schema =
        SchemaSettings::draft07().into_generator().into_root_schema_for::<shapes::OpenMath>();
    serde_json::to_string_pretty(&schema).expect("a schema can be serialised")
}

impl JsonSchema for Embedded {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        shapes::Element::schema_name()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        generator.subschema_for::<shapes::Element>()
    }
}
