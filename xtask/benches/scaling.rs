//! What each reader, writer and computation costs at ten times the size, for many shapes of input.
//!
//! It prints a table of time ratios. With `--instructions` it has valgrind count instructions
//! instead, which caches and other programs do not disturb. `--only=TEXT` picks the rows that have
//! that text.

mod formats;
mod shapes;

use std::hint::black_box;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::Context;
use formats::Format;
use om_core::{Integer, Name, Object, symbol};
use shapes::{Job, Outcome};

const SHAPES: [(&str, usize); 5] =
    [("wide", 1000), ("deep", 999), ("ids", 1000), ("integer", 20_000), ("errors", 500)];

fn object(shape: &str, size: usize) -> Object {
    let list = |items: &mut dyn Iterator<Item = Object>| symbol!("list1", "list").apply(items);
    let variable = |name| Object::variable(name).expect("a valid name");
    match shape {
        "wide" => list(&mut (0..size).map(|_| variable("x") + 1)),
        "deep" => {
            (0..size).fold(variable("x"), |inner, _| symbol!("transc1", "sin").apply([inner]))
        }
        "ids" => list(&mut (100_000..100_000 + size).flat_map(|index| {
            let id = Name::new(&format!("n{index}")).expect("a valid name");
            [
                Object::reference(&format!("#{id}")).expect("a valid URI"),
                (variable("x") + 1).with_id(id),
            ]
        })),
        "integer" => "7".repeat(size).parse::<Integer>().expect("digits").into(),
        _ => variable("spoilt") + 1,
    }
}

/// `size` objects that each have an invalid name.
fn faulty(format: &Format, size: usize) -> Option<Vec<u8>> {
    let one = object("errors", size);
    let mut bytes = match format.name {
        "popcorn" | "popcorn-ld" | "infix" => {
            format.written(&symbol!("list1", "list").apply(vec![one; size]))?
        }
        "turtle" | "ntriples" | "rdfxml" | "jsonld" => {
            let syntax = om_rdf::Syntax::detect(std::str::from_utf8(&format.written(&one)?).ok()?);
            let syntax = if format.name == "ntriples" { om_rdf::Syntax::NTriples } else { syntax };
            let (mut graph, mut bytes) = (om_rdf::Writer::new().syntax(syntax).graph(), Vec::new());
            (0..size)
                .try_for_each(|_| graph.add(&one).map(drop))
                .and_then(|()| graph.finish(&mut bytes))
                .ok()?;
            bytes
        }
        _ => format.written(&one)?.repeat(size),
    };
    for index in 0..bytes.len() - 6 {
        if bytes[index..].starts_with(b"spoilt") {
            // Infix has an operator `?`.
            bytes[index + 3] = if format.name == "infix" { b'$' } else { b'?' };
        } else if bytes[index..].starts_with(b"ci>") {
            // MathML takes any name, so it gets an unknown element instead.
            bytes[index + 1] = b'q';
        }
    }
    Some(bytes)
}

fn job(format: &'static Format, shape: &str, reading: bool, size: usize) -> Option<Job> {
    let object = object(shape, size);
    let input = if shape == "errors" {
        faulty(format, size).filter(|_| reading)?
    } else {
        format.written(&object)?
    };
    if !reading {
        return Some(Box::new(move || {
            black_box(format.written(&object)).map(drop).ok_or("not written".into())
        }));
    }
    let read = format.read?;
    Some(Box::new(move || {
        let problems = read(&input).map(|item| {
            item.map_or_else(|error| error.diagnostics().len(), |parsed| parsed.warnings.len())
        });
        if problems.sum::<usize>() == 0 { Ok(()) } else { Err("there were problems".into()) }
    }))
}

/// One kind of work on one shape.
struct Row {
    label: String,
    size: usize,
    expects_errors: bool,
    job: Box<dyn Fn(usize) -> Option<Job>>,
}

fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    for format in formats::ALL {
        for (shape, size) in SHAPES {
            rows.extend([("read", true), ("write", false)].map(|(verb, reading)| Row {
                label: format!("{verb} objects in {} | {shape}", format.name),
                size,
                expects_errors: shape == "errors",
                job: Box::new(move |size| job(format, shape, reading, size)),
            }));
        }
    }
    rows.extend(shapes::all().into_iter().map(|shape| Row {
        label: format!("{} | {}", shape.work, shape.name),
        size: shape.size,
        expects_errors: shape.expects_errors(),
        job: Box::new(move |size| Some(shape.job(size))),
    }));
    rows
}

