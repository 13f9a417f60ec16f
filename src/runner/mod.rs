//! What to run, and what the engines' findings come to.

mod counterexample;
mod model;

use std::time::Duration;

pub use counterexample::{Counterexample, Named};
pub use model::{BranchCases, Check, ClaimReport, Repair, Report, Scope, Status, Verdict};

use crate::spec::ClaimId;

/// A finished run: the report, and what must stay out of it.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub report: Report,
    /// One for each claim of the report, in its order.
    pub details: Vec<Detail>,
}

#[derive(Clone, Debug)]
pub struct Detail {
    pub claim: ClaimId,
    /// Claims that are checked together share their time evenly.
    pub time: Duration,
    /// The step at which a proof failed. It holds a solver's values, so it is for the terminal.
    pub failed_step: Option<String>,
}

impl Outcome {
    pub fn claims(&self) -> impl Iterator<Item = (&ClaimReport, &Detail)> {
        self.report.claims.iter().zip(&self.details)
    }
}
