//! Each kind of work that a heading of `shapes.txt` can name.

use std::error::Error;
use std::hint::black_box;
use std::io::sink;
use std::ops::ControlFlow;

use om_core::Object;
use om_eval::table::Table;
use om_eval::{Arithmetic, Evaluator};
use om_formats::{Format, Reader, Writer};
use om_rules::{Data, Runner, Syntax};

pub(crate) type Outcome = Result<(), Box<dyn Error + Send + Sync>>;

/// The work itself, with its input made ready.
pub(crate) type Job = Box<dyn Fn() -> Outcome + Sync>;

pub(super) fn job(work: &str, text: String, names: impl Iterator<Item = String>) -> Job {
    match work.split_once(' ').unwrap_or((work, "")) {
        ("write", format) => write(format_named(format), &text),
        ("evaluate" | "compile" | "compare", _) => evaluate(work, &text),
        ("table", _) => table(&text),
        ("model", view) => model(view.into(), text),
        ("list", _) => Box::new(move || used(Reader::new().list(text.as_str())?)),
        ("replace", _) => {
            Box::new(move || {
                let listing = Reader::new().list(text.as_str())?;
                let entry = listing.entries().last().ok_or("no formula")?;
                used(listing.replace(
                    entry.address(),
                    entry.formula().map_err(ToString::to_string)?.object(),
                )?)
            })
        }
        ("rules", view) => rules(view.into(), &text),
        (format, "") => read(Reader::new().format(format_named(format)), text),
        (format, _) => {
            let reader = Reader::new().format(format_named(format));
            read(names.fold(reader, |reader, name| reader.variable(&format!("v{name}"))), text)
        }
    }
}

fn used<T>(result: T) -> Outcome {
    black_box(result);
    Ok(())
}

fn format_named(name: &str) -> Format {
    name.parse().expect("a format")
}

fn popcorn(text: &str) -> Object {
    om_popcorn::from_str(text).expect("valid Popcorn")
}

fn halves(text: &str) -> (&str, &str) {
    text.split_once(" ‖ ").expect("two inputs")
}

fn read(reader: Reader, text: String) -> Job {
    Box::new(move || {
        let last_error = reader.read(text.as_str()).filter_map(Result::err).last();
        last_error.map_or(Ok(()), |error| Err(error.into()))
    })
}

fn write(format: Format, text: &str) -> Job {
    let objects: Vec<_> = text.lines().map(popcorn).collect();
    Box::new(move || {
        let module = om_code::Writer::new(om_code::Language::C).standalone(true);
        let mut output = Writer::new(format).code(module).start(sink());
        objects.iter().try_for_each(|object| output.write(object.clone()).map(drop))?;
        used(output.finish()?)
    })
}

fn evaluate(work: &str, text: &str) -> Job {
    let objects: Vec<_> = text.split(" ‖ ").map(popcorn).collect();
    let variables = objects[0].free_variables();
    match work {
        "evaluate" => Box::new(move || used(om_eval::evaluate(&objects[0])?)),
        "compile" => Box::new(move || used(om_eval::compile(&objects[0], variables.clone())?)),
        "compare" => Box::new(move || used(om_eval::compare(&objects[0], &objects[1]))),
        _ => Box::new(move || used(Evaluator::new().evaluate_partially(&objects[0])?)),
    }
}

fn table(text: &str) -> Job {
    let (formula, rows) = halves(text);
    let (formula, rows) = (popcorn(formula), rows.to_owned());
    Box::new(move || {
        let evaluator = Evaluator::new().arithmetic(Arithmetic::Ieee);
        let calculation = Table::new().prepare(&evaluator, &formula)?;
        let summary = calculation.run(rows.as_bytes(), sink(), |_| ControlFlow::Continue(()))?;
        if summary.failed == 0 { Ok(()) } else { Err("a row failed".into()) }
    })
}

fn model(view: String, text: String) -> Job {
    Box::new(move || {
        let model = || om_model::Reader::new().read(text.as_str());
        match view.as_str() {
            "equations" => used(model()?.equations_with_short_names()),
            "values" => used(model()?.values()?),
            "code" => used(model()?.code(om_model::Language::NumPy)?),
            _ => om_model::Reader::new()
                .check(text.as_str())
                .pop()
                .map_or(Ok(()), |it| Err(it.into())),
        }
    })
}

fn rules(view: String, text: &str) -> Job {
    let (rules, data) = halves(text);
    let (rules, turtle) = (rules.to_owned(), format!("@prefix : <urn:x:> . {data}"));
    Box::new(move || {
        let (rules, mut data) = (om_rules::from_str(&rules)?, Data::new());
        om_rules::Reader::new().read_data(turtle.as_str(), &mut data)?;
        match view.as_str() {
            "check" => used(Runner::new().check(&rules, data)),
            "convert" => {
                let writer = om_rules::Writer::new().format(om_rules::Format::Rdf(Syntax::Turtle));
                used(om_rules::to_string(&om_rules::from_str(&writer.to_string(&rules)?)?)?)
            }
            _ => {
                let engine = Runner::new().run(&rules, data);
                black_box((engine.problems(), engine.warnings()));
                engine.write_report(Syntax::Turtle, sink())?;
                used(engine.write(Syntax::Turtle, sink())?)
            }
        }
    })
}
