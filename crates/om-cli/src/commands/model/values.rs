//! `om model values`

use clap::{Args, ValueEnum};
use om_model::{Quantity, QuantityKind};

use super::{ModelArguments, Opened};
use crate::arguments::has_extension;
use crate::columns::aligned;
use crate::failure::{Failure, Outcome};

#[derive(Args)]
pub(crate) struct Values {
    /// The form of the output [default: by the extension of -o, or else table]
    #[arg(short, long, value_name = "FORMAT", ignore_case = true)]
    to: Option<Form>,

    /// Print the derivative of each state instead
    #[arg(long)]
    rates: bool,

    #[command(flatten)]
    model: ModelArguments,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Form {
    Table,
    Json,
}

type Row<'a> = (&'a Quantity, Option<f64>);

impl Values {
    pub(super) fn run(self) -> Outcome {
        let Opened { model, name, reporter } = self.model.open_and_warn()?;
        let values = model
            .values()
            .or_else(|error| reporter.report(&name, [&error]).and(Err(Failure::BadInput)))?;
        reporter.report(&name, values.warnings())?;
        let rows: Vec<Row<'_>> = if self.rates {
            let states = model.quantities().iter().filter(|it| it.is_state());
            states.map(|it| (it, values.rate(it.name()))).collect()
        } else {
            // SBML's time has no id, and so is no quantity of the document.
            let is_declared =
                |it: &Quantity| it.kind() != QuantityKind::Time || it.name().contains('.');
            values.iter().filter(|(it, _)| is_declared(it)).collect()
        };
        let is_json_file =
            self.model.output.as_deref().is_some_and(|it| has_extension(it, &["json"]));
        let is_json = self.to.map_or(is_json_file, |form| form == Form::Json);
        self.model.write(if is_json { json(&rows) } else { self.table(&rows) }.as_bytes())
    }

    fn table(&self, rows: &[Row<'_>]) -> String {
        let rows =
            rows.iter().filter(|(quantity, _)| !quantity.is_alias()).map(|(quantity, value)| {
                let (value, name) =
                    (value.map_or("unknown".into(), decimal), quantity.name().to_string());
                let units = quantity.units().filter(|_| !self.rates).unwrap_or_default();
                vec![name, value, noun(quantity).into(), units.into()]
            });
        let header = if self.rates {
            &["name", "rate", "kind"][..]
        } else {
            &["name", "value", "kind", "units"]
        };
        aligned([header.iter().map(|it| it.to_string()).collect()].into_iter().chain(rows))
    }
}

fn json(rows: &[Row<'_>]) -> String {
    let members = rows.iter().map(|(quantity, value)| {
        let value = match value {
            Some(value) if value.is_finite() => decimal(*value),
            Some(value) => format!("\"{}\"", decimal(*value)),
            None => "null".into(),
        };
        format!("\n  {}: {value}", serde_json::Value::from(quantity.name().as_str()))
    });
    format!("{{{}\n}}\n", members.collect::<Vec<_>>().join(","))
}

/// The shortest text that reads back as `value`.
fn decimal(value: f64) -> String {
    match value.abs() {
        f64::INFINITY => if value < 0.0 { "-Infinity" } else { "Infinity" }.into(),
        0.0 => "0".into(),
        1e-5..1e16 => format!("{value}"),
        _ => format!("{value:e}"),
    }
}

fn noun(quantity: &Quantity) -> &'static str {
    match quantity.kind() {
        QuantityKind::Variable if quantity.is_state() => "state",
        kind => kind.name(),
    }
}
