//! A replay accepts a counterexample, and nothing else.

use super::{claim, grid, load};
use crate::engine::Value::{self, List, Run, Set, Vertex};
use crate::engine::{Deadline, Stop, Witness, reference};

fn replay(body: &str, branch: usize, values: Vec<Value>) -> Result<Vec<(String, Value)>, Stop> {
    let (specs, claims) = load(&claim(body));
    let witness = Witness { values, branch };
    reference::replay(&specs, claims[0], &grid(3, 3), &witness, Deadline(None))
}

fn int(value: i64) -> Value {
    Value::Int(value.into())
}

const NUMBERS: &str = "for a in 0..5 where a != 1 given a != 2 let b = a + 1
    case \"first\" { let c = 0 show a < 9 } case \"second\" { for v in V show a == 3 }";

#[test]
fn a_counterexample_comes_back_with_its_names() {
    let named = [("a", int(4)), ("b", int(5)), ("v", Vertex((1, 2)))];
    assert_eq!(
        replay(NUMBERS, 1, vec![int(4), Vertex((1, 2))]),
        Ok(named.map(|(name, value)| (name.to_owned(), value)).into())
    );
}

#[test]
fn each_false_witness_is_refused_for_its_own_reason() {
    const RUNS: &str = "for run r to i in V by r[2*i].x == i show false";
    const CHAINS: &str = "for a in chains([1], 0, 2) show false";
    const SETS: &str = "for M subset V - {(1, 1)} where minimal(M) show false";
    let v = || Vertex((0, 0));
    let run = |xs: &[i64]| Run(xs.iter().map(|&x| (x, 0)).collect());
    let list = |entries: &[i64]| List(entries.iter().map(|&entry| entry.into()).collect());
    assert!(replay(RUNS, 0, vec![run(&[2, 0, 2, 1]), int(1)]).is_ok());
    for (body, branch, values, reason) in [
        (NUMBERS, 2, vec![int(4)], "no such branch"),
        (NUMBERS, 0, vec![int(4)], "the conclusion holds"),
        (NUMBERS, 1, vec![int(6), v()], "`a` is outside"),
        (NUMBERS, 1, vec![v(), v()], "`a` is outside"),
        (NUMBERS, 1, vec![int(4)], "`v` is outside"),
        (NUMBERS, 1, vec![int(4), Vertex((3, 0))], "`v` is outside"),
        (NUMBERS, 1, vec![int(1), v()], "`where` is false"),
        (NUMBERS, 1, vec![int(2), v()], "`given` is false"),
        (NUMBERS, 1, vec![int(4), v(), v()], "too many values"),
        (RUNS, 0, vec![run(&[2, 1, 2, 1]), int(1)], "`r` is outside"),
        (RUNS, 0, vec![run(&[2, 0, 2, 1]), int(0)], "`r` is outside"),
        (RUNS, 0, vec![run(&[3, 0]), int(0)], "`r` is outside"),
        (RUNS, 0, vec![run(&[2, 0, 2]), int(0)], "`r` is outside"),
        (RUNS, 0, vec![run(&[]), int(-1)], "`r` is outside"),
        (CHAINS, 0, vec![list(&[1, 1])], "`a` is outside"),
        (CHAINS, 0, vec![list(&[1])], "`a` is outside"),
        (SETS, 0, vec![Set([(1, 1)].into())], "`M` is outside"),
        (SETS, 0, vec![Set([(0, 0)].into())], "`where` is false"),
    ] {
        let refusal = replay(body, branch, values);
        let named = matches!(&refusal, Err(Stop::Error(text)) if text.contains(reason));
        assert!(named, "{body}: expected {reason}, found {refusal:?}");
    }
}
