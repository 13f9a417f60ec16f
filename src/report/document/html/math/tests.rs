//! The notation must say what the spec says.

use super::*;

/// The body of a definition as plain text, with `_` before a subscript and `^` before a superscript.
fn set(body: &str) -> String {
    let text = format!("def f(a, b, c: Int, P, Q: Bool, A, B: Set, r, s: Run) = {body}");
    let (specs, _) = Specs::with_text(&text).unwrap();
    let body = &specs.defs.last().unwrap().body;
    let html = Math::within(&specs, body).whole(body).into_string();
    let html = html
        .replace("<sub>", "_{")
        .replace("<sup>", "^{")
        .replace("</sub>", "}")
        .replace("</sup>", "}");
    let text: String = html.split(['<', '>']).step_by(2).collect();
    text.replace(['\u{a0}', '\u{202f}'], " ")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
}

#[test]
fn brackets_keep_the_meaning() {
    for (spec, expected) in [
        ("a - (b - c)", "a−(b−c)"),
        ("a - b - c", "a−b−c"),
        ("a - -b", "a−(−b)"),
        ("a * (b + c) + 2*a + 2*3", "a·(b+c)+2a+2·3"),
        ("pow(-a, 2) - pow(2*a, b)", "(−a)^{2}−(2a)^{b}"),
        ("div(a + 1, 2*b)", "⌊(a+1)/(2b)⌋"),
        ("a + b % 2", "a+(b mod 2)"),
        ("(sum k in 0..a: k + 1) + 1", "(a∑k=0 (k+1))+1"),
        ("A - B + A & B", "(A ∖ B) ∪ (A ∩ B)"),
        ("A - (B - A)", "A ∖ (B ∖ A)"),
        ("P or Q and P", "P or (Q and P)"),
        ("(P or Q) and P", "(P or Q) and P"),
        (
            "not (P and Q) and not a < b",
            "not (P and Q) and not (a < b)",
        ),
        ("(P -> Q) -> P", "(P ⇒ Q) ⇒ P"),
        ("P -> Q <-> P", "(P ⇒ Q) ⇔ P"),
        ("(a < b) == P", "(a < b) = P"),
        ("(forall v in A: P) and Q", "(∀ v ∈ A: P) and Q"),
        (
            "exists u, w in A, z in B where u != w: P and Q",
            "∃ u, w ∈ A, z ∈ B with u ≠ w: P and Q",
        ),
    ] {
        assert_eq!(set(spec), expected, "{spec}");
    }
}

#[test]
fn chains_and_runs_read_as_in_the_paper() {
    for (spec, expected) in [
        ("P and 0 <= a < b and b < c", "P and 0 ≤ a < b and b < c"),
        ("not r[2*a+1] in R_u(r, a)", "v_{2a+1} ∉ R^{u}_{a}"),
        (
            "let x1 = a: r[1].x == x1",
            "with x_{1} = a: x(r_{1}) = x_{1}",
        ),
        ("r[-1].x < x_minus(r, a-1)", "x_{−1} < x^{−}_{a−1}"),
        (
            "Z_i(s, a) == {} and s[0].y == 0",
            "Z_{a}(s) = ∅ and y(s_{0}) = 0",
        ),
    ] {
        assert_eq!(set(spec), expected, "{spec}");
    }
}
