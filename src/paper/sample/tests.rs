//! Samples against the full list of minimal resolving sets.

use super::*;
use crate::paper::minimal_by_definition;

const DRAWS_PER_SET: usize = 60;

/// How far chi-squared lies from its mean, in standard deviations, after the cube root of
/// Wilson and Hilferty that makes it nearly normal.
fn deviation(tally: &[usize]) -> f64 {
    let expected = tally.iter().sum::<usize>() as f64 / tally.len() as f64;
    let terms = tally
        .iter()
        .map(|&seen| (seen as f64 - expected).powi(2) / expected);
    let freedom = (tally.len() - 1) as f64;
    let variance = 2.0 / (9.0 * freedom);
    ((terms.sum::<f64>() / freedom).cbrt() - 1.0 + variance) / variance.sqrt()
}

#[test]
fn every_size_passes_a_chi_squared_test() {
    // Unequal sides test the weights of the orientations.
    for (m, n) in [(5, 5), (3, 3), (3, 6), (7, 4), (6, 7)] {
        let grid = Grid { m, n };
        let all = minimal_by_definition(grid);
        for size in 0..2 * m.max(n) {
            let sets: Vec<_> = all.iter().filter(|set| set.len() == size).collect();
            if sets.is_empty() {
                assert_eq!(minimal_set(grid, size, 0), None);
                continue;
            }
            let mut tally = vec![0; sets.len()];
            for seed in 0..(DRAWS_PER_SET * sets.len()) as u64 {
                let set = minimal_set(grid, size, seed).unwrap();
                tally[sets.binary_search(&&set).expect("a sample is minimal")] += 1;
            }
            let deviation = deviation(&tally);
            assert!(
                !tally.contains(&0),
                "{m} by {n}, size {size}: a set is never drawn"
            );
            assert!(deviation < 3.5, "{m} by {n}, size {size}: {deviation}");
        }
    }
}

#[test]
fn the_chi_squared_test_sees_a_bias_of_one_in_five() {
    let mut random = Random::from_seed(0);
    let weights = [11u8, 9]
        .repeat(130)
        .into_iter()
        .map(BigUint::from)
        .collect::<Vec<_>>();
    let mut tally = vec![0; weights.len()];
    for _ in 0..DRAWS_PER_SET * weights.len() {
        tally[random.weighted(&weights)] += 1;
    }
    assert!(deviation(&tally) > 3.5);
}

#[test]
fn a_sample_of_a_vast_grid_is_the_output_of_a_run() {
    let grid = Grid {
        m: 3_000_000_000,
        n: 1_000,
    };
    for size in [4, 6, 500, 1998] {
        let set = minimal_set(grid, size, 7).unwrap();
        assert_eq!(set.len(), size);
        assert_eq!(
            crate::paper::construction::Run::yielding(grid, &set).len(),
            1
        );
    }
}

#[test]
fn weights_may_be_far_larger_than_a_word() {
    let mut random = Random::from_seed(1);
    let weights = [1u8, 0, 3].map(|share| BigUint::from(share) << 1000);
    let mut tally = [0; 3];
    for _ in 0..4000 {
        tally[random.weighted(&weights)] += 1;
    }
    assert!(
        (900..1100).contains(&tally[0]) && tally[1] == 0,
        "{tally:?}"
    );
}
