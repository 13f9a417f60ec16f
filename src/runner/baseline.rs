//! Where a report is weaker than an earlier one.

use super::{Check, ClaimReport, Report, Scope, Status, Verdict};
use crate::spec::Specs;

pub struct Comparison {
    /// How many claims both reports have.
    pub compared: usize,
    /// The id of a claim, and what it lost.
    pub regressions: Vec<(String, String)>,
}

/// A claim that the specs still have, and that was only left out of the selection, is no loss.
pub fn compare(baseline: &Report, report: &Report, specs: &Specs) -> Comparison {
    let mut comparison = Comparison {
        compared: 0,
        regressions: Vec::new(),
    };
    for old in &baseline.claims {
        let loss = match report.claim(&old.id) {
            Some(new) => {
                comparison.compared += 1;
                loss(old, new)
            }
            None => {
                let mut claims = specs.claims.iter().filter(|claim| !claim.auxiliary);
                (!claims.any(|claim| claim.id == old.id)).then(|| "has vanished".to_owned())
            }
        };
        (comparison.regressions).extend(loss.map(|loss| (old.id.clone(), loss)));
    }
    comparison
}

fn loss(old: &ClaimReport, new: &ClaimReport) -> Option<String> {
    let had_no_answer = matches!(old.status, Status::OutOfRange | Status::Unknown);
    let has_answer =
        new.status != Status::OutOfRange && new.status.verdict() == Verdict::AsExpected;
    if old.status != new.status {
        let (old, new) = (old.status.name(), new.status.name());
        return (!(had_no_answer && has_answer)).then(|| format!("was {old}, and is now {new}"));
    }
    if old.scope == Scope::AllSizes && new.scope != Scope::AllSizes {
        return Some("has lost its all-sizes scope".to_owned());
    }
    // A smaller counterexample is no weaker than a larger one.
    if !matches!(old.status, Status::Pass | Status::OutOfRange) {
        return None;
    }
    let graphs = |claim: &ClaimReport| claim.widest_check().and_then(|check| check.graphs);
    let of_engine = |old: &Check| {
        let new = new.checks.iter().find(|new| new.engine == old.engine)?;
        let what = format!("the side that {} reaches", old.engine.name());
        shrunk(&what, old.max_side, new.max_side)
    };
    (shrunk("its side", old.max_side(), new.max_side()))
        .or_else(|| shrunk("its limit", old.limit, new.limit))
        .or_else(|| shrunk("its number of graphs", graphs(old), graphs(new)))
        .or_else(|| old.checks.iter().find_map(of_engine))
}

fn shrunk<T: Ord + ToString>(what: &str, old: Option<T>, new: Option<T>) -> Option<String> {
    let old = old.filter(|old| Some(old) > new.as_ref())?.to_string();
    let new = new.map_or("none".to_owned(), |new| new.to_string());
    Some(format!(
        "has shrunk its bound: {what} fell from {old} to {new}"
    ))
}
