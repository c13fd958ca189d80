//! Tells the format of an input from its content, with its extension as a tie-break.

use std::borrow::Cow;

use crate::format::Format;

/// Enough to tell apart the formats that have no telling start.
const ENOUGH: usize = 4096;

pub(crate) struct Sample<'a> {
    pub(crate) bytes: &'a [u8],
    /// Whether no more bytes will come.
    pub(crate) complete: bool,
    pub(crate) hint: Option<Format>,
    /// Whether Popcorn is to be read line by line, so that one line must do.
    pub(crate) lines: bool,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Detected {
    Format(Format),
    /// An XML document with both OpenMath and MathML in it.
    Mixed,
    Rules,
    NeedsMore,
}

impl Sample<'_> {
    pub(crate) fn detect(&self) -> Detected {
        if om_binary::is_binary(self.bytes) {
            return Detected::Format(Format::Binary);
        }
        let text = self.text();
        let text = text.trim_start_matches(|c: char| {
            c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{FFFD}')
        });
        let is_popcorn_file = matches!(self.hint, Some(Format::Popcorn | Format::PopcornLd));
        if starts_xml(text) {
            return self.xml(text);
        } else if let Some(format) =
            json(text).filter(|&format| !(format == Format::Jsonml && is_popcorn_file))
        {
            return Detected::Format(format);
        }
        let uncommented = skip_comments(text);
        if starts_turtle(uncommented) {
            return Detected::Format(Format::Turtle);
        } else if ["Prefix:", "Ontology:", "Class:"].iter().any(|word| {
            uncommented.strip_prefix(word).is_some_and(|rest| rest.starts_with([' ', '\t']))
        }) {
            return Detected::Rules;
        } else if !(self.complete
            || uncommented.len() >= ENOUGH
            || self.lines && text.contains('\n'))
        {
            return Detected::NeedsMore;
        }
        Detected::Format(match self.hint {
            Some(Format::PopcornLd) => Format::PopcornLd,
            // Anything may be Popcorn, so it must prove itself against another extension.
            Some(hint) if !is_popcorn_file && !self.is_popcorn(text) => hint,
            _ => popcorn(text),
        })
    }

    /// The text, well enough to see its ASCII. UTF-16 is ASCII with zeros in between.
    fn text(&self) -> Cow<'_, str> {
        if self.bytes.iter().take(4).any(|&byte| byte == 0) {
            let narrowed: Vec<u8> = self.bytes.iter().copied().filter(|&byte| byte != 0).collect();
            return String::from_utf8_lossy(&narrowed).into_owned().into();
        }
        std::str::from_utf8(self.bytes)
            .map_or_else(|_| String::from_utf8_lossy(self.bytes), Cow::Borrowed)
    }

    fn is_popcorn(&self, text: &str) -> bool {
        let reader =
            om_popcorn::Reader::new().dialect(popcorn(text).popcorn_dialect()).lines(self.lines);
        let is_json_or_empty =
            matches!(self.hint, Some(Format::Json)) && matches!(text.trim_end(), "{}" | "[]");
        !is_json_or_empty
            && reader.read(self.bytes).next().is_some_and(|first| {
                first.map_or_else(|error| error.diagnostic().code() == "unknown-prefix", |_| true)
            })
    }

    /// Goes by the root element, or in a host document by the elements below it.
    fn xml(&self, text: &str) -> Detected {
        let (mut root, mut in_math, mut in_object) = (None, false, false);
        let (mut has_math, mut has_object, mut closed) = (false, false, self.complete);
        for tag in tags(text) {
            let (closing, name) = tag.strip_prefix('/').map_or((false, tag), |name| (true, name));
            let local = name.rsplit(':').next().unwrap_or_default();
            match (root, local) {
                (None, "RDF") => return Detected::Format(Format::Rdfxml),
                (None, _) if is_openmath(local) => return Detected::Format(Format::Xml),
                (None, _) if MATHML_ROOTS.contains(&local) => {
                    return Detected::Format(Format::Mathml);
                }
                (None, _) => root = Some(name),
                (_, "math") if !in_object => (has_math, in_math) = (true, !closing),
                (_, _) if is_openmath(local) && !in_math => {
                    has_object = true;
                    in_object = if local == "OMOBJ" { !closing } else { in_object };
                }
                _ => closed |= closing && root == Some(name),
            }
        }
        match (has_object, has_math) {
            _ if !closed => Detected::NeedsMore,
            (true, true) => Detected::Mixed,
            (false, true) => Detected::Format(Format::Mathml),
            (false, false)
                if self.hint == Some(Format::Rdfxml) || text.contains("/vocab/math#") =>
            {
                Detected::Format(Format::Rdfxml)
            }
            (false, false)
                if self.hint == Some(Format::Mathml) || text.contains("/Math/MathML") =>
            {
                Detected::Format(Format::Mathml)
            }
            _ => Detected::Format(Format::Xml),
        }
    }
}

