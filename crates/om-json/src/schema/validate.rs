use om_core::{Diagnostic, ReadError};
use serde_json::{Value, json};

use crate::Reader;
use crate::read::Failure;
use crate::tape::Tape;

/// The validator recurses, and serde_json refuses deeper values too.
const DEEPEST: usize = 127;

/// Checks JSON against the [`schema`](crate::schema), as a program in another language would.
///
/// To check and read an object, a strict [`Reader`] is faster and goes deeper.
///
/// ```
/// let validator = om_json::Validator::new();
/// assert!(validator.validate(r#"{"kind": "OMV", "name": "x"}"#).is_ok());
/// assert!(validator.validate(r#"{"kind": "OMV", "name": 7}"#).is_err());
/// ```
#[derive(Clone, Debug)]
pub struct Validator(jsonschema::Validator);

impl Validator {
    /// Compiles the schema; keep the validator to check many values.
    pub fn new() -> Self {
        let mut schema: Value = serde_json::from_str(&crate::schema()).expect("the schema is JSON");
        dispatch_on_kind(&mut schema["definitions"]["OMElement"]);
        Self(jsonschema::validator_for(&schema).expect("the schema is valid"))
    }

    /// Checks one JSON value, nested at most 127 arrays and objects deep.
    pub fn validate(&self, json: &str) -> Result<(), ReadError> {
        let mut errors = match parse(json) {
            Ok(value) if self.0.is_valid(&value) => return Ok(()),
            // The strict reader refuses the same values, and knows their positions.
            Ok(_) => match Reader::new().strict(true).read(json).single() {
                Err(error) => return Err(error),
                Ok(_) => [Diagnostic::error("schema", "the value does not match the schema")
                    .at(0..json.len())],
            },
            Err(failure) => [failure.into_error().into()],
        };
        Diagnostic::locate_all(&mut errors, json);
        let [error] = errors;
        Err(error.into())
    }
}

impl Default for Validator {
    fn default() -> Self {
        Self::new()
    }
}

fn parse(json: &str) -> Result<Value, Failure> {
    let too_deep = || {
        Diagnostic::error(
            "limit-depth",
            format!("the validator goes only {DEEPEST} levels of JSON deep"),
        )
    };
    Tape::read(json, 0, DEEPEST, too_deep)?;
    serde_json::from_str(json).map_err(|error| Failure::from_serde(&error, json, 0))
}

/// Rewrites the union of all kinds so that only the alternative with the right `kind` is tried.
/// The published `anyOf` suits code generators, but trying each is exponential in the depth.
fn dispatch_on_kind(union: &mut Value) {
    let alternatives = union["anyOf"].as_array().cloned().unwrap_or_default();
    let kinds: Vec<_> =
        alternatives.iter().filter_map(|one| one["$ref"].as_str()?.rsplit('/').next()).collect();
    let cases = kinds.iter().zip(&alternatives);
    let cases = cases
        .map(|(kind, then)| json!({"if": {"properties": {"kind": {"const": kind}}}, "then": then}));
    *union = json!({
        "type": "object",
        "required": ["kind"],
        "properties": {"kind": {"enum": kinds}},
        "allOf": cases.collect::<Vec<_>>(),
    });
}
