//! `om convert`

use om_core::Object;

use crate::arguments::{InputArguments, OutputArguments};
use crate::failure::Outcome;
use crate::pipeline::{Pipeline, Step, Transform};
use crate::reporter::Reporter;
use crate::source::Reading;

pub(super) fn run(input: &InputArguments, output: &OutputArguments) -> Outcome {
    // Only code needs a step, and objects go through faster with none.
    let carry = output.format().filter(|to| to.language().is_some()).map(|to| {
        move |reading: &mut Reading<'_>| -> Outcome<Step> {
            let from = reading.format()?;
            Ok(Box::new(move |object: &Object| Ok(om_formats::carry_over(object, from, to))))
        }
    });
    let transform = carry.as_ref().map(|carry| carry as Transform<'_>);
    Pipeline { input, output, reporter: Reporter::new(&input.common), transform }.run(None)
}
