//! Mostly what the language must refuse, and why.

use super::{Kind, Op, Specs};

fn refusal(text: &str) -> String {
    Specs::with_text(text).map(|_| ()).expect_err(text).0
}

fn claim(body: &str) -> String {
    format!("claim c \"title\" {{ {body} }}")
}

#[test]
fn each_broken_claim_is_refused_for_its_own_reason() {
    for (body, reason) in [
        (
            "",
            "expected `for`, `given`, `let`, `show` or `case`, found `}`",
        ),
        ("show 1 +", "expected an expression, found `}`"),
        ("show 1", "expected Bool, found Int"),
        ("show m = n", "found `=`"),
        ("show V < 3", "does not apply to Set and Int"),
        ("show resolvng(V)", "did you mean `resolving`?"),
        ("show resolving(V, V)", "takes 1 arguments, not 2"),
        ("show 99999999999999999999 > 0", "too large"),
        ("for m in 0..3 show true", "`m` already has a meaning"),
        (
            "for a in 0..3 show exists a in 0..3: true",
            "`a` already has a meaning",
        ),
        ("for a in 3 show true", "cannot range over this Int"),
        ("for a: Int show a == a", "needs a finite domain"),
        (
            "show (forall a in 0..1: true) and a == 0",
            "`a` is not in scope",
        ),
        ("uses lemma-3.7 show true", "there is no claim `lemma-3.7`"),
        ("kind theorem show true", "one of statement"),
        ("kind step kind step show true", "two `kind` lines"),
        ("engines smt show true", "needs a bounded check"),
        ("engines sat, sat show true", "named twice"),
        ("engines sat up to 2 show true", "at least 3"),
        ("on \"PxC2\" show true", "a cycle at least 3"),
        ("on \"PxC\" engines sat, smt show true", "only the grids"),
        ("on \"PxPxP\" for v in V show corner(v)", "need two factors"),
        ("on integers up to 5 show N(2) == 4", "there is no graph"),
        ("note \"open show true", "no closing quote"),
        ("show m ≤ n", "found `≤`"),
    ] {
        let message = refusal(&claim(body));
        assert!(message.contains(reason), "{body}: {message}");
    }
}

#[test]
fn names_are_not_given_twice() {
    assert!(refusal("def f = 1 def f = 2").contains("already defined at test.mrs:1"));
    assert!(refusal(&claim("show true").repeat(2)).contains("already claimed"));
    assert!(refusal("proof lemma-3.1 {}").contains("not a claim of this file"));
    assert!(refusal("def f(k: Int) = f(k)").contains("`f` is not in scope"));
}

#[test]
fn an_error_shows_the_file_the_line_and_the_text() {
    let message = refusal("# é\ndef f = 1 + true\n");
    let place = "--> test.mrs:2:9\n   | def f = 1 + true\n   |         ^^^^^^^^";
    assert!(message.ends_with(place), "{message}");
}

#[test]
fn huge_expressions_are_refused_before_they_overflow_the_stack() {
    let doubling = (0..40).fold("1".to_owned(), |inner, _| {
        format!("(if 0 < {inner} < 2 then 1 else 0)")
    });
    let calls: String = (1..2000)
        .map(|k| format!("def f{k} = f{} + 1\n", k - 1))
        .collect();
    for (text, reason) in [
        (
            format!("def f = {}1", "(".repeat(100_000)),
            "nested more than",
        ),
        (
            format!("def f = {}true", "not ".repeat(100_000)),
            "nested more than",
        ),
        (
            format!("def f = 1{}", "+1".repeat(100_000)),
            "nested more than",
        ),
        (claim(&"given true ".repeat(50_000)), "nested more than"),
        (format!("def f = {doubling}"), "terms"),
        (
            format!("def f0 = 0\n{calls}"),
            "with the definitions it calls",
        ),
    ] {
        assert!(refusal(&text).contains(reason), "{reason}");
    }
}

#[test]
fn operators_bind_as_in_mathematics() {
    let (specs, _) =
        Specs::with_text("def f = not 1 + 2 * 3 < 4 and true or false -> true <-> false").unwrap();
    let mut expr = &specs.defs.last().unwrap().body;
    for outer in [
        Op::Iff,
        Op::Implies,
        Op::Or,
        Op::And,
        Op::Not,
        Op::Lt,
        Op::Add,
    ] {
        assert!(
            matches!(expr.kind, Kind::Op(op, _) if op == outer),
            "{outer:?}"
        );
        expr = expr.children()[0];
    }
}

#[test]
fn a_users_name_hides_the_papers_in_that_file_alone() {
    let (specs, claims) =
        Specs::with_text("def minimal = 1 claim lemma-3.1 \"mine\" { show minimal == 1 }").unwrap();
    assert_eq!(specs.claims[claims[0]].header.title, "mine");
    assert_ne!(specs.select("3.1").unwrap(), claims);
}

#[test]
fn claims_are_found_as_people_name_them() {
    let specs = Specs::load(None).unwrap();
    let ids = |what| {
        specs
            .select(what)
            .unwrap()
            .iter()
            .map(|&id| specs.claims[id].id.clone())
            .collect::<Vec<_>>()
    };
    for what in ["3.4", "theorem-3.4", "Theorem 3.4"] {
        assert_eq!(ids(what), ["theorem-3.4"]);
    }
    assert!(ids("4.*").iter().all(|id| id.contains("-4.")) && ids("4.*").len() >= 12);
    assert!(
        specs
            .select("Lemma 3.4")
            .unwrap_err()
            .0
            .contains("did you mean `theorem-3.4`")
    );
}

#[test]
fn a_changed_definition_loses_its_built_in_and_so_do_its_callers() {
    let specs = Specs::load(None).unwrap();
    let id = |name| specs.find_def(name, 0).unwrap();
    let changed = specs.with_definition(id("separates"), specs.defs[id("separates")].body.clone());
    let kept = ["Res", "resolving", "minimal", "N"].map(|name| changed.defs[id(name)].builtin);
    assert_eq!(kept, [true, false, false, false]);
}

#[test]
fn text_that_would_not_mean_what_it_says_is_refused() {
    for (text, reason) in [
        ("def V = {}", "`V` already has a meaning"),
        (
            "def k = 5  claim c \"\" { for k, j in 0..k  show j <= k }",
            "a variable that ranges over it",
        ),
        (
            "claim c \"\" { engines exhaustive  show true }  proof c {}",
            "would never run",
        ),
    ] {
        let error = Specs::with_text(text).unwrap_err();
        assert!(error.0.contains(reason), "{error}");
    }
}

#[test]
fn a_lemma_that_no_proof_applies_is_found() {
    let paper = Specs::load(None).unwrap();
    assert_eq!(paper.idle_lemma(0).map(|lemma| &lemma.id), None);
    let text = "lemma used { show true }  lemma idle { show false }
        claim c \"\" { show true }  proof c { have true { apply used } }";
    let (specs, claims) = Specs::with_text(text).unwrap();
    let found = specs.idle_lemma(specs.claims[claims[0]].layer);
    assert_eq!(found.unwrap().id, "idle");
}
