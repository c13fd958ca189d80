//! The Python package: its lints and types, and its tests on a wheel that is built from the sdist.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::tools::{installed, root, run, stdout};

pub(crate) fn check() -> Result<()> {
    run(tool("ruff").args(["check", "--no-cache", "."]))?;
    run(tool("ruff").args(["format", "--check", "--no-cache", "."]))?;
    run(tool("mypy").arg("--cache-dir").arg(installed().join("mypy-cache/package")))?;

    let folder = root().join("target/python/package");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    let wheel = wheel(&folder)?;
    let environment = folder.join("environment");
    let python = || in_package(environment.join("bin/python"));
    run(tool("python").args(["-m", "venv", "--without-pip"]).arg(&environment))?;
    let mut pip = tool("pip");
    pip.arg("--python").arg(&environment);
    run(pip.args(["install", "--quiet", "--no-index", "--disable-pip-version-check"]).arg(wheel))?;
    // So far the environment has nothing else, not even NumPy.
    run(python()
        .args(["-c", "import openmath_toolkit as om; assert om.parse('2^3').evaluate() == 8"]))?;

    fs::write(
        packages(python())?.join("tools.pth"),
        packages(tool("python"))?.to_string_lossy().as_bytes(),
    )?;
    run(python().args(["-m", "pytest", "--quiet", "-p", "no:cacheprovider"]))?;
    run(python().args(["-m", "mypy.stubtest", "openmath_toolkit._native"]).current_dir(&folder))
}

/// Builds the sdist in `folder`, and from that an unoptimized wheel.
fn wheel(folder: &Path) -> Result<PathBuf> {
    stdout(tool("maturin").args(["sdist", "--out"]).arg(folder))?;
    // Always in one place, and with new dates, so that Cargo builds our crates again but no others.
    let source = folder.join("source");
    fs::create_dir(&source)?;
    let mut tar = Command::new("tar");
    tar.args(["--strip-components=1", "-xmf"]).arg(file_in(folder, "gz")?);
    run(tar.current_dir(&source))?;
    let mut build = tool("maturin");
    build.args(["build", "--quiet", "--out"]).arg(folder).current_dir(source);
    run(build
        .env("CARGO_TARGET_DIR", root().join("target/python/build"))
        .env("CARGO_INCREMENTAL", "0"))?;
    file_in(folder, "whl")
}

fn file_in(folder: &Path, extension: &str) -> Result<PathBuf> {
    let mut paths = fs::read_dir(folder)?.filter_map(|entry| Some(entry.ok()?.path()));
    let found = paths.find(|path| path.extension().is_some_and(|own| own == extension));
    found.with_context(|| format!("{} has no .{extension} file", folder.display()))
}

/// The folder in which `python` finds its packages.
fn packages(mut python: Command) -> Result<PathBuf> {
    let program = "import sysconfig; print(sysconfig.get_path('purelib'))";
    Ok(stdout(python.args(["-c", program]))?.trim_end().into())
}

fn tool(name: &str) -> Command {
    in_package(installed().join("python/bin").join(name))
}

fn in_package(program: PathBuf) -> Command {
    let mut command = Command::new(program);
    command.current_dir(root().join("crates/om-python")).env("PYTHONDONTWRITEBYTECODE", "1");
    command
}
