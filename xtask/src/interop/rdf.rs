//! rdflib parses the RDF that we write, and we read back what it writes.

use std::cell::RefCell;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use om_core::Object;
use om_rdf::{Syntax, Writer};
use om_testkit::{Profile, for_all};
use serde_json::{Value, json};

use crate::report::{Exception, Report};
use crate::{corpus, tools};

const ROUNDS: &str = "rdflib's Turtle writer rounds a double to seven digits";

/// Each syntax, rdflib's name for it, and the dictionary objects that rdflib does not give back.
const SYNTAXES: &[(Syntax, &str, &[Exception])] = &[
    (
        Syntax::Turtle,
        "turtle",
        &[
            ("cds/experimental/physical_consts1.ocd:143", ROUNDS),
            ("cds/experimental/physical_consts1.ocd:260", ROUNDS),
            ("cds/experimental/physical_consts1.ocd:307", ROUNDS),
        ],
    ),
    (Syntax::NTriples, "nt", &[]),
    (Syntax::RdfXml, "xml", &[]),
    (
        Syntax::JsonLd,
        "json-ld",
        &[(
            "cds/official/scscp1.ocd:114",
            "rdflib writes a 23-digit integer as a JSON number, which JSON-LD reads as a double",
        )],
    ),
];

type Cases = [(String, Object)];

/// What rdflib is to do with a text.
struct Trip {
    from: &'static str,
    to: &'static str,
    normalize: bool,
}

pub(super) fn run(corpus: &Path, report: &mut Report) -> Result<()> {
    let objects = corpus::dictionary_objects(corpus)?.into_iter();
    let objects: Vec<_> = objects.map(|(name, document)| (name, document.into_object())).collect();
    let generated = RefCell::new(Vec::new());
    for_all(500, om_testkit::objects(Profile::XML), |object| {
        generated.borrow_mut().push((format!("{object:?}"), object));
    });
    for &(syntax, name, exceptions) in SYNTAXES {
        let cases = round_trips(&objects, syntax, Trip { from: name, to: name, normalize: true })?;
        report.check(&format!("dictionary objects through rdflib's {name}"), exceptions, cases);
        // This tests rdflib's reading alone: its Turtle rounds, and it normalizes `&#13;` away.
        let trip = Trip { from: name, to: "nt", normalize: false };
        let cases = round_trips(&generated.borrow(), syntax, trip)?;
        report.check(&format!("generated objects that rdflib reads as {name}"), &[], cases);
    }
    Ok(())
}

fn round_trips(cases: &Cases, syntax: Syntax, trip: Trip) -> Result<Vec<(String, Result<()>)>> {
    let mut texts = Vec::new();
    for (_, object) in cases {
        let mut text = Vec::new();
        Writer::new().syntax(syntax).write(object, &mut text)?;
        texts.push(String::from_utf8(text)?);
    }
    let outcomes = cases.iter().zip(reserialize(&texts, trip)?);
    Ok(outcomes.map(|((name, object), text)| (name.clone(), reads_as(text, object))).collect())
}

fn reads_as(text: Result<String>, expected: &Object) -> Result<()> {
    let object = om_rdf::from_str(&text?)?;
    ensure!(object == *expected, "came back as {object:?}");
    Ok(())
}

/// What rdflib writes after parsing each of `texts`.
fn reserialize(texts: &[String], trip: Trip) -> Result<Vec<Result<String>>> {
    let jobs = tempfile::NamedTempFile::new()?;
    let list: Vec<_> =
        texts.iter().map(|text| json!([text, trip.from, trip.to, trip.normalize])).collect();
    fs::write(&jobs, serde_json::to_vec(&list)?)?;
    let answers = tools::stdout(tools::python("reserialize_rdf.py").arg(jobs.path()))?;
    let answers: Vec<Value> = serde_json::from_str(&answers).context("rdflib's answers")?;
    ensure!(answers.len() == texts.len(), "rdflib gave {} answers", answers.len());
    let text = |answer: &Value| match answer["text"].as_str() {
        Some(text) => Ok(text.into()),
        None => Err(anyhow!("rdflib: {}", answer["error"])),
    };
    Ok(answers.iter().map(text).collect())
}
