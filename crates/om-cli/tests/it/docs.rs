//! Runs the `console` blocks of the documentation. With `INSTA_UPDATE=always` it rewrites their output.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use crate::{command, repository};

fn listed(folder: &str) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(repository().join(folder)).unwrap().map(|entry| entry.unwrap().path())
}

fn pages() -> Vec<PathBuf> {
    let readmes = listed("crates").chain([repository()]).map(|folder| folder.join("README.md"));
    listed("docs")
        .chain(listed("docs/how-to"))
        .chain(readmes)
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .collect()
}

/// A how-to writes files, so it runs among copies of the manual's. Other pages run at the root.
fn scratch_for(page: &Path) -> Option<tempfile::TempDir> {
    page.parent().unwrap().ends_with("how-to").then(|| {
        let scratch = tempfile::tempdir().unwrap();
        for file in listed("docs").chain(listed("docs/how-to")).filter(|path| path.is_file()) {
            fs::copy(&file, scratch.path().join(file.file_name().unwrap())).unwrap();
        }
        scratch
    })
}

/// What a terminal would show for the command `line`.
fn output_of(line: &str, folder: &Path) -> String {
    if let Some(file) = line.strip_prefix("cat ") {
        return fs::read_to_string(folder.join(file)).unwrap();
    }
    let arguments =
        line.strip_prefix("om ").unwrap_or_else(|| panic!("`{line}` is neither `om` nor `cat`"));
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child = command(folder, arguments)
        .stdin(Stdio::null())
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    let mut output = String::new();
    reader.read_to_string(&mut output).unwrap();
    child.wait().unwrap();
    output
}

#[test]
fn the_examples_show_what_om_prints() {
    let (mut commands, mut stale) = (0, Vec::new());
    for page in pages() {
        let (text, mut expected, mut in_block) =
            (fs::read_to_string(&page).unwrap(), String::new(), false);
        let scratch = scratch_for(&page);
        let folder = scratch.as_ref().map_or(repository(), |it| it.path().into());
        let mut lines = text.lines();
        while let Some(line) = lines.next() {
            if !in_block || line.starts_with("```") {
                in_block = line == "```console";
                expected.extend([line, "\n"]);
            } else if line.starts_with("$ ") {
                let mut typed = line.to_owned();
                while typed.ends_with('\\') {
                    typed.extend(["\n", lines.next().unwrap()]);
                }
                expected.extend([&typed, "\n", &output_of(&typed[2..], &folder)]);
                commands += 1;
            }
        }
        if expected != text && std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            fs::write(page, expected).unwrap();
        } else if let Some((shown, printed)) =
            text.lines().zip(expected.lines()).find(|(a, b)| a != b)
        {
            stale
                .push(format!("{} shows\n  {shown}\nwhere om prints\n  {printed}", page.display()));
        }
    }
    assert!(commands > 0 && stale.is_empty(), "{}\nrun `cargo xtask fixtures`", stale.join("\n"));
}
