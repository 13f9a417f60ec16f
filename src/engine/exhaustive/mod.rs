//! Walks every case of a claim on one graph.

use super::{Deadline, Finding, Shard, Space, reference};
use crate::spec::{ClaimId, Specs};

/// One finding for each claim, over the share of the work that `shard` owns.
pub fn check(
    specs: &Specs,
    claims: &[ClaimId],
    space: &Space,
    shard: Shard,
    deadline: Deadline,
) -> Vec<Finding> {
    let check = |&claim: &ClaimId| match shard.owns(0) {
        true => reference::check(specs, claim, space, deadline),
        false => Finding {
            cases: vec![0; specs.claims[claim].branches.len()],
            ..Finding::default()
        },
    };
    claims.iter().map(check).collect()
}
