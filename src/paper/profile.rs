//! The profiles of Section 5.2: the order that a run imposes on its coordinates.

/// A labelled mixed chain (Definition 5.1). A label is a position in the run `v_-1, v_0, ...`.
#[derive(Debug, PartialEq, Eq)]
pub struct Chain {
    pub labels: Vec<usize>,
    /// Whether the comparison between each entry and the next is strict.
    pub strict: Vec<bool>,
}

/// Two entries at the same depth. Every insertion is symmetric about the middle of its chain.
struct Layer {
    low: usize,
    high: usize,
    /// Whether the comparisons on its inner side are strict.
    strict: bool,
}

/// The horizontal and vertical chains of a run that ends with `Q_(r-1)`, for `r >= 2`.
///
/// The vertical one is the paper's `V`. The horizontal one is `x_2 <= p < H < q <= x_1`, so that
/// it also holds the choices of Lemma 5.10 that lie outside the profile `H`.
pub fn chains(r: usize) -> [Chain; 2] {
    let mut layers = [
        vec![Layer {
            low: 0,
            high: 1,
            strict: true,
        }],
        Vec::new(),
    ];
    for i in 0..r - 1 {
        let (first, second) = (2 * i + 2, 2 * i + 3);
        let reversed = || Layer {
            low: second,
            high: first,
            strict: false,
        };
        let (shrunk, flanked) = if i % 2 == 1 { (0, 1) } else { (1, 0) };
        // In one direction the pair goes between the active bounds, reversed if it ends the run.
        layers[shrunk].push(if i == r - 2 {
            reversed()
        } else {
            Layer {
                low: first,
                high: second,
                strict: true,
            }
        });
        // In the other it goes just outside them.
        let active = layers[flanked].len() - 1;
        layers[flanked].insert(active, reversed());
    }
    layers.map(|layers| {
        let (inwards, outwards) = (layers.iter(), layers.iter().rev());
        let lows = inwards.clone().map(|layer| layer.low);
        Chain {
            labels: lows
                .chain(outwards.clone().map(|layer| layer.high))
                .collect(),
            strict: inwards
                .chain(outwards.skip(1))
                .map(|layer| layer.strict)
                .collect(),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(letter: char, chain: &Chain) -> String {
        let signs = chain
            .strict
            .iter()
            .map(|&strict| if strict { " < " } else { " <= " });
        (chain.labels.iter().zip(signs.chain([""])))
            .map(|(&position, sign)| format!("{letter}{}{sign}", position as isize - 1))
            .collect()
    }

    #[test]
    fn a_run_of_four_pairs_has_the_profiles_of_figure_4() {
        let [horizontal, vertical] = chains(4);
        assert_eq!(
            printed('x', &horizontal),
            "x2 <= x-1 < x6 <= x3 < x4 <= x5 < x0 <= x1"
        );
        assert_eq!(printed('y', &vertical), "y4 <= y1 < y6 <= y5 < y2 <= y3");
    }

    #[test]
    fn strict_comparisons_number_as_in_lemma_5_7() {
        for r in 3..40 {
            let strict = chains(r).map(|chain| chain.strict.iter().filter(|&&s| s).count());
            // `p` and `q` add two to those of `H`.
            assert_eq!(strict, [r - 3 + 2, r - 2]);
        }
    }
}
