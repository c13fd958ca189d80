//! Every check that a change must pass.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::rustdoc::Libraries;
use crate::tools::{cargo, installed, root, run};
use crate::{compatibility, conformance, generated, interop, report};

const USUAL_CORPUS: &str = "../shared/corpus";

/// A corpus that is named must be there. The usual one is left out if it is not.
pub(crate) fn all(corpus: Option<PathBuf>) -> Result<()> {
    without_corpus()?;
    let Some(corpus) =
        corpus.or_else(|| Some(root().join(USUAL_CORPUS)).filter(|path| path.is_dir()))
    else {
        println!(
            "NOT RUN: the conformance and interop checks, as there is no corpus at {USUAL_CORPUS}."
        );
        println!("Every other check passed. docs/conformance.md says what the corpus holds.");
        return Ok(());
    };
    report::run(conformance::AREAS, &corpus, None)?;
    report::run(interop::AREAS, &corpus, None)
}

fn without_corpus() -> Result<()> {
    run(&mut cargo(&["fmt", "--all", "--check"]))?;
    run(&mut cargo(&[
        "clippy",
        "--locked",
        "--workspace",
        "--all-targets",
        "--all-features",
        "--",
        "-D",
        "warnings",
    ]))?;
    // In a workspace build, one crate's features can hide what another forgot to ask for.
    let deny = ["--", "-D", "warnings"];
    for entry in fs::read_dir(root().join("crates"))? {
        let package = entry?.file_name().to_string_lossy().into_owned();
        run(cargo(&["clippy", "--quiet", "--package", &package]).args(deny))?;
        let manifest = fs::read_to_string(root().join("crates").join(&package).join("Cargo.toml"))?;
        for feature in features(&manifest) {
            let alone = ["--no-default-features", "--features", feature];
            run(cargo(&["clippy", "--quiet", "--package", &package]).args(alone).args(deny))?;
        }
    }
    outside_the_workspace()?;
    run(cargo(&["doc", "--workspace", "--no-deps", "--all-features"])
        .env("RUSTDOCFLAGS", "-D warnings"))?;
    run(&mut cargo(&["deny", "check", "licenses", "bans", "sources"]))?;
    let published =
        ["package", "--quiet", "--workspace", "--exclude", "xtask", "--exclude", "om-testkit"];
    let web = ["--exclude", "om-js", "--exclude", "om-bindgen"];
    run(cargo(&published).args(web).args([
        "--exclude",
        "om-python",
        "--no-verify",
        "--allow-dirty",
    ]))?;
    let libraries = Libraries::document()?;
    compatibility::check(&libraries)?;
    libraries.check_examples()?;
    generated::schema(true)?;
    generated::fixtures(true)?;
    python()?;
    crate::python::check()?;
    javascript()?;
    crate::web::check()
}

/// The benchmarks against peers, and the fuzzers, which nothing else would notice breaking.
fn outside_the_workspace() -> Result<()> {
    for package in ["compiled-bench", "fuzz", "peer-bench"] {
        let manifest = format!("--manifest-path=xtask/{package}/Cargo.toml");
        run(&mut cargo(&["fmt", &manifest, "--check"]))?;
        // Nothing is linked, so naming a libFuzzer saves compiling its C++.
        run(cargo(&["clippy", "--quiet", &manifest, "--all-targets", "--", "-D", "warnings"])
            .env("CARGO_TARGET_DIR", root().join("target/outside"))
            .env("CUSTOM_LIBFUZZER_PATH", "unused/libfuzzer.a"))?;
    }
    Ok(())
}

fn python() -> Result<()> {
    let tool = |name: &str| {
        let mut command = Command::new(installed().join("python/bin").join(name));
        command.current_dir(root().join("xtask"));
        command
    };
    run(tool("ruff").args(["check", "--no-cache", "."]))?;
    run(tool("ruff").args(["format", "--check", "--no-cache", "."]))?;
    run(tool("mypy").arg("--cache-dir").arg(installed().join("mypy-cache")))
}

fn javascript() -> Result<()> {
    let modules = installed().join("node_modules");
    let tool = |name: &str| {
        let mut command = Command::new(modules.join(".bin").join(name));
        command.current_dir(root().join("xtask/interop")).env("NODE_PATH", &modules);
        command
    };
    run(tool("eslint").args(["--max-warnings", "0", "."]))?;
    let mut tsc = tool("tsc");
    tsc.args(["--strict", "--checkJs", "--noEmit", "--skipLibCheck", "--module", "node16"]);
    tsc.arg("--baseUrl").arg(&modules).arg("--typeRoots").arg(modules.join("@types"));
    run(tsc.args(["--types", "node", "compare-katex.cjs", "render-katex.cjs"]))
}

/// Each feature of a manifest, with `""` for none in place of `default`.
fn features(manifest: &str) -> impl Iterator<Item = &str> {
    let table = manifest.lines().skip_while(|line| *line != "[features]").skip(1);
    let names =
        table.take_while(|line| !line.starts_with('[')).filter_map(|line| line.split_once(" = ["));
    names.map(|(name, _)| if name == "default" { "" } else { name })
}
