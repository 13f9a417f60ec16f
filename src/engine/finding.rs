//! What a bounded engine finds for one claim on one graph.

use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::Value;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Finding {
    /// For each branch of the claim, how many cases met its hypotheses. Only a finding that
    /// did not stop has them all.
    pub cases: Vec<u64>,
    pub stop: Option<Stop>,
    /// Which unit of the work stopped. Units come in one order, whatever the threads or shards.
    pub unit: u64,
}

/// Why a check ended before its last case.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stop {
    Refuted(Witness),
    /// Time ran out, or the work is past what the engine takes on.
    Unknown(String),
    /// The claim has no value in some case, or an engine broke.
    Error(String),
}

/// A counterexample that has yet to be replayed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Witness {
    pub branch: usize,
    /// A value for each variable that a `for` binds on the way to the branch, outermost first.
    pub values: Vec<Value>,
}

impl Finding {
    pub fn stopped(stop: Stop) -> Self {
        Self {
            stop: Some(stop),
            ..Self::default()
        }
    }

    /// Joins the findings of two disjoint shares of the work. The earlier stop wins.
    pub fn join(&mut self, other: Self) {
        self.cases
            .resize(self.cases.len().max(other.cases.len()), 0);
        for (total, more) in self.cases.iter_mut().zip(other.cases) {
            *total += more;
        }
        if other.stop.is_some() && (self.stop.is_none() || other.unit < self.unit) {
            (self.stop, self.unit) = (other.stop, other.unit);
        }
    }
}

/// One of `count` shares of the work, numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub index: u64,
    pub count: u64,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    pub fn owns(self, unit: u64) -> bool {
        unit % self.count == self.index
    }
}

/// When to give up. The default is never.
#[derive(Clone, Copy, Debug, Default)]
pub struct Deadline(pub Option<Instant>);

impl Deadline {
    pub const MESSAGE: &str = "time ran out";

    pub fn after(limit: Duration) -> Self {
        Self(Instant::now().checked_add(limit))
    }

    pub fn remaining(self) -> Option<Duration> {
        self.0
            .map(|end| end.saturating_duration_since(Instant::now()))
    }

    pub fn has_passed(self) -> bool {
        self.remaining().is_some_and(|left| left.is_zero())
    }
}
