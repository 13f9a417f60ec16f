//! Cartesian products of paths and cycles.

use std::fmt;

use super::Graph;

/// A path or a cycle, with its number of vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Factor {
    Path(usize),
    Cycle(usize),
}

impl Factor {
    pub fn order(self) -> usize {
        match self {
            Self::Path(order) | Self::Cycle(order) => order,
        }
    }
}

/// Vertices are numbered in the lexicographic order of their coordinates: on a grid,
/// `(x, y)` is `x * n + y`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Product {
    pub factors: Vec<Factor>,
}

impl Product {
    pub fn grid(m: usize, n: usize) -> Self {
        let factors = vec![Factor::Path(m), Factor::Path(n)];
        Self { factors }
    }

    /// The sides, if this is a grid that the paper speaks of.
    pub fn as_grid(&self) -> Option<(usize, usize)> {
        match self.factors[..] {
            [Factor::Path(m), Factor::Path(n)] if m >= 3 && n >= 3 => Some((m, n)),
            _ => None,
        }
    }

    pub fn order(&self) -> usize {
        self.factors.iter().map(|factor| factor.order()).product()
    }

    pub fn coordinates(&self, mut vertex: usize) -> Vec<usize> {
        let mut coordinates = vec![0; self.factors.len()];
        for (coordinate, factor) in coordinates.iter_mut().zip(&self.factors).rev() {
            *coordinate = vertex % factor.order();
            vertex /= factor.order();
        }
        coordinates
    }

    pub fn graph(&self) -> Graph {
        let order = self.order();
        let mut edges = Vec::new();
        let mut stride = order;
        for &factor in &self.factors {
            let side = factor.order();
            stride /= side;
            for vertex in 0..order {
                if vertex / stride % side + 1 < side {
                    edges.push((vertex, vertex + stride));
                } else if matches!(factor, Factor::Cycle(_)) {
                    edges.push((vertex, vertex - (side - 1) * stride));
                }
            }
        }
        Graph::from_edges(order, edges)
    }
}

impl fmt::Display for Product {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, factor) in self.factors.iter().enumerate() {
            let times = if position == 0 { "" } else { "x" };
            match factor {
                Factor::Path(order) => write!(f, "{times}P{order}")?,
                Factor::Cycle(order) => write!(f, "{times}C{order}")?,
            }
        }
        Ok(())
    }
}
