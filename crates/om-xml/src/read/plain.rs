//! The streaming front end, for a document that is one faultless object with no prefixes, DTD or
//! foreign content. At anything else it gives up, and `tree` reads the document from its start.

use om_core::elements::{Attributes, Builder, Element, Key, Scanner, is_space, read_plain};
use om_core::format::TextBuffer;
use om_core::xml::{OPENMATH_NAMESPACE, is_xml_char};
use om_core::{Diagnostic, Object, Parsed};

const DECLARATIONS: [&str; 4] = [
    r#"<?xml version="1.0"?>"#,
    r#"<?xml version="1.0" encoding="UTF-8"?>"#,
    r#"<?xml version="1.0" encoding="utf-8"?>"#,
    "<?xml version='1.0' encoding='UTF-8'?>",
];

/// The object at the start of `text`. Nothing is consumed.
pub(super) fn read(
    builder: &mut Builder,
    text: &mut TextBuffer<'_>,
) -> Result<Option<Parsed>, Diagnostic> {
    let mut root = text.offset();
    let parsed = read_plain(builder, text, |xml, builder| match builder.current() {
        Some(element) if element.holds_text() => content(xml, builder),
        Some(_) => {
            xml.skip_blank();
            let before = *xml;
            usual_tag(xml, builder).unwrap_or_else(|| {
                *xml = before;
                tag(xml, builder)
            })
        }
        None => {
            if DECLARATIONS.iter().any(|declaration| xml.eat(declaration)) {
                xml.skip_blank();
            }
            root = xml.offset();
            tag(xml, builder)
        }
    })?;
    Ok(parsed.map(|mut parsed| {
        parsed.span.start = root;
        parsed
    }))
}

/// Applications and leaves, spelt as nearly every producer spells them. That is most of any input.
/// The outer `None` is any other spelling. No value that is taken here has anything to decode.
#[inline(always)]
fn usual_tag(xml: &mut Scanner<'_>, builder: &mut Builder) -> Option<Option<()>> {
    let start = xml.offset();
    let (element, leaf) = if xml.eat("<OMI>") {
        let integer = xml.integer(&builder.options.limits).filter(|_| xml.eat("</OMI>"))?;
        return Some(builder.leaf(Element::Integer, integer.into(), xml.since(start)));
    } else if xml.eat("<OMA>") {
        return Some(builder.start_application(xml.since(start)));
    } else if xml.eat("</OMA>") {
        return Some(builder.end_application(xml.offset()));
    } else if xml.eat("<OMS cd=\"") {
        let cd = xml.until_quote().filter(|_| xml.eat("\" name=\""))?;
        (Element::Symbol, builder.symbol(cd, xml.until_quote()?)?)
    } else if xml.eat("<OMV name=\"") {
        (Element::Variable, Object::variable(xml.until_quote()?).ok()?)
    } else if xml.eat("<OMF dec=\"") {
        (Element::Float, xml.float()?.into())
    } else {
        return None;
    };
    (xml.eat("\"/>") || xml.eat("\" />")).then(|| builder.leaf(element, leaf, xml.since(start)))
}

#[inline(never)]
fn tag(xml: &mut Scanner<'_>, builder: &mut Builder) -> Option<()> {
    let start = xml.offset();
    if xml.eat("</") {
        let is_closed = xml.eat(builder.current()?.name()) && {
            xml.skip_blank();
            xml.eat(">")
        };
        return is_closed.then(|| builder.end(xml.offset()).ok())?;
    } else if !xml.eat("<") {
        return None;
    }
    let name = xml.until(|byte| !byte.is_ascii_uppercase())?;
    let element = Element::named(name).filter(|&element| element != Element::Foreign)?;
    let (mut attributes, mut in_namespace) = (Attributes::default(), false);
    let is_empty = loop {
        let is_separated = xml.skip_blank();
        if xml.eat(">") {
            break false;
        } else if xml.eat("/>") {
            break true;
        } else if !is_separated {
            return None;
        }
        let (key, value) = attribute(xml)?;
        let is_accepted = match element.key(key) {
            // The builder refuses every character in these that would need decoding.
            Some(key @ (Key::Name | Key::Cd | Key::Dec)) => attributes.set(key, value),
            Some(key) => {
                let verbatim = |c| c >= ' ' && c != '&' && is_xml_char(c);
                value.chars().all(verbatim) && attributes.set(key, value)
            }
            None => {
                key == "xmlns"
                    && value == OPENMATH_NAMESPACE
                    && !std::mem::replace(&mut in_namespace, true)
            }
        };
        if !is_accepted {
            return None;
        }
    };
    let is_root = builder.current().is_none();
    if is_root && builder.options.strict && !(in_namespace && element == Element::Wrapper) {
        return None;
    }
    builder.start(element, &attributes, xml.since(start)).ok()?;
    if is_empty { builder.end(xml.offset()).ok() } else { Some(()) }
}

fn attribute<'t>(xml: &mut Scanner<'t>) -> Option<(&'t str, &'t str)> {
    let key = xml.until(|byte| !byte.is_ascii_lowercase())?;
    xml.skip_blank();
    xml.eat("=").then(|| xml.skip_blank())?;
    let quote = ["\"", "'"].into_iter().find(|quote| xml.eat(quote))?;
    let value = xml.until(|byte| byte == quote.as_bytes()[0] || byte == b'<')?;
    xml.eat(quote).then_some((key, value))
}

/// A piece of the text of an element, or its end.
#[inline(never)]
fn content(xml: &mut Scanner<'_>, builder: &mut Builder) -> Option<()> {
    if xml.peek()? == b'<' {
        tag(xml, builder)
    } else if xml.eat("&") {
        let name = xml.until(|byte| matches!(byte, b';' | b'<' | b'&') || is_space(byte))?;
        builder.text(resolve(name).filter(|_| xml.eat(";"))?.encode_utf8(&mut [0; 4])).ok()
    } else {
        let piece = xml.until(|byte| byte == b'<' || byte == b'&')?;
        is_plain_text(piece).then(|| builder.text(piece).ok())?
    }
}

/// Whether `text` is well-formed and needs no normalising.
fn is_plain_text(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b' '..=b'=' | b'?'..=b'~'))
        || text.chars().all(|c| is_xml_char(c) && c != '\r') && !text.contains("]]>")
}

fn resolve(reference: &str) -> Option<char> {
    let (digits, radix) = match reference {
        "lt" => return Some('<'),
        "gt" => return Some('>'),
        "amp" => return Some('&'),
        "quot" => return Some('"'),
        "apos" => return Some('\''),
        _ if reference.starts_with("#x") => (&reference[2..], 16),
        _ => (reference.strip_prefix('#')?, 10),
    };
    let code = u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
    char::from_u32(code).filter(|&c| is_xml_char(c))
}
