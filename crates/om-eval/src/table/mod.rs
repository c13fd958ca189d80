//! Computes a formula for each row of a table, such as a CSV file that a spreadsheet saved.
//!
//! ```
//! use std::ops::ControlFlow;
//! use om_eval::table::Table;
//! use om_eval::{Arithmetic, Evaluator};
//!
//! let formula = om_popcorn::from_str("$total = $unit_price * $count")?;
//! let evaluator = Evaluator::new().arithmetic(Arithmetic::Ieee);
//! let calculation = Table::new().prepare(&evaluator, &formula)?;
//!
//! let mut output = Vec::new();
//! let input = "unit price;count\n2,5;3\n".as_bytes();
//! calculation.run(input, &mut output, |_| ControlFlow::Break(()))?;
//! assert_eq!(output, b"unit price;count;total\n2,5;3;7,5\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod calculation;
mod cells;
mod encoding;
mod engine;
mod header;
mod headings;
mod notices;
mod numeral;
mod outcome;
mod records;
mod run;
mod totals;

use om_core::wording::quote;
use om_core::{Diagnostic, Name};

pub use calculation::Calculation;
pub use numeral::DecimalMark;
pub use outcome::{Summary, TableError};

/// How a table is read, and what its new column is called. What is not set is found in the file.
///
/// ```
/// use om_core::Name;
/// use om_eval::table::{DecimalMark, Table};
///
/// let table = Table::new().column("weight (N)").bind(Name::new("m")?, "Mass (kg)");
/// let table = table.decimal_mark(DecimalMark::Comma).delimiter('\t')?;
/// table.prepare(&om_eval::Evaluator::new(), &om_popcorn::from_str("9.81 * $m")?)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Table {
    column: Option<String>,
    bindings: Vec<(Name, String)>,
    delimiter: Option<u8>,
    decimal_mark: Option<DecimalMark>,
    encoding: Option<&'static encoding_rs::Encoding>,
    writes_utf8: bool,
}

impl Table {
    /// Finds everything in the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the new column. Without this, a formula `name = …` names it, or else it is `result`.
    /// With it, an equation is a comparison like any other.
    #[must_use]
    pub fn column(mut self, heading: impl Into<String>) -> Self {
        self.column = Some(heading.into());
        self
    }

    /// Takes `variable` from the column with this `heading`.
    #[must_use]
    pub fn bind(mut self, variable: Name, heading: impl Into<String>) -> Self {
        self.bindings.retain(|(bound, _)| *bound != variable);
        self.bindings.push((variable, heading.into()));
        self
    }

    /// Sets what stands between cells: a tab, a space, or ASCII punctuation other than `"+-.`.
    pub fn delimiter(mut self, delimiter: char) -> Result<Self, Diagnostic> {
        let refusal = || {
            let message = format!("{} cannot separate cells", quote(&delimiter.to_string()));
            Diagnostic::error("invalid-table", message)
        };
        self.delimiter = Some(records::as_delimiter(delimiter).ok_or_else(refusal)?);
        Ok(self)
    }

    /// Sets the decimal mark of the cells and of the results.
    #[must_use]
    pub fn decimal_mark(mut self, mark: DecimalMark) -> Self {
        self.decimal_mark = Some(mark);
        self
    }

    /// Names the encoding of a table that has no byte-order mark, by a label such as `shift_jis`.
    pub fn encoding(mut self, label: &str) -> Result<Self, Diagnostic> {
        om_core::Input::from("").with_encoding(label)?;
        self.encoding = encoding_rs::Encoding::for_label(label.as_bytes());
        Ok(self)
    }

    /// Whether to write plain UTF-8, as a terminal needs, and not the encoding of the input.
    #[must_use]
    pub fn write_utf8(mut self, utf8: bool) -> Self {
        self.writes_utf8 = utf8;
        self
    }
}
