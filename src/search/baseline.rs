//! Murakami and Uno's MMCS on fixed-width bit sets, with one thread and no other trick.
//!
//! It is what the benchmark measures against, and what the tests compare with where there are
//! too many subsets to try. It shares no reduction with the search.

use super::bits::{Bits, count_ones};
use crate::graph::{VertexSet, vertices_in};

/// Visits each minimal hitting set of `rows`, as two words. `None` past 128 vertices or 1024 rows.
pub fn mmcs(rows: &[VertexSet], visit: impl FnMut(&[u64])) -> Option<()> {
    if rows.iter().any(|row| row.words().len() > 2) {
        return None;
    }
    match rows.len().div_ceil(64) {
        0 | 1 => Mmcs::<1, _>::run(rows, visit),
        2 => Mmcs::<2, _>::run(rows, visit),
        3 => Mmcs::<3, _>::run(rows, visit),
        4 => Mmcs::<4, _>::run(rows, visit),
        5..=16 => Mmcs::<16, _>::run(rows, visit),
        _ => return None,
    }
    Some(())
}

type Vertices = Bits<2>;

struct Mmcs<const R: usize, F> {
    rows: Vec<Vertices>,
    /// The rows that hold each vertex.
    columns: [Bits<R>; 128],
    visit: F,
}

impl<const R: usize, F: FnMut(&[u64])> Mmcs<R, F> {
    fn run(rows: &[VertexSet], visit: F) {
        let numbers = |rows: VertexSet| Bits::from_words(rows.words());
        let column = |v| numbers((0..rows.len()).filter(|&at| rows[at].contains(v)).collect());
        let mut search = Self {
            rows: rows
                .iter()
                .map(|row| Bits::from_words(row.words()))
                .collect(),
            columns: std::array::from_fn(column),
            visit,
        };
        let mut stack = vec![Bits::EMPTY; 129 * 130 / 2];
        let unhit = numbers((0..rows.len()).collect());
        search.descend(Bits::EMPTY, Bits::FULL, unhit, &[], &mut stack);
    }

    /// `private` has, for each vertex of `set`, the rows that it alone hits.
    fn descend(
        &mut self,
        set: Vertices,
        mut allowed: Vertices,
        unhit: Bits<R>,
        private: &[Bits<R>],
        stack: &mut [Bits<R>],
    ) {
        let choices = vertices_in(&unhit.0).map(|row| self.rows[row] & allowed);
        let Some(pivot) = choices.min_by_key(|row| count_ones(&row.0)) else {
            return (self.visit)(&set.0);
        };
        allowed = allowed - pivot;
        let (next, stack) = stack.split_at_mut(private.len() + 1);
        for vertex in vertices_in(&pivot.0) {
            let hit = self.columns[vertex];
            let is_minimal = next.iter_mut().zip(private).all(|(next, &rows)| {
                *next = rows - hit;
                !next.is_empty()
            });
            if is_minimal {
                next[private.len()] = unhit & hit;
                self.descend(set.with(vertex), allowed, unhit - hit, next, stack);
                allowed = allowed.with(vertex);
            }
        }
    }
}
