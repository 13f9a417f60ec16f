//! The programs that are timed. Each finds the number of minimal resolving sets of a graph.

use std::hint::black_box;
use std::ops::ControlFlow;
use std::path::Path;

use anyhow::{Context, Result};
use rayon::prelude::*;

use super::peers;
use crate::graph::Graph;
use crate::search::{self, CountOptions, Search, baseline};

#[derive(Clone, Copy)]
pub enum Program<'a> {
    Lister { threads: usize },
    Count { threads: usize, memory: u64 },
    Mmcs,
    Shd { path: &'a Path, mode: &'static str },
    Clingo { path: &'a Path, version: &'a str },
}

impl Program<'_> {
    pub fn name(self) -> String {
        let with = |name, threads| match threads {
            1 => format!("{name}, 1 thread"),
            _ => format!("{name}, {threads} threads"),
        };
        match self {
            Self::Lister { threads } => with("lister", threads),
            Self::Count { threads, .. } => with("count", threads),
            Self::Mmcs => "plain MMCS".into(),
            Self::Shd { mode, .. } => format!("SHD, mode {mode}"),
            Self::Clingo { version, .. } => version.into(),
        }
    }

    pub fn is_ours(self) -> bool {
        matches!(self, Self::Lister { .. } | Self::Count { .. })
    }

    /// The peers get `prepared` for free. Ours start from the graph.
    pub fn run(self, graph: &Graph, prepared: &Search) -> Result<u128> {
        let rows = prepared.resolver_sets();
        match self {
            Self::Lister { threads } => {
                let search = Search::checked(graph)?;
                let walk = |part| {
                    let mut visitor = Visitor::default();
                    let _ = search.for_each_minimal_in(part, |set| {
                        visitor.visit(set);
                        ControlFlow::Continue(())
                    });
                    visitor.sets()
                };
                let pool = rayon::ThreadPoolBuilder::new()
                    .num_threads(threads)
                    .build()?;
                let parts = search.parts();
                Ok(pool.install(|| parts.par_iter().with_max_len(1).map(walk).sum()))
            }
            Self::Count { threads, memory } => {
                let options = CountOptions {
                    memory,
                    deadline: None,
                    threads,
                };
                let counts = search::count(graph, &options)?;
                Ok(counts
                    .into_values()
                    .sum::<num_bigint::BigUint>()
                    .try_into()?)
            }
            Self::Mmcs => {
                let mut visitor = Visitor::default();
                baseline::mmcs(rows, |set| visitor.visit(set))
                    .context("too large for the baseline")?;
                Ok(visitor.sets())
            }
            Self::Shd { path, mode } => peers::shd(path, mode, rows),
            Self::Clingo { path, .. } => peers::clingo(path, rows),
        }
    }
}

/// Reads every word of every set, so that the compiler cannot skip making them.
#[derive(Default)]
struct Visitor {
    sets: u64,
    checksum: u64,
}

impl Visitor {
    fn visit(&mut self, set: &[u64]) {
        let mix = |hash: u64, word: &u64| (hash ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        self.checksum ^= set.iter().fold(0, mix);
        self.sets += 1;
    }

    fn sets(self) -> u128 {
        black_box(self.checksum);
        self.sets.into()
    }
}
