//! The SMT engine: proofs for every grid, and counterexamples where there is none.

mod kernel;
mod occurrence;
mod refute;
mod script;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::{Certificates, Deadline};
use crate::spec::{Claim, ClaimId, Engine, Specs};
use kernel::{Attempts, Failure, Outcome};
use script::Failures;

pub use refute::refute;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// True on every grid if the claims named are, which have only a bounded check.
    Proved {
        conditional_on: Vec<String>,
    },
    /// The script has a wrong step; the claim may still be true. The text is for the terminal,
    /// since it holds the solver's values.
    Failed(String),
    Unknown(String),
    /// The kernel cannot state the claim.
    Unsupported(String),
}

/// Runs the script of each claim, or no steps if it has none, and the scripts of all it applies.
pub fn prove(
    specs: &Specs,
    claims: &[ClaimId],
    deadline: Deadline,
    certificates: Option<&Certificates>,
) -> Vec<Verdict> {
    let attempt = |claim| {
        let proof = script::prove(specs, claim, deadline, certificates, Failures::WithValues);
        (claim, proof)
    };
    let mut attempts = Attempts::new();
    let mut wave: BTreeSet<ClaimId> = claims.iter().copied().collect();
    while !wave.is_empty() {
        attempts.par_extend(
            Vec::from_iter(wave)
                .into_par_iter()
                .with_max_len(1)
                .map(attempt),
        );
        let applied = attempts
            .values()
            .flatten()
            .flat_map(|proof| proof.applied());
        let is_due =
            |id: &ClaimId| !attempts.contains_key(id) && promises_a_proof(&specs.claims[*id]);
        wave = applied.copied().filter(is_due).collect();
    }
    // A verdict must not depend on which other claims were asked for along with it.
    let (mut promised, chance): (Attempts, Attempts) = attempts
        .into_iter()
        .partition(|(id, _)| promises_a_proof(&specs.claims[*id]));
    let judge = |claim: &ClaimId| {
        promised.extend(chance.get(claim).map(|attempt| (*claim, attempt.clone())));
        let outcome = kernel::verdict(specs, &promised, *claim);
        promised.retain(|id, _| !chance.contains_key(id));
        verdict(specs, outcome)
    };
    claims.iter().map(judge).collect()
}

/// As [`prove`], but it stops at the first script that fails, and does not say at which values.
pub fn prove_briefly(specs: &Specs, claim: ClaimId, deadline: Deadline) -> Verdict {
    let (mut attempts, mut pending) = (Attempts::new(), BTreeSet::from([claim]));
    // Lemmas are short, and lie nearest to the definitions.
    let rank = |id: &ClaimId| (!specs.claims[*id].auxiliary, *id);
    while let Some(next) = pending.iter().copied().min_by_key(rank) {
        let proof = match script::prove(specs, next, deadline, None, Failures::Bare) {
            Ok(proof) => proof,
            Err(failure) => return verdict(specs, Err(failure)),
        };
        pending.extend(proof.applied());
        attempts.insert(next, Ok(proof));
        pending.retain(|id| !attempts.contains_key(id) && promises_a_proof(&specs.claims[*id]));
    }
    verdict(specs, kernel::verdict(specs, &attempts, claim))
}

fn verdict(specs: &Specs, outcome: Outcome<BTreeSet<ClaimId>>) -> Verdict {
    match outcome {
        Ok(bounded) => Verdict::Proved {
            conditional_on: bounded
                .iter()
                .map(|id| specs.claims[*id].id.clone())
                .collect(),
        },
        Err(Failure::Rejected(why)) => Verdict::Failed(why),
        Err(Failure::Unknown(why)) => Verdict::Unknown(why),
        Err(Failure::Unsupported(why)) => Verdict::Unsupported(why),
    }
}

fn promises_a_proof(claim: &Claim) -> bool {
    let names_smt = claim
        .header
        .engines
        .iter()
        .any(|used| used.engine == Engine::Smt);
    claim.auxiliary || claim.proof.is_some() || names_smt
}
