//! `mrs-check check`: some of the paper's claims, or the user's own.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use super::checking::Options;
use crate::spec::Engine;

/// Checks some claims of the paper, or those of your own .mrs files
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mrs-check check 3.4
  mrs-check check '4.*' --max-side 6
  mrs-check check lemma-3.2 --engine smt --specs my-specs
  mrs-check check mine.mrs --out results")]
pub struct Args {
    /// A claim (3.4, theorem-3.4, "Theorem 3.4"), a pattern ('4.*') or a .mrs file
    #[arg(required = true)]
    what: Vec<String>,
    /// Use these engines, whichever the claims name
    #[arg(long, value_name = "E", value_delimiter = ',', ignore_case = true)]
    engine: Vec<Engine>,
    /// Write the reports to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    options: Options,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    (args.options).run(&args.what, &args.engine, args.out.as_deref())
}
