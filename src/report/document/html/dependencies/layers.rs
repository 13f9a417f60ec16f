//! Places a graph in rows, each node below those it rests on, with few crossings.

use std::cmp::Reverse;
use std::collections::BTreeSet;

const SWEEPS: usize = 24;
const GAP: f64 = 12.0;
/// A slight pull to the middle, which keeps the drawing narrow.
const COHESION: f64 = 0.93;

/// For each node, the nodes that it rests on.
pub type Uses = Vec<BTreeSet<usize>>;

pub struct Layout {
    /// The middle and the row of each node, and then of each bend that an edge makes in a row it crosses.
    pub places: Vec<(f64, usize)>,
    /// Each edge by the places it passes, from the node that is used down to its user.
    pub edges: Vec<Vec<usize>>,
    pub width: f64,
    pub rows: usize,
}

/// Drops each edge that closes a cycle, and each that a longer path implies.
pub fn reduce(uses: &Uses) -> Uses {
    let mut below: Uses = vec![BTreeSet::new(); uses.len()];
    let mut kept = below.clone();
    for (user, used) in uses
        .iter()
        .enumerate()
        .flat_map(|(user, used)| used.iter().map(move |&used| (user, used)))
    {
        if user != used && !below[used].contains(&user) {
            kept[user].insert(used);
            let gained: Vec<usize> = below[used].iter().copied().chain([used]).collect();
            for (node, reached) in below.iter_mut().enumerate() {
                if node == user || reached.contains(&user) {
                    reached.extend(&gained);
                }
            }
        }
    }
    let direct = |used: &BTreeSet<usize>| {
        used.iter()
            .copied()
            .filter(|node| !used.iter().any(|&other| below[other].contains(node)))
            .collect()
    };
    kept.iter().map(direct).collect()
}

/// `uses` has no cycle.
pub fn lay_out(uses: &Uses, widths: &[f64]) -> Layout {
    let mut row_of = rows_of(uses);
    let mut widths = widths.to_vec();
    let mut edges = Vec::new();
    for (user, used) in uses.iter().enumerate() {
        for &used in used {
            let crossed = row_of[used] + 1..row_of[user];
            let bends = row_of.len()..row_of.len() + crossed.len();
            row_of.extend(crossed);
            edges.push(
                [used]
                    .into_iter()
                    .chain(bends)
                    .chain([user])
                    .collect::<Vec<_>>(),
            );
        }
    }
    widths.resize(row_of.len(), 0.0);
    let mut rows = vec![Vec::new(); row_of.iter().max().map_or(0, |last| last + 1)];
    (0..row_of.len()).for_each(|place| rows[row_of[place]].push(place));
    let steps: Vec<[usize; 2]> = edges
        .iter()
        .flat_map(|edge| edge.windows(2))
        .map(|step| [step[0], step[1]])
        .collect();
    let mut neighbours = [
        vec![Vec::new(); row_of.len()],
        vec![Vec::new(); row_of.len()],
    ];
    for &[upper, lower] in &steps {
        neighbours[0][lower].push(upper);
        neighbours[1][upper].push(lower);
    }
    let rows = untangled(rows, &neighbours, &widths);
    let mut x = vec![0.0; row_of.len()];
    for row in rows.iter().cycle().take(4 * SWEEPS * rows.len()) {
        let wanted = |&place: &usize| {
            mean(neighbours.iter().flat_map(|side| &side[place]), &x).unwrap_or(x[place])
        };
        let wanted: Vec<f64> = row.iter().map(|place| COHESION * wanted(place)).collect();
        spread(row, &wanted, &widths, &mut x);
    }
    let left = x
        .iter()
        .zip(&widths)
        .map(|(x, width)| x - width / 2.0)
        .fold(f64::INFINITY, f64::min);
    let right = x
        .iter()
        .zip(&widths)
        .map(|(x, width)| x + width / 2.0)
        .fold(left, f64::max);
    let places = x.iter().map(|x| (x - left).round()).zip(row_of).collect();
    Layout {
        places,
        edges,
        width: (right - left).max(0.0).ceil(),
        rows: rows.len(),
    }
}

/// A node lies just below all that it uses, or just above its first user if that shortens the edges.
fn rows_of(uses: &Uses) -> Vec<usize> {
    let mut rows = vec![0; uses.len()];
    for node in (0..uses.len()).cycle().take(uses.len() * uses.len()) {
        rows[node] = uses[node]
            .iter()
            .map(|&used| rows[used] + 1)
            .max()
            .unwrap_or(0);
    }
    let is_a_source = |node: &usize| uses[*node].is_empty();
    let mut lowest_first: Vec<usize> = (0..uses.len()).collect();
    lowest_first.sort_by_key(|&node| Reverse(rows[node]));
    for node in lowest_first {
        let users: Vec<usize> = (0..uses.len())
            .filter(|&user| uses[user].contains(&node))
            .collect();
        if users.len() >= uses[node].len() || users.len() == 1 && uses[node].iter().all(is_a_source)
        {
            rows[node] = users
                .iter()
                .map(|&user| rows[user] - 1)
                .min()
                .unwrap_or(rows[node]);
        }
    }
    rows
}

