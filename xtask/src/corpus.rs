//! The files and objects of the corpus.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use om_core::Document;

/// The files below `folder` that have one of the `extensions`, or all if none is given, sorted.
pub(crate) fn files(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?
    {
        let path = entry?.path();
        if path.ends_with("node_modules") {
            continue;
        } else if path.is_dir() {
            found.extend(files(&path, extensions)?);
        } else if extensions.is_empty()
            || extensions.iter().any(|e| path.extension() == Some(e.as_ref()))
        {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}

/// The name of a case: its path below `folder`.
pub(crate) fn name(folder: &Path, path: &Path) -> String {
    path.strip_prefix(folder).unwrap_or(path).to_string_lossy().replace('\\', "/")
}

/// Every object of the content dictionaries, named like `cds/official/arith1.ocd:57`.
pub(crate) fn dictionary_objects(corpus: &Path) -> Result<Vec<(String, Document)>> {
    let mut objects = Vec::new();
    for path in files(&corpus.join("cds"), &["ocd"])? {
        let name = name(corpus, &path);
        for item in om_xml::Reader::new().read(&fs::read(&path)?) {
            match item {
                Ok(parsed) => {
                    let line = parsed.position.map_or(0, |position| position.line);
                    objects.push((format!("{name}:{line}"), parsed.document));
                }
                Err(error) if error.diagnostic().code() == "no-object" => {}
                Err(error) => return Err(error).context(name),
            }
        }
    }
    Ok(objects)
}

/// Every formula of the MathML files and models that can be read, valid or not.
pub(crate) fn mathml_formulas(corpus: &Path) -> Result<Vec<(String, Document)>> {
    let mut formulas = Vec::new();
    for folder in ["mathml", "models", "published-models"] {
        for path in files(&corpus.join(folder), &["mml", "xml", "cellml"])? {
            let (name, bytes) = (name(corpus, &path), fs::read(&path)?);
            let read = om_mathml::Reader::new().read(&bytes).enumerate();
            formulas.extend(read.filter_map(|(index, parsed)| {
                Some((format!("{name}#{}", index + 1), parsed.ok()?.document))
            }));
        }
    }
    Ok(formulas)
}

/// A file of the specifications, which lie beside the corpus.
pub(crate) fn specification(corpus: &Path, path: &str) -> PathBuf {
    corpus.join("../specs").join(path)
}
