//! Each engine against the reference evaluator, on random small claims, true and false.

mod forms;
mod writer;

use std::cell::RefCell;
use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestCaseResult, TestRunner};

use self::writer::Writer;
use super::{claim, grid, load, on_threads};
use crate::engine::{Deadline, Finding, Shard, Space, Stop, exhaustive, reference, sat};
use crate::spec::{ClaimId, Specs};

const NEVER: Deadline = Deadline(None);

/// Runs `test` on seeded dice, and requires each of `kinds` among the verdicts that it returns.
/// `PROPTEST_CASES` asks for a longer run.
fn on_random_dice(
    cases: u32,
    kinds: &[&str],
    test: impl Fn(&[u8]) -> Result<&'static str, TestCaseError> + Sync,
) {
    let asked = std::env::var("PROPTEST_CASES").ok();
    let cases = asked.map_or(cases, |asked| asked.parse().unwrap());
    let seen = on_threads(1, || {
        let mut runner = TestRunner::new(Config {
            cases,
            rng_seed: RngSeed::Fixed(2026),
            failure_persistence: None,
            ..Config::default()
        });
        let seen = RefCell::new(BTreeMap::new());
        let result = runner.run(&prop::collection::vec(any::<u8>(), 300), |dice| {
            test(&dice).map(|kind| *seen.borrow_mut().entry(kind).or_insert(0) += 1)
        });
        result.unwrap_or_else(|failure| panic!("{failure}"));
        seen.into_inner()
    });
    println!("{seen:?}");
    for kind in kinds {
        let is_common = seen.get(kind).is_some_and(|&times| times >= cases / 50);
        assert!(is_common, "too few claims are {kind}: {seen:?}");
    }
}

/// A claim in which `@` stands at the end of each conclusion.
struct Sample {
    text: String,
    specs: Specs,
    id: ClaimId,
}

impl Sample {
    fn new(text: String) -> Self {
        let whole = format!("{}\n{}", forms::PRELUDE, claim(&text.replace('@', "")));
        let (specs, claims) = load(&whole);
        let id = claims[0];
        Self { text, specs, id }
    }

    fn by_reference(&self, space: &Space) -> Finding {
        reference::check(&self.specs, self.id, space, NEVER)
    }

    fn lacks_a_value(&self, space: &Space) -> bool {
        let never_false = Self::new(self.text.replace('@', " or true"));
        matches!(never_false.by_reference(space).stop, Some(Stop::Error(_)))
    }

    /// Where a claim has a counterexample and also a case with no value, either may come first.
    fn confirm(&self, space: &Space, expected: &Finding, found: &Finding) -> TestCaseResult {
        let is_right = match (&expected.stop, &found.stop) {
            (None, None) | (Some(Stop::Error(_)), Some(Stop::Error(_))) => true,
            (Some(_), Some(Stop::Refuted(witness))) => {
                reference::replay(&self.specs, self.id, space, witness, NEVER).is_ok()
            }
            (Some(_), Some(Stop::Error(_))) => self.lacks_a_value(space),
            _ => false,
        };
        let (text, graph) = (&self.text, &space.graph.name);
        prop_assert!(is_right, "{text}\non {graph}: {found:?}, not {expected:?}");
        Ok(())
    }

    /// Holds both bounded engines to the reference. Gives its finding and that of SAT.
    fn compare(&self, space: &Space) -> Result<[Finding; 2], TestCaseError> {
        let expected = self.by_reference(space);
        let walked = exhaustive::check(&self.specs, &[self.id], space, Shard::WHOLE, NEVER);
        let solved = sat::check(&self.specs, self.id, space, NEVER, None);
        self.confirm(space, &expected, &walked[0])?;
        self.confirm(space, &expected, &solved)?;
        if expected.stop.is_none() {
            prop_assert_eq!(&walked[0].cases, &expected.cases, "{}", self.text);
            // One case of SAT stands for many sets.
            let reached = |cases: &[u64]| cases.iter().map(|&k| k > 0).collect::<Vec<_>>();
            prop_assert_eq!(
                reached(&solved.cases),
                reached(&expected.cases),
                "{}",
                self.text
            );
        }
        Ok([expected, solved])
    }
}

fn kind(finding: &Finding) -> &'static str {
    match finding.stop {
        None if finding.cases.contains(&0) => "vacuous",
        None => "true",
        Some(Stop::Refuted(_)) => "false",
        Some(_) => "undefined",
    }
}

const ALL_KINDS: [&str; 4] = ["true", "false", "vacuous", "undefined"];

fn small_grid(writer: &mut Writer) -> Space {
    let (m, n) = [(2, 3), (3, 2), (2, 3), (4, 2), (3, 3)][writer.roll(5)];
    grid(m, n)
}

fn statements(writer: &mut Writer, lines: usize) -> String {
    const LINES: &str = "for <D>; for <D> where <B>; given <B>; let <i> = <I><.>; let <s> = <S><.>";
    if lines == 0 {
        return format!("show {}@", writer.term('B', 3));
    }
    if writer.roll(5) == 4 {
        let case = writer.scoped(|writer| statements(writer, lines - 1));
        return format!("case \"c\" {{ {case} }}\n{}", statements(writer, lines - 1));
    }
    format!(
        "{}\n{}",
        writer.one_of(LINES, 1),
        statements(writer, lines - 1)
    )
}

#[test]
fn bounded_engines_agree_on_claims_of_any_shape() {
    on_random_dice(500, &ALL_KINDS, |dice| {
        let writer = &mut Writer::new(dice, false);
        let space = small_grid(writer);
        let mut text = String::new();
        if writer.roll(4) != 0 {
            writer.declare("S");
            text = writer.scoped(|writer| writer.one_of(forms::SET_GUARDS, 1));
            text = format!("for S subset V where {text}\n");
        }
        let lines = writer.roll(3);
        let sample = Sample::new(text + &statements(writer, lines));
        Ok(kind(&sample.compare(&space)?[0]))
    });
}

/// With the set bound last, both meet the cases in one order.
#[test]
fn sat_finds_the_same_counterexample_and_counts_the_groundings() {
    on_random_dice(500, &ALL_KINDS, |dice| {
        let writer = &mut Writer::new(dice, false);
        let space = small_grid(writer);
        let outer = writer.one_of("<i> in 0..4<.>; <v> in V<.>", 0);
        writer.declare("S");
        let guard = writer.scoped(|writer| writer.one_of(forms::SET_GUARDS, 2));
        let conclusion = writer.one_of("<B>; <I> != <I>; <I> < 5", 3);
        let sample = Sample::new(format!(
            "for {outer}, S subset V where {guard} show ({conclusion})@"
        ));
        let [expected, solved] = sample.compare(&space)?;
        if expected.stop.is_none() {
            let groundings = format!("for {outer} where exists S subset V: {guard} show true");
            let groundings = Sample::new(groundings).by_reference(&space).cases;
            prop_assert_eq!(solved.cases, groundings, "{}", sample.text);
        } else if !sample.lacks_a_value(&space) {
            prop_assert_eq!(&solved.stop, &expected.stop, "{}", sample.text);
        }
        Ok(kind(&expected))
    });
}
