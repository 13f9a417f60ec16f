//! The exhaustive engine's caches, masks and native code change no answer.

use super::{both, claim, grid, load, on_threads};
use crate::engine::{Deadline, Finding, Shard, Space, Stop, exhaustive, reference};
use crate::spec::{Engine, Expr, Kind, Specs};

fn fast(specs: &Specs, claim: usize, space: &Space) -> Finding {
    let check = || exhaustive::check(specs, &[claim], space, Shard::WHOLE, Deadline(None));
    on_threads(1, check).remove(0)
}

#[test]
fn the_papers_claims_have_the_cases_that_the_reference_counts() {
    let (specs, space) = (Specs::load(None).unwrap(), grid(3, 3));
    for (id, claim) in specs.claims.iter().enumerate() {
        let engines = &claim.header.engines;
        let walked = engines.is_empty() || engines[0].engine == Engine::Exhaustive;
        if claim.auxiliary || !walked || !claim.header.family.is_all_grids() {
            continue;
        }
        let plain = reference::check(&specs, id, &space, Deadline(None));
        let found = fast(&specs, id, &space);
        match (&plain.stop, &found.stop) {
            (None, None) => assert_eq!(plain.cases, found.cases, "{}", claim.id),
            (Some(Stop::Refuted(_)), Some(Stop::Refuted(witness))) => {
                reference::replay(&specs, id, &space, witness, Deadline(None)).unwrap();
            }
            stops => panic!("{}: {stops:?}", claim.id),
        }
    }
}

#[test]
fn a_remembered_statement_counts_and_fails_as_it_would_afresh() {
    let runs = "def first_x(r: Run) = r[0].x  claim c \"\" { for run r to i in V by i == 0";
    for (statement, passes) in [
        (
            "for a in 0..first_x(r) case \"a\" { show true } given a > 0 show true",
            true,
        ),
        ("for a in 0..transposed first_x(r) show true", true),
        (
            "for a in 0..1 given a == 0 or r[1] in V and false show true",
            false,
        ),
        ("for a in 0..1 given a < 2 or r[1] in V show true", true),
        ("for a in 0..0 show r[-1].x + r[0].y < 5", false),
        ("for j in -1..0 show r[j] != (2, 3)", false),
        (
            "for v in V where v.x < r[0].x and v.y < r[-1].y show true",
            true,
        ),
    ] {
        let [plain, fast] = both(&format!("{runs} {statement} }}"), &grid(3, 4));
        assert_eq!(plain.stop.is_none(), passes, "{statement}");
        assert_eq!(plain.stop, fast.stop, "{statement}");
        assert!(!passes || plain.cases == fast.cases, "{statement}");
    }
}

#[test]
fn a_mask_meets_no_error_outside_the_set() {
    let text = claim("for v in R(1, 2, 0, n) where 2 / v.x == 1 show v.x == 2");
    for finding in both(&text, &grid(3, 4)) {
        assert_eq!((finding.stop, finding.cases), (None, vec![4]));
    }
}

/// Each loop leaves more garbage than is kept, while it holds values from turn to turn.
#[test]
fn sweeping_the_tables_loses_no_value() {
    let defs = "def big(k: Int) = sum j in 0..0: pow(2, 640) + k
        def padded(k: Int) = [if j == 0 then k else 0 for j in 0..31]
        def far(k: Int) = run j to 7: (if j == -1 then -k else 0, j)
        def tail(r: Run, i: Int) = exists j in 0..0: odd(r[-1].x)
        def spot(k: Int) = {(k % 3, div(k, 3) % 22), (div(k, 66) % 3, div(k, 198) % 22)}";
    for fact in [
        "(sum k in 1..60000: big(k) - big(k - 1)) == 60000",
        "(max k in 1..60000: big(k) * (1 - 2 * div(k, 50000))) == big(49999)",
        "(distinct k in 1..30000: padded(k % 25000)) == 25000",
        "(sum k in 1..30000: padded(k)[0] - padded(k - 1)[0]) == 30000",
        "(count k in 1..60000: tail(far(k), 0) and far(k - 1)[-1].x == 1 - k) == 30000",
        "(sum k in 1..200000: (-k, 0).x - (1 - k, 0).x) == -200000",
        "(count S subset R(0, 0, 0, 17): size(S + spot(2)) == size(S - spot(2)) + 2) == pow(2, 18)",
        "(sum S subset R(0, 0, 0, 14): size(pairs(S))) == 15 * 16 * pow(2, 13)",
        "(count run r to i in R(0, 0, 0, 8) by i <= 2: i == 2 and r[4] == r[-1]) == pow(9, 5)",
    ] {
        let (specs, claims) = load(&format!("{defs} {}", claim(&format!("show {fact}"))));
        assert_eq!(fast(&specs, claims[0], &grid(3, 22)).stop, None, "{fact}");
    }
}

#[test]
fn the_built_ins_hold_past_one_word_of_vertices() {
    let (specs, claims) = load(&claim(
        "for S subset {(0, 0), (0, 7), (3, 0), (4, 7), (5, 2), (2, 4), (8, 0), (8, 3), (8, 7)}
         show resolving(S) == plain resolving(S) and minimal(S) == plain minimal(S)
         case \"minimal\" { given minimal(S) and size(S) > 2  show true }
         for u, w in S show Res((u, w)) == plain Res((u, w))",
    ));
    let finding = fast(&specs, claims[0], &grid(9, 8));
    assert!(finding.stop.is_none() && !finding.cases.contains(&0));
}

#[test]
fn an_edited_definition_is_run_as_written() {
    let (specs, claims) = load(&claim(
        "for M subset V where minimal(M) show size(M) == 1 and N(1) == 9 and Res(((0, 0), (0, 0))) == V",
    ));
    let resolves = specs.find_def("resolves", 0).unwrap();
    let always = Expr {
        kind: Kind::Bool(true),
        ..specs.defs[resolves].body.clone()
    };
    let (edited, space) = (specs.with_definition(resolves, always), grid(3, 3));
    assert!(fast(&specs, claims[0], &space).stop.is_some());
    assert_eq!(fast(&edited, claims[0], &space).cases, [9]);
    let plain = reference::check(&edited, claims[0], &space, Deadline(None));
    assert_eq!(plain.cases, [9]);
}
