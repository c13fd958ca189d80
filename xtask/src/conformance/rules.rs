//! Rule files from other projects, and values that were worked out independently.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use om_core::Object;
use om_rules::oxrdf::NamedNode;
use om_rules::{Data, Engine, Format, Reader, RuleSet, Value, Writer};

use super::rdf::SYNTAXES;
use crate::corpus;
use crate::report::Report;

type Cases = Vec<(String, Result<()>)>;

pub(super) fn run(corpus: &Path, report: &mut Report) -> Result<()> {
    let (folder, plant) = (corpus.join("rules"), corpus.join("../cases/rules"));
    let mut files = corpus::files(&folder, &[])?;
    files.push(plant.join("plant.nwrules"));
    let cases = files.iter().map(|path| (corpus::name(corpus, path), round_trip(path)));
    report.check("rule files that come back the same through every format", &[], cases);

    let example = Reader::new().read(&fs::read(plant.join("plant.nwrules"))?)?;
    let codes: Vec<_> = example.warnings.iter().map(|warning| warning.code()).collect();
    let one_warning = equal(codes, vec!["missing-comma"]);
    report.check(
        "the published example, with its one warning",
        &[],
        [("plant".into(), one_warning)],
    );

    report.check("rules alike in constraints.nwrules and constraints.ttl", &[], compare(&folder)?);
    report.check("exact values of the plant", &[], plant_values(&plant, &example.rules)?);
    let typeset = typeset(&read(&folder.join("complex.nwrules"))?);
    report.check("property names that LaTeX shows without their namespace", &[], typeset);
    report.check("values of the shapes", &[], shape_values(&folder.join("constraints-text.ttl"))?);
    Ok(())
}

fn equal<T: PartialEq + std::fmt::Debug>(found: T, expected: T) -> Result<()> {
    ensure!(found == expected, "{found:?} instead of {expected:?}");
    Ok(())
}

fn read(path: &Path) -> Result<RuleSet> {
    Ok(Reader::new().read(&fs::read(path)?)?.rules)
}

fn round_trip(path: &Path) -> Result<()> {
    let rules = read(path)?;
    ensure!(rules.rules().next().is_some(), "there are no rules");
    for format in SYNTAXES.map(Format::Rdf).into_iter().chain([Format::NwRules]) {
        for strings in [false, true] {
            let mut text = Vec::new();
            Writer::new().format(format).expression_strings(strings).write(&rules, &mut text)?;
            ensure!(
                Reader::new().strict(true).read(&text)?.rules == rules,
                "{format:?} changes them"
            );
        }
    }
    Ok(())
}

fn compare(folder: &Path) -> Result<Cases> {
    let mut formulas = BTreeMap::<String, [Option<Object>; 2]>::new();
    for (side, file) in ["constraints.nwrules", "constraints.ttl"].into_iter().enumerate() {
        for rule in read(&folder.join(file))?.rules() {
            let name = [rule.class(), rule.property()].map(|iri| local_name(iri)).join(".");
            formulas.entry(name).or_default()[side] = Some(rule.formula().clone());
        }
    }
    let alike = |[text, graph]: [Option<Object>; 2]| equal(text, graph);
    Ok(formulas.into_iter().map(|(name, pair)| (name, alike(pair))).collect())
}

fn typeset(rules: &RuleSet) -> Cases {
    let case = |rule: &om_rules::Rule| {
        let latex = om_latex::to_string(rule.formula())?;
        ensure!(!latex.contains("example.org"), "{latex}");
        for part in rule.formula().descendants() {
            if let om_core::Kind::Reference(iri) = part.kind() {
                ensure!(latex.contains(local_name(iri)), "{latex} lacks {iri}");
            }
        }
        Ok(())
    };
    rules
        .rules()
        .map(|rule| (format!("{} {}", rule.class(), rule.property()), case(rule)))
        .collect()
}

fn local_name(iri: &str) -> &str {
    iri.rsplit(['#', '/']).next().unwrap_or(iri)
}

fn engine(rules: &RuleSet, data_file: &Path) -> Result<Engine> {
    let mut data = Data::new();
    Reader::new().read_data(&fs::read(data_file)?, &mut data)?;
    let engine = Engine::run(rules, data);
    engine.problems().into_iter().next().map_or(Ok(engine), |problem| Err(problem.into()))
}

fn value<'e>(
    engine: &'e Engine,
    namespace: &str,
    resource: &str,
    property: &str,
) -> Result<&'e Value> {
    let [resource, property] =
        [resource, property].map(|name| NamedNode::new([namespace, name].concat()));
    engine.value(&resource?, &property?).context("there is no value")
}

fn plant_values(folder: &Path, rules: &RuleSet) -> Result<Cases> {
    let engine = engine(rules, &folder.join("plant.ttl"))?;
    let mut cases = Cases::new();
    for row in fs::read_to_string(folder.join("plant-expected.tsv"))?.lines().skip(1) {
        let [resource, property, exact, _] = row.split('\t').collect::<Vec<_>>()[..] else {
            anyhow::bail!("not four columns: {row}");
        };
        let outcome = value(&engine, "http://example.org/model#", resource, property)
            .and_then(|value| equal(value.to_string().as_str(), exact));
        cases.push((format!("{resource} {property}"), outcome));
    }
    ensure!(engine.triples().count() == cases.len(), "there are values beyond those expected");
    Ok(cases)
}

/// An equilateral triangle of side 2, and a rectangle of 4 by 2.
fn shape_values(file: &Path) -> Result<Cases> {
    let (engine, root) = (engine(&RuleSet::new(), file)?, 3_f64.sqrt());
    let expected: [(_, _, Value); 7] = [
        ("t1", "semiPerimeter", 3.into()),
        ("t1", "area", root.into()),
        ("r1", "area", 8.into()),
        ("r1", "aspectRatio", 2.into()),
        ("r1", "semiPerimeter", 6.into()),
        ("shapes", "area", (8.0 + root).into()),
        ("shapes", "count", 2.into()),
    ];
    let case = |(resource, property, expected): (&str, &str, Value)| {
        let outcome = value(&engine, "http://example.org/", resource, property)
            .and_then(|value| equal(value, &expected));
        (format!("{resource} {property}"), outcome)
    };
    Ok(expected.into_iter().map(case).collect())
}
