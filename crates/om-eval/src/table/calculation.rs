//! What a formula asks of a table.

use std::io::Read;

use om_core::format::TextBuffer;
use om_core::wording::quote;
use om_core::{Diagnostic, Limit, Limits, Name, Object};
use rustc_hash::FxHashSet;

use super::headings::{Headings, Source, Wanted};
use super::records::{Record, Records};
use super::totals::refuse_totals;
use super::{Table, encoding, header};
use crate::{Evaluator, Value};

/// The errors of compiling that no row and no arithmetic would mend.
const HOPELESS: [&str; 3] = ["cannot-evaluate", "dangling-reference", "wrong-arity"];

/// A formula that is ready to [run](Self::run) over any number of tables.
///
/// ```
/// let formula = om_popcorn::from_str("$area = pi * $r^2")?;
/// let calculation = om_eval::table::Table::new().prepare(&Default::default(), &formula)?;
/// assert_eq!(calculation.column(), "area");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Calculation {
    pub(super) table: Table,
    pub(super) evaluator: Evaluator,
    pub(super) formula: Object,
    pub(super) heading: String,
    is_equation: bool,
    pub(super) wanted: Vec<Wanted>,
    /// The variables of the formula that the evaluator has values for.
    constants: Vec<Name>,
    /// The names of the constants of `nums1` that it has, which a column may be mistaken for.
    symbols: Vec<String>,
}

impl Table {
    /// The headings at the start of `input` that are names and are `sought`. In a notation with no
    /// mark for variables, they tell a column `E` from the constant before the formula is read.
    ///
    /// ```
    /// let table = om_eval::table::Table::new();
    /// let names = table.names(&b"E,x,y\n2,3,4\n"[..], Default::default(), |name| "E*x".contains(name))?;
    /// assert_eq!(names, [om_core::Name::new("E")?, om_core::Name::new("x")?]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn names(
        &self,
        input: impl Read,
        limits: Limits,
        sought: impl Fn(&str) -> bool,
    ) -> Result<Vec<Name>, Diagnostic> {
        let (input, _) = encoding::open(self, input, std::io::sink())?;
        let is_sought = |cell: &str| Name::new(cell).is_ok() && sought(cell);
        let (mut text, most) = (TextBuffer::new(input, limits), limits.get(Limit::Size));
        let found = header::sought_headings(&mut text, &is_sought, self.delimiter, most)?;
        Ok(found.iter().filter_map(|name| Name::new(name).ok()).collect())
    }

    /// Prepares `formula`, whose free variables are columns unless `evaluator` has values for them.
    /// An error points into the formula.
    ///
    /// Under [`Arithmetic::Ieee`](crate::Arithmetic::Ieee) the formula is compiled if it can be.
    /// Under any other arithmetic, a cell is exactly the number that it shows.
    pub fn prepare(
        &self,
        evaluator: &Evaluator,
        formula: &Object,
    ) -> Result<Calculation, Diagnostic> {
        let mut formula = formula.expand_references(&evaluator.limits)?;
        let (mut heading, mut is_equation) = (self.column.clone(), false);
        if heading.is_none()
            && let Some((name, definition)) = equation(&formula)
        {
            (heading, is_equation) = (Some(name.as_str().into()), true);
            formula = definition.clone();
        }
        let heading = heading.unwrap_or_else(|| "result".into());
        if heading.trim().is_empty() {
            return Err(Diagnostic::error("invalid-name", "the new column needs a name"));
        }
        let mut calculation = Calculation {
            table: self.clone(),
            evaluator: evaluator.clone(),
            formula,
            heading,
            is_equation,
            wanted: Vec::new(),
            constants: Vec::new(),
            symbols: Vec::new(),
        };
        calculation.gather_variables();
        calculation.check_bindings()?;
        refuse_totals(&calculation.formula, evaluator)?;
        let variables = calculation.wanted.iter().map(|wanted| wanted.variable.clone());
        match evaluator.compile(&calculation.formula, variables) {
            Err(error) if HOPELESS.contains(&error.code()) => Err(error),
            _ => Ok(calculation),
        }
    }
}

impl Calculation {
    /// The heading of the new column.
    pub fn column(&self) -> &str {
        &self.heading
    }

