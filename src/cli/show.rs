//! `mrs-check show`: a claim as it is written, with all that it rests on.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use super::output;
use crate::report::terminal::claim_sheets;
use crate::runner;

/// Prints a claim with its definitions and dependencies
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mrs-check show 3.4
  mrs-check show theorem-4.11/one-orientation")]
pub struct Args {
    /// A claim, a pattern or a .mrs file
    #[arg(required = true, value_name = "ID")]
    what: Vec<String>,
    /// Use the specs of this folder in place of the built-in ones
    #[arg(long, value_name = "DIR")]
    specs: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let (specs, claims) = runner::select(args.specs.as_deref(), &args.what)?;
    output::print(&claim_sheets(&specs, &claims, output::width()))?;
    Ok(ExitCode::SUCCESS)
}
