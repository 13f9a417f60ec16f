//! The GRAPH argument: a product, a file or standard input.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use super::{InputError, MAX_ORDER, NamedGraph, Product, decode_text, edge_list, graph6};

/// The most that is held in memory: an edge list, a file in UTF-16, or one line of graph6.
const MAX_BYTES: u64 = 16 << 20;

type Graphs = Box<dyn Iterator<Item = Result<NamedGraph, InputError>>>;

/// The graphs that `source` names, in order. There is at least one, or an error.
pub fn load(source: &str) -> Result<Graphs, InputError> {
    load_up_to(source, MAX_ORDER)
}

/// As [`load`], but a graph of more than `max_order` vertices is an error.
pub fn load_up_to(source: &str, max_order: usize) -> Result<Graphs, InputError> {
    check_source(source, max_order)?;
    if Product::is_spelled_by(source) {
        return Ok(only(NamedGraph::from_product(source.parse()?)?));
    }
    if source == "-" {
        return read("standard input", Box::new(io::stdin().lock()), max_order);
    }
    let file = File::open(source).map_err(|error| InputError::from(error).within(source))?;
    read(source, Box::new(BufReader::new(file)), max_order)
}

/// Finds what is wrong with `source` before anything is read.
pub fn check_source(source: &str, max_order: usize) -> Result<(), InputError> {
    let quoted = source.escape_debug();
    if Product::is_spelled_by(source) {
        source.parse::<Product>()?.check_order(max_order)
    } else if source == "-" || Path::new(source).exists() {
        Ok(())
    } else {
        Err(InputError(format!(
            "`{quoted}` is neither a file nor a product of paths and cycles, such as P8xP8, 8x8, \
             P5xC6 or C11"
        )))
    }
}

fn only(graph: NamedGraph) -> Graphs {
    Box::new(std::iter::once(Ok(graph)))
}

/// Graph6 is streamed, since a generator may send more graphs than fit in memory.
pub(super) fn read(
    name: &str,
    mut input: Box<dyn BufRead>,
    max_order: usize,
) -> Result<Graphs, InputError> {
    let within = |error: InputError| error.within(name);
    let mut bytes = next_line(&mut input).map_err(within)?;
    if graph6::is_graph6(&bytes) && !bytes.trim_ascii().contains(&b'\r') {
        return Ok(stream(name, Cursor::new(bytes).chain(input), max_order));
    }
    let rest = input.take(MAX_BYTES + 1).read_to_end(&mut bytes);
    rest.map_err(|error| within(error.into()))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(within(too_long("an edge list")));
    }
    let text = decode_text(&bytes).map_err(within)?;
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut lines = text.lines().filter(|line| !is_blank(line.as_bytes()));
    match lines.next() {
        None => Err(within(InputError("there is no graph in it".into()))),
        Some(first) if graph6::is_meant(first, lines.next()) => {
            Ok(stream(name, Cursor::new(text), max_order))
        }
        Some(_) => edge_list::read(name, &text, max_order)
            .map(only)
            .map_err(within),
    }
}

/// The graph of each line. It ends after an error of reading, and goes on after any other.
fn stream(name: &str, mut input: impl BufRead + 'static, max_order: usize) -> Graphs {
    let name = name.to_owned();
    let mut is_readable = true;
    let lines = std::iter::from_fn(move || {
        let line = is_readable.then(|| next_line(&mut input))?;
        is_readable = line.as_ref().is_ok_and(|line| !line.is_empty());
        Some(line)
    });
    let numbered = (1_usize..).zip(lines);
    let filled = numbered.filter(|(_, line)| !line.as_deref().is_ok_and(is_blank));
    Box::new(filled.map(move |(number, line)| {
        let place = format!("{name}: line {number}");
        match line.and_then(|line| graph6::read(&line, max_order)) {
            Ok(graph) => Ok(graph.found_at(place)),
            Err(error) => Err(error.within(&place)),
        }
    }))
}

fn next_line(input: &mut impl BufRead) -> Result<Vec<u8>, InputError> {
    let mut line = Vec::new();
    if input.take(MAX_BYTES + 1).read_until(b'\n', &mut line)? as u64 > MAX_BYTES {
        return Err(too_long("a line"));
    }
    Ok(line)
}

/// Whether the line is empty, a comment, or a graph6 header with no graph after it.
fn is_blank(line: &[u8]) -> bool {
    matches!(line.trim_ascii(), [] | [b'#', ..] | graph6::HEADER)
}

fn too_long(what: &str) -> InputError {
    InputError(format!("{what} may have at most {} MB", MAX_BYTES >> 20))
}
