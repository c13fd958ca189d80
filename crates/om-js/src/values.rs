//! Values on their way to JavaScript. Numbers travel as text, so that none is rounded.

use om_core::{Diagnostic, Document, with_stack};
use om_eval::{Comparison, Sample, Value};
use om_formats::{Format, Writer};
use serde_json::{Value as Json, json};

/// The JSON that `package/values.ts` decodes.
pub(crate) fn encode(value: &Value) -> Result<Json, Diagnostic> {
    let all =
        |values: &[Value]| with_stack(|| values.iter().map(encode).collect::<Result<Json, _>>());
    Ok(match value {
        Value::Rational(number) => {
            json!({ "exact": [number.numerator().to_string(), number.denominator().to_string()] })
        }
        Value::Float(float) => json!({ "float": format!("{float:e}").replace("inf", "Infinity") }),
        Value::Complex(number) => {
            json!({ "complex": [encode(number.real())?, encode(number.imaginary())?] })
        }
        Value::Boolean(truth) => (*truth).into(),
        Value::String(text) => (**text).into(),
        Value::List(list) => all(list)?,
        Value::Vector(vector) => all(vector)?,
        Value::Matrix(matrix) => matrix.rows().map(|row| all(row)).collect::<Result<_, _>>()?,
        Value::Set(set) => json!({ "set": all(set)? }),
        Value::Nothing => Json::Null,
        other => json!({ "object": as_json(other.to_object().into())? }),
    })
}

/// The text of `document` in the JSON encoding.
pub(crate) fn as_json(document: Document) -> Result<String, Diagnostic> {
    Ok(Writer::new(Format::Json).compact(true).to_string(document)?)
}

pub(crate) fn encode_comparison(comparison: &Comparison) -> Result<Json, Diagnostic> {
    let sample = |sample: &Sample| {
        let variables =
            sample.variables.iter().map(|(name, value)| Ok(json!([name.as_str(), encode(value)?])));
        let variables = variables.collect::<Result<Json, Diagnostic>>()?;
        let [first, second] = sample.values.each_ref().map(|it| it.as_ref().ok().map(encode));
        let values = [first.transpose()?, second.transpose()?];
        Ok::<_, Diagnostic>(json!({ "variables": variables, "values": values }))
    };
    Ok(json!({
        "verdict": comparison.verdict.name(),
        "message": comparison.to_string(),
        "sameness": comparison.sameness.map(|sameness| sameness.name()),
        "points": comparison.points,
        "counterexample": comparison.counterexample.as_ref().map(sample).transpose()?,
        "gap": comparison.gap.as_ref().map(sample).transpose()?,
        "integers": comparison.integers.iter().map(|name| name.as_str()).collect::<Json>(),
        "reason": comparison.reason,
    }))
}
