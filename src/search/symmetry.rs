//! Vertices that are alike under automorphisms, each of which is verified.

use crate::graph::{Distances, Graph};

/// The search for automorphisms stops after this many comparisons of distances for each pair
/// of vertices. One that it misses costs speed only.
const EFFORT_PER_PAIR: usize = 256;

/// For each vertex, the least vertex that the automorphisms found can take it to.
pub fn orbits(graph: &Graph, distances: &Distances) -> Vec<usize> {
    let order = graph.order();
    let profile = |u: usize| {
        let mut at_distance = vec![0_u16; order];
        (0..order).for_each(|w| at_distance[distances.between(u, w) as usize] += 1);
        at_distance
    };
    let profiles: Vec<_> = (0..order).map(profile).collect();
    // Vertices of one kind have as many vertices at each distance. An automorphism keeps kinds.
    let kind = |profile| profiles.iter().position(|other| other == profile);
    let kinds: Vec<_> = profiles.iter().filter_map(kind).collect();
    let mut effort = EFFORT_PER_PAIR * order * order;
    let mut least: Vec<usize> = (0..order).collect();
    for (from, to) in (0..order).flat_map(|u| (u + 1..order).map(move |w| (u, w))) {
        if least[from] != from || least[to] != to || kinds[from] != kinds[to] || effort == 0 {
            continue;
        }
        let mut sequence: Vec<usize> = (0..order).collect();
        sequence.sort_by_key(|&vertex| distances.between(from, vertex));
        let mut attempt = Attempt {
            graph,
            distances,
            kinds: &kinds,
            sequence,
            image: vec![to; order],
            effort: &mut effort,
        };
        if attempt.extend(1) && is_automorphism(graph, &attempt.image) {
            for (vertex, &image) in attempt.image.iter().enumerate() {
                join(&mut least, vertex, image);
            }
        }
    }
    least
}

fn join(least: &mut [usize], u: usize, w: usize) {
    let (low, high) = (least[u].min(least[w]), least[u].max(least[w]));
    if low != high {
        least
            .iter_mut()
            .filter(|at| **at == high)
            .for_each(|at| *at = low);
    }
}

/// Whether `image` permutes the vertices and takes edges to edges. It trusts nothing of how
/// the map was found.
pub fn is_automorphism(graph: &Graph, image: &[usize]) -> bool {
    let mut sorted = image.to_vec();
    sorted.sort_unstable();
    let keeps_edges = |u: usize| {
        let mut ends = graph.neighbours(u).iter();
        ends.all(|&w| graph.neighbours(image[u]).contains(&image[w]))
    };
    sorted.into_iter().eq(0..graph.order()) && (0..graph.order()).all(keeps_edges)
}

/// Backtracks towards a map that keeps distances.
struct Attempt<'a> {
    graph: &'a Graph,
    distances: &'a Distances,
    kinds: &'a [usize],
    /// The vertices in the order in which they are mapped: each after one of its neighbours.
    sequence: Vec<usize>,
    image: Vec<usize>,
    effort: &'a mut usize,
}

impl Attempt<'_> {
    fn extend(&mut self, mapped: usize) -> bool {
        let Some(&vertex) = self.sequence.get(mapped) else {
            return true;
        };
        let between = |u, w| self.distances.between(u, w);
        let mut earlier = self.sequence[..mapped].iter();
        let Some(&neighbour) = earlier.find(|&&earlier| between(earlier, vertex) == 1) else {
            return false;
        };
        for &candidate in self.graph.neighbours(self.image[neighbour]) {
            if self.kinds[candidate] != self.kinds[vertex] {
                continue;
            }
            *self.effort = self.effort.saturating_sub(mapped);
            if *self.effort == 0 {
                return false;
            }
            let agrees = |&u: &usize| between(vertex, u) == between(candidate, self.image[u]);
            if self.sequence[..mapped].iter().all(agrees) {
                self.image[vertex] = candidate;
                if self.extend(mapped + 1) {
                    return true;
                }
            }
        }
        false
    }
}
