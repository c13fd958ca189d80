//! Our XML under jing, and our JSON under the types that other languages get from the schema.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use om_core::Document;

use crate::report::Report;
use crate::{corpus, tools};

const MALFORMED: [(&str, &str); 4] = [
    ("an unknown kind", r#"{"kind": "OMX", "name": "x"}"#),
    ("a missing key", r#"{"kind": "OMA", "applicant": {"kind": "OMS", "name": "plus"}}"#),
    ("a wrong type", r#"{"kind": "OMSTR", "string": 1}"#),
    (
        "a misplaced foreign object",
        r#"{"kind": "OMA", "applicant": {"kind": "OMFOREIGN", "foreign": 1}}"#,
    ),
];

pub(super) fn run(corpus: &Path, report: &mut Report) -> Result<()> {
    let objects = corpus::dictionary_objects(corpus)?;
    let folder = tempfile::tempdir()?;
    let names = || objects.iter().map(|(name, _)| name.clone());

    let xml = objects
        .iter()
        .map(|(_, document)| om_xml::to_string(document.object()))
        .collect::<Result<Vec<_>, _>>()?;
    let mut jing = Command::new("jing");
    jing.arg(corpus::specification(corpus, "openmath/openmath2.rng"));
    let verdicts =
        judge(&mut jing, folder.path(), "xml", xml.into_iter().chain(["<OMOBJ/>".into()]))?;
    split(report, "XML that jing accepts", names(), ["an empty wrapper".into()], verdicts);

    let json =
        objects.iter().map(|(_, document)| one_line(document)).collect::<Result<Vec<_>>>()?;
    let json = || json.iter().map(String::as_str).chain(MALFORMED.map(|(_, text)| text));
    let malformed = || MALFORMED.map(|(name, _)| name.to_owned());

    fs::copy(tools::root().join("schema/openmath.d.ts"), folder.path().join("openmath.d.ts"))?;
    let mut tsc = Command::new(tools::installed().join("node_modules/.bin/tsc"));
    tsc.args(["--strict", "--noEmit", "--pretty", "false"]);
    let typed = json().map(|text| {
        format!(
            "import type {{ OpenMath }} from './openmath';\nexport const object: OpenMath = {text};"
        )
    });
    split(
        report,
        "JSON that `tsc --strict` accepts",
        names(),
        malformed(),
        judge(&mut tsc, folder.path(), "ts", typed)?,
    );

    let mut generator = Command::new(tools::installed().join("python/bin/python"));
    generator.args([
        "-m",
        "datamodel_code_generator",
        "--input-file-type",
        "jsonschema",
        "--input",
    ]);
    generator
        .arg(tools::root().join("schema/openmath.schema.json"))
        .arg("--output")
        .arg(folder.path().join("model.py"));
    tools::stdout(generator.args(["--output-model-type", "pydantic_v2.BaseModel"]))?;
    let verdicts = judge(
        &mut tools::python("generated_classes.py"),
        folder.path(),
        "json",
        json().map(String::from),
    )?;
    split(report, "JSON that generated Python classes load", names(), malformed(), verdicts);
    Ok(())
}

fn one_line(document: &Document) -> Result<String> {
    let mut json = Vec::new();
    om_json::Writer::new().compact(true).write(document, &mut json)?;
    Ok(String::from_utf8(json)?)
}

/// Runs `program` on one file for each of `texts`. It names the files that it refuses.
fn judge(
    program: &mut Command,
    folder: &Path,
    extension: &str,
    texts: impl Iterator<Item = String>,
) -> Result<Vec<Result<()>>> {
    let mut files = Vec::new();
    for (index, text) in texts.enumerate() {
        files.push(format!("case{index}.{extension}"));
        fs::write(folder.join(&files[index]), text)?;
    }
    let output = tools::output(program.current_dir(folder).args(&files))?;
    let complaints = String::from_utf8_lossy(&output.stdout);
    ensure!(
        complaints.contains("case"),
        "it refused nothing, or failed: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    let verdict = |file: &String| {
        complaints
            .lines()
            .find(|line| line.contains(file))
            .map_or(Ok(()), |line| Err(anyhow::anyhow!("{line}")))
    };
    Ok(files.iter().map(verdict).collect())
}

/// Reports the verdicts on the `good` cases, and then on the `bad` ones, which must be refused.
fn split(
    report: &mut Report,
    title: &str,
    good: impl Iterator<Item = String>,
    bad: impl IntoIterator<Item = String>,
    verdicts: Vec<Result<()>>,
) {
    let mut verdicts = verdicts.into_iter();
    report.check(title, &[], good.zip(&mut verdicts));
    let refused =
        verdicts.map(|verdict| verdict.map_or(Ok(()), |()| Err(anyhow::anyhow!("it is accepted"))));
    report.check("malformed cases that are refused", &[], bad.into_iter().zip(refused));
}
