//! The generated files: the schema and the snapshots.

use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use similar::TextDiff;

use crate::corpus;
use crate::tools::{self, root};

/// Writes or checks the files of `schema/`.
pub(crate) fn schema(check: bool) -> Result<()> {
    let mut current = true;
    let mut expected = HashSet::new();
    for (name, text) in
        [("openmath.schema.json", om_json::schema()), ("openmath.d.ts", om_json::typescript())]
    {
        let (path, text) = (root().join("schema").join(name), text + "\n");
        let old = fs::read_to_string(&path).unwrap_or_default();
        if check && old != text {
            print!(
                "{}",
                TextDiff::from_lines(&old, &text)
                    .unified_diff()
                    .header(&format!("schema/{name}"), "generated")
            );
            current = false;
        } else if old != text {
            fs::write(&path, text)?;
        }
        expected.insert(path.canonicalize().unwrap_or(path));
    }
    current &= no_orphans(corpus::files(&root().join("schema"), &[])?, &expected, check)?;
    ensure!(current, "schema/ is out of date; run `cargo xtask schema`");
    Ok(())
}

/// Writes or checks every insta snapshot, and the output shown in the documentation. The tests
/// produce them, and insta prints the differences.
pub(crate) fn fixtures(check: bool) -> Result<()> {
    let references = tempfile::NamedTempFile::new()?;
    let mut tests = tools::cargo(&["test", "--quiet", "--workspace", "--tests", "--no-fail-fast"]);
    tests
        .env("INSTA_UPDATE", if check { "no" } else { "always" })
        .env("INSTA_SNAPSHOT_REFERENCES_FILE", references.path());
    ensure!(
        tests.status()?.success(),
        "a test failed; if the differences above are right, run `cargo xtask fixtures`"
    );

    let used = fs::read_to_string(references.path())?
        .lines()
        .filter_map(|path| fs::canonicalize(path).ok())
        .collect();
    let mut snapshots = corpus::files(&root().join("fixtures/snapshots"), &[])?;
    snapshots.extend(corpus::files(&root().join("crates"), &["snap", "new", "pending-snap"])?);
    ensure!(
        no_orphans(snapshots, &used, check)?,
        "no test uses these snapshots; run `cargo xtask fixtures`"
    );
    Ok(())
}

/// Deletes the `files` that are not `expected` or, with `check`, names them.
fn no_orphans(files: Vec<PathBuf>, expected: &HashSet<PathBuf>, check: bool) -> Result<bool> {
    let mut none = true;
    for file in files {
        if !expected.contains(&file.canonicalize()?) {
            println!("orphaned: {}", corpus::name(&root(), &file));
            if check { none = false } else { fs::remove_file(file)? }
        }
    }
    Ok(none)
}
