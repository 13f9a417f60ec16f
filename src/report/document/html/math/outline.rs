//! A claim as a mathematician states it: a line for each `for`, `let` and `given`, then the conclusions.

use maud::{Markup, html};

use super::operation::flatten;
use super::{Level, Math, name};
use crate::report::document::{Entry, one_line};
use crate::spec::{Expr, Family, Fold, Kind, Op};

pub fn outline(math: Math, entry: &Entry) -> Markup {
    let family = &entry.claim.header.family;
    html! {
        div.math.statement {
            @match family {
                _ if family.is_all_grids() => p { "On the " var { "m" } " × " var { "n" } " grid, with " var { "m" } ", " var { "n" } " ≥ 3:" },
                Family::Integers(_) => {},
                Family::File(_) => p { "On each of the " (one_line(&family.to_string())) ":" },
                Family::Products(_) => p { "On " (family) @if family.grows() { ", with each open side at least 3" } ":" },
            }
            (lines(math, entry, &entry.claim.formula))
        }
    }
}

fn lines(math: Math, entry: &Entry, expr: &Expr) -> Markup {
    let rest = |expr| lines(math, entry, expr);
    match &expr.kind {
        Kind::Bind(binding) if binding.fold == Fold::Forall => html! {
            p { "For all " (math.range(binding)) ":" } (rest(&binding.body))
        },
        Kind::Let(var, value, body) => html! {
            p { "Let " (name::variable(&var.name)) "\u{a0}= " (math.at(if value.ty == crate::spec::Type::Bool { Level::Sum } else { Level::Open }, value)) "." } (rest(body))
        },
        Kind::Op(Op::Implies, args) => {
            html! { p { "Suppose " (math.whole(&args[0])) "." } (rest(&args[1])) }
        }
        Kind::Op(Op::And, args) => {
            let mut parts = Vec::new();
            flatten(args, &mut parts);
            // What a part assumes must not seem to hold for the parts after it.
            let is_closed = |at: usize| {
                at + 1 == parts.len() || matches!(parts[at].kind, Kind::Case(..) | Kind::Show(..))
            };
            html! {
                @for (at, part) in parts.iter().enumerate() {
                    @if is_closed(at) { (rest(part)) } @else { div.case { (rest(part)) } }
                }
            }
        }
        Kind::Case(label, body) => {
            html! { div.case { p.label { (one_line(label)) } (rest(body)) } }
        }
        Kind::Show(branch, body) => {
            let conclusions = match &body.kind {
                Kind::Op(Op::And, args) => math.conjuncts(args),
                _ => vec![math.whole(body)],
            };
            html! {
                div.conclusion {
                    div { @for conclusion in conclusions { p { (conclusion) } } }
                    @if let Some(cases) = entry.branch_cases(*branch) { small { (cases) } }
                }
            }
        }
        _ => html! { p { (math.whole(expr)) } },
    }
}
