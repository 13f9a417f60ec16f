//! Construction 4.1 as printed, in its one orientation. It knows distances, and no lemma.

use std::ops::ControlFlow;

use super::bits::Bits;
use super::rules;
use crate::graph::Product;
use crate::paper::{Grid, Point, Rectangle};

/// Receives each run as `v_-1, v_0, v_1, ...`, and may stop the walk.
pub type Visitor<'a> = dyn FnMut(&[Point]) -> ControlFlow<()> + 'a;

/// The tables of one grid. They take about `(mn)^2 min(m, n) / 8` bytes.
pub struct Construction {
    grid: Grid,
    points: Vec<Point>,
    /// Every pair `{(a, b), (a + t, b + t)}` of the grid.
    pairs: Vec<[Point; 2]>,
    /// For each vertex, the members of `pairs` that it does not resolve.
    unresolved_by: Vec<Bits>,
    /// For each vertex `(a, b)` that has one, `Res({(a, b), (a + 1, b + 1)})`.
    unit_resolvers: Vec<Option<Bits>>,
    inner_rows: Bits,
}

/// What a prefix with `Z_i` not empty offers to the next pair.
pub(super) struct Stage {
    pub active: Rectangle,
    /// `R_i^u` and `R_i^b`, as far as they lie in the vertices that were still open.
    pub regions: [Bits; 2],
}

impl Construction {
    pub fn new(grid: Grid) -> Self {
        let Grid { m, n } = grid;
        let order = grid.order();
        let distances = Product::grid(m, n).graph().distances();
        let resolves = |z, [u, w]: [Point; 2]| {
            distances.between(z, grid.vertex(u)) != distances.between(z, grid.vertex(w))
        };
        let points: Vec<Point> = (0..order).map(|vertex| grid.point(vertex)).collect();
        let diagonals =
            |&(a, b): &Point| (1..(m - a).min(n - b)).map(move |t| [(a, b), (a + t, b + t)]);
        let pairs: Vec<[Point; 2]> = points.iter().flat_map(diagonals).collect();
        Self {
            grid,
            unresolved_by: (0..order)
                .map(|z| Bits::from_fn(pairs.len(), |pair| !resolves(z, pairs[pair])))
                .collect(),
            unit_resolvers: (points.iter())
                .map(|point| diagonals(point).next())
                .map(|unit| unit.map(|unit| Bits::from_fn(order, |z| resolves(z, unit))))
                .collect(),
            inner_rows: Bits::from_fn(order, |z| rules::meets_boundary_rule(grid, points[z])),
            points,
            pairs,
        }
    }

    /// The admissible choices of `Q_0`, by rising `p` and then `q`.
    pub fn initial_pairs(&self) -> impl Iterator<Item = [Point; 2]> + use<> {
        let grid = self.grid;
        (0..grid.m)
            .flat_map(move |p| (0..grid.m).map(move |q| [(p, grid.n - 1), (q, 0)]))
            .filter(move |&pair| rules::is_initial_pair(grid, pair))
    }

    /// Streams every admissible run that starts with `initial`, in a fixed order.
    pub fn for_each_run(&self, initial: [Point; 2], visit: &mut Visitor) -> ControlFlow<()> {
        self.walk(initial, &self.inner_rows, visit)
    }

    /// The first run from `initial` whose output is exactly `set`.
    pub fn run_yielding(&self, initial: [Point; 2], set: &[Point]) -> Option<Vec<Point>> {
        let members = Bits::from_fn(self.points.len(), |z| set.contains(&self.points[z]));
        let mut found = None;
        let _ = self.walk(initial, &self.inner_rows.and(&members), &mut |run| {
            if run.len() == set.len() && set.iter().all(|point| run.contains(point)) {
                found = Some(run.to_vec());
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        });
        found
    }

    fn walk(&self, initial: [Point; 2], open: &Bits, visit: &mut Visitor) -> ControlFlow<()> {
        let unresolved = self.after(&self.strip_pairs(initial), initial);
        self.extend(&mut initial.to_vec(), &unresolved, open, visit)
    }

    /// `unresolved` is `Z_i`; `open` is what the boundary rule allows outside `U_i`.
    fn extend(
        &self,
        run: &mut Vec<Point>,
        unresolved: &Bits,
        open: &Bits,
        visit: &mut Visitor,
    ) -> ControlFlow<()> {
        let Some(Stage { active, regions }) = self.stage(unresolved, open) else {
            return visit(run);
        };
        let open = open.without(&regions[0]).without(&regions[1]);
        let [firsts, seconds] = rules::in_order_of_choice(run.len() / 2 - 1, regions);
        for first in firsts.iter() {
            let left = unresolved.and(&self.unresolved_by[first]);
            for second in seconds.iter() {
                let pair = [self.points[first], self.points[second]];
                if !rules::admits(self.grid, run, active, pair) {
                    continue;
                }
                run.extend(pair);
                let missed = &self.unresolved_by[second];
                // Most pairs end their run, and then no new set need be built.
                if left.meets(missed) {
                    self.extend(run, &left.and(missed), &open, visit)?;
                } else {
                    visit(run)?;
                }
                run.truncate(run.len() - 2);
            }
        }
        ControlFlow::Continue(())
    }

    /// The pairs of the form `F_=1`: slope 1, within the columns `p` to `q`.
    pub(super) fn strip_pairs(&self, [(p, _), (q, _)]: [Point; 2]) -> Bits {
        Bits::from_fn(self.pairs.len(), |pair| {
            let [low, high] = self.pairs[pair];
            p <= low.0 && high.0 <= q
        })
    }

    /// The pairs of `unresolved` that neither of two more vertices resolves.
    pub(super) fn after(&self, unresolved: &Bits, pair: [Point; 2]) -> Bits {
        let [first, second] = pair.map(|point| &self.unresolved_by[self.grid.vertex(point)]);
        unresolved.and(first).and(second)
    }

    /// `None` when `Z_i` is empty. The active bounds are those of the least rectangle around it.
    pub(super) fn stage(&self, unresolved: &Bits, open: &Bits) -> Option<Stage> {
        let active = (unresolved.iter().map(|pair| self.pairs[pair]))
            .map(|[low, high]| Rectangle::new(low.0, high.0, low.1, high.1))
            .reduce(|a, b| Rectangle {
                left: a.left.min(b.left),
                right: a.right.max(b.right),
                bottom: a.bottom.min(b.bottom),
                top: a.top.max(b.top),
            })?;
        let regions = active.extremal_pairs().map(|[low, _]| {
            let resolvers = self.unit_resolvers[self.grid.vertex(low)].as_ref();
            open.and(resolvers.expect("an extremal pair lies within the grid"))
        });
        Some(Stage { active, regions })
    }
}
