//! `all`, on small grids. CI runs it at the full size, against the committed report.

use std::sync::LazyLock;

use serde_json::Value;

use crate::workspace::Workspace;

/// The least side at which nothing is out of range.
const SIDE: usize = 5;

static REPORT: LazyLock<String> = LazyLock::new(|| {
    let here = Workspace::new();
    (here.run(&format!("mrs-check all --max-side {SIDE} --jobs 2")))
        .exits(0)
        .says("Where the printed text needs a word more")
        .says("Not checked")
        .says("OK: every claim came out as its spec expects.");
    here.read("reports/report.json")
});

fn statements() -> Vec<Value> {
    let report: Value = serde_json::from_str(&REPORT).unwrap();
    let is_statement =
        |claim: &&Value| claim["kind"] == "statement" && !claim["id"].to_string().contains('/');
    let claims = report["claims"].as_array().unwrap();
    claims.iter().filter(is_statement).cloned().collect()
}

fn number(claim: &Value) -> &str {
    claim["id"].as_str().unwrap().split_once('-').unwrap().1
}

#[test]
fn each_numbered_statement_passes_with_cases() {
    let sections = [(3, 1..=4), (4, 2..=13), (5, 2..=15)];
    let printed = sections.map(|(section, all)| all.map(move |k| format!("{section}.{k}")));
    let statements = statements();
    let numbers: Vec<&str> = statements.iter().map(number).collect();
    assert_eq!(numbers, printed.into_iter().flatten().collect::<Vec<_>>());
    for claim in &statements {
        assert_eq!(claim["status"], "pass", "{claim}");
        assert!(claim["checks"][0]["cases"].as_u64() > Some(0), "{claim}");
    }
}

#[test]
fn sections_3_and_4_are_proved_for_all_sizes() {
    for claim in statements().iter().filter(|c| !number(c).starts_with('5')) {
        assert_eq!(claim["scope"], "all-sizes", "{claim}");
    }
}

#[test]
fn small_sides_say_which_claims_need_a_larger_grid() {
    let here = Workspace::new();
    for side in [3, 4] {
        (here.run(&format!("mrs-check all --max-side {side} --out out")))
            .exits(0)
            .says("These need a larger --max-side")
            .says("lemma-4.9 needs side 5");
        let claim = here.claim("lemma-4.9");
        assert_eq!(claim["status"], "out-of-range");
        assert_eq!(claim["scope"], "bounded");
        assert_eq!(claim["needs_side"], 5);
    }
}

#[test]
fn one_job_gives_the_same_bytes_as_two() {
    let here = Workspace::new();
    (here.run(&format!("mrs-check all --max-side {SIDE} --jobs 1"))).exits(0);
    assert!(here.read("reports/report.json") == *REPORT);
}

#[test]
fn four_shards_under_gnu_parallel_merge_to_the_same_bytes() {
    let here = Workspace::new();
    let shard = format!("mrs-check all --max-side {SIDE} --jobs 1 --shard {{}}/4 --out part{{}}");
    (here.run(&format!("parallel {shard} ::: 1 2 3 4")))
        .exits(0)
        .says("A shard gives no verdict")
        .lacks("PASS");
    assert!(!here.path("part1/report.json").exists());
    (here.run("mrs-check merge part3 part1 part4 part2 --out out")).exits(0);
    assert!(here.read("out/report.json") == *REPORT);
}
