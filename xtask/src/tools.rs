//! Other programs, and the places of the workspace.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use anyhow::{Result, anyhow, ensure};

/// The root of the workspace.
pub(crate) fn root() -> PathBuf {
    let xtask =
        std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    Path::new(&xtask).parent().unwrap_or(Path::new(".")).to_owned()
}

/// Where `.ci/install-tools` puts PyPI's packages (`python/`) and npm's (`node_modules/`).
pub(crate) fn installed() -> PathBuf {
    std::env::var_os("OM_TOOLS").map_or_else(|| root().join("target/tools"), PathBuf::from)
}

/// Python with the installed packages, ready to run a script of `xtask/interop`.
pub(crate) fn python(script: &str) -> Command {
    let mut command = Command::new(installed().join("python/bin/python"));
    command.arg("-B").arg(root().join("xtask/interop").join(script));
    command
}

/// Runs `command` to its end, whatever its exit status.
pub(crate) fn output(command: &mut Command) -> Result<Output> {
    let program = command.get_program().to_string_lossy().into_owned();
    command.stdin(Stdio::null()).output().map_err(|error| match error.kind() {
        ErrorKind::NotFound => anyhow!("{program} is not installed; run .ci/install-tools"),
        _ => anyhow!("cannot run {program}: {error}"),
    })
}

/// What `command` prints, if it succeeds.
pub(crate) fn stdout(command: &mut Command) -> Result<String> {
    let output = output(command)?;
    let [stdout, stderr] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    ensure!(
        output.status.success(),
        "{} failed:\n{stderr}{stdout}",
        command.get_program().to_string_lossy()
    );
    Ok(stdout.into_owned())
}

/// Cargo with `arguments`, at the root of the workspace.
pub(crate) fn cargo(arguments: &[&str]) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    // What Cargo sets for this program would make some build scripts run again.
    let own = std::env::vars_os().map(|(name, _)| name).filter(|name| {
        name.to_str().is_some_and(|name| {
            name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_")
        })
    });
    own.fold(&mut command, Command::env_remove).args(arguments).current_dir(root());
    command
}

/// Runs `command` with its output shown, and fails if it does.
pub(crate) fn run(command: &mut Command) -> Result<()> {
    let arguments: Vec<_> =
        command.get_args().map(|argument| argument.to_string_lossy().into_owned()).collect();
    let program = Path::new(command.get_program())
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    let line = format!("{program} {}", arguments.join(" "));
    println!("$ {line}");
    ensure!(command.status()?.success(), "`{line}` failed");
    Ok(())
}
