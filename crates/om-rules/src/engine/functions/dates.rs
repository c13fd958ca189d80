//! Order and arithmetic for dates, times and durations, as XPath defines them.

use std::cmp::Ordering;

use om_core::{Diagnostic, Limits, Symbol, symbol};
use om_eval::{Rational, Value};
use oxrdf::{LiteralRef, NamedNodeRef};
use oxsdatatypes::{Decimal, Duration};

use super::{Call, Outcome, compute, describe, round_half_up, shown};
use crate::engine::temporal::Temporal::{self, Moment, Span};
use crate::engine::temporal::{months, seconds};
use crate::engine::values::from_term;
use crate::vocabulary::{MOMENTS, XSD};

/// A duration that is scaled is rounded to this many places of a second.
const PLACES: i64 = 9;

/// The value of a built-in `operator`, if it is one that dates or durations among `arguments` have.
pub(in crate::engine) fn operate(operator: &Symbol, arguments: &[Value]) -> Outcome<Option<Value>> {
    let takes_collection = matches!(operator.cd(), "minmax1" | "s_data1");
    let operands: &[Value] = match arguments {
        [Value::Set(members)] if takes_collection => members,
        [Value::List(members)] if takes_collection => members,
        _ => arguments,
    };
    let (Some((first, rest)), true) =
        (operands.split_first(), operands.iter().any(|it| Temporal::of(it).is_some()))
    else {
        return Ok(None);
    };
    let fold = |step: fn(&Value, &Value) -> Outcome| {
        rest.iter().try_fold(first.clone(), |so_far, next| step(&so_far, next))
    };
    let chain = |holds: fn(Ordering) -> bool| {
        let mut pairs = operands.windows(2);
        pairs
            .try_fold(true, |all, pair| Ok(all & holds(order(&pair[0], &pair[1])?)))
            .map(Value::from)
    };
    let value = match (operator.cd(), operator.name()) {
        ("relation1", "lt") => chain(Ordering::is_lt),
        ("relation1", "leq") => chain(Ordering::is_le),
        ("relation1", "gt") => chain(Ordering::is_gt),
        ("relation1", "geq") => chain(Ordering::is_ge),
        ("minmax1", "min") => fold(|a, b| Ok(if order(b, a)?.is_lt() { b } else { a }.clone())),
        ("minmax1", "max") => fold(|a, b| Ok(if order(b, a)?.is_gt() { b } else { a }.clone())),
        ("arith1", "plus") => fold(add),
        ("arith1", "minus") => fold(subtract),
        ("arith1", "times") => fold(multiply),
        ("arith1", "divide") => fold(divide),
        ("arith1", "unary_minus") => subtract(&0.into(), first),
        ("arith1", "abs") if order(first, &0.into())?.is_lt() => subtract(&0.into(), first),
        ("arith1", "abs") => Ok(first.clone()),
        ("s_data1", "mean") => divide(&fold(add)?, &operands.len().into()),
        _ => return Ok(None),
    };
    value.map(Some)
}

/// Zero is also a duration, because it is the sum of none.
fn operand(value: &Value) -> Option<Temporal> {
    if value.to_f64() == Some(0.0) { Some(Span(Duration::default())) } else { Temporal::of(value) }
}

/// `None` is a result beyond the range of XSD's types here.
pub(super) fn value(result: Option<Temporal>) -> Outcome {
    let beyond = || {
        let message = "the result is beyond the range of dates, or a duration whose months and days differ in sign";
        Diagnostic::error("undefined", message)
    };
    let (text, name) = result.and_then(Temporal::written).ok_or_else(beyond)?;
    let datatype = [XSD, name].concat();
    from_term(
        LiteralRef::new_typed_literal(&text, NamedNodeRef::new_unchecked(&datatype)).into(),
        &Limits::default(),
    )
}

fn order(a: &Value, b: &Value) -> Outcome<Ordering> {
    let why = match (operand(a), operand(b)) {
        (Some(a), Some(b)) if let Some(order) = a.order(b) => return Ok(order),
        (Some(Moment(kind, _)), Some(Moment(other, _))) if kind == other => {
            "only one has a time zone"
        }
        (Some(Span(_)), Some(Span(_))) => "months differ in length",
        _ => return Err(mismatch("compare", a, "with", b)),
    };
    Err(Diagnostic::error(
        "undefined",
        format!("{} and {} have no order: {why}", describe(a), describe(b)),
    ))
}

fn add(a: &Value, b: &Value) -> Outcome {
    value(match (operand(a), operand(b)) {
        _ if a.to_f64().and(b.to_f64()).is_some() => {
            return compute(symbol!("arith1", "plus"), [a, b]);
        }
        (Some(Span(a)), Some(Span(b))) => a.checked_add(b).map(Span),
        (Some(Moment(kind, at)), Some(Span(span))) if moves(kind, span) => {
            at.checked_add_duration(span).map(|at| Moment(kind, at))
        }
        // A sum of dates starts as `0 + date`, and has no meaning.
        (Some(Span(_)), Some(Moment(..))) if a.to_f64().is_none() => return add(b, a),
        _ => return Err(mismatch("add", a, "and", b)),
    })
}

fn subtract(a: &Value, b: &Value) -> Outcome {
    value(match (operand(a), operand(b)) {
        (Some(Span(a)), Some(Span(b))) => a.checked_sub(b).map(Span),
        (Some(Moment(kind, at)), Some(Span(span))) if moves(kind, span) => {
            at.checked_sub_duration(span).map(|at| Moment(kind, at))
        }
        (
            Some(Moment(kind @ ("dateTime" | "date" | "time"), later)),
            Some(Moment(other, earlier)),
        ) if kind == other => {
            if later.timezone_offset().is_some() != earlier.timezone_offset().is_some() {
                let message =
                    format!("of {} and {}, only one has a time zone", describe(a), describe(b));
                return Err(Diagnostic::error("undefined", message));
            }
            later.checked_sub(earlier).map(|span| Span(span.into()))
        }
        _ => return Err(mismatch("subtract", b, "from", a)),
    })
}

