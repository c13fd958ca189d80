//! A run that is killed leaves the old file whole, and no other.
#![cfg(unix)]

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{command, folder_with, om_in, repository};

fn contents(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.map(|path| (path.clone(), fs::read(path).unwrap())).collect()
}

#[test]
fn a_signal_in_the_middle_of_a_stream() {
    let padding = " ".repeat(1000);
    let streams = [
        ("convert --from json --to xml", "", r#"{"kind":"OMV","name":"x"}"#),
        ("eval -e '2 * $x' --table -", "x\n", "1"),
    ];
    for (arguments, header, line) in streams {
        for (signal, target) in [("INT", "old"), ("TERM", "new"), ("HUP", "old"), ("KILL", "old")] {
            let folder = folder_with(&[("old", "precious")]);
            let before = contents(folder.path());
            let arguments = format!("{arguments} -o {target}");
            let mut child = command(folder.path(), &arguments).spawn().unwrap();
            let mut pipe = child.stdin.take().unwrap();
            // No pipe holds this much, so the run is under way when the writing ends.
            let input = header.to_owned() + &format!("{line}{padding}\n").repeat(1500);
            pipe.write_all(input.as_bytes()).unwrap();
            let kill = format!("kill -s {signal} {}", child.id());
            assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
            // Under `nohup` or in the background, `HUP` or `INT` is ignored. This ends such a run.
            let _ = pipe.write_all(b"?\n");
            drop(pipe);
            let status = child.wait().unwrap();
            let may_be_ignored = matches!(signal, "INT" | "HUP");
            assert!(status.signal().is_some() || may_be_ignored, "{arguments}: {status}");
            assert_eq!(contents(folder.path()), before, "{arguments}: {signal}");
        }
    }
}

/// Past `ulimit -f`, the system kills a process at the very write.
#[test]
fn every_command_that_is_killed_as_it_writes() {
    let inputs = [
        "docs/enzyme.xml",
        "fixtures/tables/order.csv",
        "fixtures/rules/orders.nwrules",
        "fixtures/rules/orders.ttl",
    ];
    let commands = [
        "convert -e 1 --to xml -o old.pop",
        "convert -e 1 -o new.html",
        "convert enzyme.xml --to popcorn --out-dir .",
        "eval -e 1+1 -o old.pop",
        "eval -e '2 * $count' --table order.csv -o order.csv",
        "replace enzyme.xml --at reaction/split -e 'Vmax * S'",
        "model equations enzyme.xml -o old.pop",
        "model values enzyme.xml -o new.txt",
        "model code enzyme.xml -o new.py",
        "rules run orders.nwrules orders.ttl -o new.ttl --report report.ttl",
        "rules convert orders.nwrules -o new.ttl",
    ];
    for arguments in commands {
        let folder = folder_with(&[("old.pop", "1"), ("report.ttl", "")]);
        for input in inputs.map(|input| repository().join(input)) {
            fs::copy(&input, folder.path().join(input.file_name().unwrap())).unwrap();
        }
        let before = contents(folder.path());
        let script = format!("ulimit -c 0; ulimit -f 0; exec \"$0\" {arguments}");
        let mut shell = Command::new("sh");
        shell.current_dir(&folder).args(["-c", &script, env!("CARGO_BIN_EXE_om")]);
        let output = shell.output().unwrap();
        // Where that signal is ignored, the write fails instead.
        let failed = String::from_utf8_lossy(&output.stderr).contains("cannot write");
        assert!(output.status.signal().is_some() || failed, "{arguments}: {output:?}");
        assert_eq!(contents(folder.path()), before, "{arguments}");

        assert_eq!(om_in(folder.path(), arguments, "").status, 0, "{arguments}");
        assert_ne!(contents(folder.path()), before, "{arguments}");
    }
}
