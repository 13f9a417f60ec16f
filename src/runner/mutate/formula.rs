//! Builds the formulas that compare a mutant with its original.

use crate::spec::{Binder, Binding, Expr, Fold, Kind, Op, Span, Type};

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
