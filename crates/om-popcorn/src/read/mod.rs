mod build;
mod detect;
mod expected;
mod forms;
mod formula;
mod formulas;
mod grammar;
mod leaf;
mod lex;
mod linked;
mod long;
mod precedence;
mod token;

use std::sync::Arc;

use om_core::names::SymbolCache;
use om_core::{Input, Object, Objects, Parsed, Prefixes, ReadError, ReadOptions, Severity};

use crate::Dialect;
pub(crate) use detect::detect_dialect;
use formulas::Formulas;
use lex::Lexer;
pub(crate) use lex::{class_length, is_pasted_space, language_length};
use token::Token;

/// Reads `text` as one object in Popcorn 1.0.
///
/// Warnings are dropped, such as the one that **`-$x^2` is read as `(-$x)^2`**. [`from_str_strict`] fails on them, and a [`Reader`] returns them.
///
/// ```
/// let x = om_core::Object::variable("x")?;
/// assert_eq!(om_popcorn::from_str("2 * $x - 1")?, 2 * x - 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn from_str(text: &str) -> Result<Object, ReadError> {
    Ok(Reader::new().read(text).single()?.document.into_object())
}

/// Like [`from_str`], but fails on any warning, and on the deviations that are otherwise read.
///
/// ```
/// let doubtful = "-$x^2";
/// assert!(om_popcorn::from_str(doubtful).is_ok() && om_popcorn::from_str_strict(doubtful).is_err());
/// ```
pub fn from_str_strict(text: &str) -> Result<Object, ReadError> {
    Ok(Reader::new().strict(true).read(text).single()?.document.into_object())
}

/// Reads Popcorn. It goes on after a fault, so one [`ReadError`] can hold several.
///
/// ```
/// let error = om_popcorn::Reader::new().read("sin(x) + * 2").single().unwrap_err();
/// assert_eq!(error.diagnostics().len(), 2);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    options: ReadOptions,
    dialect: Dialect,
    prefixes: Arc<Prefixes>,
    lines: bool,
    detects_dialect: bool,
    shortcuts: Arc<[om_core::Symbol]>,
}

impl Reader {
    om_core::reader_options!();

    /// Reads this dialect instead of Popcorn 1.0.
    #[must_use]
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        (self.dialect, self.detects_dialect) = (dialect, false);
        self
    }

    /// Reads each input in the dialect that it shows. That is POPCORN-LD if it uses a declared
    /// prefix, or if the first construct that only one dialect has is POPCORN-LD's and lies within
    /// 4,096 bytes.
    ///
    /// ```
    /// let reader = om_popcorn::Reader::new().detect_dialect();
    /// assert!(reader.read("arith1:gcd(4, 6)").single().is_ok());
    /// assert!(reader.read("arith1.gcd(4, 6)").single().is_ok());
    /// ```
    #[must_use]
    pub fn detect_dialect(mut self) -> Self {
        (self.dialect, self.detects_dialect) = (Dialect::Standard, true);
        self
    }

    /// Sets the prefixes of POPCORN-LD.
    #[must_use]
    pub fn prefixes(mut self, prefixes: Prefixes) -> Self {
        self.prefixes = Arc::new(prefixes);
        self
    }

    /// Reads one object from each line that is not blank, instead of one from the whole input.
    #[must_use]
    pub fn lines(mut self, lines: bool) -> Self {
        self.lines = lines;
        self
    }

    /// In POPCORN-LD, makes the bare name of each of `symbols` stand for it, before all else.
    #[doc(hidden)]
    #[must_use]
    pub fn shortcuts(mut self, symbols: impl IntoIterator<Item = om_core::Symbol>) -> Self {
        self.shortcuts = symbols.into_iter().collect();
        self
    }

    /// The objects of `input`, in order.
    pub fn read<'a>(&self, input: impl Into<Input<'a>>) -> Objects<'a> {
        Objects::from_text(input.into(), &self.options, Formulas::new(self.clone()))
    }

    /// Reads the formula that starts at the byte `offset` of a longer `text`, such as a rule file.
    /// It ends before the first token that cannot continue it, or before a heading like `Class:`.
    ///
    /// Spans count in `text`. The diagnostics have no line and column yet, so that a caller with
    /// many formulas can find them all at once with [`om_core::Diagnostic::locate_all`].
    ///
    /// ```
    /// let text = "a = 1 + 2, b = 3";
    /// let formula = om_popcorn::Reader::new().read_fragment(text, 3)?;
    /// assert_eq!(&text[formula.span], "1 + 2");
    /// # Ok::<(), om_popcorn::ReadError>(())
    /// ```
    pub fn read_fragment(&self, text: &str, offset: usize) -> Result<Parsed, ReadError> {
        let lexer = Lexer::run(text, text.floor_char_boundary(offset), self, true);
        let formula = formula::parse(self, 0, &lexer, &mut SymbolCache::default())?;
        let severity = if self.options.strict { Severity::Error } else { Severity::Warning };
        let diagnostics =
            formula.warnings.into_iter().map(|warning| warning.with_severity(severity));
        Parsed::checked(formula.document, formula.span, diagnostics.collect())
    }
}

pub(crate) fn is_keyword(word: &str, dialect: Dialect) -> bool {
    Token::keyword(word, dialect).is_some()
}
