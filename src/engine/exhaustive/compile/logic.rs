//! The operations that evaluate only what they need.

use super::Compiler;
use crate::engine::exhaustive::runtime::Code;
use crate::spec::{Expr, Kind, Op};

impl Compiler<'_> {
    /// `decisive` compiles the operands whose value, if it is `false`, is that of the whole.
    pub(super) fn logic(&mut self, expr: &Expr, decisive: fn(&mut Self, &Expr) -> Code) -> Code {
        let Kind::Op(op @ (Op::Or | Op::Implies | Op::If), args) = &expr.kind else {
            let parts = expr.conjuncts().into_iter();
            return all(parts.map(|part| decisive(self, part)).collect());
        };
        let test = self.expr(&args[0]);
        let [yes, no] = match op {
            Op::Or => [None, Some(&args[1])],
            Op::Implies => [Some(&args[1]), None],
            _ => [Some(&args[1]), Some(&args[2])],
        };
        let mut compile = |arm: Option<&Expr>| arm.map_or(Code::Const(1), |e| decisive(self, e));
        if let Code::Const(known) = test {
            return compile(if known != 0 { yes } else { no });
        }
        let (yes, no) = (compile(yes), compile(no));
        Code::new(move |machine| match test.holds(machine)? {
            true => yes.eval(machine),
            false => no.eval(machine),
        })
    }
}

pub fn all(mut parts: Vec<Code>) -> Code {
    parts.retain(|part| !matches!(part, Code::Const(1)));
    let Some(last) = parts.pop() else {
        return Code::Const(1);
    };
    // A chain of pairs, since a processor predicts its jumps better than those of a loop.
    parts.into_iter().rfold(last, |rest, first| {
        Code::new(move |machine| match first.holds(machine)? {
            true => rest.eval(machine),
            false => Ok(0),
        })
    })
}
