//! The Python of the how-to on models, run as its reader would.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use om_model::Language;

use crate::report::Report;
use crate::tools;

pub(super) fn run(_corpus: &Path, report: &mut Report) -> Result<()> {
    let outcome = ("simulate-a-model.md".to_owned(), scipy_run());
    report.check("the how-to's SciPy run prints what the page shows", &[], [outcome]);
    Ok(())
}

fn scipy_run() -> Result<()> {
    let docs = tools::root().join("docs");
    let page = fs::read_to_string(docs.join("how-to/simulate-a-model.md"))?;
    let block = |language: &str| {
        let (_, rest) =
            page.split_once(&format!("```{language}\n")).context("a block is missing")?;
        anyhow::Ok(rest.split_once("```").context("a block has no end")?.0)
    };
    let model = om_model::Reader::new().read(&fs::read(docs.join("enzyme.xml"))?)?;
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("enzyme.py"), model.code(Language::NumPy)?.text)?;
    let mut python = Command::new(tools::installed().join("python/bin/python"));
    let printed = tools::stdout(python.args(["-c", block("python")?]).current_dir(&folder))?;
    ensure!(printed == block("text")?, "it prints\n{printed}");
    Ok(())
}
