//! What the user reads: tables, files and pictures.

pub mod counterexample;
pub mod counts;
pub mod explanation;
pub mod json;
pub mod picture;
pub mod terminal;

use crate::runner::{Outcome, Request};
use crate::spec::Specs;

/// The files of a run, each with its name.
pub fn files(
    _specs: &Specs,
    outcome: &Outcome,
    _request: &Request,
    _strict: bool,
) -> Vec<(&'static str, String)> {
    vec![(json::FILE_NAME, json::render(&outcome.report))]
}
