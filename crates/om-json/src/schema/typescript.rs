//! TypeScript types from the JSON Schema. It knows just the keywords that the schema uses.

use std::fmt::Write;

use serde_json::Value;

/// The [`schema`](crate::schema) as TypeScript declarations, for a `.d.ts` file. The type of a
/// whole object is `OpenMath`. Patterns and numeric ranges have no counterpart there.
///
/// ```
/// assert!(om_json::typescript().contains("export interface OMV {"));
/// ```
pub fn typescript() -> String {
    let schema: Value = serde_json::from_str(&crate::schema()).expect("the schema is JSON");
    let definitions = schema["definitions"].as_object().into_iter().flatten();
    let named = [("OpenMath", &schema)]
        .into_iter()
        .chain(definitions.map(|(name, schema)| (name.as_str(), schema)));
    let declarations: Vec<_> = named.map(|(name, schema)| declaration(name, schema)).collect();
    format!(
        "// Generated from the JSON Schema by `om schema --typescript`.\n\n{}",
        declarations.join("\n\n")
    )
}

fn declaration(name: &str, schema: &Value) -> String {
    let mut text = comment(schema, "");
    let Some(properties) = schema["properties"].as_object() else {
        return format!("{text}export type {name} = {};", type_of(schema));
    };
    let is_required =
        |key: &str| schema["required"].as_array().is_some_and(|keys| keys.iter().any(|k| k == key));
    let mut properties: Vec<_> = properties.iter().collect();
    properties.sort_by_key(|(key, _)| (*key != "kind", !is_required(key), *key));
    let _ = writeln!(text, "export interface {name} {{");
    for (key, property) in properties {
        let optional = if is_required(key) { "" } else { "?" };
        let _ =
            writeln!(text, "{}  {key}{optional}: {};", comment(property, "  "), type_of(property));
    }
    text + "}"
}

fn comment(schema: &Value, indent: &str) -> String {
    schema["description"]
        .as_str()
        .map_or_else(String::new, |text| format!("{indent}/** {} */\n", text.replace('\n', " ")))
}

fn type_of(schema: &Value) -> String {
    let joined = |keyword: &str, separator| {
        Some(schema[keyword].as_array()?.iter().map(type_of).collect::<Vec<_>>().join(separator))
    };
    if let Some(reference) = schema["$ref"].as_str() {
        return reference.trim_start_matches("#/definitions/").into();
    } else if let Some(constant) = schema.get("const") {
        return constant.to_string();
    } else if let Some(combined) = joined("anyOf", " | ").or_else(|| joined("allOf", " & ")) {
        return combined;
    } else if let Some(tuple) = joined("items", ", ") {
        return format!("[{tuple}]");
    }
    match schema["type"].as_str() {
        Some("array") if schema["minItems"] == 1 => {
            format!("[{0}, ...{0}[]]", type_of(&schema["items"]))
        }
        Some("array") => format!("{}[]", type_of(&schema["items"])),
        Some("integer" | "number") => "number".into(),
        Some("string") => "string".into(),
        _ => "unknown".into(),
    }
}
