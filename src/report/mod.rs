//! What the user reads: tables, files and pictures.

pub mod counterexample;
pub mod counts;
mod document;
pub mod explanation;
pub mod json;
pub mod picture;
pub mod terminal;

use crate::runner::{Outcome, Request};
use crate::spec::Specs;

/// The files of a run, each with its name.
pub fn files(
    specs: &Specs,
    outcome: &Outcome,
    request: &Request,
    strict: bool,
) -> anyhow::Result<Vec<(&'static str, String)>> {
    let mut files = vec![(json::FILE_NAME, json::render(&outcome.report))];
    files.extend(document::files(specs, outcome, request, strict)?);
    Ok(files)
}
