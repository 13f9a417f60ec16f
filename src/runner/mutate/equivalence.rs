//! Tells a survivor that says just what the original says from one that says something new.
//!
//! The kernel is asked whether a small part around the change has the same value before and after
//! it, on every grid, under the hypotheses that lead there.

use std::sync::Arc;

use super::mutant::{Mutant, Owner};
use crate::engine::{Deadline, smt};
use crate::spec::{
    Binder, Binding, Claim, Domain, Expr, Family, Fold, Header, Kind, Op, Side, Span, Specs, Type,
    Var,
};

/// How many parts around the change are tried, from the inside out.
const REACH: usize = 5;

/// Keeps each query to milliseconds. With the construction's quantifiers in it, one can take minutes.
const MAX_QUANTIFIERS: usize = 4;

/// One step on the way from the top of a claim or definition to a part of it.
enum Context<'a> {
    Any(&'a Var),
    Bound(&'a Binder),
    Named(&'a Var, &'a Expr),
    Known(&'a Expr, bool),
    View(Op),
}

pub fn is_equivalent(specs: &Specs, mutant: &Mutant, deadline: Deadline) -> bool {
    let family = |&claim: &usize| &specs.claims[claim].header.family;
    if !mutant.endangers.iter().map(family).all(is_for_the_kernel) {
        return false;
    }
    let mut context = match mutant.owner {
        Owner::Definition(id) => specs.defs[id].params.iter().map(Context::Any).collect(),
        Owner::Claim(_) => Vec::new(),
    };
    let changed = mutant.changed_body(specs);
    let (mut old, mut new) = (mutant.owner.body(specs), &changed);
    let mut parts = vec![(context.len(), old, new)];
    for &position in mutant.path() {
        context.extend(steps_into(old, position));
        (old, new) = (old.children()[position], new.children()[position]);
        parts.push((context.len(), old, new));
    }
    let mut comparable = parts
        .iter()
        .rev()
        .take(REACH)
        .filter(|part| part.1.ty != Type::Run);
    comparable.any(|&(depth, old, new)| {
        let goal = sameness(old, new, mutant.span());
        // Two claims that are both true need not say the same.
        !goal.any(&mut |part| matches!(part.kind, Kind::Show(..)))
            && quantifiers(specs, &goal) <= MAX_QUANTIFIERS
            && is_proved(specs, within(specs, &context[..depth], goal), deadline)
    })
}

fn is_for_the_kernel(family: &Family) -> bool {
    let is_side = |side: &Side| !side.cycle && side.order.is_none_or(|order| order >= 3);
    match family {
        Family::Products(sides) => sides.len() == 2 && sides.iter().all(is_side),
        Family::Integers(_) => true,
        Family::File(_) => false,
    }
}

fn steps_into(expr: &Expr, position: usize) -> Vec<Context<'_>> {
    match (&expr.kind, position) {
        (Kind::Let(var, value, _), 1) => vec![Context::Named(var, value)],
        (Kind::Op(Op::And | Op::Implies | Op::If, args), 1) => vec![Context::Known(&args[0], true)],
        (Kind::Op(Op::Or, args), 1) | (Kind::Op(Op::If, args), 2) => {
            vec![Context::Known(&args[0], false)]
        }
        (Kind::Op(op @ (Op::Transposed | Op::Mirrored), _), _) => vec![Context::View(*op)],
        (Kind::Bind(binding), _) => {
            let (mut steps, mut passed) = (Vec::new(), 0);
            for binder in &binding.binders {
                passed += binder.domain.parts().len();
                if position < passed {
                    if let Domain::Runs { stage, .. } = &binder.domain
                        && position + 1 == passed
                    {
                        steps.extend([Context::Any(&binder.var), Context::Any(stage)]);
                    }
                    return steps;
                }
                steps.push(Context::Bound(binder));
            }
            let guard = binding.guard.iter().filter(|_| position > passed);
            steps.extend(guard.map(|guard| Context::Known(guard, true)));
            steps
        }
        _ => Vec::new(),
    }
}

/// Two quantifiers whose ranges differ are the same if their guards cut them down to the same.
fn sameness(old: &Expr, new: &Expr, change: Span) -> Expr {
    let has_change = |end: &Expr| end.span.start <= change.start && change.end <= end.span.end;
    let is_changed = |binder: &Binder| matches!(&binder.domain, Domain::Range(low, high) if has_change(low) || has_change(high));
    match (&old.kind, &new.kind) {
        (Kind::Bind(a), Kind::Bind(b)) if a.binders.iter().any(is_changed) => {
            formula(Op::And, [stays_within(a, b), stays_within(b, a)])
        }
        _ => formula(Op::Eq, [old.clone(), new.clone()]),
    }
}

/// Each binding of `binding` lies in the ranges of `other`.
fn stays_within(binding: &Binding, other: &Binding) -> Expr {
    let mut body = boolean(Kind::Bool(true));
    for Binder { var, domain } in &other.binders {
        if let Domain::Range(low, high) = domain {
            let value = Expr {
                kind: Kind::Var(var.clone()),
                ..*low
            };
            let ends = [[low.clone(), value.clone()], [value, high.clone()]];
            body = formula(
                Op::And,
                [body, formula(Op::And, ends.map(|end| formula(Op::Le, end)))],
            );
        }
    }
    for_all(binding.binders.clone(), binding.guard.clone(), body)
}

/// `goal` for all values of the variables in scope that meet the simple hypotheses.
fn within(specs: &Specs, context: &[Context], goal: Expr) -> Expr {
    let is_simple = |expr: &Expr| parts_below(specs, expr).into_iter().all(is_linear);
    let any = |var: &Var| {
        // The kernel has no lists, but their slots must be filled. It refuses any use of one.
        let ty = if var.ty == Type::List {
            Type::Int
        } else {
            var.ty
        };
        Binder {
            var: Var { ty, ..var.clone() },
            domain: Domain::Any(ty),
        }
    };
    context.iter().rev().fold(goal, |goal, step| match *step {
        Context::View(op) => formula(op, [goal]),
        Context::Named(var, value) if is_simple(value) => boolean(Kind::Let(
            var.clone(),
            Box::new(value.clone()),
            Box::new(goal),
        )),
        Context::Any(var) | Context::Named(var, _) => for_all(vec![any(var)], None, goal),
        Context::Bound(binder) => {
            let binders = match &binder.domain {
                Domain::Runs { stage, .. } => vec![any(&binder.var), any(stage)],
                domain @ (Domain::Range(..) | Domain::Members(_))
                    if domain.parts().into_iter().all(is_simple) =>
                {
                    vec![binder.clone()]
                }
                _ => vec![any(&binder.var)],
            };
            for_all(binders, None, goal)
        }
        Context::Known(fact, _) if !is_simple(fact) => goal,
        Context::Known(fact, true) => formula(Op::Implies, [fact.clone(), goal]),
        Context::Known(fact, false) => formula(Op::Or, [fact.clone(), goal]),
    })
}

/// The parts of `expr` and of the definitions that it uses.
fn parts_below<'a>(specs: &'a Specs, expr: &'a Expr) -> Vec<&'a Expr> {
    let bodies = specs
        .defs_below(expr)
        .into_iter()
        .map(|id| &specs.defs[id].body);
    let (mut pending, mut parts): (Vec<_>, _) = (bodies.chain([expr]).collect(), Vec::new());
    while let Some(part) = pending.pop() {
        pending.extend(part.children());
        parts.push(part);
    }
    parts
}

fn quantifiers(specs: &Specs, expr: &Expr) -> usize {
    let parts = parts_below(specs, expr).into_iter();
    parts
        .filter(|part| matches!(part.kind, Kind::Bind(_)))
        .count()
}

fn is_linear(part: &Expr) -> bool {
    let is_number = |arg: &Expr| matches!(arg.kind, Kind::Int(_));
    match &part.kind {
        Kind::Bind(_) | Kind::Op(Op::Binom | Op::Pow, _) => false,
        Kind::Op(Op::Mul | Op::Quotient | Op::Div | Op::Mod, args) => args.iter().any(is_number),
        _ => part.ty != Type::List,
    }
}

fn is_proved(specs: &Specs, formula: Expr, deadline: Deadline) -> bool {
    let mut specs = specs.clone();
    specs.claims.push(Arc::new(Claim {
        id: "equivalence".into(),
        header: Header::default(),
        formula,
        branches: Vec::new(),
        proof: None,
        auxiliary: true,
        span: Span::default(),
        layer: 0,
    }));
    let verdicts = smt::prove(&specs, &[specs.claims.len() - 1], deadline, None);
    matches!(verdicts[0], smt::Verdict::Proved { .. })
}

fn boolean(kind: Kind) -> Expr {
    Expr {
        kind,
        ty: Type::Bool,
        span: Span::default(),
    }
}

fn formula<const N: usize>(op: Op, args: [Expr; N]) -> Expr {
    boolean(Kind::Op(op, args.into()))
}

fn for_all(binders: Vec<Binder>, guard: Option<Expr>, body: Expr) -> Expr {
    boolean(Kind::Bind(Box::new(Binding {
        fold: Fold::Forall,
        binders,
        guard,
        body,
    })))
}
