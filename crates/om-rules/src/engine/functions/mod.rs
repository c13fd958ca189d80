//! The functions of the [library](crate::library), and the operators on dates and durations.

mod dates;
mod patterns;
mod rounding;
mod text;

use om_core::wording::quote;
use om_core::{Diagnostic, Limits, Symbol, symbol};
use om_eval::{Rational, Value};
use oxrdf::{Literal, LiteralRef, NamedNode, NamedNodeRef, Term};

pub(super) use dates::operate;
pub(super) use patterns::Patterns;
pub(super) use rounding::round_half_up;

use super::temporal::Temporal;
use super::values::{from_term, opaque_literal, resource_name, to_term};
use crate::library::{self, CAST_CD};
use crate::vocabulary::{MOMENTS, XSD};

type Outcome<T = Value> = Result<T, Diagnostic>;

/// One application of a function.
pub(super) struct Call<'a> {
    pub(super) function: &'a Symbol,
    pub(super) arguments: &'a [Value],
    pub(super) limits: &'a Limits,
    pub(super) patterns: &'a mut Patterns,
    /// The bytes of text that it may still make.
    pub(super) room: usize,
}

/// Fails unless `function`, if it is of the library, takes this many arguments.
pub(super) fn check_arity(function: &Symbol, given: usize) -> Outcome<()> {
    let Some(arity) = library::arity(function).filter(|arity| !arity.contains(&given)) else {
        return Ok(());
    };
    let takes = match arity.into_inner() {
        (1, 1) => "1 argument".into(),
        (least, most) if least == most => format!("{least} arguments"),
        (least, most) => format!("{least} or {most} arguments"),
    };
    Err(Diagnostic::error(
        "wrong-arity",
        format!("`{}` takes {takes}, but is given {given}", name_of(function)),
    ))
}

fn name_of(function: &Symbol) -> String {
    [if function.cd() == CAST_CD { "xsd:" } else { "" }, function.name()].concat()
}

