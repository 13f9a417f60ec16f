//! A uniformly random `k`-minimal: pick a class of Section 5 by its size, then a member of it.

mod random;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

use super::formula::{self, binomial};
use super::{Grid, Orientation, Point, cited, profile};
use random::Random;

/// The largest size of a minimal resolving set. By Corollary 5.15 the sizes are 3 and the even
/// numbers from 2 up to this one.
pub fn largest_size(grid: Grid) -> usize {
    2 * grid.m.min(grid.n) - 2
}

/// The set's vertices in rising order, or `None` if no minimal resolving set has this size.
pub fn minimal_set(grid: Grid, size: usize, seed: u64) -> Option<Vec<Point>> {
    let random = &mut Random::from_seed(seed);
    let mut set = match size {
        2 => cited::two_minimals(grid)[random.below(4)].to_vec(),
        3 => three_minimal(grid, random),
        4.. if size.is_multiple_of(2) && size <= largest_size(grid) => {
            output(grid, size / 2, random)
        }
        _ => return None,
    };
    set.sort_unstable();
    Some(set)
}

/// Section 5.1 has two classes with a pair on the bottom and top sides, and their transposes.
fn three_minimal(grid: Grid, random: &mut Random) -> Vec<Point> {
    let classes = |m: usize, n: usize| {
        [
            BigUint::from(m - 2) * (m - 1) * n,
            (binomial(m, 3) - (m - 2)) * 2u8,
        ]
    };
    let class = random.weighted(&[classes(grid.m, grid.n), classes(grid.n, grid.m)].concat());
    let orientation = Orientation::new(false, class >= 2);
    let Grid { m, n } = orientation.frame(grid);
    let set = if class.is_multiple_of(2) {
        let column = 1 + random.below(m - 2);
        let other = (column + 1 + random.below(m - 1)) % m;
        [(column, 0), (column, n - 1), (other, random.below(n))]
    } else {
        let x = chain_off_one_end(&[true, true], m, random);
        let (near, far) = if random.coin() {
            (0, n - 1)
        } else {
            (n - 1, 0)
        };
        [(x[0], near), (x[1], far), (x[2], near)]
    };
    set.map(|point| orientation.onto_grid(grid, point)).to_vec()
}

/// An output of Construction 4.1 with `r` pairs.
fn output(grid: Grid, r: usize, random: &mut Random) -> Vec<Point> {
    let Grid { m, n } = grid;
    let weights = if r == 2 {
        vec![
            formula::in_one_orientation(m, n, r) * 2u8,
            formula::in_one_orientation(n, m, r) * 2u8,
            formula::with_perpendicular_pairs(m, n),
        ]
    } else {
        vec![formula::share_of_side(m, r), formula::share_of_side(n, r)]
    };
    let class = random.weighted(&weights);
    let orientation = Orientation::new(random.coin(), class == 1);
    let run = match class {
        0 | 1 => run_from_profiles(orientation.frame(grid), r, random),
        _ => run_with_perpendicular_pairs(grid, random),
    };
    (run.into_iter()
        .map(|point| orientation.onto_grid(grid, point)))
    .collect()
}

/// By Lemmas 5.4 and 5.9, any two realizations of the profiles make one run.
fn run_from_profiles(Grid { m, n }: Grid, r: usize, random: &mut Random) -> Vec<Point> {
    let [horizontal, vertical] = profile::chains(r);
    let mut run = vec![(0, 0); 2 * r];
    run[0].1 = n - 1;
    for (&label, x) in
        horizontal
            .labels
            .iter()
            .zip(chain_off_one_end(&horizontal.strict, m, random))
    {
        run[label].0 = x;
    }
    for (&label, y) in vertical
        .labels
        .iter()
        .zip(random.chain(&vertical.strict, 1..=n - 2))
    {
        run[label].1 = y;
    }
    run
}

fn run_with_perpendicular_pairs(Grid { m, n }: Grid, random: &mut Random) -> Vec<Point> {
    let x = random.chain(&[true], 1..=m - 2);
    let y = random.chain(&[true], 1..=n - 2);
    vec![(x[0], n - 1), (x[1], 0), (m - 1, y[1]), (0, y[0])]
}

/// A chain in `0..m` that does not both start at `0` and end at `m - 1`.
fn chain_off_one_end(strict: &[bool], m: usize, random: &mut Random) -> Vec<usize> {
    // By Lemma 5.2, C(room, length) chains start above 0, and C(room - 1, length - 1) start at 0
    // and end below m - 1. These are as `room` to `length`.
    let length = strict.len() + 1;
    let room = m - 1 + strict.iter().filter(|&&strict| !strict).count();
    if random.below(room + length) < room {
        return random.chain(strict, 1..=m - 1);
    }
    [
        vec![0],
        random.chain(&strict[1..], usize::from(strict[0])..=m - 2),
    ]
    .concat()
}
