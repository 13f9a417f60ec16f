//! Pictures of a run of Construction 4.1, in the grid's own coordinates.

use super::{Picture, subscripted};
use crate::paper::Point;
use crate::paper::construction::Run;

/// With more pairs than this, the symbols would repeat, and so the pairs share one.
const MOST_SYMBOLS: usize = 10;

/// The whole run, with a symbol for each pair `Q_i`.
pub fn whole(run: &Run) -> Picture {
    prefix(run, run.stages.len())
}

/// One picture for each pair: the pairs so far, the regions that the last came from, and what is
/// still unresolved.
pub fn stages(run: &Run) -> Vec<Picture> {
    (0..=run.stages.len()).map(|i| stage(run, i)).collect()
}

fn stage(run: &Run, i: usize) -> Picture {
    let mut picture = prefix(run, i);
    let named = |letter, i: usize, side| format!("{}{side}", subscripted(letter, i as isize));
    if let Some(before) = i.checked_sub(1) {
        for (parts, side) in run.stages[before].regions.iter().zip(["ᵘ", "ᵇ"]) {
            let points = parts.iter().flat_map(|part| part.points());
            picture.region(&named("R", before, side), points.map(|v| run.place(v)));
        }
    }
    if let Some((stage, bounds)) = run.stages.iter().zip(run.active_bounds()).nth(i) {
        for (pair, side) in stage.active.extremal_pairs().into_iter().zip(["ᵘ", "ᵇ"]) {
            picture.pairs(&named("ζ", i, side), [pair.map(|v| run.place(v))], "");
        }
        picture.rectangle(
            &named("Z", i, ": the bounds of the unresolved pairs"),
            bounds,
        );
    }
    picture
}

fn prefix(run: &Run, last: usize) -> Picture {
    let pair_name = |i: usize| subscripted("Q", i as isize);
    let title = format!("A run of Construction 4.1, up to {}", pair_name(last));
    let mut picture = Picture::new(run.grid.m, run.grid.n, title);
    let label = |(&vertex, index): (&Point, isize)| (subscripted("v", index), run.place(vertex));
    let vertices: Vec<_> = run.vertices[..2 * last + 2]
        .iter()
        .zip(-1..)
        .map(label)
        .collect();
    let mut pairs: Vec<_> = (0..).map(pair_name).zip(vertices.chunks(2)).collect();
    if pairs.len() > MOST_SYMBOLS {
        pairs.truncate(1);
        pairs.push((
            format!("{} to {}", pair_name(1), pair_name(last)),
            &vertices[2..],
        ));
    }
    for (name, vertices) in pairs {
        picture.labelled(&name, vertices.iter().cloned());
    }
    picture
}
