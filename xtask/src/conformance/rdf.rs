//! OpenMath-RDF: the dictionaries' objects through every syntax, and graphs from other projects.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use om_core::Object;
use om_popcorn::Dialect;
use om_rdf::{Reader, Syntax, Writer};

use crate::corpus;
use crate::report::Report;

pub(super) const SYNTAXES: [Syntax; 4] =
    [Syntax::Turtle, Syntax::NTriples, Syntax::RdfXml, Syntax::JsonLd];

pub(super) fn run(corpus: &Path, report: &mut Report) -> Result<()> {
    let objects = corpus::dictionary_objects(corpus)?;
    for syntax in SYNTAXES {
        let cases =
            objects.iter().map(|(name, d)| (name.clone(), round_trip(syntax, &[d.object()])));
        report.check(&format!("dictionary objects through {syntax:?}"), &[], cases);
    }
    let all: Vec<_> = objects.iter().map(|(_, document)| document.object()).collect();
    let cases = SYNTAXES.map(|syntax| (format!("{syntax:?}"), round_trip(syntax, &all)));
    report.check("all of them in one graph, in order", &[], cases);

    let mut cases = Vec::new();
    for path in corpus::files(&corpus.join("rdf"), &["ttl"])? {
        for (index, item) in Reader::new().read(&fs::read(&path)?).enumerate() {
            let name = format!("{} #{}", corpus::name(corpus, &path), index + 1);
            cases.push((name, item.map_err(Into::into).and_then(|parsed| prints(parsed.object()))));
        }
    }
    report.check("objects of other projects' graphs, as POPCORN-LD and LaTeX", &[], cases);
    Ok(())
}

fn round_trip(syntax: Syntax, objects: &[&Object]) -> Result<()> {
    let (mut graph, mut text) = (Writer::new().syntax(syntax).graph(), Vec::new());
    objects.iter().try_for_each(|&object| graph.add(object).map(drop))?;
    graph.finish(&mut text)?;
    let read = Reader::new().syntax(syntax).read(&text).collect::<Result<Vec<_>, _>>()?;
    ensure!(read.len() == objects.len(), "{} objects came back", read.len());
    for (parsed, object) in read.iter().zip(objects) {
        ensure!(parsed.object() == *object, "{object:?} came back as {:?}", parsed.object());
    }
    Ok(())
}

fn prints(object: &Object) -> Result<()> {
    let mut text = Vec::new();
    om_popcorn::Writer::new().dialect(Dialect::LinkedData).write(object, &mut text)?;
    let back = om_popcorn::Reader::new().dialect(Dialect::LinkedData).read(&text).single()?;
    ensure!(back.object() == object, "{} reads as another object", String::from_utf8_lossy(&text));
    ensure!(!om_latex::to_string(object)?.is_empty(), "the LaTeX is empty");
    Ok(())
}
