//! Engines that are not built yet. Each answers `unknown`.

use crate::engine::{Certificates, Deadline, Space, Witness};
use crate::spec::{ClaimId, Specs};

const ABSENT: &str = "this engine is not built yet";

pub mod smt {
    use super::*;
    #[derive(Clone)]
    pub enum Verdict {
        Proved { conditional_on: Vec<String> },
        Failed(String),
        Unknown(String),
        Unsupported(String),
    }
    pub fn prove(
        _: &Specs,
        claims: &[ClaimId],
        _: Deadline,
        _: Option<&Certificates>,
    ) -> Vec<Verdict> {
        vec![Verdict::Unknown(ABSENT.into()); claims.len()]
    }
    pub fn refute(_: &Specs, _: ClaimId, _: usize, _: Deadline) -> Option<(Space, Witness)> {
        None
    }
}
