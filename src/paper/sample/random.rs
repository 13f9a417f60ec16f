//! Exactly uniform draws that are the same for a seed on every machine.
//!
//! Only the raw ChaCha stream is used: `rand` is free to change how it samples a range.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use num_bigint::BigUint;
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub struct Random(ChaCha8Rng);

impl Random {
    pub fn from_seed(seed: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        Self(ChaCha8Rng::from_seed(key))
    }

    /// One of `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        let bound = bound as u64;
        let fair = u64::MAX - u64::MAX % bound;
        loop {
            let draw = self.0.next_u64();
            if draw < fair {
                return (draw % bound) as usize;
            }
        }
    }

    pub fn coin(&mut self) -> bool {
        self.below(2) == 1
    }

    /// A position in `weights`, with a chance in proportion to its weight.
    pub fn weighted(&mut self, weights: &[BigUint]) -> usize {
        let total: BigUint = weights.iter().sum();
        assert!(total.bits() > 0, "there is nothing to choose from");
        let words = total.bits().div_ceil(32);
        loop {
            let digits = (0..words).map(|_| self.0.next_u32()).collect();
            let mut draw = BigUint::new(digits) >> (32 * words - total.bits());
            for (position, weight) in weights.iter().enumerate() {
                if draw < *weight {
                    return position;
                }
                draw -= weight;
            }
        }
    }

    /// A sequence in `range` that rises, strictly where `strict` says so. As in Lemma 5.2, these
    /// correspond to subsets, which Floyd's method draws.
    pub fn chain(&mut self, strict: &[bool], range: RangeInclusive<usize>) -> Vec<usize> {
        let weak = strict.iter().filter(|&&strict| !strict).count();
        let room = range.end() + 1 - range.start() + weak;
        let mut subset = BTreeSet::new();
        for last in room - (strict.len() + 1)..room {
            if !subset.insert(self.below(last + 1)) {
                subset.insert(last);
            }
        }
        let mut weak_so_far = 0;
        let entries = subset.into_iter().zip([true].iter().chain(strict));
        entries
            .map(|(member, &strict)| {
                weak_so_far += usize::from(!strict);
                range.start() + member - weak_so_far
            })
            .collect()
    }
}
