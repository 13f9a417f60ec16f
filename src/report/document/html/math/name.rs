//! Names, set by their spelling alone: `a1` has a subscript, and `zeta_u` is a Greek letter with a mark.

use maud::{Markup, html};

use crate::spec::{Type, Var};

const GREEK: [(&str, &str); 10] = [
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("zeta", "ζ"),
    ("lambda", "λ"),
    ("sigma", "σ"),
    ("tau", "τ"),
    ("phi", "φ"),
    ("Delta", "Δ"),
];

pub fn variable(name: &str) -> Markup {
    symbol(name).unwrap_or_else(|| html! { var { (name.replace('_', "\u{2011}")) } })
}

pub fn function(name: &str) -> Markup {
    symbol(name).unwrap_or_else(|| html! { (name.replace('_', "\u{2011}")) })
}

/// The letter and upper mark of a name like `Z_i`, `R_u` or `x_minus`, whose subscript is a stage.
pub fn staged(name: &str) -> Option<(Markup, Option<Markup>)> {
    let (letter, suffix) = split(name)?;
    let mark = match suffix {
        "i" => None,
        "hat" => return Some((hatted(letter), None)),
        "minus" => Some(html! { "−" }),
        "plus" => Some(html! { "+" }),
        _ if suffix.len() == 1 => Some(subscript(suffix)),
        _ => return None,
    };
    Some((html! { var { (letter) } }, mark))
}

/// Whether it could be taken for `v_j`, `x_j` or `y_j`.
pub fn looks_like_a_part_of_the_run(var: &Var) -> bool {
    let takes_a_subscript = matches!(var.ty, Type::Run | Type::Pair);
    matches!(split(&var.name), Some(("v" | "x" | "y", suffix)) if takes_a_subscript || !suffix.is_empty())
}

/// A subscript, with a mark right above it if there is one.
pub fn scripts(below: Markup, above: Option<Markup>) -> Markup {
    match above {
        Some(above) => html! { span.scripts { sup { (above) } sub { (below) } } },
        None => html! { sub { (below) } },
    }
}

fn symbol(name: &str) -> Option<Markup> {
    let (letter, suffix) = split(name)?;
    Some(match suffix {
        "" => html! { var { (letter) } },
        "hat" => hatted(letter),
        "minus" => html! { var { (letter) } sup { "−" } },
        "plus" => html! { var { (letter) } sup { "+" } },
        _ => html! { var { (letter) } sub { (subscript(suffix)) } },
    })
}

fn hatted(letter: &str) -> Markup {
    html! { var.hat { (letter) } }
}

fn subscript(suffix: &str) -> Markup {
    let is_letter = suffix.len() == 1 && !suffix.starts_with(|c: char| c.is_ascii_digit());
    html! { @if is_letter { var { (suffix) } } @else { (suffix) } }
}

/// One Latin or Greek letter, and what follows it. `None` for a name that is a word.
fn split(name: &str) -> Option<(&str, &str)> {
    let digits = name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let (head, suffix) = name.split_once('_').unwrap_or(name.split_at(digits));
    if suffix.contains('_') {
        return None;
    }
    let greek = GREEK
        .iter()
        .find(|(spelling, _)| *spelling == head)
        .map(|(_, letter)| *letter);
    Some((greek.or((head.len() == 1).then_some(head))?, suffix))
}
