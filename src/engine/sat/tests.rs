//! The SAT engine on the paper's claims, and on what it must refuse.

use std::time::Duration;

use super::*;
use crate::engine::{Value, reference};

fn on_grid(specs: &Specs, claim: ClaimId, m: usize, n: usize) -> Finding {
    let space = Space::grid(m, n).unwrap();
    check(specs, claim, &space, Deadline::default(), None)
}

fn claim_of(body: &str) -> (Specs, ClaimId) {
    let (specs, claims) = Specs::with_text(&format!("claim c \"c\" {{ {body} }}")).unwrap();
    (specs, claims[0])
}

fn stop_of(body: &str) -> Option<Stop> {
    let (specs, claim) = claim_of(body);
    on_grid(&specs, claim, 5, 4).stop
}

#[test]
fn theorem_3_4_holds_with_a_case_for_each_initial_pair() {
    let specs = Specs::load(None).unwrap();
    let finding = on_grid(&specs, specs.find_claim("theorem-3.4", 0).unwrap(), 7, 6);
    assert_eq!((finding.stop, finding.cases), (None, vec![21, 21]));
}

#[test]
fn completeness_holds_only_with_all_orientations() {
    let specs = Specs::load(None).unwrap();
    let all = specs.find_claim("theorem-4.11", 0).unwrap();
    assert_eq!(on_grid(&specs, all, 5, 4).stop, None);

    let one = specs.find_claim("theorem-4.11/one-orientation", 0).unwrap();
    let space = Space::grid(3, 4).unwrap();
    let expected = reference::check(&specs, one, &space, Deadline::default()).stop;
    assert!(matches!(expected, Some(Stop::Refuted(_))));
    assert_eq!(on_grid(&specs, one, 3, 4).stop, expected);
}

#[test]
fn the_counterexample_is_the_first_grounding_with_its_least_set() {
    let body = "for S subset V, k in 2..4 where resolving(S) show size(S) != k or (0, 0) in S";
    let Some(Stop::Refuted(witness)) = stop_of(body) else {
        panic!("the claim is false");
    };
    let set = Value::Set([(0, 3), (4, 3)].into());
    assert_eq!(witness.values, [set, Value::Int(2.into())]);
}

#[test]
fn hypotheses_that_no_set_meets_give_no_case() {
    let (specs, claim) =
        claim_of("for S subset V, k in 0..3 where minimal(S) and size(S) == k show true");
    assert_eq!(on_grid(&specs, claim, 4, 4).cases, [2]);
}

#[test]
fn a_missing_value_is_an_error_only_where_it_is_reached() {
    let stop = stop_of("for S subset V show (min v in S: v.x) >= 0");
    assert!(matches!(&stop, Some(Stop::Error(why)) if why.contains("ranges over nothing")));
    assert_eq!(
        stop_of("for S subset V show S == {} or (min v in S: v.x) >= 0"),
        None
    );
    // The search ends at the first member, before it divides by zero.
    let guarded = "for S subset V where (0, 0) in S show exists v in S: 0 / (v.x - 1) == 0";
    assert_eq!(stop_of(guarded), None);
}

#[test]
fn what_it_cannot_encode_is_unknown() {
    for body in [
        "for S subset V show exists T subset V: T == S",
        "for S subset V show pow(size(S), 40) >= 0",
        "for run r to i in {(0, 0)} by true show i >= 0",
    ] {
        assert!(matches!(stop_of(body), Some(Stop::Unknown(_))), "{body}");
    }
}

#[test]
fn the_deadline_stops_the_solver_itself() {
    // The pigeonhole principle is quick to write down and takes resolution exponential time.
    let mut circuit = Circuit::new();
    let holes = 20;
    let mut pigeon = |_| (0..holes).map(|_| circuit.input()).collect::<Vec<_>>();
    let pigeons: Vec<_> = (0..=holes).map(&mut pigeon).collect();
    let mut conditions = Vec::new();
    for (k, pigeon) in pigeons.iter().enumerate() {
        conditions.push(circuit.any(pigeon.iter().copied()));
        for other in &pigeons[..k] {
            conditions.extend((0..holes).map(|hole| !circuit.and(pigeon[hole], other[hole])));
        }
    }
    let goal = circuit.all(conditions);
    let soon = || Deadline::after(Duration::from_millis(100));
    assert_eq!(
        solver::can_hold(&circuit, goal, soon(), None),
        Err(Stop::out_of_time())
    );
    assert_eq!(
        Oracle::new(soon()).allows(&circuit, &[goal]),
        Err(Stop::out_of_time())
    );
}

#[test]
fn it_suits_all_subsets_but_not_the_minimal_ones() {
    let is_suited = |body| {
        let (specs, claim) = claim_of(body);
        suits(&specs, claim)
    };
    assert!(is_suited(
        "case \"a\" { show true } for k in 0..1, S subset V show true"
    ));
    assert!(!is_suited(
        "for M subset V where minimal(M) and size(M) > 2 for T subset M show true"
    ));
    assert!(!is_suited("show forall S subset V: true"));
}
