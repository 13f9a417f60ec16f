//! The run behind a given set, on a grid of any size, by the rectangle formulas of Lemma 4.3.
//!
//! Tests hold the stages and the recovered runs equal to those of the literal construction.

use super::{initial_pair_in, rules};
use crate::paper::{Grid, Orientation, Point, Rectangle};

/// An admissible run of Construction 4.1 on `grid`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub grid: Grid,
    pub orientation: Orientation,
    /// `v_-1, v_0, v_1, ...` in the frame of the orientation.
    pub vertices: Vec<Point>,
    /// The stages `0, 1, ...` at which `Z_i` is not empty, also in the frame.
    pub stages: Vec<Stage>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stage {
    pub active: Rectangle,
    /// `R_i^u` and `R_i^b`, each a union of rectangles.
    pub regions: [Vec<Rectangle>; 2],
}

impl Run {
    /// The runs whose output is `set`, which repeats no vertex: at most one for each orientation.
    pub fn yielding(grid: Grid, set: &[Point]) -> Vec<Self> {
        let in_orientation = |orientation| Self::follow(grid, orientation, set);
        Orientation::ALL
            .into_iter()
            .filter_map(in_orientation)
            .collect()
    }

    /// Where a point of the frame lies on the grid.
    pub fn place(&self, point: Point) -> Point {
        self.orientation.onto_grid(self.grid, point)
    }

    /// The active bounds of each stage, as they lie on the grid.
    pub fn active_bounds(&self) -> impl Iterator<Item = Rectangle> + '_ {
        self.stages.iter().map(|Stage { active, .. }| {
            let [a, b] =
                [(active.left, active.bottom), (active.right, active.top)].map(|v| self.place(v));
            Rectangle::new(a.0.min(b.0), a.0.max(b.0), a.1.min(b.1), a.1.max(b.1))
        })
    }

    fn follow(grid: Grid, orientation: Orientation, set: &[Point]) -> Option<Self> {
        let frame = orientation.frame(grid);
        let set: Vec<Point> = set
            .iter()
            .map(|&v| orientation.onto_frame(grid, v))
            .collect();
        let initial = initial_pair_in(frame, &set)?;
        let mut vertices = initial.to_vec();
        let mut stages = Vec::new();
        let mut next = Some(Stage::first(frame, initial));
        while let Some(stage) = next {
            let i = stages.len();
            let [first, second] =
                rules::in_order_of_choice(i, stage.regions.each_ref()).map(|region| {
                    let inside = |&v: &Point| region.iter().any(|part| part.contains(v));
                    (set.iter().copied())
                        .find(|v| inside(v) && rules::meets_boundary_rule(frame, *v))
                });
            let pair = [first?, second?];
            if !rules::admits(frame, &vertices, stage.active, pair) {
                return None;
            }
            vertices.extend(pair);
            next = stage.after(i, pair);
            stages.push(stage);
        }
        (vertices.len() == set.len()).then_some(Self {
            grid,
            orientation,
            vertices,
            stages,
        })
    }
}

impl Stage {
    fn first(Grid { m, n }: Grid, [(p, _), (q, _)]: [Point; 2]) -> Self {
        let r = Rectangle::new;
        Self {
            active: r(p, q, 0, n - 1),
            regions: [
                vec![r(0, p, 0, n - 2), r(p + 1, m - 1, n - 1, n - 1)],
                vec![r(0, q - 1, 0, 0), r(q, m - 1, 1, n - 1)],
            ],
        }
    }

    /// Stage `i + 1`, unless the pair chosen at this stage `i` leaves `Z_(i+1)` empty.
    fn after(&self, i: usize, [first, second]: [Point; 2]) -> Option<Self> {
        let old = self.active;
        let r = Rectangle::new;
        let new = if i % 2 == 1 {
            r(first.0, second.0, old.bottom, old.top)
        } else {
            r(old.left, old.right, first.1, second.1)
        };
        if new.left >= new.right || new.bottom >= new.top {
            return None;
        }
        let regions = if i % 2 == 1 {
            [
                r(old.left + 1, new.left, new.bottom + 1, new.top - 1),
                r(new.right, old.right - 1, new.bottom + 1, new.top - 1),
            ]
        } else {
            [
                r(new.left + 1, new.right - 1, new.top, old.top - 1),
                r(new.left + 1, new.right - 1, old.bottom + 1, new.bottom),
            ]
        };
        Some(Self {
            active: new,
            regions: regions.map(|region| vec![region]),
        })
    }
}
