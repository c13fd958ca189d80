//! The streaming front end of the standard encoding, for a faultless object whose keys are in the
//! usual order and that has no ids, errors, bytes or escapes. At anything else it gives up, and
//! `standard` reads the object from its start.

use om_core::elements::{Attributes, Builder, Element, Key, Scanner, read_plain};
use om_core::format::TextBuffer;
use om_core::{Diagnostic, Object, Parsed};

/// Passes these tokens, with or without white space before each, and tells whether all were there.
macro_rules! tokens {
    ($json:ident, $($token:expr),+) => {
        ($json.eat(concat!($($token),+)) || {
            let before = *$json;
            $(spaced($json, $token))&&+ || $json.return_to(before)
        })
    };
}

/// Passes a comma, this key, its colon and any further tokens.
macro_rules! key {
    ($json:ident, $name:literal $(, $token:literal)*) => {
        tokens!($json, ",", concat!('"', $name, '"'), ":" $(, $token)*)
    };
}

/// The object at the start of `text`. Nothing is consumed.
pub(super) fn read(
    builder: &mut Builder,
    text: &mut TextBuffer<'_>,
) -> Result<Option<Parsed>, Diagnostic> {
    read_plain(builder, text, step)
}

/// Reads up to the next end of an object or first child of one.
#[inline(always)]
fn step(json: &mut Scanner<'_>, builder: &mut Builder) -> Option<()> {
    let has_child = match builder.place() {
        Some((Element::Application, 2..)) if spaced(json, ",") => true,
        Some((Element::Application, 2..)) => {
            return tokens!(json, "]", "}").then(|| builder.end_application(json.offset()))?;
        }
        Some((Element::Application, 1)) => {
            let is_list = key!(json, "arguments", "[");
            if !is_list || spaced(json, "]") {
                return spaced(json, "}").then(|| builder.end_application(json.offset()))?;
            }
            true
        }
        Some((Element::Pairs, 0)) => spaced(json, "["),
        None | Some((_, 0)) => true,
        Some((Element::Binding, 2)) | Some((Element::Attribution, 1)) => key!(json, "object"),
        Some((Element::BoundVariables, _)) if spaced(json, ",") => true,
        Some((Element::Pairs, count)) if count % 2 == 1 => spaced(json, ","),
        Some((Element::Pairs, _)) if tokens!(json, "]", ",", "[") => true,
        Some((element, count)) => return turn(json, builder, element, count),
    };
    if has_child { object(json, builder) } else { None }
}

/// Ends `element` after `count` children, or starts the variables of a binding.
#[inline(never)]
fn turn(
    json: &mut Scanner<'_>,
    builder: &mut Builder,
    element: Element,
    count: usize,
) -> Option<()> {
    let has_ended = match (element, count) {
        (Element::Binding, 1) => {
            let is_list = key!(json, "variables", "[");
            return is_list.then(|| start_list(json, builder, Element::BoundVariables))?;
        }
        (Element::BoundVariables, _) => spaced(json, "]"),
        (Element::Pairs, _) => tokens!(json, "]", "]"),
        _ => spaced(json, "}"),
    };
    has_ended.then(|| builder.end(json.offset()).ok())?
}

fn start_list(json: &Scanner<'_>, builder: &mut Builder, element: Element) -> Option<()> {
    builder.start(element, &Attributes::default(), json.since(json.offset())).ok()
}

/// A whole leaf, or a compound object up to its first child.
#[inline(always)]
fn object(json: &mut Scanner<'_>, builder: &mut Builder) -> Option<()> {
    json.skip_blank();
    let start = json.offset();
    if !(json.eat("{\"kind\": \"OM") || tokens!(json, "{", "\"kind\"", ":", "\"OM")) {
        return None;
    }
    let before = *json;
    if json.eat("A\"") && key!(json, "applicant") {
        return builder.start_application(json.since(start));
    }
    json.return_to(before);
    match usual_leaf(json, builder) {
        Some((element, leaf)) if spaced(json, "}") => {
            builder.leaf(element, leaf, json.since(start))
        }
        _ => {
            json.return_to(before);
            labelled(json, builder, start)
        }
    }
}

