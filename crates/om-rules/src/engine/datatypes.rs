//! Datatypes and their facets, judged by value: `2.0` is an `xsd:integer`.

use std::cmp::Ordering;

use om_core::names::{is_name_char, is_name_start};
use om_core::wording::quote;
use om_core::{Diagnostic, Integer};
use om_eval::Value;
use regex_lite::Regex;

use super::temporal::Temporal;
use super::values::{as_float, opaque_literal, resource_name};
use crate::vocabulary::{OWL, RDF, RDFS, XSD};

/// The types of integers, with their least and greatest values.
const INTEGERS: &[(&str, Option<i128>, Option<i128>)] = &[
    ("integer", None, None),
    ("nonNegativeInteger", Some(0), None),
    ("positiveInteger", Some(1), None),
    ("nonPositiveInteger", None, Some(0)),
    ("negativeInteger", None, Some(-1)),
    ("long", Some(i64::MIN as i128), Some(i64::MAX as i128)),
    ("int", Some(i32::MIN as i128), Some(i32::MAX as i128)),
    ("short", Some(i16::MIN as i128), Some(i16::MAX as i128)),
    ("byte", Some(i8::MIN as i128), Some(i8::MAX as i128)),
    ("unsignedLong", Some(0), Some(u64::MAX as i128)),
    ("unsignedInt", Some(0), Some(u32::MAX as i128)),
    ("unsignedShort", Some(0), Some(u16::MAX as i128)),
    ("unsignedByte", Some(0), Some(u8::MAX as i128)),
];

/// Whether `value` is in the datatype with this IRI.
pub(super) fn contains(datatype: &str, value: &Value) -> bool {
    let Some((namespace, name)) = datatype.rfind('#').map(|end| datatype.split_at(end + 1)) else {
        return opaque_literal(value).is_some_and(|own| own.datatype().as_str() == datatype);
    };
    match (namespace, name, value) {
        (RDFS, "Literal", _) => resource_name(value).is_none(),
        (OWL, "real", Value::Rational(_) | Value::Float(_))
        | (OWL, "rational", Value::Rational(_))
        | (XSD, "decimal", Value::Rational(_))
        | (XSD, "double", Value::Float(_))
        | (XSD, "boolean", Value::Boolean(_))
        | (XSD, "string", Value::String(_))
        | (RDF, "PlainLiteral", Value::String(_)) => true,
        (XSD, "float", Value::Float(number)) => as_float(*number).to_bits() == number.to_bits(),
        (XSD, _, Value::String(text)) => is_string_of(name, text) == Some(true),
        (XSD, _, _) if let Some(temporal) = Temporal::of(value) => temporal.is_in(name),
        // Such a fraction is written as a double.
        (XSD, "double", Value::Rational(number)) => number.to_decimal().is_none(),
        (XSD, _, Value::Rational(number)) if number.is_integer() => {
            let number = number.numerator();
            INTEGERS.iter().any(|&(kind, least, greatest)| {
                kind == name
                    && least.is_none_or(|least| number >= Integer::from(least))
                    && greatest.is_none_or(|greatest| number <= Integer::from(greatest))
            })
        }
        _ => opaque_literal(value).is_some_and(|own| {
            own.datatype().as_str() == datatype
                || (namespace, name) == (RDF, "PlainLiteral") && own.language().is_some()
        }),
    }
}

/// Whether `text` is of the type with this `name`, if that is derived from `xsd:string`.
pub(super) fn is_string_of(name: &str, text: &str) -> Option<bool> {
    let is_normal = || !text.contains(['\t', '\n', '\r']);
    let is_token = || !text.is_empty() && text.chars().all(|c| c == ':' || is_name_char(c));
    let is_name = || is_token() && text.starts_with(|c| c == ':' || is_name_start(c));
    Some(match name {
        "normalizedString" => is_normal(),
        "token" => is_normal() && text.trim_matches(' ') == text && !text.contains("  "),
        "NMTOKEN" => is_token(),
        "Name" => is_name(),
        "NCName" => is_name() && !text.contains(':'),
        "language" => text.split('-').enumerate().all(|(index, part)| {
            (1..=8).contains(&part.len())
                && part.bytes().all(|c| c.is_ascii_alphabetic() || index > 0 && c.is_ascii_digit())
        }),
        _ => return None,
    })
}

