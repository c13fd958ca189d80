//! Comparisons that rounding errors would decide. `textbook` refuses them.

use om_core::{Diagnostic, Object};

use super::{Machine, Outcome, Site};
use crate::builtins::assigns;
use crate::compare::{Random, has_float, to_complex};
use crate::{Arithmetic, Value};

/// Numbers that are further apart than this share of their size, or of 1, are not looked into.
const FAR: f64 = 1e-6;

impl Machine<'_> {
    #[inline]
    pub(super) fn minds_ties(&self, site: Site<'_>) -> bool {
        self.meter.arithmetic == Arithmetic::Textbook
            && self.jitter.is_none()
            && site.symbol.cd() == "relation1"
    }

    /// Fails if two neighbours among the `values` of `sides` differ, but by no more than larger
    /// rounding errors move them.
    #[inline(never)]
    pub(super) fn refuse_ties(&mut self, sides: &[Object], values: &[Value]) -> Outcome<()> {
        for (sides, pair) in sides.windows(2).zip(values.windows(2)) {
            let Some((gap, size)) = distance(&pair[0], &pair[1]) else { continue };
            if gap == 0.0 || gap > FAR * size.max(1.0) || !pair.iter().any(has_float) {
                continue;
            }
            let spread = self.spread(&sides[0], &pair[0])? + self.spread(&sides[1], &pair[1])?;
            if gap <= spread + 4.0 * f64::EPSILON * size {
                let message = format!(
                    "the sides differ by {gap:.0e}, which is within their rounding errors, so they may be equal"
                );
                let help = "`compare` tells whether two formulas are equal within rounding";
                return Err(Diagnostic::error("cannot-evaluate", message).with_help(help).into());
            }
        }
        Ok(())
    }

    /// How far larger rounding errors move the `value` of `side`.
    fn spread(&mut self, side: &Object, value: &Value) -> Outcome<f64> {
        if side.descendants().filter_map(Object::as_symbol).any(assigns) {
            return Ok(0.0);
        }
        self.jitter = Some(Random(0));
        let shaken = [(); 4].map(|()| self.evaluate(side));
        self.jitter = None;
        shaken.into_iter().try_fold(0.0, |spread: f64, shaken| match shaken {
            Ok(shaken) => Ok(distance(value, &shaken).map_or(spread, |(gap, _)| spread.max(gap))),
            Err(stop) if stop.is_fatal() => Err(stop),
            Err(_) => Ok(spread),
        })
    }
}

/// The largest gap between two finite numbers, or the entries of two arrays or lists, and the
/// largest size.
fn distance(a: &Value, b: &Value) -> Option<(f64, f64)> {
    if let Some((x, y)) = to_complex(a).zip(to_complex(b)) {
        return (x.is_finite() && y.is_finite()).then(|| ((x - y).norm(), x.norm().max(y.norm())));
    }
    let is_ordered = |value: &Value| value.is_array() || matches!(value, Value::List(_));
    let (ours, theirs) = (a.parts().filter(|_| is_ordered(a))?, b.parts()?);
    if !is_ordered(b) || ours.len() != theirs.len() {
        return None;
    }
    ours.iter().zip(theirs).try_fold((0.0_f64, 0.0_f64), |most, (a, b)| {
        let (gap, size) = om_core::with_stack(|| distance(a, b))?;
        Some((most.0.max(gap), most.1.max(size)))
    })
}
