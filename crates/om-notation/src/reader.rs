use std::sync::Arc;

use om_core::format::{Detection, Sample};
use om_core::{Input, Object, Objects, ReadError, ReadOptions};

use crate::mathml::{self, ContentReader};
use crate::tex::{self, Definitions};

/// Reads `text` as one formula in LaTeX, with or without its delimiters.
///
/// Warnings are dropped, such as the one that `1/2x` is read as `1/(2x)`. [`from_str_strict`] fails
/// on them, and a [`Reader`] returns them.
///
/// ```
/// let x = om_core::Object::variable("x")?;
/// assert_eq!(om_notation::from_str("$2x - 1$")?, 2 * x - 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn from_str(text: &str) -> Result<Object, ReadError> {
    Ok(Reader::new().read(text).single()?.document.into_object())
}

/// Like [`from_str`], but fails on any warning.
///
/// ```
/// assert!(om_notation::from_str("1/2x").is_ok() && om_notation::from_str_strict("1/2x").is_err());
/// ```
pub fn from_str_strict(text: &str) -> Result<Object, ReadError> {
    Ok(Reader::new().strict(true).read(text).single()?.document.into_object())
}

/// `Maybe` if an input has a command of LaTeX, math delimiters or a script in braces. Other
/// languages can have those too, so they should be asked first.
///
/// ```
/// use om_core::format::{Detection, Sample};
///
/// assert_eq!(om_notation::detect_latex(&Sample::new(br"2\pi", true)), Detection::Maybe(()));
/// assert_eq!(om_notation::detect_latex(&Sample::new(b"$x + $y", true)), Detection::No);
/// ```
pub fn detect_latex(sample: &Sample<'_>) -> Detection<()> {
    if tex::resembles(sample.text()) { Detection::Maybe(()) } else { sample.wait_or(Detection::No) }
}

/// A language that records how a formula looks.
///
/// ```
/// assert_eq!(om_notation::Syntax::default(), om_notation::Syntax::Latex);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// A formula with or without its delimiters, or a TeX or Markdown document.
    #[default]
    Latex,
    /// `math` elements, alone or in XML or HTML. Their annotations are not read; the crate
    /// `om-formats` prefers those that hold content markup.
    PresentationMathml,
}

om_core::choices!(Syntax { Latex "latex", PresentationMathml "presentation-mathml" });

/// Reads each formula of an input. It goes on with the next after one that has a fault.
///
/// ```
/// let paper = r"Let $x > 0$. Then \begin{align} y &= (x + 1)^2 \\ z &= 2y. \end{align}";
/// assert_eq!(om_notation::Reader::new().read(paper).filter(Result::is_ok).count(), 3);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    options: ReadOptions,
    syntax: Syntax,
    lines: bool,
    definitions: Arc<Definitions>,
    content: Option<ContentReader>,
}

impl Reader {
    om_core::reader_options!();

    /// Reads this syntax instead of LaTeX.
    #[must_use]
    pub fn syntax(self, syntax: Syntax) -> Self {
        Self { syntax, ..self }
    }

    /// Reads each line of LaTeX on its own. A line that starts with `%` or `# ` is a comment.
    #[must_use]
    pub fn lines(self, lines: bool) -> Self {
        Self { lines, ..self }
    }

    /// Takes `name` for a function wherever brackets follow it.
    ///
    /// ```
    /// let parsed = om_notation::Reader::new().function("u").read("u(x + 1)").single()?;
    /// assert_eq!(parsed.object().as_application().unwrap().head().as_variable().unwrap(), "u");
    /// # Ok::<(), om_notation::ReadError>(())
    /// ```
    #[must_use]
    pub fn function(mut self, name: &str) -> Self {
        Arc::make_mut(&mut self.definitions).vocabulary.add_function(name);
        self
    }

    /// Takes `name` for a variable, and never for a constant such as `e`, or for a function.
    #[must_use]
    pub fn variable(mut self, name: &str) -> Self {
        Arc::make_mut(&mut self.definitions).vocabulary.add_variable(name);
        self
    }

    /// Sets the base of a `\log` that shows none: a number, or the symbol `nums1.e`. Without this
    /// it is 10, with a warning.
    #[must_use]
    pub fn log_base(mut self, base: impl Into<Object>) -> Self {
        Arc::make_mut(&mut self.definitions).vocabulary.log_base = Some(base.into());
        self
    }

    /// Learns the definitions in `latex`, such as the preamble of a paper: `\newcommand`, `\def`,
    /// `\let`, `\DeclareMathOperator`, `\DeclarePairedDelimiter` and `\DeclareOpenMath`. Whatever
    /// else it holds is ignored. Spans in the error count in `latex`.
    ///
    /// ```
    /// let reader = om_notation::Reader::new().macros(r"\DeclareOpenMath{function}{erf}{my.erf}")?;
    /// assert!(reader.read(r"\erf x").single()?.object().arguments_of("my", "erf").is_some());
    /// # Ok::<(), om_notation::ReadError>(())
    /// ```
    pub fn macros(mut self, latex: &str) -> Result<Self, ReadError> {
        Arc::make_mut(&mut self.definitions)
            .add_all(latex, 0)
            .map_err(|error| error.located(latex))?;
        Ok(self)
    }

    /// Gives `math` elements that have content markup to `content`.
    #[doc(hidden)]
    #[must_use]
    pub fn content(self, content: ContentReader) -> Self {
        Self { content: Some(content), ..self }
    }

    /// The objects of `input`, in order.
    pub fn read<'a>(&self, input: impl Into<Input<'a>>) -> Objects<'a> {
        let (options, definitions) = (self.options, Arc::clone(&self.definitions));
        match self.syntax {
            Syntax::Latex => Objects::from_text(
                input.into(),
                &options,
                tex::Formulas::new(options, self.lines, definitions),
            ),
            Syntax::PresentationMathml => Objects::from_text(
                input.into(),
                &options,
                mathml::Formulas::new(options, definitions, self.content),
            ),
        }
    }
}
