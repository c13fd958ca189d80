//! What each reader and writer costs at ten times the size, for five shapes of input.
//!
//! With no argument it prints a table of time ratios. `scaling FORMAT SHAPE read|write SIZE TIMES`
//! runs one cell, for a tool that counts instructions.

mod formats;

use std::hint::black_box;
use std::time::{Duration, Instant};

use formats::Format;
use om_core::{Integer, Name, Object, symbol};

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
        "popcorn" | "popcorn-ld" => {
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
            bytes[index + 3] = b'?';
        }
    }
    Some(bytes)
}

fn job<'a>(
    format: &'a Format,
    shape: &str,
    reading: bool,
    size: usize,
) -> Option<Box<dyn Fn() + 'a>> {
    let (object, expects_errors) = (object(shape, size), shape == "errors");
    let input = if expects_errors {
        faulty(format, size).filter(|_| reading)?
    } else {
        format.written(&object)?
    };
    if !reading {
        return Some(Box::new(move || drop(black_box(format.written(&object)))));
    }
    let read = format.read?;
    Some(Box::new(move || {
        let problems = read(&input).map(|item| {
            item.map_or_else(|error| error.diagnostics().len(), |parsed| parsed.warnings.len())
        });
        assert_eq!(black_box(problems.sum::<usize>()) > 0, expects_errors);
    }))
}

/// The ratio of the best times. The small job runs ten times in a row, so both are timed alike.
fn ratio(small: &dyn Fn(), large: &dyn Fn()) -> f64 {
    let (mut best, begun) = ([Duration::MAX; 2], Instant::now());
    for round in 0.. {
        for (best, (job, times)) in best.iter_mut().zip([(small, 10), (large, 1)]) {
            let start = Instant::now();
            (0..times).for_each(|_| job());
            *best = start.elapsed().min(*best);
        }
        if round >= 3 && begun.elapsed() > Duration::from_millis(300) {
            break;
        }
    }
    10.0 * best[1].as_secs_f64() / best[0].as_secs_f64()
}

fn main() {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    if let [name, shape, direction, size, times] = &arguments[..] {
        let format = formats::ALL.iter().find(|format| format.name == name).expect("a format");
        let job = job(format, shape, direction == "read", size.parse().expect("a size"))
            .expect("a cell of the table");
        return (0..times.parse().expect("a count")).for_each(|_: usize| job());
    } else if arguments.iter().any(|filter| !"scaling".contains(filter.as_str())) {
        return;
    }
    println!(
        "| read / write | {} |\n|---|{}",
        SHAPES.map(|(shape, _)| shape).join(" | "),
        "---|".repeat(SHAPES.len())
    );
    for format in formats::ALL {
        let cell = |(shape, size): (&str, usize)| {
            let measure = |reading| {
                Some(ratio(
                    &job(format, shape, reading, size)?,
                    &job(format, shape, reading, 10 * size)?,
                ))
            };
            [true, false]
                .map(|reading| measure(reading).map_or("–".into(), |ratio| format!("{ratio:.1}")))
                .join(" / ")
        };
        println!("| {} | {} |", format.name, SHAPES.map(cell).join(" | "));
    }
}