/// Whether a moment of this `kind` can be moved by `span`.
fn moves(kind: &str, span: Duration) -> bool {
    matches!(kind, "dateTime" | "date") || kind == "time" && months(span) == 0
}

fn multiply(a: &Value, b: &Value) -> Outcome {
    match (Temporal::of(a), shown(a), Temporal::of(b), shown(b)) {
        (_, Some(_), _, Some(_)) => compute(symbol!("arith1", "times"), [a, b]),
        (Some(Span(span)), .., Some(factor)) | (_, Some(factor), Some(Span(span)), _) => {
            scale(span, &symbol!("arith1", "times"), factor)
        }
        _ => Err(mismatch("multiply", a, "by", b)),
    }
}

fn divide(a: &Value, b: &Value) -> Outcome {
    let over = symbol!("arith1", "divide");
    match (operand(a), Temporal::of(b), shown(b)) {
        (Some(Span(span)), _, Some(divisor)) => scale(span, &over, divisor),
        (Some(Span(above)), Some(Span(below)), _) => match (parts(above), parts(below)) {
            ([_, above_seconds], [_, below_seconds])
                if months(above) == 0 && months(below) == 0 =>
            {
                compute(over, [&above_seconds, &below_seconds])
            }
            ([above, rest], [below, other_rest]) if rest == 0.into() && other_rest == 0.into() => {
                compute(over, [&above, &below])
            }
            _ => {
                let message = format!(
                    "{} is no fixed multiple of {}: months differ in length",
                    describe(a),
                    describe(b)
                );
                Err(Diagnostic::error("undefined", message))
            }
        },
        _ => Err(mismatch("divide", a, "by", b)),
    }
}

/// The months and the seconds.
fn parts(span: Duration) -> [Value; 2] {
    [months(span).into(), exact(seconds(span).unwrap_or_default())]
}

fn exact(decimal: Decimal) -> Value {
    Rational::from_decimal(&decimal.to_string()).expect("a decimal prints as digits").into()
}

fn scale(span: Duration, operator: &Symbol, by: Rational) -> Outcome {
    let by = Value::from(by);
    let [months, seconds] = parts(span).map(|part| compute(operator.clone(), [&part, &by]));
    // XPath takes half a month towards positive infinity.
    let raised = compute(
        symbol!("arith1", "plus"),
        [&months?, &Rational::new(1, 2).expect("a half").into()],
    )?;
    let months = compute(symbol!("rounding1", "floor"), [&raised])?.to_i64();
    let seconds = shown(&round_half_up(&seconds?, &PLACES.into())?)
        .and_then(|seconds| seconds.to_decimal()?.parse::<Decimal>().ok());
    value(
        months
            .zip(seconds)
            .and_then(|(months, seconds)| Duration::new(months, seconds).ok())
            .map(Span),
    )
}

#[cold]
fn mismatch(verb: &str, a: &Value, link: &str, b: &Value) -> Diagnostic {
    let error = Diagnostic::error(
        "wrong-type",
        format!("cannot {verb} {} {link} {}", describe(a), describe(b)),
    );
    let has = |test: fn(&Value) -> bool| test(a) || test(b);
    error.with_help(match (Temporal::of(a), Temporal::of(b)) {
        (Some(Moment(kind, _)), Some(Moment(other, _))) if kind != other => "convert one of them, as in `xsd:date(@sent)`",
        (Some(Moment(..)), Some(Moment(..))) => "two dates have a difference, which is a duration",
        _ if has(|it| matches!(it, Value::String(_))) => "give the string its datatype, as in `\"2024-12-31\"^^xsd:date`",
        _ => "a duration is written `\"P30D\"^^xsd:duration`; `@days * \"P1D\"^^xsd:duration` makes one of a number, and `/` the number of one",
    })
}

impl Call<'_> {
    /// `year`, `month` and the like, in the time zone of the value.
    pub(super) fn field(&self, argument: &Value) -> Outcome {
        let name = self.function.name();
        let (kinds, what): (&[&str], _) = match name {
            "year" => (&["dateTime", "date", "gYearMonth", "gYear"], "a date"),
            "month" => (&["dateTime", "date", "gYearMonth", "gMonthDay", "gMonth"], "a date"),
            "day" => (&["dateTime", "date", "gMonthDay", "gDay"], "a date"),
            "timezone" | "tz" => (&MOMENTS, "a date or a time"),
            _ => (&["dateTime", "time"], "a time of day"),
        };
        let at = match Temporal::of(argument) {
            Some(Moment(kind, at)) if kinds.contains(&kind) => at,
            Some(Span(_)) => {
                let help = "divide a duration by its unit, as in `@lead / \"P1D\"^^xsd:duration`";
                return Err(self.needs(what, argument).with_help(help));
            }
            _ => return Err(self.needs(what, argument)),
        };
        Ok(match name {
            "year" => at.year().into(),
            "month" => i64::from(at.month()).into(),
            "day" => i64::from(at.day()).into(),
            "hours" => i64::from(at.hour()).into(),
            "minutes" => i64::from(at.minute()).into(),
            "seconds" => exact(at.second()),
            "tz" => at
                .timezone_offset()
                .map(|zone| zone.to_string())
                .unwrap_or_default()
                .as_str()
                .into(),
            _ => {
                let zone = at.timezone().ok_or_else(|| self.needs("a time zone", argument))?;
                value(Some(Span(zone.into())))?
            }
        })
    }
}