impl Call<'_> {
    pub(super) fn run(mut self) -> Outcome {
        check_arity(self.function, self.arguments.len())?;
        match (self.function.name(), self.arguments) {
            (datatype, [value]) if self.function.cd() == CAST_CD => self.cast(value, datatype),
            ("sqrt", [square @ (Value::Rational(_) | Value::Float(_) | Value::Complex(_))]) => {
                compute(symbol!("arith1", "root"), [square, &2.into()])
            }
            // A call with its arguments written out has been compiled away.
            (name @ ("bound" | "coalesce"), _) => Err(Diagnostic::error(
                "wrong-type",
                format!("`{name}` needs a property that is written out, such as `@p`"),
            )),
            ("sqrt", [other]) => Err(self.needs("a number", other)),
            ("str", [value]) => Ok(self.lexical(value)?.as_str().into()),
            ("iri", [value]) => {
                let iri = NamedNode::new(self.lexical(value)?)
                    .map_err(|_| self.needs("an absolute IRI", value))?;
                from_term(iri.as_ref().into(), self.limits)
            }
            ("lang", [value]) => Ok(self.literal(value)?.language().unwrap_or_default().into()),
            ("datatype", [value]) => from_term(self.literal(value)?.datatype().into(), self.limits),
            ("strlang", [text, tag]) => {
                let (text, tag) = (self.lexical(text)?, self.text(tag)?.0);
                let literal = Literal::new_language_tagged_literal(text, tag).map_err(|_| {
                    Diagnostic::error(
                        "invalid-literal",
                        format!("{} is not a language tag", quote(tag)),
                    )
                })?;
                from_term(literal.as_ref().into(), self.limits)
            }
            ("strdt", [text, datatype]) => {
                let iri = match datatype {
                    Value::String(iri) => NamedNodeRef::new(iri).ok(),
                    other => resource_name(other).and_then(|iri| NamedNodeRef::new(iri).ok()),
                };
                let iri = iri.filter(|iri| *iri != oxrdf::vocab::rdf::LANG_STRING);
                let iri = iri.ok_or_else(|| self.needs("the IRI of a datatype", datatype))?;
                from_term(
                    LiteralRef::new_typed_literal(&self.lexical(text)?, iri).into(),
                    self.limits,
                )
            }
            (
                "year" | "month" | "day" | "hours" | "minutes" | "seconds" | "timezone" | "tz",
                [value],
            ) => self.field(value),
            _ => self.on_text(),
        }
    }

    /// XPath's conversions, where they need no rounding that a reader could not guess.
    fn cast(&self, value: &Value, datatype: &str) -> Outcome {
        let text = match (value, datatype, Temporal::of(value)) {
            (Value::Rational(_) | Value::Float(_), "integer", _) => {
                let whole = compute(symbol!("rounding1", "trunc"), [value])?;
                return if matches!(whole, Value::Rational(_)) {
                    Ok(whole)
                } else {
                    Err(self.needs("a finite number", value))
                };
            }
            (Value::Rational(_) | Value::Float(_), "decimal", _) => {
                return shown(value)
                    .map(Value::from)
                    .ok_or_else(|| self.needs("a finite number", value));
            }
            (Value::Rational(_) | Value::Float(_), "boolean", _) => {
                return Ok(value
                    .to_f64()
                    .is_some_and(|number| number != 0.0 && !number.is_nan())
                    .into());
            }
            (Value::Boolean(truth), "integer" | "decimal" | "float" | "double", _) => {
                u8::from(*truth).to_string()
            }
            (_, _, Some(Temporal::Moment(own, at)))
                if (own == "dateTime" || own == "date" && datatype != "time")
                    && let Some(name) = MOMENTS.into_iter().find(|name| *name == datatype) =>
            {
                return dates::value(Temporal::Moment(name, at).into());
            }
            _ => self.lexical(value)?,
        };
        let iri = [XSD, datatype].concat();
        from_term(
            LiteralRef::new_typed_literal(&text, NamedNodeRef::new_unchecked(&iri)).into(),
            self.limits,
        )
    }

    /// The text of a literal or an IRI.
    fn lexical(&self, value: &Value) -> Outcome<String> {
        match (to_term(value), value.to_f64()) {
            // As XPath writes a double of an everyday size.
            (Some(Term::Literal(literal)), Some(number))
                if literal.datatype() == oxrdf::vocab::xsd::DOUBLE
                    && (number == 0.0 || (1e-6..1e6).contains(&number.abs())) =>
            {
                Ok(number.to_string())
            }
            (Some(Term::Literal(literal)), _) => Ok(literal.value().into()),
            (Some(Term::NamedNode(iri)), _) => Ok(iri.into_string()),
            _ => Err(self.needs("a literal or an IRI", value)),
        }
    }

    fn literal(&self, value: &Value) -> Outcome<Literal> {
        match to_term(value) {
            Some(Term::Literal(literal)) => Ok(literal),
            _ => Err(self.needs("a literal", value)),
        }
    }

    fn needs(&self, what: &str, found: &Value) -> Diagnostic {
        let message = format!("`{}` needs {what}, not {}", name_of(self.function), describe(found));
        Diagnostic::error("wrong-type", message)
    }
}

/// Applies a built-in symbol to numbers.
fn compute<const N: usize>(operator: Symbol, operands: [&Value; N]) -> Outcome {
    om_eval::evaluate(&operator.apply(operands.map(Value::to_object)))
}

/// A finite real number, exactly. A float is the decimal that it is written as.
fn shown(value: &Value) -> Option<Rational> {
    match value {
        Value::Rational(number) => Some(number.clone()),
        Value::Float(float) => Rational::from_decimal(&float.to_string()),
        _ => None,
    }
}

pub(super) fn describe(value: &Value) -> String {
    match (value, opaque_literal(value), resource_name(value)) {
        (_, Some(literal), _) => {
            match (literal.language(), literal.datatype().as_str().strip_prefix(XSD)) {
                (Some(_), _) => format!("the text {}", quote(literal.value())),
                (_, Some(name)) => format!("the {name} {}", quote(literal.value())),
                _ => format!("the literal {}", quote(literal.value())),
            }
        }
        (.., Some(_)) => "a resource".into(),
        (Value::String(text), ..) => format!("the string {}", quote(text)),
        (Value::Rational(_) | Value::Float(_) | Value::Complex(_), ..) => "a number".into(),
        (Value::Boolean(_), ..) => "a truth value".into(),
        (Value::Set(_), ..) => "a set".into(),
        (Value::List(_), ..) => "a list".into(),
        _ => "another kind of value".into(),
    }
}
