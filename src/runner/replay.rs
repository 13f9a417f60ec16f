//! From an engine's witness to a counterexample, by way of the reference evaluator.

use std::sync::Arc;

use super::Counterexample;
use crate::engine::{Deadline, Space, Stop, Value, Witness, reference};
use crate::spec::{ClaimId, Expr, Family, Kind, Op, Specs, Type, Var};

/// A side of a comparison goes by its spec text, up to this length.
const LONGEST_NAME: usize = 32;

/// The only way to a [`Counterexample`], so none is shown that was not replayed.
pub fn replay(
    specs: &Specs,
    id: ClaimId,
    space: &Space,
    witness: &Witness,
    deadline: Deadline,
) -> Result<Counterexample, Stop> {
    let values = reference::replay(specs, id, space, witness, deadline)?;
    let claim = &specs.claims[id];
    let mut found = Counterexample {
        branch: claim.branches[witness.branch].label.clone(),
        ..Counterexample::default()
    };
    if !matches!(claim.header.family, Family::Integers(_)) {
        found.graph = Some(space.graph.name.clone());
    }
    if (space.graph.product.as_ref()).is_some_and(|product| product.factors.len() == 2) {
        (found.m, found.n) = (Some(space.width), Some(space.height));
    }
    for (name, value) in &values {
        let json = found.describe(name, value, space);
        found.bindings.insert(name.clone(), json);
    }

    let probe = Probe {
        specs,
        id,
        space,
        witness,
        deadline,
        slot: values.len(),
    };
    let mut formula = claim.formula.clone();
    if let Some(conclusion) = conclusion(&mut formula, witness.branch) {
        let culprit = probe.false_conjunct(conclusion);
        found.conclusion = text(specs, culprit);
        for (name, value) in probe.terms(culprit) {
            let json = found.describe(&name, &value, space);
            found.terms.insert(name, json);
        }
    }
    Ok(found)
}

/// Evaluates parts of a false conclusion where the witness stands.
struct Probe<'a> {
    specs: &'a Specs,
    id: ClaimId,
    space: &'a Space,
    witness: &'a Witness,
    deadline: Deadline,
    /// The first one that is free there.
    slot: usize,
}

impl Probe<'_> {
    /// Replays the claim with `let term = TERM  show false` in place of the conclusion.
    fn value(&self, term: &Expr) -> Option<Value> {
        let mut specs = self.specs.clone();
        let claim = Arc::make_mut(&mut specs.claims[self.id]);
        let show = show(&mut claim.formula, self.witness.branch)?;
        let like_show = |kind| Box::new(Expr { kind, ..*show });
        let var = Var {
            name: "term".into(),
            slot: self.slot,
            ty: term.ty,
        };
        let never = Kind::Show(self.witness.branch, like_show(Kind::Bool(false)));
        show.kind = Kind::Let(var, Box::new(term.clone()), like_show(never));
        let values = reference::replay(&specs, self.id, self.space, self.witness, self.deadline);
        values.ok()?.pop().map(|(_, value)| value)
    }

    /// What a false comparison compares: its sides, or where two sets differ.
    fn terms(&self, comparison: &Expr) -> Vec<(String, Value)> {
        use Op::{Eq, Ge, Gt, Iff, Le, Lt, Ne, Subset};
        let Kind::Op(op @ (Eq | Ne | Lt | Le | Gt | Ge | Iff | Subset), sides) = &comparison.kind
        else {
            return Vec::new();
        };
        let term = |((side, other), hand): ((&Expr, &Expr), &str)| {
            let name = Some(text(self.specs, side)).filter(|text| text.len() <= LONGEST_NAME);
            let name = name.unwrap_or_else(|| format!("the {hand} side"));
            if *op == Ne || !matches!(side.ty, Type::Set | Type::Pairs) {
                let is_shown = matches!(side.kind, Kind::Int(_) | Kind::Bool(_) | Kind::Var(_));
                return Some((name, self.value(side).filter(|_| !is_shown)?));
            }
            let kind = Kind::Op(Op::Difference, vec![side.clone(), other.clone()]);
            match self.value(&Expr { kind, ..*side })? {
                Value::Set(members) if members.is_empty() => None,
                Value::Pairs(members) if members.is_empty() => None,
                difference => Some((format!("only in {name}"), difference)),
            }
        };
        let both_ways = sides.iter().zip(sides.iter().rev()).zip(["left", "right"]);
        let ways = if *op == Subset { 1 } else { 2 };
        both_ways.take(ways).filter_map(term).collect()
    }

    /// Of several conclusions joined by `and`, the first that is false.
    fn false_conjunct<'e>(&self, conclusion: &'e Expr) -> &'e Expr {
        let Kind::Op(Op::And, parts) = &conclusion.kind else {
            return conclusion;
        };
        let is_false = |part: &&Expr| self.value(part) == Some(Value::Bool(false));
        (parts.iter().find(is_false)).map_or(conclusion, |part| self.false_conjunct(part))
    }
}

fn show(expr: &mut Expr, branch: usize) -> Option<&mut Expr> {
    if matches!(expr.kind, Kind::Show(index, _) if index == branch) {
        return Some(expr);
    }
    match &mut expr.kind {
        Kind::Op(_, parts) => parts.iter_mut().find_map(|part| show(part, branch)),
        Kind::Let(_, _, body) | Kind::Case(_, body) => show(body, branch),
        Kind::Bind(binding) => show(&mut binding.body, branch),
        _ => None,
    }
}

fn conclusion(formula: &mut Expr, branch: usize) -> Option<&Expr> {
    show(formula, branch)?.children().pop()
}

/// The spec text on one line, without its comments.
fn text(specs: &Specs, expr: &Expr) -> String {
    let lines = specs.text(expr.span).lines();
    let code = lines.filter_map(|line| line.split('#').next());
    let words: Vec<&str> = code.flat_map(str::split_whitespace).collect();
    words.join(" ")
}
