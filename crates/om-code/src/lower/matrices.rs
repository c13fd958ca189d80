//! The symbols of `linalg1`, in SymPy. A vector is a matrix of one column.

use om_core::Object;

use super::{Lowering, Result, wrong_type};
use crate::fragment::{Fragment, Precedence, Sort};
use crate::helpers::Job;

/// `value`, if it can be of one of the `sorts`. A variable may be anything, and so may arithmetic on it.
fn among(sorts: &[Sort], value: Fragment) -> Result {
    let may_be_anything =
        matches!(value.sort, Sort::Any | Sort::Number) && value.constant().is_none();
    if may_be_anything || sorts.contains(&value.sort) {
        return Ok(value.at_least(Precedence::Atom));
    }
    Err(wrong_type(sorts[0].description(), value.sort.description()))
}

fn method(object: Fragment, name: &str, argument: Fragment) -> Fragment {
    object.joined(".", &Fragment::call(name, [argument]), Precedence::Atom)
}

impl Lowering<'_> {
    /// `determinant` or `transpose`.
    pub(super) fn of_matrix(&mut self, name: &str, matrix: Fragment) -> Result {
        if name == "determinant" {
            return Ok(self.library("det", [among(&[Sort::Matrix], matrix)?]));
        }
        // To `linalg2` a vector is a row, so its transpose is the column that is stored.
        if matrix.sort == Sort::Vector {
            return Ok(matrix.of_sort(Sort::Matrix));
        }
        Ok(self.library("transpose", [among(&[Sort::Matrix], matrix)?]).of_sort(Sort::Matrix))
    }

    pub(super) fn inverse(&mut self, matrix: &Object) -> Result {
        let value = self.lower(matrix)?;
        if value.sort != Sort::Matrix {
            return Err(self.cannot("the inverse of anything but a matrix").at(matrix.span()));
        }
        self.power(value, self.small(-1))
    }

    /// One of the three products of vectors, which also take a matrix of one row or column.
    pub(super) fn of_vectors(&mut self, name: &str, mut both: Vec<Fragment>) -> Result {
        let mut next = || {
            let vector = among(&[Sort::Vector, Sort::Matrix], both.remove(0))?;
            let suffix = if vector.sort == Sort::Matrix { ".vec()" } else { "" };
            Result::Ok(Fragment { text: vector.text + suffix, ..vector })
        };
        let (u, v) = (next()?, next()?);
        match name {
            "scalarproduct" => Ok(method(u, "dot", v).of_sort(Sort::Number)),
            "vectorproduct" => Ok(method(u, "cross", v).of_sort(Sort::Vector)),
            _ => self.multiply(
                u.of_sort(Sort::Matrix),
                self.library("transpose", [v]).of_sort(Sort::Matrix),
            ),
        }
    }

    /// The entry at some indices, which count from 1, of the last of `values`.
    pub(super) fn selected(&mut self, mut values: Vec<Fragment>) -> Result {
        let sort = if values.len() == 2 { Sort::Vector } else { Sort::Matrix };
        let whole = among(&[sort], values.pop().expect("the arity was checked"))?;
        let mut indices = Vec::new();
        for index in self.numbers(values)? {
            indices.push(match index.constant() {
                // Python would count from the end.
                Some(known) if known < 1.0 || known.fract() != 0.0 => {
                    return Err(wrong_type("an index from 1 on", &known.to_string()));
                }
                Some(known) => self.small(known as i64 - 1),
                None => self.helper(Job::Index, vec![index])?,
            });
        }
        let entry = whole.joined("", &Fragment::enclosed("[", indices, "]"), Precedence::Atom);
        Ok(entry.of_sort(Sort::Number))
    }
}
