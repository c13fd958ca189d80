//! Computation rules, and what they give for some data.

use std::collections::HashSet;
use std::sync::{Mutex, MutexGuard};

use om_core::{Diagnostic, WriteError};
use om_rules::oxrdf::{NamedNode, NamedOrBlankNode};
use om_rules::{Data, Finding, Format, Loader, Reader, RuleSet, Runner, Syntax, Writer};
use pyo3::prelude::*;

use crate::options::Options;
use crate::origin::{Origin, Source, Spans};
use crate::problems::{OrRaise, Problems};
use crate::values::to_python;

const SYNTAXES: [(&str, Syntax); 6] = [
    ("turtle", Syntax::Turtle),
    ("ntriples", Syntax::NTriples),
    ("rdfxml", Syntax::RdfXml),
    ("jsonld", Syntax::JsonLd),
    ("trig", Syntax::TriG),
    ("nquads", Syntax::NQuads),
];

fn rule_format(options: &Options<'_>, key: &str) -> PyResult<Option<Format>> {
    let rdf = SYNTAXES.map(|(name, syntax)| (name, Format::Rdf(syntax)));
    options.choice(key, &[&[("nwrules", Format::NwRules)], &rdf[..]].concat())
}

/// The inputs of one run. The first holds the rules.
struct Inputs {
    sources: Vec<Source>,
    imports: Vec<(String, Source)>,
    reader: Reader,
    format: Option<Format>,
    prefixes: om_core::Prefixes,
}

impl Inputs {
    fn new(sources: Vec<Source>, options: &Options<'_>) -> PyResult<Self> {
        let reading = options.reading()?;
        let mut reader = Reader::new().options(reading).numerateweb(options.flag("numerateweb")?);
        for (iri, context) in options.or_default::<Vec<(String, Source)>>("contexts")? {
            let json = context.text(reading.limits).map_err(|it| it.raise(options.py()))?;
            reader = reader.context(iri, &json);
        }
        reader = options.or_default::<Vec<String>>("graphs")?.iter().fold(reader, Reader::graph);
        reader = options.get::<String>("base")?.iter().fold(reader, Reader::base);
        let (imports, format) = (options.or_default("imports")?, rule_format(options, "format")?);
        Ok(Self { sources, imports, reader, format, prefixes: options.prefixes()? })
    }

    fn reader_of(&self, source: &Source, format: Option<Format>) -> Reader {
        let reader = source.name().into_iter().fold(self.reader.clone(), Reader::file);
        format.into_iter().fold(reader, Reader::format)
    }

    /// The rules of the first input alone, or `None` after an error.
    fn rules(&self, problems: &mut Problems) -> Option<RuleSet> {
        let source = self.sources.first()?;
        let read = self.reader_of(source, self.format).read(source.input());
        let parsed = read.map_err(|it| problems.add(source.name(), it.into_diagnostics())).ok()?;
        problems.add(source.name(), parsed.warnings);
        Some(parsed.rules)
    }

    /// The prefixes for names, and the data with its rules; or `None` after an error.
    fn load(&self, problems: &mut Problems) -> Option<(RuleSet, Data)> {
        let mut loader = Loader::new();
        let mut add = |loader: &mut Loader, source: &Source, format| {
            let added = loader.add(&self.reader_of(source, format), source.input());
            problems.add(source.name(), added.unwrap_or_else(|error| error.into_diagnostics()));
        };
        for (index, source) in self.sources.iter().enumerate() {
            add(&mut loader, source, self.format.filter(|_| index == 0));
        }
        let mut waiting = Vec::from_iter(&self.imports);
        while let Some(at) =
            waiting.iter().position(|(iri, _)| loader.imports().any(|it| it == iri))
        {
            add(&mut loader, &waiting.remove(at).1, None);
        }
        let unused = |(iri, _): &&(String, Source)| {
            Diagnostic::warning("unused-import", format!("nothing imports <{iri}>"))
        };
        problems.add(None, waiting.iter().map(unused));
        let is_given = |import: &&str| self.imports.iter().any(|(iri, _)| iri == import);
        let missing = loader.missing_imports().filter(|import| !is_given(import)).map(|iri| {
            Diagnostic::warning("missing-import", format!("`Import: <{iri}>` is not read"))
                .with_help("imports are never fetched; give a local copy")
                .with_setting("import", Some(&format!("{iri}=PATH")))
        });
        problems.add(None, missing);
        if problems.has_error() {
            return None;
        }
        let loaded = loader.finish().map_err(|it| add_findings(problems, it.findings())).ok()?;
        add_findings(problems, &loaded.warnings);
        let rules = require_rules(loaded.data.rules(), problems)?;
        let mut names = RuleSet::new();
        names.add_prefixes(rules.prefixes());
        names.add_prefixes(&self.prefixes);
        Some((names, loaded.data))
    }
}

