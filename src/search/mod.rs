//! Minimal resolving sets from graph distance and the definitions alone.
//!
//! A set resolves a graph when it holds a resolver of each pair, so the minimal resolving sets
//! are the minimal hitting sets of the pairs' resolver sets.

mod resolvers;

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::time::Instant;

use num_bigint::BigUint;

use crate::graph::{Distances, Graph, VertexSet};

/// The most vertices of a graph that is searched. Callers of [`Search::new`] check it first.
pub const MAX_ORDER: usize = 1024;

/// Lists the minimal resolving sets of one graph.
#[derive(Clone, Debug)]
pub struct Search {
    order: usize,
    resolver_sets: Vec<VertexSet>,
    /// For each vertex, the resolver sets that hold it, as bits.
    hits: Vec<Vec<u64>>,
}

/// A subtree of the search.
#[derive(Clone, Debug)]
pub struct Part {
    set: Vec<u64>,
    allowed: Vec<u64>,
    /// The unhit resolver sets, then the private ones of each chosen vertex.
    rows: Vec<u64>,
}

impl Search {
    pub fn new(distances: &Distances) -> Self {
        let order = distances.order();
        let resolver_sets = resolvers::minimal_resolver_sets(distances);
        let mut hits = vec![vec![0; resolver_sets.len() / 64 + 1]; order];
        for (index, set) in resolver_sets.iter().enumerate() {
            for vertex in set.iter() {
                hits[vertex][index / 64] |= 1 << (index % 64);
            }
        }
        Self {
            order,
            resolver_sets,
            hits,
        }
    }

    /// The inclusion-minimal sets among the resolvers of each pair.
    pub fn resolver_sets(&self) -> &[VertexSet] {
        &self.resolver_sets
    }

    /// Streams each minimal resolving set as `order.div_ceil(64)` words, in a fixed order.
    pub fn for_each_minimal(
        &self,
        visit: impl FnMut(&[u64]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.for_each_minimal_in(&self.root(), visit)
    }

    /// Splits the search in the same way on every machine. One after another, the parts give
    /// the sets in the order of [`Self::for_each_minimal`].
    pub fn parts(&self) -> Vec<Part> {
        let mut parts = vec![self.root()];
        for _ in 0..2 {
            let split = |part: &Part| self.children(part).unwrap_or_else(|| vec![part.clone()]);
            parts = parts.iter().flat_map(split).collect();
        }
        parts
    }

    pub fn for_each_minimal_in(
        &self,
        part: &Part,
        mut visit: impl FnMut(&[u64]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut stack = vec![part.clone()];
        while let Some(part) = stack.pop() {
            match self.children(&part) {
                Some(children) => stack.extend(children.into_iter().rev()),
                None => visit(&part.set)?,
            }
        }
        ControlFlow::Continue(())
    }

    fn root(&self) -> Part {
        let mut rows = vec![0; self.resolver_sets.len() / 64 + 1];
        for index in 0..self.resolver_sets.len() {
            rows[index / 64] |= 1 << (index % 64);
        }
        let words = self.order.div_ceil(64);
        Part {
            set: vec![0; words],
            allowed: vec![!0; words],
            rows,
        }
    }

    fn children(&self, part: &Part) -> Option<Vec<Part>> {
        let width = self.resolver_sets.len() / 64 + 1;
        let unhit = &part.rows[..width];
        let word = unhit.iter().position(|&word| word != 0)?;
        let branch = &self.resolver_sets[word * 64 + unhit[word].trailing_zeros() as usize];
        let mut allowed = part.allowed.clone();
        let mut children = Vec::new();
        for vertex in branch.iter() {
            let (word, bit) = (vertex / 64, 1 << (vertex % 64));
            if allowed[word] & bit == 0 {
                continue;
            }
            allowed[word] &= !bit;
            let hits = &self.hits[vertex];
            let keeps = |row: &[u64]| row.iter().zip(hits).any(|(row, hit)| row & !hit != 0);
            if part.rows[width..].chunks(width).all(keeps) {
                let kept = part
                    .rows
                    .iter()
                    .zip(hits.iter().cycle())
                    .map(|(row, hit)| row & !hit);
                let private = unhit.iter().zip(hits).map(|(row, hit)| row & hit);
                let mut set = part.set.clone();
                set[word] |= bit;
                children.push(Part {
                    set,
                    allowed: allowed.clone(),
                    rows: kept.chain(private).collect(),
                });
            }
        }
        Some(children)
    }
}

#[derive(Clone, Debug)]
pub struct CountOptions {
    /// The most bytes that the memo may take.
    pub memory: u64,
    pub deadline: Option<Instant>,
    pub threads: usize,
}

impl Default for CountOptions {
    fn default() -> Self {
        let threads = std::thread::available_parallelism().map_or(1, usize::from);
        Self {
            memory: 1 << 30,
            deadline: None,
            threads,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CountError {
    #[error("the graph has {0} vertices; the search takes at most {MAX_ORDER}")]
    TooLarge(usize),
    #[error("the count ran out of time")]
    TimedOut,
}

/// The number of minimal resolving sets of each size that has any.
pub fn count(
    graph: &Graph,
    options: &CountOptions,
) -> Result<BTreeMap<usize, BigUint>, CountError> {
    if graph.order() > MAX_ORDER {
        return Err(CountError::TooLarge(graph.order()));
    }
    let mut counts = BTreeMap::<usize, BigUint>::new();
    let walk = Search::new(&graph.distances()).for_each_minimal(|set| {
        let size = set.iter().map(|word| word.count_ones() as usize).sum();
        *counts.entry(size).or_default() += 1_u32;
        match options.deadline {
            Some(deadline) if Instant::now() > deadline => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    });
    if walk.is_break() {
        Err(CountError::TimedOut)
    } else {
        Ok(counts)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_the_smallest_grid() {
        let graph = crate::graph::Product::grid(3, 3).graph();
        let expected = [(2, 4_u32), (3, 12), (4, 8)].map(|(size, count)| (size, count.into()));
        assert_eq!(count(&graph, &CountOptions::default()), Ok(expected.into()));
    }
}
