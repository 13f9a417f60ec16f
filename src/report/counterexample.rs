//! A counterexample as a picture.

use serde::de::DeserializeOwned;

use super::picture::{Picture, subscripted};
use crate::graph::Product;
use crate::paper::Point;
use crate::runner::{Counterexample, Named};

/// A caption gives the distances from at most this many vertices.
const MOST_DISTANCES: usize = 10;

/// The values that have a place on a product of two factors, if there are any. A cycle is drawn
/// cut open. [`Counterexample::values`] has all the values, drawn or not.
pub fn picture(found: &Counterexample) -> Option<Picture> {
    let graph = found.graph.as_ref()?;
    let mut picture = Picture::new(found.m?, found.n?, format!("A counterexample on {graph}"));
    // The subject is the first run or chosen set. A word, or the paper's R or U, names a region.
    let is_subject = |value: &Named| {
        let is_chosen = |initial: char| initial.is_uppercase() && !matches!(initial, 'R' | 'U');
        value.ty == "Run" || value.ty == "Set" && value.name.starts_with(is_chosen)
    };
    let subject = found.values().find(is_subject);
    let caption = |pair| subject.and_then(|subject| distances(graph, subject, pair));
    let mut draw = |value: Named| {
        let name = value.name;
        match value.ty {
            "Vertex" => picture.vertex(name, read(value)?),
            "Pair" => {
                let pair = read(value)?;
                picture.pairs(name, [pair], &caption(pair).unwrap_or_default())
            }
            "Pairs" => picture.pairs(name, read::<Vec<[Point; 2]>>(value)?, ""),
            "Run" => {
                let labels = (-1..).map(|index| subscripted("v", index));
                picture.labelled(name, labels.zip(read::<Vec<Point>>(value)?))
            }
            "Set" if subject.is_some_and(|subject| subject.name == name) => {
                picture.set(name, read::<Vec<Point>>(value)?)
            }
            "Set" => picture.region(name, read::<Vec<Point>>(value)?),
            _ => return None,
        };
        Some(())
    };
    let drawn = found.values().filter_map(&mut draw).count();
    (drawn > 0).then_some(picture)
}

fn read<T: DeserializeOwned>(value: Named) -> Option<T> {
    T::deserialize(value.json).ok()
}

/// The distances from the vertices of `subject` to each end of `pair`.
fn distances(graph: &str, subject: Named, pair: [Point; 2]) -> Option<String> {
    let sources: Vec<Point> = read(subject)?;
    if !(1..=MOST_DISTANCES).contains(&sources.len()) {
        return None;
    }
    let product: Product = graph.parse().ok()?;
    let vertex = |(x, y): Point| product.vertex(&[x, y]);
    let vector = |end: Point| {
        let row = product.graph().distances_from(vertex(end)?);
        let entries = (sources.iter()).map(|&source| Some(row[vertex(source)?].to_string()));
        Some(entries.collect::<Option<Vec<_>>>()?.join(","))
    };
    let [u, w] = pair.map(vector);
    Some(format!(
        "distances to {}: ({}) and ({})",
        subject.name, u?, w?
    ))
}
