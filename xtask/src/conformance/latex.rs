//! Every object of the dictionaries is typeset, on one line of ASCII.

use std::path::Path;

use anyhow::{Result, ensure};
use om_core::{Document, Object};
use om_latex::Writer;

use crate::corpus;
use crate::report::Report;

pub(super) fn run(corpus: &Path, report: &mut Report) -> Result<()> {
    let objects = corpus::dictionary_objects(corpus)?;
    let mut check = |title, test: fn(&Document) -> Result<()>| {
        report.check(title, &[], objects.iter().map(|(name, object)| (name.clone(), test(object))));
    };
    check("both forms are one line of ASCII", |document| one_line(document.object()));
    check("sharing subtrees changes nothing", |document| same_when_shared(document.object()));
    Ok(())
}

fn one_line(object: &Object) -> Result<()> {
    let formatted = Writer::new().format(object)?;
    for form in [formatted.simple(), formatted.full()] {
        let is_printable = form.bytes().all(|byte| matches!(byte, b' '..=b'~'));
        ensure!(is_printable && !form.is_empty(), "it is {form:?}");
    }
    Ok(())
}

fn same_when_shared(object: &Object) -> Result<()> {
    let writer = Writer::new();
    let (plain, shared) = (writer.format(object)?, writer.format(&object.share_subtrees())?);
    ensure!(plain == shared, "{} became {}", plain.full(), shared.full());
    Ok(())
}
