//! From the proofs of single claims to a verdict: nothing circular, and nothing taken on trust.

use std::collections::{BTreeMap, BTreeSet};

use super::{Failure, Outcome, Proof};
use crate::spec::{ClaimId, Specs};

/// A claim that is missing here has no proof.
pub type Attempts = BTreeMap<ClaimId, Outcome<Proof>>;

/// The claims without a proof on which that of `claim` rests, directly or not.
pub fn verdict(specs: &Specs, attempts: &Attempts, claim: ClaimId) -> Outcome<BTreeSet<ClaimId>> {
    let mut sound = BTreeSet::new();
    visit(specs, attempts, claim, &mut Vec::new(), &mut sound)?;
    Ok(sound
        .into_iter()
        .filter(|id| !attempts.contains_key(id))
        .collect())
}

fn visit(
    specs: &Specs,
    attempts: &Attempts,
    claim: ClaimId,
    path: &mut Vec<ClaimId>,
    sound: &mut BTreeSet<ClaimId>,
) -> Outcome<()> {
    let name = |id: &ClaimId| specs.claims[*id].id.as_str();
    if let Some(start) = path.iter().position(|id| *id == claim) {
        let circle: Vec<&str> = path[start..].iter().chain([&claim]).map(name).collect();
        return Err(Failure::Rejected(format!(
            "a circular proof: {}",
            circle.join(" applies ")
        )));
    }
    match attempts.get(&claim) {
        Some(Ok(proof)) if proof.claim() != claim => {
            return Err(Failure::Rejected(
                "this is the proof of another claim".into(),
            ));
        }
        Some(Ok(proof)) if !sound.contains(&claim) => {
            path.push(claim);
            for applied in proof.applied() {
                visit(specs, attempts, *applied, path, sound)?;
            }
            path.pop();
        }
        Some(Err(Failure::Rejected(why) | Failure::Unsupported(why))) if !path.is_empty() => {
            return Err(Failure::Rejected(format!(
                "it rests on `{}`, whose proof fails: {why}",
                name(&claim)
            )));
        }
        Some(Err(failure)) => return Err(failure.clone()),
        Some(Ok(_)) | None => {}
    }
    sound.insert(claim);
    Ok(())
}
