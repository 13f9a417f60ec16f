//! Edge lists as people, NetworkX and spreadsheets save them.
//!
//! What could be read in two ways is refused with its line, and what is passed over is noted.

mod doubts;
mod fields;
mod header;

use std::collections::{BTreeSet, HashMap};

use super::{Graph, InputError, NamedGraph};
use fields::Row;

pub fn read(name: &str, text: &str, max_order: usize) -> Result<NamedGraph, InputError> {
    let all: Vec<Row> = fields::rows(text).collect::<Result<_, _>>()?;
    let mut notes = Vec::new();
    // Up to a few lines of title may stand above a header.
    let header = (0..all.len().min(4)).find_map(|at| {
        let columns = header::columns(&all[at], &all[at + 1..])?;
        all[..at]
            .iter()
            .all(|row| is_title(row, &all[at + 1..]))
            .then_some((at, columns))
    });
    let rows = &all[header.map_or(0, |(at, _)| at + 1)..];
    if let Some((at, _)) = header {
        notes.push(format!("line {} is read as a header", all[at].line));
    }
    let columns = header.map(|(at, ends)| (all[at].fields.len(), ends));
    let ends = rows
        .iter()
        .map(|row| Ok((row.line, ends_of(row, columns)?)));
    let edges: Vec<_> = ends.collect::<Result<_, InputError>>()?;
    if header.is_none() {
        refuse_other_formats(rows)?;
    }
    let first_end = columns.map_or(0, |(_, [u, w])| u.min(w));
    let has_data = |row: &&Row| {
        row.fields
            .iter()
            .skip(first_end + 2)
            .any(|field| field != "{}")
    };
    if let Some(Row { line, .. }) = rows.iter().find(has_data) {
        notes.push(format!(
            "weights and other columns, as on line {line}, are ignored"
        ));
    }
    let (graph, labels) = build(&edges, max_order, &mut notes)?;
    notes.extend(doubts::about(text, &edges));
    let graph = NamedGraph::numbered(name.to_owned(), graph);
    Ok(NamedGraph {
        notes,
        labels: Some(labels),
        ..graph
    })
}

fn is_title(row: &Row, edges: &[Row]) -> bool {
    let is_label = |word| edges.iter().any(|edge| edge.fields.contains(word));
    row.fields.len() == 1 || row.fields.len() > 2 && !row.fields[..2].iter().any(is_label)
}

/// `columns` is the width of the header, and where it puts the two ends.
fn ends_of(row: &Row, columns: Option<(usize, [usize; 2])>) -> Result<[&str; 2], InputError> {
    let is_data =
        |field: &str| field.starts_with('{') || field.replace(',', ".").parse::<f64>().is_ok();
    let fits = match (columns, &row.fields[..]) {
        (Some((width, _)), fields) => fields.len() <= width,
        (None, [_, _, data]) => is_data(data),
        (None, fields) => fields.len() <= 2,
    };
    let end = |column: usize| row.fields.get(column).filter(|label| !label.is_empty());
    let why = match (columns.map_or([0, 1], |(_, ends)| ends).map(end), fits) {
        ([Some(u), Some(w)], true) => return Ok([u, w]),
        (_, true) => "an edge needs two vertices",
        (_, false) if columns.is_some() => "there are more fields than in the header",
        (_, false) => {
            "expected two vertices and at most a weight; quote a label that has spaces, or add a \
             header such as `source,target,colour`"
        }
    };
    Err(InputError::at(
        row.line,
        format!("{why}; found {}", excerpt(&row.fields)),
    ))
}

/// Other formats that would pass for an edge list, and give another graph.
fn refuse_other_formats(rows: &[Row]) -> Result<(), InputError> {
    let Some((first, rest)) = rows.split_first() else {
        return Ok(());
    };
    let labels: BTreeSet<_> = rest.iter().flat_map(|row| &row.fields[..2]).collect();
    let names_third = |row: &&Row| {
        row.fields
            .get(2)
            .is_some_and(|third| labels.contains(third))
    };
    let has_bare_edge = rows.iter().any(|row| row.fields.len() == 2);
    if let Some(row) = rows.iter().find(names_third).filter(|_| has_bare_edge) {
        let why = "the third field may be a vertex, and adjacency lists are not read; if it is a \
                   weight, add the header `source target weight`";
        return Err(InputError::at(row.line, why));
    }
    if first.fields == [labels.len(), rest.len()].map(|number| number.to_string()) {
        let why = "this may be an edge, or the numbers of vertices and edges; swap its two ends \
                   if it is an edge, and start the line with # if not";
        return Err(InputError::at(first.line, why));
    }
    let is_bits = |row: &Row| row.fields.iter().all(|field| field == "0" || field == "1");
    if first.fields.len() == 3 && rows.len() == 3 && rows.iter().all(is_bits) {
        return Err(InputError::at(
            first.line,
            "adjacency matrices are not read",
        ));
    }
    Ok(())
}

/// The graph and its labels: in rising order if all are numbers, else as they first occur.
fn build(
    edges: &[(usize, [&str; 2])],
    max_order: usize,
    notes: &mut Vec<String>,
) -> Result<(Graph, Vec<String>), InputError> {
    let mut first_line = HashMap::new();
    let mut labels = Vec::new();
    for (line, label) in edges
        .iter()
        .flat_map(|&(line, ends)| ends.map(|end| (line, end)))
    {
        first_line.entry(label).or_insert_with(|| {
            labels.push(label);
            line
        });
        if labels.len() > max_order {
            let why = format!("the graph passes the limit of {max_order} vertices");
            return Err(InputError::at(line, why));
        }
    }
    let Some(&(first, [start, _])) = edges.first() else {
        return Err(InputError("there is no edge in it".into()));
    };
    if labels.iter().all(|label| label.parse::<i64>().is_ok()) {
        labels.sort_by_key(|label| label.parse::<i64>().ok());
    }
    let vertex: HashMap<_, _> = labels.iter().copied().zip(0..).collect();
    if let Some((line, _)) = edges.iter().find(|(_, [u, w])| u == w) {
        notes.push(format!("loops, as on line {line}, are ignored"));
    }
    let pairs = edges.iter().map(|(_, ends)| ends.map(|end| vertex[end]));
    let distinct: BTreeSet<_> = pairs
        .filter(|[u, w]| u != w)
        .map(|[u, w]| (u.min(w), u.max(w)))
        .collect();
    let graph = Graph::from_edges(labels.len(), distinct);
    if let Some(apart) = graph.unreached_from(vertex[start]) {
        let [apart_label, start_label] = [labels[apart], start].map(|label| excerpt(&[label]));
        let mut why = format!(
            "the graph is disconnected: no path joins {apart_label} to {start_label} of line {first}"
        );
        if edges[0]
            .1
            .iter()
            .all(|&end| graph.neighbours(vertex[end]).len() == 1)
        {
            why += &format!("; if line {first} is a header, start it with #");
        }
        return Err(InputError::at(first_line[labels[apart]], why));
    }
    Ok((graph, labels.into_iter().map(String::from).collect()))
}

/// The first few fields, cut short and safe to show on a terminal.
fn excerpt(fields: &[impl AsRef<str>]) -> String {
    let quote = |field: &str| {
        format!(
            "`{}`",
            field.chars().take(40).collect::<String>().escape_debug()
        )
    };
    let shown: Vec<_> = fields
        .iter()
        .take(4)
        .map(|field| quote(field.as_ref()))
        .collect();
    shown.join(" ")
        + if fields.len() > shown.len() {
            " and more"
        } else {
            ""
        }
}
