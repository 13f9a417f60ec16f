//! The 2-minimals and 3-minimals, by the cited characterizations as Section 5 restates them.

use super::{Grid, Point};

/// Melter and Tomescu: two corners that share a side.
pub fn two_minimals(Grid { m, n }: Grid) -> [[Point; 2]; 4] {
    let (right, top) = (m - 1, n - 1);
    [
        [(0, 0), (0, top)],
        [(0, 0), (right, 0)],
        [(0, top), (right, top)],
        [(right, 0), (right, top)],
    ]
}

/// Every set of three vertices that meets the conditions, once.
pub fn three_minimals(grid: Grid) -> impl Iterator<Item = [Point; 3]> {
    (0..grid.order())
        .flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| [a, b, c])))
        .map(move |triple| triple.map(|vertex| grid.point(vertex)))
        .filter(move |&triple| is_three_minimal(grid, triple))
}

/// The three conditions of Andersen, Grigorious and Miller.
pub fn is_three_minimal(grid: Grid, [a, b, c]: [Point; 3]) -> bool {
    let splits = [(a, b, c), (a, c, b), (b, c, a)];
    let transpose = |(x, y): Point| (y, x);
    [a, b, c].iter().filter(|&&v| grid.is_corner(v)).count() <= 1
        && splits.iter().any(|&(u, w, _)| grid.on_opposite_sides(u, w))
        && splits.iter().any(|&(u, w, z)| {
            row_spans(u, w, z) || row_spans(transpose(u), transpose(w), transpose(z))
        })
}

/// `u` and `w` share a row, and `z` lies in another row and weakly between their columns.
fn row_spans(u: Point, w: Point, z: Point) -> bool {
    u.1 == w.1 && z.1 != u.1 && (u.0.min(w.0)..=u.0.max(w.0)).contains(&z.0)
}
