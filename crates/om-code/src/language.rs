use std::fmt;

/// A language to write.
///
/// ```
/// assert_eq!(om_code::Language::NumPy.to_string(), "NumPy");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// Python with `numpy` as `np`, on doubles and arrays of them.
    NumPy,
    /// Python with `sympy`, on exact numbers and symbols.
    SymPy,
    /// C99 with `math.h`, on doubles.
    C,
    /// JavaScript, on doubles.
    JavaScript,
}

om_core::choices!(undisplayed Language { NumPy "numpy", SymPy "sympy", C "c", JavaScript "javascript" });

impl Language {
    pub(crate) fn is_python(self) -> bool {
        matches!(self, Self::NumPy | Self::SymPy)
    }

    /// This language's column in a row of NumPy, SymPy, C and JavaScript.
    pub(crate) fn pick<T>(self, [numpy, sympy, c, javascript]: [T; 4]) -> T {
        match self {
            Self::NumPy => numpy,
            Self::SymPy => sympy,
            Self::C => c,
            Self::JavaScript => javascript,
        }
    }

    /// `lines`, one level further in.
    pub(crate) fn indented(self, lines: Vec<String>) -> impl Iterator<Item = String> {
        let indentation = if self == Self::JavaScript { "  " } else { "    " };
        lines.into_iter().map(move |line| [indentation, &line].concat())
    }

    /// The statement that gives `value` the new `name`.
    pub(crate) fn declaration(self, name: &str, value: &str) -> String {
        match self {
            Self::NumPy | Self::SymPy => format!("{name} = {value}"),
            Self::C => format!("const double {name} = {value};"),
            Self::JavaScript => format!("const {name} = {value};"),
        }
    }

    pub(crate) fn return_statement(self, value: &str) -> String {
        format!("return {value}{}", if self.is_python() { "" } else { ";" })
    }

    /// What stands between two definitions.
    pub(crate) fn gap(self) -> &'static str {
        if self.is_python() { "\n\n\n" } else { "\n\n" }
    }
}

/// The name that its users write.
impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.pick(["NumPy", "SymPy", "C", "JavaScript"]))
    }
}