const MATHML_ROOTS: [&str; 10] =
    ["math", "apply", "bind", "ci", "cn", "csymbol", "lambda", "piecewise", "reln", "semantics"];

fn is_openmath(name: &str) -> bool {
    name.strip_prefix("OM").is_some_and(|rest| {
        matches!(
            rest,
            "OBJ"
                | "A"
                | "S"
                | "V"
                | "I"
                | "F"
                | "B"
                | "STR"
                | "R"
                | "E"
                | "BIND"
                | "ATTR"
                | "FOREIGN"
        )
    })
}

/// The names of the tags outside comments and CDATA. An end tag's starts with `/`.
pub(crate) fn tags(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        loop {
            text = text.split_once('<')?.1;
            if text.starts_with("!--") {
                text = text.split_once("-->")?.1;
            } else if text.starts_with("![CDATA[") {
                text = text.split_once("]]>")?.1;
            } else if let Some(doctype) = text.strip_prefix("!DOCTYPE") {
                let has_subset = doctype[doctype.find(['[', '>'])?..].starts_with('[');
                text = if has_subset { doctype.split_once(']')?.1 } else { doctype };
            } else if !text.starts_with(['?', '!']) {
                let first = text.ceil_char_boundary(1);
                return Some(
                    &text[..first + text[first..].find([' ', '\t', '\r', '\n', '/', '>', '<'])?],
                );
            }
        }
    })
}

/// The inside of the `<iri>` that `text` starts with, and what follows.
fn split_iri(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('<')?;
    let (iri, after) = inside.split_at(inside.find(|c: char| c <= ' ' || "<>\"".contains(c))?);
    Some((iri, after.strip_prefix('>')?))
}

fn starts_xml(text: &str) -> bool {
    let is_iri = |(iri, _): (&str, &str)| {
        iri.is_empty()
            || iri.starts_with("urn:")
            || iri.trim_end_matches('/').contains(['/', '#'])
            || iri.matches(':').count() > 1
    };
    let is_markup = text.starts_with("<!") || text.starts_with("<?") || text.starts_with("</");
    let is_cut = !text.contains(['>', ' ', '\n']) && text.contains(':');
    is_markup
        || text.starts_with('<')
            && !is_cut
            && !split_iri(text).is_some_and(is_iri)
            && !starts_turtle(text)
}

fn json(text: &str) -> Option<Format> {
    let inside = text.trim_start_matches(['[', ' ', '\t', '\r', '\n']);
    if let Some(name) = inside.strip_prefix('"').filter(|_| text.starts_with('[')) {
        let (name, _) = name.split_once('"')?;
        return is_openmath(name.rsplit(':').next()?).then_some(Format::Jsonml);
    }
    let (key, after) = inside
        .strip_prefix('{')?
        .trim_start()
        .strip_prefix(['"', '\'', '“'])?
        .split_once(['"', '\'', '”'])?;
    // In Popcorn, `{"a":b}` is a set of a string with an id.
    let value = after.trim_start().strip_prefix(':').map(str::trim_start);
    let is_value = |value: &str| {
        value.starts_with(|c: char| "\"'“{[-".contains(c) || c.is_ascii_digit())
            || value.starts_with("null")
    };
    let is_cut_or_typed = key == "kind" && !after.trim_start().starts_with(['}', ',']);
    if !is_cut_or_typed && !value.is_some_and(is_value) {
        return None;
    }
    let start = &text[..text.floor_char_boundary(1 << 20)];
    Some(match om_json::Dialect::detect(start) {
        _ if key.starts_with('@') || key.contains("://") => Format::Jsonld,
        om_json::Dialect::OpenMathJs => Format::OpenmathJs,
        _ if key != "kind" && !start.contains("\"kind\"") && start.contains("\"@context\"") => {
            Format::Jsonld
        }
        _ => Format::Json,
    })
}

fn skip_comments(mut text: &str) -> &str {
    while text.starts_with('#') {
        text = text.split_once(['\n', '\r']).map_or("", |(_, rest)| rest.trim_start());
    }
    text
}

