//! The types of terms. The code that runs scripts may build any term, so the kernel checks each.

use super::term::parts;
use super::{Failure, Head, Logic, Outcome, Term};
use crate::spec::{Op, Type};

impl Logic<'_> {
    pub(super) fn has_type(&self, value: &[Term], ty: Type) -> bool {
        let wanted = parts(ty).into_iter().map(|(_, ty)| ty);
        value.iter().map(|term| self.node(*term).ty).eq(wanted)
    }

    /// One ill-typed term spoils the whole proof, so that building a term need not fail.
    pub(super) fn require(&self, is_well_typed: bool) {
        self.spoiled.set(self.spoiled.get() || !is_well_typed);
    }

    pub(super) fn check_types(&self) -> Outcome<()> {
        match self.spoiled.get() {
            true => Err(Failure::Rejected("a term is ill typed".into())),
            false => Ok(()),
        }
    }
}

/// Whether `head` takes `args` to `result`.
pub fn has_signature(head: &Head, args: &[Type], result: Type) -> bool {
    use Op::*;
    use Type::{Bool, Int, Pairs, Run, Set};
    let op = match head {
        Head::Op(op) => op,
        Head::Case(..) | Head::Show(_) => return args == [result],
        // The kernel alone makes these, and checks the variables that a site takes.
        Head::Int(_) | Head::Bool(_) | Head::Site(_) | Head::Witness(..) => return true,
    };
    let all = |args: &[Type], ty| args.iter().all(|arg| *arg == ty);
    let width = |set: Type| if set == Set { 2 } else { 4 };
    match (op, args, result) {
        (Not, [Bool], Bool)
        | (Implies | Iff, [Bool, Bool], Bool)
        | (Lt | Le | Gt | Ge, [Int, Int], Bool)
        | (Subset, [Set, Set] | [Pairs, Pairs], Bool)
        | (Width | Height, [], Int)
        | (Neg | Abs, [Int], Int)
        | (Add | Sub | Mul | Quotient | Div | Mod, [Int, Int], Int)
        | (X | Y, [Run, Int], Int)
        | (Size, [Set | Pairs], Int)
        | (Vertices, [], Set)
        | (Square, [Set], Pairs) => true,
        (And | Or, [_, _, ..], Bool) => all(args, Bool),
        (Eq, [left, right], Bool) => left == right,
        (If, [Bool, yes, no], _) => [*yes, *no] == [result; 2],
        (Union | Intersection | Difference, _, Set | Pairs) => args == [result; 2],
        (SetOf, _, Set | Pairs) => all(args, Int) && args.len().is_multiple_of(width(result)),
        (In, [set @ (Set | Pairs), element @ ..], Bool) => {
            all(element, Int) && element.len() == width(*set)
        }
        _ => false,
    }
}