/// The rest of the kind, and the value.
#[inline(always)]
fn usual_leaf(json: &mut Scanner<'_>, builder: &mut Builder) -> Option<(Element, Object)> {
    Some(if json.eat("I\"") {
        let is_quoted = !key!(json, "integer");
        if !is_quoted {
            json.skip_blank();
        } else if !key!(json, "decimal", "\"") {
            return None;
        }
        let integer = json.integer(&builder.options.limits);
        (Element::Integer, integer.filter(|_| !is_quoted || json.eat("\""))?.into())
    } else if json.eat("S\"") {
        let cd = key!(json, "cd", "\"").then(|| string(json))??;
        let name = key!(json, "name", "\"").then(|| string(json))??;
        (Element::Symbol, builder.symbol(cd, name)?)
    } else if json.eat("V\"") {
        let name = key!(json, "name", "\"").then(|| string(json))??;
        (Element::Variable, Object::variable(name).ok()?)
    } else if json.eat("F\"") {
        let is_quoted = !key!(json, "float");
        if !is_quoted {
            json.skip_blank();
        } else if builder.options.strict || !key!(json, "decimal", "\"") {
            return None;
        }
        (Element::Float, json.float().filter(|_| !is_quoted || json.eat("\""))?.into())
    } else if json.eat("STR\"") && key!(json, "string", "\"") {
        let text = json.until(|byte| matches!(byte, b'"' | b'\\' | ..b' '))?;
        (Element::String, json.eat("\"").then(|| Object::string(text))?)
    } else {
        return None;
    })
}

/// From the rest of its kind on, an object that may have a `cdbase`.
#[inline(never)]
fn labelled(json: &mut Scanner<'_>, builder: &mut Builder, start: usize) -> Option<()> {
    let element = match word(json)? {
        "OBJ" => Element::Wrapper,
        "A" => Element::Application,
        "S" => Element::Symbol,
        "BIND" => Element::Binding,
        // Strict mode has a rule for these.
        "ATTR" if builder.current() != Some(Element::BoundVariables) => Element::Attribution,
        _ => return None,
    };
    let (mut attributes, is_symbol) = (Attributes::default(), element == Element::Symbol);
    loop {
        let key = if element == Element::Wrapper && key!(json, "openmath", "\"") {
            Key::Version
        } else if key!(json, "cdbase", "\"") {
            Key::Cdbase
        } else if is_symbol && key!(json, "cd", "\"") {
            Key::Cd
        } else if is_symbol && key!(json, "name", "\"") {
            Key::Name
        } else {
            break;
        };
        let value = word(json).filter(|value| key != Key::Version || *value == "2.0")?;
        attributes.set(key, value).then_some(())?;
    }
    let goes_on = match element {
        Element::Wrapper => key!(json, "object"),
        Element::Application => key!(json, "applicant"),
        Element::Binding => key!(json, "binder"),
        Element::Attribution => key!(json, "attributes", "["),
        _ => spaced(json, "}"),
    };
    goes_on.then(|| builder.start(element, &attributes, json.since(start)).ok())??;
    match element {
        Element::Symbol => builder.end(json.offset()).ok(),
        Element::Attribution => start_list(json, builder, Element::Pairs),
        _ => Some(()),
    }
}

#[inline(always)]
fn spaced(json: &mut Scanner<'_>, token: &str) -> bool {
    json.eat(token) || json.skip_blank() && json.eat(token)
}

/// The rest of a string that is only right if it is a name, which has nothing to decode.
#[inline(always)]
fn string<'t>(json: &mut Scanner<'t>) -> Option<&'t str> {
    json.until_quote().filter(|_| json.eat("\""))
}

/// The rest of a string that has no escape or white space.
fn word<'t>(json: &mut Scanner<'t>) -> Option<&'t str> {
    json.until(|byte| matches!(byte, b'"' | b'\\' | ..=b' ')).filter(|_| json.eat("\""))
}
