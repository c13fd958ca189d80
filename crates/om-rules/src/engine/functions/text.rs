//! The functions on strings of SPARQL 1.1, section 17.4.3.

use std::fmt::Write;

use crate::engine::datatypes::language_matches;
use om_core::{Diagnostic, Limit};
use om_eval::Value;
use oxrdf::LiteralRef;

use super::{Call, Outcome};
use crate::engine::values::{from_term, opaque_literal};

/// A string, and its language if it has one.
pub(super) type Text<'v> = (&'v str, Option<&'v str>);

impl<'a> Call<'a> {
    pub(super) fn on_text(&mut self) -> Outcome {
        let (name, arguments) = (self.function.name(), self.arguments);
        if name == "concat" {
            return self.concat();
        } else if name == "group_concat" {
            return self.group_concat();
        }
        let (text, language) = self.text(&arguments[0])?;
        let result = match name {
            "strlen" => return Ok(text.chars().count().into()),
            "contains" => return Ok(text.contains(self.sought(language)?).into()),
            "strstarts" => return Ok(text.starts_with(self.sought(language)?).into()),
            "strends" => return Ok(text.ends_with(self.sought(language)?).into()),
            "langmatches" => return Ok(language_matches(text, self.text(&arguments[1])?.0).into()),
            "regex" => return Ok(self.matches(text)?.into()),
            "encode_for_uri" => return Ok(percent_encoded(text).as_str().into()),
            "strbefore" | "strafter" => match text.split_once(self.sought(language)?) {
                Some((before, after)) => if name == "strbefore" { before } else { after }.into(),
                None => return Ok("".into()),
            },
            "substr" => self.substring(text)?,
            "replace" => self.replace(text)?,
            "ucase" | "upper" => text.to_uppercase(),
            "lcase" | "lower" => text.to_lowercase(),
            _ => unreachable!("the library has no function `{name}`"),
        };
        self.tagged((&result, language))
    }

    pub(super) fn text(&self, value: &'a Value) -> Outcome<Text<'a>> {
        match (value, opaque_literal(value)) {
            (Value::String(text), _) => Ok((text, None)),
            (_, Some(literal)) if literal.language().is_some() => {
                Ok((literal.value(), literal.language()))
            }
            (Value::Set(_) | Value::List(_), _) => Err(self
                .needs("a string", value)
                .with_help("`group_concat(…, \", \")` joins the members")),
            _ => Err(self
                .needs("a string", value)
                .with_help("`str(…)` gives the text of any one value")),
        }
    }

    fn tagged(&self, (text, language): Text<'_>) -> Outcome {
        match language {
            Some(tag) => from_term(
                LiteralRef::new_language_tagged_literal_unchecked(text, tag).into(),
                self.limits,
            ),
            None => Ok(text.into()),
        }
    }

    /// The second argument, which must be in the `language` of the first or in none.
    fn sought(&self, language: Option<&str>) -> Outcome<&'a str> {
        match self.text(&self.arguments[1])? {
            (text, own) if own.is_none() || own == language => Ok(text),
            _ => {
                let message =
                    format!("`{}` cannot look for text of another language", self.function.name());
                Err(Diagnostic::error("wrong-type", message)
                    .with_help("`str(…)` drops the language"))
            }
        }
    }

    /// The result has a language if all parts have the same.
    fn concat(&self) -> Outcome {
        let parts =
            self.arguments.iter().map(|part| self.text(part)).collect::<Outcome<Vec<_>>>()?;
        if parts.iter().map(|(text, _)| text.len()).sum::<usize>() > self.room {
            return Err(self.limits.exceeded(Limit::Steps));
        }
        let language = parts.first().and_then(|(_, tag)| *tag);
        let shared = language.filter(|_| parts.iter().all(|(_, tag)| *tag == language));
        self.tagged((&parts.iter().map(|(text, _)| *text).collect::<String>(), shared))
    }

    /// The texts of the members, with a space or the given separator between them.
    fn group_concat(&self) -> Outcome {
        let members: &[Value] = match &self.arguments[0] {
            Value::Set(set) => set,
            Value::List(list) => list,
            other => return Err(self.needs("a set or a list", other)),
        };
        let (separator, mut joined) =
            (self.arguments.get(1).map_or(Ok((" ", None)), |it| self.text(it))?.0, String::new());
        for (index, member) in members.iter().enumerate() {
            joined.extend([if index == 0 { "" } else { separator }, &self.lexical(member)?]);
            if joined.len() + index > self.room {
                return Err(self.limits.exceeded(Limit::Steps));
            }
        }
        Ok(joined.as_str().into())
    }

    /// The characters from a position, counted from 1. XPath rounds both numbers.
    fn substring(&self, text: &str) -> Outcome<String> {
        let number = |value: &Value| {
            value.to_f64().map(|it| (it + 0.5).floor()).ok_or_else(|| self.needs("a number", value))
        };
        let start = number(&self.arguments[1])?;
        let end = self
            .arguments
            .get(2)
            .map(number)
            .transpose()?
            .map_or(f64::INFINITY, |length| start + length);
        let positions = text.chars().zip(1_u64..);
        Ok(positions
            .filter(|(_, at)| (start..end).contains(&(*at as f64)))
            .map(|(c, _)| c)
            .collect())
    }
}

fn percent_encoded(text: &str) -> String {
    text.bytes().fold(String::new(), |mut encoded, byte| {
        if byte.is_ascii_alphanumeric() || b"-_.~".contains(&byte) {
            encoded.push(byte.into());
        } else {
            let _ = write!(encoded, "%{byte:02X}");
        }
        encoded
    })
}
