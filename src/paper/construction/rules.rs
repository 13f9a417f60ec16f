//! The restrictions of Construction 4.1, one function each.
//!
//! A run is the list `v_-1, v_0, v_1, ...`, so `Q_i` is at the positions `2i` and `2i + 1`.

use crate::paper::{Grid, Point, Rectangle};

/// `Q_0` is `(p, n-1), (q, 0)` with `p < q`, and holds at most one corner.
pub fn is_initial_pair(grid: Grid, [top, bottom]: [Point; 2]) -> bool {
    top.1 == grid.n - 1
        && bottom.1 == 0
        && top.0 < bottom.0
        && !(grid.is_corner(top) && grid.is_corner(bottom))
}

/// After `Q_0`, the top and bottom rows are closed.
pub fn meets_boundary_rule(grid: Grid, (_, y): Point) -> bool {
    (1..=grid.n - 2).contains(&y)
}

/// Puts what belongs to `R_i^u` and `R_i^b` in the order of `v_(2i+1)` and `v_(2i+2)`.
pub fn in_order_of_choice<T>(i: usize, [upper, lower]: [T; 2]) -> [T; 2] {
    if i % 2 == 1 {
        [upper, lower]
    } else {
        [lower, upper]
    }
}

/// Whether `pair`, taken from the regions of stage `i`, may follow `prefix = Q_0, ..., Q_i`.
pub fn admits(grid: Grid, prefix: &[Point], active: Rectangle, pair: [Point; 2]) -> bool {
    let i = prefix.len() / 2 - 1;
    (i > 0 || meets_first_pair_rules(grid, [prefix[0], prefix[1]], pair))
        && meets_forced_termination(i, active, pair)
}

fn meets_first_pair_rules(grid: Grid, initial: [Point; 2], pair: [Point; 2]) -> bool {
    let [(x1, y1), (x2, y2)] = pair;
    match initial.map(|vertex| grid.is_corner(vertex)) {
        [false, false] => !(x1 == grid.m - 1 && x2 == 0) || y1 > y2,
        [true, false] => x1 != grid.m - 1,
        [false, true] => x2 != 0,
        [true, true] => true,
    }
}

/// The rule for `i = 0` is the one for even `i`, since the first active bounds are `p` and `q`.
fn meets_forced_termination(i: usize, active: Rectangle, [first, second]: [Point; 2]) -> bool {
    if i % 2 == 1 {
        active.top - active.bottom != 1 || first.0 >= second.0
    } else {
        active.right - active.left != 1 || first.1 >= second.1
    }
}
