//! The `mrs-check` command.

fn main() -> std::process::ExitCode {
    mrs_check::run(std::env::args_os())
}
