//! The `om` command.

fn main() -> std::process::ExitCode {
    om_cli::run(std::env::args_os()).into()
}
