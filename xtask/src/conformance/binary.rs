//! The binary encoding: GAP's sample file, and round trips.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use om_binary::{Dialect, Reader, Writer};
use om_core::{Document, Limits};

use crate::corpus;
use crate::report::Report;

pub(super) fn run(corpus: &Path, report: &mut Report) -> Result<()> {
    gap_sample(&corpus.join("gap"), report)?;
    let objects = corpus::dictionary_objects(corpus)?;
    let mut check = |title: &str, test: &dyn Fn(&Document) -> Result<()>| {
        report.check(title, &[], objects.iter().map(|(name, object)| (name.clone(), test(object))));
    };
    check("dictionary objects round-trip", &|document| {
        ensure!(round_trip(document, None)? == *document, "it reads back differently");
        Ok(())
    });
    check("they round-trip in GAP's dialect", &|document| {
        let read = round_trip(document, Some(Dialect::Gap))?;
        ensure!(read == *document, "it reads back differently");
        Ok(())
    });
    check("they round-trip with repeated subtrees shared", &|document| {
        let read = round_trip(&document.object().share_subtrees().into(), None)?;
        let expanded =
            |document: &Document| document.object().expand_references(&Limits::default());
        ensure!(expanded(&read)? == expanded(document)?, "it expands differently");
        Ok(())
    });
    Ok(())
}

fn round_trip(document: &Document, dialect: Option<Dialect>) -> Result<Document> {
    let mut bytes = Vec::new();
    let warnings = Writer::new().dialect(dialect).write(document, &mut bytes)?;
    ensure!(warnings.is_empty(), "{}", warnings[0]);
    Ok(Reader::new().dialect(dialect).read(&bytes).single()?.document)
}

/// `test3.bin` and `test3.omt` hold the same objects.
fn gap_sample(folder: &Path, report: &mut Report) -> Result<()> {
    let (binary, xml) = (fs::read(folder.join("test3.bin"))?, fs::read(folder.join("test3.omt"))?);
    let read = Reader::new().strict(true).read(&binary).collect::<Result<Vec<_>, _>>()?;
    let expected = om_xml::Reader::new().read(&xml).collect::<Result<Vec<_>, _>>()?;
    ensure!(
        read.len() == expected.len(),
        "test3.bin and test3.omt differ in their number of objects"
    );
    let cases = read.iter().zip(&expected).map(|(read, expected)| {
        let compare = || {
            ensure!(read.object() == expected.object(), "it is read as {:?}", read.object());
            let written = om_binary::to_vec(expected.object())?;
            ensure!(written == binary[read.span.clone()], "it is written as {written:02X?}");
            Ok(())
        };
        (format!("gap/test3.bin at byte {}", read.span.start), compare())
    });
    report.check("GAP's sample equals its XML, and is written byte for byte", &[], cases);
    Ok(())
}
