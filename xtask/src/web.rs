//! The npm package and the playground: `cargo xtask web`, and their checks.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, ensure};

use crate::tools::{cargo, root, run, stdout};

const TARGET: &str = "wasm32-unknown-unknown";
/// Where Debian's packages put their Rust, which can compile the standard library for any target.
const DEBIAN: &str = "/usr/bin";

/// Makes `target/npm/*.tgz` and `target/web/index.html`.
pub(crate) fn build() -> Result<()> {
    let module = compile()?;
    let generate = ["run", "--quiet", "--package", "om-bindgen", "--features", "generator", "--"];
    run(cargo(&generate).arg(module).arg(work().join("bindings")))?;
    list_crates()?;
    install_node_modules()?;
    run(in_crate("node").args(["build/main.js", env!("CARGO_PKG_VERSION")]))
}

/// Builds, lints, and tests in Node and in Chromium.
pub(crate) fn check() -> Result<()> {
    build()?;
    run(in_crate("npm").args(["run", "--silent", "lint"]))?;
    run(in_crate("npm").args(["test", "--silent"]))
}

/// Apart from the workspace's own, since another compiler may fill it.
fn work() -> PathBuf {
    root().join("target/wasm")
}

fn in_crate(program: &str) -> Command {
    let mut command = Command::new(program);
    command.current_dir(root().join("crates/om-js"));
    command
}

/// Returns the path of the module.
fn compile() -> Result<PathBuf> {
    let has = |what: &str, below: &str| {
        let folder = stdout(in_crate("rustc").args(["--print", what, "--target", TARGET]))?;
        anyhow::Ok(Path::new(folder.trim()).join(below).is_dir())
    };
    let has_target = has("target-libdir", "")?;
    let mut command = if has_target { cargo(&[]) } else { debians_cargo()? };
    command.args(["rustc", "--locked", "--package", "om-js", "--crate-type", "cdylib"]);
    command.args(["--profile", "web", "--target", TARGET, "--target-dir"]).arg(work());
    // Vector instructions copy a value in fewer steps.
    let mut flags = vec!["-Ctarget-feature=+simd128"];
    if !has_target || has("sysroot", "lib/rustlib/src/rust/library")? {
        // A panic only ever shows as a trap, so its message and place need no room.
        flags.splice(..0, ["-Zunstable-options", "-Cpanic=immediate-abort"]);
        command.args(["-Zbuild-std=std,panic_abort", "-Zbuild-std-features=optimize_for_size"]);
        command.env("RUSTC_BOOTSTRAP", "1");
    } else {
        println!("note: `rustup component add rust-src` makes the module smaller");
    }
    command.env("RUSTFLAGS", flags.join(" "));
    // Below the data, a stack that overflows traps, and overwrites nothing.
    run(command.args(["--", "-Clink-arg=-zstack-size=4194304", "-Clink-arg=--stack-first"]))?;
    Ok(work().join(TARGET).join("web/om_js.wasm"))
}

/// Only this one command has Debian's Rust first on its path.
fn debians_cargo() -> Result<Command> {
    let debian = Path::new(DEBIAN);
    ensure!(
        ["cargo", "rustc", "wasm-ld-19"].iter().all(|program| debian.join(program).is_file()),
        "no compiler has the target {TARGET}; run `rustup target add {TARGET}`, or .ci/install-tools on Debian"
    );
    let path = env::var_os("PATH").unwrap_or_default();
    let mut command = Command::new(debian.join("cargo"));
    // What Cargo sets for this program is about another compiler.
    let own = ["CARGO_PKG_", "CARGO_MANIFEST_", "RUSTUP_", "LD_LIBRARY_PATH"];
    for (name, _) in env::vars_os() {
        if own.iter().any(|start| name.to_string_lossy().starts_with(start)) {
            command.env_remove(name);
        }
    }
    command
        .current_dir(root())
        .env("PATH", env::join_paths([debian.into()].into_iter().chain(env::split_paths(&path)))?)
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld-19");
    Ok(command)
}

/// Writes down the crates of others that the module is made of, with their licences.
fn list_crates() -> Result<()> {
    let tree =
        ["tree", "--package", "om-js", "--target", TARGET, "--edges", "normal,no-proc-macro"];
    let tree = stdout(cargo(&tree).args(["--prefix", "none", "--format", "{p}: {l}"]))?;
    let others = tree.lines().filter(|line| !line.starts_with("om-") && !line.ends_with("(*)"));
    let lines = Vec::from_iter(others.collect::<BTreeSet<_>>());
    let heading = "index.js is compiled from Rust's standard library and these crates:";
    Ok(fs::write(work().join("crates.txt"), format!("{heading}\n\n{}\n", lines.join("\n")))?)
}

/// Runs `npm ci`, unless it has been run for this lock file.
fn install_node_modules() -> Result<()> {
    let folder = root().join("crates/om-js");
    let (lock, stamp) =
        (fs::read(folder.join("package-lock.json"))?, folder.join("node_modules/.lock"));
    if fs::read(&stamp).is_ok_and(|installed| installed == lock) {
        return Ok(());
    }
    run(in_crate("npm").args(["ci", "--no-audit", "--no-fund"]))?;
    Ok(fs::write(stamp, lock)?)
}