/// Sorts each row by where its neighbours are, downwards and upwards in turn, and keeps the best.
fn untangled(
    mut rows: Vec<Vec<usize>>,
    neighbours: &[Vec<Vec<usize>>; 2],
    widths: &[f64],
) -> Vec<Vec<usize>> {
    let mut x = vec![0.0; widths.len()];
    rows.iter()
        .for_each(|row| spread(row, &vec![0.0; row.len()], widths, &mut x));
    let mut best = (usize::MAX, Vec::new());
    for sweep in 0..SWEEPS {
        let count = rows.len();
        for at in 0..count {
            let row = &mut rows[if sweep % 2 == 0 { at } else { count - 1 - at }];
            let wanted = |place: usize| mean(&neighbours[sweep % 2][place], &x).unwrap_or(x[place]);
            row.sort_by(|&a, &b| wanted(a).total_cmp(&wanted(b)));
            let wanted: Vec<f64> = row.iter().map(|&place| wanted(place)).collect();
            spread(row, &wanted, widths, &mut x);
        }
        let in_row = |row: &Vec<usize>| {
            let ends: Vec<_> = row
                .iter()
                .flat_map(|&upper| {
                    neighbours[1][upper]
                        .iter()
                        .map(move |&lower| (upper, lower))
                })
                .collect();
            let crosses = |a: &(usize, usize)| {
                ends.iter()
                    .filter(|b| x[a.0] < x[b.0] && x[a.1] > x[b.1])
                    .count()
            };
            ends.iter().map(crosses).sum::<usize>()
        };
        let crossings = rows.iter().map(in_row).sum();
        if crossings < best.0 {
            best = (crossings, rows.clone());
        }
    }
    best.1
}

fn mean<'a>(places: impl IntoIterator<Item = &'a usize>, x: &[f64]) -> Option<f64> {
    let (sum, count) = places.into_iter().fold((0.0, 0.0), |(sum, count), &place| {
        (sum + x[place], count + 1.0)
    });
    (count > 0.0).then(|| sum / count)
}

/// Sets a row, in its order and with no overlap, as near as can be to where it is wanted.
/// Neighbours that would overlap are pooled, and move as one.
fn spread(row: &[usize], wanted: &[f64], widths: &[f64], x: &mut [f64]) {
    let mut offsets = Vec::new();
    let mut end = 0.0;
    let mut pools: Vec<(f64, usize)> = Vec::new();
    for (&place, wanted) in row.iter().zip(wanted) {
        let offset = end + widths[place] / 2.0;
        offsets.push(offset);
        end += widths[place] + GAP;
        let (mut sum, mut count) = (wanted - offset, 1);
        while let Some((more, others)) =
            pools.pop_if(|(more, others)| *more / *others as f64 > sum / count as f64)
        {
            (sum, count) = (sum + more, count + others);
        }
        pools.push((sum, count));
    }
    let shifts = pools
        .iter()
        .flat_map(|&(sum, count)| std::iter::repeat_n(sum / count as f64, count));
    for ((&place, offset), shift) in row.iter().zip(offsets).zip(shifts) {
        x[place] = offset + shift;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cycles_and_shortcuts_are_dropped_and_nothing_overlaps() {
        let uses: Uses = [&[][..], &[0], &[0, 1, 2], &[0], &[2, 3, 5], &[4]]
            .map(|used| used.iter().copied().collect())
            .into();
        let reduced = reduce(&uses);
        let lists: Vec<Vec<usize>> = reduced
            .iter()
            .map(|used| used.iter().copied().collect())
            .collect();
        assert_eq!(lists, [&[][..], &[0], &[1], &[0], &[2, 3, 5], &[]]);
        let Layout { places, edges, .. } = lay_out(&reduced, &[100.0; 6]);
        for (a, b) in (0..6).flat_map(|a| (0..a).map(move |b| (a, b))) {
            assert!(places[a].1 != places[b].1 || (places[a].0 - places[b].0).abs() > 100.0);
        }
        assert!(
            edges
                .iter()
                .flat_map(|edge| edge.windows(2))
                .all(|step| places[step[0]].1 + 1 == places[step[1]].1)
        );
    }
}
