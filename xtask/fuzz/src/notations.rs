//! The formats that keep a formula's value, and not the very object.

use om_core::Object;
use om_eval::{Arithmetic, Evaluator, Value};
use om_formats::Format;
use om_notation::Syntax;

use crate::{limits, options, render, through_popcorn};

/// What infix reads and refuses to write: `f''` with no argument, and a lambda in `g(x -> x)(a)`.
const UNWRITTEN: [&str; 2] = ["the symbol `calculus1.nthdiff`", "this use of `fns1.lambda`"];

/// Doubles are left out, because another grouping may round them differently.
fn assert_same_exact_value(first: &Object, second: &Object, text: &str) {
    let value = |object| {
        let evaluator = Evaluator::new().arithmetic(Arithmetic::Textbook).limits(limits());
        let value = evaluator.evaluate(object).ok();
        value.filter(|value| matches!(value, Value::Rational(_))).map(|value| value.to_string())
    };
    if let Some(first) = value(first)
        && let Some(second) = value(second)
    {
        assert_eq!(first, second, "the value changed in {text}");
    }
}

/// It is the text that must settle.
fn any_infix(bytes: &[u8], dialect: om_infix::Dialect) {
    let reader = om_infix::Reader::new().dialect(dialect);
    let writer = om_infix::Writer::new().dialect(dialect);
    let parsed = match reader.clone().options(options(bytes)).read(bytes).single() {
        Ok(parsed) => parsed,
        Err(error) => return render(error.diagnostics()),
    };
    render(&parsed.warnings);
    let object = parsed.object();
    let text = match writer.to_string(object) {
        Ok(text) => text,
        Err(error) if UNWRITTEN.iter().any(|it| error.to_string().contains(it)) => return,
        Err(error) => panic!("{error} for {object}"),
    };
    let again = |text: &str| {
        let back = reader.read(text).single().unwrap_or_else(|error| panic!("{error} in {text}"));
        assert_eq!(back.object().free_variables(), object.free_variables(), "{text}");
        assert_same_exact_value(object, back.object(), text);
        writer.to_string(back.object()).unwrap_or_else(|error| panic!("{error} for {text}"))
    };
    let settled = again(&again(&text));
    assert_eq!(again(&settled), settled);
}

pub fn infix(bytes: &[u8]) {
    any_infix(bytes, om_infix::Dialect::Plain);
}

pub fn sbml_infix(bytes: &[u8]) {
    any_infix(bytes, om_infix::Dialect::Sbml);
}

/// What is read can be typeset in `format`, and that reads again by its looks alone.
fn any_notation(bytes: &[u8], syntax: Syntax, format: Format) {
    let reader = om_notation::Reader::new().syntax(syntax);
    let writer = om_formats::Writer::new(format).annotations(false);
    let first = reader.clone().lines(bytes.len().is_multiple_of(5)).options(options(bytes));
    for item in first.read(bytes).take(20) {
        let parsed = match item {
            Ok(parsed) => parsed,
            Err(error) => {
                render(error.diagnostics());
                continue;
            }
        };
        render(&parsed.warnings);
        let object = parsed.object();
        through_popcorn(object);
        let mut output = writer.start(Vec::new());
        match output.write(object.clone()) {
            Ok(warnings) if warnings.is_empty() => {}
            // The format lacks a character, or browsers the depth.
            Ok(_) => continue,
            Err(error) if error.diagnostic().code().starts_with("limit-") => continue,
            Err(error) => panic!("{error} for {object}"),
        }
        let text = String::from_utf8(output.finish().expect("room in memory")).expect("UTF-8");
        let back = reader.read(text.as_str()).single();
        let back = back.unwrap_or_else(|error| panic!("{error} in {text}"));
        assert_same_exact_value(object, back.object(), &text);
    }
}

pub fn latex(bytes: &[u8]) {
    any_notation(bytes, Syntax::Latex, Format::Latex);
}

pub fn presentation_mathml(bytes: &[u8]) {
    any_notation(bytes, Syntax::PresentationMathml, Format::PresentationMathml);
}
