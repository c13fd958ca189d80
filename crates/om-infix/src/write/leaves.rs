//! Numbers, and the attributes on them.

use om_core::literals::push_float;
use om_core::models::units_of;
use om_core::wording::quote;
use om_core::{Attribute, Kind, Object};

use super::shape::{Outcome, Shape, refusal};
use crate::decimal::Decimal;
use crate::operators::Level;
use crate::{Dialect, words};

pub(super) fn number(object: &Object, dialect: Dialect) -> Option<Outcome<'_>> {
    let text = literal(object, dialect)?;
    let is_finite = |text: &str| text.parse::<f64>().is_ok_and(f64::is_finite);
    if dialect == Dialect::Sbml
        && object.as_float().is_none()
        && !text.starts_with('(')
        && !is_finite(&text)
    {
        return Some(Err(refusal(object, "a number that is too large for a double", dialect)));
    }
    let level = if text.starts_with('-') { Level::Sign } else { Level::Atom };
    Some(Ok(Shape::Word(text, level)))
}

pub(super) fn literal(object: &Object, dialect: Dialect) -> Option<String> {
    let sign = |is_negative| if is_negative { "-" } else { "" };
    Some(match object.kind() {
        Kind::Integer(integer) => integer.to_string(),
        Kind::Float(float) if float.is_nan() => dialect.pick("nan", "NaN").into(),
        Kind::Float(float) if float.is_infinite() => {
            [sign(*float < 0.0), dialect.pick("oo", "INF")].concat()
        }
        Kind::Float(float) => {
            let mut text = String::new();
            push_float(&mut text, *float);
            text
        }
        _ => match object.as_call()? {
            (head, arguments) if head.is("bigfloat1", "bigfloat") => {
                let (is_negative, size) = Decimal::of_bigfloat(arguments)?;
                format!("{}{size}", sign(is_negative))
            }
            // libSBML keeps each half in 32 bits.
            (head, [above, below]) if head.is("nums1", "rational") && dialect == Dialect::Sbml => {
                let small = |it: &Object| i32::try_from(it.as_integer()?.to_i64()?).ok();
                format!("({}/{})", small(above)?, small(below)?)
            }
            _ => return None,
        },
    })
}

/// `object` without the text of a `csymbol`, which is only a name for its IRI, and without
/// the way that it was written.
pub(super) fn unlabelled(mut object: &Object) -> &Object {
    while let Some(it) = object.as_attribution()
        && it.attributes().iter().all(|it| it.key().is("notation1", "written"))
    {
        object = it.object();
    }
    let is_text = |it: &Attribute| it.key().is("mathmlkeys", "alternate-representation");
    match object.as_attribution() {
        Some(it) if it.object().as_symbol().is_some() && it.attributes().iter().all(is_text) => {
            it.object()
        }
        _ => object,
    }
}

/// SBML has units on a number, and there are no other attributes.
pub(super) fn attributed(object: &Object, dialect: Dialect) -> Outcome<'_> {
    let Some(attribution) = unlabelled(object).as_attribution() else {
        return super::shape::of(unlabelled(object), dialect);
    };
    let (inner, attributes) = (attribution.object(), attribution.attributes());
    if let ([attribute], Dialect::Sbml) = (attributes, dialect)
        && let Some(units) = units_of(attribute)
        && !units.is_empty()
        && words::is_users(units, false, dialect)
        && inner.as_float().is_none_or(f64::is_finite)
        && let Some(Ok(Shape::Word(number, level))) = number(inner, dialect)
    {
        return Ok(Shape::Word(format!("{number} {units}"), level));
    }
    let is_extra = |it: &&Attribute| units_of(it).is_none();
    let attribute = attributes.iter().find(is_extra).unwrap_or(&attributes[0]);
    let what = match units_of(attribute) {
        Some(units) => format!("the units {}", quote(units)),
        None => format!("the attribute {}", quote(&attribute.key().to_string())),
    };
    let help = "leave out the attributes that do not change the meaning";
    Err(refusal(object, &what, dialect).with_help(help).with_setting("drop-attributes", None))
}