/// Whether `text` starts with a directive or a statement. Popcorn never has two terms in a row.
fn starts_turtle(text: &str) -> bool {
    let starts_verb = |rest: &str| {
        let rest = rest.trim_start();
        split_iri(rest).is_some_and(|(iri, _)| !iri.is_empty())
            || rest.strip_prefix('a').is_some_and(|after| after.starts_with(char::is_whitespace))
    };
    let word = text.strip_prefix('@').unwrap_or(text);
    let (keyword, rest) =
        word.split_at(word.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(word.len()));
    match text.as_bytes() {
        _ if keyword.eq_ignore_ascii_case("prefix") && !rest.starts_with(':') => {
            rest.split_once(':').is_some_and(|(name, iri)| {
                !name.trim().contains(' ') && iri.trim_start().starts_with('<')
            })
        }
        _ if keyword.eq_ignore_ascii_case("base") => split_iri(rest.trim_start()).is_some(),
        [b'_', b':', ..] => true,
        [b'<', ..] => split_iri(text).is_some_and(|(iri, rest)| {
            (iri.is_empty() || iri.contains([':', '#', '/']))
                && rest.starts_with(char::is_whitespace)
                && starts_verb(rest)
                && !rest.trim_start().starts_with("</")
                && (iri.contains('/') || iri.starts_with("urn:") || !text.contains("</"))
        }),
        [b'[', ..] => {
            let inside = text[1..].trim_start();
            let two_terms = |(_, rest): (&str, &str)| {
                rest.trim_start().starts_with(['"', '(', '[']) && rest.starts_with(' ')
                    || split_iri(rest.trim_start()).is_some()
            };
            inside.strip_prefix(']').is_some_and(starts_verb)
                || inside.starts_with("a ") && starts_verb(inside)
                || split_iri(inside).is_some_and(two_terms)
        }
        _ => false,
    }
}

fn popcorn(text: &str) -> Format {
    if om_popcorn::Dialect::detect(text) == om_popcorn::Dialect::LinkedData {
        Format::PopcornLd
    } else {
        Format::Popcorn
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Format::*;

    fn detect(text: &str, hint: Option<Format>, complete: bool) -> Detected {
        Sample { bytes: text.as_bytes(), complete, hint, lines: false }.detect()
    }

    #[test]
    fn content_decides_whatever_the_extension() {
        let cases = [
            ("\u{FEFF}\n<?xml version='1.0'?><!-- <math> --><om:OMOBJ>", Xml),
            ("<om:OMOBJ>\n  <om:OMI>1</om:OMI>", Xml),
            ("<OMV name='x'/>", Xml),
            ("<doc><OMOBJ><OMFOREIGN><math/></OMFOREIGN></OMOBJ></doc>", Xml),
            ("<sbml><rdf:RDF/><m:math><OMOBJ/></m:math></sbml>", Mathml),
            ("<apply><plus/></apply>", Mathml),
            ("<!DOCTYPE r [<!ENTITY e '<x>'>]><rdf:RDF xmlns:rdf='r'>", Rdfxml),
            (r#"[ {"name": "x", "kind": "OMV"} ]"#, Json),
            (r#"{"kind""#, Json),
            (r#"{"v": 1, "t": "i"}"#, OpenmathJs),
            (r#"[["OMI", "1"]]"#, Jsonml),
            (r#"[{"@id": "_:a"}]"#, Jsonld),
            ("# note\n@prefix : <urn:a> .", Turtle),
            ("BASE <http://example.org/>", Turtle),
            ("<http://example.org/a> <http://example.org/b> 1 .", Turtle),
            ("[] a <urn:c> .", Turtle),
            ("_:b0 <urn:p> 1 .", Turtle),
            (r#"{"a", "b":c}"#, Popcorn),
            (r#"["one", 2]"#, Popcorn),
            ("[1:a, #a]", Popcorn),
            (r#"{"kind"}"#, Popcorn),
            ("error:unhandled_symbol!(sin)", PopcornLd),
            ("@base * @prefix", PopcornLd),
            ("<http://example.org/f>(1) < 2", PopcornLd),
            ("[<urn:a>, 1]", PopcornLd),
        ];
        for (text, format) in cases {
            for hint in [None, Some(Xml), Some(Json)] {
                assert_eq!(detect(text, hint, true), Detected::Format(format), "{text}");
            }
        }
    }

    #[test]
    fn the_extension_breaks_ties() {
        let cases = [
            ("{}", Json),
            ("{}", Popcorn),
            ("{oops", Json),
            ("", Turtle),
            (r#"["OMI", "1"]"#, Popcorn),
            ("sin", PopcornLd),
        ];
        for (text, hint) in cases {
            assert_eq!(detect(text, Some(hint), true), Detected::Format(hint), "{text}");
        }
    }

    #[test]
    fn a_stream_is_judged_as_soon_as_it_can_be() {
        for text in
            ["", "<", "<?xml version='1.0'?>", "<page><p>", "{", "{\"ki", "# a comment", "1 +"]
        {
            assert_eq!(detect(text, None, false), Detected::NeedsMore, "{text}");
        }
        for (text, format) in [
            ("<OMOBJ>", Xml),
            ("<p><math></math></p>", Mathml),
            ("{\"kind\":", Json),
            ("\x18\x01", Binary),
        ] {
            assert_eq!(detect(text, None, false), Detected::Format(format), "{text}");
        }
    }

    #[test]
    fn two_inputs_need_a_word_to_the_user() {
        assert_eq!(detect("<p><math></math><OMOBJ></OMOBJ></p>", None, true), Detected::Mixed);
        assert_eq!(detect("Prefix: : <urn:a>", None, true), Detected::Rules);
    }
}
