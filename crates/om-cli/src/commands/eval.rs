//! `om eval`

use clap::Args;
use om_core::{Diagnostic, Object};
use om_eval::Arithmetic;
use om_formats::Format;

use super::table::{TableArguments, TableRun};
use super::variables::{Target, Variables, arithmetic_names, arithmetic_of, binding};
use crate::arguments::{InputArguments, OutputArguments};
use crate::failure::Outcome;
use crate::pipeline::{Pipeline, Step};
use crate::reporter::Reporter;
use crate::source::Reading;

#[derive(Args)]
#[command(mut_arg("to", |to| to.help("The format of the output [default: by the extension of -o, or popcorn]")))]
pub(crate) struct Eval {
    /// Give a variable the value of a formula, which may use earlier ones; may be repeated.
    /// A NAME in angle brackets is the IRI of a symbol
    #[arg(long = "var", value_name = "NAME=EXPR", value_parser = binding)]
    variables: Vec<(Target, String)>,
    /// The conventions that numbers are computed under [default: by the input's format]
    #[arg(long, value_name = "NAME", value_parser = arithmetic_names())]
    arithmetic: Option<Arithmetic>,
    /// Print decimals: round each exact number of the result to the nearest float
    #[arg(long)]
    float: bool,
    /// Compute what can be computed, and leave variables that have no value in place
    #[arg(long)]
    partial: bool,
    #[command(flatten)]
    input: InputArguments,
    #[command(flatten)]
    output: OutputArguments,
    #[command(flatten)]
    table: TableArguments,
}

impl Eval {
    pub(super) fn run(self) -> Outcome {
        let reporter = Reporter::new(&self.input.common);
        let variables = Variables::read(&self.variables, &self.input)?;
        let usual =
            if self.table.table.is_some() { Arithmetic::Ieee } else { Arithmetic::Standard };
        let evaluator_for = |format| {
            let arithmetic = self.arithmetic.or(arithmetic_of(&[format])).unwrap_or(usual);
            // The variables have their values by now, so they stay exact.
            let evaluator = variables.evaluator(arithmetic)?.float_results(self.float);
            // Only the language tells POPCORN-LD's `until` from an open interval.
            Ok(evaluator.count_until(format == Format::PopcornLd))
        };
        if let Some(path) = &self.table.table {
            let (arguments, input, output) = (&self.table, &self.input, &self.output);
            let run = TableRun { path, arguments, input, output, reporter };
            return run.run(&variables.names, &evaluator_for);
        }
        let partial = self.partial;
        let evaluate = |reading: &mut Reading<'_>| -> Outcome<Step> {
            let from = reading.format_with_variables(&variables.names)?;
            let evaluator = evaluator_for(from)?;
            let is_own = self.arithmetic.is_none_or(|it| it.name() == from.arithmetic());
            let to = self.output.format().filter(|_| is_own).unwrap_or(Format::Popcorn);
            Ok(Box::new(move |object: &Object| {
                let result = match partial {
                    true => evaluator.evaluate_partially(object),
                    false => evaluator.evaluate(object).map(|value| value.to_object()),
                };
                let result = result.map_err(|error| with_advice(error, object))?;
                let (result, doubts) = om_formats::carry_over(&result, from, to);
                Ok((result, [evaluator.warnings(object), doubts].concat()))
            }))
        };
        Pipeline { input: &self.input, output: &self.output, reporter, transform: Some(&evaluate) }
            .run(Some(Format::Popcorn))
    }
}

/// `error`, with a pointer to `--partial` if a derivative may have been wanted as a formula.
fn with_advice(error: Diagnostic, formula: &Object) -> Diagnostic {
    let is_derivative = |part: &Object| {
        part.as_call().is_some_and(|(head, arguments)| {
            let is_of_lambda = arguments.last().is_some_and(|it| it.as_binding().is_some());
            head.cd() == "calculus1" && head.name().contains("diff") && is_of_lambda
        })
    };
    if error.code() != "unbound-variable" || !formula.descendants().any(is_derivative) {
        return error;
    }
    let help = "give it a value with `--var`, or get the derivative as a formula";
    error.with_help(help).with_setting("partial", None)
}
