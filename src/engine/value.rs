//! Values in their plainest form, as counterexamples hold them.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

/// Home coordinates `(x, y)`. On a graph that is no product of two factors, `(vertex, 0)`.
pub type Point = (i64, i64);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Value {
    Int(BigInt),
    Bool(bool),
    Vertex(Point),
    Pair(Point, Point),
    Set(BTreeSet<Point>),
    Pairs(BTreeSet<(Point, Point)>),
    List(Vec<BigInt>),
    /// The first entry is `r[-1]`.
    Run(Vec<Point>),
}
