//! Engines that are not built yet. Each answers `unknown`.

use crate::engine::{Deadline, Finding, Shard, Space, Stop, Value, Witness};
use crate::spec::{ClaimId, Specs};

const ABSENT: &str = "this engine is not built yet";

pub struct Certificates;
impl Certificates {
    pub fn create(_: &std::path::Path) -> Result<Self, String> {
        Err(ABSENT.into())
    }
    pub fn finish(self) -> Result<(), String> {
        Ok(())
    }
}
pub mod reference {
    use super::*;
    pub fn replay(
        _: &Specs,
        _: ClaimId,
        _: &Space,
        _: &Witness,
        _: Deadline,
    ) -> Result<Vec<(String, Value)>, Stop> {
        Err(Stop::Unknown(ABSENT.into()))
    }
}
pub mod exhaustive {
    use super::*;
    pub fn check(_: &Specs, claims: &[ClaimId], _: &Space, _: Shard, _: Deadline) -> Vec<Finding> {
        vec![Finding::stopped(Stop::Unknown(ABSENT.into())); claims.len()]
    }
}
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
