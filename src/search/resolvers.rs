//! The hypergraph whose minimal hitting sets are the minimal resolving sets.

use rustc_hash::FxHashSet;

use crate::graph::{Distances, VertexSet};

/// The inclusion-minimal sets among the resolvers of each pair, smallest first. A set that
/// meets these meets all the others, so it resolves the graph.
pub fn minimal_resolver_sets(distances: &Distances) -> Vec<VertexSet> {
    let order = distances.order();
    let pairs = (0..order).flat_map(|u| (0..u).map(move |w| (u, w)));
    let distinct: FxHashSet<_> = pairs.map(|(u, w)| distances.resolvers(u, w)).collect();
    let mut all: Vec<_> = distinct.into_iter().map(|set| (set.len(), set)).collect();
    all.sort_unstable();
    let mut minimal: Vec<VertexSet> = Vec::new();
    for (_, set) in all {
        if !minimal.iter().any(|smaller| smaller.is_subset(&set)) {
            minimal.push(set);
        }
    }
    minimal
}
