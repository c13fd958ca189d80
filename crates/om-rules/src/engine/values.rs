//! Between RDF terms and the evaluator's values.
//!
//! A resource is a reference to its IRI, or to `_:label`. So sets are ordered by name, and a sum of
//! floats does not depend on the order in which the data arrived. A literal that is no number,
//! truth value or string stands for itself, as a string with its datatype or language attached.
//! Where one value has several spellings, as a date has, one of them is attached too, for the
//! evaluator to compare.

use om_core::literals::push_base64;
use om_core::wording::quote;
use om_core::{Diagnostic, Kind, Limit, Limits, Object, Symbol, symbol};
use om_eval::{Rational, Set, Value};
use om_rdf::graph::{TermId, Terms};
use om_rdf::literals::{LiteralKind, double, parse_boolean, parse_double};
use oxrdf::vocab::xsd;
use oxrdf::{BlankNode, BlankNodeRef, Literal, LiteralRef, NamedNode, Term, TermRef};

use super::datatypes::{contains, is_string_of};
use super::temporal::Temporal;
use crate::vocabulary::XSD;

/// Lists are nested at most this deep, because writing them recurses.
pub(super) const DEEPEST_LIST: usize = 32;

const SAME_AS: Symbol = symbol!("relation1", "eq");
const DATATYPE: Symbol = symbol!("rdf", "literal_type");
const LANGUAGE: Symbol = symbol!("rdf", "literal_lang");

pub(super) fn from_term(term: TermRef<'_>, limits: &Limits) -> Result<Value, Diagnostic> {
    let name = match term {
        TermRef::Literal(literal) => return from_literal(literal, limits),
        TermRef::NamedNode(iri) => Object::reference(iri.as_str()),
        blank => Object::reference(&blank.to_string()),
    };
    Ok(Value::Opaque(name?))
}

fn from_literal(literal: LiteralRef<'_>, limits: &Limits) -> Result<Value, Diagnostic> {
    let (text, datatype) = (literal.value().trim_ascii(), literal.datatype().as_str());
    let name = datatype.strip_prefix(XSD).unwrap_or_default();
    let invalid =
        || Diagnostic::error("invalid-literal", format!("{} is not an `xsd:{name}`", quote(text)));
    Ok(match LiteralKind::of(datatype) {
        kind @ (LiteralKind::Integer | LiteralKind::Decimal) => {
            limits.check(Limit::Digits, text.bytes().filter(u8::is_ascii_digit).count())?;
            let fits = kind == LiteralKind::Decimal || !text.contains('.');
            let number = Rational::from_decimal(text).filter(|_| fits).map(Value::Rational);
            number
                .filter(|number| {
                    matches!(name, "integer" | "decimal") || contains(datatype, number)
                })
                .ok_or_else(invalid)?
        }
        LiteralKind::Float if name == "float" => as_float(parse_double(text)?).into(),
        LiteralKind::Float => parse_double(text)?.into(),
        LiteralKind::Boolean => parse_boolean(text)?.into(),
        LiteralKind::String => literal.value().into(),
        LiteralKind::Hex => spelled(literal, (text.to_ascii_uppercase(), name)),
        LiteralKind::Base64 => spelled(literal, (text.split_ascii_whitespace().collect(), name)),
        _ if crate::vocabulary::is_temporal(name) => spelled(
            literal,
            Temporal::parse(name, text).and_then(Temporal::identity).ok_or_else(invalid)?,
        ),
        _ if is_string_of(name, "").is_some() => {
            let normal = match name {
                "normalizedString" => literal.value().replace(['\t', '\n', '\r'], " "),
                _ => Vec::from_iter(text.split_ascii_whitespace()).join(" "),
            };
            (is_string_of(name, &normal) == Some(true))
                .then(|| normal.as_str().into())
                .ok_or_else(invalid)?
        }
        _ => {
            let (key, note) =
                literal.language().map_or((DATATYPE, datatype), |tag| (LANGUAGE, tag));
            Value::Opaque(Object::string(literal.value()).with_attribute(key, Object::string(note)))
        }
    })
}

/// The nearest `xsd:float`, as the double with the same shortest digits. So `0.1` stays `0.1`.
pub(super) fn as_float(double: f64) -> f64 {
    (double as f32).to_string().parse().unwrap_or(double)
}

/// A typed `literal` that counts as the text `same` of the datatype of XSD with this `name`.
fn spelled(literal: LiteralRef<'_>, (same, name): (String, &str)) -> Value {
    let typed = |text: &str, datatype: &str| {
        Object::string(text).with_attribute(DATATYPE, Object::string(datatype))
    };
    let own = typed(literal.value(), literal.datatype().as_str());
    if same == literal.value() && literal.datatype().as_str().strip_prefix(XSD) == Some(name) {
        return Value::Opaque(own);
    }
    Value::Opaque(own.with_attribute(SAME_AS, typed(&same, &[XSD, name].concat())))
}

