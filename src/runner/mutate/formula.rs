//! Builds and inspects the formulas that compare a mutant with its original.

use crate::spec::{Binder, Binding, Expr, Fold, Kind, Op, Span, Specs, Type};

/// The parts of `expr` and of the definitions that it uses.
pub fn parts_below<'a>(specs: &'a Specs, expr: &'a Expr) -> Vec<&'a Expr> {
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

pub fn integer(kind: Kind) -> Expr {
    Expr {
        ty: Type::Int,
        ..boolean(kind)
    }
}

pub fn boolean(kind: Kind) -> Expr {
    Expr {
        kind,
        ty: Type::Bool,
        span: Span::default(),
    }
}

pub fn formula<const N: usize>(op: Op, args: [Expr; N]) -> Expr {
    boolean(Kind::Op(op, args.into()))
}

pub fn for_all(binders: Vec<Binder>, guard: Option<Expr>, body: Expr) -> Expr {
    boolean(Kind::Bind(Box::new(Binding {
        fold: Fold::Forall,
        binders,
        guard,
        body,
    })))
}
