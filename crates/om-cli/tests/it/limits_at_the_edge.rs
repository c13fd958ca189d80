//! The limits in notations, writers, evaluation, tables, models and rules: every size either works
//! or is refused at a place, from just below a limit to far above it.

use std::path::Path;
use std::process::Command;

use crate::folder_with;

const FAR_ABOVE: usize = 5000;

const PHRASES: [(&str, &str); 4] = [
    ("⏎", "\n"),
    ("⟦class⟧", "Prefix: : <urn:x:>\nClass: C\n"),
    (
        "⟦rule⟧",
        r#"<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"><model>
        <listOfParameters><parameter id="p" constant="false"/></listOfParameters><listOfRules>
        <assignmentRule variable="p"><math xmlns="http://www.w3.org/1998/Math/MathML">"#,
    ),
    ("⟦end⟧", "</math></assignmentRule></listOfRules></model></sbml>"),
];

fn input(template: &str, size: usize) -> String {
    let parts = template.split(['«', '»']).enumerate().flat_map(|(index, part)| {
        (0..if index % 2 == 0 { 1 } else { size }).map(|it| part.replace('§', &it.to_string()))
    });
    let text = parts.collect::<String>().replace("⟦size⟧", &size.to_string());
    PHRASES.iter().fold(text, |text, (mark, phrase)| text.replace(mark, phrase))
}

/// Whether the run works, or else names the limit and a place. Anything else is the error.
fn works(folder: &Path, arguments: &str, limit: &str, input: String) -> Result<bool, String> {
    std::fs::write(folder.join("input"), input).unwrap();
    // These caps only turn a runaway into a failure.
    let script = format!("ulimit -v 2000000; ulimit -t 60; exec \"$0\" {arguments} {limit} <input");
    let mut shell = Command::new("sh");
    let output = shell.current_dir(folder).args(["-c", &script, env!("CARGO_BIN_EXE_om")]).output();
    let output = output.unwrap();
    let report = String::from_utf8_lossy(&output.stderr);
    let flag = limit.split(' ').next().unwrap();
    // What is read as bytes and is too large has no lines yet.
    let is_placed = report.contains("╭─[") || flag == "--max-size" && arguments.starts_with("list");
    match output.status.code() {
        Some(0) => Ok(true),
        Some(1) if report.contains(flag) && is_placed => Ok(false),
        _ => Err(format!("{}: {report:.600}", output.status)),
    }
}

fn check(folder: &Path, limit: &str, line: &str) -> Result<(), String> {
    let [least, arguments, template] = line.splitn(3, " | ").collect::<Vec<_>>()[..] else {
        panic!("{line} has three parts")
    };
    let works = |size| {
        works(folder, arguments, limit, input(template, size))
            .map_err(|error| format!("at {size}, {error}"))
    };
    let (mut below, mut above) = (least.parse().unwrap(), FAR_ABOVE);
    if !works(below)? {
        return Err(format!("{below} is refused"));
    } else if works(above)? {
        return Err(format!("{above} is not refused"));
    }
    // The edge is near the size that must work.
    let mut step = 1;
    while below + 1 < above {
        let size = (below + step).min(below.midpoint(above));
        *(if works(size)? { &mut below } else { &mut above }) = size;
        step *= 4;
    }
    Ok(())
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "the caps are Linux's")]
fn each_size_works_or_is_refused_at_a_place() {
    let model = input("⟦rule⟧<cn>1</cn>⟦end⟧", 1);
    let folder = folder_with(&[("sample.xml", &*model), ("sample.ttl", "<urn:x:a> a <urn:x:C> .")]);
    let (mut limit, mut failures) = ("", Vec::new());
    for line in include_str!("limits_at_the_edge.txt").lines() {
        if line.starts_with("--") {
            limit = line;
        } else if !line.is_empty()
            && !line.starts_with('#')
            && let Err(failure) = check(folder.path(), limit, line)
        {
            failures.push(format!("{limit}: {line}\n{failure}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