impl Row {
    /// The work at both sizes, unless the format cannot hold the shape.
    fn jobs(&self) -> Option<[Job; 2]> {
        Some([(self.job)(self.size)?, (self.job)(10 * self.size)?])
    }

    /// The label, with what went wrong: work that stops at a limit would seem cheap.
    fn label(&self, outcome: Outcome) -> String {
        match (outcome, self.expects_errors) {
            (Ok(()), true) => format!("{}, FAILED: no error", self.label),
            (Err(error), false) => {
                format!("{}, FAILED: {}", self.label, error.to_string().replace('\n', " "))
            }
            _ => self.label.clone(),
        }
    }
}

/// Times `job` on a new thread. On a used one, only the larger job would pay for fresh stack pages.
fn time(job: &Job) -> Duration {
    let timed = || {
        let start = Instant::now();
        drop(job());
        start.elapsed()
    };
    std::thread::scope(|scope| scope.spawn(timed).join()).expect("the job does not panic")
}

/// The ratio of the best times. The small job runs ten times in a row, so both are timed alike.
fn ratio(small: &Job, large: &Job) -> f64 {
    let (mut best, begun) = ([Duration::MAX; 2], Instant::now());
    for round in 0.. {
        for (best, (job, times)) in best.iter_mut().zip([(small, 10), (large, 1)]) {
            *best = (0..times).map(|_| time(job)).sum::<Duration>().min(*best);
        }
        if round >= 3 && begun.elapsed() > Duration::from_millis(300) {
            break;
        }
    }
    10.0 * best[1].as_secs_f64() / best[0].as_secs_f64()
}

/// Callgrind writes a file with its count so far at each call of this, and starts again.
#[inline(never)]
fn lap() {
    black_box(());
}

/// What this program does inside callgrind: four laps a row.
fn run_laps(rows: &[Row]) {
    for row in rows {
        let Some(jobs) = row.jobs() else { continue };
        // The first run builds what is built only once.
        let mut outcome = jobs[0]();
        for job in jobs {
            lap();
            outcome = outcome.and(job());
            lap();
        }
        println!("{}", row.label(outcome));
    }
}

fn print_instruction_ratios() -> anyhow::Result<()> {
    let folder = tempfile::tempdir()?;
    let laps = folder.path().join("lap");
    let mut valgrind = Command::new("valgrind")
        .args(["--quiet", "--tool=callgrind", "--dump-before=scaling::lap"])
        .arg(format!("--callgrind-out-file={}", laps.display()))
        .arg(std::env::current_exe()?)
        .args(std::env::args().skip(1).chain(["--laps".into()]))
        .stdout(Stdio::piped())
        .spawn()
        .context("valgrind must be installed")?;
    let count = |lap: usize| -> anyhow::Result<f64> {
        let report = std::fs::read_to_string(laps.with_extension(lap.to_string()))?;
        let total = report.lines().find_map(|line| line.strip_prefix("totals:"));
        Ok(total.context("callgrind reports a total")?.trim().parse()?)
    };
    let labels = BufReader::new(valgrind.stdout.take().context("a pipe")?).lines();
    for (index, label) in labels.enumerate() {
        println!("| {} | {:.1} |", label?, count(4 * index + 4)? / count(4 * index + 2)?);
    }
    anyhow::ensure!(valgrind.wait()?.success(), "the count did not end");
    Ok(())
}

fn main() -> anyhow::Result<()> {
    let (flags, filters): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|argument| argument.starts_with("--"));
    if filters.iter().any(|filter| !"scaling".contains(filter.as_str())) {
        return Ok(());
    }
    let has = |flag: &str| flags.iter().any(|it| it == flag);
    let only = Vec::from_iter(flags.iter().filter_map(|flag| flag.strip_prefix("--only=")));
    let mut rows = rows();
    rows.retain(|row| only.is_empty() || only.iter().any(|text| row.label.contains(text)));
    if has("--laps") {
        run_laps(&rows);
        return Ok(());
    }
    println!("| work | shape | ratio |\n|---|---|--:|");
    if has("--instructions") {
        return print_instruction_ratios();
    }
    for row in &rows {
        if let Some([small, large]) = row.jobs() {
            println!("| {} | {:.1} |", row.label(large()), ratio(&small, &large));
        }
    }
    Ok(())
}
