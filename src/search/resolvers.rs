//! The hypergraph whose minimal hitting sets are the minimal resolving sets.

use crate::graph::{Distances, VertexSet};

/// The inclusion-minimal sets among the resolvers of each pair, smallest first. A set that
/// meets these meets all the others, so it resolves the graph.
pub fn minimal_resolver_sets(distances: &Distances) -> impl Iterator<Item = VertexSet> + '_ {
    let pairs = (0..distances.order()).flat_map(|u| (0..u).map(move |w| (u, w)));
    // Making each set twice is cheap, and to keep them all would take 100 MB at the limit.
    let sized = pairs.map(|(u, w)| [distances.resolvers(u, w).len(), u, w].map(|n| n as u16));
    let mut pairs: Vec<_> = sized.collect();
    pairs.sort_unstable();
    let mut minimal: Vec<VertexSet> = Vec::new();
    pairs.into_iter().filter_map(move |[_, u, w]| {
        let set = distances.resolvers(u.into(), w.into());
        if minimal.iter().any(|smaller| smaller.is_subset(&set)) {
            return None;
        }
        minimal.push(set.clone());
        Some(set)
    })
}
