//! Rules with their data, as `om rules run`, `explain` and `check` take them.

use std::io::Write;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use clap::Args;
use om_core::Diagnostic;
use om_rules::oxrdf::NamedOrBlankNode;
use om_rules::{Arithmetic, Data, Engine, Loader, RuleSet, Runner};

use super::files::{RuleFile, failed, local_file, report};
use super::formats::RuleFormat;
use crate::arguments::prefixes;
use crate::commands::variables::arithmetic_names;
use crate::destination::Stdout;
use crate::failure::{Failure, Outcome, worst};
use crate::reporter::Reporter;

#[derive(Args)]
pub(crate) struct Model {
    /// The data, in any RDF syntax; any file may hold both rules and data
    #[arg(value_name = "DATA", index = 2)]
    data: Vec<PathBuf>,
    /// Where a file imports IRI, read a local file; may be repeated
    #[arg(long = "import", value_name = "IRI=PATH", value_parser = local_file)]
    imports: Vec<(String, PathBuf)>,
    /// Apply the data's subPropertyOf, inverseOf, equivalentProperty and equivalentClass
    #[arg(long)]
    infer: bool,
    /// How numbers in formulas are taken; under `textbook`, 1.1 is exact [default: standard]
    #[arg(long, value_name = "NAME", value_parser = arithmetic_names())]
    arithmetic: Option<Arithmetic>,
    #[command(flatten)]
    pub(super) file: RuleFile,
}

impl Model {
    pub(super) fn new(file: RuleFile, data: Vec<PathBuf>) -> Self {
        Self { data, imports: Vec::new(), infer: false, arithmetic: None, file }
    }

    /// Every file that is named.
    pub(super) fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        let local = self.imports.iter().chain(&self.file.contexts).map(|(_, path)| path);
        self.data.iter().chain([&self.file.rules]).chain(local)
    }

    pub(super) fn explain(&self, resource: &str, property: Option<&str>) -> Outcome {
        let mut reporter = Reporter::new(&self.file.common);
        let engine = self.compute(&mut reporter)?;
        let explanations = engine.resolve(resource).and_then(|found| {
            match property.map(|name| engine.resolve(name)).transpose()? {
                Some(NamedOrBlankNode::NamedNode(property)) => {
                    Ok(vec![engine.explain(&found, &property)?])
                }
                Some(_) => {
                    Err(Diagnostic::error("unknown-resource", "a blank node cannot be a property"))
                }
                None => Ok(engine.explain_checks(&found)),
            }
        });
        let explanations = explanations.map_err(|error| failed(&reporter, "", [&error]))?;
        if explanations.is_empty() {
            return Err(Failure::Trouble(format!(
                "no check applies to `{resource}`; name a value with `--property`"
            )));
        }
        let texts: Vec<_> = explanations.iter().map(ToString::to_string).collect();
        writeln!(Stdout, "{}", texts.join("\n\n")).map_err(Failure::from_stdout)?;
        if explanations.iter().all(|it| it.has_value()) { Ok(()) } else { Err(Failure::BadInput) }
    }

    /// The engine is never dropped: freeing millions of values would only delay the exit.
    pub(super) fn compute(&self, reporter: &mut Reporter) -> Outcome<ManuallyDrop<Engine>> {
        let (names, data) = self.load(reporter)?;
        let mut bar = None;
        let runner = self.runner().progress(|done, total| {
            if done < total {
                bar.get_or_insert_with(|| reporter.progress_bar(total, "values"))
                    .set_position(done as u64);
            } else if let Some(bar) = &bar {
                bar.finish_and_clear();
            }
        });
        Ok(ManuallyDrop::new(runner.run(&names, data)))
    }

    pub(super) fn runner<'a>(&self) -> Runner<'a> {
        let runner = Runner::new().limits(self.file.common.read_options().limits);
        runner.infer(self.infer).arithmetic(self.arithmetic.unwrap_or_default())
    }

    /// The rules are in the data; the set only adds prefixes after theirs.
    pub(super) fn load(&self, reporter: &Reporter) -> Outcome<(RuleSet, Data)> {
        let (mut loader, mut seen) = (Loader::new(), Vec::new());
        let mut add = |loader: &mut Loader, path: &Path, format: Option<RuleFormat>| {
            // A file that is named twice would have its blank nodes twice.
            let file = path.canonicalize().unwrap_or_else(|_| path.into());
            if seen.contains(&file) {
                return Ok(());
            }
            seen.push(file);
            self.file
                .read(path, format, reporter, |reader, input| Ok(((), loader.add(&reader, input)?)))
        };
        let files = [(&self.file.rules, self.file.from)]
            .into_iter()
            .chain(self.data.iter().map(|path| (path, None)));
        worst(files.map(|(path, format)| add(&mut loader, path, format)))?;
        let mut waiting: Vec<_> = self.imports.iter().collect();
        while let Some(index) =
            waiting.iter().position(|(iri, _)| loader.imports().any(|import| import == iri))
        {
            add(&mut loader, &waiting.remove(index).1, None)?;
        }
        let unused = waiting.iter().map(|(iri, path)| {
            Diagnostic::warning(
                "unused-import",
                format!("nothing imports <{iri}>, so {} is not read", path.display()),
            )
            .with_help("a file that is named as DATA is always read")
        });
        let is_given = |import: &&str| self.imports.iter().any(|(iri, _)| iri == import);
        let missing = loader.missing_imports().filter(|import| !is_given(import)).map(|iri| {
            Diagnostic::warning("missing-import", format!("`Import: <{iri}>` is not read"))
                .with_help("imports are never fetched; give a local copy")
                .with_setting("import", Some(&format!("{iri}=PATH")))
        });
        reporter.report("", &Vec::from_iter(unused.chain(missing)))?;

        let loaded = loader.finish().map_err(|error| {
            report(error.findings(), reporter).err().unwrap_or(Failure::BadInput)
        })?;
        report(&loaded.warnings, reporter)?;
        self.file.require_rules(loaded.data.rules(), reporter)?;
        let mut names = RuleSet::new();
        names.add_prefixes(loaded.data.rules().prefixes());
        names.add_prefixes(&prefixes(&self.file.prefixes));
        Ok((names, loaded.data))
    }
}
