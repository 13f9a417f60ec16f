//! One share of a run as a file, and the joining of all shares.

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::evidence::{Evidence, Proof, Record};
use super::plan::Plan;
use super::{Request, Verdict};
use crate::engine::{Shard, Stop};
use crate::spec::Family;

/// Another version may split the work in another way, and its shards would leave gaps between ours.
const PROGRAM: &str = concat!(
    "mrs-check ",
    env!("CARGO_PKG_VERSION"),
    "+",
    env!("SOURCE_HASH")
);

#[derive(Serialize, Deserialize)]
pub struct Share {
    shard_format: u32,
    program: String,
    fingerprint: String,
    shard: Shard,
    request: Request,
    evidence: Evidence,
}

/// What every format of a share starts with.
#[derive(Deserialize)]
struct Stamp {
    shard_format: u32,
    program: String,
}

impl Share {
    const FORMAT: u32 = 1;

    pub fn new(request: &Request, plan: &Plan, shard: Shard, evidence: Evidence) -> Result<Self> {
        Ok(Self {
            shard_format: Self::FORMAT,
            program: PROGRAM.to_owned(),
            fingerprint: fingerprint(plan)?,
            shard,
            request: request.clone(),
            evidence,
        })
    }

    pub fn from_json(text: &str) -> Result<Self> {
        let stamp: Stamp = serde_json::from_str(text).context("this is no shard")?;
        ensure!(
            stamp.shard_format == Self::FORMAT && stamp.program == PROGRAM,
            "it was written by {1} in format {0}, and this is {PROGRAM} with format {2}",
            stamp.shard_format,
            stamp.program.escape_debug(),
            Self::FORMAT
        );
        let share: Self = serde_json::from_str(text).context("the shard is damaged")?;
        ensure!(share.shard.index < share.shard.count, "its number is wrong");
        Ok(share)
    }

    /// Each has a name of its own, so that the shards of a run can share a folder.
    pub fn file_name(&self) -> String {
        format!("shard-{}-of-{}.json", self.number(), self.shard.count)
    }

    pub fn is_file_name(name: &str) -> bool {
        name.starts_with("shard-") && name.ends_with(".json")
    }

    /// The claims for which this share already bodes ill. Only the joined shares give a status.
    pub fn troubles<'a>(&self, plan: &'a Plan) -> Vec<(&'a str, Verdict)> {
        let trouble = |record: &Record, expects_failure: bool| {
            let refuted = if expects_failure {
                Verdict::AsExpected
            } else {
                Verdict::Failed
            };
            let findings = record.findings.values().flat_map(|found| found.values());
            let stops = findings.filter_map(|finding| match finding.stop.as_ref()? {
                Stop::Refuted(_) => Some(refuted),
                Stop::Unknown(_) | Stop::Error(_) => Some(Verdict::Undecided),
            });
            let proof = record.proof.as_ref().map(|proof| match proof {
                Proof::Closed { .. } => Verdict::AsExpected,
                Proof::Refuted { .. } => refuted,
                Proof::Open { .. } | Proof::Broken(_) => Verdict::Undecided,
            });
            let worst = stops.chain(proof).max();
            worst.filter(|&worst| worst != Verdict::AsExpected)
        };
        let claims = plan.items.iter().map(|item| &plan.specs.claims[item.claim]);
        (claims.zip(&self.evidence.0))
            .filter_map(|(claim, record)| {
                Some((
                    &claim.id[..],
                    trouble(record, claim.header.expects_failure)?,
                ))
            })
            .collect()
    }

    fn number(&self) -> u64 {
        self.shard.index + 1
    }
}

/// All the shares of one run, in order, each with the file that it came from.
pub struct Shares(Vec<(PathBuf, Share)>);

impl Shares {
    /// Refuses shares that are not of one run, each once.
    pub fn complete(mut shares: Vec<(PathBuf, Share)>) -> Result<Self> {
        shares.sort_by_key(|(_, share)| share.shard.index);
        let (first_path, first) = shares.first().context("there is no shard to merge")?;
        let count = first.shard.count;
        for (path, share) in &shares {
            let difference = if share.shard.count != count {
                format!("one is of {count} shards, and one of {}", share.shard.count)
            } else if share.request.max_side != first.request.max_side {
                "their --max-side differs".to_owned()
            } else if share.fingerprint != first.fingerprint {
                "their specs, claims or engines differ".to_owned()
            } else {
                continue;
            };
            let (first_path, path) = (first_path.display(), path.display());
            bail!("mismatched shards {first_path} and {path}: {difference}");
        }
        for [(one_path, one), (other_path, other)] in shares.array_windows() {
            ensure!(
                one.shard != other.shard,
                "shard {}/{count} is repeated: {} and {}",
                one.number(),
                one_path.display(),
                other_path.display()
            );
        }
        let is_missing = |number: &u64| {
            let found = shares.binary_search_by_key(number, |(_, share)| share.number());
            found.is_err()
        };
        let missing = (1..=count).filter(is_missing).take(20);
        let missing: Vec<String> = missing.map(|number| format!("{number}/{count}")).collect();
        match count - shares.len() as u64 {
            0 => Ok(Self(shares)),
            1 => bail!("shard {} is missing", missing[0]),
            many => bail!("{many} shards are missing, from {}", missing.join(", ")),
        }
    }

    pub fn request(&self) -> &Request {
        &self.0[0].1.request
    }

    /// The evidence of the whole run.
    pub fn join(self, plan: &Plan) -> Result<Evidence> {
        let expected = fingerprint(plan)?;
        let mut whole = Evidence(vec![Record::default(); plan.items.len()]);
        for (path, share) in self.0 {
            let path = path.display();
            ensure!(
                share.fingerprint == expected,
                "mismatched shard {path}: the specs here are not those that it was run on"
            );
            ensure!(
                share.evidence.is_whole_share_of(plan),
                "the shard {path} is damaged: results are missing from it"
            );
            whole.join(share.evidence);
        }
        Ok(whole)
    }
}

/// Of the specs' text, the files of graphs, and which engine takes which claim how far.
fn fingerprint(plan: &Plan) -> Result<String> {
    let mut hash = Sha256::new();
    let mut add = |bytes: &[u8]| {
        hash.update((bytes.len() as u64).to_le_bytes());
        hash.update(bytes);
    };
    plan.specs.texts().for_each(|text| add(text.as_bytes()));
    for (family, _) in &plan.families {
        if let Family::File(path) = family {
            add(&std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))?);
        }
    }
    add(format!("{} {:?}", plan.max_side, plan.items).as_bytes());
    let digest = hash.finalize();
    Ok(digest.iter().map(|byte| format!("{byte:02x}")).collect())
}
