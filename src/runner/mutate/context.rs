//! What is known on the way from the top of a claim or definition to a part of it.

use super::formula::{boolean, for_all, formula, integer};
use crate::spec::{Binder, Domain, Expr, Kind, Op, Specs, Type, Var};

/// One step of that way.
pub enum Context<'a> {
    Any(&'a Var),
    Bound(&'a Binder),
    Named(&'a Var, &'a Expr),
    Known(&'a Expr, bool),
    View(Op),
}

pub fn steps_into(expr: &Expr, position: usize) -> Vec<Context<'_>> {
    match (&expr.kind, position) {
        (Kind::Let(var, value, _), 1) => vec![Context::Named(var, value)],
        (Kind::Op(Op::And | Op::Implies | Op::If, args), 1) => known(&args[0]),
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
                if let Domain::Runs { rule, .. } = &binder.domain {
                    steps.extend(known(rule));
                }
            }
            let guard = binding.guard.iter().filter(|_| position > passed);
            steps.extend(guard.flat_map(known));
            steps
        }
        _ => Vec::new(),
    }
}

/// Each conjunct is a step of its own, so that a simple one is kept beside one that is not.
fn known(fact: &Expr) -> Vec<Context<'_>> {
    let parts = fact.conjuncts().into_iter();
    parts.map(|part| Context::Known(part, true)).collect()
}

/// `goal` for all values of the variables in scope that meet the simple hypotheses.
pub fn within(specs: &Specs, context: &[Context], goal: Expr) -> Expr {
    let is_simple = |expr: &Expr| specs.parts_below(expr).into_iter().all(is_linear);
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
        Context::Bound(binder) => match &binder.domain {
            Domain::Runs { stage, .. } => {
                let ends = [Kind::Int(0), Kind::Var(stage.clone())].map(integer);
                let binders = vec![any(&binder.var), any(stage)];
                for_all(binders, Some(formula(Op::Le, ends)), goal)
            }
            domain @ (Domain::Range(..) | Domain::Members(_))
                if domain.parts().into_iter().all(is_simple) =>
            {
                for_all(vec![binder.clone()], None, goal)
            }
            _ => for_all(vec![any(&binder.var)], None, goal),
        },
        Context::Known(fact, _) if !is_simple(fact) => goal,
        Context::Known(fact, true) => formula(Op::Implies, [fact.clone(), goal]),
        Context::Known(fact, false) => formula(Op::Or, [fact.clone(), goal]),
    })
}

fn is_linear(part: &Expr) -> bool {
    let is_number = |arg: &Expr| matches!(arg.kind, Kind::Int(_));
    match &part.kind {
        Kind::Bind(_) | Kind::Op(Op::Binom | Op::Pow, _) => false,
        Kind::Op(Op::Mul | Op::Quotient | Op::Div | Op::Mod, args) => args.iter().any(is_number),
        _ => part.ty != Type::List,
    }
}