/// Whether two values are equal, as `=` has it.
pub(super) fn are_equal(a: &Value, b: &Value) -> bool {
    match (a, b) {
        _ if a == b => true,
        (Value::Opaque(_), Value::Opaque(_)) if resource_name(a).or(resource_name(b)).is_some() => {
            false
        }
        _ => Set::from_iter([a.clone()]).contains(b),
    }
}

/// The IRI or the `_:label`, if `value` is a resource.
pub(super) fn resource_name(value: &Value) -> Option<&str> {
    let Value::Opaque(object) = value else { return None };
    let Kind::Reference(name) = object.kind() else { return None };
    Some(name)
}

/// The term, if `value` is a resource.
pub(super) fn resource(value: &Value, terms: &mut Terms) -> Option<TermId> {
    let name = resource_name(value)?;
    Some(match name.strip_prefix("_:") {
        Some(label) => terms.intern(BlankNodeRef::new_unchecked(label).into()),
        None => terms.intern_iri(name),
    })
}

/// The literal, if `value` is one that stands for itself.
pub(super) fn opaque_literal(value: &Value) -> Option<LiteralRef<'_>> {
    fn text(object: &Object) -> Option<&str> {
        let Kind::String(text) = object.kind() else { return None };
        Some(text)
    }
    let Value::Opaque(object) = value else { return None };
    let mut parts = object.as_attribution()?;
    if *parts.attributes()[0].key() == SAME_AS {
        parts = parts.object().as_attribution()?;
    }
    let attribute = &parts.attributes()[0];
    let (lexical, note) = (text(parts.object())?, text(attribute.value().as_object()?)?);
    Some(if *attribute.key() == LANGUAGE {
        LiteralRef::new_language_tagged_literal_unchecked(lexical, note)
    } else {
        LiteralRef::new_typed_literal(lexical, oxrdf::NamedNodeRef::new_unchecked(note))
    })
}

/// The values of a property whose rule gave `value`.
pub(super) fn members(value: &Value) -> &[Value] {
    match value {
        Value::Set(set) => set,
        single => std::slice::from_ref(single),
    }
}

/// Passes a result that RDF can hold. A statement with no value becomes the empty set.
pub(super) fn storable(value: Value) -> Result<Value, Diagnostic> {
    if value == Value::Nothing {
        return Ok(Value::Set(std::iter::empty().collect()));
    }
    if let Some(what) = members(&value).iter().find_map(|member| obstacle(member, 0)) {
        let message = format!("the result is {what}, which a property cannot hold");
        return Err(Diagnostic::error("unrepresentable", message).with_help(
            "a rule gives a real number, another literal or a resource, or a list or set of those",
        ));
    }
    // Whatever range a set was made from, the property has its members and no others.
    Ok(match value {
        Value::Set(set) => Value::Set(set.iter().cloned().collect()),
        other => other,
    })
}

/// What in `value` RDF cannot hold, inside this many lists.
fn obstacle(value: &Value, depth: usize) -> Option<&'static str> {
    Some(match value {
        Value::Rational(number)
            if !number.to_f64().is_finite() && number.to_decimal().is_none() =>
        {
            "a fraction beyond the range of a double"
        }
        Value::Rational(_) | Value::Float(_) | Value::Boolean(_) | Value::String(_) => return None,
        Value::Opaque(object) if object.as_symbol().is_some() && depth > 0 => {
            "a list with a set of numbers"
        }
        Value::Opaque(_) => return None,
        Value::List(_) if depth == DEEPEST_LIST => "a list that is nested too deeply",
        Value::List(items) => return items.iter().find_map(|item| obstacle(item, depth + 1)),
        Value::Complex(_) => "a complex number",
        Value::Set(_) if depth > 0 => "a set within a list",
        Value::Set(_) => "a set within a set",
        Value::Multiset(_) => "a multiset",
        Value::Vector(_) => "a vector",
        Value::Matrix(_) => "a matrix",
        Value::Interval(_) => "an interval",
        Value::Function(_) => "a function",
        _ => "a statement with no value",
    })
}

pub(super) fn to_term(value: &Value) -> Option<Term> {
    let typed = |text: String, datatype| Some(Literal::new_typed_literal(text, datatype).into());
    match value {
        Value::Rational(number) => match number.to_decimal() {
            Some(text) if number.is_integer() => typed(text, xsd::INTEGER),
            Some(text) => typed(text, xsd::DECIMAL),
            None => typed(double(number.to_f64()), xsd::DOUBLE),
        },
        Value::Float(float) => typed(double(*float), xsd::DOUBLE),
        Value::Boolean(truth) => Some(Literal::from(*truth).into()),
        Value::String(text) => Some(Literal::new_simple_literal(&**text).into()),
        Value::Opaque(object) => match object.kind() {
            Kind::Reference(name) => Some(match name.strip_prefix("_:") {
                Some(label) => BlankNode::new_unchecked(label).into(),
                None => NamedNode::new_unchecked(name.as_str()).into(),
            }),
            Kind::Bytes(bytes) => {
                let mut text = String::new();
                push_base64(&mut text, bytes);
                typed(text, xsd::BASE_64_BINARY)
            }
            _ => opaque_literal(value).map(|literal| literal.into_owned().into()),
        },
        _ => None,
    }
}
