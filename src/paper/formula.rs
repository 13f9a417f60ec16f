//! The closed formulas of Section 5, in exact integers.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::{One, Zero};

/// Zero when `a < b`, as in the paper.
pub fn binomial(a: usize, b: usize) -> BigUint {
    if a < b {
        return BigUint::zero();
    }
    (0..b.min(a - b)).fold(BigUint::one(), |value, i| value * (a - i) / (i + 1))
}

/// Corollary 5.15: the number of minimal resolving sets of each size that occurs, for `m, n >= 3`.
pub fn counts(m: usize, n: usize) -> BTreeMap<usize, BigUint> {
    let mut counts = BTreeMap::from([
        (2, BigUint::from(4u8)),
        (3, three_minimals(m, n)),
        (4, four_minimals(m, n)),
    ]);
    // Each product of binomials comes from the one before, so a size costs a few short
    // multiplications. This is C(m+r-3, 2r-2) C(n+r-3, 2r-2), at first for r = 2.
    let mut shared = binomial(m - 1, 2) * binomial(n - 1, 2);
    for r in 3..m.min(n) {
        for side in [m, n] {
            shared = shared * (side + r - 3) * (side - r) / (2 * r - 3) / (2 * r - 2);
        }
        let shares = share_of_side(m, r) + share_of_side(n, r);
        counts.insert(2 * r, &shared * shares / (2 * r - 1) / r);
    }
    counts
}

/// `A_2r(m, n)` is to `A_2r(n, m)` as the share of `m` is to that of `n`, since
/// `C(s+r-2, 2r-1) = C(s+r-3, 2r-2) (s+r-2) / (2r-1)` leaves the same binomials in both.
pub fn share_of_side(side: usize, r: usize) -> BigUint {
    BigUint::from(side + 3 * r - 1) * (side + r - 2)
}

fn three_minimals(m: usize, n: usize) -> BigUint {
    let class = |m, n| binomial(m, 3) * 2u8 + BigUint::from(n - 2) * (n - 1) * m;
    class(m, n) + class(n, m) - 2 * (m + n - 4)
}

fn four_minimals(m: usize, n: usize) -> BigUint {
    let class = |m, n| binomial(m, 3) * binomial(n - 1, 2) * (m + 5);
    (class(m, n) + class(n, m)) / 2u8 + with_perpendicular_pairs(m, n)
}

/// The 4-minimals with a vertex on each of the four sides and none in a corner.
pub fn with_perpendicular_pairs(m: usize, n: usize) -> BigUint {
    binomial(m - 2, 2) * binomial(n - 2, 2) * 2u8
}

/// `A_2r(m, n)` of Lemma 5.13: the `2r`-minimals of one orientation whose only pair on opposite
/// sides is `Q_0`. By Lemmas 5.11 and 5.12 it holds for `r = 2` too.
pub fn in_one_orientation(m: usize, n: usize, r: usize) -> BigUint {
    binomial(m + r - 2, 2 * r - 1) * binomial(n + r - 3, 2 * r - 2) * (m + 3 * r - 1) / (2 * r)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_recurrence_gives_the_printed_binomials() {
        for (m, n) in [(3, 3), (4, 9), (17, 5), (40, 40), (61, 200)] {
            let counts = counts(m, n);
            for r in 3..m.max(n) + 2 {
                let printed = (in_one_orientation(m, n, r) + in_one_orientation(n, m, r)) * 2u8;
                let expected = (!printed.is_zero()).then_some(&printed);
                assert_eq!(counts.get(&(2 * r)), expected, "{m} by {n}, r = {r}");
            }
        }
    }

    #[test]
    fn totals_match_those_of_a_search() {
        let total = |side| counts(side, side).values().sum::<BigUint>().to_string();
        assert_eq!(total(3), "24");
        assert_eq!(total(10), "9492996");
        assert_eq!(total(16), "766085922906");
    }

    #[test]
    fn a_huge_square_has_eight_largest_sets() {
        let largest = counts(1000, 1000).pop_last();
        assert_eq!(largest, Some((1998, BigUint::from(8u8))));
    }
}
