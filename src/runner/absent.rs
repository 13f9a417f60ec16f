//! Engines that are not built yet. Each answers `unknown`.

use crate::engine::{Certificates, Deadline, Finding, Space, Stop, Witness};
use crate::spec::{ClaimId, Specs};

const ABSENT: &str = "this engine is not built yet";

pub mod sat {
    use super::*;
    pub fn check(
        _: &Specs,
        _: ClaimId,
        _: &Space,
        _: Deadline,
        _: Option<&Certificates>,
    ) -> Finding {
        Finding::stopped(Stop::Unknown(ABSENT.into()))
    }
    pub fn suits(_: &Specs, _: ClaimId) -> bool {
        false
    }
}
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
