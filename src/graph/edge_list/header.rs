//! Tells a header row from an edge.
//!
//! The ends of a first edge occur again, or the graph would be disconnected. So the only risk is
//! to take a disconnected graph's first edge for a header, and the row must look like one too.

use super::fields::Row;

const COLUMN_NAMES: [[&str; 2]; 12] = [
    ["source", "target"],
    ["source", "destination"],
    ["source", "dest"],
    ["src", "dst"],
    ["src", "dest"],
    ["from", "to"],
    ["origin", "destination"],
    ["start", "end"],
    ["tail", "head"],
    ["parent", "child"],
    ["node", "neighbor"],
    ["node", "neighbour"],
];

/// The two columns of the ends, if `first` is a header to `rest`.
pub fn columns(first: &Row, rest: &[Row]) -> Option<[usize; 2]> {
    let names: Vec<_> = first
        .fields
        .iter()
        .map(|name| name.to_lowercase())
        .collect();
    // pandas and R write the row numbers first, under no name.
    let from = usize::from(names.first()?.is_empty());
    let named = COLUMN_NAMES.iter().find_map(|pair| {
        let has = |name: &str, word| name.split([' ', '_']).any(|part| part == word);
        let [u, w] = pair.map(|word| names.iter().position(|name| has(name, word)));
        Some([u?, w?]).filter(|[u, w]| u != w)
    });
    let ends = named.unwrap_or([from, from + 1]);
    let titles = [first.fields.get(ends[0])?, first.fields.get(ends[1])?];
    let labels = || {
        rest.iter()
            .flat_map(|row| ends.iter().filter_map(|&end| row.fields.get(end)))
    };
    if labels().any(|label| titles.contains(&label)) {
        return None;
    }
    let is_header = named.is_some()
        || !rest.is_empty() && (from == 1 || looks_unlike(titles.map(String::as_str), labels));
    is_header.then_some(ends)
}

/// Words over numbers, `u` and `v` over longer labels, or `city 1` and `city 2` over no city.
fn looks_unlike<'a, I: Iterator<Item = &'a String>>(
    titles: [&str; 2],
    labels: impl Fn() -> I,
) -> bool {
    let is_wordy = |label: &str| label.contains(char::is_alphabetic);
    let is_letter = |label: &str| label.chars().count() == 1;
    let stems = [["1", "2"], ["a", "b"], ["A", "B"], ["u", "v"], ["", ""]].into_iter();
    let mut stems = stems.filter_map(|[u, w]| {
        let stem = titles[0].strip_suffix(u)?;
        (titles[1].strip_suffix(w)? == stem).then_some(stem)
    });
    let is_own_stem = |stem: &str| match stem {
        "" => !labels().any(|label| is_letter(label)),
        _ => !labels().any(|label| label.starts_with(stem)),
    };
    titles.into_iter().all(is_wordy)
        && (!labels().any(|label| is_wordy(label)) || stems.any(is_own_stem))
}
