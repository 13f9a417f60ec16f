//! Construction 4.1 in all four orientations: its distinct outputs, and their number.

mod bits;
mod literal;
mod rules;
mod run;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use num_bigint::BigUint;
use rayon::prelude::*;

pub use literal::{Construction, Visitor};
pub use run::Run;

use super::{Grid, Orientation, Point, cited};

/// An orientation, and a choice of `Q_0` in its frame.
pub type Start = (Orientation, [Point; 2]);

/// The construction on a grid and on its transpose.
pub struct Outputs {
    grid: Grid,
    frames: [Construction; 2],
}

impl Outputs {
    pub fn new(grid: Grid) -> Self {
        let frame = |transposed| Construction::new(Orientation::new(false, transposed).frame(grid));
        let frames = [frame(false), frame(true)];
        Self { grid, frames }
    }

    /// The starts split the outputs into disjoint parts, which threads can walk apart.
    pub fn starts(&self) -> Vec<Start> {
        let starts = |way| self.frame(way).initial_pairs().map(move |pair| (way, pair));
        Orientation::ALL.into_iter().flat_map(starts).collect()
    }

    /// Streams, in the grid's own coordinates, the outputs of `start` that no earlier start has.
    ///
    /// One start repeats no output: by the definition of the regions, the output meets those of
    /// stage `i` in `Q_(i+1)` alone, and the two regions share only vertices of closed rows.
    pub fn for_each(&self, start: Start, visit: &mut Visitor) -> ControlFlow<()> {
        let (orientation, initial) = start;
        let mut set = Vec::new();
        self.frame(orientation).for_each_run(initial, &mut |run| {
            set.clear();
            set.extend(run.iter().map(|&v| orientation.onto_grid(self.grid, v)));
            if self.has_rival_start(&set) && self.first_start(&set) != Some(start) {
                return ControlFlow::Continue(());
            }
            visit(&set)
        })
    }

    /// The boundary rule leaves only `Q_0` on its two sides, so another start needs the other two.
    fn has_rival_start(&self, set: &[Point]) -> bool {
        let Grid { m, n } = self.grid;
        let spans = |end: usize, of: fn(&Point) -> usize| {
            set.iter().any(|v| of(v) == 0) && set.iter().any(|v| of(v) == end)
        };
        spans(m - 1, |v| v.0) && spans(n - 1, |v| v.1)
    }

    fn first_start(&self, set: &[Point]) -> Option<Start> {
        Orientation::ALL.into_iter().find_map(|orientation| {
            let into_frame = |&v| orientation.onto_frame(self.grid, v);
            let framed: Vec<Point> = set.iter().map(into_frame).collect();
            let initial = initial_pair_in(orientation.frame(self.grid), &framed)?;
            let run = self.frame(orientation).run_yielding(initial, &framed);
            run.map(|_| (orientation, initial))
        })
    }

    fn frame(&self, orientation: Orientation) -> &Construction {
        &self.frames[usize::from(orientation.transposed)]
    }
}

/// The only `Q_0` that a run with the output `set` can have, given the boundary rule.
fn initial_pair_in(grid: Grid, set: &[Point]) -> Option<[Point; 2]> {
    let in_row = |y| set.iter().copied().find(|vertex| vertex.1 == y);
    let pair = [in_row(grid.n - 1)?, in_row(0)?];
    rules::is_initial_pair(grid, pair).then_some(pair)
}

/// The distinct outputs by size, with the cited 2-minimals and 3-minimals. Each is walked.
pub fn counts(m: usize, n: usize) -> BTreeMap<usize, BigUint> {
    let grid = Grid { m, n };
    let outputs = Outputs::new(grid);
    let tally = |start| {
        let mut by_size = vec![0u64; grid.order() + 1];
        let _ = outputs.for_each(start, &mut |set| {
            by_size[set.len()] += 1;
            ControlFlow::Continue(())
        });
        let sizes = by_size.into_iter().enumerate();
        sizes.filter(|&(_, count)| count > 0).collect::<Vec<_>>()
    };
    let tallies: Vec<_> = outputs.starts().into_par_iter().map(tally).collect();
    let mut counts = BTreeMap::from([
        (2, BigUint::from(cited::two_minimals(grid).len())),
        (3, BigUint::from(cited::three_minimals(grid).count())),
    ]);
    for (size, count) in tallies.into_iter().flatten() {
        *counts.entry(size).or_default() += count;
    }
    counts
}
