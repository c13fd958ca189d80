//! Keeps docs/diagnostics.md and the codes in the source in step.

use std::collections::BTreeSet;
use std::fs;

use crate::corpus;
use crate::tools::root;

#[test]
fn every_code_is_documented_and_every_documented_code_exists() {
    let page = fs::read_to_string(root().join("docs/diagnostics.md")).unwrap();
    let first_cells = page.lines().filter_map(|line| line.strip_prefix("| ")?.split(" | ").next());
    let documented: BTreeSet<_> =
        first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();

    let mut files = corpus::files(&root().join("crates"), &["rs"]).unwrap();
    files.retain(|file| file.components().any(|part| part.as_os_str() == "src"));
    let text: String = files.iter().map(|file| fs::read_to_string(file).unwrap()).collect();
    let source: String =
        text.lines().map(str::trim).filter(|line| !line.starts_with("//")).collect();

    let calls = ["::error(\"", "::warning(\"", "InvalidValue::new(\""]
        .into_iter()
        .flat_map(|call| source.split(call).skip(1));
    let used: BTreeSet<_> = calls.filter_map(|rest| rest.split('"').next()).collect();
    let undocumented: Vec<_> = used.difference(&documented).collect();
    let unused: Vec<_> =
        documented.iter().filter(|code| !source.contains(&format!("\"{code}\""))).collect();
    assert_eq!((undocumented, unused), (vec![], vec![]));
}
