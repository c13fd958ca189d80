//! Content dictionaries: they load, the built-in facts agree with them, and checking them finds
//! their slips.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use om_cd::{Content, Definition, Library, Reader};
use om_core::{Diagnostic, SymbolFacts};

use crate::corpus;
use crate::report::{Exception, Report};

const FILES: &[Exception] = &[("experimental/finfield1.ocd", "it defines `field_by_conway` twice")];

const FACTS: &[Exception] = &[
    (
        "s_data1.moment",
        "its signature has two arguments, but its definition takes a degree, a point and the data",
    ),
    ("sts.error", "its signature is that of a function, but its dictionary makes it a constant"),
];

/// A finding that must be made: its code, and the starts of its message and its help.
const SLIPS: &[[&str; 3]] = &[
    [
        "unknown-symbol",
        "the dictionary `relation1` has no symbol `le`",
        "did you mean `relation1.leq`",
    ],
    [
        "unknown-symbol",
        "the dictionary `calculus1` has no symbol `defintint`",
        "did you mean `calculus1.defint`",
    ],
    ["wrong-arity", "`arith1.minus` takes 2 arguments, but is given 1", ""],
    ["dangling-reference", "", ""],
];

pub(super) fn run(corpus: &Path, report: &mut Report) -> Result<()> {
    let folder = corpus.join("cds");
    let (mut official, mut arities, mut cases) = (Vec::new(), BTreeMap::new(), Vec::new());
    for path in corpus::files(&folder, &["ocd", "sts", "cdg"])? {
        let (name, bytes) = (corpus::name(&folder, &path), fs::read(&path)?);
        let strictly = Reader::new().strict(true).read(&bytes);
        match Reader::new().read(&bytes).with_context(|| name.clone())?.content {
            Content::Dictionary(cd) if name.starts_with("official/") => {
                official.extend_from_slice(cd.definitions());
            }
            Content::Signatures(all) => arities.extend(
                all.signatures()
                    .iter()
                    .map(|one| (format!("{}.{}", all.cd(), one.name()), one.arity())),
            ),
            _ => {}
        }
        cases.push((name, strictly.map(drop).map_err(Into::into)));
    }
    report.check("dictionaries, signatures and groups are read strictly", FILES, cases);

    let defined: BTreeMap<String, &Definition> =
        official.iter().map(|definition| (definition.symbol().to_string(), definition)).collect();
    let built_in = SymbolFacts::all().iter().map(|facts| facts.symbol().to_string());
    let names: BTreeSet<String> = built_in.chain(defined.keys().cloned()).collect();
    let cases = names.into_iter().map(|name| {
        let compare = || {
            let definition = defined.get(&name).context("no official dictionary defines it")?;
            let facts = definition.symbol().facts().context("it is not built in")?;
            let arity = arities.get(&name).copied().flatten();
            ensure!(facts.role() == definition.role(), "its role is {:?}", definition.role());
            ensure!(facts.arity() == arity, "its arity is {arity:?}");
            Ok(())
        };
        (name.clone(), compare())
    });
    report.check("built-in facts agree with the official dictionaries", FACTS, cases);
    findings(&folder, report)
}

fn findings(folder: &Path, report: &mut Report) -> Result<()> {
    let mut library = Library::new();
    library.load(folder)?;
    let paths = corpus::files(folder, &["ocd"])?;
    let texts = paths.iter().map(|path| Ok(String::from_utf8_lossy(&fs::read(path)?).into_owned()));
    let texts = texts.collect::<Result<Vec<_>>>()?;
    let trees = texts.iter().map(|text| roxmltree::Document::parse(text));
    let trees = trees.collect::<Result<Vec<_>, _>>()?;
    let defined = names_by_dictionary(&trees);

    let (mut all, mut cases) = (Vec::<Diagnostic>::new(), Vec::new());
    for ((path, text), tree) in paths.iter().zip(&texts).zip(&trees) {
        let objects = om_xml::Reader::new().spans(true).read(text).flatten();
        let found: Vec<_> = objects.flat_map(|parsed| library.check(parsed.document)).collect();
        let unknown = found.iter().filter(|finding| finding.code() == "unknown-symbol");
        let (ours, theirs): (Vec<_>, _) =
            (unknown.filter_map(Diagnostic::span).collect(), undefined_symbols(tree, &defined));
        let outcome = (ours == theirs).then_some(());
        let outcome = outcome.with_context(|| format!("found {ours:?}, expected {theirs:?}"));
        cases.push((corpus::name(folder, path), outcome));
        all.extend(found);
    }
    report.check("unknown symbols are those that a plain search of the XML finds", &[], cases);

    let cases = SLIPS.iter().map(|[code, message, help]| {
        let is_it = |finding: &&Diagnostic| {
            finding.code() == *code
                && finding.message().starts_with(message)
                && finding.help().unwrap_or_default().starts_with(help)
        };
        (format!("{code}: {message}"), all.iter().find(is_it).map(drop).context("it is not found"))
    });
    report.check("known slips are found", &[], cases);
    for code in all.iter().map(Diagnostic::code).collect::<BTreeSet<_>>() {
        println!("    {code}: {}", all.iter().filter(|finding| finding.code() == code).count());
    }
    Ok(())
}

type Names<'a> = BTreeMap<&'a str, BTreeSet<&'a str>>;

fn names_by_dictionary<'a>(trees: &'a [roxmltree::Document<'_>]) -> Names<'a> {
    let mut names = Names::new();
    for tree in trees {
        let texts = |tag: &'static str| {
            let elements = tree.descendants().filter(move |node| node.has_tag_name(tag));
            elements.filter_map(|node| node.text()).map(str::trim)
        };
        names.entry(texts("CDName").next().unwrap_or_default()).or_default().extend(texts("Name"));
    }
    names
}

/// Where `tree` uses a name that its dictionary lacks, found without the toolkit.
fn undefined_symbols(tree: &roxmltree::Document<'_>, defined: &Names<'_>) -> Vec<om_core::Span> {
    let is_undefined = |node: &roxmltree::Node<'_, '_>| {
        let [cd, name] = ["cd", "name"].map(|key| node.attribute(key).unwrap_or_default().trim());
        let cdbase = node.ancestors().find_map(|above| above.attribute("cdbase"));
        cdbase.is_none_or(|cdbase| cdbase == om_core::Symbol::DEFAULT_CDBASE)
            && defined.get(cd).is_some_and(|names| !names.contains(name))
    };
    let symbols = tree.descendants().filter(|node| node.has_tag_name("OMS"));
    symbols.filter(is_undefined).map(|node| node.range()).collect()
}
