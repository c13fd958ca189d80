/// Whose conventions a formula follows.
///
/// ```
/// use om_infix::{Dialect, Reader};
///
/// let read = |dialect| Reader::new().dialect(dialect).read("log(x)").single();
/// assert_eq!(read(Dialect::Plain)?.object().to_string(), "transc1.ln($x)");
/// assert_eq!(read(Dialect::Sbml)?.object().to_string(), "transc1.log(10, $x)");
/// # Ok::<(), om_infix::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// What calculators, Python, spreadsheets and SymPy have in common.
    #[default]
    Plain,
    /// The Level 3 syntax of libSBML, under its default settings.
    Sbml,
}

om_core::choices!(Dialect { Plain "plain", Sbml "sbml" });

impl Dialect {
    /// The name in messages.
    pub(crate) fn title(self) -> &'static str {
        self.pick("infix", "SBML's infix")
    }

    pub(crate) fn pick<T>(self, plain: T, sbml: T) -> T {
        match self {
            Self::Plain => plain,
            Self::Sbml => sbml,
        }
    }
}
