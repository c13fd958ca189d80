//! Factors side by side, some of which belong together.

use om_core::{Object, symbol};

use super::survey::looks_like_arguments;
use super::{Interpreter, joined, notation, place_of};
use crate::grammar::Phrase;
use crate::layout::{Gap, Kind, Node, differential_at};
use crate::problems::{Result, misplaced};
use om_core::letters::Font;

fn is_prose(phrase: &Phrase<'_>) -> bool {
    phrase.atom().is_some_and(|node| matches!(node.kind, Kind::Prose(_)))
}

impl<'t> Interpreter<'t> {
    pub(super) fn factors(&mut self, run: &[Phrase<'t>]) -> Result<Vec<Object>> {
        if run.iter().any(is_prose) {
            return Ok(vec![self.prose(run)?]);
        }
        self.factors_without_prose(run)
    }

    fn factors_without_prose(&mut self, run: &[Phrase<'t>]) -> Result<Vec<Object>> {
        // The first factor may take all the rest, and so may the first of those.
        let (mut factors, mut at) = (Vec::<Object>::with_capacity(run.len().min(16)), 0);
        while at < run.len() {
            let (factor, length) = match self.joint_factor(&run[at..], run[..at].last())? {
                Some((object, length)) => {
                    (self.spanned(object, run[at].place().to(run[at + length - 1].place())), length)
                }
                None => (self.phrase(&run[at])?, 1),
            };
            if let (
                Some(last),
                Some(Node { kind: Kind::Letter('C' | 'F' | 'K', _), sub: None, .. }),
            ) = (factors.last_mut(), run[at].atom())
                && let Some(written) = temperature(last)
            {
                *last = written;
            }
            factors.push(factor);
            at += length;
        }
        Ok(factors)
    }

    /// What the first of `run` means together with later ones, and how many that takes.
    fn joint_factor(
        &mut self,
        run: &[Phrase<'t>],
        before: Option<&Phrase<'t>>,
    ) -> Result<Option<(Object, usize)>> {
        if let [first, second, ..] = run
            && first.nodes.last().is_some_and(|it| it.is('%'))
            && second.nodes[0].is_number()
        {
            return Err(misplaced(
                first.place().to(second.place()),
                "a number follows this percentage",
            )
            .with_help(r"write `a \bmod b` for a remainder"));
        }
        let (Some(first), [_, second, ..]) = (run[0].atom(), run) else { return Ok(None) };
        match first.kind {
            Kind::Number(..) => Ok(self.mixed_number(first, second)?.map(|it| (it, 2))),
            Kind::Derivative(above, below) => self.derivative_in_run(above, below, run),
            // Physicists write the differential first.
            Kind::Integral(sign, body, variables) if self.nodes_of(body).is_empty() => {
                let body = |it: &mut Self| it.rest_of_run(&run[1..]);
                Ok(Some((self.integral(sign, variables, body)?, run.len())))
            }
            Kind::Integral(..)
                if second.nodes[0]
                    .in_round()
                    .is_some_and(|row| looks_like_arguments(self.nodes_of(row))) =>
            {
                Err(misplaced(second.place(), "an integral by a measure has no known meaning")
                    .with_help(r"write `\cdot` before a factor"))
            }
            Kind::Letter('d', font) if self.is_differential(font, first, second) => {
                Ok(Some((notation!("differential", self.phrase(second)?), 2)))
            }
            _ => self.call(run, before),
        }
    }

    /// The product of `run`, which is the operand of what stands before it.
    pub(super) fn rest_of_run(&mut self, run: &[Phrase<'t>]) -> Result<Object> {
        let place = run[0].place();
        self.depth += 4;
        self.options
            .limits
            .check(om_core::Limit::Depth, self.depth / 4)
            .map_err(|error| error.at(place))?;
        self.repeat(run.len() / 16, place)?;
        let factors = om_core::with_stack(|| self.factors_without_prose(run))?;
        self.depth -= 4;
        let place = place.to(run[run.len() - 1].place());
        Ok(self.spanned(joined(symbol!("arith1", "times"), factors), place))
    }

    fn is_differential(&self, font: Font, d: &Node<'t>, next: &Phrase<'t>) -> bool {
        let [variable] = next.nodes else { return false };
        !d.has_scripts()
            && !self.vocabulary.is_variable("d")
            && if font == Font::Upright {
                !variable.gap.has(Gap::SPACE) && !variable.is_number()
            } else {
                self.survey.has_differential && differential_at(&[*d, *variable]).is_some()
            }
    }

    fn mixed_number(&mut self, whole: &'t Node<'t>, second: &Phrase<'t>) -> Result<Option<Object>> {
        // A percent or degree sign is for the whole number.
        let (fraction, after) = (&second.nodes[0], &second.nodes[1..]);
        let Kind::Fraction(above, below) = fraction.kind else { return Ok(None) };
        let digits = |row| match self.nodes_of(row) {
            [only] => self.digits(only).map(|it| it.trim_start_matches('0')),
            _ => None,
        };
        let (Some(_), Some(above), Some(below)) =
            (self.digits(whole), digits(above), digits(below))
        else {
            return Ok(None);
        };
        let is_degrees = matches!(self.sup_of(fraction), [only] if only.is('∘') || only.is('°'));
        if fraction.gap.has(Gap::TIMES)
            || fraction.has_scripts() && !is_degrees
            || !after.iter().all(|it| it.is('%') || it.is('°'))
        {
            return Ok(None);
        }
        if (above.len(), above) >= (below.len(), below) {
            let help = r"write `2 \cdot \frac{3}{2}` or `2 + \frac{3}{2}`";
            self.doubt(
                whole.place.to(fraction.place),
                "this could be a mixed number",
                "read as a product, since the fraction is not below 1",
                help,
            );
            return Ok(None);
        }
        let place = place_of(&[*whole, *fraction]);
        let sum = self.atom(whole)?
            + Object::from(self.integer(&format!("0{above}"), place)?)
                / self.integer(below, place)?;
        let sum = self.with_superscript(sum, fraction)?;
        self.signs_after(sum, place, after).map(Some)
    }

    /// Text, and the formulas among it.
    fn prose(&mut self, run: &[Phrase<'t>]) -> Result<Object> {
        let mut parts = Vec::new();
        for part in run.chunk_by(|a, b| !is_prose(a) && !is_prose(b)) {
            parts.push(if is_prose(&part[0]) {
                self.phrase(&part[0])?
            } else {
                self.rest_of_run(part)?
            });
        }
        Ok(joined(symbol!("notation1", "prose"), parts))
    }
}

/// Degrees as they were written, for before a scale of temperature they are no angle.
fn temperature(object: &Object) -> Option<Object> {
    let written = object.as_attribution()?.attributes().first()?.value().as_object()?;
    written.arguments_of("notation1", "degrees").map(|_| written.clone())
}
