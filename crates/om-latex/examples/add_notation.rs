//! Adds two notations: one as data, and one in Rust because no template can repeat itself.

use std::error::Error;
use std::io::stdout;

use om_core::{Object, Symbol, symbol};
use om_latex::{Phrase, Phrasebook, Precedence, Writer};

const CONTINUED: Symbol = symbol!("fractions", "continued");

/// `continued(a, b, c)` is a + 1/(b + 1/c).
fn continued_fraction(object: &Object) -> Option<Phrase> {
    let (whole, denominators) = object.arguments_of("fractions", "continued")?.split_first()?;
    let mut phrase = Phrase::new(Precedence::Sum).tall(true).operand(whole, Precedence::Sum);
    for denominator in denominators {
        phrase = phrase.markup(r" + \cfrac{1}{").operand(denominator, Precedence::Sum);
    }
    Some(phrase.markup(&"}".repeat(denominators.len())))
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut phrasebook = Phrasebook::latex();
    phrasebook.add_str(r"symbols.relation1.approx = { relation = '\simeq' }")?;
    phrasebook.add_symbol(CONTINUED, continued_fraction);

    let pi = Object::from(symbol!("nums1", "pi"));
    let formula = symbol!("relation1", "approx").apply([pi, CONTINUED.apply([3, 7, 15, 1])]);
    Writer::new().phrasebook(phrasebook).write(formula, stdout())?;
    Ok(())
}
