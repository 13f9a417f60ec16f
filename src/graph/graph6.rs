//! McKay's graph6: the order, then the upper triangle of the adjacency matrix, six bits a byte.

use super::{Graph, InputError, NamedGraph};

pub const HEADER: &[u8] = b">>graph6<<";

const DIGITS: std::ops::RangeInclusive<u8> = 63..=126;

/// Whether `line` is graph6 of just the right length, which a word seldom is.
pub fn is_graph6(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    split(line.strip_prefix(HEADER).unwrap_or(line), usize::MAX).is_ok()
}

/// Whether a text with these first lines was meant as graph6 or a sister format, damaged or not.
pub fn is_meant(first: &str, second: Option<&str>) -> bool {
    let is_word = |line: &str| line.trim().bytes().all(|byte| DIGITS.contains(&byte));
    let first = first.trim();
    let unmarked = first.strip_prefix([':', ';', '&']).unwrap_or(first);
    first.starts_with(">>")
        || is_graph6(first.as_bytes())
        || is_word(unmarked) && second.is_none_or(|second| first != unmarked || is_word(second))
        || second.is_some_and(|second| is_graph6(second.as_bytes()) && !first.contains([' ', ',']))
}

pub fn read(line: &[u8], max_order: usize) -> Result<NamedGraph, InputError> {
    let line = line.trim_ascii();
    let text = line.strip_prefix(HEADER).unwrap_or(line);
    let (order, matrix) = split(text, max_order)?;
    let bit = |at: usize| (matrix[at / 6] - DIGITS.start()) >> (5 - at % 6) & 1 == 1;
    let pairs = (0..order).flat_map(|w| (0..w).map(move |u| (u, w)));
    let edges = pairs.enumerate().filter(|&(at, _)| bit(at));
    let graph = Graph::from_edges(order, edges.map(|(_, edge)| edge));
    if let Some(vertex) = graph.unreached_from(0) {
        return Err(InputError(format!(
            "the graph is disconnected: no path joins vertices 0 and {vertex} \
             (nauty-geng -c makes connected graphs only)"
        )));
    }
    Ok(NamedGraph::numbered(
        String::from_utf8_lossy(text).into(),
        graph,
    ))
}

/// The order, and the bytes of the matrix.
fn split(text: &[u8], max_order: usize) -> Result<(usize, &[u8]), InputError> {
    let refuse = |why: String| Err(InputError(why));
    if text.starts_with(b">>sparse6<<") || matches!(text, [b':' | b';', ..]) {
        return refuse("this is sparse6; convert it to graph6 with nauty-copyg -g".into());
    }
    if text.starts_with(b">>digraph6<<") || text.starts_with(b"&") {
        return refuse("this is digraph6, and the graph must be undirected".into());
    }
    if let Some(at) = text.iter().position(|byte| !DIGITS.contains(byte)) {
        let (byte, column) = (text[at].escape_ascii(), at + 1);
        return refuse(format!(
            "`{byte}` in column {column} cannot occur in graph6"
        ));
    }
    let parts = match text {
        [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
        [b'~', rest @ ..] => rest.split_at_checked(3),
        _ => text.split_at_checked(1),
    };
    let Some((digits, matrix)) = parts else {
        return refuse("the graph6 ends within its number of vertices".into());
    };
    let digits = digits
        .iter()
        .map(|digit| u128::from(digit - DIGITS.start()));
    let order = digits.fold(0, |order, digit| order << 6 | digit);
    if order == 0 {
        return refuse("the graph has no vertex".into());
    }
    if order > max_order as u128 {
        return refuse(format!(
            "the graph has {order} vertices; the limit is {max_order}"
        ));
    }
    let (needed, found) = ((order * (order - 1) / 2).div_ceil(6), matrix.len());
    if needed != found as u128 {
        return refuse(format!(
            "graph6 for {order} vertices has {needed} characters after the order, not {found}"
        ));
    }
    Ok((order as usize, matrix))
}
