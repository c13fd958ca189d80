//! What each release in `fixtures/released` read, wrote and accepted, this build does too.
//! With `OM_RECORD_RELEASE=NAME`, the files that this release's folder lacks are written.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::{om, om_in, repository};

fn releases() -> Vec<PathBuf> {
    let folders = fs::read_dir(repository().join("fixtures/released")).unwrap();
    let folders: Vec<_> = folders.map(|entry| entry.unwrap().path()).collect();
    assert!(!folders.is_empty());
    folders
}

/// The content of a release's `file`, which is `current` if it is being recorded.
fn stored(release: &Path, file: &str, current: &[u8]) -> Vec<u8> {
    let path = release.join(file);
    if std::env::var_os("OM_RECORD_RELEASE").as_deref() == release.file_name() && !path.exists() {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, current).unwrap();
    }
    fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

#[test]
fn every_run_prints_what_the_release_printed() {
    for release in releases() {
        let runs = fs::read_to_string(release.join("runs.txt")).unwrap();
        let runs: Vec<_> = runs.lines().filter(|l| !l.is_empty() && !l.starts_with('#')).collect();
        assert!(!runs.is_empty());
        let mut changed = Vec::new();
        for line in runs {
            let (file, arguments) = line.split_once(" < ").expect("FILE < ARGUMENTS");
            let run = om_in(&release, arguments, "");
            if run.status != 0 || run.bytes != stored(&release, file, &run.bytes) {
                changed.push(format!("{line}\n{}{}", run.stderr, run.stdout));
            }
        }
        assert!(changed.is_empty(), "{} differs in:\n{}", release.display(), changed.join("\n"));
    }
}

/// The lines of `help`, with each option on one.
fn unwrapped(help: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for line in help.lines() {
        match lines.last_mut().filter(|_| line.starts_with("        ")) {
            Some(last) => *last += &format!("  {}", line.trim_start()),
            None => lines.push(line.into()),
        }
    }
    lines
}

/// Each command, option, value and fixed default that the help of `command` shows, one a line.
fn interface(command: &str, found: &mut BTreeSet<String>) {
    let help = om(&format!("{} --help", command.trim_start_matches("om")), "").clean();
    found.insert(command.to_owned());
    let (mut section, mut option) = ("", String::new());
    for line in &unwrapped(&help) {
        let text = line.trim_start();
        if text.len() == line.len() {
            section = line;
        } else if section == "Commands:" {
            let name = text.split(' ').next().unwrap();
            if name != "help" {
                interface(&format!("{command} {name}"), found);
            }
        } else {
            if text.starts_with('-') {
                let usage = text.split("  ").next().unwrap();
                let (names, value) =
                    usage.split_once(" <").map_or((usage, ""), |u| (u.0, " VALUE"));
                found.extend(names.split(", ").map(|name| format!("{command} {name}{value}")));
                option = names.rsplit(", ").next().unwrap().to_owned();
            }
            let text = text.replace("  ", " ");
            let listed =
                |label| text.split_once(label).and_then(|(_, rest)| rest.split(']').next());
            let values = listed("[possible values: ").into_iter().flat_map(|all| all.split(", "));
            found.extend(values.map(|value| format!("{command} {option} {value}")));
            let default = listed("[default: ").filter(|default| !default.contains(' '));
            found
                .extend(default.map(|default| format!("{command} {option} defaults to {default}")));
        }
    }
}

#[test]
fn every_released_option_is_still_there() {
    let mut current = BTreeSet::new();
    interface("om", &mut current);
    let listing: String = current.iter().flat_map(|line| [line, "\n"]).collect();
    for release in releases() {
        let released =
            String::from_utf8(stored(&release, "command.txt", listing.as_bytes())).unwrap();
        let gone: Vec<_> = released.lines().filter(|line| !current.contains(*line)).collect();
        assert_eq!(gone, [""; 0], "{} had these", release.display());
    }
}
