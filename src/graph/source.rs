//! The GRAPH argument: a product, a file or standard input.

use super::{InputError, NamedGraph};

/// The graphs that `source` names, in order.
pub fn load(
    source: &str,
) -> Result<impl Iterator<Item = Result<NamedGraph, InputError>> + use<>, InputError> {
    let graph = NamedGraph::from_product(source.parse()?)?;
    Ok(std::iter::once(Ok(graph)))
}