    /// The columns of `header` that are read, and warnings about those that seem to be but are not.
    pub(super) fn fit(
        &self,
        header: &Record,
        records: &Records<'_, '_>,
    ) -> Result<(Vec<Source>, Vec<Diagnostic>), Diagnostic> {
        let headings = Headings::of(header);
        let sources = self.wanted.iter().filter_map(|it| headings.source(it, records).transpose());
        let sources = sources.collect::<Result<Vec<_>, _>>()?;
        let column = |name: &str| Some(records.cell_span(header, *headings.named(name).first()?));
        if let Some(span) = column(&self.heading) {
            let message = format!("the table already has a column {}", quote(&self.heading));
            let help = match self.is_equation {
                true => "change the left side; or, to compare the two sides, name the new column",
                false => "give the new column another name",
            };
            let error = Diagnostic::error("column-clash", message).at(span);
            return Err(error.with_help(help).with_setting("column", None));
        }
        if let Some((name, span)) = self.constants.iter().find_map(|it| Some((it, column(it)?))) {
            let message = format!("`${name}` is given a value, and is also a column");
            let error = Diagnostic::error("column-clash", message).at(span);
            return Err(error.with_help("drop the value, or call that variable something else"));
        }
        let is_read = |name: &str| sources.iter().any(|source| source.heading == name);
        let mistaken = self.symbols.iter().filter(|name| !is_read(name)).filter_map(|name| {
            let message = format!("`{name}` in the formula is the constant, and not this column");
            let warning = Diagnostic::warning("column-clash", message).at(column(name)?);
            Some(warning.with_help(format!("in Popcorn, the column is `${name}`")))
        });
        let warnings = mistaken.collect();
        Ok((sources, warnings))
    }

    /// Goes through the formula, and through the evaluator's functions that it calls.
    fn gather_variables(&mut self) {
        let (mut pending, mut seen) = (vec![self.formula.clone()], FxHashSet::default());
        let mut assigned = FxHashSet::default();
        while let Some(object) = pending.pop() {
            // A variable in an attribute, such as a unit, needs no value.
            let bare = object.rewrite(|part| part.without_attributes().clone()).rewrite(|part| {
                if let Some(symbol) = part.as_symbol().filter(|symbol| symbol.cd() == "nums1")
                    && matches!(symbol.name(), "e" | "i" | "pi" | "gamma")
                    && !self.symbols.iter().any(|name| name == symbol.name())
                {
                    self.symbols.push(symbol.name().into());
                }
                assigned.extend(assignment_target(&part).cloned());
                part
            });
            for variable in bare.free_variables().into_iter().filter(|it| seen.insert(it.clone())) {
                if let Some(value) = self.evaluator.variables.get(&variable) {
                    if let Value::Function(function) = value {
                        pending.push(function.as_object().clone());
                    }
                    self.constants.push(variable);
                } else {
                    let bound = self.table.bindings.iter().find(|(name, _)| *name == variable);
                    let heading = bound.map(|(_, heading)| heading.clone());
                    let is_required = heading.is_some() || !assigned.contains(&variable);
                    self.wanted.push(Wanted { variable, heading, is_required });
                }
            }
        }
    }

    fn check_bindings(&self) -> Result<(), Diagnostic> {
        let is_wanted = |name: &Name| self.wanted.iter().any(|wanted| wanted.variable == *name);
        match self.table.bindings.iter().find(|(name, _)| !is_wanted(name)) {
            None => Ok(()),
            Some((name, _)) => {
                let why = match self.constants.contains(name) {
                    true => "is also given a value",
                    false => "is not in the formula",
                };
                let message = format!("`${name}` is given a column, but {why}");
                Err(Diagnostic::error("column-clash", message).at(self.formula.span()))
            }
        }
    }
}

/// The sides of `name = definition`.
fn equation(formula: &Object) -> Option<(&Name, &Object)> {
    match formula.without_attributes().arguments_of("relation1", "eq")? {
        [name, definition] => Some((name.without_attributes().as_variable()?, definition)),
        _ => None,
    }
}

fn assignment_target(part: &Object) -> Option<&Name> {
    let (symbol, arguments) = part.as_call()?;
    arguments.first().filter(|_| crate::builtins::assigns(symbol))?.as_variable()
}
