//! The construction against the search from the definition.

use std::collections::BTreeSet;

use super::bits::Bits;
use super::*;
use crate::paper::{Rectangle, formula, minimal_by_definition};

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

#[test]
fn the_rectangle_formulas_give_the_literal_runs_and_stages() {
    for (m, n) in [(3, 3), (3, 6), (6, 3), (5, 7), (7, 6), (7, 7)] {
        let grid = Grid { m, n };
        let literal = Construction::new(grid);
        for initial in literal.initial_pairs() {
            let _ = literal.for_each_run(initial, &mut |vertices| {
                let set = Vec::from_iter(BTreeSet::from_iter(vertices.iter().copied()));
                let run = &Run::yielding(grid, &set)[0];
                assert_eq!(
                    (run.orientation, &run.vertices[..]),
                    (Orientation::ALL[0], vertices)
                );
                assert_stages_are_literal(&literal, run);
                ControlFlow::Continue(())
            });
        }
    }
}

fn assert_stages_are_literal(literal: &Construction, run: &Run) {
    let mut unresolved = literal.strip_pairs([run.vertices[0], run.vertices[1]]);
    let mut open = Bits::from_fn(run.grid.order(), |_| true);
    for (i, pair) in run.vertices.chunks(2).enumerate() {
        unresolved = literal.after(&unresolved, [pair[0], pair[1]]);
        let stage = literal.stage(&unresolved, &open);
        assert_eq!(
            stage.as_ref().map(|s| s.active),
            run.stages.get(i).map(|s| s.active)
        );
        let Some(stage) = stage else { return };
        for (region, parts) in stage.regions.iter().zip(&run.stages[i].regions) {
            let points = parts.iter().copied().flat_map(Rectangle::points);
            let vertices = BTreeSet::from_iter(points.map(|point| run.grid.vertex(point)));
            assert!(region.iter().eq(vertices), "stage {i} of {run:?}");
            open = open.without(region);
        }
    }
    panic!("{run:?} stops before Z is empty");
}

#[test]
fn exactly_the_minimal_sets_of_four_or_more_have_a_run() {
    for (m, n) in [(3, 3), (4, 4), (3, 5), (5, 3)] {
        let grid = Grid { m, n };
        let minimal = minimal_by_definition(grid);
        for members in 0..1u32 << grid.order() {
            let vertices = (0..grid.order()).filter(|vertex| members >> vertex & 1 == 1);
            let set: Vec<Point> = vertices.map(|vertex| grid.point(vertex)).collect();
            let expected = set.len() >= 4 && minimal.binary_search(&set).is_ok();
            assert_eq!(!Run::yielding(grid, &set).is_empty(), expected, "{set:?}");
        }
    }
}
