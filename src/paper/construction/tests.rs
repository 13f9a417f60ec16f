//! The construction against the search from the definition.

use super::*;
use crate::paper::{formula, minimal_by_definition};

#[test]
fn outputs_and_cited_sets_are_the_minimal_sets_once_each() {
    for (m, n) in (3..=7).flat_map(|m| (3..=7).map(move |n| (m, n))) {
        let grid = Grid { m, n };
        let mut built: Vec<Vec<Point>> = cited::two_minimals(grid).map(Vec::from).into();
        built.extend(cited::three_minimals(grid).map(Vec::from));
        let outputs = Outputs::new(grid);
        for start in outputs.starts() {
            let _ = outputs.for_each(start, &mut |set| {
                built.push(set.to_vec());
                ControlFlow::Continue(())
            });
        }
        built.iter_mut().for_each(|set| set.sort_unstable());
        built.sort();
        assert!(built == minimal_by_definition(grid), "{m} by {n}");
    }
}

#[test]
fn counts_agree_with_the_formula() {
    let small = (3..=8).flat_map(|m| (3..=8).map(move |n| (m, n)));
    for (m, n) in small.chain([(10, 10), (3, 30)]) {
        assert_eq!(counts(m, n), formula::counts(m, n), "{m} by {n}");
    }
}
