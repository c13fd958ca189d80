/// The conventions that numbers are computed under.
///
/// ```
/// use om_core::Object;
/// use om_eval::{Arithmetic, Evaluator};
///
/// let under = |arithmetic, formula| Evaluator::new().arithmetic(arithmetic).evaluate(formula);
/// let (sum, quotient) = (Object::from(0.1) + 0.2, Object::from(1) / 0);
///
/// assert_eq!(under(Arithmetic::Standard, &sum)?.to_string(), "0.30000000000000004");
/// assert_eq!(under(Arithmetic::Textbook, &sum)?.to_string(), "3/10");
/// assert_eq!(under("ieee".parse()?, &quotient)?.to_f64(), Some(f64::INFINITY));
/// # Ok::<(), om_eval::Diagnostic>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Arithmetic {
    /// That of the content dictionaries: numbers are exact until a float enters, a root is the
    /// principal one, and what is undefined is an error.
    #[default]
    Standard,
    /// Like `Standard`, but a decimal in a formula is exactly what it shows, and an odd root of a
    /// negative number is real, also when it is written as a power.
    Textbook,
    /// That of simulators: every real number is a double, overflow gives an infinity, what is
    /// undefined gives NaN, truth values are 0 and 1, and `root` of odd degree is real.
    Ieee,
}

om_core::choices!(Arithmetic { Standard "standard", Textbook "textbook", Ieee "ieee" });
