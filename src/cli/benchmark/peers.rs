//! Other programs that count minimal hitting sets. Each is given the minimal resolver sets.

use std::io::Write;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

use crate::graph::VertexSet;

/// Reverse search with and without bitmaps, and depth-first search.
pub const SHD_MODES: [&str; 3] = ["0", "0B", "D"];

/// Without an output file, SHD prints the total and then the number of each size.
pub fn shd(program: &Path, mode: &str, rows: &[VertexSet]) -> Result<u128> {
    let input = file_of(rows, |vertices| {
        vertices.iter().map(|vertex| format!("{vertex} ")).collect()
    })?;
    let text = output_of(Command::new(program).arg(mode).arg(input.path()))?;
    let total = text.lines().find_map(|line| line.trim().parse().ok());
    total.with_context(|| format!("{} printed no count; is it SHD?", program.display()))
}

/// The minimal models of a disjunctive program are the minimal hitting sets of its rules.
pub fn clingo(program: &Path, rows: &[VertexSet]) -> Result<u128> {
    let input = file_of(rows, |vertices| {
        let atoms: Vec<_> = vertices
            .iter()
            .map(|vertex| format!("in({vertex})"))
            .collect();
        atoms.join(";") + "."
    })?;
    let text = output_of(
        Command::new(program)
            .args(["--quiet", "--models=0"])
            .arg(input.path()),
    )?;
    let total = text.lines().find_map(|line| {
        line.strip_prefix("Models")?
            .trim_start_matches([' ', ':'])
            .trim()
            .parse()
            .ok()
    });
    total.with_context(|| format!("{} printed no count; is it clingo?", program.display()))
}

/// Such as `clingo 5.4.1`.
pub fn clingo_version(program: &Path) -> Result<String> {
    let text = output_of(Command::new(program).arg("--version"))?;
    let first_line = text.lines().next().unwrap_or_default();
    let version = first_line.split_once("clingo version ");
    let (_, version) = version.with_context(|| format!("{} is not clingo", program.display()))?;
    Ok(format!("clingo {version}"))
}

fn file_of(rows: &[VertexSet], line: impl Fn(Vec<usize>) -> String) -> Result<NamedTempFile> {
    let text: String = rows
        .iter()
        .map(|row| line(row.iter().collect()) + "\n")
        .collect();
    let mut file = NamedTempFile::new().context("cannot make a temporary file")?;
    file.write_all(text.as_bytes())
        .context("cannot write a temporary file")?;
    Ok(file)
}

/// The exit code says nothing here: clingo ends a full search with 30.
fn output_of(command: &mut Command) -> Result<String> {
    let output = command.output();
    let output =
        output.with_context(|| format!("cannot run {}", command.get_program().display()))?;
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
