//! The units that CellML and SBML put on numbers.

use om_core::{Attribute, Object, Symbol};

use super::compose::Fragment;
use super::{Driver, Result};
use crate::phrasebook::settings::Leaf;
use crate::spelling::Edge;

/// A phrasebook knows each unit as a symbol of this dictionary.
const DICTIONARY: &str = "units";

impl<'p> Driver<'p> {
    /// The name of the unit that `attribute` gives, if that is to be written.
    pub(super) fn shown_unit<'a>(&self, attribute: &'a Attribute) -> Option<&'a str> {
        let unit = om_core::models::units_of(attribute).filter(|_| self.options.units);
        unit.filter(|unit| !matches!(*unit, "" | "dimensionless"))
    }

    pub(super) fn quantity(&mut self, number: &Object, unit: &str) -> Result<Fragment<'p>> {
        let number = self.format(number)?;
        let unit = match Symbol::new(DICTIONARY, unit) {
            Ok(symbol) => self.symbol(&symbol, false)?,
            Err(_) => self.text(unit),
        };
        let quantity = self.leaf(Leaf::Quantity, &[Fragment { negative: false, ..number }, unit]);
        Ok(Fragment { negative: number.negative, end: Edge::Word, ..quantity })
    }
}
