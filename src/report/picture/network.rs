//! Places for the vertices of a graph that has no rows and columns.

use super::scene::At;
use crate::graph::{Distances, NamedGraph};

const ROUNDS: usize = 200;
/// The length of an edge, where the cell of a grid is 1.
const EDGE: f64 = 2.5;

#[derive(Clone, Debug)]
pub struct Network {
    pub labels: Vec<String>,
    pub edges: Vec<[usize; 2]>,
    /// Each lies between the origin and `size`.
    pub places: Vec<At>,
    pub size: At,
}

impl Network {
    pub fn of(graph: &NamedGraph) -> Self {
        let distances = graph.graph.distances();
        let order = distances.order();
        let pairs = (0..order).flat_map(|u| (0..u).map(move |w| [u, w]));
        let mut places = first_guess(&distances);
        for _ in 0..ROUNDS {
            for vertex in 0..order {
                places[vertex] = relaxed(vertex, &places, &distances);
            }
        }
        let extreme = |pick: fn(f64, f64) -> f64| {
            let both = |a: At, b: At| (pick(a.0, b.0), pick(a.1, b.1));
            places.iter().copied().reduce(both).unwrap_or_default()
        };
        let (low, high) = (extreme(f64::min), extreme(f64::max));
        let scaled = |(x, y): At| (EDGE * (x - low.0), EDGE * (y - low.1));
        Self {
            labels: (0..order).map(|vertex| graph.label(vertex)).collect(),
            edges: pairs
                .filter(|&[u, w]| distances.between(u, w) == 1)
                .collect(),
            places: places.iter().copied().map(scaled).collect(),
            size: scaled(high),
        }
    }
}

/// The distances from two vertices, nudged so that no two places are the same.
fn first_guess(distances: &Distances) -> Vec<At> {
    let order = distances.order();
    let guess = |vertex: usize| {
        let from = |origin| f64::from(distances.between(origin, vertex));
        let nudge = |step: usize| (vertex * step % 211) as f64 / 211.0;
        (from(0) + nudge(130), from(order / 3) + nudge(87))
    };
    (0..order).map(guess).collect()
}

/// One step of stress majorization: the mean of the places at which each other vertex would be as
/// far away as it is in the graph, with the nearer ones counting more.
fn relaxed(vertex: usize, places: &[At], distances: &Distances) -> At {
    let here = places[vertex];
    let (mut sum, mut total) = ((0.0, 0.0), 0.0);
    for (other, there) in places
        .iter()
        .enumerate()
        .filter(|&(other, _)| other != vertex)
    {
        let wanted = f64::from(distances.between(vertex, other));
        let (dx, dy) = (here.0 - there.0, here.1 - there.1);
        let stretch = wanted / (dx * dx + dy * dy).sqrt().max(1e-9);
        let weight = 1.0 / (wanted * wanted);
        sum.0 += weight * (there.0 + stretch * dx);
        sum.1 += weight * (there.1 + stretch * dy);
        total += weight;
    }
    if total > 0.0 {
        (sum.0 / total, sum.1 / total)
    } else {
        here
    }
}
