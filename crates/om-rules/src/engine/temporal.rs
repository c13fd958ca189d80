//! Dates, times and durations by value, as XML Schema 1.1 has them.

use std::cmp::Ordering;
use std::fmt::Display;

use om_eval::Value;
use oxsdatatypes::{
    Date, DateTime, DayTimeDuration, Decimal, Duration, GDay, GMonth, GYear, GYearMonth, Time,
    TimezoneOffset, YearMonthDuration,
};

use super::values::opaque_literal;
use crate::vocabulary::XSD;

#[derive(Clone, Copy)]
pub(super) enum Temporal {
    /// The name of a primitive datatype, and the instant at which the value starts. The fields that
    /// the datatype lacks are those of the first day of 1972, a leap year.
    Moment(&'static str, DateTime),
    Span(Duration),
}

impl Temporal {
    /// The value of `text` in the datatype of XSD with this `name`, if it has one.
    pub(super) fn parse(name: &str, text: &str) -> Option<Self> {
        macro_rules! padded {
            ($type:ty, $name:literal, $dashes:literal, $before:literal, $after:literal) => {{
                let value: $type = text.parse().ok()?;
                let (fields, zone) = (value.adjust(None)?.to_string(), value.timezone_offset());
                let zone = zone.map(|zone| zone.to_string()).unwrap_or_default();
                Self::Moment(
                    $name,
                    [$before, &fields[$dashes..], $after, &zone].concat().parse().ok()?,
                )
            }};
        }
        Some(match name {
            "dateTime" => Self::Moment("dateTime", text.parse().ok()?),
            "dateTimeStamp" => Self::parse("dateTime", text).filter(|it| it.is_in(name))?,
            "date" => Self::Moment("date", text.parse::<Date>().ok()?.try_into().ok()?),
            "time" => padded!(Time, "time", 0, "1972-01-01T", ""),
            "gYear" => padded!(GYear, "gYear", 0, "", "-01-01T00:00:00"),
            "gYearMonth" => padded!(GYearMonth, "gYearMonth", 0, "", "-01T00:00:00"),
            "gMonth" => padded!(GMonth, "gMonth", 1, "1972", "-01T00:00:00"),
            // The library's own type refuses February 29.
            "gMonthDay" => {
                let date: Date = ["1972-", text.strip_prefix("--")?].concat().parse().ok()?;
                Self::Moment("gMonthDay", date.try_into().ok()?)
            }
            "gDay" => padded!(GDay, "gDay", 2, "1972-01", "T00:00:00"),
            "duration" => Self::Span(text.parse().ok()?),
            "dayTimeDuration" => Self::Span(text.parse::<DayTimeDuration>().ok()?.into()),
            "yearMonthDuration" => Self::Span(text.parse::<YearMonthDuration>().ok()?.into()),
            _ => return None,
        })
    }

    pub(super) fn of(value: &Value) -> Option<Self> {
        let literal = opaque_literal(value)?;
        Self::parse(literal.datatype().as_str().strip_prefix(XSD)?, literal.value().trim_ascii())
    }

    /// Whether the value is one of the datatype of XSD with this `name`.
    pub(super) fn is_in(self, name: &str) -> bool {
        match (self, name) {
            (Self::Moment("dateTime", at), "dateTimeStamp") => at.timezone_offset().is_some(),
            (Self::Moment(own, _), _) => own == name,
            (Self::Span(span), "dayTimeDuration") => months(span) == 0,
            (Self::Span(span), "yearMonthDuration") => seconds(span) == Some(0.into()),
            (Self::Span(_), _) => name == "duration",
        }
    }

    /// A text and a datatype that two values share exactly if they are equal.
    pub(super) fn identity(self) -> Option<(String, &'static str)> {
        match self {
            Self::Moment(name, at) if at.timezone_offset().is_some() => {
                Some((at.adjust(Some(TimezoneOffset::UTC))?.to_string(), name))
            }
            Self::Moment(..) => self.written(),
            Self::Span(span) => Some((span.to_string(), "duration")),
        }
    }

    /// The canonical text, and the name of the datatype. A moment loses the fields that it lacks.
    pub(super) fn written(self) -> Option<(String, &'static str)> {
        fn text(value: impl Display) -> String {
            value.to_string()
        }
        Some(match self {
            Self::Moment(name, at) => {
                let written = match name {
                    "date" => text(Date::try_from(at).ok()?),
                    "time" => text(Time::from(at)),
                    "gYear" => text(GYear::try_from(at).ok()?),
                    "gYearMonth" => text(GYearMonth::try_from(at).ok()?),
                    "gMonth" => text(GMonth::from(at)),
                    "gMonthDay" => {
                        let date = text(Date::try_from(at).ok()?);
                        ["--", date[1..].split_once('-')?.1].concat()
                    }
                    "gDay" => text(GDay::from(at)),
                    _ => text(at),
                };
                (written, name)
            }
            Self::Span(span) => {
                let mut names = ["dayTimeDuration", "yearMonthDuration"].into_iter();
                (text(span), names.find(|name| self.is_in(name)).unwrap_or("duration"))
            }
        })
    }

    /// The order of two values of one kind. Some have none: `P1M` and `P30D`, or times within 14
    /// hours of which only one has a time zone.
    pub(super) fn order(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Moment(kind, a), Self::Moment(other, b)) if kind == other => a.partial_cmp(&b),
            (Self::Span(a), Self::Span(b)) => a.partial_cmp(&b),
            _ => None,
        }
    }
}

/// The years and months of a duration, in months.
pub(super) fn months(span: Duration) -> i64 {
    span.years() * 12 + span.months()
}

/// The rest of it, in seconds.
pub(super) fn seconds(span: Duration) -> Option<Decimal> {
    let rest = span.checked_sub(YearMonthDuration::new(months(span)))?;
    Some(DayTimeDuration::try_from(rest).ok()?.as_seconds())
}
