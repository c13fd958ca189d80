//! What a comparison finds.

use std::fmt;

use om_core::{Diagnostic, Name};

use crate::Value;

/// The answer of a [`Comparer`](super::Comparer), with its grounds.
///
/// ```
/// use om_core::Object;
/// use om_eval::{Sameness, Verdict};
///
/// let x = Object::variable("x")?;
/// let comparison = om_eval::compare(&(&x / &x), &1.into());
/// assert_eq!((comparison.verdict, comparison.sameness), (Verdict::Equal, Some(Sameness::Exact)));
/// assert_eq!(comparison.gap.unwrap().variables[0].1, 0.into());
/// # Ok::<(), om_core::InvalidValue>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether the formulas are the same.
    pub verdict: Verdict,
    /// In what way, if they are.
    pub sameness: Option<Sameness>,
    /// Where they differ, if they do.
    pub counterexample: Option<Sample>,
    /// Why it cannot be told, if it cannot.
    pub reason: Option<String>,
    /// A single point at which only one of two equal formulas has a value.
    pub gap: Option<Sample>,
    /// At how many points both had a value and agreed.
    pub points: usize,
    /// The variables that were given only whole values.
    pub integers: Vec<Name>,
    /// Those of them that were given only positive values.
    pub positive_integers: Vec<Name>,
}

/// Whether two formulas are the same.
///
/// ```
/// let verdict = om_eval::compare(&1.into(), &2.into()).verdict;
/// assert_eq!((verdict, verdict.name()), (om_eval::Verdict::Different, "different"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// They are the same object, or agree wherever they were tried.
    Equal,
    /// There is a counter-example.
    Different,
    /// There is too little to go on.
    Unknown,
}

/// The strongest way in which two formulas are the same.
///
/// ```
/// let sameness = om_eval::compare(&1.into(), &1.into()).sameness;
/// assert_eq!(sameness.map(om_eval::Sameness::name), Some("object"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sameness {
    /// They are the same object.
    Object,
    /// They differ only in the names of bound variables.
    BoundNames,
    /// Their values were exact, and equal.
    Exact,
    /// Their values were equal within their rounding errors.
    Approximate,
}

/// A point, and what both formulas give there.
///
/// ```
/// let sample = om_eval::compare(&1.into(), &2.into()).counterexample.unwrap();
/// assert_eq!(sample.values, [Ok(1.into()), Ok(2.into())]);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The value of each variable, in the order of their names.
    pub variables: Vec<(Name, Value)>,
    /// The value of the first formula and of the second, or why it has none.
    pub values: [Result<Value, Diagnostic>; 2],
}

om_core::choices!(Verdict { Equal "equal", Different "different", Unknown "unknown" });

om_core::choices!(Sameness {
    Object "object",
    BoundNames "bound-names",
    Exact "exact",
    Approximate "approximate",
});

impl Comparison {
    pub(super) fn new(verdict: Verdict) -> Self {
        let (sameness, counterexample, reason, gap) = (None, None, None, None);
        Self {
            verdict,
            sameness,
            counterexample,
            reason,
            gap,
            points: 0,
            integers: Vec::new(),
            positive_integers: Vec::new(),
        }
    }
}

/// A line with the verdict and its grounds, and one for each note.
impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.sameness, &self.counterexample) {
            (Some(Sameness::Object), _) => f.write_str("equal: the same object")?,
            (Some(Sameness::BoundNames), _) => f.write_str("equal: the same up to bound names")?,
            (Some(Sameness::Exact), _) => f.write_str("equal: exactly the same value")?,
            (Some(Sameness::Approximate), _) => {
                f.write_str("equal: the same value within rounding")?
            }
            (_, Some(sample)) => write!(f, "different: {sample}")?,
            _ => write!(f, "cannot tell: {}", self.reason.as_deref().unwrap_or_default())?,
        }
        if self.verdict == Verdict::Equal && self.points > 1 {
            write!(f, " at {} points", self.points)?;
        }
        if let Some(gap) = &self.gap {
            write!(f, "\nnote: {gap}")?;
        }
        self.integers.iter().try_for_each(|name| {
            let kind = if self.positive_integers.contains(name) { "a positive" } else { "an" };
            write!(f, "\nnote: {name} is taken to be {kind} integer")
        })
    }
}

impl fmt::Display for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (at, (name, value)) in self.variables.iter().enumerate() {
            write!(f, "{}{name} = {value}, ", if at == 0 { "at " } else { "" })?;
        }
        let [first, second] = self.values.each_ref().map(|value| match value {
            Ok(Value::Function(_)) => "is a function".into(),
            Ok(value) if value.size() > 2000 => format!("is {}", crate::fault::describe(value)),
            Ok(value) => format!("is {value}"),
            Err(error) => format!("has no value ({})", error.message()),
        });
        write!(f, "the first {first} and the second {second}")
    }
}