fn require_rules<'a>(rules: &'a RuleSet, problems: &mut Problems) -> Option<&'a RuleSet> {
    let is_empty = rules.rules().chain(rules.functions()).next().is_none();
    problems.add(None, is_empty.then(|| Diagnostic::error("no-rules", "there are no rules")));
    (!is_empty).then_some(rules)
}

fn add_findings(problems: &mut Problems, findings: &[Finding]) {
    findings.iter().for_each(|it| problems.add(it.file(), [it.diagnostic().clone()]));
}

/// Makes a runner on the thread that needs it.
fn runner(options: &Options<'_>) -> PyResult<impl FnOnce() -> Runner<'static> + Send + use<>> {
    let (limits, infers) = (options.limits()?, options.flag("infer")?);
    let arithmetic = options.arithmetic()?.unwrap_or_default();
    Ok(move || Runner::new().limits(limits).infer(infers).arithmetic(arithmetic))
}

/// Raises the errors of syntax in `source`. Its warnings come when it is used.
#[pyfunction]
pub(crate) fn validate_rules(source: Source, options: Options<'_>) -> PyResult<()> {
    let (inputs, mut problems) = (Inputs::new(vec![source], &options)?, Problems::default());
    let is_read = options.py().detach(|| inputs.rules(&mut problems).is_some());
    if is_read { Ok(()) } else { Err(problems.raise(options.py())) }
}

#[pyfunction]
pub(crate) fn convert_rules(source: Source, options: Options<'_>) -> PyResult<String> {
    let (py, inputs) = (options.py(), Inputs::new(vec![source], &options)?);
    let writer = Writer::new()
        .format(rule_format(&options, "to")?.unwrap_or_default())
        .vocabulary(options.vocabulary()?)
        .expression_strings(options.flag("expression_strings")?)
        .numerateweb(options.flag("numerateweb")?);
    let (mut text, mut problems) = (Vec::new(), Problems::default());
    py.detach(|| {
        let mut rules = inputs.rules(&mut problems)?;
        require_rules(&rules, &mut problems)?;
        rules.add_prefixes(&inputs.prefixes);
        let written = writer.write(&rules, &mut text).unwrap_or_else(|error| vec![error.into()]);
        problems.add(inputs.sources[0].name(), written);
        Some(())
    });
    problems.strict(options.flag("strict")?).report(py)?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}

#[pyfunction]
pub(crate) fn check_rules(
    sources: Vec<Source>,
    options: Options<'_>,
) -> PyResult<Vec<Bound<'_, PyAny>>> {
    let (inputs, runner) = (Inputs::new(sources, &options)?, runner(&options)?);
    let mut problems = Problems::default();
    options.py().detach(|| {
        if let Some((names, data)) = inputs.load(&mut problems) {
            add_findings(&mut problems, &runner().check(&names, data));
        }
    });
    problems.strict(options.flag("strict")?).into_list(options.py())
}

/// Rules that have run.
#[pyclass(frozen, module = "openmath_toolkit._native")]
pub(crate) struct Engine(Mutex<om_rules::Engine>);

