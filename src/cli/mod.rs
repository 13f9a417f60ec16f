//! The command line: one file for each command.

mod output;

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Bad usage or input, or output that cannot be written.
const EXIT_USAGE: u8 = 2;

/// Checks Huang's characterization and count of the minimal resolving sets of grid graphs.
#[derive(Parser)]
#[command(name = "mrs-check", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {}

/// Runs the command line on `args`, of which the first is the program's name.
pub fn run(args: impl IntoIterator<Item = OsString>) -> ExitCode {
    let cli = match Cli::try_parse_from(args) {
        Ok(cli) => cli,
        Err(error) => {
            // With the stream closed there is nobody left to tell.
            let _ = error.print();
            return ExitCode::from(if error.use_stderr() { EXIT_USAGE } else { 0 });
        }
    };
    output::exit_on_interrupt();
    let result: anyhow::Result<ExitCode> = match cli.command {};
    result.unwrap_or_else(|error| {
        let _ = writeln!(std::io::stderr(), "error: {error:#}");
        ExitCode::from(EXIT_USAGE)
    })
}
