//! py-openmath reads our XML and writes it again, and we read what it builds itself.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use om_core::{Binding, Document, ErrorObject, Foreign, ForeignContent, Name, Object, Uri, symbol};
use serde_json::Value;

use crate::report::{Exception, Report};
use crate::{corpus, tools};

const MARKUP: &str = "py-openmath keeps only the leading text of foreign markup";

const ECHOED: &[Exception] = &[
    ("cds/experimental/mathmlkeys.ocd:62", MARKUP),
    ("cds/official/altenc.ocd:85", MARKUP),
    ("cds/official/altenc.ocd:112", MARKUP),
];

pub(super) fn run(corpus: &Path, report: &mut Report) -> Result<()> {
    let built = built()?;
    let mut documents = corpus::dictionary_objects(corpus)?;
    documents.extend(built.iter().map(|(name, object)| (name.to_string(), object.into())));
    let texts = documents.iter().map(|(_, document)| {
        let mut xml = Vec::new();
        om_xml::Writer::new().write(document, &mut xml)?;
        Ok(String::from_utf8(xml)?)
    });
    let input = tempfile::NamedTempFile::new()?;
    fs::write(&input, serde_json::to_string(&texts.collect::<Result<Vec<_>>>()?)?)?;
    let output = tools::stdout(tools::python("exchange_openmath.py").arg(input.path()))?;
    let output: Value = serde_json::from_str(&output)?;

    let cases = documents.iter().enumerate().map(|(index, (name, document))| {
        let echoed = &output["echoed"][index];
        let outcome = match echoed["error"].as_str() {
            Some(error) => Err(anyhow!("py-openmath fails: {error}")),
            None => compare(&echoed["xml"], document),
        };
        (name.clone(), outcome)
    });
    report.check("our XML comes back from py-openmath equal", ECHOED, cases);

    let cases = built
        .iter()
        .map(|(name, object)| (name.to_string(), compare(&output["built"][name], &object.into())));
    report.check("we read the objects that py-openmath builds", &[], cases);
    Ok(())
}

fn compare(xml: &Value, expected: &Document) -> Result<()> {
    let xml = xml.as_str().context("the script gave no XML")?;
    let found = om_xml::Reader::new().read(xml).single()?.document;
    ensure!(found == *expected, "expected {:?}, found {:?}", expected.object(), found.object());
    Ok(())
}

/// The objects that `exchange_openmath.py` builds.
fn built() -> Result<Vec<(&'static str, Object)>> {
    let (x, key) = (Name::new("x")?, symbol!("sts", "type"));
    let foreign = Foreign::new(ForeignContent::Text("a & b".into())).with_encoding("text/plain");
    let named = Object::variable("f")?.with_id(Name::new("a")?);
    Ok(vec![
        ("integer", (-1i128 << 100).into()),
        ("float", 3e25.into()),
        ("whole float", 4.0.into()),
        ("string", Object::string(" p<q&r]]> é𝕏\n")),
        ("bytes", Object::bytes([0xFB, 0xFF, 0])),
        ("cdbase", symbol!("mine", "f").with_cdbase(&Uri::new("http://example.org/cd")?).into()),
        ("binding", Binding::new(symbol!("fns1", "lambda"), [x.clone()], x.clone()).into()),
        ("attribution", Object::from(x.clone()).with_attribute(key.clone(), 1)),
        ("error", ErrorObject::new(key, [foreign]).into()),
        ("reference", named.apply([Object::reference("#a")?])),
        ("prefix", x.clone().into()),
        ("no wrapper", x.into()),
    ])
}