#[pymethods]
impl Engine {
    #[new]
    fn new(sources: Vec<Source>, options: Options<'_>) -> PyResult<Self> {
        let (inputs, runner) = (Inputs::new(sources, &options)?, runner(&options)?);
        let (py, mut problems) = (options.py(), Problems::default());
        let engine = py.detach(|| {
            let (names, data) = inputs.load(&mut problems)?;
            let engine = runner().run(&names, data);
            add_findings(&mut problems, &engine.warnings());
            let is_idle = engine.triples().next().is_none()
                && engine.problems().is_empty()
                && !engine.has_met_conditions();
            let idle = Diagnostic::warning("no-values", "the rules give no value for this data")
                .with_help("check that the rules and the data use the same namespace");
            problems.add(None, is_idle.then_some(idle));
            Some(engine)
        });
        let Some(engine) = engine else { return Err(problems.raise(py)) };
        problems.strict(options.flag("strict")?).report(py)?;
        Ok(Self(Mutex::new(engine)))
    }

    /// The values that failed, and the checks that are false.
    fn problems<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let mut problems = Problems::default();
        for problem in py.detach(|| self.engine().problems()) {
            problems.add(problem.rule().file(), [problem.diagnostic().clone()]);
        }
        problems.into_list(py)
    }

    /// The resource and the property of each computed value.
    fn keys(&self, py: Python<'_>) -> Vec<(String, String)> {
        py.detach(|| {
            let (engine, mut seen) = (self.engine(), HashSet::new());
            let computed =
                engine.triples().filter(|it| engine.value(&it.subject, &it.predicate).is_some());
            let keys = computed.map(|it| match it.subject {
                NamedOrBlankNode::NamedNode(node) => {
                    (node.into_string(), it.predicate.into_string())
                }
                blank => (blank.to_string(), it.predicate.into_string()),
            });
            keys.filter(|key| seen.insert(key.clone())).collect()
        })
    }

    /// A list with the value, if there is one.
    fn value<'py>(
        &self,
        py: Python<'py>,
        resource: &str,
        property: &str,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let value = py.detach(|| {
            let engine = self.engine();
            let (resource, property) = (engine.resolve(resource)?, named(&engine, property)?);
            Ok::<_, Diagnostic>(engine.value(&resource, &property).cloned())
        });
        let origin = Origin { format: None, spans: Spans::Lost };
        value.or_raise(py)?.iter().map(|value| to_python(py, value, &origin)).collect()
    }

    /// How a value came about; with no property, how each check came out.
    fn explain(&self, py: Python<'_>, resource: &str, property: Option<&str>) -> PyResult<String> {
        let explanations = py.detach(|| {
            let engine = self.engine();
            let resource = engine.resolve(resource)?;
            Ok::<_, Diagnostic>(match property {
                Some(name) => vec![engine.explain(&resource, &named(&engine, name)?)?],
                None => engine.explain_checks(&resource),
            })
        });
        Ok(Vec::from_iter(explanations.or_raise(py)?.iter().map(ToString::to_string)).join("\n\n"))
    }

    /// The results; with the option `with_data`, the data too; with `report`, the failed checks.
    fn write(&self, options: Options<'_>) -> PyResult<String> {
        let (py, syntax) = (options.py(), options.choice("to", &SYNTAXES)?.unwrap_or_default());
        let (is_report, with_data) = (options.flag("report")?, options.flag("with_data")?);
        let mut text = Vec::new();
        let warning = py.detach(|| -> Result<_, WriteError> {
            let engine = self.engine();
            match (is_report, with_data) {
                (true, _) => engine.write_report(syntax, &mut text).map(|()| None),
                (_, true) => engine.write_with_data(syntax, &mut text).map(|()| None),
                _ => engine.write(syntax, &mut text).map(|()| engine.detached_results()),
            }
        });
        Problems::of(None, warning.or_raise(py)?).report(py)?;
        Ok(String::from_utf8_lossy(&text).into_owned())
    }
}

impl Engine {
    /// Only for use without Python's lock, which the holder of this one may be waiting for.
    fn engine(&self) -> MutexGuard<'_, om_rules::Engine> {
        self.0.lock().expect("the engine does not panic")
    }
}

fn named(engine: &om_rules::Engine, name: &str) -> Result<NamedNode, Diagnostic> {
    match engine.resolve(name)? {
        NamedOrBlankNode::NamedNode(property) => Ok(property),
        _ => Err(Diagnostic::error("unknown-resource", "a blank node cannot be a property")),
    }
}