/// The basic filtering of RFC 4647.
pub(super) fn language_matches(tag: &str, range: &str) -> bool {
    let (tag, range) = (tag.to_ascii_lowercase(), range.to_ascii_lowercase());
    match &*range {
        "*" => !tag.is_empty(),
        _ => tag.strip_prefix(&range).is_some_and(|rest| rest.is_empty() || rest.starts_with('-')),
    }
}

/// A constraint on the values of a datatype.
pub(super) enum Facet {
    /// How a value may compare with a bound.
    Order(&'static [Ordering], Value),
    /// How the number of characters may compare with a bound.
    Length(&'static [Ordering], Value),
    Pattern(Regex),
    LanguageRange(String),
}

impl Facet {
    pub(super) fn new(kind: om_popcorn::Facet, bound: Value) -> Result<Self, Diagnostic> {
        use Ordering::{Equal, Greater, Less};
        use om_popcorn::Facet as Kind;
        let invalid = |why: String| Diagnostic::error("invalid-facet", why);
        let is_count = contains(&[XSD, "nonNegativeInteger"].concat(), &bound);
        let is_ordered = compare(&bound, &bound).is_some();
        Ok(match (kind, &bound) {
            (Kind::Less, _) if is_ordered => Self::Order(&[Less], bound),
            (Kind::AtMost, _) if is_ordered => Self::Order(&[Less, Equal], bound),
            (Kind::Greater, _) if is_ordered => Self::Order(&[Greater], bound),
            (Kind::AtLeast, _) if is_ordered => Self::Order(&[Greater, Equal], bound),
            (Kind::Length, _) if is_count => Self::Length(&[Equal], bound),
            (Kind::MinLength, _) if is_count => Self::Length(&[Greater, Equal], bound),
            (Kind::MaxLength, _) if is_count => Self::Length(&[Less, Equal], bound),
            (Kind::LangRange, Value::String(range)) => Self::LanguageRange(range.to_lowercase()),
            (Kind::Pattern, Value::String(pattern)) => {
                let whole =
                    Regex::new(pattern).and_then(|_| Regex::new(&format!("^(?:{pattern})$")));
                Self::Pattern(whole.map_err(|error| {
                    invalid(format!("the pattern {} cannot be used: {error}", quote(pattern)))
                })?)
            }
            _ => {
                let shown =
                    opaque_literal(&bound).map_or_else(|| bound.to_string(), |l| l.value().into());
                return Err(invalid(format!(
                    "{} is not a value that its facet can take",
                    quote(&shown)
                )));
            }
        })
    }

    pub(super) fn allows(&self, value: &Value) -> bool {
        let text = match value {
            Value::String(text) => Some(&**text),
            other => opaque_literal(other).map(|literal| literal.value()),
        };
        let within = |allowed: &[Ordering], value: &Value, bound| {
            compare(value, bound).is_some_and(|order| allowed.contains(&order))
        };
        match self {
            Self::Order(allowed, bound) => within(allowed, value, bound),
            Self::Length(allowed, bound) => {
                text.is_some_and(|text| within(allowed, &text.chars().count().into(), bound))
            }
            Self::Pattern(pattern) => text.is_some_and(|text| pattern.is_match(text)),
            Self::LanguageRange(range) => opaque_literal(value)
                .and_then(|literal| literal.language())
                .is_some_and(|tag| language_matches(tag, range)),
        }
    }
}

/// Orders numbers, strings, and dates, times or durations of one kind.
fn compare(a: &Value, b: &Value) -> Option<Ordering> {
    match (Temporal::of(a), Temporal::of(b)) {
        (Some(a), Some(b)) => a.order(b),
        _ => a.compare(b),
    }
}
