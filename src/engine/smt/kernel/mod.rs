//! The proof kernel. With the parser, the type checker and Z3, this folder is all that a proof
//! for every grid rests on. `docs/proofs.md` says why its rules are sound.
//!
//! Read in this order: `term`, `typing`, `meaning`, `collection`, `quantifier`, `rules`, `closure`.
//! `smtlib` and `solver` carry a query to Z3.

mod closure;
mod collection;
mod meaning;
mod quantifier;
mod rules;
mod smtlib;
mod solver;
mod term;
#[cfg(test)]
mod tests;
mod typing;

pub use closure::{Attempts, verdict};
pub use quantifier::{Mode, Quantifier};
pub use rules::{Kernel, Proof, Theorem};
pub use solver::Query;
pub use term::{Head, Logic, Term, Terms};

/// Why there is no proof.
#[derive(Clone, Debug)]
pub enum Failure {
    /// A wrong step, with its explanation.
    Rejected(String),
    /// Text that linear arithmetic cannot state.
    Unsupported(String),
    /// The solver gave no answer.
    Unknown(String),
}

pub type Outcome<T> = Result<T, Failure>;
