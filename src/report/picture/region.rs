//! Shading a set of vertices: a wash, a hatch of its own and an outline.

use std::collections::{BTreeMap, BTreeSet};

use super::scene::{At, Ink, Item};
use crate::paper::Point;

const HATCH_STEP: f64 = 9.0;

/// `corner` places the lower left corner of a vertex's square.
pub fn shade(index: usize, cells: &BTreeSet<Point>, corner: impl Fn(Point) -> At) -> [Item; 3] {
    let ink = [Ink::Blue, Ink::Orange, Ink::Green, Ink::Red][index % 4];
    let boxes: Vec<[At; 2]> = (blocks(cells).into_iter())
        .map(|[(left, bottom), (right, top)]| [corner((left, top)), corner((right, bottom))])
        .collect();
    let hatch = boxes.iter().flat_map(|&area| hatch(index, area)).collect();
    let outline = (outline(cells).into_iter()).map(|ends| ends.map(&corner).to_vec());
    [
        Item::Tint { boxes, ink },
        Item::lines(hatch, ink, 0.4),
        Item::lines(outline.collect(), ink, 1.0),
    ]
}

/// Joins `(line, step)` entries with consecutive steps into `(line, first, past the last)`.
fn runs(entries: impl IntoIterator<Item = Point>) -> Vec<(usize, usize, usize)> {
    let mut runs: Vec<(usize, usize, usize)> = Vec::new();
    for (line, step) in BTreeSet::from_iter(entries) {
        match runs.last_mut() {
            Some((last, _, end)) if (*last, *end) == (line, step) => *end += 1,
            _ => runs.push((line, step, step + 1)),
        }
    }
    runs
}

/// Few rectangles that tile the cells, each by its lower left and upper right corner.
fn blocks(cells: &BTreeSet<Point>) -> Vec<[Point; 2]> {
    let mut columns: BTreeMap<(usize, usize), Vec<Point>> = BTreeMap::new();
    for (x, bottom, top) in runs(cells.iter().copied()) {
        columns.entry((bottom, top)).or_default().push((0, x));
    }
    let join = |((bottom, top), columns)| {
        (runs(columns).into_iter()).map(move |(_, left, right)| [(left, bottom), (right, top)])
    };
    columns.into_iter().flat_map(join).collect()
}

/// The sides with a cell of the region on one hand only.
fn outline(cells: &BTreeSet<Point>) -> Vec<[Point; 2]> {
    let sides = |cells: &BTreeSet<Point>| {
        let shifted = cells.iter().map(|&(line, step)| (line + 1, step)).collect();
        runs(cells.symmetric_difference(&shifted).copied())
    };
    let transposed = cells.iter().map(|&(x, y)| (y, x)).collect();
    let upright = sides(cells)
        .into_iter()
        .map(|(x, from, to)| [(x, from), (x, to)]);
    let level = sides(&transposed)
        .into_iter()
        .map(|(y, from, to)| [(from, y), (to, y)]);
    upright.chain(level).collect()
}

/// Rising, falling, level or upright lines, placed so that those of neighbouring boxes meet.
fn hatch(index: usize, [(left, top), (right, bottom)]: [At; 2]) -> Vec<Vec<At>> {
    let steps = |from: f64, to: f64| {
        ((from / HATCH_STEP).ceil() as i64..(to / HATCH_STEP).ceil() as i64)
            .map(|step| step as f64 * HATCH_STEP)
    };
    match index % 4 {
        0 => steps(left + top, right + bottom)
            .map(|sum| {
                [left.max(sum - bottom), right.min(sum - top)]
                    .map(|x| (x, sum - x))
                    .to_vec()
            })
            .collect(),
        1 => steps(left - bottom, right - top)
            .map(|lead| {
                [left.max(lead + top), right.min(lead + bottom)]
                    .map(|x| (x, x - lead))
                    .to_vec()
            })
            .collect(),
        2 => steps(top, bottom)
            .map(|y| vec![(left, y), (right, y)])
            .collect(),
        _ => steps(left, right)
            .map(|x| vec![(x, top), (x, bottom)])
            .collect(),
    }
}
